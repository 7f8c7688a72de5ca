"""KML and GPX, which are always in degrees on WGS84."""

import re
from collections.abc import Iterator
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._land.outlines.drawing import Drawing, name_among
from irridesk._land.systems import WGS84


def read_markup(text: str, drawing: Drawing) -> None:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(_with_prefixes_declared(text))
    except DefusedXmlException:
        raise InputError(
            f"{drawing.name} declares XML entities, which are not read. Export it again."
        ) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag == "gpx":
        _read_gpx(root, drawing)
    elif root.tag in ("kml", "Document", "Folder", "Placemark"):
        _read_kml(root, drawing)
    else:
        raise InputError(f"{drawing.name} is XML, but neither KML nor GPX. Export it as KML.")


def _with_prefixes_declared(text: str) -> str:
    """Google Earth opens, and other programs write, files that never declare these prefixes."""
    lacking = [name for name in ("xsi", "gx", "atom") if f"xmlns:{name}" not in text]
    declared = "".join(f' xmlns:{name}="{name}"' for name in lacking)
    return re.sub(r"<(kml|gpx)(?=[\s>])", rf"<\1{declared}", text, count=1)


def _read_kml(root: Any, drawing: Drawing) -> None:
    if root.find(".//NetworkLink") is not None:
        drawing.hint = "Its links to other files are not followed: save the field itself."
    for placemark in root.iter("Placemark"):
        if placemark.find(".//Placemark") is not None:
            raise ValueError("one placemark is inside another")
        shapes = {"type": "GeometryCollection", "geometries": list(_shapes(placemark))}
        drawing.add(placemark.findtext("name") or _name_in_data(placemark), shapes, WGS84)


def _name_in_data(placemark: Any) -> str:
    data = {item.get("name", ""): item.text for item in placemark.iter("SimpleData")}
    data |= {item.get("name", ""): item.findtext("value") for item in placemark.iter("Data")}
    return name_among(data)


def _shapes(parent: Any) -> Iterator[dict[str, Any]]:
    for element in parent:
        if element.tag in ("MultiGeometry", "MultiTrack"):
            yield from _shapes(element)
        elif element.tag == "Polygon":
            rings = [_positions(ring.text) for ring in element.iter("coordinates")]
            yield {"type": "Polygon", "coordinates": rings}
        elif element.tag in ("LineString", "LinearRing", "Point"):
            kind = "MultiPoint" if element.tag == "Point" else "LineString"
            yield {"type": kind, "coordinates": _positions(element.findtext("coordinates"))}
        elif element.tag == "Track":
            fixes = [fix.text.split() for fix in element.iter("coord") if fix.text]
            yield {"type": "LineString", "coordinates": fixes}


def _positions(text: str | None) -> list[list[str]]:
    spaced = " ".join((text or "").split())
    positions = [each.split(",") for each in spaced.replace(", ", ",").replace(" ,", ",").split()]
    if any(len(position) > 3 for position in positions):
        raise ValueError("a position has decimal commas")
    return positions


def _read_gpx(root: Any, drawing: Drawing) -> None:
    for element in root:
        name = element.findtext("name") or ""
        if element.tag == "wpt":
            drawing.add(name, {"type": "Point", "coordinates": _fix(element)}, WGS84)
        elif element.tag in ("trk", "rte"):
            # A receiver starts a new segment at each pause, so a track's segments are one walk.
            fixes = [_fix(point) for point in element.iter(f"{element.tag}pt")]
            drawing.add(name, {"type": "LineString", "coordinates": fixes}, WGS84)


def _fix(point: Any) -> tuple[float, float]:
    return float(point.get("lon")), float(point.get("lat"))
