"""What should make an advisor doubt a design's seasons. All of these only warn."""

import math
from collections.abc import Iterator

from irridesk._contract.results import Check
from irridesk._season.seasons import Seasons
from irridesk._site.growing import cycle_of
from irridesk.site import Site
from irridesk.system._harvest.harvest import Harvest, leaching_needed
from irridesk.system._harvest.outlook import FEWEST_YEARS
from irridesk.system._hold import hold
from irridesk.wording import amount, count

_ENOUGH_YEARS, _FAR, _APART = 10, 150, 0.2
"""Assumed: seasons; km from the field; and the share by which a typed need may differ."""
_MOST_SHORT = 0.5
"""Beyond this share of its water, a crop's yield no longer follows a straight line."""


def _distance(farm: Site, seasons: Seasons) -> float:
    """In km, from the weather's place to the field's, as far as both are known."""
    weather, latitude = seasons.weather, farm.climate.latitude
    if weather.latitude is None or latitude is None:
        return 0.0
    place, east = farm.field.land.place if farm.field.outline else None, 0.0
    if place and weather.longitude is not None:
        apart = (place.longitude - weather.longitude + 180) % 360 - 180
        east = apart * math.cos(math.radians(latitude))
    return 111.2 * math.hypot(min(max(weather.latitude, -66), 66) - latitude, east)


def weather_doubts(farm: Site, seasons: Seasons) -> Iterator[str]:
    """For a farm that is worked out."""
    years, crop = len(seasons.years), farm.crop
    if not years:
        yield (
            "Monthly means hide dry spells, so the need and the gain are too low, by up to half "
            "in a humid climate, and no bad year can be told. Get daily weather."
        )
    elif years < _ENOUGH_YEARS:
        told = "its bad year is unsure" if years >= FEWEST_YEARS else "no bad year can be told"
        yield f"The weather has only {count(years, 'whole season')}, so {told}. Get ten or more."
    if (distance := _distance(farm, seasons)) > _FAR:
        yield f"The weather is from {amount(distance, 'km')} away. Get a file for the field."
    if not crop.sowing and cycle_of(crop).life != "perennial":
        yield f"The season is assumed to run from {seasons.growth.span}. Give the sowing date."


def typed_doubts(farm: Site, seasons: Seasons) -> Iterator[str]:
    crop, need, peak = farm.crop, seasons.seasonal_need, seasons.peak_need
    least, most = (1 - _APART) * seasons.needs.mean() - 10, (1 + _APART) * need + 10
    if not least <= crop.seasonal_need <= most:
        yield (
            f"The year's water is for the typed need of {amount(crop.seasonal_need, 'mm')}, and "
            f"the weather asks {amount(round(need), 'mm')}."
        )
    if abs(crop.peak_need - peak) > _APART * peak + 0.1:
        yield (
            f"Systems are sized for the typed peak of {amount(crop.peak_need, 'mm/day')}, and the "
            f"weather's is {amount(peak, 'mm/day')}."
        )


def _weather(farm: Site, seasons: Seasons) -> Iterator[Check]:
    sound = f"The weather has {count(len(seasons.years), 'whole season')}."
    doubts = " ".join(weather_doubts(farm, seasons))
    yield Check("weather", "warn" if doubts else "pass", "Weather", doubts or sound)
    if typed := " ".join(typed_doubts(farm, seasons)):
        yield Check("typed_need", "warn", "Typed need", f"{typed} Empty it to use the weather's.")


def _yields(farm: Site, harvest: Harvest) -> Iterator[Check]:
    crop, shortfalls = farm.crop, harvest.seasons.rainfed_shortfall
    is_modelled = crop.rainfed_yield is None and crop.other_margin is None
    if crop.is_priced and is_modelled and (short := int((shortfalls > _MOST_SHORT).sum())):
        when = f" in {short} of {count(len(shortfalls), 'season')}" * (len(shortfalls) > 1)
        yield Check(
            "rainfed_yield",
            "warn",
            "Rainfed yield",
            f"Unwatered, the crop would lack over half of its water{when}, which is beyond the "
            "model. Give its real yield. If nobody would sow it so, give all the growing costs and "
            "the margin of the land's other use, or the gain is too high.",
        )
    watered = harvest.outlook.yields[harvest.outlook.chosen]
    if short := int((1 - watered > _MOST_SHORT * harvest.seasons.growth.yield_response).sum()):
        message = (
            f"As it is run, the crop lacks over half of its water in {count(short, 'season')}. "
            "Its yield is then beyond the model, and it may fail."
        )
        yield Check("deficit", "warn", "Water deficit", message)


def _water(farm: Site, harvest: Harvest) -> Iterator[Check]:
    outlook, currency = harvest.outlook, farm.economics.currency
    if farm.source.salinity:
        yield hold(
            "leaching",
            "Leaching fraction",
            100 * harvest.drained[outlook.chosen],
            100 * leaching_needed(farm),
            "%",
            "Of the rain and watering, {value} drains below the roots. This water needs {limit}.",
            "Salt will gather and cost yield, which is not counted. Grow a more tolerant crop.",
            least=True,
            otherwise="warn",
        )
    if part := harvest.best_part:
        area, gain = part
        message = (
            f"Spread over the whole field, the allowance gains {amount(outlook.gain, currency)} a "
            f"year. A system for {amount(area, 'ha')} alone would gain about "
            f"{amount(gain, currency)}, if its cost went by its area."
        )
        is_better = gain > max(outlook.gain, 0)
        otherwise = " Water all of it lightly." if outlook.gain > 0 else " Neither pays."
        advice = " Design for that part." if is_better else otherwise
        yield Check("less_land", "warn" if is_better else "pass", "Scarce water", message + advice)


def check_harvest(harvest: Harvest | None, farm: Site) -> Iterator[Check]:
    if harvest:
        yield from _weather(farm, harvest.seasons)
        yield from _yields(farm, harvest)
        yield from _water(farm, harvest)
