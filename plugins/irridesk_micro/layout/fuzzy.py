"""The Zimmermann-Werner method, for any linear program whose limits have tolerances."""

from dataclasses import dataclass, replace

import numpy as np

from irridesk.system import Array
from irridesk_micro.layout.program import Program, Solver, rows, solve, stack

_NO_SAVING = 1e-8


@dataclass(frozen=True)
class Compromise:
    x: Array
    theta: float
    """The share of each tolerance that is used, and of the possible saving that is given up."""


def compromise(program: Program, crisp: Array, solver: Solver = solve) -> Compromise:
    """The solution that satisfies the wish to save and the limits equally well.

    `crisp` is the optimum that keeps every limit. The relaxed optimum bends each by its whole
    tolerance. The compromise has the least theta for which limits bend by theta times their
    tolerance, and cost exceeds the relaxed optimum by at most theta times the gap between the two.
    """
    relaxed = solver(program.relaxed()) if program.rows.tolerance.any() else None
    if relaxed is None:
        return Compromise(crisp, 0.0)
    goal = program.cost @ relaxed
    gap = program.cost @ crisp - goal
    if gap <= _NO_SAVING * abs(goal):
        return Compromise(crisp, 0.0)
    every_column = np.arange(len(program.cost))[None]
    aspiration = rows((every_column, program.cost[None]), limit=[goal], tolerance=gap)
    with_goal = replace(program, rows=stack([program.rows, aspiration]))
    # Weighted by the gap, theta is in units of cost, so the solver resolves it as finely.
    best = solver(with_goal.least_bend(1, weight=gap))
    return Compromise(crisp, 0.0) if best is None else Compromise(best[:-1], float(best[-1]))
