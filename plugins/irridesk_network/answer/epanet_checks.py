"""What EPANET, run afresh on the exported file, has to say of a design."""

import numpy as np

from irridesk import Check
from irridesk.wording import amount
from irridesk_network.epanet.from_file import time_names
from irridesk_network.epanet.limits import USUAL_SUCTION
from irridesk_network.epanet.model import DRY
from irridesk_network.epanet.versions import correction_notes, doubts
from irridesk_network.network import HEAD_TOLERANCE, worst
from irridesk_network.outcome import Outcome

_AGREEMENT = 0.005  # m, on top of
_ROUNDING = 1e-4  # of the range of heads: the engine rounds its constants, and iterates
_DEAD_ENDS = 2e-5  # of the highest head: a pipe with no flow costs the engine its last digits
_WARNINGS = {
    2: "pumps or valves keep switching",
    4: "a pump is off its curve",
    5: "a valve cannot deliver its flow",
}


def engine_agrees(outcome: Outcome) -> Check:
    label, operation = "Confirmed by EPANET", outcome.operation
    if not outcome.export.balanced:
        message = (
            "EPANET could not balance this network, so its pressures mean little. Check the "
            "pumps, valves, closed pipes and diameters, or raise Trials in the file's [OPTIONS]."
        )
        return Check("epanet", "fail", label, message)
    difference = float(np.abs(outcome.export.operation.head - operation.head).max())
    noise = _ROUNDING * np.ptp(operation.head) + _DEAD_ENDS * np.abs(operation.head).max()
    if difference > _AGREEMENT + noise:
        message = (
            f"EPANET, run on design.inp, differs from these pressures by up to "
            f"{amount(difference, 'm')}. Do not rely on them."
        )
        return Check("epanet", "fail", label, message)
    warnings = [words for code, words in _WARNINGS.items() if code in outcome.export.codes]
    mended = correction_notes(outcome.case.inp, outcome.case.model)
    how = " and corrected as the assumptions say" if mended else ""
    message = f"EPANET, run afresh on design.inp{how}, gives these pressures."
    if warnings:
        message += f" It warns that {', and that '.join(warnings)}. Look at its status report."
    return Check("epanet", "warn" if warnings else "pass", label, message)


def placeholders(outcome: Outcome) -> Check | None:
    unsized = outcome.placeholders
    if not unsized:
        return None
    others = f" and {len(unsized) - 1:,} more have" if len(unsized) > 1 else " has"
    message = (
        f"Pipe {unsized[0]}{others} a placeholder for a diameter, and can carry no water. Enter "
        "the diameters in the file, or have these pipes sized."
    )
    return Check("placeholders", "warn", "Every pipe sized", message, value=len(unsized), limit=0)


def other_times(outcome: Outcome) -> Check | None:
    """A design for one time step may fail at the day's peak, or once a tank has run low."""
    times, network = outcome.case.other_times, outcome.network
    if not times:
        return None
    label = "Other time steps"
    if outcome.export.other_heads is None:
        message = 'EPANET cannot balance some other time step. Set time_steps to "all".'
        return Check("other_times", "warn", label, message)
    pressure = network.pressure(outcome.export.other_heads)
    required = np.broadcast_to(outcome.case.other_limits, pressure.shape)
    step, node = worst(required - pressure)
    short = required[step, node] - pressure[step, node]
    name, when = network.node_name(node), time_names(times)[step]
    message = f"The pressures hold at the file's {len(times)} other time steps too."
    if fails := short > 1e-3:
        gap = f"is {amount(short, 'm')} short" if short < DRY else "runs dry"
        message = f'{name} {gap} at {when}. Set time_steps to "all" to take every step in.'
    return Check(
        "other_times",
        "warn" if fails else "pass",
        label,
        message,
        value=pressure[step, node],
        limit=required[step, node],
        unit="mH2O",
    )


def full_flow(outcome: Outcome) -> Check | None:
    """Under pressure-driven demand, an outlet that is short of pressure gets less water."""
    law, network = outcome.case.model.demand_law, outcome.network
    asked = np.maximum(network.loadings.demand, 0)
    if law is None or not asked.any():
        return None
    # As for the other limits, a solver's rounding is no shortage.
    missing = asked * (1 - law.share(outcome.pressure + HEAD_TOLERANCE))
    step = int(np.lexsort((asked.sum(axis=1), missing.sum(axis=1)))[-1])
    wanted, short = 3600 * asked[step].sum(), 3600 * missing[step].sum()
    message = f"Every outlet has the {amount(law.full, 'mH2O')} that its full flow takes."
    if short > 0:
        message = (
            f"The outlets get {amount(wanted - short, 'm^3/h')} of the {amount(wanted, 'm^3/h')} "
            f"that they ask for{network.during(step)}. "
            f"{network.node_name(int(missing[step].argmax()))} lacks the most, as it has less "
            f"than the file's Required Pressure of {amount(law.full, 'mH2O')}."
        )
    return Check(
        "full_flow",
        "pass" if short == 0 else "warn" if outcome.inputs.method == "evaluate" else "fail",
        "Full flow",
        message,
        value=wanted - short,
        limit=wanted,
        unit="m^3/h",
    )


def suction(outcome: Outcome) -> Check | None:
    network = outcome.network
    if not np.any(network.suction):
        return None
    lowest = np.where(network.suction, outcome.pressure.min(axis=0), np.inf)
    node = int(lowest.argmin())
    deep = lowest[node] < USUAL_SUCTION - 1e-3
    message = f"{network.node_name(node)}, before a pump, has {amount(lowest[node], 'mH2O')}."
    if deep:
        message += " Most pumps cavitate there. Lower the pump, or widen its suction pipe."
    elif lowest[node] < 0:
        message += " Hold that suction against the pump's NPSH; node_limits can ask for more."
    return Check(
        "suction",
        "warn" if deep else "pass",
        "Suction",
        message,
        value=lowest[node],
        limit=USUAL_SUCTION,
        unit="mH2O",
    )


def versions(outcome: Outcome) -> Check | None:
    if outcome.inputs.network is None:
        return None
    found = doubts(outcome.case.inp, outcome.case.model, outcome.operation.head)
    return Check("versions", "warn", "Same in every EPANET", " ".join(found)) if found else None


def proof(outcome: Outcome) -> Check | None:
    search = outcome.design.search
    if outcome.inputs.method != "exact" or search is None or not search.history:
        return None
    cause = "The pumps, valves or controls of this tree react to the sizes"
    if outcome.case.model.flows_follow_pressure:
        cause = "Emitters, leaks or demands make this tree's flows follow the pressure"
    message = f"{cause}, so no optimum can be proven. This is the best design that a search found."
    return Check("proof", "warn", "Proven optimum", message)


def file_assumptions(outcome: Outcome) -> list[str]:
    inputs, network, model = outcome.inputs, outcome.network, outcome.case.model
    names = network.loadings.names
    when = f"all {len(names)} pattern steps" if len(names) > 1 else f"the time {names[0]}"
    formula = model.formula.name.replace("_", "-").title()
    notes = [
        f"Pressures are for {when} of the file's simulation, with its own demands, pumps, valves, "
        f"tank levels and {formula} friction.",
    ]
    sizes = [piece.size for piece in outcome.design.pieces if piece.size]
    if inputs.method != "evaluate":
        has_c = network.takes_c and any(size.roughness for size in sizes)
        listed = "the price list's C, or else " if has_c else ""
        notes.append(f"New pipe has {listed}the roughness that the file gives its route.")
        if (model.closed & model.is_pipe & (np.array(network.role) == "keep")).any():
            notes.append("Pipes that the file closes are kept as they are.")
    if sizes:
        notes.append("Costs cover new pipe alone: no fittings, trenching, pumps or energy.")
    if (
        outcome.case.inp.encoding != "utf-8"
        and not "".join(network.node_ids + network.pipe_ids).isascii()
    ):
        notes.append(
            "The file is not UTF-8. Its ids are shown as Western European, and exported unchanged."
        )
    notes += (*outcome.case.inp.notes, *correction_notes(outcome.case.inp, model))
    if model.demand_law and inputs.method != "evaluate":
        notes.append(
            "Demand follows pressure in this file, so no outlet may have less than its Required "
            f"Pressure of {amount(model.demand_law.full, 'mH2O')}."
        )
    if inputs.goal == "annual_cost":
        notes.append("The file's pumps are kept, so the goal is the cheapest pipes.")
    return notes
