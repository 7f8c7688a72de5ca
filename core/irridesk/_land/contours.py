"""Lines of equal height over a field, few and small enough to draw."""

import math
from typing import Any

import numpy as np
import shapely

from irridesk._land.terrain import Terrain

_MOST_LEVELS = 14
_MOST_ACROSS = 200
_MOST_LINES = 300
_FLAT = 0.01
"""In m. Ground with less relief has no contours."""


def round_interval(relief: float) -> float:
    """
    >>> round_interval(43), round_interval(3.3), round_interval(100)
    (5.0, 0.25, 10.0)
    """
    decade = 10.0 ** math.floor(math.log10(relief / _MOST_LEVELS))
    steps = (1, 2, 5, 10) if decade == 1 else (1, 2, 2.5, 5, 10)
    return next(step * decade for step in steps if relief / (step * decade) <= _MOST_LEVELS)


def contours_of(
    terrain: Terrain, outline: Any, span: tuple[float, float], unit: float
) -> tuple[float, list[tuple[float, Any]]]:
    """See `Land.contours`. `span` is the lowest and the highest ground."""
    from contourpy import contour_generator

    low, high = span
    if high - low < _FLAT:
        return 0.0, []
    interval = round_interval((high - low) / unit) * unit
    left, bottom, right, top = outline.bounds
    step = max(right - left, top - bottom) / _MOST_ACROSS
    x, y = np.meshgrid(
        np.arange(left - step, right + 2 * step, step),
        np.arange(bottom - step, top + 2 * step, step),
    )
    generator = contour_generator(x, y, terrain.at(x, y))
    found = []
    for multiple in range(math.floor(low / interval) + 1, math.ceil(high / interval)):
        level = round(multiple * interval, 9)
        lines = shapely.MultiLineString([np.asarray(line) for line in generator.lines(level)])
        clipped = shapely.get_parts(lines.simplify(step / 5).intersection(outline))
        found += [(level, line) for line in clipped if line.length > 2 * step]
    longest = sorted(found, key=lambda contour: -contour[1].length)[:_MOST_LINES]
    longest.sort(key=lambda contour: contour[0])
    return interval, [(level, shapely.get_coordinates(line).round(2)) for level, line in longest]
