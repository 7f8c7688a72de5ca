"""Scattered points' heights at the nodes of a lattice."""

from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._contract.errors import InputError
from irridesk._land.frame import Frame
from irridesk._land.heights.lattice import Box, Lattice, Sampled, grown, samples_in
from irridesk._land.heights.mesh import interpolated
from irridesk._land.heights.survey import Points
from irridesk._land.heights.thinning import thinned
from irridesk._land.limits import MAX_EXTENT

_TRIED = 20_000
_MOST_CORNERS = 120_000
_ENOUGH = 500
_MIDDLE_DISTANCE = 0.4
"""The median distance to the nearest point of a square grid, as a share of its spacing."""
_WIDEST_GAP, _LEAST_GAP = 3, 20
"""Assumed: ground is not covered if it is both so many spacings and so many m from any point."""


def points_touch(survey: Points, frame: Frame, outline: Any, swapped: bool) -> bool:
    tried = survey.points[:: 1 + len(survey.points) // _TRIED, :2]
    points = frame.to_map(tried[:, ::-1] if swapped else tried)
    near = points[_within(points, grown(outline.bounds, _span(outline) + 500))]
    return len(near) > 0 and bool(_hull(near).intersects(outline))


def triangulated(survey: Points, frame: Frame, outline: Any, box: Box, unit: float) -> Sampled:
    """Its heights are in m."""
    from scipy.spatial import QhullError

    points = _near(_on_map(survey, frame), outline, box) * [1, 1, unit]
    hull = _hull(points[:, :2]).buffer(0.01)
    if hull.area < 0.25 * hull.length:
        raise _in_a_line(survey.name)
    covered, spacing = _coverage(points, hull, outline)
    done = ""
    if not survey.is_cad or len(points) > _MOST_CORNERS:
        points, done = thinned(points, hull.area)
    lattice = Lattice.over(box, max(spacing, 10 * bool(done)))
    try:
        heights = interpolated(points, lattice.nodes)
    except QhullError:
        raise _in_a_line(survey.name) from None
    notes = (f"The points of {survey.name} were reduced to {done}.",) if done else ()
    return Sampled(lattice, heights, covered, spacing, notes)


def _in_a_line(name: str) -> InputError:
    return InputError(
        f"the points of {name} lie along one line. Give heights across the field too."
    )


@lru_cache(1)
def _on_map(survey: Points, frame: Frame) -> Any:
    return np.column_stack([frame.to_map(survey.points[:, :2]), survey.points[:, 2]])


def _near(points: Any, outline: Any, box: Box) -> Any:
    """Those in and round the box, or from farther off if they are sparse."""
    inside = points[_within(points, grown(box, _span(outline) / 10))]
    if len(inside) >= _ENOUGH:
        return inside
    return points[_within(points, grown(box, min(_span(outline) + 500, MAX_EXTENT)))]


def _within(points: Any, box: Box) -> Any:
    return ((points[:, :2] >= box[:2]) & (points[:, :2] <= box[2:])).all(axis=1)


def _span(outline: Any) -> float:
    left, bottom, right, top = outline.bounds
    return float(max(right - left, top - bottom))


def _hull(points: Any) -> Any:
    return shapely.LineString(np.vstack([points, points[:1]])).convex_hull


def _coverage(points: Any, hull: Any, outline: Any) -> tuple[float, float]:
    """The share of the field that the points cover, and their spacing there."""
    from scipy.spatial import KDTree

    samples = samples_in(outline)
    inside = samples[shapely.contains_xy(hull, *samples.T)]
    if not len(inside):
        return 0.0, 0.0
    tree = KDTree(points[:, :2], balanced_tree=False)
    distances = np.asarray(tree.query(inside)[0])
    spacing = float(np.median(distances)) / _MIDDLE_DISTANCE
    is_near = distances <= max(_WIDEST_GAP * spacing, _LEAST_GAP)
    return float(is_near.sum() / len(samples)), spacing
