"""From what was observed to a `Weather`: its ET0, its gaps, and one mean year of monthly data."""

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._weather import reference
from irridesk._weather.observed import Observed
from irridesk._weather.record import Series, Weather
from irridesk._weather.reference import Known, count_days
from irridesk.wording import count

LONGEST_BRIDGED = 5
"""In days."""

_FOR_ET0 = (
    "the highest and lowest temperature, or else the mean temperature with humidity and radiation"
)


def complete(observed: Observed, latitude: float | None, elevation: float | None) -> Weather:
    """`latitude` and `elevation` are the farm's, for a file that states none."""
    name, station = observed.name, observed.station
    latitude = latitude if station.latitude is None else station.latitude
    elevation = elevation if station.elevation is None else station.elevation
    rain = observed["rain"]
    et0, notes = reference.reference_et(observed, latitude, elevation)
    held = [series for series in (rain, et0) if np.isfinite(series).any()]
    if not held:
        raise InputError(
            f"{name} has no rain, and nothing that gives ET0. It needs the rain, and either ET0 or "
            f"{_FOR_ET0}. If it has them, say which columns they are."
        )
    if not observed.has("rain"):
        notes.append("The file has no rain.")
    if np.isnan(et0).all():
        notes.append(f"The file has no ET0, and to work it out takes {_FOR_ET0}.")
    missing = np.asarray(np.isnan(held).any(axis=0))
    long = np.any([np.isnan(series) & ~_short_gaps(series) for series in held], axis=0)
    settled = _settled(observed, missing)
    if settled:
        year = observed.days[-1].item().year
        notes.append(
            f"The file was still being filled for {year}, so the means leave that year out."
        )
    weather = Weather(
        name=name,
        start=observed.days[0],
        rain=np.where(_short_gaps(rain), 0, rain),
        et0=_bridged(et0),
        wind=observed["wind"],
        least_humidity=reference.least_humidity(observed),
        radiation=observed["radiation"],
        temperature=reference.mean_temperature(observed),
        period=_period(observed),
        missing_days=int(missing.sum()),
        settled=settled,
        latitude=station.latitude,
        longitude=station.longitude,
        elevation=station.elevation,
        notes=(*notes, *observed.notes, *_gap_notes(observed, missing, long)),
    )
    return weather.mean_year() if observed.monthly else weather


def _settled(observed: Observed, missing: Known) -> int | None:
    """A record that trails off in missing days runs up to its download, and ends provisionally."""
    years = observed.days.astype("datetime64[Y]")
    before = int((years < years[-1]).sum())
    is_unfinished = missing[-1] and len(years) - before < 365
    return before if is_unfinished and before >= 365 and not observed.monthly else None


def _short_gaps(series: Series) -> Known:
    """The days that lie in a gap short enough to bridge."""
    missing = np.isnan(series)
    gap = np.cumsum(~missing)
    return np.asarray(
        missing & (np.bincount(gap, missing)[gap] <= LONGEST_BRIDGED) & ~missing.all()
    )


def _bridged(series: Series) -> Series:
    short, known = _short_gaps(series), np.flatnonzero(np.isfinite(series))
    if not short.any():
        return series
    return np.where(short, np.interp(np.arange(len(series)), known, series[known]), series)


def _gap_notes(observed: Observed, missing: Known, long: Known) -> list[str]:
    if not missing.any():
        return []
    if observed.monthly:
        months = len(np.unique(observed.days[missing].astype("datetime64[M]")))
        return [f"Rain or ET0 is missing in {count(months, 'month')}, which the means leave out."]
    notes = [f"Rain or ET0 is missing on {count_days(missing)} of {len(missing):,}."]
    if (missing & ~long).any():
        notes.append(
            f"In gaps of up to {LONGEST_BRIDGED} days, a missing ET0 is bridged from the days "
            "around it, and missing rain counts as none."
        )
    if long.any():
        first = observed.days[np.argmax(long)]
        notes.append(f"Longer gaps, {count_days(long)} in all from {first} on, stay empty.")
    return notes


def _period(observed: Observed) -> str:
    if not observed.has_years:
        return "a mean year"
    first, last = observed.days[0].item().year, observed.days[-1].item().year
    return str(first) if first == last else f"{first} to {last}"
