"""A GeoTIFF, of which only the cells round the field are ever unpacked."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._land.doubts import reading
from irridesk._land.heights.survey import Raster, Window
from irridesk._land.limits import MAX_CELLS, MAX_DECLARED_CELLS, check_count
from irridesk._land.units import unit_named
from irridesk._land.words import words_of

TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_SETTINGS = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GTIFF_REPORT_COMPD_CS": "YES",
}
# GDAL would open what its metadata names as an overview, and PROJ what a citation names.
_POINTS_ELSEWHERE = re.compile(rb"(?i)OVERVIEW_FILE|\+init=|grids=(?!@null)|PARAMETERFILE")

logging.getLogger("rasterio").addHandler(logging.NullHandler())


@contextmanager
def _opened(file: File) -> Iterator[Any]:
    import rasterio

    with (
        reading(file.name, "a GeoTIFF"),
        warnings.catch_warnings(action="ignore"),
        rasterio.Env(**_SETTINGS),
        rasterio.MemoryFile(file.content) as memory,
        memory.open(driver="GTiff", GEOREF_SOURCES="INTERNAL", OVERVIEW_LEVEL="NONE") as raster,
    ):
        yield raster


def read_geotiff(file: File) -> Raster:
    if _POINTS_ELSEWHERE.search(file.content):
        raise InputError(f"{file.name} refers to another file. Export it as a plain GeoTIFF.")
    with _opened(file) as raster:
        _check(raster, file.name)
        a, b, left, d, e, top = raster.transform[:6]
        system = raster.crs.to_wkt() if raster.crs else ""
        return Raster(
            name=file.name,
            system="" if system.startswith("LOCAL_CS") else system,
            unit=unit_named(words_of(raster.units[0] or "")),
            notes=(f"The heights are band 1 of {file.name}.",) if raster.count > 1 else (),
            corner=np.array([left, top]),
            steps=np.array([[a, d], [b, e]]),
            shape=raster.shape,
            read=partial(_read, file),
        )


def _check(raster: Any, name: str) -> None:
    check_count(raster.width * raster.height, MAX_DECLARED_CELLS, "cells", name)
    rows, columns = raster.block_shapes[0]
    check_count(rows * columns * raster.count, MAX_CELLS, "cells in one tile", name)
    is_picture = raster.count > 2 and raster.dtypes[0] == "uint8"
    if is_picture or raster.colorinterp[0].name in ("palette", "red"):
        raise InputError(f"{name} is a picture, and holds no heights. Export the elevation model.")
    transform = raster.transform
    if transform.is_identity or not (np.isfinite(transform[:6]).all() and transform.determinant):
        raise InputError(
            f"{name} does not say where its cells lie. Export it again as a GeoTIFF with its "
            "coordinates."
        )


def _read(file: File, window: Window) -> Any:
    with _opened(file) as raster, np.errstate(all="ignore"):
        cells = raster.read(1, window=(window[:2], window[2:]), masked=True)
        return cells.astype(np.float32).filled(np.nan) * raster.scales[0] + raster.offsets[0]
