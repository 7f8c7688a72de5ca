"""A field's terrain, with what the advisor should know of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._land.doubts import blaming
from irridesk._land.heights.height_unit import unit_of
from irridesk._land.heights.lattice import Box, box_round, extended, samples_in
from irridesk._land.heights.opening import open_survey
from irridesk._land.heights.placing import frame_of
from irridesk._land.heights.resampling import resampled
from irridesk._land.heights.survey import Raster
from irridesk._land.heights.triangulating import triangulated
from irridesk._land.outlines.plot import Plot
from irridesk._land.terrain import Terrain
from irridesk.wording import amount

# All are assumed, and in m where they have a unit.
_WELL_COVERED = 0.9
_FEWEST_ACROSS = 10
_WIDEST_SPACING = 60
_LARGEST_STEP = 2
"""In height between neighbouring data: a fifth of a usual emitter's head."""
_CLIFF = 1.5
_HIGHEST_FARM = 5_000
_FAR_FROM_DATA = 50


@dataclass(frozen=True, eq=False)
class Ground:
    terrain: Terrain | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    known: Any = None
    """Whether each of the terrain's heights comes from the data."""

    def on_source(self, source: tuple[float, float], outline: Any) -> tuple[str, ...]:
        """A warning if the source is off the field, and far from any data too."""
        if self.terrain is None or outline.distance(shapely.Point(source)) < _FAR_FROM_DATA:
            return ()
        row, column = np.nonzero(self.known)
        east, north = source[0] - self.terrain.left, source[1] - self.terrain.bottom
        gap = np.hypot(column * self.terrain.step - east, row * self.terrain.step - north).min()
        if gap < _FAR_FROM_DATA:
            return ()
        return (
            f"The source is {amount(gap, 'm')} beyond the terrain's data, so its ground is taken "
            "to be level with the nearest.",
        )


def ground_of(
    file: File, crs: str, unit: str | None, plot: Plot, source: tuple[float, float] | None
) -> Ground:
    with blaming("terrain"):
        return _ground(file, crs.strip(), unit, plot, box_round(plot.outline, source))


@lru_cache(4)
def _ground(file: File, crs: str, typed_unit: str | None, plot: Plot, box: Box) -> Ground:
    survey = open_survey(file)
    frame, on_frame = frame_of(survey, crs, plot)
    unit, on_unit = unit_of(survey, frame, typed_unit)
    if isinstance(survey, Raster):
        sampled = resampled(survey, frame, plot.outline, box)
        sampled = replace(sampled, heights=sampled.heights * unit)
    else:
        sampled = triangulated(survey, frame, plot.outline, box, unit)
    lattice, heights = sampled.lattice, sampled.heights.reshape(sampled.lattice.shape)
    if not sampled.covered or np.isnan(heights).all():
        raise InputError(
            f"{file.name} has no height anywhere on the field: all of it there is nodata. "
            "Export a terrain that covers the field."
        )
    terrain = Terrain(
        lattice.left,
        lattice.bottom,
        lattice.step,
        extended(heights),
        sampled.covered,
        sampled.spacing,
    )
    cover = (
        f"{file.name} covers {_share(terrain.covered)} of the field, with heights about "
        f"{amount(float(f'{terrain.spacing:.2g}'), 'm')} apart."
    )
    notes = (*survey.notes, on_frame, *sampled.notes, cover)
    warnings = (on_unit, *_doubts(terrain, plot.outline, file.name))
    return Ground(
        terrain, tuple(filter(None, notes)), tuple(filter(None, warnings)), np.isfinite(heights)
    )


def _share(covered: float) -> str:
    return f"{covered:.0%}" if covered >= 0.01 else "under 1%"


def _doubts(terrain: Terrain, outline: Any, name: str) -> Iterator[str]:
    x, y = samples_in(outline).T
    heights, step = terrain.at(x, y), terrain.step
    slopes = np.hypot(terrain.at(x + step, y) - heights, terrain.at(x, y + step) - heights) / step
    if terrain.covered < _WELL_COVERED:
        yield (
            f"{name} covers only {_share(terrain.covered)} of the field. The rest is given the "
            "nearest height, so pressures there may be wrong."
        )
    widest = min(math.sqrt(outline.area) / _FEWEST_ACROSS, _WIDEST_SPACING)
    if terrain.spacing > widest or terrain.spacing * slopes.mean() > _LARGEST_STEP:
        yield (
            f"{name} is too coarse for this field: rises and hollows between its heights are "
            "missed. Survey the field before building."
        )
    if not np.ptp(heights):
        yield f"{name} gives the whole field one height. Check that it holds real heights."
    if slopes.max() > _CLIFF:
        at = slopes.argmax()
        yield (
            f"{name} makes a cliff {amount(x[at], 'm')} east and {amount(y[at], 'm')} north on the "
            "map. Look there for a wrong height, a tree or a building."
        )
    if heights.max() > _HIGHEST_FARM:
        yield f"{name} puts the field at {amount(heights.max(), 'm')}. Check its heights' unit."
