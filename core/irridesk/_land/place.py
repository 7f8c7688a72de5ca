"""Where a field's map lies on earth."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any


@dataclass(frozen=True)
class Place:
    """A transverse Mercator centred on the field, whose middle is at `east` and `north`, in m."""

    longitude: float
    latitude: float
    east: float = 0.0
    north: float = 0.0

    @cached_property
    def _projection(self) -> Any:
        from pyproj import Proj

        middle: dict[str, Any] = {"lon_0": self.longitude, "lat_0": self.latitude}
        return Proj(proj="tmerc", ellps="WGS84", x_0=self.east, y_0=self.north, **middle)

    def to_earth(self, x: Any, y: Any) -> tuple[Any, Any]:
        """The longitude and latitude on WGS84 of points of the map."""
        longitude, latitude = self._projection(x, y, inverse=True)
        return longitude, latitude

    def to_map(self, longitude: Any, latitude: Any) -> tuple[Any, Any]:
        x, y = self._projection(longitude, latitude)
        return x, y
