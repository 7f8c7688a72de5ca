"""A grid with north up, on which the values of a turned system are drawn as one image."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from irridesk.system._ground import Ground, survey
from irridesk.system._plans.plan import Plan
from irridesk.system._tree import Array
from irridesk.system._wetting import Drip, Spray

PLAIN_CELLS = 6_000
_OUTLINED_CELLS = 20_000
"""A slanting edge looks ragged on fewer."""
_MOST_ACROSS = 800


def _reach(plan: Plan) -> float:
    """In m: ground that is farther from every node with outlets gets nothing from them."""
    system, wetting = plan.system, plan.system.outlet.wetting
    most = float(system.outlets.max())
    if system.machine:
        return math.inf  # It passes over all the ground between its positions.
    if isinstance(wetting, Drip):
        return math.hypot(wetting.spacing, wetting.gap * most)
    throw = wetting.throw if isinstance(wetting, Spray) else 0
    return max(throw, math.sqrt(system.area_of_an_outlet * most))


@dataclass(frozen=True, eq=False)
class MapGrid:
    plan: Plan

    @cached_property
    def ground(self) -> Ground:
        """The ground to be watered, on the map."""
        outline = self.plan.mapped(self.plan.system.watered)
        left, bottom, right, top = outline.bounds
        cells = PLAIN_CELLS if self.plan.land.is_rectangle else _OUTLINED_CELLS
        step = math.sqrt((right - left) * (top - bottom) / cells)
        return survey(outline, max(step, max(right - left, top - bottom) / _MOST_ACROSS))

    @cached_property
    def _turned(self) -> Array:
        """The ground's points in the system's frame."""
        return np.asarray(self.ground.points @ self.plan.on_map(np.eye(2)).T)

    @cached_property
    def _nearest(self) -> Array:
        """For each point, an index into the nodes with outlets, or -1 if none is within reach."""
        from scipy.spatial import KDTree

        blocks, nodes = self.plan.system.blocks, self.plan.outlets.nodes
        x, y, side = blocks.x[nodes], blocks.y[nodes], self.ground.step / 2
        # One outlet stands for each square of half a step, which keeps the search small.
        column, row = (((axis - axis.min()) / side).astype(int) for axis in (x, y))
        squares = np.full((row.max() + 1, column.max() + 1), -1)
        squares[row, column] = np.arange(len(nodes))
        some = squares[squares >= 0]
        places = np.column_stack([x[some], y[some]])
        tree = KDTree(places, leafsize=32, balanced_tree=False, compact_nodes=False)
        # Nudged, so that points midway between two rows all take the same one.
        _, found = tree.query(
            self._turned - 1e-4, distance_upper_bound=_reach(self.plan) + 1.5 * side
        )
        return np.asarray(np.append(some, -1)[found])

    def from_outlets(self, values: Array) -> Array:
        """At each point, the value of the nearest node with outlets, or NaN if that is far."""
        return np.where(self._nearest < 0, np.nan, values[self._nearest])

    def from_ground(self, ground: Ground, values: Array) -> Array:
        """At each point, a value between those of a grid in the system's frame."""
        from scipy.ndimage import map_coordinates

        x, y = self._turned.T
        at = [
            np.interp(v, axis, np.arange(len(axis))) for v, axis in ((y, ground.ys), (x, ground.xs))
        ]
        total, weight = (
            map_coordinates(grid, at, order=1)
            for grid in (np.nan_to_num(ground.as_grid(values)), ground.inside.astype(float))
        )
        return np.asarray(total / np.where(weight > 1e-6, weight, np.nan))
