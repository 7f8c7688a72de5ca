"""When each shift runs. Times are hours from the start of the first day's work."""

import math
from dataclasses import dataclass, replace

import numpy as np

from irridesk.site import Site
from irridesk.system._model import System
from irridesk.system._rules import CALM, Rules
from irridesk.system._spraying import peak_rate
from irridesk.system._tree import Array
from irridesk.system._wetting import Spray


@dataclass(frozen=True)
class Day:
    """The hours of a day in which sets may be changed, and in which water may run."""

    work: float
    run: float
    whole_sets: bool = False


@dataclass(frozen=True, eq=False)
class Timetable:
    """For each shift: it is changed from `move` to `ready`, and runs from `start` to `end`."""

    move: Array
    ready: Array
    start: Array
    end: Array
    day: Day
    minutes_on: int
    days: float
    """Until the last shift is done. A day that is used to its end counts as a whole one."""

    def finish(self, shift: int, run_time: float) -> float:
        """When a block of `shift` is done, which may be before the others."""
        return _after(self.start[shift], clock_hours(run_time, self.minutes_on), self.day.run)

    @property
    def at_work(self) -> float:
        """The working hours that pass before the round is done."""
        return _within(self.end[-1], self.day.work)


def most_minutes(peak: float, infiltration: float) -> int:
    """Whole minutes in each hour that keep a `peak` rate within the soil's, both in mm/h.

    >>> most_minutes(11.2, 7.5), most_minutes(5, 7.5)
    (40, 60)
    """
    return max(math.floor(60 * infiltration / max(peak, infiltration) + 1e-9), 1)


def clock_hours(run_time: float, minutes_on: int) -> float:
    """How long `run_time` takes, with a rest after each burst but the last.

    >>> clock_hours(1.5, 30)
    2.5
    """
    bursts = max(math.ceil(run_time * 60 / minutes_on - 1e-9), 1)
    return run_time + (1 - minutes_on / 60) * (bursts - 1)


def _within(time: float, day: float) -> float:
    """The hours up to `time` that lie in the first `day` hours of a day."""
    days, hours = divmod(time, 24)
    return days * day + min(hours, day)


def _after(start: float, hours: float, day: float) -> float:
    """When `hours` that begin at `start` are done, in days that are `day` hours long."""
    total = _within(start, day) + hours
    days = max(math.ceil(total / day - 1e-12) - 1, 0)
    return max(24 * days + total - days * day, start)


def _next(time: float, day: float) -> float:
    return time if time % 24 < day else 24 * math.ceil(time / 24)


def timetable(run_times: Array, change: float, minutes_on: int, day: Day) -> Timetable:
    """Shifts that run for `run_times`, one after another, each after `change` hours."""
    # The soil needs its rest between two shifts too, for their sprays may overlap.
    pause = max(change, 1 - minutes_on / 60)
    slots, now = [], 0.0
    for run_time in run_times.tolist():
        hours = clock_hours(run_time, minutes_on)
        if day.whole_sets:
            hour = round(now, 9) % 24
            overruns = hour and hour + pause + hours > day.work * (1 + 1e-6)
            move = 24 * math.ceil(now / 24) if overruns else now
            ready = start = move + pause
            now = start + hours
        else:
            move = _next(now, day.work)
            ready = _after(move, pause, day.work)
            start = _next(ready, day.run)
            now = _after(start, hours, day.run)
        slots.append((move, ready, start, now))
    days = math.ceil(now / 24 - 1e-9) if day.whole_sets else _within(now, day.run) / day.run
    moves, readies, starts, ends = np.array(slots).T
    return Timetable(moves, readies, starts, ends, day, minutes_on, days)


def day_of(system: System, rules: Rules) -> Day:
    if system.valves.automatic:
        return Day(rules.pump_hours, rules.pump_hours)
    run = rules.pump_hours if system.round.timer else min(rules.hours, rules.pump_hours)
    return Day(rules.hours, run, rules.whole_sets)


def days_allowed(system: System, rules: Rules) -> int:
    return max(system.round.interval - rules.days_off, 1)


def move_times(system: System, rules: Rules) -> Array:
    """The hours that one person takes to bring each block into use."""
    carried = (system.carried and system.shift.any()) * system.by_block(system.blocks.length)
    return np.asarray(rules.time_to_move(carried) * (not system.valves.automatic))


def peak_rates(system: System, rules: Rules) -> list[float]:
    """The highest rate anywhere in mm/h: in the wind shown, in calm air, and in design winds."""
    if not isinstance(spray := system.outlet.wetting, Spray):
        return [0.0]
    blocks, nodes = system.blocks, np.flatnonzero(system.outlets)
    heads = np.column_stack([blocks.x, blocks.y])[nodes]
    laterals = np.split(heads, np.searchsorted(nodes, blocks.roots[1:]))
    shifts: dict[int, list[Array]] = {}
    for shift, lateral in zip(system.shift.tolist(), laterals, strict=True):
        shifts.setdefault(shift, []).append(lateral)
    patterns = dict.fromkeys(spray.patterns([*rules.winds, CALM, *rules.design_winds[1::3]]))
    return [peak_rate(pattern, list(shifts.values())) for pattern in patterns]


def longest_runs(system: System, hours: Array) -> Array:
    """For each shift, the most of its blocks' `hours`."""
    longest = np.zeros(system.shift.max() + 1)
    np.maximum.at(longest, system.shift, hours)
    return longest


def plan_round(system: System, hours: Array, farm: Site, rules: Rules) -> Timetable:
    """The timetable when blocks run for `hours`. Laterals move together, each with its own crew."""
    minutes = system.round.minutes_on
    minutes = minutes or most_minutes(max(peak_rates(system, rules)), farm.soil.infiltration)
    longest = longest_runs(system, hours)
    return timetable(longest, move_times(system, rules).max(), minutes, day_of(system, rules))


def _opening(system: System, at_once: int, minutes_on: int | None) -> System:
    """Each of `at_once` laterals works through a run of blocks of its own."""
    blocks = len(system.rated_flows)
    shift = np.arange(blocks) % math.ceil(blocks / at_once)
    valves, turn = replace(system.valves, shift=shift), replace(system.round, minutes_on=minutes_on)
    return replace(system, valves=valves, round=turn)


def deal_shifts(system: System, hours: Array, farm: Site, rules: Rules) -> System:
    """The system with the fewest blocks open at once that keep time, and its minutes on.

    If no number keeps time, it has the fewest allowed.
    """
    allowed = days_allowed(system, rules)
    at_once, most = system.round.at_once

    def timed(count: int, minutes_on: int | None) -> Timetable:
        return plan_round(_opening(system, count, minutes_on), hours, farm, rules)

    while True:
        table = timed(at_once, system.round.minutes_on)
        if table.days <= allowed or at_once >= most:
            break
        # More laterals may overlap and so need longer rests: try again until the count settles.
        fewest = max(math.ceil(hours.sum() / (allowed * table.day.run) - 1e-9), at_once + 1)
        turns = range(math.ceil(len(hours) / fewest), 0, -1)
        counts = dict.fromkeys(math.ceil(len(hours) / each) for each in turns)
        enough = (n for n in counts if n > at_once and timed(n, table.minutes_on).days <= allowed)
        if (needed := next(enough, None)) is None:
            break
        at_once = int(min(needed, most))
    return _opening(system, at_once, table.minutes_on)
