"""What a terrain's file holds, in its own coordinates and units."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

Window = tuple[int, int, int, int]
"""The first row and the row past the last, then the same of columns."""

_NO_DATA = (-999, 9999)
_LOWEST, _HIGHEST = -1_500, 30_000
"""Beyond any land, in metres or in feet."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Survey:
    name: str
    system: str = ""
    """As the file states it, or empty."""
    unit: float | None = None
    """Of its heights, in m, if it says."""
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Raster(Survey):
    corner: Any
    """The x and y of the outer corner of its first cell."""
    steps: Any
    """A matrix whose rows are the x and y of one step along a row, and one down a column."""
    shape: tuple[int, int]
    read: Callable[[Window], Any]
    """Heights, with NaN where there are none."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Points(Survey):
    points: Any
    """Rows of x, y and height."""
    is_cad: bool = False
    is_in_degrees: bool = False
    plan_unit: float | None = None
    """Of its x and y, in m, if it says."""


def are_heights(values: Any, unit: float | None = None) -> Any:
    """Files mark a gap with such numbers as -9999, and do not always say so."""
    scale = 1 / unit if unit and unit < 0.3 else 1
    return (values > _LOWEST * scale) & (values < _HIGHEST * scale) & ~np.isin(values, _NO_DATA)
