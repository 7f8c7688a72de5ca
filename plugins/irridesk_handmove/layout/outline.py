"""The field's outline, and how far its points lie from the heads."""

from typing import Any

import numpy as np

from irridesk import InputError
from irridesk.site import farm_of
from irridesk.system import Array, require_rectangle, turn_for_moving
from irridesk_handmove.inputs import HandMoveInputs, by_the_core

MOST_CORNERS = 500
_TO_THE_CORE = 'Set rules to "shared" and the layout to regular rows, with no study.'


def outline_of(inputs: HandMoveInputs) -> Any:
    """The field as a Shapely polygon, turned to its rows if the core lays it out."""
    import shapely

    field = inputs.field
    if not by_the_core(inputs) or inputs.study in ("wind", "tradeoff"):
        require_rectangle(inputs, "The paper's layouts, searches and studies", _TO_THE_CORE)
    if by_the_core(inputs):
        return turn_for_moving(farm_of(inputs).field.land).planted
    if not field.corners:
        return shapely.box(0, 0, field.length, field.width)
    if not 3 <= len(field.corners) <= MOST_CORNERS:
        raise InputError(
            f"The field has {len(field.corners)} corners. Give from 3 to {MOST_CORNERS}, "
            "or none for a rectangle."
        )
    outline = shapely.Polygon([(round(c.x, 6), round(c.y, 6)) for c in field.corners])
    if not outline.is_valid or outline.area < 1:
        raise InputError(
            "The field's edges cross each other, or enclose under 1 m². "
            "List the corners in order round the edge."
        )
    return outline


def inward_corners(outline: Any) -> Array:
    """The corners that point into the field, as x + iy in m."""
    corners = np.array(outline.simplify(0).exterior.coords)[:-1] @ [1, 1j]
    turns = ((np.roll(corners, -1) - corners) * (corners - np.roll(corners, 1)).conj()).imag
    return np.asarray(corners[turns < 0 if outline.exterior.is_ccw else turns > 0])


def distances_to_heads(points: Array, heads: Array) -> Array:
    """From each point to its nearest head, in m."""
    from scipy.spatial import KDTree

    return np.asarray(KDTree(heads).query(points)[0])


def farthest_from_heads(outline: Any, heads: Array) -> float:
    """How far the worst-placed point of the field is from its nearest head, in m."""
    import shapely

    # That point is a corner of the field, or lies where the borders between the territories of
    # the heads meet each other or the edge.
    sites = np.unique(heads.round(4), axis=0)
    borders = shapely.voronoi_polygons(
        shapely.multipoints(sites), extend_to=outline, only_edges=True
    )
    pieces = shapely.intersection(shapely.get_parts(borders), outline)
    return float(distances_to_heads(shapely.get_coordinates([outline, *pieces]), sites).max())
