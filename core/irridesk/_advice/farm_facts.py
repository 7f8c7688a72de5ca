"""What follows from a site before anything is designed, and what had to be assumed of it."""

from collections.abc import Collection, Iterator

from irridesk._contract.results import Metric
from irridesk._contract.specs import all_specs
from irridesk._contract.units import Units
from irridesk._contract.values import values_of
from irridesk._decision.phrase import in_sentence, join_words
from irridesk._season.growth import NoSeason
from irridesk._site.contradictions import highest_ground
from irridesk._site.growing import seasons_of, weather_of
from irridesk._site.needs import worked_out
from irridesk._site.presets import known_crop
from irridesk._site.season_notes import NO_WEATHER, season_notes
from irridesk.engineering import common_metrics, readily_available_water
from irridesk.site import Site


def weather_metrics(farm: Site) -> dict[str, Metric]:
    """Those that its weather can give, if it has any."""
    if not (weather := weather_of(farm)):
        return {}
    totals = {
        "annual_rain": (weather.in_a_year(weather.rain), "mm", "Rain a year"),
        "annual_et0": (weather.in_a_year(weather.et0), "mm", "ET0 a year"),
        "missing_days": (weather.missing_days, "", "Days missing"),
    }
    return {name: Metric(v, *words) for name, (v, *words) in totals.items() if v is not None}


def _lacking(farm: Site) -> str:
    """Why its weather, which can be read, gives no season."""
    try:
        seasons_of(farm)
    except NoSeason as error:
        return str(error)
    return ""


def need_metrics(farm: Site) -> dict[str, Metric]:
    """It raises `InputError` if there is weather, and it gives no season."""
    crop, seasons = worked_out(farm).crop, seasons_of(farm)
    metrics = {
        "seasonal_need": Metric(crop.seasonal_need, "mm", "Irrigation need a year"),
        "peak_need": Metric(crop.peak_need, "mm/day", "Peak need"),
    }
    rainfed = 100 * float(seasons.rainfed_yields.mean()) if seasons else None
    if seasons and crop.rainfed_yield is not None and crop.full_yield:
        rainfed = 100 * crop.rainfed_yield / crop.full_yield
    return metrics | common_metrics("", rainfed_yield=rainfed)


def farm_metrics(farm: Site) -> dict[str, Metric]:
    """It raises `InputError` if the farm's values contradict each other, or a file is in doubt."""
    from irridesk.system import Rules  # It brings in NumPy, which the command line starts without.

    field, hours = farm.field, Rules.of(farm).pump_hours
    lowest, highest, above = _ground(farm)
    store = readily_available_water(farm.soil, farm.crop)
    metrics = {
        "area": Metric(field.area, "ha", "Area"),
        "lowest_ground": Metric(lowest, "m", "Lowest ground", help=above),
        "highest_ground": Metric(highest, "m", "Highest ground", help=above),
        **weather_metrics(farm),
        **({} if _lacking(farm) else need_metrics(farm)),
        "soil_store": Metric(store, "mm", "Readily available water"),
    }
    if peak := metrics.get("peak_need"):
        meaning = "For the peak need in the pumping hours, if no water were lost."
        flow = 10 * field.area * peak.value / hours
        metrics["least_flow"] = Metric(flow, "m^3/h", "Least flow", help=meaning)
    return metrics


def _ground(farm: Site) -> tuple[float, float, str]:
    """The field's lowest and highest ground, and what they are measured from."""
    lowest, highest = farm.field.relief
    if farm.field.terrain:
        datum = farm.field.land.datum
        return datum + lowest, datum + highest, "As the terrain gives it."
    return min(lowest, 0), highest_ground(farm), "Above the ground at the source."


def _left_out(farm: Site, typed: Collection[str]) -> Iterator[str]:
    crop, values = known_crop(farm.crop.name), values_of(farm)
    groups: dict[str, list[str]] = {}
    for path, spec in all_specs(Site).items():
        value = values[path]
        is_unset = value in (None, "") or spec.kind in ("switch", "table")
        if path in typed or is_unset or not spec.applies(farm):
            continue
        is_number = spec.kind == "number"
        shown = (
            Units().format(value, spec.unit, farm.economics.currency)
            if is_number
            else spec.options.get(value, value)
        )
        usual = crop and path in crop.values
        group = f"Usual for “{farm.crop.name}”" if usual else f"{spec.parents[0].label}, assumed"
        groups.setdefault(group, []).append(f"{in_sentence(spec.label)} {in_sentence(shown)}")
    yield from (f"{group}: {join_words(members)}." for group, members in groups.items())
    if crop:
        yield f"The crop's usual values are from {crop.source}"


def farm_assumptions(farm: Site, typed: Collection[str]) -> list[str]:
    """Sentences on each value that is not among those `typed`, and on what stands in for it."""
    notes, currency = list(_left_out(farm, typed)), farm.economics.currency
    if not farm.field.is_plain:
        notes += [*farm.field.land.notes, *farm.field.land.warnings]
    if weather := weather_of(farm):
        notes += [*weather.notes, *([_lacking(farm)] if _lacking(farm) else season_notes(farm))]
    elif farm.crop.is_priced:
        notes.append(NO_WEATHER)
    if farm.power.kind in ("diesel", "petrol") and farm.power.fuel_price is None:
        notes.append("The price of fuel is assumed.")
    if farm.power.kind == "solar" and not (_lacking(farm) or worked_out(farm).climate.sunshine):
        notes.append("With no sunshine by month, it is assumed from the latitude.")
    if currency != "USD" and farm.economics.exchange_rate is None:
        notes.append(
            f"With no exchange rate, assumed prices in US dollars are counted as {currency}."
        )
    return notes
