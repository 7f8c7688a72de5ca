"""The limits of the tolerance method, beside those that the core holds every system to."""

from collections.abc import Iterator

import numpy as np

from irridesk import Check
from irridesk.system import Judgement, check_system, hold, renamed
from irridesk_micro.answer.operation import Operation, emission_uniformity, flow_variation
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.division import WELL_COVERED

STARVED = 5
"""In %: a subunit that loses more of its water than this is starved. Assumed."""
_OVERWATERED = 10
_OWN_IDS = {"outlet_pressure": "emitter_pressure", "soil_store": None, "season": None}


def _remedy(operation: Operation) -> str:
    design, brief = operation.design, operation.design.network.brief
    if not brief.valves.hold_pressure:
        return "Fit pressure regulators."
    if design.theta > 0:
        return "Lower the tolerance."
    if brief.limits.manifold_spread is not None:
        return "Allow the manifold less spread, or shorten the laterals with more columns."
    return "Raise the target uniformity, or use more subunits."


def check_evenness(brief: Brief, found: Judgement, remedy: str) -> Iterator[Check]:
    limits = brief.limits
    yield hold(
        "uniformity",
        "Emission uniformity",
        emission_uniformity(found),
        limits.uniformity,
        "%",
        "Emission uniformity is {value}, for a target of {limit}.",
        remedy,
        least=True,
    )
    yield hold(
        "flow_variation",
        "Flow variation",
        flow_variation(found),
        limits.flow_variation,
        "%",
        "Pressure alone puts the weakest emitter {value} below the strongest.",
        remedy,
        otherwise="warn",
    )


def _evenness(operation: Operation) -> Iterator[Check]:
    design = operation.design
    yield from check_evenness(design.network.brief, operation.found, _remedy(operation))
    yield hold(
        "manifold_spread",
        "Manifold spread",
        float(np.ptp(design.manifold_pressures)),
        design.network.layout.subunit.allowance.spread,
        "mH2O",
        "At design flow, pressure along a manifold spreads by {value} of the {limit} allowed.",
        "Lower the tolerance.",
        otherwise="warn",
    )


def _shortfall(operation: Operation) -> Check:
    design = operation.design
    finding = "Every valve gets the pressure that it needs."
    if short := int((design.valve_margins < -1e-4).sum()):
        row, column = divmod(int(design.valve_margins.argmin()), design.network.layout.columns)
        finding = (
            f"Pressure is short at {short} of {len(design.valve_margins)} valves, by up to "
            f"{design.worst_deficit:.2f} m at design flow (row {row + 1}, column {column + 1}). "
            f"The worst subunit gets {operation.water_lost:.1f}% less water."
        )
    return hold(
        "valve_shortfall",
        "Shortfall at valves",
        design.worst_deficit,
        0,
        "mH2O",
        finding,
        "Lower the tolerance, or run those subunits longer.",
        otherwise="fail" if operation.water_lost > STARVED else "warn",
    )


def _surplus(operation: Operation) -> Check:
    design, brief = operation.design, operation.design.network.brief
    surplus = max(float(design.valve_margins.max()), 0)
    finding = f"Valves have up to {surplus:.1f} m more pressure than they need."
    if not (brief.to_the_edges and brief.valves.hold_pressure):
        bare = Operation.of(design, regulators=False) if brief.valves.hold_pressure else operation
        finding += (
            f" With no regulators, a subunit gets up to {max(bare.water_gains.max(), 0):.0f}% too "
            f"much water, and uniformity is {bare.uniformity:.1f}%."
        )
    if brief.valves.hold_pressure:
        held = "Throttle them" if brief.valves.by_hand else "Regulators hold them"
        finding += f" {held} to a pressure of {design.inlet_pressure:.1f} m."
    gain, remedy = max(float(operation.water_gains.max()), 0), "Fit pressure regulators."
    label = "Surplus at valves"
    return hold("valve_surplus", label, gain, _OVERWATERED, "%", finding, remedy, otherwise="warn")


def check_valves(brief: Brief, flow: float) -> Check:
    return hold(
        "valve_flow",
        "Valve flow",
        flow,
        brief.valves.max_flow,
        "m^3/h",
        "Each valve passes up to {value}, and may pass {limit}.",
        "Use more blocks, or a larger valve.",
        otherwise="fail" if brief.to_the_edges else "warn",
    )


def _layout(operation: Operation) -> Iterator[Check]:
    brief, layout = operation.design.network.brief, operation.design.network.layout
    yield check_valves(brief, 3600 * layout.subunit.flow)
    if not brief.to_the_edges:
        yield hold(
            "coverage",
            "Field covered",
            100 * layout.watered_area / brief.farm.field.area,
            100 * WELL_COVERED,
            "%",
            "Whole laterals and plants cover {value} of the field.",
            "Choose rows and columns that suit the spacings.",
            least=True,
            otherwise="warn",
        )


def check_design(operation: Operation) -> list[Check]:
    shared = check_system(operation.found)
    if not operation.design.network.brief.to_the_edges:
        shared = renamed(shared, _OWN_IDS, eased=["velocity"])
    own = _shortfall(operation), *_evenness(operation), _surplus(operation), *_layout(operation)
    return [*shared, *own]
