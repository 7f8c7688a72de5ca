"""A crop through every year of a weather record. Depths are in mm."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from irridesk._season.balance import Days, Dryness, RootZones, Sky, relative_yield
from irridesk._season.growth import Growth, NoSeason
from irridesk._season.schedule import Delivery, dose_shares, irrigate, zone_depths
from irridesk._weather.record import Series, Weather

DEPENDABLE = 80
"""Assumed: the % of years in which a design must meet the need."""
USUAL_DOSE, DRIP_WETS = 40.0, 0.35
"""Of the even watering by which the need is found: sprinklers, or for trees drip."""
_CARRIED = (0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
"""The shares of that watering for which the soil's water is carried from year to year."""
_RUN_UP = 2
"""In years."""
_YEAR = 365


@dataclass(frozen=True, eq=False)
class Course:
    """How the years went. The last two axes are the factor and the year."""

    waterings: Series
    doses: Series
    """These two are by month. A young crop's waterings are each less than a dose."""
    pumped: Series
    shortfall: Series
    """The share of its transpiration that the crop went without, as a mean of the depth classes.

    Yield follows from that mean: if a failed class counted as 0, unevenness would seem to pay. So
    it would where light waterings mostly evaporate, so this is at least an even watering's.
    """
    drained: Series
    """The mean of the field, over season and fallow."""
    soaked: Series
    """Rain and watering, likewise."""


@dataclass(frozen=True, eq=False)
class _Usual:
    """The years under the usual watering, by each of the shares carried and by year."""

    start: Dryness
    fallow_drained: Series
    shortfall: Series
    use: Series
    """These two are by day and year, of the full share."""
    watered: Series


@dataclass(frozen=True, eq=False)
class Seasons:
    weather: Weather
    growth: Growth
    starts: Any
    """Of each whole season, as a day of the record."""
    dropped: int = 0
    """The seasons that had too long a gap."""

    @classmethod
    def of(cls, weather: Weather, growth: Growth) -> "Seasons":
        """A daily record that holds no whole season serves as its monthly means."""
        total, sowing = len(weather.rain), growth.sowing
        years = weather.start.astype("datetime64[Y]") + np.arange(total // _YEAR + 2)
        sown = (years.astype("datetime64[M]") + (sowing.month - 1)).astype("datetime64[D]")
        starts = (sown + (sowing.day - 1) - weather.start).astype(int)
        starts = starts[:1] if weather.monthly else starts[starts + growth.length <= total]
        starts = starts[starts >= 0]
        days = (starts + np.arange(growth.length)[:, None]) % total
        whole = np.isfinite(weather.rain + weather.et0)[days].all(axis=0)
        if whole.any():
            return cls(weather, growth, starts[whole], int((~whole).sum()))
        if not weather.monthly:
            return cls.of(weather.mean_year(), growth)
        lacking = "rain" if np.isnan(weather.rain[days]).any() else "ET0"
        raise NoSeason(
            f"climate.weather: {weather.name} does not give the {lacking} for all of a season from "
            f"{growth.span}. Use another file, or type the twelve months."
        )

    @property
    def years(self) -> list[int]:
        """In which each season starts. A mean year has none."""
        sown = (self.weather.start + self.starts).astype("datetime64[Y]")
        return [] if self.weather.monthly else (sown.astype(int) + 1970).tolist()

    @cached_property
    def months(self) -> Any:
        """Of each day of the season, from 0."""
        days = np.datetime64(self.growth.sowing) + np.arange(self.growth.length)
        return days.astype("datetime64[M]").astype(int) % 12

    def _sky(self, first: int, last: int) -> Sky:
        """Before the record, the year after stands in; and in a fallow's gap, the month's mean."""
        weather = self.weather
        days = self.starts + np.arange(first, last)[:, None]
        days = np.where(days < 0, days + _YEAR, days) % len(weather.rain)
        rain, et0 = (
            np.where(np.isnan(each), np.nan_to_num(weather.by_month(each))[weather.months], each)
            for each in (weather.rain, weather.et0)
        )
        return Sky(rain[days], et0[days], weather.wind[days], weather.least_humidity[days])

    @cached_property
    def days(self) -> Days:
        return Days.growing(self.growth, self._sky(0, self.growth.length))

    @cached_property
    def fallow(self) -> Days:
        """That before each season."""
        return Days.fallow(self.growth, self._sky(self.growth.length - _YEAR, 0))

    def _shortfall(self, zones: RootZones) -> Series:
        demand = self.days.demand.sum(axis=0)
        return np.asarray(np.maximum(demand - zones.transpired[1:], 0) / np.maximum(demand, 1e-9))

    @cached_property
    def _usual(self) -> _Usual:
        """All years run at once, each from where the year before ended in the last pass."""
        growth = self.growth
        dose = min(USUAL_DOSE, growth.depletion * growth.available * growth.roots[1] / 2)
        usual = Delivery(dose, _CARRIED, wetted=DRIP_WETS if growth.is_tree else 1)
        end = Dryness.even(growth, np.full((len(_CARRIED) + 1, 1, len(self.starts)), 0.5))
        for _ in range(_RUN_UP + 1):
            roots, profile, surface = np.roll(end, 1, axis=-1)
            shallow = roots * growth.roots[0] / growth.roots[1]
            fallow = RootZones(self.fallow, Dryness(shallow, profile, surface))
            for day in range(_YEAR - growth.length):
                fallow.step(day)
            zones = RootZones(self.days, fallow.dryness)
            daily = [
                (zones.transpired[0, 0] + zones.evaporated[0, 0], dose * given[0])
                for given in irrigate(zones, usual, np.ones(1))
            ]
            end = Dryness(zones.profile, zones.profile, zones.surface)
        used, watered = np.array(daily).swapaxes(0, 1)
        return _Usual(
            Dryness(*(part[1:, 0] for part in fallow.dryness)),
            fallow.drained[1:, 0],
            self._shortfall(zones)[:, 0],
            np.diff(used, axis=0, prepend=0),
            watered,
        )

    @property
    def needs(self) -> Series:
        """The net irrigation of each season."""
        return np.asarray(self._usual.watered.sum(axis=0))

    @cached_property
    def seasonal_need(self) -> float:
        return float(np.percentile(self.needs, DEPENDABLE))

    @cached_property
    def peak_need(self) -> float:
        """In mm a day: the highest mean use over seven days."""
        weeks = sliding_window_view(self._usual.use, min(7, self.growth.length), axis=0)
        return float(np.percentile(weeks.mean(axis=-1).max(axis=0), DEPENDABLE))

    def in_months(self, daily: Any) -> Series:
        """The sum over each month of the year, of what is by day of the season."""
        return np.array([daily[self.months == month].sum(axis=0) for month in range(12)])

    @cached_property
    def monthly_need(self) -> Series:
        """In the mean year."""
        return self.in_months(self._usual.watered.mean(axis=1))

    @cached_property
    def monthly_load(self) -> Series:
        """Each month's daily need over the thirstiest's. A month with next to none has 0."""
        daily = self.monthly_need / np.maximum(self.in_months(np.ones(self.growth.length)), 15)
        daily = daily if daily.any() else self.monthly_use
        return np.where(daily >= 0.05 * daily.max(), daily / max(daily.max(), 1e-9), 0)

    @property
    def monthly_use(self) -> Series:
        return self.in_months(self._usual.use.mean(axis=1))

    @property
    def rainfed_shortfall(self) -> Series:
        return np.asarray(self._usual.shortfall[0])

    @property
    def rainfed_yields(self) -> Series:
        return np.asarray(relative_yield(self.rainfed_shortfall, self.growth.yield_response))

    def run(self, delivery: Delivery, factors: Series, allowance: Any = math.inf) -> Course:
        """The years under a system, for each factor on its dose, and within its `allowance`."""
        course = self._run(delivery, factors, allowance, factors)
        given = course.pumped.mean(axis=1) * delivery.kept / max(self.needs.mean(), 1)
        # A system that was held back left the soil drier for the next year than was supposed.
        short = given < np.minimum(factors, 1) - 0.2
        if short.any() and self.needs.mean() > delivery.dose:
            return self._run(delivery, factors, allowance, np.where(short, given, factors))
        return course

    def _run(self, delivery: Delivery, factors: Series, allowance: Any, last: Series) -> Course:
        """Each zone starts as the usual watering, times its depth `last` year, would leave it."""
        delivery = replace(delivery, classes=(1.0, *delivery.classes))
        depths = zone_depths(delivery, last)
        depths[0] = np.where(last < factors, last / factors, 1)
        weights = np.stack([np.interp(depths, _CARRIED, one) for one in np.eye(len(_CARRIED))], -1)
        zones = RootZones(self.days, Dryness(*(weights @ part for part in self._usual.start)))
        doses = np.array(list(irrigate(zones, delivery, factors, allowance)))
        waterings = doses / dose_shares(self.days, delivery.dose)[:, None, None]
        net = doses.sum(axis=0) * delivery.dose * factors[:, None]
        drained = zones.drained + weights @ self._usual.fallow_drained
        rain = self.days.rain.sum(axis=0) + self.fallow.rain.sum(axis=0)
        shortfall = self._shortfall(zones)
        return Course(
            self.in_months(waterings),
            self.in_months(doses),
            net / delivery.kept,
            np.maximum(shortfall[1:].mean(axis=0), shortfall[0]),
            drained[2:].mean(axis=0),
            net + rain,
        )
