"""The design and its simulation, as a result."""

from collections.abc import Mapping
from typing import Any

from irridesk import Metric, Progress, Result
from irridesk.system import Judgement, answer, fed_by, system_metrics
from irridesk.wording import amount, count
from irridesk_micro.answer.checks import STARVED, check_design
from irridesk_micro.answer.lengths import order_table
from irridesk_micro.answer.operation import Operation, flow_variation
from irridesk_micro.answer.profiles import chart_data
from irridesk_micro.answer.tables import pipe_table, valve_table
from irridesk_micro.layout.brief import Brief


def flow_metrics(found: Judgement) -> dict[str, Metric]:
    return {
        "flow_variation": Metric(
            flow_variation(found),
            "%",
            "Flow variation",
            better="lower",
            help="How far pressure alone puts the weakest emitter below the strongest.",
        ),
    }


def _metrics(operation: Operation, saving: float) -> dict[str, Metric]:
    design, network = operation.design, operation.design.network
    farm, layout = network.brief.farm, network.layout
    currency = farm.economics.currency
    headline = ("annual_cost", "uniformity", "pump_head", *([] if design.theta else ["investment"]))
    return {
        **system_metrics(operation.found, headline),
        "annual_saving": Metric(
            saving,
            currency,
            "Saved by tolerance",
            better="higher",
            headline=design.theta > 0,
            help="A year, against the design that keeps every limit.",
        ),
        "water_lost": Metric(
            operation.water_lost,
            "%",
            "Water lost to tolerance",
            better="lower",
            headline=design.theta > 0,
            help="How much less water the subunit that is shortest of pressure gets.",
        ),
        "worst_pressure_deficit": Metric(
            design.worst_deficit,
            "mH2O",
            "Worst shortfall",
            better="lower",
            help="The most pressure that a valve lacks, with every emitter at its rated flow.",
        ),
        "theta": Metric(
            design.theta,
            "",
            "Tolerance used (theta)",
            help="The share of the tolerance by which the limits are eased, from 0 to 1.",
        ),
        **flow_metrics(operation.found),
        "annual_pipe_cost": Metric(
            design.annual_pipe_cost,
            currency,
            "Annual pipe cost",
            better="lower",
            help="Capital recovery and upkeep of the manifolds, submains and main.",
        ),
        "pump_flow": Metric(3600 * layout.flow, "m^3/h", "Pump flow", help="In the largest shift."),
        "inlet_pressure": Metric(
            design.inlet_pressure,
            "mH2O",
            "Manifold inlet pressure",
            help="What each manifold needs, and what its regulator is set to.",
        ),
        "mean_manifold_pressure": Metric(
            design.manifold_pressures[1:].mean(),
            "mH2O",
            "Mean manifold pressure",
            help="At the laterals' inlets, when the manifold gets what it needs.",
        ),
    }


def describe_equipment(brief: Brief) -> str:
    wetting, flow = brief.wetting, amount(brief.emitter.flow, "L/h")
    kind = "Micro-sprinklers" if wetting.diameter else "Drip tape" if brief.is_tape else "Drippers"
    if brief.emitter.compensates:
        kind = f"Pressure-compensating {kind.lower()}"
    if brief.is_low_head:
        kind = f"Low-head {kind.lower()}"
        flow += f" at {amount(brief.emitter.pressure, 'm')} of pressure,"
    lines = round((brief.farm.crop.row_spacing or 0) / wetting.spacing, 3)
    apart = (
        f"{lines:g} laterals to a row"
        if lines > 1
        else f"laterals {amount(wetting.spacing, 'm')} apart"
    )
    return f"{kind} of {flow} every {amount(wetting.gap, 'm')}, on {apart}"


def _system(operation: Operation) -> str:
    network, found = operation.design.network, operation.found
    brief, layout = network.brief, network.layout
    return (
        f"{describe_equipment(brief)}: {count(layout.subunits, 'subunit')} ({layout.rows} along "
        f"the field by {layout.columns} across) in {count(layout.shifts, 'shift')}, with "
        f"{fed_by(found)}, for {found.year.costs.total:,.0f} {brief.farm.economics.currency} "
        "a year."
    )


def _harm(operation: Operation) -> str:
    """The worst that the tolerance does, if anything."""
    deficit, target = (
        operation.design.worst_deficit,
        operation.design.network.brief.limits.uniformity,
    )
    short = (
        f"it lacks {deficit:.1f} m of pressure at design flow and gets "
        f"{operation.water_lost:.1f}% less water"
    )
    if operation.water_lost > STARVED:
        return f"starves a subunit: {short}"
    if operation.uniformity < target:
        return f"uniformity is {operation.uniformity:.1f}%, below the target of {target:g}%"
    return f"leaves a valve short: {short}" if deficit else ""


def _sentences(operation: Operation, saving: float | None) -> str:
    design, currency = operation.design, operation.found.farm.economics.currency
    if saving is None:
        return _system(operation)
    if design.theta == 0:
        return f"{_system(operation)} The tolerance saves nothing here."
    share = 100 * saving / (design.annual_cost + saving)
    saves = f"The tolerance saves {saving:,.0f} {currency} a year ({share:.1f}%)"
    outcome = f", but {harm}" if (harm := _harm(operation)) else " and leaves no valve short"
    return f"{_system(operation)} {saves}{outcome}."


def low_head_notes(brief: Brief) -> list[str]:
    return brief.is_low_head * [
        "The emitters run far below their usual pressure, and are taken to keep to their exponent "
        "there. Ask the maker, or catch a few for an hour. Slow water clogs, so flush often, and "
        "level the beds: a bump of a hand's height shows in the flow."
    ]


def _details(operation: Operation, study: Mapping[str, Any]) -> dict[str, Any]:
    design, found = operation.design, operation.found
    allowance = design.network.layout.subunit.allowance
    notes = ["The field is a rectangle that slopes evenly along the main. Laterals are level."]
    notes += low_head_notes(design.network.brief)
    if allowance.rise < allowance.dip:
        notes.append(
            "The laterals' rating leaves less room above the working pressure than the uniformity "
            "leaves below it. A stronger lateral may allow a cheaper design."
        )
    details: dict[str, Any] = {
        "tables": {"pipes": pipe_table(design), "valves": valve_table(operation)},
        "assumptions": notes,
        "data": chart_data(operation),
    }
    if study:
        details["tables"]["study"], details["data"]["study"] = study["table"], study["data"]
    if not design.network.brief.to_the_edges:
        details["tables"]["lengths"] = order = order_table(design)
        bought = sum(row["cost"] for row in order.rows)
        offcuts = bought - sum(n.cost for n in found.year.bill if n.group == "Pipes")
        notes.append(
            "The bill and the simulation take pipes as cut to length. In whole lengths, rounded "
            f"toward the wider pipe, they cost {offcuts:,.0f} {found.farm.economics.currency} more."
        )
    return details


def summarize(
    operation: Operation, saving: float | None, study: Mapping[str, Any], progress: Progress
) -> Result:
    """`saving` is that of the tolerance, if there is one. `study` has its table and data."""
    return answer(
        operation.found,
        progress,
        summary=_sentences(operation, saving),
        metrics=_metrics(operation, saving or 0.0),
        checks=check_design(operation),
        details=lambda: _details(operation, study),
    )
