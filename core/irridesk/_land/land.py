"""A field in metres on a plane, as every designer lays out on it."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from irridesk._land.place import Place
from irridesk._land.terrain import Terrain

_MOST_SAMPLES = 40_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Land:
    """On the map, x runs east and y north. A layout works on it `turned` to its rows.

    A typed rectangle's length runs east, from the source in the middle of its western end.
    """

    outline: Any
    """A Shapely polygon, which may have holes and several parts."""
    source: tuple[float, float]
    slope: tuple[float, float] = (0.0, 0.0)
    """The ground's rise for a metre of the map's x and y, where there is no terrain."""
    terrain: Terrain | None = None
    place: Place | None = None
    """Where the map lies on earth, if that is known."""
    headland: float = 0.0
    crosses_holes: bool = False
    """Whether a buried pipe may."""
    row_direction: float | None = None
    """In degrees from north, if the rows are there already."""
    is_rectangle: bool = False
    """Whether it was given as a length and a width."""
    parcels: Mapping[str, str] = field(default_factory=dict)
    """The name and area of each parcel in the outline's file, by its number from "1"."""
    notes: tuple[str, ...] = ()
    """How its files were read, and what was assumed."""
    warnings: tuple[str, ...] = ()
    """What may make a design on it wrong."""
    bearing: float = 0.0
    """Of its y axis, in degrees from north."""

    @cached_property
    def planted(self) -> Any:
        """The outline without its headland."""
        if not self.headland:
            return self.outline
        return self.outline.buffer(-self.headland, join_style="mitre")

    def turned(self, bearing: float) -> "Land":
        """The same land with its y axis towards `bearing`, in degrees from north."""
        import shapely

        turn = _turn(bearing - self.bearing)

        def move(points: Any) -> Any:
            moved = points @ [1, 1j] * turn
            return np.column_stack([moved.real, moved.imag])

        source = complex(*self.source) * turn
        outline = shapely.transform(self.outline, move)
        return replace(self, outline=outline, source=(source.real, source.imag), bearing=bearing)

    def on_map(self, x: Any, y: Any) -> tuple[Any, Any]:
        """The metres east and north of points, which may be arrays."""
        turn = _turn(-self.bearing)
        return x * turn.real - y * turn.imag, x * turn.imag + y * turn.real

    def _level(self, x: Any, y: Any) -> Any:
        east, north = self.on_map(x, y)
        if self.terrain:
            return self.terrain.at(east, north)
        return self.slope[0] * east + self.slope[1] * north

    @cached_property
    def _source_level(self) -> float:
        return float(self._level(*np.array(self.source)))

    @property
    def datum(self) -> float:
        """The ground at the source as the terrain gives it, or 0 with none."""
        return self._source_level if self.terrain else 0.0

    def height(self, x: Any, y: Any) -> Any:
        """Of the ground above that at the source."""
        return self._level(x, y) - self._source_level

    @cached_property
    def relief(self) -> tuple[float, float]:
        """The heights of the field's lowest and highest ground."""
        import shapely

        points = shapely.get_coordinates(self.outline)
        if self.terrain:
            left, bottom, right, top = self.outline.bounds
            step = math.sqrt((right - left) * (top - bottom) / _MOST_SAMPLES)
            x, y = np.meshgrid(np.arange(left, right, step), np.arange(bottom, top, step))
            inside = shapely.contains_xy(self.outline, x, y)
            edge = shapely.get_coordinates(self.outline.segmentize(step))
            points = np.vstack([edge, np.column_stack([x[inside], y[inside]])])
        heights = self.height(*points.T)
        return float(heights.min()), float(heights.max())

    def contours(self, unit: float = 1.0) -> tuple[float, list[tuple[float, Any]]]:
        """The interval, and each contour's level with its rows of x and y on the map.

        The interval and the levels are in m, in the terrain's own heights, and are round numbers
        of a `unit` of so many m. Level ground, or a field with no terrain, gives 0 and none.
        """
        from irridesk._land.contours import contours_of

        if not self.terrain:
            return 0.0, []
        span = self.datum + self.relief[0], self.datum + self.relief[1]
        return contours_of(self.terrain, self.turned(0).outline, span, unit)


def _turn(degrees: float) -> complex:
    """Anticlockwise. Quarter turns are exact, so that a rectangle stays one."""
    turn = cmath.rect(1, math.radians(degrees))
    return turn if degrees % 90 else complex(round(turn.real), round(turn.imag))
