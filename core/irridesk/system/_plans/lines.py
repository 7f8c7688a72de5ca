"""A tree's pipes as lines, each of one pipe from one fork to the next."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from irridesk.system._tree import Array, Role, Tree, follow

_STRAIGHT = 1e-6
"""In radians: a smaller bend is the noise of arithmetic."""
_SHORTEST = 0.005
"""In m."""


@dataclass(frozen=True, eq=False)
class Lines:
    """Each array has an entry for each line."""

    shapes: Array
    """Shapely line strings, with a point at each bend."""
    role: Array
    pipe: Array
    block: Array
    start: Array
    """The node from which it leaves."""
    end: Array

    def __len__(self) -> int:
        return len(self.shapes)

    def only(self, chosen: Array) -> "Lines":
        return Lines(*(getattr(self, column.name)[chosen] for column in fields(self)))


def _bends(tree: Tree, goes_on: Array) -> Array:
    """The nodes at which a line turns or ends."""
    up = tree.feeder
    dx, dy = tree.x - tree.x[up], tree.y - tree.y[up]
    dx_before, dy_before = dx[up], dy[up]
    ahead, aside = dx * dx_before + dy * dy_before, dx * dy_before - dy * dx_before
    is_bend = tree.parent >= 0
    is_bend[up[goes_on & (np.abs(aside) < _STRAIGHT * ahead)]] = False
    return np.flatnonzero(is_bend)


def lines_of(tree: Tree) -> Lines:
    """A branch of another role or size, such as a lateral, does not end the line that it leaves.

    >>> lines_of(Tree.line([(0, 0, 0), (5, 0, 0), (9, 0, 0), (9, 3, 0)])).shapes[0].wkt
    'LINESTRING (0 0, 9 0, 9 3)'
    """
    import shapely

    up = tree.feeder
    alike = (tree.parent[up] >= 0) & (tree.role == tree.role[up]) & (tree.pipe == tree.pipe[up])
    goes_on = alike & (np.bincount(up[alike], minlength=len(tree))[up] == 1)
    bends = _bends(tree, goes_on)
    heads = follow(np.where(goes_on, up, np.arange(len(tree))))[bends]
    first, line = np.unique(heads, return_inverse=True)
    owner = np.r_[np.arange(len(first)), line]
    order = np.argsort(owner, kind="stable")
    nodes, owner = np.r_[up[first], bends][order], owner[order]
    shapes: Any = np.empty(0, dtype=object)
    if len(nodes):
        shapes = shapely.linestrings(tree.x[nodes], tree.y[nodes], indices=owner)
    ends = nodes[np.cumsum(np.bincount(owner)) - 1]
    shapes = shapely.remove_repeated_points(shapes)
    lines = Lines(shapes, tree.role[first], tree.pipe[first], tree.root_of[first], up[first], ends)
    return lines.only(shapely.length(shapes) > _SHORTEST)


def as_positions(lines: Lines) -> Lines:
    """With the two arms of each carried lateral as one line. A pipe to its tee is a manifold."""
    import shapely

    lines = lines.only(np.lexsort((lines.start, lines.role)))
    shapes, role = lines.shapes.copy(), lines.role.copy()
    is_arm = (role == Role.LATERAL) & ~np.isin(lines.end, lines.start)
    paired = is_arm[1:] & is_arm[:-1] & (np.diff(lines.start) == 0) & (np.diff(lines.pipe) == 0)
    paired[1:] &= ~paired[:-1]
    pairs = np.flatnonzero(paired)
    for arm in pairs.tolist():
        one, other = (shapely.get_coordinates(shape) for shape in shapes[arm : arm + 2])
        shapes[arm] = shapely.LineString(np.vstack([other[:0:-1], one]))
    role[np.isin(lines.end, lines.start[pairs])] = Role.MANIFOLD
    return replace(lines, shapes=shapes, role=role).only(np.delete(np.arange(len(role)), pairs + 1))


def segments(shapes: Any) -> tuple[Array, Array]:
    """The straight pieces of lines or rings as x0, y0, x1, y1, and the shape that each is of."""
    import shapely

    points, owner = shapely.get_coordinates(shapes, return_index=True)
    joined = np.diff(owner) == 0
    return np.c_[points[:-1], points[1:]][joined], owner[1:][joined]
