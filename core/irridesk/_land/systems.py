"""Coordinate systems, from text that must never make PROJ open a file or the network."""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from irridesk._files.tables.sheet import quoted

WGS84 = "EPSG:4326"
_CODE = re.compile(
    r"(?i)(?:urn:ogc:def:crs:|https?://www\.opengis\.net/def/crs/)?"
    r"(?:(EPSG|ESRI)(?:[:/][\d.]*[:/]|\s*:?\s*))?(\d{4,6})"
)
_DEGREES = re.compile(r"(?i)WGS[ -]?(19)?84|(\S*[:/])?CRS:?84")
_UTM = re.compile(r"(?i)(?:WGS ?84[ /]*)?UTM ?(?:zone ?)?([1-9]|[1-5]\d|60) ?(N|S|north|south)")
_WKT = re.compile(r"(?i)(PROJ|GEOG|GEOD|COMPD_|COMPOUND|BOUND)CR?S\s*\[")
_OWN_CODE = re.compile(r'(?:AUTHORITY|ID)\["EPSG",\s*"?(\d{4,6})"?\]\s*\]$')
# Each of these can carry a PROJ string or the name of a grid file.
_POINTS_ELSEWHERE = re.compile(r'(?i)EXTENSION|PARAMETERFILE|GEOIDMODEL|["“]\s*PROJ\b|=')
_LONGEST = 10_000
_BEYOND_ITS_AREA = 4
"""In degrees. Countries stretch one UTM zone over their whole width."""


def is_local(text: str) -> bool:
    return text.strip().lower() == "local"


@lru_cache(32)
def system_of(text: str) -> Any:
    """The pyproj CRS that a code or WKT names, or None.

    >>> system_of("utm 36n").to_epsg(), system_of("+init=secrets:1")
    (32636, None)
    """
    import pyproj

    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    definition = _definition(text.strip()) if len(text) < _LONGEST else None
    try:
        system = pyproj.CRS(definition) if definition else None
        if system is None or not (system.is_projected or system.is_geographic):
            return None
        _transformer(system)
    except (pyproj.exceptions.ProjError, ValueError):
        return None
    return system


def _definition(text: str) -> str | None:
    if code := _CODE.fullmatch(text):
        return f"{(code[1] or 'EPSG').upper()}:{code[2]}"
    if _DEGREES.fullmatch(text):
        return WGS84
    if zone := _UTM.fullmatch(text):
        return f"EPSG:{(32600 if zone[2][0] in 'Nn' else 32700) + int(zone[1])}"
    if not _WKT.match(text):
        return None
    if code := _OWN_CODE.search(text):
        return f"EPSG:{code[1]}"
    return None if _POINTS_ELSEWHERE.search(text) or "{" in text else text


def how_to_name(text: str) -> str:
    return (
        f"{quoted(text)} is not a coordinate system that Irridesk knows. Write its EPSG code, "
        'such as "EPSG:25830", or "local" for a drawing in none.'
    )


@lru_cache(32)
def _transformer(system: Any) -> Any:
    from pyproj import Transformer

    return Transformer.from_crs(system.to_2d(), WGS84, always_xy=True)


def to_degrees(system: Any, x: Any, y: Any) -> tuple[Any, Any]:
    """Longitude and latitude on WGS84, which are infinite where there are none."""
    longitude, latitude = _transformer(system).transform(x, y)
    return longitude, latitude


def from_degrees(system: Any, longitude: Any, latitude: Any) -> tuple[Any, Any]:
    x, y = _transformer(system).transform(longitude, latitude, direction="INVERSE")
    return x, y


def is_in_feet(system: Any) -> bool:
    return "foot" in system.axis_info[0].unit_name.lower()


def height_unit(system: Any) -> float | None:
    """In m, if the system has a vertical part."""
    upward = [axis for axis in system.axis_info if axis.direction == "up"]
    return float(upward[0].unit_conversion_factor) if upward else None


@lru_cache(32)
def _area_of_use(system: Any) -> Any:
    if system.area_of_use or system.is_geographic:
        return system.area_of_use
    code = system.to_epsg()  # Esri's WKT states no area.
    known = system_of(f"EPSG:{code}") if code else None
    return known.area_of_use if known else None


def holds(system: Any, points: Any) -> bool:
    """Whether points lie on earth, and about where the system is used."""
    longitude, latitude = to_degrees(system, *points.T)
    if not ((np.abs(latitude) <= 90) & (np.abs(longitude) <= 360)).all():
        return False
    if not (area := _area_of_use(system)):
        return True
    slack = _BEYOND_ITS_AREA
    span = area.east - area.west + 360 * (area.east < area.west)
    along = (longitude - area.west + slack) % 360 <= span + 2 * slack
    return bool((along & (area.south - slack <= latitude) & (latitude <= area.north + slack)).any())


def may_be_degrees(points: Any) -> bool:
    """Either way round."""
    return bool(np.abs(points).max() <= 360 and np.abs(points).max(axis=0).min() <= 90)
