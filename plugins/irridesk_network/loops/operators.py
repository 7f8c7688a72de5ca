"""How designs are started and bred. Each job depends on its arguments alone, wherever it runs."""

import time
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from irridesk_network.loops.forest import ForestSizer, SizedForest, reroute
from irridesk_network.loops.judge import Judge, Score, Trial
from irridesk_network.loops.local import RESIZE_WINDOW, TRADE_WINDOW, distance_from, resize, trade
from irridesk_network.loops.problem import Genes
from irridesk_network.network import Indices

# From a sized spanning forest, from an even friction gradient, or up from the least there can be.
Start = Literal["forest", "gradient", "least"]

_FOREST_TRIES = 600
_TRIES_A_LOOP = 20
_CROSSOVER = 0.5
_REROUTE = 0.15
_RESIZE = 0.05
_DROP = 0.4


@dataclass(frozen=True)
class Job:
    """Make one design: from a parent and its mate, or with neither from the hydraulics alone."""

    seed: tuple[int, ...]
    allowance: float  # evaluations
    deadline: float
    parent: Genes | None = None
    mate: Genes | None = None
    start: Start = "forest"


@dataclass(frozen=True)
class Member:
    design: Genes
    score: Score
    evaluations: int


class Breeder:
    def __init__(self, judge: Judge) -> None:
        self.judge = judge
        self.widest = judge(judge.problem.largest)
        self._small = len(judge.problem.links) <= TRADE_WINDOW
        # Where trades see every pipe at once, an integer program takes longer and does no better,
        # unless pipes are optional: greedy trades lay several narrow ones where one wide would do.
        self._programs_pay = not self._small or not judge.problem.smallest.all()

    @cached_property
    def _sizer(self) -> ForestSizer:
        return ForestSizer(self.judge, self.widest)

    def __call__(self, job: Job) -> Member:
        judge, rng = self.judge, np.random.default_rng(job.seed)
        judge.evaluations, judge.allowance, judge.deadline = 0, job.allowance, job.deadline
        if time.time() >= job.deadline:
            trial = self.widest  # which displaces no design
        elif job.parent is None or job.mate is None:
            trial = self._start(job.start, rng)
        else:
            trial = self._child(judge(job.parent), job.mate, rng)
        return Member(trial.design, trial.score, judge.evaluations)

    def _start(self, start: Start, rng: np.random.Generator) -> Trial:
        judge, pipes = self.judge, len(self.judge.problem.links)
        if start == "forest":
            trial = judge(self._sizer.design(self._good_forest(rng)))
        elif start == "gradient":
            trial = even_gradient(judge, self.widest, rng)
        else:
            trial = judge(self._nudged(judge.problem.smallest, rng))
        if self._small:
            return trade(judge, trial, np.arange(pipes), rng)
        for _ in range(1 + 3 * (pipes // RESIZE_WINDOW)):
            trial = resize(judge, trial, rng.integers(pipes, size=1), rng)
        return trial

    def _good_forest(self, rng: np.random.Generator) -> SizedForest:
        judge, length = self.judge, self.judge.model.length
        forest = self._sizer.shortest_paths((length + 1) * rng.uniform(0.5, 1.5, len(length)))
        tries: float = max(_FOREST_TRIES, _TRIES_A_LOOP * len(self._sizer.left_out(forest)))
        if self._small:
            # Carried to its end, rerouting would give every member much the same forest.
            tries = len(length) * rng.uniform(0.3, 1.3)
        forest = reroute(self._sizer, forest, rng, int(min(tries, 0.7 * judge.allowance)))
        for _ in range(rng.integers(3)):
            forest = self._random_swap(forest, rng)
        return forest

    def _child(self, parent: Trial, mate: Genes, rng: np.random.Generator) -> Trial:
        design, thorough = parent.design, rng.random() < _RESIZE * (1 + 2 * self._small)
        if rng.random() < _CROSSOVER:
            design = self._crossed(parent, mate, rng)
        elif rng.random() < 2 * _REROUTE:
            design = self._rerouted(parent, rng)
            thorough |= not self._small
        thorough &= self._programs_pay
        mutate = np.array_equal(design, parent.design) or np.array_equal(design, mate)
        if mutate:
            design = self._nudged(design, rng)
        changed: Indices = np.flatnonzero(design != parent.design)
        if not len(changed):
            return parent
        trial = self.judge(design)
        if mutate or not thorough:
            trial = trade(self.judge, trial, changed, rng, hold=mutate)
        return resize(self.judge, trial, changed, rng) if thorough else trial

    def _crossed(self, parent: Trial, mate: Genes, rng: np.random.Generator) -> Genes:
        """The parent with one district taken from its mate: neighbouring sizes belong together."""
        differing = np.flatnonzero(parent.design != mate)
        if len(differing) < 2:
            return parent.design
        centre = self.judge.model.end[self.judge.problem.links[rng.choice(differing, 1)]]
        distance = distance_from(self.judge, centre, parent.state.flow[0], rng.uniform(0.5, 4))
        nearest = differing[np.argsort(distance[differing], kind="stable")]
        district = nearest[: rng.integers(1, len(nearest))]
        design = parent.design.copy()
        design[district] = mate[district]
        return design

    def _rerouted(self, parent: Trial, rng: np.random.Generator) -> Genes:
        """The parent with the cut in one loop moved, and the sizes changed that this calls for."""
        flow = np.abs(parent.state.flow).max(axis=0)
        forest = self._sizer.shortest_paths(1 / (flow + 1e-9) ** 2)
        before = self._sizer.design(forest)
        after = self._sizer.design(self._random_swap(forest, rng))
        return np.where(before == after, parent.design, after)

    def _random_swap(self, forest: SizedForest, rng: np.random.Generator) -> SizedForest:
        left_out = self._sizer.left_out(forest)
        if not left_out:
            return forest
        link = left_out[rng.integers(len(left_out))]
        side = self._sizer.cuts(forest, link)[rng.integers(2)][: rng.geometric(0.5)]
        return (side and self._sizer.swapped(forest, link, side)) or forest

    def _nudged(self, design: Genes, rng: np.random.Generator) -> Genes:
        problem = self.judge.problem
        spare = np.flatnonzero((design > 0) & (problem.smallest == 0))
        if len(spare) and rng.random() < _DROP:
            # Steps of a size would never show that another route could do a wide pipe's work.
            return np.where(np.arange(len(design)) == rng.choice(spare), 0, design)
        pipes = rng.integers(len(design), size=rng.integers(1, 4))
        steps = rng.choice([-1, 1], len(pipes)) * rng.geometric(0.5, len(pipes))
        nudged = design.copy()
        nudged[pipes] += steps.astype(np.int16)
        return np.clip(nudged, problem.smallest, problem.largest)


def even_gradient(judge: Judge, widest: Trial, rng: np.random.Generator, least: int = 0) -> Trial:
    """The engineer's rule: give every pipe the same friction gradient, the steepest that works.

    It asks nothing of the network but simulated flows, so it suits any pumps, valves or emitters.
    The first `least` rounds are tried even when the judge is spent.
    """
    problem = judge.problem
    pipes, options = np.arange(len(problem.links))[:, None], problem.options[1:]
    length = judge.model.length[problem.links, None]
    scatter = rng.lognormal(0, 0.3, length.shape)
    best = trial = widest
    gentle, steep = 1e-6, 1.0
    for round_ in range(10):
        if judge.spent and round_ >= least:
            break
        gradient = np.sqrt(gentle * steep)
        for _ in range(2):  # new sizes bring new flows
            flow = np.abs(trial.state.flow[:, problem.links]).max(axis=0)[:, None]
            loss = problem.head_loss(pipes, options, flow)
            fits = (loss <= gradient * scatter * length) & (flow <= problem.max_flow[:, 1:])
            fits[:, -1] = True
            trial = judge(np.minimum(fits.argmax(axis=1) + 1, problem.largest))
            best = trial if trial.score < best.score else best
        too_steep = (trial.state.head[:, : judge.model.junctions] < problem.min_head).any()
        gentle, steep = (gentle, gradient) if too_steep else (gradient, steep)
    return best
