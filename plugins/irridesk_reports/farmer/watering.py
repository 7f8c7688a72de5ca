"""When to water and for how long: at the crop's peak, and month by month."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from irridesk import APPLIED_WATER, Option, Phrase, Units
from irridesk.wording import amount
from irridesk_reports.farmer.doubts import is_judged

Labelled = tuple[str, list[str]]
"""A label, with the parts of its figure."""


@dataclass(frozen=True)
class Calendar:
    header: list[str]
    rows: list[list[list[str]]]
    """Each cell in its parts. One with none has no value."""


def drawing_of(option: Option) -> Mapping[str, Any]:
    drawing = option.result.data.get("drawing")
    return drawing if is_judged(option) and isinstance(drawing, dict) else {}


def roles_of(option: Option) -> set[str]:
    """The kinds of line on its plan."""
    return {line["role"] for line in drawing_of(option).get("lines", ()) if line["runs"]}


def duration(hours: float) -> list[str]:
    """As it is set on a clock: to five minutes, or under an hour to the minute.

    >>> duration(5.84), duration(0.3), duration(2.99)
    (['5 h', '50 min'], ['18 min'], ['3 h'])
    """
    step = 5 if hours > 1 else 1
    whole, minutes = divmod(max(step * round(60 * hours / step), 1), 60)
    return [amount(n, unit) for n, unit in ((whole, "h"), (minutes, "min")) if n]


def _run_times(option: Option) -> list[float]:
    """Of each shift, with its rests but without the nights. A machine's pass is one."""
    drawing = drawing_of(option)
    if not (drawing.get("turns") and drawing.get("day")):
        return []
    night = 24 - drawing["day"][2]
    hours = [end - start - night * (end // 24 - start // 24) for *_, start, end in drawing["turns"]]
    return [sum(hours)] if "machine" in roles_of(option) else hours


def _runs_for(option: Option) -> str:
    if "machine" in roles_of(option):
        return Phrase("A pass takes")
    hours = _run_times(option)
    is_alike = not hours or min(hours) > 0.98 * max(hours)
    return Phrase("Each shift runs") if is_alike else Phrase("The longest shift runs")


def shifts(option: Option) -> list[Labelled]:
    """What holds in every month."""
    found: list[Labelled] = []
    if (hours := _run_times(option)) and "machine" not in roles_of(option):
        found.append((Phrase("Shifts, one after another"), [amount(len(hours))]))
    if hours and (on := option.result.metrics.get("minutes_on")) and on.value < 60:
        found.append((Phrase("Water runs, in each hour"), [amount(on.value, "min")]))
    return found


def routine(option: Option) -> list[Labelled]:
    """At the crop's peak. It is empty if the result does not tell."""
    hours, interval = _run_times(option), drawing_of(option).get("interval")
    if not (hours and interval):
        return []
    timers = (c.value for c in option.result.checks if c.id == "timer" and c.status == "pass")
    return [
        (Phrase("Time between waterings"), [amount(interval, "day")]),
        (_runs_for(option), duration(max(hours))),
        *shifts(option),
        *((Phrase("Timer setting"), [amount(timer, "%")]) for timer in timers if timer),
    ]


def calendar(option: Option, units: Units) -> Calendar | None:
    """There is one only with weather."""
    table = option.result.tables.get("calendar")
    if not (table and table.rows and is_judged(option)):
        return None
    labels = {
        "month": Phrase("Month"),
        "waterings": Phrase("Waterings"),
        "every": Phrase("Time between waterings"),
        "every_dry": Phrase("In a dry year"),
        "run_time": _runs_for(option),
        "water": Phrase("Water used"),
    }
    keys = [key for key in labels if key in table.columns]

    def cell(key: str, value: Any) -> list[str]:
        if value is None:
            return []
        if key == "run_time":
            return duration(value)
        unit = APPLIED_WATER if key == "water" else table.columns[key].unit
        return [value if key == "month" else units.format(value, unit)]

    rows = [[cell(key, row.get(key)) for key in keys] for row in table.rows]
    return Calendar([labels[key] for key in keys], rows)
