"""Between a file's own coordinates and the field's map."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from irridesk._land.place import Place
from irridesk._land.systems import from_degrees, to_degrees


@dataclass(frozen=True)
class Frame:
    """A coordinate system and the map's place on earth, or else a drawing's unit and origin."""

    system: Any = None
    place: Place | None = None
    unit: float = 1.0
    """In m."""
    origin: tuple[float, float] = (0.0, 0.0)
    """That of the map, in m on the drawing."""

    def to_map(self, points: Any) -> Any:
        """Points are rows of x and y. Those with no place on the map are infinite."""
        if self.place is None:
            return points * self.unit - self.origin
        return np.column_stack(self.place.to_map(*to_degrees(self.system, *points.T)))

    def from_map(self, points: Any) -> Any:
        if self.place is None:
            return (points + self.origin) / self.unit
        return np.column_stack(from_degrees(self.system, *self.place.to_earth(*points.T)))


def frame_round(points: Any, system: Any, unit: float) -> Frame:
    """The frame whose map is centred on `points`, and has their least x and y at 0."""
    if system is None:
        left, bottom = points.min(axis=0) * unit
        return Frame(unit=unit, origin=(float(left), float(bottom)))
    longitude, latitude = to_degrees(system, *points.T)
    # Counted from one corner, so that a field may straddle the antimeridian.
    eastward = longitude[0] + _wrapped(longitude - longitude[0])
    middle = float(_wrapped(_middle(eastward))), _middle(latitude)
    x, y = Place(*middle).to_map(longitude, latitude)
    return Frame(system, Place(*middle, -float(x.min()), -float(y.min())))


def _wrapped(longitude: Any) -> Any:
    return (longitude + 180) % 360 - 180


def _middle(values: Any) -> float:
    return float(values.min() + values.max()) / 2
