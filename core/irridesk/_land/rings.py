"""From rings of corners to a sound polygon, and back."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from irridesk._contract.errors import InputError
from irridesk._land.given import Corners
from irridesk._land.land import Land
from irridesk._land.limits import check_count

_MOST_CORNERS = 400
_MOST_CROSSINGS = 100_000
_MOST_OVERLAPS = 30_000
_SAME_AREA = 0.995


def signed_area(ring: Any) -> float:
    """
    >>> signed_area(np.array([[0, 0], [4, 0], [0, 3]]))
    6.0
    """
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def areas_of(geometry: Any) -> Any:
    """The polygons of a geometry, as one polygon or a multipolygon."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    kept = [part for part in parts if part.geom_type == "Polygon" and part.area > 0]
    return kept[0] if len(kept) == 1 else shapely.MultiPolygon(kept)


def filled(ring: Any, name: str) -> Any:
    """All that a ring encloses, though it may cross itself."""
    if len(ring) < 3:
        return shapely.MultiPolygon()
    polygon = shapely.Polygon(np.vstack([ring, ring[:1]]) if len(ring) == 3 else ring)
    if polygon.is_valid:
        return polygon
    _refuse_scribble(ring, name)
    return areas_of(shapely.make_valid(polygon, method="structure", keep_collapsed=False))


def _refuse_scribble(ring: Any, name: str) -> None:
    """Repair takes time by the number of crossings, which can be the square of the corners'."""
    ends = np.stack([ring[:-1], ring[1:]], axis=1)
    sides = np.asarray(shapely.linestrings(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]))
    tree, near = shapely.STRtree(sides), 0
    for start in range(0, len(sides), 50):
        near += tree.query(sides[start : start + 50]).shape[1]
        if near > 5 * len(sides) + _MOST_CROSSINGS:
            raise InputError(
                f"the edge of {name} crosses itself too often to be repaired. "
                "Put its corners in order round the field."
            )


def enclosers(shapes: Sequence[Any], name: str) -> dict[int, list[int]]:
    """By each shape's index, those of the shapes round it. The largest come first in both.

    A shape that repeats another, as a hatch repeats its boundary, is left out.
    """
    tree, areas = shapely.STRtree(shapes), shapely.area(shapes)
    found: dict[int, list[int]] = {}
    overlaps = 0
    for index in np.argsort(-areas, kind="stable").tolist():
        shape, area = shapes[index], areas[index]
        larger = [other for other in tree.query(shape).tolist() if other in found]
        overlaps += len(larger)
        check_count(overlaps, _MOST_OVERLAPS, "overlapping shapes", name)
        shared = {other: _shared_area(shapes[other], shape) for other in larger}
        if area and all(shared[other] < _SAME_AREA * areas[other] for other in larger):
            around = (other for other in larger if shared[other] > area / 2)
            found[index] = sorted(around, key=lambda other: -areas[other])
    return found


def _shared_area(larger: Any, shape: Any) -> float:
    shapely.prepare(larger)
    return float(shape.area if larger.covers(shape) else larger.intersection(shape).area)


def nested(rings: Sequence[Any], name: str) -> tuple[Any, float]:
    """The area in which a ring inside another is a hole, and its size before any repair."""
    shapes = [filled(ring, name) for ring in rings]
    depths = {index: len(around) for index, around in enclosers(shapes, name).items()}
    whole: Any = shapely.MultiPolygon()
    for depth in sorted(set(depths.values())):
        level = united([shapes[index] for index in depths if depths[index] == depth])
        whole = whole.difference(level) if depth % 2 else united([whole, level])
    drawn = sum((-1) ** depth * abs(signed_area(rings[index])) for index, depth in depths.items())
    return areas_of(whole), drawn


def united(shapes: Sequence[Any]) -> Any:
    """A lone shape keeps its corners in their order."""
    shapes = [shape for shape in shapes if not shape.is_empty]
    return shapes[0] if len(shapes) == 1 else areas_of(shapely.union_all(shapes))


def rings_of(corners: Corners) -> list[Any]:
    rings: dict[int, list[tuple[float, float]]] = {}
    for x, y, ring in corners:
        rings.setdefault(ring, []).append((x, y))
    for number, ring_corners in rings.items():
        if len(set(ring_corners)) < 3:
            raise InputError(f"ring {number} needs at least three different corners.")
    return [np.array(ring, dtype=float) for ring in rings.values()]


def corners_of(land: Land) -> list[tuple[float, float, int]]:
    """The x, y and ring of corners that give the land's outline on its map when they are typed.

    They follow it within 0.25 m, or as closely as 400 corners can.
    """
    outline = land.turned(0).outline
    for tolerance in 0.25 * np.sqrt(2) ** np.arange(12):
        rings = shapely.get_rings(shapely.get_parts(outline.simplify(tolerance)))
        if shapely.get_num_coordinates(rings).sum() - len(rings) <= _MOST_CORNERS:
            break
    rounded = (np.round(shapely.get_coordinates(ring)[:-1], 2) + 0.0 for ring in rings)
    kept = [ring for ring in rounded if signed_area(ring)]
    return [(x, y, number) for number, ring in enumerate(kept, 1) for x, y in ring.tolist()]
