"""The closed shapes of a DXF drawing. One inside another is a hole."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from irridesk._contract.file import File
from irridesk._land.dxf import flattened, is_curve, open_dxf, points_along, stated_unit
from irridesk._land.limits import MAX_PARCELS, check_count
from irridesk._land.outlines.drawing import Drawing
from irridesk._land.rings import enclosers, filled

_CONTOUR = re.compile(r"(?i)contour|curva|courbe|h(ö|oe)henlin|isoh|topo")
_GAP = 1e-3
"""The share of its size by which a polyline's ends may miss each other and still close it."""

Curve = tuple[str, Any]
"""Its layer, and rows of x, y and z."""


def read_cad(file: File, drawing: Drawing) -> None:
    document = open_dxf(file)
    drawing.is_cad, drawing.unit = True, stated_unit(document)
    drawing.hint = "In CAD, explode any block that holds it, and join its sides into a polyline."
    entities = list(document.modelspace())
    curves = []
    for layer, points in _curves(entities):
        drawing.counted(points)
        curves += [(layer, points)] if len(points) else []
    contours = _contour_layers(curves)
    kept = [(layer, points[:, :2]) for layer, points in curves if layer not in contours]
    for layer, points in kept:
        if not _is_closed(points):
            drawing.add(layer, {"type": "LineString", "coordinates": points.tolist()[:2]}, "")
    _add_parcels([curve for curve in kept if _is_closed(curve[1])], drawing)
    _add_marks(entities, drawing)
    spots = {entity.dxf.location.z for entity in entities if entity.dxftype() == "POINT"}
    drawing.has_heights = bool(contours) or len(spots) > 2


def _curves(entities: list[Any]) -> Iterator[Curve]:
    from ezdxf.path import from_hatch

    for entity in entities:
        if is_curve(entity):
            yield entity.dxf.layer, points_along(entity)
        elif entity.dxftype() in ("HATCH", "MPOLYGON"):
            for path in from_hatch(entity):
                for loop in map(flattened, path.sub_paths()):
                    yield entity.dxf.layer, np.vstack([loop, loop[:1]])


def _is_closed(points: Any) -> bool:
    gap = np.hypot(*(points[0] - points[-1]))
    return len(points) > 3 and bool(gap <= _GAP * np.ptp(points, axis=0).max())


def _contour_layers(curves: list[Curve]) -> set[str]:
    """A contour round a knoll is closed too, and must not become a hole."""
    levels: dict[str, set[float]] = {}
    for layer, points in curves:
        if points[0, 2] and (points[:, 2] == points[0, 2]).all():
            levels.setdefault(layer, set()).add(points[0, 2])
    return {layer for layer, found in levels.items() if len(found) > 1 or _CONTOUR.search(layer)}


def _add_parcels(closed: list[Curve], drawing: Drawing) -> None:
    check_count(len(closed), MAX_PARCELS, "closed shapes", drawing.name)
    if not closed:
        return
    found = enclosers([filled(ring, drawing.name) for _, ring in closed], drawing.name)
    families: dict[int, list[Any]] = {}
    for index, around in found.items():
        outermost = found[around[0]][:1] or around if around else [index]
        families.setdefault(outermost[0], []).append(closed[index][1])
    if len(found) > len(families):
        drawing.notes.append(f"In {drawing.name}, a closed shape inside another is read as a hole.")
    for index, rings in sorted(families.items()):
        layer = closed[index][0]
        drawing.add_parcel("" if layer == "0" else layer, [rings], "")


def _add_marks(entities: list[Any], drawing: Drawing) -> None:
    """A point is named by its layer, and a block by its own name too."""
    for entity in entities:
        kind = entity.dxftype()
        if kind == "POINT":
            name, at = entity.dxf.layer, entity.dxf.location
        elif kind == "INSERT":
            name, at = f"{entity.dxf.layer} {entity.dxf.name}", entity.dxf.insert
        else:
            continue
        drawing.add(name, {"type": "Point", "coordinates": at.xyz}, "")
