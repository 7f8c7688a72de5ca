"""Simulates designs with EPANET, counts the work, and remembers what it has seen."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.model import State
from irridesk_network.loops.problem import Genes, Problem
from irridesk_network.network import Floats

# Weighs the two kinds of breach: a flow 10% over its limit counts as one metre of missing head.
METRES_PER_OVERLOAD = 10.0
_UNBALANCED = 1e30
_CACHE_BYTES = 5_000_000  # a design that comes again comes soon, so more would gain little


@dataclass(frozen=True, order=True)
class Score:
    """Orders designs: the nearer to meeting every limit, and then the cheaper, the lower."""

    breach: float
    cost: float

    @property
    def feasible(self) -> bool:
        return self.breach == 0


@dataclass(frozen=True)
class Trial:
    design: Genes
    state: State
    score: Score


class Judge:
    """An engine set up for one problem."""

    def __init__(self, problem: Problem, engine: Engine) -> None:
        self.problem = problem
        self.model = engine.model
        self.evaluations = 0
        self.allowance = math.inf
        self.deadline = math.inf  # by time.time(), which all processes share
        self.heartbeat: Callable[[], None] = lambda: None
        self.limits_flow = bool(
            np.isfinite(problem.max_flow).any() or np.isfinite(problem.max_kept_flow).any()
        )
        self._engine = engine
        self._laid = np.full(len(problem.links), -1, dtype=np.int16)
        state_bytes = 8 * len(problem.times) * (self.model.junctions + len(self.model.link_ids))
        self._cached = lru_cache(max(_CACHE_BYTES // (state_bytes + 1000), 10))(self._simulate)

    @property
    def spent(self) -> bool:
        """Whether the evaluations or the time allowed have run out."""
        self.heartbeat()
        return self.evaluations >= self.allowance or time.time() >= self.deadline

    def __call__(self, design: Genes) -> Trial:
        # A repeat counts too: which process has seen a design before must not steer the search.
        self.evaluations += 1
        return self._cached(design.astype(np.int16).tobytes())

    def flow_slack(self, design: Genes, state: State) -> Floats:
        """How far each link is inside its flow limit, by loading, on the scale of head."""
        return METRES_PER_OVERLOAD * (1 - np.abs(state.flow) / self.problem.flow_limits(design))

    def _simulate(self, key: bytes) -> Trial:
        problem, design = self.problem, np.frombuffer(key, dtype=np.int16)
        for pipe in np.flatnonzero(design != self._laid).tolist():
            option = design[pipe]
            diameter = problem.diameter[pipe, option] if option else 0.0
            self._engine.set_pipe(
                int(problem.links[pipe]), diameter, problem.roughness[pipe, option]
            )
        self._laid = design
        state = self._engine.solve(problem.times)
        breach = np.maximum(-problem.head_slack(state), 0).sum()
        if self.limits_flow:
            breach += np.maximum(-self.flow_slack(design, state), 0).sum()
        score = Score(float(breach) if state.balanced else _UNBALANCED, problem.cost_of(design))
        return Trial(design, state, score)
