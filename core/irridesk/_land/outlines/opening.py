"""Opening an outline's file, whatever its name says that it is."""

from functools import lru_cache

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.archives import MAX_UNPACKED_BYTES, is_zip, members_of
from irridesk._files.text import check_size, decode
from irridesk._land.doubts import reading
from irridesk._land.dxf import is_dxf, refuse_dwg
from irridesk._land.limits import MAX_OUTLINE_BYTES
from irridesk._land.outlines.cad import read_cad
from irridesk._land.outlines.drawing import Drawing
from irridesk._land.outlines.geojson import read_geojson
from irridesk._land.outlines.geopackage import SQLITE, read_geopackage
from irridesk._land.outlines.markup import read_markup
from irridesk._land.outlines.shapefiles import SHAPEFILE, read_layer

_FORMATS = "KML, KMZ, GeoJSON, a zipped shapefile, GeoPackage, GPX or DXF"
_ZIPPED = (".kml", ".gpkg", ".geojson", ".gpx", ".dxf", ".json")
_WIDEST_GAP = 0.1
"""Assumed: a walk whose ends are within this share of its length went round the field."""


@lru_cache(4)
def open_drawing(file: File) -> Drawing:
    """It has at least one parcel, and is shared between callers."""
    check_size(len(file.content), file.name, MAX_OUTLINE_BYTES)
    drawing = Drawing(file.name)
    if is_zip(file.content):
        _read_zip(file, drawing)
    else:
        _read(file, drawing)
    if not drawing.parcels:
        _close_lines(drawing)
    if not drawing.parcels:
        raise InputError(f"{file.name} {_lack(drawing)} {drawing.hint}".strip())
    return drawing


def _read_zip(file: File, drawing: Drawing) -> None:
    members = members_of(file, MAX_UNPACKED_BYTES)
    if layers := sorted(path for path in members if path.suffix == ".shp"):
        with reading(file.name, "a shapefile"):
            for path in layers:
                read_layer(path, members, drawing)
        return
    kind = next((kind for kind in _ZIPPED if any(path.suffix == kind for path in members)), None)
    if kind is None:
        raise InputError(f"{file.name} holds no .shp or .kml file. Give {_FORMATS}.")
    for path in sorted(members):
        if path.suffix == kind:
            _read(File(file.name, members[path].content), drawing)


def _read(file: File, drawing: Drawing) -> None:
    refuse_dwg(file)
    if file.content.startswith(SHAPEFILE):
        raise InputError(
            f"{file.name} is only one part of a shapefile. Zip it with its .dbf and .prj files."
        )
    if file.content.startswith(SQLITE):
        with reading(file.name, "a GeoPackage"):
            read_geopackage(file.content, drawing)
    elif (text := _text(file)).startswith("<"):
        with reading(file.name, "KML or GPX"):
            read_markup(text, drawing)
    elif text.startswith(("{", "[")):
        with reading(file.name, "GeoJSON"):
            read_geojson(text, drawing)
    elif is_dxf(file.content):
        with reading(file.name, "DXF"):
            read_cad(file, drawing)
    else:
        found = "is in no format of outlines" if file.content.strip() else "is empty"
        raise InputError(f"{file.name} {found}. Give {_FORMATS}.")


def _text(file: File) -> str:
    try:
        return decode(file.content, file.name).lstrip()
    except InputError:
        return ""


def _close_lines(drawing: Drawing) -> None:
    for line in drawing.lines:
        points = line.points
        length = np.hypot(*np.diff(points, axis=0).T).sum()
        if len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= _WIDEST_GAP * length:
            drawing.add_parcel(line.name, line.parts, line.system)
    if drawing.parcels:
        drawing.notes.append(f"{drawing.name} holds a line round the field, which was closed.")


def _lack(drawing: Drawing) -> str:
    if drawing.lines:
        return (
            "holds a line whose ends do not meet, where an area is wanted. "
            "Draw the field as a polygon, or go all the way round it."
        )
    if drawing.marks:
        return "holds only points, where an area is wanted. Draw the field as a polygon."
    return "holds no area. Draw the field as a polygon."
