"""What an outline's file holds, in its own coordinates."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._land.limits import MAX_FILE_VERTICES, MAX_PARCELS, check_count

_NAME_KEYS = ("name", "nombre", "nome", "nom", "naam", "field", "parcel", "label", "title", "id")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_NAME = 80
_FARTHEST = 1e12


@dataclass(frozen=True, eq=False)
class Feature:
    name: str
    parts: Sequence[Sequence[Any]]
    """The rings of each polygon, as rows of x and y. A line or a point is one such ring."""
    system: str
    """As the file states it, or empty."""

    @property
    def points(self) -> Any:
        return np.vstack([ring for part in self.parts for ring in part])


@dataclass(eq=False)
class Drawing:
    name: str
    parcels: list[Feature] = field(default_factory=list)
    lines: list[Feature] = field(default_factory=list)
    marks: list[Feature] = field(default_factory=list)
    is_cad: bool = False
    has_heights: bool = False
    unit: str | None = None
    """As a CAD drawing's header states it, which is often wrongly."""
    notes: list[str] = field(default_factory=list)
    hint: str = ""
    """What may help if it holds no area."""
    vertices: int = 0

    def counted(self, coordinates: Any) -> Any:
        """Rows of x and y, from positions that may have heights too."""
        self.vertices += len(coordinates)
        check_count(self.vertices, MAX_FILE_VERTICES, "vertices", self.name)
        if not isinstance(coordinates, np.ndarray):
            coordinates = np.array([(position[0], position[1]) for position in coordinates], float)
        points = coordinates[:, :2] if len(coordinates) else np.empty((0, 2))
        if not (np.abs(points) < _FARTHEST).all():
            raise InputError(f"{self.name} has a coordinate that is no number. Export it again.")
        return points

    def add_parcel(self, name: str, parts: Sequence[Sequence[Any]], system: str) -> None:
        rings = ([ring for ring in part if len(ring) > 2] for part in parts)
        if kept := [part for part in rings if part]:
            self.parcels.append(Feature(tidy(name), kept, system))
            check_count(len(self.parcels), MAX_PARCELS, "parcels", self.name)

    def add(self, name: str, geometry: Mapping[str, Any] | None, system: str) -> None:
        """Add a feature whose geometry is in the form of GeoJSON's."""
        polygons, points = [], []
        for kind, coordinates in _simple_parts(geometry):
            if kind == "Polygon":
                polygons.append([self.counted(ring) for ring in coordinates])
            elif kind == "LineString":
                self.lines.append(Feature(tidy(name), [[self.counted(coordinates)]], system))
            elif kind == "Point":
                points.append(Feature(tidy(name), [[self.counted([coordinates])]], system))
        # A point that comes with a polygon only places its label, as for a "Well field".
        self.marks += [] if polygons else points
        self.add_parcel(name, polygons, system)


def _simple_parts(geometry: Mapping[str, Any] | None) -> Iterator[tuple[str, Any]]:
    if not geometry:
        return
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from _simple_parts(member)
        return
    members = geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]
    yield from ((kind.removeprefix("Multi"), member) for member in members if len(member))


def tidy(name: str) -> str:
    """One short line that can be saved as UTF-8."""
    line = _UNPRINTABLE.sub(" ", name[:1000])
    return " ".join(line.split())[:_LONGEST_NAME]


def name_among(attributes: Mapping[str, Any]) -> str:
    """
    >>> name_among({"ID": 7, "FieldName": "North"}), name_among({"area": 3.5})
    ('North', '')
    """
    given = {
        key.lower(): str(value).strip()
        for key, value in attributes.items()
        if isinstance(value, str | int) and str(value).strip()
    }
    keys = [key for key in _NAME_KEYS[:-1] if key in given]
    keys += [key for key in given if "name" in key or key.startswith(("nom", "parcel"))]
    keys += [key for key in _NAME_KEYS[-1:] if key in given]
    return given[keys[0]] if keys else ""
