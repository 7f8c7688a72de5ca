"""Opening a DXF drawing, for its outlines or its heights."""

import io
import logging
import re
from functools import lru_cache
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.text import decode

_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}
_BINARY = b"AutoCAD Binary DXF"
_START = re.compile(rb"(?m)^\s{0,9}0\s{1,9}SECTION\s")
_FINENESS = 2e-5
"""How far a curve's chords may stray, as a share of its size: a circle loses 0.01% of its area."""

# It logs each flaw that it passes over, which would reach the terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def is_dxf(content: bytes) -> bool:
    start = content[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return content.startswith(_BINARY) or bool(_START.search(start.replace(b"\r", b"\n")))


def refuse_dwg(file: File) -> None:
    if re.match(rb"AC10\d\d", file.content):
        raise InputError(f"{file.name} is a DWG drawing. Save it as DXF.")


@lru_cache(1)
def open_dxf(file: File) -> Any:
    """Blocks and external references are never followed."""
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if file.content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(file.content))
    lines = io.StringIO(decode(file.content, file.name).lstrip(), newline=None)
    return Drawing.read(io.StringIO("\n".join(line.rstrip() for line in lines)))


def stated_unit(document: Any) -> str | None:
    # ezdxf gives a drawing with no header one of its own, in metres.
    if document.loaded_dxfversion in (None, "AC1009"):
        return None
    return _HEADER_UNITS.get(document.header.get("$INSUNITS", 0))


def is_curve(entity: Any) -> bool:
    if entity.dxftype() == "POLYLINE":
        return bool(entity.is_2d_polyline or entity.is_3d_polyline)
    return entity.dxftype() in ("LWPOLYLINE", "LINE", "CIRCLE", "ELLIPSE", "SPLINE")


def points_along(entity: Any) -> Any:
    """Rows of x, y and z. A closed curve ends where it began."""
    from ezdxf.path import make_path

    if entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
        points = [point.xyz for point in entity.vertices_in_wcs()]
        return np.array(points + points[:1] * entity.closed).reshape(-1, 3)
    return flattened(make_path(entity))


def flattened(path: Any) -> Any:
    controls = np.array([point.xyz for point in path.control_vertices()]).reshape(-1, 3)
    if not path.has_curves:
        return controls
    if not np.abs(controls).max() < 1e12:
        raise ValueError("a curve has no finite size")
    # The second term keeps the tolerance above rounding, where halving would never end.
    stray = max(np.ptp(controls, axis=0).max() * _FINENESS, np.abs(controls).max() * 1e-12, 1e-12)
    return np.array([point.xyz for point in path.flattening(stray)])
