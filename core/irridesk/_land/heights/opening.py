"""Opening a terrain's file, whatever its name says that it is."""

from dataclasses import replace
from functools import lru_cache

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.archives import MAX_UNPACKED_BYTES, is_workbook, is_zip, members_of
from irridesk._files.tables.workbook import OLD_EXCEL
from irridesk._files.text import check_size, decode
from irridesk._land.doubts import reading
from irridesk._land.dxf import is_dxf, refuse_dwg
from irridesk._land.heights.ascii_grid import is_ascii_grid, read_ascii_grid
from irridesk._land.heights.cad import read_cad
from irridesk._land.heights.geotiff import TIFF, read_geotiff
from irridesk._land.heights.point_table import read_text, read_workbook
from irridesk._land.heights.survey import Points, Raster
from irridesk._land.limits import MAX_TERRAIN_BYTES
from irridesk._land.packed import projection_beside

_FORMATS = "a GeoTIFF, an ASCII grid, a table of points or a DXF"
_ZIPPED = ((".tif", ".tiff", ".asc"), (".dxf", ".xyz", ".csv", ".tsv"), (".txt",))


@lru_cache(2)
def open_survey(file: File) -> Raster | Points:
    check_size(len(file.content), file.name, MAX_TERRAIN_BYTES)
    survey = _read_zip(file) if is_zip(file.content) else _read(file)
    if isinstance(survey, Points) and len(survey.points) < 3:
        raise InputError(f"{file.name} has fewer than three points with a place and a height.")
    return survey


def _read_zip(file: File) -> Raster | Points:
    members = members_of(file, MAX_UNPACKED_BYTES)
    if is_workbook(members):
        return read_workbook(file)
    groups = ([path for path in members if path.suffix in kinds] for kinds in _ZIPPED)
    paths = next(filter(None, groups), [])
    if len(paths) != 1:
        found = f"{len(paths):,} files of heights" if paths else "no heights that can be read"
        raise InputError(f"{file.name} holds {found}. Give one file: {_FORMATS}.")
    survey = _read(File(file.name, members[paths[0]].content))
    return replace(survey, system=survey.system or projection_beside(paths[0], members))


def _read(file: File) -> Raster | Points:
    refuse_dwg(file)
    if file.content.startswith(TIFF):
        return read_geotiff(file)
    if file.content.startswith(OLD_EXCEL):
        return read_workbook(file)
    if is_dxf(file.content):
        with reading(file.name, "DXF"):
            return read_cad(file)
    try:
        text = decode(file.content, file.name)
    except InputError:
        text = None
    if text is None or not text.strip() or text.lstrip().startswith(("<", "{", "%PDF")):
        found = "is in no format of terrain" if file.content.strip() else "is empty"
        raise InputError(f"{file.name} {found}. Give {_FORMATS}.")
    if is_ascii_grid(text):
        with reading(file.name, "an ASCII grid"):
            return read_ascii_grid(text, file.name, "")
    return read_text(text, file.name)
