"""The heights of a DXF drawing: its points, contours, 3D polylines and faces."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._land.dxf import is_curve, open_dxf, points_along
from irridesk._land.heights.survey import Points, are_heights
from irridesk._land.limits import MAX_POINTS, check_count

_ADDED_POINTS = 60_000
_MOST_ACROSS = 400


def read_cad(file: File) -> Points:
    layers: dict[str, list[Any]] = {}
    count = 0
    for layer, points in _shapes(open_dxf(file)):
        count += len(points)
        check_count(count, MAX_POINTS, "points", file.name)
        if len(points) and (np.abs(points) < 1e12).all():
            layers.setdefault(layer, []).append(points)
    shapes = [shape for layer, found in layers.items() for shape in _with_heights(layer, found)]
    if not shapes:
        raise InputError(
            f"{file.name} has no heights: all that it draws is at a level of 0. Give its points or "
            "contours their elevations, since labels are not read."
        )
    points = np.vstack(_filled_in(shapes))
    # A drawing may be in millimetres, so only the marks of a gap can be told from heights here.
    is_height = are_heights(points[:, 2], 0.001) & (points[:, 2] != -9999)
    return Points(name=file.name, points=points[is_height], is_cad=True)


def _shapes(document: Any) -> Iterator[tuple[str, Any]]:
    for entity in document.modelspace():
        if entity.dxftype() == "POINT":
            yield entity.dxf.layer, np.array([entity.dxf.location.xyz])
        elif entity.dxftype() == "3DFACE":
            for corner in entity.wcs_vertices():
                yield entity.dxf.layer, np.array([corner.xyz])
        elif is_curve(entity):
            yield entity.dxf.layer, points_along(entity)


def _with_heights(layer: str, shapes: list[Any]) -> list[Any]:
    """Plain linework lies at 0. That is a height only where others of its layer are near it."""
    raised = [shape for shape in shapes if shape[:, 2].any()]
    if not raised or layer == "0":
        return raised
    levels = np.unique(np.vstack(raised)[:, 2])
    reaches_zero = np.abs(levels).min() <= 1.01 * np.diff(levels).max(initial=0)
    return shapes if reaches_zero else raised


def _filled_in(shapes: list[Any]) -> list[Any]:
    """With points along each long side, so that no triangle reaches across a contour."""
    sides = [np.hypot(*np.diff(shape[:, :2], axis=0).T) for shape in shapes]
    length = sum(side.sum() for side in sides)
    if not length:
        return shapes
    longest = max(side.sum() for side in sides)
    step = max(length / _ADDED_POINTS, longest / _MOST_ACROSS)
    filled = []
    for shape, side in zip(shapes, sides, strict=True):
        counts = np.concatenate([[0], np.cumsum(np.ceil(side / step).clip(1))])
        places = np.arange(counts[-1] + 1)
        filled.append(np.column_stack([np.interp(places, counts, axis) for axis in shape.T]))
    return filled
