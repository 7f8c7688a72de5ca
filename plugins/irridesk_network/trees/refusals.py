"""Says which limit no design can meet, and by how much."""

import numpy as np

from irridesk import NoDesignError
from irridesk.wording import amount
from irridesk_network.inputs import NetworkInputs
from irridesk_network.network import Floats, worst
from irridesk_network.trees.problem import Problem
from irridesk_network.wording import at_least

_ROUNDING = 1e-7  # m


def refuse_the_impossible(inputs: NetworkInputs, problem: Problem) -> None:
    """Raise NoDesignError for whatever can be seen without solving."""
    for pipe in np.flatnonzero(~problem.allowed.any(axis=1)).tolist():
        raise NoDesignError(_no_size(inputs, problem, pipe))
    network = problem.network
    over = np.where(network.is_source, problem.lowest_source - problem.max_head, 0)
    if over.max() > _ROUNDING:
        node = int(over.argmax())
        raise NoDesignError(
            f"Pump {network.node_ids[node]} gives {amount(over[node], 'm')} more than the maximum "
            f"pressure of {amount(network.max_pressure[node], 'm')}. Lower the pump head or raise "
            "the limit."
        )
    short = problem.min_head - problem.best_heads
    if short.max() > _ROUNDING:
        raise NoDesignError(_too_little_head(inputs, problem, short))


def conflict(problem: Problem, short: Floats, over: Floats) -> str:
    """For limits that can each be met, but not together. The gaps are by loading and node."""
    network = problem.network
    gaps = over if over.max() >= short.max() else short
    loading, node = worst(gaps)
    where, gap = network.node_name(node), amount(gaps.max(), "m")
    if gaps is over:
        return (
            f"{where} stays {gap} over its maximum pressure of "
            f"{amount(network.max_pressure[node], 'm')}{network.during(loading)} in the design "
            "that comes closest. Raise the limit, lower the source, or fit a pressure-reducing "
            "valve."
        )
    remedies = ["Lower the pressure that it needs"]
    if np.isfinite(problem.max_head).any():
        remedies.append("raise the maximum pressure")
    if np.isfinite(problem.rated_head).any():
        remedies.append("add a stronger class of pipe")
    if problem.never_widen:
        remedies.append("let pipes widen downstream")
    return (
        f"{where} is {gap} short{network.during(loading)} in the design that comes closest. "
        f"{', or '.join(remedies)}."
    )


def _no_size(inputs: NetworkInputs, problem: Problem, pipe: int) -> str:
    name, offered = f"Pipe {problem.network.pipe_ids[pipe]}", problem.offered[pipe]
    spare = problem.rated_head[pipe] - problem.lowest_source[problem.source[pipe]]
    strong = offered & (spare >= 0)
    if not strong.any():
        return (
            f"{name} stands {amount(-spare[offered].max(), 'm')} over the highest pressure rating "
            "on the price list when the outlets are shut. Add a stronger class, or lower the head."
        )
    widest = _largest(problem, pipe, int(np.flatnonzero(strong)[-1]))
    speed = problem.speed[pipe, strong].min()
    if inputs.max_velocity and speed > inputs.max_velocity:
        return (
            f"{name} runs at {amount(speed, 'm/s')} even {widest}, over the limit of "
            f"{amount(inputs.max_velocity, 'm/s')}. Raise the limit, add a larger size, or run "
            "fewer outlets together."
        )
    slow = strong & (problem.speed[pipe] <= (inputs.max_velocity or np.inf))
    return (
        f"{name} loses {amount(1000 * problem.gradient[pipe, slow].min(), 'm/km')} even {widest}, "
        f"over the limit of {amount(inputs.max_gradient or 0, 'm/km')}. Raise the limit, add a "
        "larger size, or run fewer outlets together."
    )


def _largest(problem: Problem, pipe: int, option: int) -> str:
    if option == 0:
        return "as no size is strong enough to lay beside it"
    kind = "pipe" if problem.is_new[pipe] else "parallel"
    strong = " that is strong enough" if option < len(problem.sizes) else ""
    return f"with the largest {kind}{strong} ({amount(problem.sizes[option - 1].diameter, 'mm')})"


def _too_little_head(inputs: NetworkInputs, problem: Problem, short: Floats) -> str:
    network = problem.network
    loading, node = worst(short)
    source = network.forest.root[node]
    needed = problem.highest_source[source] + short.max()
    if not network.is_pump[source]:
        remedy = f"Raise the water level at {network.node_ids[source]} to {at_least(needed)}"
    elif inputs.head_is_free:
        pressure = needed - network.elevation[source]
        remedy = f"The pump would have to give {at_least(pressure)}, which is past its limit. "
        remedy += "Ask for less pressure"
    else:
        pump_head = needed - network.elevation[source] + inputs.pump.lift
        remedy = f"Raise the pump head to {at_least(pump_head)}"
    # Wider pipes cannot help where the water would not get there even at rest.
    if problem.highest_source[source] > problem.min_head[loading, node]:
        remedy += ", or add a larger size" if problem.is_new.all() else ", or enlarge more pipes"
    return (
        f"{network.node_name(node)} is {amount(short.max(), 'm')} short{network.during(loading)} "
        f"even with the largest pipes. {remedy}."
    )
