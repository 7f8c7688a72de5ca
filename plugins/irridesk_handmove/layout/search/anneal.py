"""Simulated annealing of many layouts side by side, to find the few that are worth a descent.

A spray with a sharp rim gives thousands of local optima. Moving one pipe and looking its water up
in a table is far cheaper than a step of a descent, so many more of them can be seen.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from irridesk.system import Array
from irridesk_handmove.inputs import LEAST_SHARE
from irridesk_handmove.layout.search.score import (
    ALONG_PIPE,
    TABLE_SIZE,
    WATER_WEIGHT,
    Draft,
    Estimate,
    Goal,
)

_HEAT = {"uniformity": (0.03, 0.003), "water": (0.16, 0.016)}
"""The temperature at the start and at the end, times the number of moves."""
_FEWEST_STEPS, _USUAL_STEPS, _MOST_STEPS = 100, 1000, 1500
"""For each position."""
_FEWEST_CHAINS, _MOST_CHAINS = 4, 64
_WORK_A_STEP = 4000
_WORK_A_LOOK_UP = 0.033
_CULLS = 8
_QUARTER_BY_CU = 1.59
"""1 − DU over 1 − CU, for depths that are normally distributed."""
_DRY_SHARE = 0.25
_OVER_BUDGET = 0.25
"""Mild, so that a chain can pass through thirsty layouts. The descent keeps the budget."""
_SHORTEST_RUN = -1.5
"""As the log of the longest. A position that ran for less would matter too little to settle."""


class Chains:
    """Layouts with a row for each chain, and the depths that they give: [wind, chain, point]."""

    def __init__(self, estimate: Estimate, goal: Goal, starts: Sequence[Draft]) -> None:
        import shapely

        self._estimate, self._goal, self._heads = estimate, goal, int(starts[0].heads.max())
        case = estimate.case
        self._length = (self._heads - 1) * case.inputs.pipe.spacing
        self._along = np.linspace(-0.5, 0.5, self._heads) * self._length
        # A head often belongs on the very edge, and a descent brings it back from just outside.
        self._allowed = case.ground.outline.buffer(case.head.throw / 50)
        shapely.prepare(self._allowed)
        self._cell = 2 * estimate.reach / (TABLE_SIZE - 1)
        self._xs, self._ys = (estimate.points.T / self._cell + TABLE_SIZE / 2).astype(np.float32)
        self._table = np.ascontiguousarray(estimate.table.T, np.float32)
        self._areas = estimate.areas.astype(np.float32)

        self.middles = np.array([start.middles for start in starts])
        self.angles = np.array([start.angles for start in starts])
        self.log_hours = np.array([start.log_hours for start in starts])
        pipes = list(zip(self.middles.T, self.angles.T, self.log_hours.T, strict=True))
        self._sprays = np.array([self._spray(*pipe) for pipe in pipes])
        self._strays = np.array([self._stray(middles, angles) for middles, angles, _ in pipes])
        self._depths = self._sprays.sum(axis=0)
        self.losses = self._loss(self._depths, np.exp(self.log_hours).sum(axis=1))

    def _spray(self, middles: Array, angles: Array, log_hours: Array) -> Array:
        heads = (middles + np.outer(self._along, np.exp(1j * angles))) / self._cell
        column, row = (
            (points - part.astype(np.float32)[..., None]).clip(0, TABLE_SIZE - 1).astype(np.int32)
            for points, part in ((self._xs, heads.real), (self._ys, heads.imag))
        )
        rates = self._table.take(row * TABLE_SIZE + column, axis=1).sum(axis=1)
        return np.asarray(rates * np.exp(log_hours, dtype=np.float32)[:, None])

    def _stray(self, middles: Array, angles: Array) -> Array:
        """The share of each pipe that lies outside the field."""
        import shapely

        places = middles + np.outer(ALONG_PIPE[::2] * self._length, np.exp(1j * angles))
        return np.asarray(
            1 - shapely.intersects_xy(self._allowed, places.real, places.imag).mean(0)
        )

    def _loss(self, depths: Array, hours: Array) -> Array:
        case = self._estimate.case
        means = depths @ self._areas + 1e-9
        gaps = np.abs(depths - means[..., None]) @ self._areas / means
        rule = case.rule
        assured = (np.maximum(depths.min(axis=2), 0) + 0.01 * means) / LEAST_SHARE[rule]
        if rule == "low_quarter":
            assured = np.minimum(assured, means * np.maximum(1 - _QUARTER_BY_CU * gaps, 0.01))
        log_water = np.log(
            hours * self._heads * case.head.flow * case.depth / case.kept / assured.min(axis=0)
        )
        if self._goal.objective == "water":
            # While some ground is out of reach, only this shows the way to cover it.
            dry = (depths < _DRY_SHARE * means[..., None]).mean(axis=(0, 2))
            return np.asarray(log_water + 10 * dry)
        over = np.maximum(log_water - math.log(self._goal.budget), 0)
        return np.asarray(
            (gaps[0] + gaps.mean(axis=0)) / 2 + WATER_WEIGHT * log_water + _OVER_BUDGET * over
        )

    def step(self, move: int, heat: float, rng: np.random.Generator) -> None:
        """In every chain, try another place, angle or run time for the position `move`."""
        count, throw = len(self.losses), self._estimate.case.head.throw
        size = np.exp(rng.uniform(math.log(0.02), 0, count))
        east, north, turn, longer = rng.normal(0, size, (4, count)) * (rng.random((4, count)) < 0.5)
        angles = self.angles[:, move] + turn * min(2 * throw / (self._length or throw), 2)
        # A pipe turns about either end as well as its middle, so that one head can stay put.
        pivot = rng.integers(-1, 2, count) * self._length / 2
        swing = pivot * (np.exp(1j * self.angles[:, move]) - np.exp(1j * angles))
        middles = self.middles[:, move] + swing + (east + 1j * north) * throw / 2
        log_hours = (self.log_hours[:, move] + longer).clip(_SHORTEST_RUN, 0)

        spray, stray = self._spray(middles, angles, log_hours), self._stray(middles, angles)
        depths = self._depths - self._sprays[move] + spray
        hours = np.exp(self.log_hours)
        losses = self._loss(depths, hours.sum(axis=1) - hours[:, move] + np.exp(log_hours))
        worse = losses - self.losses + 100 * (stray - self._strays[move])
        taken = np.flatnonzero(worse < heat * rng.exponential(size=count))
        self.middles[taken, move], self.angles[taken, move] = middles[taken], angles[taken]
        self.log_hours[taken, move], self.losses[taken] = log_hours[taken], losses[taken]
        self._sprays[move][:, taken], self._strays[move, taken] = spray[:, taken], stray[taken]
        self._depths[:, taken] = depths[:, taken]

    def cull(self) -> None:
        """The worst quarter of the chains start again from the best."""
        ranked = self.ranked()
        kept = np.resize(ranked[: len(ranked) - len(ranked) // 4], len(ranked))
        self.middles, self.angles = self.middles[kept], self.angles[kept]
        self.log_hours, self.losses = self.log_hours[kept], self.losses[kept]
        self._sprays, self._strays = self._sprays[:, :, kept], self._strays[:, kept]
        self._depths = self._sprays.sum(axis=0)

    def ranked(self) -> Array:
        return np.lexsort([self.losses, self._strays.sum(axis=0)])


def anneal(
    estimate: Estimate,
    goal: Goal,
    starts: Sequence[Draft],
    effort: float,
    rng: np.random.Generator,
    count: Callable[[float], None],
) -> list[Draft]:
    """The layouts that `effort` of work finds, best first. None, if it is too little to help.

    Every position of `starts` has as many heads. `count` is told of the work as it is done.
    """
    heads, winds = starts[0].heads, estimate.table.shape[1]
    work_a_chain = _WORK_A_LOOK_UP * len(estimate.points) * (heads[0] * (winds + 2) + 2 * winds)
    affordable = (effort / len(heads) / _USUAL_STEPS - _WORK_A_STEP) / work_a_chain
    size = int(np.clip(affordable, _FEWEST_CHAINS, _MOST_CHAINS))
    work_a_step = _WORK_A_STEP + size * work_a_chain
    steps = min(int(effort / work_a_step), _MOST_STEPS * len(heads))
    if steps < _FEWEST_STEPS * len(heads):
        return []
    chains = Chains(estimate, goal, [starts[turn % len(starts)] for turn in range(size)])
    for turn, heat in enumerate(np.geomspace(*_HEAT[goal.objective], steps) / len(heads)):
        if turn % math.ceil(steps / _CULLS) == 0:
            chains.cull()
        chains.step(turn % len(heads), heat, rng)
        count(work_a_step)
    return [
        Draft(chains.middles[index], chains.angles[index], chains.log_hours[index], heads)
        for index in chains.ranked()
    ]
