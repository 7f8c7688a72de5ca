"""The points of a field at which spray is followed."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk.system._tree import Array

MOST_CELLS = 2_000_000
_USUAL_CELLS = 8_000
_MOST_EDGE_POINTS = 20_000


@dataclass(frozen=True, eq=False)
class Ground:
    """A grid over the field, edges included. A map of it is one value for each of `points`."""

    outline: Any
    xs: Array
    ys: Array
    inside: Array
    """Which grid points lie in the field, with a row for each of `ys`."""
    edge: Array
    """Further points on edges that the grid does not follow, round every part and hole."""
    areas: Array
    """The ground that each point stands for, in m². Those on `edge` stand for none."""

    @cached_property
    def points(self) -> Array:
        rows, columns = np.nonzero(self.inside)
        return np.vstack([np.column_stack([self.xs[columns], self.ys[rows]]), self.edge])

    @property
    def step(self) -> float:
        return float(max(self.xs[1] - self.xs[0], self.ys[1] - self.ys[0]))

    def as_grid(self, values: Array) -> Array:
        """A map with a row for each of `ys`, and NaN outside the field."""
        grid = np.full(self.inside.shape, np.nan)
        grid[self.inside] = values[: len(values) - len(self.edge)]
        return grid

    def mean(self, values: Array) -> float:
        # A dot product's last digits would depend on the number of threads.
        return float((values * self.areas).sum() / self.outline.area)


def _axis(low: float, high: float, step: float) -> tuple[Array, Array]:
    """Points from one edge to the other, and the share of a step that each stands for."""
    points = np.linspace(low, high, max(math.ceil((high - low) / step - 1e-9), 2) + 1)
    shares = np.ones(len(points))
    shares[[0, -1]] = 0.5
    return points, shares


@lru_cache(maxsize=2)
def survey(outline: Any, step: float) -> Ground:
    """A grid whose points are at most `step` apart, in m. The next design often has the same."""
    import shapely

    left, bottom, right, top = outline.bounds
    cells = ((right - left) / step + 1) * ((top - bottom) / step + 1)
    if cells > MOST_CELLS:
        raise InputError(
            f"A grid step of {step:.2g} m gives {cells:,.0f} points on this field, and the limit "
            f"is {MOST_CELLS:,}. Type a larger grid step, or design the field in parts."
        )
    (xs, x_shares), (ys, y_shares) = _axis(left, right, step), _axis(bottom, top, step)
    shares = np.outer(y_shares, x_shares)
    if math.isclose(outline.area, outline.envelope.area, rel_tol=1e-12):
        inside, edge = np.ones(shares.shape, dtype=bool), np.empty((0, 2))
    else:
        shapely.prepare(outline)
        inside = shapely.intersects_xy(outline, xs[None, :], ys[:, None])
        gap = max(step, outline.length / _MOST_EDGE_POINTS)
        edge = shapely.get_coordinates(outline.boundary.segmentize(gap))
    # A sliver may slip between the grid's points. Its edge then stands for all of it.
    areas = np.append(shares[inside], np.full(len(edge), float(not inside.any())))
    return Ground(outline, xs, ys, inside, edge, areas * (outline.area / areas.sum()))


def usual_step(outline: Any, throw: float) -> float:
    """A step at which DU is within a few tenths of its limit, and finer on a small field."""
    area = outline.envelope.area
    return min(max(math.sqrt(area / _USUAL_CELLS), throw / 40), throw / 5)
