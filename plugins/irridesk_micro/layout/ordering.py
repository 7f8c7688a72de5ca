"""Solving the program so that no pipe is wider than one upstream of it.

Where a solution widens to some size, either everything upstream is at least that size, or
everything from there on is narrower. Each case only rules pipes out, so branching on the two keeps
the program linear. Most solutions need no branch at all.
"""

from dataclasses import dataclass, replace

import numpy as np

from irridesk import NoDesignError, Progress
from irridesk.system import Array
from irridesk_micro.layout.model import Variables
from irridesk_micro.layout.network import Network
from irridesk_micro.layout.program import ABSENT, Program, solve

SHORTEST_PIECE = 1e-6
"""In m. Anything shorter is the solver's rounding."""
_GAP = 1e-7
_ENOUGH_BRANCHES = 60
_MOST_BRANCHES = 400


@dataclass(frozen=True)
class OrderedSolver:
    network: Network
    at: Variables
    progress: Progress
    fraction: float = 0.0
    """How far the run is, to report while branching."""

    def __call__(self, program: Program) -> Array | None:
        """Depth first and the cheaper branch first, so that a good answer comes early."""
        best, best_cost = None, np.inf
        waiting = self._solved([program])
        for branches in range(_MOST_BRANCHES):
            waiting = [node for node in waiting if node[0] * (1 + _GAP) < best_cost]
            if not waiting or (best is not None and branches >= _ENOUGH_BRANCHES):
                return best
            cost, x, node = waiting.pop()
            if (widening := self._widening(x)) is None:
                best, best_cost = x, cost
            else:
                self.progress.report(self.fraction, "Putting the pipe sizes in order")
                waiting += self._solved(self._branches(node, *widening))
        raise NoDesignError(
            "No way was found to keep the pressure limits with pipes that only narrow downstream. "
            "Use more rows of subunits, or allow a wider spread."
        )

    @staticmethod
    def _solved(programs: list[Program]) -> list[tuple[float, Array, Program]]:
        """Those that are feasible, the cheapest last."""
        solutions = [(solve(program), program) for program in programs]
        nodes = [(float(program.cost @ x), x, program) for x, program in solutions if x is not None]
        return sorted(nodes, key=lambda node: -node[0])

    def _widening(self, x: Array) -> tuple[int, float] | None:
        """A stretch wider than the pipe that feeds it. The middle one halves the search."""
        laid, size = self.at.read_lengths(x) > SHORTEST_PIECE, self.network.pipes.size
        widest = np.where(laid, size, 0).max(axis=1)
        narrowest = np.where(laid, size, np.inf).min(axis=1)
        found = [
            (index, float(widest[index]))
            for index, stretch in enumerate(self.network.stretches)
            if stretch.upstream is not None and widest[index] > narrowest[stretch.upstream]
        ]
        return found[len(found) // 2] if found else None

    def _branches(self, program: Program, index: int, size: float) -> list[Program]:
        stretches = self.network.stretches
        before, after = np.zeros((2, len(stretches)), dtype=bool)
        upstream = stretches[index].upstream
        while upstream is not None:
            before[upstream], upstream = True, stretches[upstream].upstream
        for other, stretch in enumerate(stretches):
            after[other] = other == index or (
                stretch.upstream is not None and after[stretch.upstream]
            )
        narrower = self.network.pipes.size < size
        return [
            self._without(program, np.outer(before, narrower)),
            self._without(program, np.outer(after, ~narrower)),
        ]

    def _without(self, program: Program, ruled_out: Array) -> Program:
        upper = program.upper.copy()
        upper[self.at.lengths[ruled_out & (self.at.lengths != ABSENT)]] = 0
        return replace(program, upper=upper)
