"""Where a survey lies on the field's map."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._contract.errors import InputError
from irridesk._files.tables.sheet import quoted
from irridesk._land.doubts import Question
from irridesk._land.frame import Frame
from irridesk._land.heights.resampling import raster_touches
from irridesk._land.heights.survey import Points, Raster
from irridesk._land.heights.triangulating import points_touch
from irridesk._land.outlines.plot import Plot
from irridesk._land.systems import WGS84, how_to_name, is_local, may_be_degrees, system_of

_WRITE = 'Write its EPSG code, such as terrain_crs = "EPSG:25830".'
_WIDEST_IN_DEGREES = 0.5
Guess = tuple[Frame, str]
"""A frame, and the note that goes with it."""


@lru_cache(4)
def frame_of(survey: Raster | Points, crs: str, plot: Plot) -> Guess:
    """The first frame in which the survey lies on the field. What the file says comes first."""
    known = list(_known(survey, crs, plot.frame))
    guesses = known or list(_guesses(survey, plot.frame))
    for frame, note in guesses:
        if _touches(survey, frame, plot.outline, swapped=False):
            return frame, note
    if any(_touches(survey, frame, plot.outline, swapped=True) for frame, _ in guesses):
        raise InputError(
            f"{survey.name} has its axes swapped: it lies on the field only with x and y the other "
            "way round. Put longitude or easting first, or correct the headers. If it is right, "
            "the outline's axes are swapped."
        )
    if known or plot.frame.place is None or _is_in_degrees(survey):
        raise InputError(_elsewhere(survey, guesses[-1][0], plot))
    raise Question(
        "terrain_crs",
        f"{survey.name} names no coordinate system that can be used, and does not lie on the "
        f"field in the outline's. {_WRITE}",
    )


def _touches(survey: Raster | Points, frame: Frame, outline: Any, swapped: bool) -> bool:
    if isinstance(survey, Raster):
        return raster_touches(survey, frame, outline, swapped)
    return points_touch(survey, frame, outline, swapped)


def _known(survey: Raster | Points, crs: str, frame: Frame) -> Iterator[Guess]:
    """The frames that the file and the advisor state."""
    own, typed = system_of(survey.system), system_of(crs)
    if crs and not (typed or is_local(crs)):
        raise Question("terrain_crs", f"for {survey.name}, {how_to_name(crs)}")
    if isinstance(survey, Points) and survey.is_in_degrees and may_be_degrees(_corners(survey)):
        own = typed if typed and typed.is_geographic else own or system_of(WGS84)
    if frame.place is None and (own or typed) and not is_local(crs):
        raise InputError(
            f"{survey.name} has a place on earth, but the field has none. Give an outline's file "
            "with its coordinate system, or heights in the field's own metres."
        )
    if own and frame.place:
        unused = f"{survey.name} states its own coordinate system, so {quoted(crs)} is not used."
        is_overruled = crs and not (typed and typed.name == own.name)
        yield Frame(own, frame.place), unused if is_overruled else ""
    if typed:
        yield Frame(typed, frame.place), ""
    elif crs:
        yield from _local(survey, frame)


def _local(survey: Raster | Points, frame: Frame) -> Iterator[Guess]:
    """On the outline's drawing, or on the map itself if the outline is no local drawing."""
    plain = Frame() if frame.place else frame
    if isinstance(survey, Points) and survey.plan_unit:
        yield replace(plain, unit=survey.plan_unit), ""
        return
    yield plain, ""
    if plain.unit != 1:
        yield replace(plain, unit=1), f"The places in {survey.name} are taken to be in metres."


def _guesses(survey: Raster | Points, frame: Frame) -> Iterator[Guess]:
    if frame.place is None:
        if _is_in_degrees(survey):
            raise InputError(
                f"{survey.name} is in degrees, but the field has no place on earth. Give an "
                "outline's file with its coordinate system, or heights in the field's own metres."
            )
        yield from _local(survey, frame)
        return
    lacks = f"{survey.name} names no coordinate system, and is read"
    yield frame, f"{lacks} in the outline's, {quoted(frame.system.name)}."
    if may_be_degrees(_corners(survey)):
        yield Frame(system_of(WGS84), frame.place), f"{lacks} as degrees on WGS84."


def _corners(survey: Raster | Points) -> Any:
    """Two opposite corners of most of it, in its own coordinates."""
    if isinstance(survey, Points):
        return np.quantile(survey.points[:, :2], [0.05, 0.95], axis=0)
    return survey.corner + np.array([[0, 0], survey.shape[::-1]]) @ survey.steps


def _is_in_degrees(survey: Raster | Points) -> bool:
    corners = _corners(survey)
    return may_be_degrees(corners) and bool(np.ptp(corners, axis=0).max() < _WIDEST_IN_DEGREES)


def _elsewhere(survey: Raster | Points, frame: Frame, plot: Plot) -> str:
    middle = _corners(survey).mean(axis=0, keepdims=True)
    field = frame.from_map(shapely.get_coordinates(plot.outline.centroid))
    its, fields = (f"{x:.7g}, {y:.7g}" for x, y in (middle[0], field[0]))
    system = f"In {quoted(frame.system.name)}" if frame.system else "In local coordinates"
    return (
        f"{survey.name} lies elsewhere, and covers none of the field. {system} its middle is at "
        f"{its}, and the field's at {fields}. Check that it is this field's file, and its "
        "coordinate system."
    )
