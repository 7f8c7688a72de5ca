"""Adding up the sprays of many heads. A head is a row of x and y, in m."""

import math
from collections.abc import Sequence

import numpy as np

from irridesk._contract.errors import InputError
from irridesk.system._ground import Ground
from irridesk.system._pattern import Pattern
from irridesk.system._tree import Array

MOST_WORK = 1e9
"""Heads times the grid points that each wets, times winds."""
_SMALL_WINDOW = 1200
"""Sprays that wet fewer grid points than this are added many at a time."""
_POINTS_AT_ONCE = 60_000
_MOST_PEAK_POINTS = 40_000
_HOLLOWS = 12


def require_affordable(ground: Ground, patterns: Sequence[Pattern], heads: int) -> None:
    across = 2 * max(pattern.reach for pattern in patterns) / ground.step + 1
    wetted = min(across, len(ground.xs)) * min(across, len(ground.ys)) + len(ground.edge) / 5
    if heads * len(patterns) * max(wetted, 3000) > MOST_WORK:
        raise InputError(
            f"Following {heads:,} heads on a grid of {ground.step:.2g} m would take too long. Type "
            "a larger grid step, leave out the design wind, or design the field in parts."
        )


def _on_grid(xs: Array, ys: Array, pattern: Pattern, heads: Array, hours: Array) -> Array:
    depths = np.zeros((len(ys), len(xs)))
    span = np.array([-pattern.reach, pattern.reach])
    columns, rows = (
        np.searchsorted(xs, heads[:, :1] + span),
        np.searchsorted(ys, heads[:, 1:] + span),
    )
    wide, tall = (max(int(np.diff(ends).max()), 1) for ends in (columns, rows))
    if wide * tall > _SMALL_WINDOW:
        for (x, y), time, across, up in zip(heads, hours, columns, rows, strict=True):
            near_x, near_y = slice(*across), slice(*up)
            depths[near_y, near_x] += time * pattern.on_grid(xs[near_x] - x, ys[near_y] - y)
        return depths
    for some in np.array_split(
        np.arange(len(heads)), len(heads) * wide * tall // _POINTS_AT_ONCE + 1
    ):
        across = (np.minimum(columns[some, :1], len(xs) - wide) + np.arange(wide))[:, None, :]
        up = (np.minimum(rows[some, :1], len(ys) - tall) + np.arange(tall))[:, :, None]
        x, y, time = (values[some, None, None] for values in (*heads.T, hours))
        fallen = time * pattern.at(xs[across] - x, ys[up] - y)
        np.add.at(depths.reshape(-1), (up * len(xs) + across).ravel(), fallen.ravel())
    return depths


def _at_points(points: Array, pattern: Pattern, heads: Array, hours: Array) -> Array:
    depths = np.zeros(len(points))
    for (x, y), time in zip(heads, hours, strict=True) if len(points) else ():
        near = np.flatnonzero(np.abs(points[:, 0] - x) < pattern.reach)
        if len(near):
            depths[near] += time * pattern.at(points[near, 0] - x, points[near, 1] - y)
    return depths


def spray(ground: Ground, pattern: Pattern, heads: Array, hours: Array) -> Array:
    """The depth in mm at each point of `ground`, before evaporation."""
    grid = _on_grid(ground.xs, ground.ys, pattern, heads, hours)
    return np.append(grid[ground.inside], _at_points(ground.edge, pattern, heads, hours))


def look_closer(
    ground: Ground, pattern: Pattern, heads: Array, hours: Array, depths: Array
) -> Array:
    """`depths`, with its driest point lowered to the least depth between the grid's points."""
    import shapely

    if depths.min() <= 0:
        return depths
    lowest = np.argpartition(depths, min(400, len(depths) - 1))[:400]
    suspects = ground.points[lowest[depths[lowest].argsort()]]
    _, firsts = np.unique((suspects // (4 * ground.step)) @ [1, 1j], return_index=True)
    hollows = suspects[np.sort(firsts)[:_HOLLOWS]]
    patch = np.mgrid[-4:5, -4:5].reshape(2, -1).T * ground.step / 4
    points = (hollows[:, None] + patch).reshape(-1, 2)
    points = points[shapely.intersects_xy(ground.outline, points[:, 0], points[:, 1])]
    lowered = depths.copy()
    lowered[depths.argmin()] = _at_points(points, pattern, heads, hours).min(initial=depths.min())
    return lowered


def peak_rate(pattern: Pattern, shifts: Sequence[Sequence[Array]]) -> float:
    """The highest rate anywhere, in mm/h. A shift is the heads of each lateral that runs in it."""
    peaks: dict[bytes, float] = {}
    for together in shifts:
        heads = np.vstack(together)
        for lateral in together:
            low, high = lateral.min(axis=0), lateral.max(axis=0)
            near = ((heads > low - 2 * pattern.reach) & (heads < high + 2 * pattern.reach)).all(1)
            # Regular layouts repeat a few arrangements many times.
            offsets = (heads[near] - low).round(3) + 0.0
            key = offsets.tobytes()
            if key not in peaks:
                peaks[key] = _peak_near(pattern, offsets, high - low)
    return max(peaks.values())


def _peak_near(pattern: Pattern, heads: Array, size: Array) -> float:
    step = max(pattern.reach / 50, math.sqrt((size + 2 * pattern.reach).prod() / _MOST_PEAK_POINTS))
    xs, ys = (np.arange(-pattern.reach, side + pattern.reach, step) for side in size)
    hours = np.ones(len(heads))
    grid = _on_grid(xs, ys, pattern, heads, hours)
    # Sharp peaks fall between the grid's points: look closer at its best, and at each head.
    row, column = np.unravel_index(grid.argmax(), grid.shape)
    closer = np.linspace(-step, step, 21)
    return float(
        max(
            _on_grid(xs[column] + closer, ys[row] + closer, pattern, heads, hours).max(),
            _at_points(heads, pattern, heads, hours).max(),
        )
    )
