"""Holds the simulated design against every limit."""

from typing import Literal

import numpy as np

from irridesk import Check
from irridesk.wording import amount, count
from irridesk_network.answer import epanet_checks as epanet
from irridesk_network.epanet.model import DRY
from irridesk_network.network import HEAD_TOLERANCE, worst
from irridesk_network.outcome import Outcome
from irridesk_network.wording import at_least

USUAL_VELOCITY = 2.0  # m/s: common practice for plastic pipe, against water hammer
_TOKEN = 0.11  # m: EPANET's Required Pressure is 0.1 unless the file gives one
_NEAR_ENOUGH = 1.0  # % above the optimum
_ROUNDING = 1 + 1e-9


def check_design(outcome: Outcome) -> list[Check]:
    checks = (
        _min_pressure,
        _outlet_pressure,
        _max_pressure,
        _static_pressure,
        _pressure_rating,
        _velocity,
        _min_velocity,
        _gradient,
        _widening,
        _prices,
        _optimality,
        epanet.full_flow,
        epanet.suction,
        epanet.proof,
        epanet.placeholders,
        epanet.other_times,
        epanet.versions,
        epanet.engine_agrees,
    )
    return [found for check in checks if (found := check(outcome))]


def _pipe_name(outcome: Outcome, piece: int) -> str:
    name = outcome.network.pipe_ids[outcome.pipe[piece]]
    return f"the parallel of {name}" if outcome.design.pieces[piece].parallel else f"pipe {name}"


def _min_pressure(outcome: Outcome) -> Check:
    network = outcome.network
    loading, node = worst(-outcome.margin)
    margin, name = outcome.margin[loading, node], network.node_name(node)
    pressure, limit = outcome.pressure[loading, node], network.loadings.min_pressure[loading, node]
    short = int((outcome.margin.min(axis=0) < -HEAD_TOLERANCE).sum())
    message = (
        f"{name} has the least to spare: {amount(round(pressure, 3), 'm')} for the "
        f"{amount(limit, 'm')} that it needs{network.during(loading)}."
    )
    if short:
        others = f", the worst of {short:,} nodes" if short > 1 else ""
        message = (
            f"{name} is {amount(-margin, 'm')} short{network.during(loading)}{others}. Widen the "
            f"pipes that lead to it, or raise the head at the source by {at_least(-margin)}."
        )
    if margin < -DRY:
        message = (
            f"{name} gets next to no water{network.during(loading)}. Look for a closed pipe, or "
            "one that is far too narrow, on the way to it."
        )
    status: Literal["pass", "fail"] = "fail" if short else "pass"
    label = "Enough pressure"
    return Check("min_pressure", status, label, message, value=pressure, limit=limit, unit="mH2O")


def _outlet_pressure(outcome: Outcome) -> Check | None:
    """Sizing spends all the head that is not asked for, so a requirement left out is a trap."""
    network, loadings = outcome.network, outcome.network.loadings
    unasked = loadings.drawing & (loadings.min_pressure >= 0) & (loadings.min_pressure < _TOKEN)
    if outcome.design.search is None or not unasked.any():
        return None
    loading, node = worst(np.where(unasked, -outcome.pressure, -np.inf))
    pressure = round(outcome.pressure[loading, node], 3) + 0.0
    message = (
        f"{network.node_name(node)} was sized with no required pressure, and gets "
        f"{amount(pressure, 'm')}. Unless it flows out freely, set the minimum pressure."
    )
    label = "Pressure asked for"
    return Check("outlet_pressure", "warn", label, message, value=pressure, limit=0, unit="mH2O")


def _max_pressure(outcome: Outcome) -> Check | None:
    network = outcome.network
    if np.isinf(network.max_pressure).all():
        return None
    loading, node = worst(outcome.pressure - network.max_pressure)
    pressure, limit = outcome.pressure[loading, node], network.max_pressure[node]
    over = pressure > limit + HEAD_TOLERANCE
    message = (
        f"{network.node_name(node)} reaches {amount(pressure, 'm')}{network.during(loading)}, "
        f"against a maximum of {amount(limit, 'm')}."
    )
    return Check(
        "max_pressure",
        "fail" if over else "pass",
        "Maximum pressure",
        message + (" Lower the head, or fit a pressure-reducing valve." if over else ""),
        value=pressure,
        limit=limit,
        unit="mH2O",
    )


def _static_pressure(outcome: Outcome) -> Check | None:
    """Friction can hold a pressure down only while water flows."""
    network = outcome.network
    if np.isinf(network.max_pressure).all():
        return None
    static = network.pressure(outcome.operation.static_head)
    node = int((static - network.max_pressure).argmax())
    over = static[node] > network.max_pressure[node] + HEAD_TOLERANCE
    message = f"{network.node_name(node)} stands at {amount(static[node], 'm')} with outlets shut."
    return Check(
        "static_pressure",
        "warn" if over else "pass",
        "Pressure at rest",
        message + (" Shut the source first, or fit a pressure-reducing valve." if over else ""),
        value=static[node],
        limit=network.max_pressure[node],
        unit="mH2O",
    )


def _pressure_rating(outcome: Outcome) -> Check | None:
    network, operation = outcome.network, outcome.operation
    sizes = [piece.size for piece in outcome.design.pieces]
    rating = np.array([(size and size.pressure_rating) or np.inf for size in sizes])
    if np.isinf(rating).all():
        return None
    highest = network.pressure(np.maximum(operation.static_head, operation.head.max(axis=0)))
    pressure = np.maximum(highest[network.start], highest[network.end])[outcome.pipe]
    piece = int((pressure - rating).argmax())
    over = pressure[piece] > rating[piece] + HEAD_TOLERANCE
    message = (
        f"With the outlets shut, {_pipe_name(outcome, piece)} holds "
        f"{amount(pressure[piece], 'm')} and is rated for {amount(rating[piece], 'm')}."
    )
    return Check(
        "pressure_rating",
        "fail" if over else "pass",
        "Pressure rating",
        message + (" Use a stronger class, or lower the head." if over else ""),
        value=pressure[piece],
        limit=rating[piece],
        unit="mH2O",
    )


def _velocity(outcome: Outcome) -> Check:
    given = outcome.inputs.max_velocity
    piece = int(outcome.speed.argmax())
    speed, limit = outcome.speed[piece], given or USUAL_VELOCITY
    message = f"Water is fastest in {_pipe_name(outcome, piece)}, at {amount(speed, 'm/s')}."
    status: Literal["pass", "warn", "fail"] = "pass"
    if speed > limit * _ROUNDING and given:
        status = "fail"
        message += f" The limit is {amount(limit, 'm/s')}. Widen the pipe, or lay one beside it."
    elif speed > limit * _ROUNDING:
        status = "warn"
        message += (
            f" Above about {amount(limit, 'm/s')}, water hammer can burst plastic pipe. Set a "
            "velocity limit, or fit slow-closing valves and surge protection."
        )
    return Check("velocity", status, "Velocity", message, value=speed, limit=limit, unit="m/s")


def _min_velocity(outcome: Outcome) -> Check | None:
    """Silt that settles is flushed if the pipe reaches this speed in any one shift."""
    limit, open_pipes = outcome.inputs.min_velocity, ~outcome.shut
    if limit is None or not open_pipes.any():
        return None
    speeds = np.where(open_pipes, outcome.speed, np.inf)
    piece = int(speeds.argmin())
    slow = len(set(outcome.pipe[speeds * _ROUNDING < limit].tolist()))
    message = (
        f"Water is slowest in {_pipe_name(outcome, piece)}, which reaches "
        f"{amount(round(speeds[piece], 4), 'm/s')} at its peak flow."
    )
    if slow:
        message += (
            f" Silt may settle in {count(slow, 'pipe')}, which never run{'s' * (slow == 1)} at "
            f"{amount(limit, 'm/s')}. Use a narrower size, or fit flushing valves."
        )
    status: Literal["pass", "warn"] = "warn" if slow else "pass"
    return Check(
        "min_velocity", status, "No silting", message, value=speeds[piece], limit=limit, unit="m/s"
    )


def _gradient(outcome: Outcome) -> Check | None:
    limit = outcome.inputs.max_gradient
    if limit is None:
        return None
    loading, piece = worst(outcome.operation.gradient)
    gradient = 1000 * outcome.operation.gradient[loading, piece]
    over = gradient > limit * _ROUNDING
    message = f"Friction is steepest in {_pipe_name(outcome, piece)}: {amount(gradient, 'm/km')}."
    return Check(
        "gradient",
        "fail" if over else "pass",
        "Friction gradient",
        message + (" Widen the pipe, or lay one beside it." if over else ""),
        value=gradient,
        limit=limit,
        unit="m/km",
    )


def _widening(outcome: Outcome) -> Check | None:
    if not outcome.inputs.never_widen:
        return None
    network, forest = outcome.network, outcome.network.forest
    # By pipe, the bore of its new pieces in order from the source.
    bores: dict[int, list[float]] = {}
    for piece in outcome.design.pieces:
        if not piece.kept and not piece.parallel:
            bores.setdefault(piece.pipe, []).append(piece.diameter)
    step, culprit = 0.0, 0
    for node in forest.fed:
        pipe = forest.feeder[node]
        if pipe in bores and network.start[pipe] == node:
            bores[pipe].reverse()
        run = bores.get(forest.feeder[forest.parent[node]], [])[-1:] + bores.get(pipe, [])
        step, culprit = max((step, culprit), (1000 * np.diff(run).max(initial=0), pipe))
    message = "No new pipe is wider than the one that feeds it."
    if step:
        message = (
            f"The line widens by {amount(step, 'mm')} in pipe {network.pipe_ids[culprit]}. "
            "Narrow it, or widen the pipe before it."
        )
    status: Literal["pass", "fail"] = "fail" if step else "pass"
    return Check("widening", status, "Never widens", message, value=step, limit=0, unit="mm")


def _prices(outcome: Outcome) -> Check | None:
    """Silent without a price list: the user then wants the pressures alone."""
    pieces = outcome.design.pieces
    unpriced = [index for index, piece in enumerate(pieces) if piece.cost is None]
    if not unpriced or not outcome.inputs.has_own_prices or not outcome.inputs.catalog:
        return None
    message = (
        f"The price list lacks the {amount(1000 * pieces[unpriced[0]].diameter, 'mm')} of "
        f"{_pipe_name(outcome, unpriced[0])}, so no total cost is given. Add the size to the list, "
        "or mark the pipe as kept."
    )
    return Check("prices", "warn", "Every pipe priced", message, value=len(unpriced), limit=0)


def _optimality(outcome: Outcome) -> Check | None:
    search, gap = outcome.design.search, outcome.gap
    if search is None or gap is None:
        return None
    searched = outcome.inputs.method == "ga"
    if searched and not search.history:
        message = "The search found no design within the limits. Use the exact method."
        return Check("optimality", "warn", "Least cost", message)
    message = f"The {outcome.goal_label.lower()} is {describe_gap(outcome)}."
    far = gap > _NEAR_ENOUGH
    if far and searched:
        message += " Let the search run longer, or use the exact method."
    elif far:
        message += " The proof ran out of time; allowing two sizes in a pipe makes it quick."
    status: Literal["pass", "warn"] = "warn" if far else "pass"
    return Check(
        "optimality", status, "Least cost", message, value=gap, limit=_NEAR_ENOUGH, unit="%"
    )


def describe_gap(outcome: Outcome) -> str:
    """Words to follow "is", for a design that has a gap."""
    search, gap = outcome.design.search, outcome.gap
    if not gap:
        return "the proven optimum"
    if search and search.proven:
        return f"{amount(gap)}% above the proven optimum"
    return f"at most {amount(gap)}% above the optimum"
