"""A linear program whose limits can bend, built from groups of rows and solved by HiGHS."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from irridesk import NoDesignError
from irridesk.system import Array

ABSENT = -1
"""In place of a column's number: a variable that the program does not have."""
_OPTIMAL, _INFEASIBLE = 0, 2
_MOST_SECONDS = 30


@dataclass(frozen=True)
class Rows:
    """Rows of `floor <= A x <= limit`, with A as triplets. `limit` may bend by `tolerance`."""

    row: Array
    column: Array
    coefficient: Array
    floor: Array
    limit: Array
    tolerance: Array


def rows(*terms: tuple[Any, Any], limit: Any, tolerance: Any = 0.0, equal: bool = False) -> Rows:
    """A row for each of `limit`, in which the `terms` add up to at most that, or to just that.

    A term is columns and their coefficients. The two broadcast to [row], or to [row, any].
    """
    limit = np.asarray(limit, dtype=float)
    triplets = []
    for term in terms:
        parts = (np.reshape(part, (-1, 1)) if np.ndim(part) < 2 else part for part in term)
        row, column, coefficient = np.broadcast_arrays(np.arange(len(limit))[:, None], *parts)
        present = (column != ABSENT) & (coefficient != 0)
        triplets.append((row[present], column[present], coefficient[present]))
    row, column, coefficient = map(np.concatenate, zip(*triplets, strict=True))
    floor = limit if equal else np.full_like(limit, -np.inf)
    return Rows(row, column, coefficient, floor, limit, np.zeros_like(limit) + tolerance)


def stack(groups: Sequence[Rows]) -> Rows:
    starts = np.cumsum([0, *(len(group.limit) for group in groups[:-1])])
    moved = [
        replace(group, row=group.row + start) for group, start in zip(groups, starts, strict=True)
    ]
    return Rows(*map(np.concatenate, zip(*(vars(group).values() for group in moved), strict=True)))


@dataclass(frozen=True)
class Program:
    """Minimise `cost @ x` within `rows`, with `lower <= x <= upper`."""

    cost: Array
    rows: Rows
    lower: Array
    upper: Array

    def relaxed(self) -> Self:
        """With every limit bent by its whole tolerance."""
        return replace(self, rows=replace(self.rows, limit=self.rows.limit + self.rows.tolerance))

    def least_bend(self, most: float, weight: float = 1.0) -> Self:
        """With a last variable to minimise in place of the cost: the multiple of tolerance used."""
        bent = np.flatnonzero(self.rows.tolerance)
        with_bend = replace(
            self.rows,
            row=np.r_[self.rows.row, bent],
            column=np.r_[self.rows.column, np.full(len(bent), len(self.cost))],
            coefficient=np.r_[self.rows.coefficient, -self.rows.tolerance[bent]],
        )
        cost = np.r_[np.zeros_like(self.cost), weight]
        return type(self)(cost, with_bend, np.r_[self.lower, 0], np.r_[self.upper, most])


Solver = Callable[[Program], Array | None]
"""Gives the best `x`, or None when nothing is feasible."""


def solve(program: Program) -> Array | None:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csc_array

    limits = program.rows
    shape = (len(limits.limit), len(program.cost))
    matrix = csc_array((limits.coefficient, (limits.row, limits.column)), shape=shape)
    # With no integers this is HiGHS's simplex, behind a lighter wrapper than linprog's.
    answer = milp(
        program.cost,
        constraints=LinearConstraint(matrix, limits.floor, limits.limit),
        bounds=Bounds(program.lower, program.upper),
        options={"time_limit": _MOST_SECONDS},
    )
    if answer.status not in (_OPTIMAL, _INFEASIBLE):
        raise NoDesignError(
            "The solver could not size these pipes. Look for a price, bore or flow that is out of "
            "all proportion to the others, or use a shorter price list."
        )
    return answer.x
