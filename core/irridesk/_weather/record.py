"""A place's weather, day by day."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MEAN_YEAR = np.datetime64("2001-01-01")
"""The first day of the year that stands for all, in a record of monthly means."""
_SERIES = ("rain", "et0", "wind", "least_humidity", "radiation", "temperature")


@dataclass(frozen=True, eq=False, kw_only=True)
class Weather:
    """Each series has a value for every day from `start`, and NaN where it is not known."""

    name: str
    start: np.datetime64
    rain: Series
    """In mm. A day of a short gap counts as dry."""
    et0: Series
    """In mm. A short gap is bridged."""
    wind: Series
    """The day's mean in m/s, 2 m above the ground."""
    least_humidity: Series
    """In %, measured or from the dew point."""
    radiation: Series
    """In MJ/m², if measured."""
    temperature: Series
    """The day's mean, in °C."""
    monthly: bool = False
    """Whether it is one mean year, in which each day has its share of its month."""
    period: str = ""
    """What the file covers, in words, such as "2003 to 2020"."""
    missing_days: int = 0
    """Those on which the file lacks the rain, or what gives the ET0."""
    settled: int | None = None
    """The days that the means are of, if the rest are a last year that is still being gathered."""
    latitude: float | None = None
    longitude: float | None = None
    elevation: float | None = None
    """These three are the file's own, if it says."""
    notes: tuple[str, ...] = ()
    """Where the ET0 comes from, each substitute, each unit that was inferred, and the gaps."""

    @cached_property
    def months(self) -> NDArray[np.int64]:
        """Of each day, from 0 for January."""
        days = self.start + np.arange(len(self.rain))
        return np.asarray(days.astype("datetime64[M]").astype(np.int64) % 12)

    def by_month(self, series: Series) -> Series:
        """The daily mean in each month of the year. It is NaN for a month that has no value."""
        known = np.isfinite(series) & (np.arange(len(series)) < (self.settled or len(series)))
        days = np.bincount(self.months[known], minlength=12)
        totals = np.bincount(self.months[known], series[known], minlength=12)
        return np.asarray(totals / np.where(days, days, np.nan))

    def mean_year(self) -> "Weather":
        """One year, in which each day has the mean of its month."""
        means = {name: self.by_month(getattr(self, name)).repeat(MONTH_DAYS) for name in _SERIES}
        return replace(self, start=MEAN_YEAR, monthly=True, settled=None, **means)  # type: ignore[arg-type]

    def in_a_year(self, series: Series) -> float | None:
        """The mean year's total, or None unless every month has values."""
        total = float(self.by_month(series) @ MONTH_DAYS)
        return total if np.isfinite(total) else None
