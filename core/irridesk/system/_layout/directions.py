"""The directions in which rows are worth trying. All follow from the field, and none from north."""

from functools import lru_cache

import numpy as np

from irridesk._land.land import Land
from irridesk.system._tree import Array

_EDGES = 3
_ALIKE = 3
"""In degrees: of two directions that differ by less, the first stands for both."""
_STEP = 30
"""In degrees, between the further directions that are tried on uneven ground."""
_LEVEL = 0.003


def _bearing(way: complex) -> float:
    return round(float(np.degrees(np.arctan2(way.real, way.imag))), 2) % 180


def _edges(land: Land) -> Array:
    """Across the field's longest edge, along its longest ones, and as the rectangle round it."""
    import shapely

    outline = land.planted
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(outline))[:3] @ [1, 1j])
    rings = shapely.get_exterior_ring(shapely.get_parts(outline.simplify(outline.area**0.5 / 100)))
    edges = np.concatenate([np.diff(shapely.get_coordinates(ring) @ [1, 1j]) for ring in rings])
    longest = edges[np.argsort(-np.abs(edges), kind="stable")[:_EDGES]]
    return np.concatenate([1j * longest[:1], longest, sides[np.argsort(np.abs(sides))]])


def _contour(land: Land) -> list[complex]:
    """Along the plane that fits the ground best, unless that is level."""
    import shapely

    x, y = shapely.get_coordinates(land.planted.segmentize(land.planted.length / 200)).T
    plane = np.linalg.lstsq(np.column_stack([x, y, 1 + 0 * x]), land.height(x, y))[0]
    return [1j * complex(*plane[:2])] if np.hypot(*plane[:2]) > _LEVEL else []


@lru_cache(8)
def row_directions(land: Land) -> tuple[float, ...]:
    """In degrees from north: that of the rows which are there, or else the likely ones."""
    if land.row_direction is not None:
        return (land.row_direction % 180,)
    ways = [1j, 1] if land.is_rectangle else [*_edges(land)]
    ways += _contour(land)
    if land.terrain:
        ways += [ways[0] * np.exp(1j * np.radians(turn)) for turn in range(_STEP, 180, _STEP)]
    kept: list[float] = []
    for bearing in map(_bearing, ways):
        if all(abs((bearing - other + 90) % 180 - 90) >= _ALIKE for other in kept):
            kept.append(bearing)
    return tuple(kept)


@lru_cache(32)
def turn_to_rows(land: Land, direction: float) -> Land:
    """The land with rows along y, and of the two such turns the one with the source nearer 0."""
    turned = land.turned(direction % 180)
    left, bottom, right, top = turned.planted.bounds
    east, north = np.subtract(turned.source, ((left + right) / 2, (bottom + top) / 2))
    beyond = north if abs(north) > 0.1 * (top - bottom) else east
    return land.turned(direction % 180 + 180) if beyond > 0 else turned
