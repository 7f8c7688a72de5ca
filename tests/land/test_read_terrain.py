import io

import numpy as np
import openpyxl
import pytest
import shapely

from irridesk import InputError
from irridesk._land.doubts import Question
from irridesk._land.heights import geotiff
from irridesk._land.heights.mesh import interpolated

X, Y = np.meshgrid(np.linspace(0, 200, 23), np.linspace(0, 100, 13))
XYZ = "{0:.3f} {1:.3f} {2:.2f}"


def workbook(make):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["Survey of North"], [], ["Latitud", "Longitud", "Cota (m)"]):
        book.active.append(row)
    for x, y, z in np.loadtxt(io.BytesIO(make.table()), delimiter=",", skiprows=1).tolist():
        book.active.append([y, x, z])
    book.save(content)
    return content.getvalue()


def in_degrees(make, west=None):
    from rasterio import Affine

    (left, top), (right, bottom) = make.degrees([[-50, 150], [250, -50]])
    transform = Affine((right - left) / 60, 0, west or left, 0, (bottom - top) / 40, top)
    return make.geotiff(crs="EPSG:4326", transform=transform)


def contours(make):
    def draw(space):
        space.add_lwpolyline(make.utm(make.rectangle))
        for level in np.arange(47, 56, 0.5):
            ends = [((level - 50 + 0.01 * y) / 0.02, y) for y in (-30, 130)]
            space.add_lwpolyline(make.utm(ends), dxfattribs={"elevation": level})

    return make.dxf(draw)


FORMS = {
    "GeoTIFF": lambda m: m.geotiff(compress="lzw", predictor=3),
    "GeoTIFF in degrees": in_degrees,
    "GeoTIFF in feet": lambda m: m.geotiff(m.cells() / 0.3048, {"units": "ft"}),
    "GeoTIFF on a datum in feet": lambda m: m.geotiff(m.cells() / 0.3048, crs="EPSG:32636+6360"),
    "GeoTIFF scaled": lambda m: m.geotiff(
        np.round((m.cells() - 40) * 1000).astype("int16"), {"scales": 0.001, "offsets": 40}
    ),
    "GeoTIFF with no system": lambda m: m.geotiff(crs=None),
    "ASCII grid": lambda m: m.ascii_grid(),
    "ASCII grid by centres": lambda m: m.ascii_grid("center"),
    "ASCII grid with commas": lambda m: m.ascii_grid().replace(b".", b","),
    "ASCII grid zipped": lambda m: m.zipped({"a/b.asc": m.ascii_grid(), "a/b.prj": m.esri_wkt()}),
    "table": lambda m: m.table(),
    "latitude first": lambda m: m.table("Id,Lat,Long,Alt", "P1,{1:.8f},{0:.8f},{2:.2f}"),
    "hemispheres": lambda m: m.table(row="{0:.8f}° E,{1:.8f}° N,{2:.2f} m"),
    "decimal commas": lambda m: m.table().replace(b",", b";").replace(b".", b","),
    "UTF-16 with tabs": lambda m: m.table().decode().replace(",", "\t").encode("utf-16"),
    "gaps and a footer": lambda m: m.table() + b"\n33.001,30.733,-9999\n33,30,\nEnd of survey",
    "eastings": lambda m: m.table("Northing  Easting  Level (m)", "{1:.3f} {0:.3f} {2:.2f}", m.utm),
    "bare XYZ": lambda m: m.table("", XYZ, m.utm),
    "bare degrees": lambda m: m.table(""),
    "workbook": workbook,
    "contours": contours,
}


@pytest.fixture(scope="module")
def field(make):
    return make.zipped(make.shapefile())


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_plane(make, field, form):
    land = make.land(field, FORMS[form](make))
    assert land.terrain.at(X, Y) == pytest.approx(make.ground(X, Y), abs=0.006)
    assert land.terrain.covered == 1
    assert np.add(land.relief, land.datum) == pytest.approx((49, 54), abs=0.006)
    assert all("metres" in warning or form == "contours" for warning in land.warnings)


@pytest.mark.parametrize(
    ("mark", "stated"), [(-9999, -9999), (0, 0), (-32768, None), (np.nan, None)]
)
def test_nodata_is_masked_first_and_the_nearest_height_goes_outward(make, field, mark, stated):
    heights = make.cells()
    heights[:, 40:] = mark
    land = make.land(field, make.geotiff(heights, nodata=stated), terrain_unit="m")
    assert land.terrain.covered == pytest.approx(0.75, abs=0.01)
    assert land.terrain.at(200, 50) == pytest.approx(make.ground(147.5, 50), abs=0.02)
    assert "covers 75% of the field, with heights about 5 m apart" in " ".join(land.notes)
    assert "covers only 75%" in land.warnings[0]


def test_points_cover_their_hull_and_a_few_are_too_coarse(make, field):
    land = make.land(field, make.table(right=100))
    assert (land.terrain.covered, land.terrain.spacing) == pytest.approx((0.5, 10), rel=0.05)
    few = make.land(terrain=b"x,y,z (m)\n0,0,5\n200,0,9\n200,100,9\n0,100,5")
    assert few.relief == pytest.approx((0, 4))
    assert "too coarse" in few.warnings[0]


def test_a_noisy_log_with_spikes_comes_out_smooth(make):
    random = np.random.default_rng(1)
    x, y = random.uniform(-10, [210, 110], (20_000, 2)).T
    z = make.ground(x, y) + 2 * np.sin(x / 30) + random.normal(0, 1, len(x)) + 30 * (y % 1 < 0.02)
    rows = "\n".join(XYZ.format(*point) for point in zip(x, y, z, strict=True))
    terrain = make.land(terrain=rows.encode()).terrain
    assert terrain.at(X, Y) == pytest.approx(make.ground(X, Y) + 2 * np.sin(X / 30), abs=0.35)


def test_one_wrong_height_is_pointed_out(make, field):
    heights = make.cells()
    heights[20, 30] = 0
    assert "cliff" in make.land(field, make.geotiff(heights), terrain_unit="m").warnings[0]


def test_a_raster_may_straddle_the_antimeridian(make):
    ring = make.degrees(make.rectangle)
    ring[:, 0] = (ring[:, 0] - 33 + 179.999 + 180) % 360 - 180
    west = make.degrees([[-50, 150]])[0, 0] - 33 + 179.999
    terrain = make.land(make.geojson(ring), in_degrees(make, west)).terrain
    assert terrain.at(X, Y) == pytest.approx(make.ground(X, Y), abs=0.006)


def test_the_unit_of_heights_is_the_files_then_the_advisors_then_metres(make, field):
    in_feet, silent = make.table("lon,lat,elevation_ft"), make.table()
    assert make.land(field, in_feet).datum == pytest.approx(49.5 * 0.3048)
    assert make.land(field, silent, terrain_unit="ft").datum == pytest.approx(49.5 * 0.3048)
    assert "is not used" in make.land(field, in_feet, terrain_unit="m").warnings[0]
    assert "taken to be in metres" in make.land(field, silent).warnings[0]


def test_the_unit_is_asked_for_in_the_united_states_and_on_a_map_in_feet(make):
    def kansas(points):
        return make.degrees(points) + np.array([-131, 8])

    def state_plane(points):
        return points / 0.3048 + [6_300_000, 2_000_000]

    in_feet = make.geojson(state_plane(make.rectangle), crs="EPSG:2227")
    drawing = make.dxf(
        lambda space: [space.add_point((x, y, 9)) for x, y in state_plane(make.rectangle)]
    )
    for files in (
        (make.geojson(kansas(make.rectangle)), make.table(place=kansas)),
        (in_feet, drawing),
    ):
        with pytest.raises(Question, match=r"^field\.terrain_unit: my terrain") as caught:
            make.land(*files)
        assert list(caught.value.answers) == ["m", "ft"]


def test_a_grid_in_another_system_than_the_outlines_is_asked_about(make):
    with pytest.raises(Question, match=r"^field\.terrain_crs: my terrain"):
        make.land(make.kml(), make.ascii_grid())
    land = make.land(make.kml(), make.ascii_grid(), terrain_crs="EPSG:32636")
    assert land.datum == pytest.approx(49.5, abs=0.005)


@pytest.mark.parametrize("form", ["GeoTIFF", "table", "bare degrees", "bare XYZ"])
def test_a_typed_field_takes_only_local_heights(make, form):
    with pytest.raises(InputError, match=r"^field\.terrain: my terrain .*(place on earth|local)"):
        make.land(terrain=FORMS[form](make))


def test_a_drawing_in_millimetres_gives_its_own_heights(make):
    def draw(space):
        space.add_lwpolyline(1000 * make.rectangle + 7_000)
        corners = np.column_stack([make.rectangle + 7, make.ground(*make.rectangle.T)])
        space.add_polyline3d(1000 * corners)

    file = make.dxf(draw, unit=4)
    assert make.land(file).terrain is None
    assert make.land(file, file).terrain.at(100, 50) == pytest.approx(51.5)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (lambda m: m.geotiff(crs="EPSG:32635"), "lies elsewhere"),
        (lambda m: m.table(place=lambda points: m.degrees(points + 900)), "lies elsewhere"),
        (lambda m: m.geotiff(m.cells() * 0, nodata=0), "nodata"),
        (lambda m: m.geotiff(transform=m.nowhere), "does not say where"),
        (lambda m: m.geotiff(m.cells().astype("uint8"), count=3), "a picture"),
        (lambda m: m.table("lat,lon,z"), "axes swapped"),
        (lambda m: m.table("", "{1:.3f} {0:.3f} {2:.2f}", m.utm), "axes swapped"),
        (lambda m: m.table(place=lambda points: m.degrees(points * [1, 0] + 50)), "one line"),
        (lambda m: m.table().replace(b"50.10", b"5O.10", 1), 'row 3, column C: "5O.10"'),
        (lambda m: m.table().replace(b".", b","), "row 2: there are more cells"),
        (lambda m: m.table("a,b,c"), "Head a table"),
        (lambda m: m.ascii_grid()[:-70], "2,390 heights"),
        (lambda m: m.dxf(lambda space: space.add_lwpolyline(m.rectangle)), "no heights"),
        (lambda m: m.kml(), "no format of terrain"),
    ],
)
def test_wrong_terrain_is_refused_by_name(make, field, file, message, monkeypatch):
    from rasterio import Affine

    monkeypatch.setattr(make, "nowhere", Affine(np.nan, 0, np.nan, 0, np.nan, 0), raising=False)
    with pytest.raises(InputError, match=rf"^field\.terrain: .*my terrain.*{message}"):
        make.land(field, file(make))


def test_moving_the_source_does_not_read_the_raster_again(make, field, monkeypatch):
    file = make.geotiff(make.cells() + 1)
    make.land(field, file)
    monkeypatch.setattr(geotiff, "_opened", None)
    assert make.land(field, file, source_x=-40, source_y=0).datum == pytest.approx(50.2, abs=0.005)
    far = make.land(field, file, source_x=-450, source_y=0)
    assert far.datum == pytest.approx(make.ground(-47.5, 0) + 1, abs=0.05)
    assert "beyond the terrain's data" in far.warnings[-1]


@pytest.mark.parametrize(("unit", "interval"), [(1, 0.5), (0.3048, 2 * 0.3048)])
def test_contours_are_at_round_levels_and_inside_the_field(make, field, unit, interval):
    land = make.land(field, make.geotiff()).turned(40)
    found, lines = land.contours(unit)
    assert found == pytest.approx(interval)
    assert 6 <= len(lines) <= 14
    for level, line in lines:
        assert level / interval == pytest.approx(round(level / interval))
        assert make.ground(*line.T) == pytest.approx(level, abs=0.005)
        assert shapely.box(-0.1, -0.1, 200.1, 100.1).covers(shapely.LineString(line))
    assert make.land(field).contours() == (0, [])


@pytest.mark.parametrize("seed", range(5))
def test_triangles_give_the_heights_that_scipy_gives(seed):
    from scipy.interpolate import LinearNDInterpolator

    random = np.random.default_rng(seed)
    points, nodes = random.uniform(0, 100, (30, 3)), random.uniform(-10, 110, (2_000, 2))
    theirs = LinearNDInterpolator(points[:, :2], points[:, 2])(nodes)
    assert interpolated(points, nodes) == pytest.approx(theirs, nan_ok=True)
