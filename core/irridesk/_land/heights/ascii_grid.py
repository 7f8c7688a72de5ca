"""Esri's ASCII grid."""

import re

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._land.heights.survey import Raster
from irridesk._land.limits import MAX_CELLS, check_count

_KEYS = "ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|dx|dy|nodata_value"
_ENTRY = re.compile(rf"(?i)\s*({_KEYS})\s+(\S+)")
_CHUNK = re.compile(r"(?s).{1,500000}\S*")


def is_ascii_grid(text: str) -> bool:
    return bool(re.match(r"(?i)\s*n(cols|rows)\s", text))


def read_ascii_grid(text: str, name: str, system: str) -> Raster:
    text = text.replace(",", ".")  # ArcGIS writes the decimal mark of the computer's language.
    header, start = {}, 0
    while entry := _ENTRY.match(text, start):
        header[entry[1].lower().replace("centre", "center")], start = float(entry[2]), entry.end()
    rows, columns = int(header["nrows"]), int(header["ncols"])
    check_count(rows * columns, MAX_CELLS, "cells", name)
    size = np.array([header.get(key) or header["cellsize"] for key in ("dx", "dy")])
    left, bottom = (
        header[f"{axis}llcorner"]
        if f"{axis}llcorner" in header
        else header[f"{axis}llcenter"] - half
        for axis, half in zip("xy", size / 2, strict=True)
    )
    if not (np.isfinite([left, bottom, *size]).all() and min(*size, rows, columns) > 0):
        raise InputError(f"{name} does not say where its cells lie. Check its first six lines.")
    with np.errstate(over="ignore"):
        chunks = [np.array(part[0].split(), np.float32) for part in _CHUNK.finditer(text, start)]
        no_data = np.float32(header.get("nodata_value", np.nan))
    values = np.concatenate(chunks)
    if len(values) != rows * columns:
        raise InputError(
            f"{name} holds {len(values):,} heights, but its header says {rows:,} rows of "
            f"{columns:,}. Export it again."
        )
    cells = np.where(values == no_data, np.nan, values).reshape(rows, columns)
    return Raster(
        name=name,
        system=system,
        corner=np.array([left, bottom + rows * size[1]]),
        steps=np.diag(size * [1, -1]),
        shape=(rows, columns),
        read=lambda window: cells[window[0] : window[1], window[2] : window[3]],
    )
