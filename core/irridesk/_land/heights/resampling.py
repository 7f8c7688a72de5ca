"""A raster's heights at the nodes of a lattice."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from irridesk._land.frame import Frame
from irridesk._land.heights.lattice import Box, Lattice, Sampled, grown, samples_in
from irridesk._land.heights.survey import Raster, Window, are_heights
from irridesk._land.limits import MAX_CELLS, check_count

_REACH = 1_000
"""In m. So much round the field is read at once if it is cheap, for wherever the source goes."""
_CHEAP_CELLS = 4_000_000


def cells_at(raster: Raster, frame: Frame, points: Any, swapped: bool = False) -> Any:
    """The column and row of points of the map, counted from the raster's outer corner."""
    with np.errstate(all="ignore"):
        own = frame.from_map(points)[:, :: -1 if swapped else 1] - raster.corner
        if frame.system and frame.system.is_geographic:
            middle = np.array(raster.shape[::-1]) @ raster.steps[:, 0] / 2
            own[:, 0] = (own[:, 0] - middle + 180) % 360 - 180 + middle
        cells = own @ np.linalg.inv(raster.steps)
    return np.nan_to_num(cells, nan=-1e9).clip(-1e9, 1e10)


def raster_touches(raster: Raster, frame: Frame, outline: Any, swapped: bool) -> bool:
    cells = cells_at(raster, frame, shapely.get_coordinates(outline.convex_hull), swapped)
    rows, columns = raster.shape
    return bool(shapely.MultiPoint(cells).convex_hull.intersects(shapely.box(0, 0, columns, rows)))


def resampled(raster: Raster, frame: Frame, outline: Any, box: Box) -> Sampled:
    spacing = _spacing(raster, frame, outline)
    lattice = Lattice.over(box, spacing)
    window = _window_to_read(raster, frame, outline, grown(box, lattice.step))
    # Cells much finer than the lattice are averaged, or a furrow or a bush would stand for them.
    size = max(1, min(int(lattice.step / spacing), window[1] - window[0], window[3] - window[2]))
    heights = _averaged(_read(raster, window), size)

    def at(points: Any) -> Any:
        cells = cells_at(raster, frame, points) - (window[2], window[0])
        return _bilinear(heights, cells / size)

    covered = float(np.isfinite(at(samples_in(outline))).mean())
    return Sampled(lattice, at(lattice.nodes), covered, spacing)


def _spacing(raster: Raster, frame: Frame, outline: Any) -> float:
    """The longer side of a cell, in m."""
    around = shapely.get_coordinates(outline.centroid) + np.array([[0, 0], [1, 0], [0, 1]])
    cells = cells_at(raster, frame, around)
    return float(1 / max(np.hypot(*(cells[1:] - cells[0])).min(), 1e-6))


def _window(raster: Raster, frame: Frame, box: Box) -> Window:
    corners = shapely.get_coordinates(shapely.box(*box).segmentize((box[2] - box[0]) / 4))
    cells = cells_at(raster, frame, corners)
    first = (np.floor(cells.min(axis=0)) - 2).clip(0, np.array(raster.shape[::-1]) - 1)
    last = (np.ceil(cells.max(axis=0)) + 2).clip(first + 1, raster.shape[::-1])
    return int(first[1]), int(last[1]), int(first[0]), int(last[0])


def _cells_in(window: Window) -> int:
    return (window[1] - window[0]) * (window[3] - window[2])


def _window_to_read(raster: Raster, frame: Frame, outline: Any, box: Box) -> Window:
    wide = grown(outline.bounds, _REACH)
    window = _window(raster, frame, wide)
    if _cells_in(window) <= _CHEAP_CELLS and shapely.box(*wide).covers(shapely.box(*box)):
        return window
    window = _window(raster, frame, box)
    check_count(_cells_in(window), MAX_CELLS, "cells over the field", raster.name)
    return window


@lru_cache(1)
def _read(raster: Raster, window: Window) -> Any:
    heights = raster.read(window)
    return np.where(are_heights(heights, raster.unit), heights, np.nan)


def _averaged(heights: Any, size: int) -> Any:
    if size == 1:
        return heights
    rows, columns = (math.ceil(length / size) for length in heights.shape)
    lacking = (0, rows * size - heights.shape[0]), (0, columns * size - heights.shape[1])
    blocks = np.pad(heights, lacking, constant_values=np.nan).reshape(rows, size, columns, size)
    is_known = np.isfinite(blocks)
    with np.errstate(invalid="ignore"):
        return blocks.sum(axis=(1, 3), where=is_known, dtype=float) / is_known.sum(axis=(1, 3))


def _bilinear(heights: Any, cells: Any) -> Any:
    """Between the middles of the cells that have a height. It is NaN in any that has none."""
    from scipy.ndimage import map_coordinates

    is_known = np.isfinite(heights)
    at = cells.T[::-1] - 0.5

    def sampled(values: Any, order: Any) -> Any:
        return map_coordinates(values, at, np.float64, order=order, mode="nearest")

    weights = is_known.astype(np.float32)
    is_inside = ((cells >= 0) & (cells <= heights.shape[::-1])).all(axis=1)
    total = sampled(np.where(is_known, heights, 0), 1)
    found = np.full(len(cells), np.nan)
    return np.divide(total, sampled(weights, 1), found, where=is_inside & (sampled(weights, 0) > 0))
