"""A design's seasons in its result: metrics, the calendar, and what its charts need."""

from typing import Any

import numpy as np

from irridesk._contract.measures import APPLIED_WATER
from irridesk._contract.results import Column, Metric, Table
from irridesk._season.seasons import DEPENDABLE, Seasons
from irridesk._weather.record import MONTH_DAYS, Weather
from irridesk.engineering import common_metrics
from irridesk.site import Site
from irridesk.system._harvest.harvest import Harvest
from irridesk.system._harvest.outlook import FEWEST_YEARS
from irridesk.system._judge import Judgement
from irridesk.system._timetable import clock_hours, longest_runs
from irridesk.wording import MONTHS

_SELDOM = 0.05
"""The waterings in a mean month, under which it is left off the calendar."""


def harvest_metrics(harvest: Harvest | None, farm: Site) -> dict[str, Metric]:
    if harvest is None:
        return {}
    outlook = harvest.outlook
    dry_year = harvest.dry_year_water if len(outlook.years) >= FEWEST_YEARS else None
    return {
        **(outlook.gain_metrics() if farm.crop.is_priced else {}),
        **outlook.yield_metrics(),
        **common_metrics("", dry_year_water=dry_year),
    }


def _interval(days: float, waterings: float) -> float | None:
    """In days, as a farmer counts them. There is none in a month with less than one watering."""
    if waterings < 0.95:
        return None
    return round(days / waterings, 1 if days < 3 * waterings else 0)


def calendar(found: Judgement) -> dict[str, Table]:
    """How often to water in each month, and for how long each shift then runs."""
    if (harvest := found.harvest) is None:
        return {}
    watering, seasons = found.watering, harvest.seasons
    longest = longest_runs(found.system, watering.hours)
    longest = longest.sum(keepdims=True) if found.system.machine else longest

    def run_times(share: float) -> list[float]:
        minutes_on = found.timetable.minutes_on
        hours = (clock_hours(share * run, minutes_on) for run in longest.tolist())
        return [round(each, 1 if each > 2 else 2) for each in hours]

    growth, (waterings, full_rounds) = seasons.growth, harvest.calendar
    days = seasons.in_months(1.0 * (np.arange(growth.length) < growth.length - growth.dry_off))
    mean, full = waterings.mean(axis=1), full_rounds.mean(axis=1)
    dry = np.percentile(waterings, DEPENDABLE, axis=1)
    months = [month for month in dict.fromkeys(seasons.months.tolist()) if mean[month] >= _SELDOM]
    hours = {month: run_times(full[month] / mean[month]) for month in months}
    rows = [
        {
            "month": MONTHS[month],
            "waterings": round(mean[month], 1),
            "every": _interval(days[month], mean[month]),
            "every_dry": _interval(days[month], dry[month]),
            "run_time": max(hours[month]),
            "water": full[month] * watering.volume,
        }
        for month in months
    ]
    is_alike = longest.min() > 0.98 * longest.max()
    runs_for = "Each shift runs" if is_alike else "The longest shift runs"
    columns = {
        "month": Column("Month"),
        "waterings": Column("Waterings"),
        "every": Column("Interval", "day"),
        "every_dry": Column("Interval in a dry year", "day"),
        "run_time": Column("A pass takes" if found.system.machine else runs_for, "h"),
        "water": Column("Water", APPLIED_WATER),
    }
    if len(seasons.years) < FEWEST_YEARS:
        del columns["every_dry"]
    tables = {"calendar": Table("Calendar", columns, [{k: r[k] for k in columns} for r in rows])}
    if not is_alike:
        columns = {"shift": Column("Shift")} | {MONTHS[m]: Column(MONTHS[m], "h") for m in months}
        runs = [
            {"shift": shift + 1} | {MONTHS[month]: hours[month][shift] for month in months}
            for shift in range(len(longest))
        ]
        tables["run_times"] = Table("Run times", columns, runs)
    return tables


def by_month(weather: Weather, seasons: Seasons | None) -> dict[str, Any]:
    """The mm of a mean year, for `draw_months`."""
    months = {
        name: MONTH_DAYS * weather.by_month(getattr(weather, name)) for name in ("rain", "et0")
    }
    return months | ({"use": seasons.monthly_use} if seasons else {})


def harvest_drawing(harvest: Harvest | None, farm: Site) -> dict[str, Any]:
    if harvest is None:
        return {}
    outlook, is_priced = harvest.outlook, farm.crop.is_priced
    months = by_month(harvest.seasons.weather, harvest.seasons)
    rounds = harvest.calendar[1].mean(axis=1)
    pumped = rounds / (rounds.sum() or 1) * outlook.water[outlook.chosen].mean()
    season = {
        "months": months | {"pumped": pumped / outlook.area / 10},
        "outlook": outlook.to_plain(),
        "is_priced": is_priced,
        "best_part": harvest.best_part,
    }
    return {"season": season}
