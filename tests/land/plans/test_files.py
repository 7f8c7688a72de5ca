import json
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from io import StringIO

import ezdxf
import numpy as np
import pyogrio
import pyproj
import pytest
import shapely

from irridesk.site import Site
from irridesk.system import Role, answer, judge

GEOD = pyproj.Geod(ellps="WGS84")
LOCAL = "+proj=aeqd +lon_0=-117.08 +lat_0=46.78 +x_0=60 +y_0=10 +datum=WGS84"
"""Another projection than the land's, which agrees with it within a millimetre on this field."""


def content(result, suffix):
    return next(file.content for file in result.files if file.name == f"design.{suffix}")


def in_metres(shapes, projection=LOCAL):
    return shapely.transform(shapes, pyproj.Proj(projection), interleaved=False)


@pytest.fixture
def read(tmp_path):
    """The shapes and the columns that GDAL finds in one of a result's files."""

    def with_gdal(result, suffix, layer=None):
        path = tmp_path / f"design.{suffix}"
        path.write_bytes(content(result, suffix))
        about, _, shapes, columns = pyogrio.raw.read(path, layer=layer, force_2d=True)
        return shapely.from_wkb(shapes), dict(zip(about["fields"], columns, strict=True))

    return with_gdal


def cad(result):
    return ezdxf.read(StringIO(content(result, "dxf").decode("cp1252")))


def texts(result, layer):
    return [text.dxf.text for text in cad(result).modelspace().query(f'TEXT[layer=="{layer}"]')]


def test_only_a_land_with_a_place_on_earth_gets_files_for_gis(drip, drip_result):
    names = ["design.inp", "design.dxf", "design.geojson", "design.kml"]
    assert [file.name for file in drip_result.files] == names
    for land in (None, replace(drip.system.land, place=None)):
        result = answer(replace(drip, system=replace(drip.system, land=land)))
        assert [file.name for file in result.files] == names[:2]


def test_gdal_puts_the_geojson_on_the_field(drip, drip_result, read, to_map):
    shapes, columns = read(drip_result, "geojson")
    kind, field = columns["kind"], to_map(drip.system.outline)
    assert GEOD.geometry_area_perimeter(shapes[kind == "field"][0])[0] == pytest.approx(7008, abs=2)
    shapes = in_metres(shapes)
    assert shapes[kind == "field"][0].hausdorff_distance(field) < 0.01
    assert shapely.contains(field.buffer(0.02), shapes[np.isin(kind, ["lateral", "block"])]).all()
    assert shapes[kind == "source"][0].distance(to_map(shapely.Point(-10, 0))) < 0.01
    valves = to_map(shapely.MultiPoint([(0, 44), (40, 44), (100, 44)])).geoms
    assert shapely.distance(shapes[kind == "valve"], list(valves)).max() < 0.01


def test_the_geojson_holds_every_metre_of_pipe_once(drip, drip_result, read):
    shapes, columns = read(drip_result, "geojson")
    kind, blocks = columns["kind"], drip.system.blocks
    laid = {
        "main": drip.system.mains.length.sum(),
        "manifold": blocks.length[blocks.role == Role.MANIFOLD].sum(),
        "lateral": blocks.length[blocks.role == Role.LATERAL].sum(),
    }
    for name, metres in laid.items():
        assert {shape.geom_type for shape in shapes[kind == name]} == {"LineString"}
        assert sum(map(GEOD.geometry_length, shapes[kind == name])) == pytest.approx(
            metres, abs=0.2
        )
    # Two for each of 30 rows, less three that end at their manifold, and four beyond the hole.
    assert Counter(kind)["lateral"] == 2 * 30 - 3 + 4
    assert set(columns["diameter"][kind == "lateral"]) == {16}
    assert set(columns["diameter"][kind == "manifold"]) == {36.2}
    assert set(columns["name"][kind == "lateral"]) == {"Tube 16"}


def test_blocks_tile_the_field_and_keep_out_of_its_hole(drip_result, read):
    shapes, columns = read(drip_result, "geojson")
    blocks = in_metres(shapes[columns["kind"] == "block"])
    # Along the slanting edge, the last emitters stand up to a metre and a half short.
    assert shapely.area(blocks) == pytest.approx([2800 - 192, 2000, 2400], rel=0.015)
    assert shapely.union_all(blocks).area == pytest.approx(shapely.area(blocks).sum(), rel=1e-3)
    assert shapely.get_num_interior_rings(blocks).tolist() == [1, 0, 0]


def test_the_geojson_keeps_to_its_standard_and_agrees_with_the_table(drip_result):
    text = content(drip_result, "geojson").decode()
    collection = json.loads(text)
    assert collection.keys() == {"type", "features"}
    assert max(map(len, re.findall(r"\.(\d+)", text))) == 7
    by_kind = {}
    for feature in collection["features"]:
        by_kind.setdefault(feature["properties"]["kind"], []).append(feature["properties"])
        shape = shapely.geometry.shape(feature["geometry"])
        assert shape.is_valid
        for part in shapely.get_parts(shape) if shape.area else ():
            assert part.exterior.is_ccw
            assert not any(hole.is_ccw for hole in part.interiors)
    assert by_kind.keys() == {"field", "source", "block", "main", "manifold", "lateral", "valve"}
    for kind, names in (("block", "flow uniformity"), ("valve", "pressure inlet_pressure")):
        for facts, row in zip(by_kind[kind], drip_result.tables["valves"].rows, strict=True):
            for name in ("block", "shift", *names.split()):
                assert facts[name] == pytest.approx(row[name], abs=0.005)


def test_the_kml_has_a_folder_for_each_kind_with_the_same_shapes(drip_result, read):
    shapes, columns = read(drip_result, "geojson")
    for kind in set(columns["kind"]):
        folder = kind.title() + "s" * (kind not in ("field", "source"))
        theirs = shapely.get_coordinates(read(drip_result, "kml", folder)[0])
        assert theirs == pytest.approx(
            shapely.get_coordinates(shapes[columns["kind"] == kind]), abs=1e-9
        )
    assert len(read(drip_result, "kml", "Laterals")[0]) == 3
    text = content(drip_result, "kml").decode()
    assert text.count("<tessellate>1") == text.count("<LineString>") + text.count("<Polygon>")
    assert set(re.findall("<styleUrl>#(.*?)<", text)) == set(re.findall('Style id="(.*?)"', text))


def test_the_dxf_lies_on_the_geojson_by_the_projection_that_it_states(drip_result, read):
    drawn, layers = read(drip_result, "dxf")
    shapes, columns = read(drip_result, "geojson")
    (projection,) = (note for note in texts(drip_result, "NOTES") if note.startswith("+proj"))
    for kind in ("field", "block", "main", "manifold", "lateral"):
        mine = shapely.get_coordinates(drawn[layers["Layer"] == kind.upper()])
        theirs = shapely.get_coordinates(in_metres(shapes[columns["kind"] == kind], projection))
        assert shapely.MultiPoint(mine).hausdorff_distance(shapely.MultiPoint(theirs)) < 0.02
    longitude, latitude = pyproj.Proj(LOCAL)(0, 0, inverse=True)
    assert f"latitude {latitude:.7f}, longitude {longitude:.7f}" in texts(drip_result, "NOTES")[2]


def test_the_dxf_is_sound_in_metres_with_labels_in_their_blocks(drip_result, read):
    document = cad(drip_result)
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert document.header["$INSUNITS"] == ezdxf.units.M
    assert all(entity.dxf.layer in document.layers for entity in document.modelspace())
    shapes, columns = read(drip_result, "geojson")
    places = {t.dxf.text: t.dxf.align_point for t in document.modelspace().query("TEXT")}
    for number, block in enumerate(in_metres(shapes[columns["kind"] == "block"]), 1):
        assert shapely.contains_xy(block, *places[f"B{number}"].vec2)
    assert set(texts(drip_result, "MANIFOLD_TEXT")) == {"Ø36.2"}


def test_a_dealers_name_for_a_pipe_stays_text_in_every_file(lay_drip, read):
    name = '水管 <b>16</b> & "PE" ]]> 5%%c ^J é'
    result = answer(judge(lay_drip(tube=f"{name}\n0\nEOF\x00"), Site()))
    _, columns = read(result, "geojson")
    assert columns["name"][columns["kind"] == "lateral"][0].startswith(f"{name}\n0\nEOF")
    assert read(result, "kml", "Laterals")[1]["Name"][0] == f"1: {name} 0 EOF"
    note = ezdxf.decode_dxf_unicode(texts(result, "NOTES")[-2])
    assert ezdxf.tools.text.caret_decode(note).replace("%%%", "%") == f"Lateral Ø16: {name} 0 EOF"


def test_each_position_of_a_carried_lateral_is_one_line_through_its_heads(lay_carried, read):
    result = answer(judge(lay_carried(), Site()))
    shapes, columns = read(result, "geojson")
    shapes, kind = in_metres(shapes), columns["kind"]
    counts = Counter(kind[kind != "main"])
    assert counts == {"field": 1, "source": 1, "lateral": 6, "hydrant": 6, "sprinkler": 36}
    assert shapely.length(shapes[kind == "lateral"]) == pytest.approx([60] * 6, abs=0.02)
    own = shapes[kind == "lateral"][columns["block"][kind == "sprinkler"].astype(int) - 1]
    assert shapely.distance(shapes[kind == "sprinkler"], own).max() < 0.02
    assert len(read(result, "kml", "Sprinklers")[0]) == 6
    assert len(cad(result).modelspace().query('CIRCLE[layer=="SPRINKLER"]')) == 36


def test_a_lone_head_on_its_hydrant_and_one_beside_the_main_are_both_drawn(lay_carried, read):
    result = answer(judge(lay_carried([np.array([[20.0, 36]]), np.array([[60.0, 50]])]), Site()))
    shapes, columns = read(result, "geojson")
    assert Counter(columns["kind"])["sprinkler"] == 2
    lengths = shapely.length(in_metres(shapes[columns["kind"] == "lateral"]))
    assert lengths == pytest.approx([14], abs=0.02)


def test_an_answer_does_not_wait_for_a_cad_library(root):
    run = "import sys, irridesk; irridesk.load_scenario(sys.argv[1]).run()"
    script = f"{run}; assert 'ezdxf' not in sys.modules"
    subprocess.run([sys.executable, "-c", script, root / "sample_data/farm/micro.toml"], check=True)
