"""Each day's ET0: the file's own, or worked out from the best that the file has."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from irridesk._contract.errors import InputError
from irridesk._weather import et0 as fao
from irridesk._weather.observed import SUNNY_SHARE, Observed
from irridesk._weather.record import Series
from irridesk.wording import count

Known = NDArray[np.bool_]
Sources = list[tuple[str, Series]]
"""Ways to a quantity, the best first, each with the words that name it as a substitute."""

_FEW_GAPS = 0.1
"""With no greater share of gaps in its own ET0, a file raises no question in order to fill them."""
_PREFERRED = (
    (("tmax", "tmin"), ("tmean",)),
    (("vapour_pressure",), ("dew_point",), ("rhmax", "rhmin"), ("rhmean",)),
    (("radiation",), ("sunshine",)),
    (("wind",),),
)


class NeedsLatitude(InputError):
    """ET0 must be worked out, and neither the file nor the farm has a latitude."""


def inputs_used(known: Mapping[str, Known]) -> set[str]:
    """The variables from which more than a few days' ET0 would be worked out."""
    if not {"tmax", "tmin", "tmean"} & set(known):
        return set()
    nowhere = np.zeros_like(next(iter(known.values())))
    used: set[str] = set()
    for ways in _PREFERRED:
        lacking = ~known.get("et0", nowhere)
        for names in ways:
            serves = lacking & np.all([known.get(name, nowhere) for name in names], axis=0)
            if serves.mean() > _FEW_GAPS:
                used |= set(names)
            lacking &= ~serves
    return used


def reference_et(
    observed: Observed, latitude: float | None, elevation: float | None
) -> tuple[Series, list[str]]:
    """The ET0, NaN where nothing gives it, and sentences that say where it comes from."""
    own = observed["et0"]
    notes = ["ET0 is the file's own."] if observed.has("et0") else []
    wanted = np.isnan(own) & _can_be_worked_out(observed)
    if not wanted.any():
        return own, notes
    if latitude is None:
        if notes and wanted.mean() <= _FEW_GAPS:
            return own, [*notes, "With a latitude, its gaps would be filled from the temperature."]
        raise NeedsLatitude(
            f"climate.latitude: {observed.name} states no latitude, and ET0 cannot be worked out "
            "without one. Enter the farm's, in degrees, negative south of the equator."
        )
    et0, substitutes = _penman_monteith(observed, latitude, elevation, wanted)
    lead = f"On {count_days(wanted)} without it, ET0" if notes else "ET0"
    notes.append(f"{lead} is worked out by FAO-56 Penman-Monteith.")
    return np.where(wanted, et0, own), notes + substitutes


def least_humidity(observed: Observed) -> Series:
    """In %: measured, or that of the day's vapour at its highest temperature (FAO-56 Eq. 63)."""
    vapour = _best(_measured_vapour(observed))
    from_vapour = np.minimum(100 * vapour / fao.saturation_pressure(observed["tmax"]), 100)
    return _best([("", observed["rhmin"]), ("", from_vapour)])


def mean_temperature(observed: Observed) -> Series:
    highest, lowest = _extremes(observed)
    return (highest + lowest) / 2


def count_days(days: Known) -> str:
    return count(int(days.sum()), "day")


def _has_range(observed: Observed) -> Known:
    return np.asarray(np.isfinite(observed["tmax"] - observed["tmin"]))


def _extremes(observed: Observed) -> tuple[Series, Series]:
    """The highest and lowest temperature, with the mean for both where either is lacking."""
    has_range, mean = _has_range(observed), observed["tmean"]
    return np.where(has_range, observed["tmax"], mean), np.where(has_range, observed["tmin"], mean)


def _can_be_worked_out(observed: Observed) -> Known:
    """With only a mean temperature, nothing can stand in for humidity or for sunshine."""
    sun = _best([("", observed[name]) for name in ("radiation", "sunshine", SUNNY_SHARE)])
    vapour = _best(_measured_vapour(observed))
    return _has_range(observed) | np.isfinite(observed["tmean"] + sun + vapour)


def _measured_vapour(observed: Observed) -> Sources:
    tmax, tmin = _extremes(observed)
    rhmax, rhmin, rhmean = observed["rhmax"], observed["rhmin"], observed["rhmean"]
    lead = "For want of a dew point, humidity comes from"
    return [
        ("", observed["vapour_pressure"]),
        ("", fao.saturation_pressure(observed["dew_point"])),
        (f"{lead} its daily extremes", fao.pressure_from_humidity(tmax, tmin, rhmax, rhmin)),
        (f"{lead} its daily mean", fao.pressure_from_humidity(tmax, tmin, rhmean, rhmean)),
    ]


def _best(sources: Sources) -> Series:
    values = sources[0][1]
    for _, other in sources[1:]:
        values = np.where(np.isnan(values), other, values)
    return values


def _substitutes(sources: Sources, wanted: Known) -> list[str]:
    notes, lacking = [], wanted
    for words, values in sources:
        used = lacking & np.isfinite(values)
        if words and used.any():
            notes.append(
                f"{words}." if (used == wanted).all() else f"{words} on {count_days(used)}."
            )
        lacking = lacking & ~used
    return notes


def _penman_monteith(
    observed: Observed, latitude: float, elevation: float | None, wanted: Known
) -> tuple[Series, list[str]]:
    tmax, tmin = _extremes(observed)
    above_air = fao.extraterrestrial_radiation(latitude, observed.day_of_year)
    _check_radiation(observed, above_air, latitude, wanted)
    daylight = np.maximum(fao.daylight_hours(latitude, observed.day_of_year), 1e-6)
    sunny = _best([("", observed[SUNNY_SHARE]), ("", observed["sunshine"] / daylight)])
    from_sunshine = fao.radiation_from_sunshine(sunny, above_air)
    from_range = fao.radiation_from_temperature(tmax, tmin, above_air)
    temperatures = [
        ("", observed["tmax"] - observed["tmin"]),
        ("The mean temperature stands in for the highest and the lowest", observed["tmean"]),
    ]
    vapours = [
        *_measured_vapour(observed),
        ("The lowest temperature stands in for the dew point", fao.saturation_pressure(tmin)),
    ]
    suns = [
        ("", observed["radiation"]),
        ("Solar radiation is estimated from the sunshine", from_sunshine),
        ("Solar radiation is estimated from the range of temperature", from_range),
    ]
    winds = [
        ("", observed["wind"]),
        (f"The wind is taken as {fao.USUAL_WIND:g} m/s", np.full(len(tmax), fao.USUAL_WIND)),
    ]
    notes = [n for each in (temperatures, vapours, suns, winds) for n in _substitutes(each, wanted)]
    if elevation is None:
        notes.append("No elevation is known, so sea level is taken.")
    vapour, height = _best(vapours), elevation or 0
    energy = fao.net_radiation(_best(suns), above_air, tmax, tmin, vapour, height)
    energy -= _soil_heat(observed)
    return fao.penman_monteith(energy, tmax, tmin, vapour, _best(winds), height), notes


def _soil_heat(observed: Observed) -> Series:
    """Over a day it is nil, but a month of spring or autumn warms or cools the soil."""
    if not observed.monthly:
        return np.zeros(len(observed.days))
    temperature = mean_temperature(observed)
    if len(temperature) == 365:
        before, after = np.roll(temperature, 30), np.roll(temperature, -30)
    else:
        padded = np.pad(temperature, 30, constant_values=np.nan)
        before, after = padded[:-60], padded[60:]
    return np.nan_to_num(fao.monthly_soil_heat(before, after))


def _check_radiation(observed: Observed, above_air: Series, latitude: float, wanted: Known) -> None:
    too_bright = wanted & (observed["radiation"] > above_air + 1)
    if too_bright.mean() > 0.05:
        raise InputError(
            f"{observed.name}: on {count_days(too_bright)} its radiation is more than the sun "
            f"gives at latitude {latitude:g}. Check the radiation's unit, and the latitude, which "
            "is negative south of the equator."
        )
