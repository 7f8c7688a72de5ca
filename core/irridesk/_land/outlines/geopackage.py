"""The layers of a GeoPackage, read in memory with nothing of the file's own left to run."""

import io
import sqlite3
import struct
from contextlib import closing
from itertools import count
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._files.archives import MAX_UNPACKED_BYTES
from irridesk._land.outlines.drawing import Drawing, name_among

SQLITE = b"SQLite format 3\0"
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_MOST_STEPS = 20_000
"""In thousands of SQLite's instructions: far more than plain tables of the largest file take."""


def read_geopackage(content: bytes, drawing: Drawing) -> None:
    with closing(_open(content)) as database:
        tables = _plain_tables(database)
        if not {"gpkg_geometry_columns", "gpkg_spatial_ref_sys"} <= tables:
            raise InputError(f"{drawing.name} holds no layer of outlines. Export the field again.")
        listed = database.execute("SELECT * FROM gpkg_geometry_columns").fetchall()
        layers = [layer for layer in listed if layer["table_name"].lower() in tables]
        if len(layers) < len(listed):
            drawing.hint = "Its views are not read: export the field as a layer of its own."
        for layer in layers:
            table, system = layer["table_name"], _system(database, layer["srs_id"])
            escaped = table.replace('"', '""')
            for row in database.execute(f'SELECT * FROM "{escaped}"'):
                name = f"{table if len(layers) > 1 else ''} {name_among(dict(row))}"
                drawing.add(name, _unpacked(row[layer["column_name"]], drawing.name), system)


def _open(content: bytes) -> sqlite3.Connection:
    database = sqlite3.connect(":memory:")
    # These two bytes may ask for a write-ahead log, which a database in memory cannot have.
    database.deserialize(content[:18] + b"\1\1" + content[20:])
    database.row_factory = sqlite3.Row
    database.text_factory = lambda text: text.decode("utf-8", "replace")
    database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, MAX_UNPACKED_BYTES)
    steps = count()
    database.set_progress_handler(lambda: next(steps) > _MOST_STEPS, 1000)
    database.execute("PRAGMA trusted_schema = OFF")
    database.execute("PRAGMA cell_size_check = ON")
    return database


def _plain_tables(database: sqlite3.Connection) -> set[str]:
    """Views, virtual tables and computed columns all run the file's own SQL when they are read."""
    stored = "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0"
    stored += " AND sql LIKE 'CREATE TABLE%'"
    computed = "SELECT 1 FROM pragma_table_xinfo(?) WHERE hidden = 2"
    names = [row["name"] for row in database.execute(stored)]
    return {name.lower() for name in names if not database.execute(computed, [name]).fetchone()}


def _system(database: sqlite3.Connection, key: int) -> str:
    row = database.execute("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?", [key]).fetchone()
    if row is None or key <= 0:
        return ""
    if str(row["organization"]).upper() == "EPSG":
        return f"EPSG:{row['organization_coordsys_id']}"
    definition = str(row["definition"])
    return "" if definition.startswith(("undefined", "LOCAL_CS", "ENGCRS")) else definition


def _unpacked(blob: bytes | None, name: str) -> dict[str, Any] | None:
    if blob is None or blob[3] & 0b10000:  # The flag of an empty geometry.
        return None
    return _geometry(io.BytesIO(blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :]), name)


def _geometry(stream: io.BytesIO, name: str) -> dict[str, Any]:
    """Well-known binary. GEOS would refuse an unclosed ring, and overflow on deep nesting."""
    order = "<" if stream.read(1) == b"\1" else ">"

    def number() -> int:
        return int(struct.unpack(f"{order}I", stream.read(4))[0])

    def points(length: int) -> Any:
        return np.frombuffer(stream.read(8 * length * width), f"{order}f8").reshape(length, width)

    code = number()
    extra, kind = divmod(code & 0xFFFF, 1000)
    width = (2, 3, 3, 4)[extra] + (code >> 30).bit_count()
    if kind == 1:
        return {"type": "Point", "coordinates": points(1)[0]}
    if kind == 2:
        return {"type": "LineString", "coordinates": points(number())}
    if kind == 3:
        return {"type": "Polygon", "coordinates": [points(number()) for _ in range(number())]}
    if kind in (4, 5, 6, 7):
        members = [_geometry(stream, name) for _ in range(number())]
        return {"type": "GeometryCollection", "geometries": members}
    raise InputError(f"{name} holds curves or surfaces. Export the field as plain polygons.")
