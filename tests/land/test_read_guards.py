"""Limits, damaged files, and files that point at others. Every file here is the test's own."""

import random
import sqlite3
import struct
import zipfile
from contextlib import closing
from io import BytesIO

import numpy as np
import pytest

from irridesk import InputError
from irridesk._land import limits
from irridesk._land.doubts import Question
from irridesk._land.systems import system_of


def altered(geopackage, script):
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(geopackage)
        database.executescript(script)
        return database.serialize()


def sparse_tiff(make, side, size, **profile):
    import rasterio

    left, top = make.utm([-50, 150])
    profile = {"tiled": True, "blockxsize": 1024, "blockysize": 1024, "sparse_ok": True} | profile
    profile |= {"crs": "EPSG:32636", "transform": rasterio.Affine(size, 0, left, 0, -size, top)}
    with rasterio.MemoryFile() as memory:
        memory.open("GTiff", side, side, 1, dtype="int16", **profile).close()
        return memory.read()


def circle(make, corners):
    angle = np.linspace(0, 2 * np.pi, corners)
    return make.degrees(100 * np.column_stack([np.cos(angle), np.sin(angle)]))


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (lambda m: bytes(limits.MAX_OUTLINE_BYTES + 1), "limit of 10 MB"),
        (lambda m: m.zipped({"doc.kml": bytes(51_000_000)}), "unpacks to more"),
        (lambda m: m.kml(*[m.placemark("A", m.rectangle)] * 5_001), "5,000 parcels"),
        (lambda m: m.geojson(circle(m, 50_001)), "50,000 vertices"),
        (lambda m: m.geojson(np.zeros((500_001, 2))), "500,000 vertices"),
        (lambda m: m.geojson(m.degrees(m.rectangle * 101)), "20 km"),
        (lambda m: m.geojson(m.rectangle * [0.9, 0.5], crs="EPSG:4326"), "20 km"),
        (lambda m: m.geojson(np.random.default_rng(1).permutation(circle(m, 9_000))), "too often"),
        (lambda m: b"[" * 100_000, "damaged"),
        (lambda m: b'{"type": "Feature",\n}', "at line 2"),
        (lambda m: b"<kml>\n\n<Folder>", "at line 3"),
    ],
)
def test_an_outline_past_a_limit_is_refused(make, file, message):
    with pytest.raises(InputError, match=rf"^field\.outline: .*{message}"):
        make.land(file(make))


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (lambda m: bytes(limits.MAX_TERRAIN_BYTES + 1), "limit of 15 MB"),
        (lambda m: b"x,y,z\n" + b"a,b,c\n" * 20_000, "10,000 rows with no numbers"),
        (lambda m: sparse_tiff(m, 100_000, 1), "1,000,000,000 cells"),
        (lambda m: sparse_tiff(m, 30_000, 0.01), "cells over the field"),
        (lambda m: sparse_tiff(m, 100, 5, blockxsize=8192, blockysize=8192), "in one tile"),
        (lambda m: m.ascii_grid().replace(b"ncols 60", b"ncols 6000000"), "25,000,000 cells"),
    ],
)
def test_a_terrain_past_a_limit_is_refused(make, file, message):
    with pytest.raises(InputError, match=rf"^field\.terrain: .*{message}"):
        make.land(make.kml(), file(make))


def test_only_the_window_over_the_field_is_read_of_a_vast_raster(make):
    assert make.land(make.kml(), sparse_tiff(make, 30_000, 5)).relief == (0, 0)


def test_xml_entities_and_network_links_are_not_followed(make, tmp_path):
    other = tmp_path / "other.kml"
    other.write_bytes(make.kml())
    entity = f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{other.as_uri()}">]><kml>&e;</kml>'
    link = make.kml(f"<NetworkLink><Link><href>{other.as_uri()}</href></Link></NetworkLink>")
    for file, message in ((entity.encode(), "entities"), (link, "not followed")):
        with pytest.raises(InputError, match=message):
            make.land(file)


def test_a_raster_that_names_another_is_refused(make, tmp_path):
    import rasterio
    from rasterio.shutil import copy

    other = tmp_path / "other.tif"
    other.write_bytes(make.geotiff())
    copy(other, tmp_path / "virtual.vrt", driver="VRT")
    virtual = (tmp_path / "virtual.vrt").read_bytes()
    with rasterio.open(other, "r+") as raster:
        raster.update_tags(ns="OVERVIEWS", OVERVIEW_FILE=str(other))
    for file in (virtual, make.zipped({"a.tif": virtual}), b"II*\0" + virtual, other.read_bytes()):
        with pytest.raises(InputError, match=r"^field\.terrain: "):
            make.land(make.kml(), file)


def test_a_drawings_external_reference_is_not_followed(make, tmp_path):
    from ezdxf import xref

    other = tmp_path / "other.dxf"
    other.write_bytes(make.dxf(lambda space: space.add_lwpolyline(make.rectangle)))
    file = make.dxf(lambda space: xref.attach(space.doc, block_name="B", filename=str(other)))
    with pytest.raises(InputError, match="where an area is wanted"):
        make.land(file)


def test_a_coordinate_system_that_names_a_file_never_reaches_proj(make, tmp_path, monkeypatch):
    path, wkt = tmp_path / "grid", make.esri_wkt()
    texts = [
        str(path),
        f"+init={path}:1",
        f"+proj=utm +zone=36 +nadgrids={path}",
        f'{wkt[:-1]},EXTENSION["PROJ4","+proj=utm +zone=36 +nadgrids={path}"]]',
        f'BOUNDCRS[SOURCECRS[{wkt}],ABRIDGEDTRANSFORMATION["a",PARAMETERFILE["b","{path}"]]]',
    ]
    for text in texts:
        with monkeypatch.context() as patch:
            patch.setattr("pyproj.CRS", None)
            assert system_of(text) is None
        with pytest.raises(Question, match=r"^field\.crs: "):
            make.land(make.zipped(make.shapefile() | {"field.prj": text}))


@pytest.mark.parametrize("table", ["fields", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"])
def test_a_geopackages_endless_view_is_not_run(make, geopackage, table):
    endless = "WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x FROM n) SELECT max(x) FROM n"
    file = altered(geopackage, f"DROP TABLE {table}; CREATE VIEW {table} AS {endless}")
    with pytest.raises(InputError, match=r"views are not read|no layer of outlines"):
        make.land(file)


def test_a_shapefile_record_that_points_backwards_is_damage(make):
    members = make.shapefile()
    shapes = members["field.shp"]
    members["field.shp"] = shapes[:104] + struct.pack(">i", -4) + shapes[108:]
    with pytest.raises(InputError, match="damaged"):
        make.land(make.zipped(members))


def damaged(content, chance):
    """Cut short, or with bytes changed, dropped or repeated, often near the start."""
    at = chance.randrange(min(len(content), chance.choice([400, len(content)])))
    start, rest, size = content[:at], content[at:], chance.choice([1, 1, 2, 4, 30])
    odd = chance.choice([b"-", b"e99", b"nan", b'"', b"\xff\xff\xff\x7f", b"9" * 9, b"\n", b","])
    changes = (b"", chance.randbytes(size) + rest[size:], odd + rest[len(odd) :], odd + rest)
    return start + chance.choice([*changes, rest[size:], rest[:size] + rest])


def damaged_inside(make, content, chance):
    if not zipfile.is_zipfile(BytesIO(content)) or chance.random() < 0.2:
        return damaged(content, chance)
    archive = zipfile.ZipFile(BytesIO(content))
    members = {name: archive.read(name) for name in archive.namelist()}
    name = chance.choice(sorted(members))
    return make.zipped(members | {name: damaged(members[name], chance)})


def small_dxf(make):
    def draw(space):
        space.add_lwpolyline([(0, 0, 0), (200, 0, 0.2), (200, 100, 0)], "xyb", close=True)
        space.add_hatch().paths.add_edge_path().add_arc((150, 30), 9)
        space.add_polyline3d([(0, 0, 5), (200, 0, 6), (200, 100, 7)])

    whole = make.dxf(draw)
    return (
        b"0\nSECTION\n2\n"
        + whole[whole.index(b"ENTITIES") : whole.index(b"SECTION\n  2\nOBJ")]
        + b"EOF"
    )


SOUND = {
    "kml": lambda m: {"outline": m.kml()},
    "gpx": lambda m: {"outline": m.gpx(m.rectangle)},
    "geojson": lambda m: {"outline": m.geojson(m.utm(m.rectangle), crs="EPSG:32636")},
    "shapefile": lambda m: {"outline": m.zipped(m.shapefile())},
    "geopackage": lambda m: {"outline": m.geopackage},
    "dxf": lambda m: {"outline": small_dxf(m), "outline_unit": "m"},
    "geotiff": lambda m: {"terrain": m.geotiff(compress="deflate"), "outline": m.kml()},
    "grid": lambda m: {
        "terrain": m.zipped({"a.asc": m.ascii_grid(), "a.prj": m.esri_wkt()}),
        "outline": m.kml(),
    },
    "table": lambda m: {"terrain": m.table(), "outline": m.kml()},
    "dxf heights": lambda m: {"terrain": small_dxf(m)},
}
ROUNDS = 40


@pytest.mark.parametrize("form", SOUND)
def test_a_damaged_file_gives_a_sound_land_or_a_clear_error(make, geopackage, form, monkeypatch):
    monkeypatch.setattr(make, "geopackage", geopackage, raising=False)
    inputs, chance, errors = SOUND[form](make), random.Random(form), []
    make.land(**inputs)
    key = next(iter(inputs))
    for _ in range(ROUNDS):
        try:
            land = make.land(**inputs | {key: damaged_inside(make, inputs[key], chance)})
        except InputError as error:
            errors.append(str(error))
        else:
            assert land.outline.is_valid
            assert np.isfinite([*land.relief, *land.source]).all()
    assert errors
    assert all(error.startswith("field.") and f"my {key}" in error for error in errors)
