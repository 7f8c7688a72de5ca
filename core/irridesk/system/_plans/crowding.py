"""Keeping the labels of a chart out of each other's way."""

from typing import Any

import numpy as np

from irridesk.system._tree import Array

MOST_LABELS = 80
LARGE, SMALL = 15, 12
"""The width of a label, in pixels."""
_HIGH, _WIDE = 260, 650
"""The usual room for a field in a chart, in pixels."""


def pixel(width: float, height: float) -> float:
    """The metres that a pixel stands for, in the chart of a field of that size."""
    return max(height / _HIGH, width / _WIDE)


def _clear_of(others: Array, places: Array, gap: float) -> Array:
    return np.asarray((np.abs(places[:, None] - others).max(axis=2) >= gap).all(axis=1))


def legible(places: Array, gap: float) -> Array:
    """Which labels to print, so that none comes within `gap` of an earlier one.

    >>> legible(np.array([[0, 0], [1, 0], [2, 0]]), 2).tolist()
    [True, False, True]
    """
    shown = np.zeros(len(places), dtype=bool)
    for label in range(len(places) if len(places) <= MOST_LABELS else 0):
        shown[label] = _clear_of(places[shown], places[label : label + 1], gap)[0]
    return shown


def spread_out(places: Array, rooms: Any, pipes: Any, step: Array) -> Array:
    """The labels, each moved a few steps within its room, off `pipes`, if it covers another."""
    import shapely

    places, gap = places.copy(), float(np.hypot(*step))
    moves = np.outer([0, 1.1, -1.1, 1.5, -1.5, 2.2, -2.2, 3, -3], step)
    for label in range(1, len(places) if len(places) <= MOST_LABELS else 0):
        tried = places[label] + moves
        if not (clear := _clear_of(places[:label], tried, gap))[0]:
            points = shapely.points(tried)
            clear &= shapely.dwithin(rooms[label], points, 0.01)
            places[label] = tried[(clear & ~shapely.dwithin(pipes, points, gap / 2)).argmax()]
    return places
