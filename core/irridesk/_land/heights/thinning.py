"""From a machine's dense and noisy log to fewer points that can be trusted."""

import math
from typing import Any

import numpy as np

# All assumed, in m where they have a unit.
_CELL, _MOST_CELLS = 8, 30_000
_DENSE = 1.5
"""Points for each cell that holds any."""
_NEIGHBOURS = 36
_NOISY = 0.05


def thinned(points: Any, area: float) -> tuple[Any, str]:
    """Rows of x, y and height in m, and what was done to them, if anything."""
    cell = max(_CELL, math.sqrt(area / _MOST_CELLS))
    medians = _cell_medians(points, cell)
    if len(points) < _DENSE * len(medians) or len(medians) < 2 * _NEIGHBOURS:
        return points, ""
    done = f"the median of each {cell:.0f} m square"
    smooth = _smoothed(medians)
    if np.median(np.abs(smooth - medians[:, 2])) < _NOISY:
        return medians, done
    return np.column_stack([medians[:, :2], smooth]), f"{done}, and smoothed, as they are noisy"


def _cell_medians(points: Any, cell: float) -> Any:
    """Taken about the plane of the whole, so that an even slope comes out exactly."""
    plane = np.column_stack([points[:, :2], np.ones(len(points))])
    tilt = np.linalg.lstsq(plane, points[:, 2])[0][:2]
    level = points[:, 2] - points[:, :2] @ tilt
    column, row = np.floor(points[:, :2] / cell).astype(np.int64).T
    _, member, counts = np.unique(row * 2**32 + column, return_inverse=True, return_counts=True)
    ordered, first = level[np.lexsort([level, member])], np.cumsum(counts) - counts
    median = (ordered[first + (counts - 1) // 2] + ordered[first + counts // 2]) / 2
    middles = np.column_stack([np.bincount(member, axis) / counts for axis in points.T[:2]])
    return np.column_stack([middles, median + middles @ tilt])


def _smoothed(points: Any) -> Any:
    """Each height from a quadratic through its neighbours, which keeps crests and hollows."""
    from scipy.spatial import KDTree

    distances, near = KDTree(points[:, :2]).query(points[:, :2], _NEIGHBOURS)
    reach = np.asarray(distances)[:, -1:]
    x, y, z = (points[near, axis] - points[:, axis, None] for axis in range(3))
    x, y = x / reach, y / reach
    terms = np.stack([np.ones_like(x), x, y, x * x, x * y, y * y], axis=2)
    # Along one pass of a machine the curvature across it is unknown, so it is held down.
    restraint = np.diag([1e-9, 1e-4, 1e-4, 0.02, 0.02, 0.02])
    closeness = weights = 1.05 - (distances / reach) ** 2
    for _ in range(3):
        weighted = terms.transpose(0, 2, 1) * weights[:, None]
        fit = np.linalg.solve(weighted @ terms + restraint, weighted @ z[..., None])
        misses = np.abs(z - (terms @ fit)[..., 0])
        weights = closeness / (1 + (misses / (3 * np.median(misses) + 1e-6)) ** 2)
    return points[:, 2] + fit[:, 0, 0]
