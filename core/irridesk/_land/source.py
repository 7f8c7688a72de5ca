"""Where the water enters the field, when the advisor has not said."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._land.terrain import Terrain
from irridesk._land.words import words_of

NEAR = 1_000
"""Assumed, in m: a well that is farther from the field serves another."""
_WORDS = (
    "well wells borehole bore tubewell borewell pump pumphouse source hydrant intake "
    "pozo bomba bombeo fuente hidrante captacion poco captacao fonte pou puits forage pompe "
    "pompage pozzo pompa sorgente brunnen pumpe pomp waterput kuyu "
    "بئر البئر بير مضخة المضخة طلمبة скважина насос колодец"
)
_DISUSED = {"old", "dry", "disused", "abandoned", "viejo", "seco", "velho", "ancien", "oil", "gas"}
# Assumed tolerances, each well above a survey's noise.
_SAME_AREA, _SAME_SIDE, _SAME_HEIGHT, _NUDGE = 1.002, 1.01, 0.1, 0.5


_SOURCE_WORDS = set(words_of(_WORDS))


@lru_cache(256)
def is_source_name(name: str) -> bool:
    """
    >>> [is_source_name(name) for name in ("Poço 2", "PUMP_HOUSE", "Maxwell's gate", "Old well")]
    [True, True, False, False]
    """
    words = set(words_of(name))
    return bool(words & _SOURCE_WORDS) and not words & _DISUSED


def nearest_well(
    wells: Iterable[tuple[str, float, float]], outline: Any
) -> tuple[str, float, float] | None:
    distances = {well: outline.distance(shapely.Point(well[1:])) for well in wells}
    near = [well for well, distance in distances.items() if distance <= NEAR]
    return min(near, key=distances.__getitem__, default=None)


def end_of(
    outline: Any, start: tuple[float, float], terrain: Terrain | None
) -> tuple[float, float]:
    """The point of the edge at the middle of a short end: the lowest, or that nearest `start`."""
    edge = shapely.multilinestrings(shapely.get_exterior_ring(shapely.get_parts(outline)))
    middles = _middles_of_ends(outline)
    if terrain:
        heights = terrain.at(*_nearest(edge, middles).T)
        middles = middles[heights <= heights.min() + _SAME_HEIGHT]
    middle = middles[np.hypot(*(middles - start).T).argmin()]
    # Facing a notch, two sides are equally near. A nudge towards the start chooses between them.
    towards = start - middle
    nudged = middle + _NUDGE * towards / max(np.hypot(*towards), _NUDGE)
    side = shapely.intersection(edge, shapely.Point(_nearest(edge, [nudged])[0]).buffer(4 * _NUDGE))
    x, y = _nearest(side, [middle])[0]
    return float(x), float(y)


def _nearest(edge: Any, points: Any) -> Any:
    return shapely.get_coordinates(shapely.shortest_line(edge, shapely.points(points)))[::2]


def _middles_of_ends(outline: Any) -> Any:
    """Of every rectangle round the outline that is about the least, as a triangle has three."""
    hull = outline.convex_hull
    corners = shapely.get_coordinates(hull.simplify(hull.length * 1e-6)) @ [1, 1j]
    sides = np.diff(corners)
    turns = sides / np.abs(sides)
    turned = corners / turns[:, None]
    low = turned.real.min(axis=1) + 1j * turned.imag.min(axis=1)
    size = np.ptp(turned.real, axis=1) + 1j * np.ptp(turned.imag, axis=1)
    area, centre = size.real * size.imag, low + size / 2
    is_least = area <= area.min() * _SAME_AREA
    ends = [
        ((centre + sign * reach / 2) * turns)[is_least & (np.abs(reach) * _SAME_SIDE >= across)]
        for reach, across in ((size.real, size.imag), (1j * size.imag, size.real))
        for sign in (-1, 1)
    ]
    middles = np.concatenate(ends)
    return np.column_stack([middles.real, middles.imag])
