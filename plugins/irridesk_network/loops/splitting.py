"""Lowers the cost of a design by laying two sizes in some pipes.

A series of linear programs, each about the last one's simulated answer, lets the flows shift by
less and less. Only a design that EPANET finds within every limit is kept.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from irridesk_network.epanet.edit import with_pieces
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.model import State, places
from irridesk_network.loops.linear import Sizing, Step
from irridesk_network.loops.problem import Genes, Problem
from irridesk_network.network import Flags, Floats, Piece

_MARGIN = 2e-4  # m, for the engine's own rounding
_SETTLING_STEPS = 5


@dataclass(frozen=True)
class Mix:
    """A simulated design in which a pipe may hold more than one size."""

    shares: Floats  # of each sized pipe's length, by option
    forward: Flags  # by sized pipe: whether the wider size comes first
    state: State
    cost: float
    shortfall: float  # m outside the pressure limits, at the worst junction
    feasible: bool


def whole_shares(problem: Problem, design: Genes) -> tuple[Floats, Flags]:
    """A mix's `shares` and `forward`, for one size in each pipe."""
    return (problem.options == design[:, None]).astype(float), np.ones(len(design), dtype=bool)


def simulate(problem: Problem, shares: Floats, forward: Flags) -> Mix:
    model = problem.model
    laid: dict[int, list[Piece]] = {link: [] for link in problem.links.tolist()}
    for row, option in np.argwhere(shares * problem.options > 0):
        link, size = problem.links[row], (row, option)
        length = model.length[link] * shares[size]
        piece = Piece(link, length, problem.diameter[size], problem.roughness[size])
        laid[link].insert(0 if forward[row] else len(laid[link]), piece)
    with Engine(with_pieces(problem.inp, model, laid).inp) as engine:
        split, solved = engine.model, engine.solve(problem.times)
    state = State(
        solved.head[:, places(split.node_ids, model.node_ids)],
        solved.flow[:, places(split.link_ids, model.link_ids)],
        solved.balanced,
    )
    shortfall = -float(problem.head_slack(state).min())
    narrowest = (shares > 0).argmax(axis=1).astype(np.int16)
    within = shortfall <= 0 and (np.abs(state.flow) <= problem.flow_limits(narrowest)).all()
    cost = float((shares * problem.cost).sum())
    return Mix(shares, forward, state, cost, shortfall, bool(within and state.balanced))


def split(
    problem: Problem, start: Mix, heartbeat: Callable[[], None], deadline: float, in_tree: bool
) -> Mix:
    """The cheapest feasible design met on the way from `start`, or `start` itself."""
    if in_tree and problem.splits.all() and (found := size_tree(problem, heartbeat, deadline)):
        return _better(start, found[0])
    best = mix = _settle(problem, start, heartbeat, deadline, start)
    steps = int(np.clip(20_000 // start.state.flow.size, 3, 20))
    for reach in np.geomspace(0.015 * steps, 0.005, steps):
        began = time.time()
        moved = _step(problem, mix, Step(reach, _MARGIN), heartbeat, deadline)
        mix = moved[0] if moved else mix
        best = _better(best, mix)
        if time.time() + 4 * (time.time() - began) > deadline:
            break
    return _settle(problem, mix, heartbeat, deadline, best)


def size_tree(
    problem: Problem, heartbeat: Callable[[], None], deadline: float
) -> tuple[Mix, bool] | None:
    """A tree's optimum, reducing valves and all, and whether it is proven, if EPANET agrees."""
    widest = simulate(problem, *whole_shares(problem, problem.largest))
    found = _step(problem, widest, Step(0, _MARGIN, in_tree=True), heartbeat, deadline)
    return found if found and found[0].feasible else None


def _settle(
    problem: Problem, mix: Mix, heartbeat: Callable[[], None], deadline: float, best: Mix
) -> Mix:
    """Hold the flows still, or all but still where they follow the pressure, until it works."""
    margin, reach = _MARGIN, 0.003 * (problem.model.flows_follow_pressure or not mix.feasible)
    for attempt in range(_SETTLING_STEPS):
        moved = _step(problem, mix, Step(reach / 3**attempt, margin), heartbeat, deadline)
        if moved is None:
            break
        mix = moved[0]
        if mix.feasible:
            return _better(best, mix)
        margin += attempt * min(max(mix.shortfall, 0), 0.05)
    return best


def _step(
    problem: Problem, mix: Mix, step: Step, heartbeat: Callable[[], None], deadline: float
) -> tuple[Mix, bool] | None:
    heartbeat()
    seconds = min(deadline - time.time(), 1e6)
    if seconds <= 0 or not mix.state.balanced:
        return None
    found = Sizing(problem, mix.shares, mix.state, step).solve(heartbeat, seconds)
    if found is None:
        return None
    flow = mix.state.flow[:, problem.links]
    return simulate(problem, found[0], flow.max(axis=0) >= -flow.min(axis=0)), found[1]


def _better(best: Mix, other: Mix) -> Mix:
    return other if other.feasible and (other.cost < best.cost or not best.feasible) else best
