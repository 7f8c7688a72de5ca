"""What solar panels give through the mean day of each month.

The day's radiation is spread over its hours by the correlation of Collares-Pereira and Rabl, its
diffuse share is by that of Erbs, and the sky is evenly bright. The tests hold it to pvlib.
"""

from functools import lru_cache

import numpy as np

from irridesk.site import Site
from irridesk.system._plant.season import latitude_of
from irridesk.system._tree import Array

STEP = 0.25
"""In hours."""
FROM_NOON = np.arange(STEP / 2, 24, STEP) - 12
"""In hours, at the middle of each step of the day."""
_AFTERNOON = FROM_NOON > 0
_SPANS = 2 * FROM_NOON[_AFTERNOON]
"""For how long each step of the afternoon is outshone. The morning mirrors it."""
CLEARNESS = 0.55
"""Assumed: the share of the sunlight above the air that reaches the ground."""
LOSS = 0.1
"""Assumed: to dust, wiring and mismatch."""
_AIR = 25.0
_MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])[:, None]
_SOLAR_CONSTANT = 1.367
_ALBEDO, _HEATING, _POWER_PER_DEGREE, _WARMER_BY_DAY = 0.2, 28.0, -0.004, 3.0
"""Assumed: the ground's reflectance; the °C by which cells pass the air in full sun; the power
that each degree takes; and the °C by which sunlit hours pass the month's mean."""


def tilt_at(latitude: float) -> float:
    """In degrees, toward the equator. Rain must run off, and the summer sun stands high."""
    return min(max(abs(latitude), 10), 30)


def panel_output(farm: Site) -> Array:
    """In kW for each kW of panels, by month and by step of the day."""
    months = farm.climate.sunshine
    radiation = tuple(month.radiation for month in months)
    air = tuple(_AIR if month.temperature is None else month.temperature for month in months)
    return _output(latitude_of(farm), radiation, air)


def _diffuse_share(clearness: Array, sunset: Array) -> Array:
    known = np.clip(clearness, 0.3, 0.8)
    short = np.polyval([-2.137, 4.189, -3.560, 1.391], known)
    long = np.polyval([-1.821, 3.427, -3.022, 1.311], known)
    return np.where(np.degrees(sunset) <= 81.4, short, long)


def _in_sum(shape: Array, total: Array) -> Array:
    return np.asarray(shape * total / np.maximum(STEP * shape.sum(axis=1, keepdims=True), 1e-12))


@lru_cache(16)
def _output(latitude: float, radiation: tuple[float, ...], air: tuple[float, ...]) -> Array:
    place, tilt = np.radians(latitude), np.radians(tilt_at(latitude))
    declination = np.radians(23.45) * np.sin(2 * np.pi * (284 + _MEAN_DAYS) / 365)
    hour = np.radians(15 * FROM_NOON)

    def facing(latitude: float) -> Array:
        """The cosine of the sun's angle to ground that lies level at `latitude`."""
        turning = np.cos(latitude) * np.cos(declination) * np.cos(hour)
        return np.asarray(np.maximum(turning + np.sin(latitude) * np.sin(declination), 0))

    height = facing(place)
    above_air = _SOLAR_CONSTANT * (1 + 0.033 * np.cos(2 * np.pi * _MEAN_DAYS / 365)) * height
    most = STEP * above_air.sum(axis=1, keepdims=True)
    daily = np.minimum(np.array(radiation)[:, None], most) if radiation else CLEARNESS * most
    sunset = np.arccos(np.clip(-np.tan(place) * np.tan(declination), -1, 1))
    late = np.sin(sunset - np.pi / 3)
    level = _in_sum(
        (0.409 + 0.5016 * late + (0.6609 - 0.4767 * late) * np.cos(hour)) * height, daily
    )
    share = _diffuse_share(daily / np.maximum(most, 1e-9), sunset)
    diffuse = np.minimum(_in_sum(height, daily * share), level)
    beam = (level - diffuse) * facing(place - np.copysign(tilt, place)) / np.maximum(height, 0.05)
    light = beam + diffuse * (1 + np.cos(tilt)) / 2 + _ALBEDO * level * (1 - np.cos(tilt)) / 2
    cell = np.array(air or [_AIR])[:, None] + _WARMER_BY_DAY + _HEATING * light
    return np.asarray((1 - LOSS) * light * (1 + _POWER_PER_DEGREE * (cell - 25)))


def hours_at(output: Array, power: float) -> Array:
    """For each month, how long `output` is at least `power`."""
    return np.array([np.interp(-power, -day, _SPANS, left=0) for day in output[:, _AFTERNOON]])


def held_for(output: Array, hours: Array) -> Array:
    """For each month, the power that `output` keeps up for its `hours`."""
    days = zip(hours, output[:, _AFTERNOON], strict=True)
    return np.array([np.interp(span, _SPANS, day) for span, day in days])


def pumped_in_a_day(output: Array, power: Array, flow: Array) -> Array:
    """For each month, the m³ of a pump that gives `flow` at each `power`, and none below them."""
    return np.asarray(STEP * np.interp(output, power, flow, left=0).sum(axis=-1))
