"""The even grid over a field and its source, on which any survey's heights are put."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

Box = tuple[float, float, float, float]
"""Left, bottom, right and top, on the map."""

_MARGIN, _STRIDE = 60, 250
"""In m. The box grows by strides, so that most moves of the source keep the same terrain."""
_FINEST, _USUAL = 1.0, 2.5
_MOST_NODES = 400_000
_BLUR = 4
"""In steps."""
_SAMPLES = 10_000


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def box_round(outline: Any, source: tuple[float, float] | None) -> Box:
    box = np.array(grown(outline.bounds, _MARGIN))
    if source:
        outward = np.array([-1, -1, 1, 1])
        beyond = ((np.tile(source, 2) - box) * outward).clip(0)
        box += outward * np.ceil(beyond / _STRIDE) * _STRIDE
    left, bottom, right, top = box.tolist()
    return left, bottom, right, top


@dataclass(frozen=True)
class Lattice:
    left: float
    bottom: float
    step: float
    shape: tuple[int, int]

    @classmethod
    def over(cls, box: Box, spacing: float) -> "Lattice":
        """Fine enough for data of that spacing, with its nodes at whole steps from the origin."""
        least = math.sqrt((box[2] - box[0]) * (box[3] - box[1]) / _MOST_NODES)
        step = _FINEST if spacing < 2 * _USUAL and least <= _FINEST else _USUAL
        while step < least:
            step *= 2
        left, bottom = (math.floor(side / step) * step for side in box[:2])
        shape = math.ceil((box[3] - bottom) / step) + 1, math.ceil((box[2] - left) / step) + 1
        return cls(left, bottom, step, shape)

    @property
    def nodes(self) -> Any:
        """Rows of x and y."""
        row, column = np.indices(self.shape).reshape(2, -1)
        return np.column_stack([self.left + column * self.step, self.bottom + row * self.step])


@dataclass(frozen=True, eq=False)
class Sampled:
    """A survey on a lattice, in the survey's own unit of height."""

    lattice: Lattice
    heights: Any
    """One for each node, or NaN beyond the data."""
    covered: float
    spacing: float
    notes: tuple[str, ...] = ()


def samples_in(outline: Any) -> Any:
    """Points spread evenly over a field, as rows of x and y."""
    left, bottom, right, top = outline.bounds
    box = (right - left) * (top - bottom)
    step = math.sqrt(max(outline.area, box / 50) / _SAMPLES)
    x, y = np.meshgrid(
        np.arange(left + step / 2, right, step), np.arange(bottom + step / 2, top, step)
    )
    inside = shapely.contains_xy(outline, x, y)
    if not inside.any():
        return shapely.get_coordinates(outline.representative_point())
    return np.column_stack([x[inside], y[inside]])


def extended(heights: Any) -> Any:
    """A grid with the nearest height in each place that has none."""
    from scipy.ndimage import distance_transform_edt, gaussian_filter

    distances, nearest = distance_transform_edt(np.isnan(heights), return_indices=True)
    plain = heights[tuple(nearest)]
    # Each node on the data's stepped edge would otherwise draw a ridge outwards.
    share = ((distances - 1) / _BLUR).clip(0, 1)
    return plain + share * (gaussian_filter(plain, _BLUR, mode="nearest") - plain)
