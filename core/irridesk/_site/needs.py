"""Working out what a farm leaves empty, from its weather and its field's files."""

from typing import TYPE_CHECKING, Any

from irridesk._contract.conversion import convert
from irridesk._contract.specs import all_specs
from irridesk._contract.values import InputsT
from irridesk._site.climate import SunMonth
from irridesk._site.conditions import site_value
from irridesk._site.farm import Site
from irridesk._site.growing import own_place, seasons_of, weather_of
from irridesk._site.planting import NEEDS

if TYPE_CHECKING:
    from irridesk._season.seasons import Seasons
    from irridesk._weather.record import Weather

_KWH_PER_MJ = 1 / 3.6


def _held(path: str, value: float) -> float:
    bounds = all_specs(Site)[path].bounds
    return float(min(max(value, bounds["ge"]), bounds["le"]))


def needs_in(seasons: "Seasons", kc: float) -> dict[str, float]:
    """The site's values that give the crop's peak and its year's need in these seasons."""
    needs = (
        round(seasons.peak_need, 2) / kc,
        round(seasons.seasonal_need),
        float((seasons.monthly_load > 0).sum()),
    )
    return {path: _held(path, need) for path, need in zip(NEEDS, needs, strict=True)}


def _sunshine(weather: "Weather") -> tuple[SunMonth, ...]:
    if weather.in_a_year(weather.radiation) is None:
        return ()
    has_air = weather.in_a_year(weather.temperature) is not None
    air = weather.by_month(weather.temperature)
    return tuple(
        SunMonth(radiation=min(sun * _KWH_PER_MJ, 11), temperature=air[n] if has_air else None)
        for n, sun in enumerate(weather.by_month(weather.radiation).tolist())
    )


def found_for(farm: Site) -> dict[str, Any]:
    """By path, a value for each of these that is empty. The weather may raise `InputError`."""
    weather, found = weather_of(farm), dict[str, Any]()
    of_the_file = (weather.latitude, weather.elevation) if weather else (None, None)
    paths = "climate.latitude", "climate.elevation"
    for path, own, other in zip(paths, own_place(farm), of_the_file, strict=True):
        if (value := other if own is None else own) is not None:
            found[path] = _held(path, value)
    if weather and farm.power.kind == "solar" and not farm.climate.sunshine:
        found["climate.sunshine"] = _sunshine(weather)
    if any(site_value(farm, path) is None for path in NEEDS):
        seasons = seasons_of(farm)
        usual = {path: all_specs(Site)[path].default for path in NEEDS}
        found |= needs_in(seasons, farm.crop.kc) if seasons else usual
    return {path: value for path, value in found.items() if site_value(farm, path) in (None, ())}


def with_found(inputs: InputsT, found: dict[str, Any]) -> InputsT:
    """With the site's values `found` in the inputs that follow them."""

    def changed(section: Any, path: str, value: Any) -> Any:
        name, _, rest = path.partition(".")
        value = changed(getattr(section, name), rest, value) if rest else value
        return section.model_copy(update={name: value})

    site = all_specs(Site)
    for path, spec in all_specs(type(inputs)).items() if found else ():
        if spec.site in found:
            inputs = changed(
                inputs, path, convert(found[spec.site], site[spec.site].unit, spec.unit)
            )
    return inputs


def worked_out(farm: Site) -> Site:
    """The farm as a designer is handed it."""
    return with_found(farm, found_for(farm))
