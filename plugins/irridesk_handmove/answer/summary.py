"""The answer in words, figures and tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk import APPLIED_WATER, Column, File, Metric, Progress, Result, Table
from irridesk.system import (
    FITTINGS,
    LAYOUT,
    Judgement,
    answer,
    main_counts,
    peak_rates,
    system_metrics,
)
from irridesk.wording import amount, count
from irridesk_handmove.answer.checks import check_plan
from irridesk_handmove.inputs import by_the_core
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.outline import farthest_from_heads
from irridesk_handmove.layout.plan import Plan
from irridesk_handmove.layout.positions import all_heads


def summarize(
    case: Case, plan: Plan, found: Judgement, studies: Mapping[str, Table], progress: Progress
) -> Result:
    def details() -> dict[str, Any]:
        tables, files = {"timetable": _timetable(case, plan)}, []
        # On a real field the core's table of hydrants and its plans set the positions out.
        if case.farm.field.is_plain:
            tables |= {"positions": _positions(plan), "sprinklers": _sprinklers(plan)}
            files = [_positions_file(case, plan)]
        data = {"profile": _cut_through(case)}
        if by_the_core(case.inputs):
            data[LAYOUT] = {"mains": case.inputs.mains or main_counts(case.farm)[0]}
        return {
            "tables": {**studies, **tables},
            "assumptions": _assumptions(case),
            "files": files,
            "data": data,
        }

    metrics = _metrics(case, plan, found) | (_own_metrics(case, plan) if case.own else {})
    return answer(
        found,
        progress,
        summary=_in_words(case, plan, found),
        metrics=metrics,
        checks=check_plan(case, plan, found, metrics),
        details=details,
        dawn=case.inputs.schedule.day_start,
    )


def _in_words(case: Case, plan: Plan, found: Judgement) -> str:
    table, depths, dry_area = plan.timetable, plan.depths, plan.watering.dry_area
    speed, currency = depths.wind[0], case.farm.economics.currency
    shortest, longest = amount(plan.run_times.min()), amount(plan.run_times.max())
    hours = shortest if shortest == longest else f"{shortest} to {longest}"
    rests = f", {table.minutes_on} minutes in each hour" if table.minutes_on < 60 else ""
    air = f"a wind of {amount(speed)} m/s" if speed else "calm air"
    dry = f", and {amount(max(round(dry_area, 2), 0.01))}% of it is too dry" if dry_area else ""
    held = " with a regulator on each sprinkler" * (not plan.system.outlet.exponent)
    return (
        f"Run {count(plan.pipes, 'lateral')}{held} through "
        f"{count(len(plan.positions), 'position')}, in sets of {hours} h{rests}: "
        f"{amount(plan.water)} m³ every "
        f"{count(case.cycle, 'day')}, for {amount(found.year.costs.total, currency)} a year. In "
        f"{air} the field nets {amount(round(depths.values.min(), 1))} mm to "
        f"{amount(depths.values.max())} mm{dry}."
    )


def _own_metrics(case: Case, plan: Plan) -> dict[str, Metric]:
    """The paper's measures of a layout."""
    depths, table = plan.depths, plan.timetable
    rates = (depths.values - depths.mean) / (1000 * case.kept * plan.run_times.mean())
    farthest = farthest_from_heads(case.ground.outline, all_heads(plan.positions))
    peak = peak_rates(plan.system, case.rules)[0] * table.minutes_on / 60
    return {
        "rate_variance": Metric(
            case.ground.mean(rates**2),
            "m^2/h^2",
            "Variance of the rate",
            help="Of all positions' rates added up. It grows with their number, so judge "
            "evenness by CU.",
        ),
        "stability_margin": Metric(
            case.head.throw - farthest,
            "m",
            "Stability margin",
            better="higher",
            help="The throw, less the farthest that any point lies from a sprinkler.",
        ),
        "peak_hourly_depth": Metric(peak, "mm", "Most in an hour", better="lower"),
    }


def _metrics(case: Case, plan: Plan, found: Judgement) -> dict[str, Metric]:
    depths, head, table = plan.depths, case.head, plan.timetable
    volume_of_a_mm = case.ground.outline.area / 1000
    # The published profile holds more water than its nozzle gives.
    landed = plan.water * case.kept * head.profile.flow / head.flow
    off_field = max(100 * (1 - depths.mean * volume_of_a_mm / landed), 0.0)
    useful = case.ground.mean(np.minimum(depths.values, case.depth)) * volume_of_a_mm
    common, fed = system_metrics(found, ("uniformity", "annual_cost")), {}
    if case.heads_fed is not None:
        label = "Sprinklers the source feeds"
        fed["heads_fed"] = Metric(case.heads_fed, "", label, help="At the working pressure.")
    return {
        "moves": Metric(len(plan.positions), "", "Moves a round", better="lower", headline=True),
        "water_per_cycle": Metric(
            plan.water, APPLIED_WATER, "Water a round", better="lower", headline=True
        ),
        "min_depth": Metric(
            depths.values.min(),
            "mm",
            "Driest point",
            better="higher",
            headline=True,
            help="Net of evaporation, edges and corners included.",
        ),
        **common,
        "mean_depth": Metric(depths.mean, "mm", "Mean depth"),
        "max_depth": Metric(depths.values.max(), "mm", "Wettest point", better="lower"),
        "dry_area": Metric(
            plan.watering.dry_area,
            "%",
            "Underwatered area",
            better="lower",
            help="The share of the field that nets less than any point must.",
        ),
        "off_field": Metric(off_field, "%", "Lost off the field", better="lower"),
        "efficiency": Metric(
            100 * useful / plan.water,
            "%",
            "Application efficiency",
            better="higher",
            help="The water that goes to make up the depth, as a share of that pumped.",
        ),
        "minutes_on": Metric(table.minutes_on, "min", "Minutes on in each hour"),
        "depth": Metric(case.depth, "mm", "Net depth needed"),
        "cycle": common["interval"],
        "days_needed": Metric(table.days, "day", "Time for a round", better="lower"),
        "pipes": Metric(plan.pipes, "", "Laterals", better="lower"),
        "sprinkler_flow": Metric(head.flow, "m^3/h", "Sprinkler flow"),
        "throw": Metric(head.throw, "m", "Throw"),
        **fed,
    }


def clock(hours: float) -> str:
    """The day and time, so many hours after the first midnight.

    >>> clock(6.5), clock(47.999)
    ('Day 1, 06:30', 'Day 3, 00:00')
    """
    day, minute = divmod(round(hours * 60), 1440)
    return f"Day {day + 1}, {minute // 60:02}:{minute % 60:02}"


def _timetable(case: Case, plan: Plan) -> Table:
    dawn = case.inputs.schedule.day_start
    columns = {
        "position": Column("Position"),
        "pipe": Column("Lateral"),
        "move": Column("Move at"),
        "start": Column("Start"),
        "end": Column("Finish"),
        "run_time": Column("Run time", "h"),
        "minutes_on": Column("On in each hour", "min"),
    }
    table, shifts = plan.timetable, plan.system.shift
    pipes = np.cumsum(shifts == 0)
    rows = [
        {
            "position": position + 1,
            "pipe": pipes[position],
            "move": clock(dawn + table.move[shifts[position]]),
            "start": clock(dawn + table.start[shifts[position]]),
            "end": clock(dawn + table.finish(shifts[position], plan.run_times[position])),
            "run_time": plan.run_times[position],
            "minutes_on": table.minutes_on,
        }
        for position in np.argsort(shifts, kind="stable").tolist()
    ]
    return Table("Timetable", columns, rows)


def _positions(plan: Plan) -> Table:
    columns = {
        "position": Column("Position"),
        "x": Column("Middle x", "m"),
        "y": Column("Middle y", "m"),
        "angle": Column("Angle", "deg"),
        "run_time": Column("Run time", "h"),
        "heads": Column("Sprinklers"),
    }
    rows = [
        dict(zip(columns, (number, at.x, at.y, at.angle, hours, at.head_count), strict=True))
        for number, (at, hours) in enumerate(zip(plan.positions, plan.run_times, strict=True), 1)
    ]
    return Table("Positions", columns, rows)


def _sprinklers(plan: Plan) -> Table:
    columns = {
        "position": Column("Position"),
        "x": Column("x", "m"),
        "y": Column("y", "m"),
        "run_time": Column("Run time", "h"),
    }
    rows = [
        {"position": number, "x": x, "y": y, "run_time": hours}
        for number, (at, hours) in enumerate(
            zip(plan.positions, plan.run_times.tolist(), strict=True), 1
        )
        for x, y in at.heads.tolist()
    ]
    return Table("Sprinklers", columns, rows)


def _positions_file(case: Case, plan: Plan) -> File:
    """What the positions input reads. Times that were simply worked out are left to be so again."""
    timed = case.inputs.strategy in ("optimize", "custom")
    lines = ["x (m),y (m),angle (deg),run_time (h),heads"]
    for at, hours in zip(plan.positions, plan.run_times, strict=True):
        heads = "" if at.head_count == case.inputs.pipe.heads else at.head_count
        lines.append(
            f"{at.x:.4f},{at.y:.4f},{at.angle:.4f},{f'{hours:.5f}' if timed else ''},{heads}"
        )
    return File("positions.csv", "\n".join([*lines, ""]).encode("utf-8"))


def _assumptions(case: Case) -> list[str]:
    notes = [
        "A position that does not reach the main is joined to it by plain portable pipe. The pump "
        f"head has {FITTINGS:.0%} added for fittings."
    ]
    if case.inputs.sprinkler.profile != "measured":
        notes.append("The spray profile is a general shape, not a catch test of this sprinkler.")
    return notes


def _cut_through(case: Case) -> dict[str, Any]:
    """One head's rate along a line through it: calm, and with and across the wind."""
    (speed, direction), calm = case.rules.winds[0], case.head.profile
    reach = max(calm.reach, case.pattern.reach)
    along = np.linspace(-reach, reach, 241)
    downwind = along * np.exp(1j * np.radians(270 - direction))
    lines = {"Calm": calm.at(along, 0 * along)}
    if speed:
        lines["Along the wind"] = case.pattern.at(downwind.real, downwind.imag)
        lines["Across the wind"] = case.pattern.at(-downwind.imag, downwind.real)
    return {
        "distance": along.round(3),
        "rates": {name: rates.round(3) for name, rates in lines.items()},
    }
