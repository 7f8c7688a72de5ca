"""Expected values are those of the public data's own README."""

import numpy as np
import pytest
import shapely

from irridesk._land.doubts import Question

AREAS = [
    ("cook_east.zip", {}, 37.5240),
    ("cook_two_fields.kmz", {"parcel": "C01"}, 26.7714),
    ("cook_two_fields.kmz", {"parcel": "2"}, 11.4079),
    ("ohio.gpkg", {}, 34.3975),
    ("iowa.zip", {}, 10.3526),
    ("campos_local.dxf", {}, 73.8950),
    ("dakota_hole.zip", {}, 55.9057),
    ("spain_hatch.dxf", {"crs": "EPSG:25830"}, 0.7053),
    ("france_vines.kml", {"parcel": "1"}, 0.8320),
    ("catalonia_apricots.kml", {}, 10.6631),
    ("california_feet.zip", {}, 1.9566),
    ("nz_drip_nztm.geojson", {}, 39.8005),
    ("bahia_multipart.geojson", {}, 253.4538),
    ("dutch_holes.gpkg", {}, 3.8102),
    ("india_track.gpx", {}, 3.2637),
]


@pytest.fixture(scope="module")
def read(make, shared_data):
    def land(*names, **inputs):
        return make.land(
            *((shared_data / "fields" / name).read_bytes() for name in names), **inputs
        )

    return land


@pytest.mark.parametrize(("name", "answer", "hectares"), AREAS)
def test_each_outline_has_its_true_area_after_at_most_one_question(read, name, answer, hectares):
    if answer:
        with pytest.raises(Question) as caught:
            read(name)
        assert [caught.value.input] == list(answer)
    land = read(name, **answer)
    assert land.outline.area / 10_000 == pytest.approx(hectares, rel=1e-4)
    assert land.outline.bounds[:2] == pytest.approx((0, 0), abs=1e-6)


@pytest.mark.parametrize("inputs", [{"crs": "local"}, {"outline_unit": "m"}])
def test_a_local_drawing_takes_either_answer(read, inputs):
    assert read("campos_local.dxf", **inputs).outline.area == pytest.approx(738_950)


def test_all_seventy_vineyards_add_up(read):
    areas = [read("france_vines.kml", parcel=number).outline.area for number in range(1, 71)]
    assert sum(areas) / 10_000 == pytest.approx(130.8792, rel=1e-4)


@pytest.mark.parametrize("name", ["iowa.zip", "dutch_holes.gpkg", "nz_drip_nztm.geojson"])
def test_gdal_puts_the_outline_within_a_centimetre(read, shared_data, name):
    from pyogrio import raw
    from pyproj import Transformer

    about, _, shapes, _ = raw.read(shared_data / "fields" / name)
    land, to_earth = read(name), Transformer.from_crs(about["crs"], 4326, always_xy=True).transform
    theirs = shapely.transform(
        shapely.from_wkb(shapes[0]), lambda p: np.column_stack(land.place.to_map(*to_earth(*p.T)))
    )
    assert land.outline.hausdorff_distance(theirs) < 0.01


@pytest.mark.parametrize(
    ("outline", "terrain", "unit", "heights", "covered"),
    [
        ("cook_east.zip", "cook_east_dem.tif", None, (773.93, 817.34), 1),
        ("cook_east.zip", "cook_east_dem.asc", None, (773.93, 817.34), 1),
        ("cook_east.zip", "cook_east_points.csv", "m", (773.51, 813.39), 0.93),
        ("ohio.gpkg", "ohio_points.csv", None, (308.39, 314.56), 0.96),
        ("iowa.zip", "iowa_points.csv", "ft", (254.69, 276.15), 0.97),
    ],
)
def test_each_terrain_has_its_range_and_cover(read, outline, terrain, unit, heights, covered):
    if unit:
        with pytest.raises(Question, match="terrain_unit"):
            read(outline, terrain)
    land = read(outline, terrain, terrain_unit=unit)
    assert np.add(land.relief, land.datum) == pytest.approx(heights, abs=0.5)
    assert land.terrain.covered == pytest.approx(covered, abs=0.015)
    assert 6 <= len({level for level, _ in land.contours()[1]}) <= 14


def test_iowas_noisy_log_leaves_no_step_of_a_metre_in_four(read):
    land = read("iowa.zip", "iowa_points.csv", terrain_unit="ft")
    x, y = np.meshgrid(np.arange(0, 520, 2), np.arange(0, 390, 2))
    inside = shapely.contains_xy(land.outline, x, y)
    x, y = x[inside], y[inside]
    for east, north in ((4, 0), (0, 4)):
        assert np.abs(land.height(x + east, y + north) - land.height(x, y)).max() < 1


def test_a_drawings_spot_heights_serve_when_it_is_the_terrain_too(read):
    land = read("campos_local.dxf", "campos_local.dxf")
    assert np.add(land.relief, land.datum) == pytest.approx((3.3, 6.6), abs=0.05)
