"""A judged system as a result."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from irridesk._contract.progress import Progress
from irridesk._contract.results import Check, Metric, Result, Table
from irridesk.engineering import common_metrics
from irridesk.system._checks import check_system
from irridesk.system._design_files import design_files
from irridesk.system._drawing import drawing
from irridesk.system._harvest_answer import calendar, harvest_drawing, harvest_metrics
from irridesk.system._harvest_notes import harvest_assumptions
from irridesk.system._judge import Judgement
from irridesk.system._money import (
    bill_of,
    dollars_unconverted,
    money_assumptions,
    money_metrics,
    priced_lines,
    prices_paid,
)
from irridesk.system._plans.plan import Plan
from irridesk.system._plans.tables import block_table, pipe_table, worst_outlets
from irridesk.system._plans.works import WORKS, works
from irridesk.system._plant.power import fuel_price
from irridesk.system._plant_answer import PlantAnswer, fed_by, plant_metrics
from irridesk.system._plant_notes import plant_assumptions
from irridesk.system._timetable import move_times
from irridesk.system._upsets import surge_table
from irridesk.system._wetting import Drip
from irridesk.system._wind import FITTED_SPEED
from irridesk.wording import amount, count

DAWN = 6.0
"""The hour at which a timetable's day starts."""
_SURGE = {
    True: "Surge is a first estimate, for PVC, and clogging is not modelled.",
    False: "Surges and clogging are not modelled.",
}
_HEADLINE = ("annual_cost", "investment", "low_quarter_uniformity", "system_flow", "pump_head")


def area_metrics(cost: float, field: float, watered: float) -> dict[str, Any]:
    """The values of common metrics, from areas in m²."""
    return {
        "annual_cost_per_area": cost / field * 10_000,
        "cost_per_watered_area": cost / watered * 10_000,
        "watered_area": watered / 10_000,
        "unwatered_area": round((field - watered) / 10_000, 6),
    }


def system_metrics(found: Judgement, headline: Sequence[str] = _HEADLINE) -> dict[str, Metric]:
    """The common metrics, which mean the same for every kind of system."""
    year, system, depths = found.year, found.system, found.watering.depths
    field, watered = system.outline.area, system.watered_area
    metrics = common_metrics(
        found.farm.economics.currency,
        headline=headline,
        annual_cost=year.costs.total,
        investment=year.investment,
        low_quarter_uniformity=depths.low_quarter if depths else None,
        uniformity=depths.uniformity if depths else None,
        system_flow=found.flows.main_flow[:, 0].max(),
        interval=system.round.interval,
        pump_head=system.pump.head,
        pump_power=found.plant.power,
        annual_water=year.water,
        annual_energy=found.plant.energy,
        annual_fuel=found.plant.drive.fuel or None,
        annual_labor=year.labor,
        pipe_moved=year.pipe_moved,
        **area_metrics(year.costs.total, field, watered),
    )
    if isinstance(system.outlet.wetting, Drip):
        meaning = "Emission uniformity over the whole field, with the emitters' own variation."
        metrics["uniformity"] = replace(metrics["uniformity"], help=meaning)
    return (
        harvest_metrics(found.harvest, found.farm)
        | metrics
        | money_metrics(found)
        | plant_metrics(found, metrics)
    )


def _tables(plan: Plan, own: Mapping[str, Table]) -> dict[str, Table]:
    """On a land, a designer's own tables cannot stand for those by which the system is set out."""
    if own and not plan.system.land:
        return {**own, "worst_outlets": worst_outlets(plan)}
    tables = {"valves": block_table, "pipes": pipe_table, "worst_outlets": worst_outlets}
    return {**own, **{name: make(plan) for name, make in tables.items() if name not in own}}


def _describe(found: Judgement) -> str:
    system, currency = found.system, found.farm.economics.currency
    blocks, shifts = len(system.rated_flows), len(found.timetable.move)
    return (
        f"{count(blocks, 'block')} in {count(shifts, 'shift')}, with {fed_by(found)}, "
        f"for {amount(found.year.costs.total, currency)} a year."
    )


def _on_water(found: Judgement) -> Iterator[str]:
    rules, depths = found.rules, found.watering.depths
    lost = amount(100 - 100 * rules.kept(found.system.outlet.sprays), "%")
    if rules.efficiency is not None:
        yield f"Water and energy are for an efficiency of {amount(rules.efficiency, '%')}."
    else:
        runs, ground = (
            ("It runs", "its ground") if found.system.machine else ("Each block runs", "the field")
        )
        part = "point" if rules.least_share == 1 else "quarter"
        yield (
            f"{runs} until the driest {part} of {ground} nets its need, after {lost} is "
            "lost to leaks and evaporation. Water stays where it lands."
        )
    if depths and depths.ground and any(speed for speed, _ in (*rules.winds, *rules.design_winds)):
        yield (
            "The wind is steady for a whole round. Its model has two constants, fitted to one "
            f"catch test of a fixed-plate spray in a wind of {FITTED_SPEED} m/s."
        )
    if isinstance(found.system.outlet.wetting, Drip):
        yield "The wetted width is estimated from the soil's infiltration rate. Dig to confirm it."


def _on_work(found: Judgement) -> Iterator[str]:
    system, rules = found.system, found.rules
    if system.carried and found.year.labor and not system.machine:
        minutes = amount(round(60 * move_times(system, rules).max()), "min")
        crews = f", and {system.at_once} are moved at once" if system.at_once > 1 else ""
        yield f"Changing a set takes up to {minutes} for each lateral{crews}."
    if system.valves.automatic and not system.machine:
        yield "The control station opens the valves, so changing shifts takes no labour."
    if found.timetable.minutes_on < 60 and not system.round.timer:
        yield "Someone is paid to stop and start the water in every hour that it runs."


def system_assumptions(found: Judgement) -> list[str]:
    """What the shared rules take for granted about this system."""
    return [
        *(found.system.land.notes if found.system.land else ()),
        *_on_water(found),
        *harvest_assumptions(found.harvest, found.farm),
        *_on_work(found),
        *plant_assumptions(found),
        f"Friction is by Hazen-Williams. {_SURGE[found.rules.whole_bill]}",
        *money_assumptions(found),
    ]


def _basis(found: Judgement) -> dict[str, Any]:
    """What a comparison needs to know of how the system was judged."""
    farm, bill = found.farm, found.year.bill
    return {
        "departures": found.rules.departures(farm),
        "prices": {
            price.article.label(price.size, price.rating): price.on(farm)
            for price in prices_paid(found)
            if price.article
        },
        "lines": priced_lines(found),
        "assumed_cost": sum(line.annual_cost(farm) for line in bill if line.quote.assumed),
        "outlet": found.system.outlet.sprays,
        "power": farm.power.kind,
        "fuel_price": fuel_price(farm, farm.power.kind).on(farm) if found.plant.drive.fuel else 0,
        "unconverted": dollars_unconverted(found),
    }


def answer(
    found: Judgement,
    progress: Progress | None = None,
    *,
    summary: str = "",
    metrics: Mapping[str, Metric] | None = None,
    checks: Sequence[Check] | None = None,
    details: Callable[[], Mapping[str, Any]] = dict,
    dawn: float = DAWN,
) -> Result:
    """The result, with its bill, tables, drawing and files. What is given replaces the core's own.

    `details` returns further parts of the result by name: its bill replaces the core's, and its
    assumptions, files and data are added. Its tables replace `valves` and `pipes`: on a land, only
    if they have those names. A run that is only a trial leaves them out.
    """
    farm = found.farm
    parts: dict[str, Any] = {
        "summary": summary or _describe(found),
        "metrics": system_metrics(found) if metrics is None else metrics,
        "checks": check_system(found) if checks is None else checks,
        "currency": farm.economics.currency,
    }
    if progress and progress.trial:
        return Result(**parts)
    own, plant, plan = details(), PlantAnswer(found), Plan(found)
    if found.plant.drive.panels and found.system.pump.head:
        dawn = 12 - found.timetable.day.run / 2
    surge = surge_table(found) if found.rules.whole_bill else {}
    on_demand = bool(progress and progress.files_on_demand)
    return Result(
        **parts,
        tables={
            **_tables(plan, own.get("tables") or {}),
            **calendar(found),
            **plant.tables,
            **surge,
        },
        bill=own.get("bill") or bill_of(found),
        assumptions=[*own.get("assumptions", ()), *system_assumptions(found)],
        files=[*own.get("files", ()), *design_files(plan, on_demand=on_demand)],
        data={
            "drawing": drawing(plan, dawn) | plant.drawing | harvest_drawing(found.harvest, farm),
            "irridesk.basis": _basis(found),
            WORKS: works(plan),
            **own.get("data", {}),
        },
    )
