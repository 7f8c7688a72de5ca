import json
import math
import pickle

import numpy as np
import pytest

from irridesk import InputError
from irridesk._land.doubts import Question

HOLE = np.array([[50, 20], [70, 20], [70, 70], [50, 70], [50, 20]])
FORMS = {
    "kml": lambda m: m.kml(),
    "kml in UTF-16": lambda m: m.kml().decode().encode("utf-16"),
    "kml with loose spaces": lambda m: b"\n  " + m.kml().replace(b",", b", "),
    "kml with an undeclared prefix": lambda m: m.kml().replace(b"<Folder>", b"<Folder><gx:a/>"),
    "kml unclosed": lambda m: m.kml(m.placemark("A", m.rectangle[:-1])),
    "kml path": lambda m: m.kml(m.placemark("A", m.rectangle, kind="LineString")),
    "kmz": lambda m: m.zipped({"doc.kml": m.kml(), "files/icon.png": b"\x89PNG"}),
    "geojson": lambda m: m.geojson(m.degrees(m.rectangle)),
    "geojson with a crs": lambda m: m.geojson(
        m.utm(m.rectangle), crs="urn:ogc:def:crs:EPSG::32636"
    ),
    "track": lambda m: m.gpx([*m.rectangle[:-1], (0, 8)]),
    "route": lambda m: m.gpx(m.rectangle, "rte"),
    "shapefile": lambda m: m.zipped(m.shapefile()),
    "shapefile from a Mac": lambda m: m.zipped(
        m.shapefile("Farm/Field") | {"__MACOSX/Farm/._Field.shp": b"junk"}
    ),
    "shapefile in capitals": lambda m: m.zipped({k.upper(): v for k, v in m.shapefile().items()}),
    "shapefile with a damaged table": lambda m: m.zipped(m.shapefile() | {"field.dbf": b"junk"}),
}


def asked(make, *files, **inputs):
    with pytest.raises(Question) as caught:
        make.land(*files, **inputs)
    assert str(caught.value).startswith(f"field.{caught.value.input}: ")
    assert "my outline" in str(caught.value)
    return caught.value


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_two_hectares_in_the_same_place(make, form):
    land = make.land(FORMS[form](make))
    assert land.outline.area == pytest.approx(20_000, rel=1e-5)
    assert land.outline.bounds == pytest.approx((0, 0, 200, 100), abs=0.01)
    assert land.place.to_earth(0, 0) == pytest.approx(make.degrees([[0, 0]])[0], abs=1e-7)


def test_a_geopackage_gives_its_field_and_a_well_from_a_layer_in_another_system(make, geopackage):
    land = make.land(geopackage)
    assert land.outline.area == pytest.approx(20_000, rel=1e-5)
    assert land.source == pytest.approx((30, -20), abs=0.01)
    assert make.land(geopackage[:18] + b"\2\2" + geopackage[20:]).source == land.source


def test_holes_are_deducted_however_they_are_wound(make):
    files = [make.zipped(make.shapefile(rings=[make.rectangle, h])) for h in (HOLE, HOLE[::-1])]
    for file in [*files, make.kml(make.placemark("A", make.rectangle, HOLE))]:
        assert make.land(file).outline.area == pytest.approx(19_000, rel=1e-5)


def test_several_parcels_are_asked_about_and_chosen_by_name_or_number(make):
    file = make.kml(
        make.placemark("North", make.rectangle), make.placemark("<![CDATA[**1**]]>", HOLE)
    )
    question = pickle.loads(pickle.dumps(asked(make, file)))
    assert question.input == "parcel"
    assert question.answers == {"1": "North, 2 ha", "2": "**1**, 0.1 ha"}
    assert make.land(file, parcel=" north").outline.area == pytest.approx(20_000, rel=1e-5)
    assert make.land(file, parcel=2).outline.area == pytest.approx(1_000, rel=1e-4)
    assert make.land(file, parcel=2).parcels == question.answers
    assert 'no parcel called "3"' in str(asked(make, file, parcel="3"))


def test_the_layers_of_a_shapefile_give_parcels_and_a_well(make):
    layers = make.shapefile("a") | make.shapefile("b", [HOLE], "Açude")
    file = make.zipped(layers | make.shapefile("c", name="Pozo 1", point=(210, 5)))
    assert asked(make, file).answers == {"1": "a North, 2 ha", "2": "b Açude, 0.1 ha"}
    assert make.land(file, parcel="1").source == pytest.approx((210, 5), abs=0.01)


def test_parts_are_one_field_unless_they_lie_kilometres_apart(make):
    near, far = (make.degrees(np.add(make.rectangle, [gap, 0])) for gap in (230, 3_000))
    here = make.degrees(make.rectangle)
    assert make.land(make.geojson(here, near)).outline.area == pytest.approx(40_000, rel=1e-5)
    with pytest.raises(InputError, match=r"^field\.outline: .* more than 2 km apart"):
        make.land(make.geojson(here, far))


def test_a_bow_tie_is_repaired_and_the_change_is_noted(make):
    land = make.land(make.kml(make.placemark("A", make.rectangle[[0, 2, 1, 3, 0]])))
    assert land.outline.is_valid
    assert land.outline.area == pytest.approx(10_000, rel=1e-4)
    assert "Repairing it added 10,000 m²" in land.notes[0]


@pytest.mark.parametrize(("west", "south"), [(179.999, -16.8), (359.999, 51), (20, 78), (0, 0)])
def test_area_is_geodesic_even_across_the_antimeridian(make, west, south):
    from pyproj import Geod

    ring = make.rectangle / 50_000 + [west, south]
    ring[:, 0] = ring[:, 0] % 360 if west > 180 else (ring[:, 0] + 180) % 360 - 180
    true = Geod(ellps="WGS84").polygon_area_perimeter(*ring.T)[0]
    assert make.land(make.geojson(ring)).outline.area == pytest.approx(true, rel=1e-6)


def test_projected_coordinates_with_no_system_are_asked_about(make):
    file = make.geojson(make.utm(make.rectangle))
    assert asked(make, file).input == asked(make, file, crs="Egypt").input == "crs"
    assert "outside the area" in str(asked(make, file, crs="EPSG:4326"))
    for crs in ("EPSG:32636", "epsg 32636", 32636, "UTM zone 36N"):
        assert make.land(file, crs=crs).outline.area == pytest.approx(20_000, rel=1e-5)


def test_a_files_own_system_comes_before_a_typed_one(make):
    land = make.land(make.kml(), crs="EPSG:25830")
    assert land.outline.area == pytest.approx(20_000, rel=1e-5)
    assert "is not used" in land.notes[0]


def test_swapped_axes_are_named(make):
    latitude_first = make.rectangle[:, ::-1] / 50_000 + [46, -117]
    northing_first = make.geojson(make.utm(make.rectangle)[:, ::-1], crs="EPSG:32636")
    for file in (make.geojson(latitude_first), northing_first):
        with pytest.raises(InputError, match=r"^field\.outline: .*axes swapped"):
            make.land(file)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (lambda m: m.gpx(m.rectangle[[0, 3, 2, 1]]), "a line whose ends do not meet"),
        (lambda m: m.gpx([(0, 0), (50, 0), (100, 0), (0, 0)]), "encloses no area"),
        (lambda m: m.kml(m.placemark("A", [(0, 0)], kind="Point")), "only points"),
        (lambda m: m.shapefile()["field.shp"], "only one part of a shapefile"),
        (lambda m: m.zipped({"notes.txt": "x"}), "no .shp or .kml"),
        (lambda m: json.dumps({"format": 1}).encode(), "not GeoJSON"),
        (lambda m: m.geojson(m.rectangle * np.nan), "no number"),
        (lambda m: m.geotiff(), "no format of outlines"),
        (lambda m: b"AC1032\0\0", "DWG"),
        (lambda m: b"", "is empty"),
    ],
)
def test_what_is_no_outline_is_refused_by_name(make, file, message):
    with pytest.raises(InputError, match=rf"^field\.outline: my outline .*{message}"):
        make.land(file(make))


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_a_drawings_bulges_count_and_its_nested_rings_are_holes_and_islands(make, form):
    def draw(space):
        space.add_lwpolyline(
            [(0, 0, 0), (200, 0, 1), (200, 100, 0), (0, 100, 0)], "xyb", close=True
        )
        space.add_circle((60, 50), 30)
        space.add_circle((60, 50), 10)

    area = 20_000 + math.pi * (50**2 / 2 - 30**2 + 10**2)
    assert make.land(make.dxf(draw, form=form)).outline.area == pytest.approx(area, rel=1e-4)


def test_a_drawing_may_have_spaces_and_carriage_returns_at_its_lines_ends(make):
    file = make.dxf(lambda space: space.add_lwpolyline(make.rectangle))
    assert make.land(file.replace(b"\n", b" \r\n")).outline.area == 20_000


def test_a_hatch_is_no_hole_in_its_own_boundary_nor_is_a_contour(make):
    def draw(space):
        space.add_lwpolyline(make.rectangle)
        space.add_hatch().paths.add_polyline_path(make.rectangle[:-1])
        for level in (1, 2):
            space.add_circle((60, 50, level), 30 / level, {"layer": "Levels"})
        space.add_point((5, 5), {"layer": "WELL"})

    land = make.land(make.dxf(draw))
    assert (land.outline.area, land.source, land.place) == (20_000, (5, 5), None)
    assert "has heights too" in " ".join(land.notes)


@pytest.mark.parametrize(("header", "size"), [(6, 1), (2, 0.3048), (4, 0.001)])
def test_a_believable_unit_in_a_local_drawings_header_is_taken_with_a_note(make, header, size):
    land = make.land(make.dxf(lambda space: space.add_lwpolyline(make.rectangle / size), header))
    assert land.outline.area == pytest.approx(20_000)
    assert "as its header says" in land.notes[0]


@pytest.mark.parametrize("header", [0, 1, 4, 5])
def test_a_templates_unit_is_asked_about(make, header):
    file = make.dxf(lambda space: space.add_lwpolyline(make.rectangle * 5), header)
    assert "ft" in asked(make, file).answers
    assert asked(make, file, crs="local").input == "outline_unit"
    assert make.land(file, outline_unit="ft").outline.area == pytest.approx(500_000 * 0.3048**2)


def test_a_drawing_far_from_its_origin_is_asked_for_its_system(make):
    file = make.dxf(lambda space: space.add_lwpolyline(make.utm(make.rectangle)))
    assert asked(make, file).input == "crs"
    assert make.land(file, crs="32636").outline.area == pytest.approx(20_000, rel=1e-5)
    assert make.land(file, crs="local").place is None
