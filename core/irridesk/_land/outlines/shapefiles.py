"""The layers of a zipped shapefile."""

import io
import struct
import warnings
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.text import decode
from irridesk._land.limits import MAX_FILE_VERTICES, check_count
from irridesk._land.outlines.drawing import Drawing, name_among
from irridesk._land.packed import projection_beside

SHAPEFILE = b"\x00\x00\x27\x0a"
_HEADER = 100
_POINT, _POLYGON, _POINTS = 1, 5, 8


def read_layer(path: PurePosixPath, members: dict[PurePosixPath, File], drawing: Drawing) -> None:
    import shapefile

    content, system = members[path].content, projection_beside(path, members)
    count = _count_shapes(content, drawing.name)
    is_alone = sum(other.suffix == ".shp" for other in members) == 1
    layer = "" if is_alone else PurePosixPath(members[path].name).stem
    with warnings.catch_warnings(action="ignore"):
        names = _names(path, members, count)
        shapes = shapefile.Reader(shp=io.BytesIO(content)).iterShapes()
        for index, shape in enumerate(shapes):
            name = names[index] if index < len(names) else ""
            if name is not None:
                drawing.add(f"{layer} {name}", _geometry(shape), system)


def _count_shapes(content: bytes, name: str) -> int:
    """pyshp trusts each record's stated length, and would go round for ever on a negative one."""
    start, count = _HEADER, 0
    end = 2 * struct.unpack_from(">i", content, 24)[0]
    while start < len(content):
        start += 8 + 2 * struct.unpack_from(">I", content, start + 4)[0]
        count += 1
        check_count(count, MAX_FILE_VERTICES // 10, "shapes", name)
    if start != len(content) or end > start or not content.startswith(SHAPEFILE):
        raise ValueError("the records do not fill the file")
    return count


def _geometry(shape: Any) -> dict[str, Any] | None:
    kind = shape.shapeType % 10
    if shape.shapeType > 30 or not shape.points:
        return None
    if kind in (_POINT, _POINTS):
        return {"type": "MultiPoint", "coordinates": shape.points}
    # Holes are found by nesting, since many programs wind their rings the wrong way.
    rings = np.split(np.array(shape.points, float), list(shape.parts)[1:])
    return {"type": "Polygon" if kind == _POLYGON else "MultiLineString", "coordinates": rings}


def _names(path: PurePosixPath, members: dict[PurePosixPath, File], count: int) -> list[str | None]:
    """None stands for a record that was deleted."""
    table, page = (members.get(path.with_suffix(suffix)) for suffix in (".dbf", ".cpg"))
    if table is None:
        return []
    try:
        names = list(_written_names(table.content, count))
    except Exception:  # The outlines are sound without their names.
        return []
    return [name and _decoded(name.encode("latin-1"), page) for name in names]


def _written_names(table: bytes, count: int) -> Iterator[str | None]:
    import shapefile

    reader = shapefile.Reader(dbf=io.BytesIO(table), encoding="latin-1")
    for index in range(min(count, len(reader))):
        record = reader.record(index)
        yield None if record is None else name_among(record.as_dict())


def _decoded(name: bytes, page: File | None) -> str:
    stated = page.content[:20].decode("ascii", "ignore").strip() if page else "utf-8"
    try:
        return name.decode(stated.removeprefix("ANSI "))
    except (LookupError, ValueError):
        pass
    try:
        return decode(name, "")
    except InputError:
        return ""
