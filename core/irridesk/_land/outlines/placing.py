"""Which coordinate system an outline is in, or which unit if it is in none."""

from typing import Any, NamedTuple

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._files.tables.sheet import quoted
from irridesk._land.doubts import Question
from irridesk._land.limits import MAX_EXTENT
from irridesk._land.outlines.drawing import Drawing
from irridesk._land.systems import WGS84, holds, how_to_name, is_local, may_be_degrees, system_of
from irridesk._land.units import DRAWING_UNITS, METRES

_LOCAL_REACH = 100_000
"""Assumed, in m: national grids put their origins farther than this from nearly every field."""
_LEAST_WIDTH = 10
"""Assumed, in m: a unit that makes the drawing smaller than this is wrong."""
_WIDEST_IN_DEGREES = 3
_WRITE = 'Write its EPSG code, such as crs = "EPSG:25830", or crs = "local" if it is in none.'


class Placing(NamedTuple):
    system: Any
    """None for a drawing that has no place on earth."""
    unit: float = 1.0
    note: str = ""


def placing_of(drawing: Drawing, stated: str, crs: str, unit: str | None) -> Placing:
    """Of the parcels whose system is `stated`. What the file says comes first, if it can be so."""
    points = np.vstack([parcel.points for parcel in drawing.parcels if parcel.system == stated])
    own, name = system_of(stated), drawing.name
    if own and holds(own, points):
        is_overruled = crs and (system_of(crs) is None or system_of(crs).name != own.name)
        note = f"{name} states its own coordinate system, so {quoted(crs)} is not used."
        return Placing(own, note=note if is_overruled else "")
    if crs and not is_local(crs):
        if not (typed := system_of(crs)):
            raise Question("crs", f"for {name}, {how_to_name(crs)}")
        return Placing(_checked(typed, points, name))
    if not crs and stated:
        if own:
            _checked(own, points, name)
        raise Question("crs", f"{name} states a coordinate system that cannot be used. {_WRITE}")
    if not (crs or drawing.is_cad) and _looks_like_degrees(points):
        note = f"{name} names no coordinate system, and is read as degrees on WGS84."
        return Placing(_checked(system_of(WGS84), points, name), note=note)
    return _local(drawing, points, bool(crs), unit)


def _looks_like_degrees(points: Any) -> bool:
    spread = np.abs((points - points[0] + 180) % 360 - 180).max()
    return may_be_degrees(points) and bool(spread < _WIDEST_IN_DEGREES)


def _checked(system: Any, points: Any, name: str) -> Any:
    if holds(system, points):
        return system
    first = f"{points[0, 0]:.10g}, {points[0, 1]:.10g}"
    if holds(system, points[:, ::-1]):
        order = "longitude before latitude" if system.is_geographic else "easting before northing"
        raise InputError(
            f"{name} seems to have its axes swapped: its first corner is at {first}. "
            f"Export it with {order}."
        )
    raise Question(
        "crs",
        f"{name} has a corner at {first}, which is outside the area of {quoted(system.name)}. "
        f"{_WRITE}",
    )


def _local(drawing: Drawing, points: Any, is_said: bool, unit: str | None) -> Placing:
    if unit:
        return Placing(None, METRES[unit])
    name, believed = drawing.name, _believed_unit(drawing.unit, points)
    is_near = np.abs(points).max() * METRES[believed or "m"] < _LOCAL_REACH
    if not is_said and (_looks_like_degrees(points) or not (drawing.is_cad and is_near)):
        raise Question("crs", f"{name} does not say which coordinate system it is in. {_WRITE}")
    if believed:
        note = (
            f"{name} is taken to be in {DRAWING_UNITS[believed].lower()}, as its header says, "
            "with no place on earth."
        )
        return Placing(None, METRES[believed], note)
    raise Question(
        "outline_unit",
        f"{name} is {np.ptp(points, axis=0).max():,.6g} units across, and states no unit that can "
        'be trusted. Write outline_unit = "m", "cm", "mm", "ft" or "in".',
        DRAWING_UNITS,
    )


def _believed_unit(stated: str | None, points: Any) -> str | None:
    """Templates state inches or millimetres, so a small unit counts only where metres cannot."""
    across = np.ptp(points, axis=0).max()
    if stated is None or not _LEAST_WIDTH <= across * METRES[stated] <= MAX_EXTENT:
        return None
    return stated if stated in ("m", "ft") or across > MAX_EXTENT else None
