"""A field's outline on its map, from a file, from typed corners or from both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.tables.sheet import quoted
from irridesk._land import limits
from irridesk._land.doubts import blaming
from irridesk._land.frame import Frame, frame_round
from irridesk._land.given import Corners
from irridesk._land.outlines.drawing import Drawing
from irridesk._land.outlines.opening import open_drawing
from irridesk._land.outlines.parcels import chosen_number, labels_of
from irridesk._land.outlines.placing import Placing, placing_of
from irridesk._land.rings import nested, rings_of, united
from irridesk._land.source import is_source_name
from irridesk._land.systems import system_of
from irridesk.wording import amount, count

_PAST_THE_FIRST_CORNER = 0.01
"""A share of the edge. The corner itself is equally far from two sides of a square."""
_MOST_WELLS = 1_000


@dataclass(frozen=True, eq=False)
class Plot:
    outline: Any
    start: tuple[float, float]
    """A point of the edge just past its first corner, which settles ties."""
    frame: Frame = field(default_factory=Frame)
    wells: tuple[tuple[str, float, float], ...] = ()
    """The name, x and y of each point in the file that is named as a source of water."""
    parcels: Mapping[str, str] = field(default_factory=dict)
    has_heights: bool = False
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@lru_cache(8)
def plot_of(file: File | None, parcel: str, crs: str, unit: str | None, corners: Corners) -> Plot:
    if not corners:
        assert file
        with blaming("outline"):
            return _from_file(file, parcel.strip(), crs.strip(), unit)
    with blaming("corners"):
        typed = _drawn([rings_of(corners)], "the typed outline")
    if file is None:
        return typed
    read = plot_of(file, parcel, crs, unit, ())
    notes = (*read.notes, f"The typed corners replace those of {file.name}.", *typed.notes)
    return replace(
        read, outline=typed.outline, start=typed.start, notes=notes, warnings=typed.warnings
    )


@lru_cache(4)
def _placed(file: File, crs: str, unit: str | None) -> tuple[dict[str, Placing], dict[str, str]]:
    drawing = open_drawing(file)
    systems = dict.fromkeys(parcel.system for parcel in drawing.parcels)
    placings = {stated: placing_of(drawing, stated, crs, unit) for stated in systems}
    return placings, labels_of(drawing, placings)


def _from_file(file: File, typed: str, crs: str, unit: str | None) -> Plot:
    drawing, (placings, labels) = open_drawing(file), _placed(file, crs, unit)
    number = chosen_number(drawing, labels, typed)
    parcel = drawing.parcels[int(number) - 1]
    placing, name = placings[parcel.system], file.name
    notes = [*dict.fromkeys(drawing.notes), placing.note]
    if len(labels) > 1:
        name = f"parcel {number} of {file.name}"
        called = f", {quoted(parcel.name)}" if parcel.name else ""
        notes.append(f"The field is parcel {number} of the {len(labels):,} in {file.name}{called}.")
    with np.errstate(invalid="ignore"):
        frame = frame_round(parcel.points, placing.system, placing.unit)
    if frame.place and not np.isfinite([frame.place.east, frame.place.latitude]).all():
        raise _too_large(name)
    plot = _drawn([[frame.to_map(ring) for ring in part] for part in parcel.parts], name)
    return replace(
        plot,
        frame=frame,
        wells=tuple(_wells(drawing, parcel.system, frame)),
        parcels=labels,
        has_heights=drawing.has_heights,
        notes=(*filter(None, notes), *plot.notes),
    )


def _wells(drawing: Drawing, stated: str, frame: Frame) -> Iterator[tuple[str, float, float]]:
    for mark in [mark for mark in drawing.marks if is_source_name(mark.name)][:_MOST_WELLS]:
        own = frame
        if mark.system != stated:
            own = replace(frame, system=system_of(mark.system))
            if not (own.system and own.place):
                continue
        x, y = own.to_map(mark.points)[0]
        if np.isfinite([x, y]).all():
            yield mark.name, float(x), float(y)


def _drawn(parts: Sequence[Sequence[Any]], name: str) -> Plot:
    rings = [ring for part in parts for ring in part]
    _check_size(rings, name)
    shapes, areas = zip(*(nested(part, name) for part in parts), strict=True)
    outline = united(shapes)
    if outline.area < limits.LEAST_AREA:
        raise InputError(f"{name} encloses no area. Check its corners, and the unit they are in.")
    _check_together(outline, name)
    edge = shapely.LineString(np.vstack([rings[0], rings[0][:1]]))
    start = edge.interpolate(_PAST_THE_FIRST_CORNER, normalized=True)
    notes = _on_repair(sum(areas), outline.area)
    return Plot(outline, (start.x, start.y), notes=notes, warnings=_on_holes(outline))


def _check_size(rings: Sequence[Any], name: str) -> None:
    limits.check_count(len(rings), limits.MAX_RINGS, "parts and holes", name)
    points = np.vstack(rings)
    limits.check_count(len(points), limits.MAX_VERTICES, "vertices in one field", name)
    if not np.isfinite(points).all() or np.ptp(points, axis=0).max() > limits.MAX_EXTENT:
        raise _too_large(name)


def _too_large(name: str) -> InputError:
    return InputError(
        f"{name} stretches over more than the limit of {limits.MAX_EXTENT / 1000:g} km. Check its "
        "coordinate system and unit, and give fields that lie apart as parcels of their own."
    )


def _check_together(outline: Any, name: str) -> None:
    reach = shapely.buffer(shapely.convex_hull(shapely.get_parts(outline)), limits.MAX_GAP / 2)
    if shapely.get_num_geometries(shapely.union_all(reach)) > 1:
        raise InputError(
            f"{name} has parts that lie more than {limits.MAX_GAP / 1000:g} km apart, too far for "
            "one system. Make each a parcel of its own."
        )


def _on_repair(drawn: float, repaired: float) -> tuple[str, ...]:
    change = abs(repaired - drawn)
    if change < 0.01 + 1e-7 * repaired:
        return ()
    more = "added" if repaired > drawn else "took away"
    return (
        f"The outline crossed or overlapped itself. Repairing it {more} {amount(change, 'm^2')}, "
        f"and left {amount(repaired / 10_000, 'ha')}.",
    )


def _on_holes(outline: Any) -> tuple[str, ...]:
    holes = [ring for part in shapely.get_parts(outline) for ring in part.interiors]
    if sum(shapely.Polygon(ring).area for ring in holes) <= outline.area:
        return ()
    return (
        f"More than half of the outline is left out, as {count(len(holes), 'hole')}. "
        "If its outer edge is a frame or the farm's boundary, remove that.",
    )
