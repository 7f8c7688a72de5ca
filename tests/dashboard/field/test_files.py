"""Outlines and terrain that are made here, from their upload to a plan."""

import json
import re
import subprocess
import sys

import pyogrio.raw
import shapely
from playwright.sync_api import expect
from pyproj import Geod

WEST, SOUTH = -5.9, 37.4
AN_L = [(0, 0), (160, 0), (160, 60), (80, 60), (80, 120), (0, 120)]
"""1.44 ha."""


def on_earth(east, north):
    earth = Geod(ellps="WGS84")
    longitude, latitude, _ = earth.fwd(WEST, SOUTH, 90, east)
    return earth.fwd(longitude, latitude, 0, north)[:2]


def kml(parcels):
    def placemark(name, corners):
        ring = " ".join("{},{}".format(*on_earth(*corner)) for corner in [*corners, corners[0]])
        edge = f"<LinearRing><coordinates>{ring}</coordinates></LinearRing>"
        polygon = f"<Polygon><outerBoundaryIs>{edge}</outerBoundaryIs></Polygon>"
        return f"<Placemark><name><![CDATA[{name}]]></name>{polygon}</Placemark>"

    marks = "".join(placemark(*parcel) for parcel in parcels.items())
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{marks}</Document></kml>'.encode()
    )


def heights():
    """Ground that rises 5% to the east, from 100 m at the field's western edge."""
    spots = [(east, north) for east in range(-20, 190, 10) for north in range(-20, 150, 10)]
    rows = ["{},{},{}".format(*on_earth(*spot), 100 + spot[0] / 20) for spot in spots]
    return "\n".join(["longitude,latitude,elevation (m)", *rows]).encode()


def test_the_first_page_of_a_plain_farm_imports_no_library_of_maps(root, tmp_path, monkeypatch):
    monkeypatch.setenv("IRRIDESK_HOME", str(tmp_path))
    script = (
        "import sys; from streamlit.testing.v1 import AppTest;"
        "assert AppTest.from_file(sys.argv[1], default_timeout=60).run().button;"
        "assert not {'shapely', 'pyproj', 'rasterio', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, root / "dashboard" / "app.py"], check=True)


def test_a_parcel_is_asked_for_on_every_page_and_chosen_on_the_map(field):
    tab, name = field.tab, "<b>**East**</b>"
    east = [(200, 0), (300, 0), (300, 50), (200, 50)]
    field.click((10, 10))
    field.upload("outline", "two.kml", kml({"West": AN_L, name: east}))
    tab.sees("That cleared the earlier source.")
    tab.sees("Which parcel?")

    for page in ("Home", "Prices", "Compare", "What if", "Money"):
        tab.go(page)
        tab.sees("two.kml holds 2 parcels.")
        expect(tab.find("link", "Settle it")).to_be_visible()
    tab.design("micro", "farm")
    expect(tab.find("link", "Settle it")).to_be_visible()
    tab.go("Money")
    tab.click("Design this farm")
    tab.sees("Settle the field first")

    field.click((250, 25))
    field.says("Area 0.5 ha")
    tab.sees(name)
    tab.select("Parcel", "West")
    field.says("Area 1.44 ha")


def test_a_coordinate_system_is_asked_for_and_a_wrong_answer_asks_again(field):
    ring = [[235_000 + x, 4_143_000 + y] for x, y in [*AN_L, AN_L[0]]]
    outline = json.dumps({"type": "Polygon", "coordinates": [ring]}).encode()
    field.upload("outline", "utm.geojson", outline)
    field.tab.sees("Which coordinate system?")

    field.tab.type("Coordinate system", "Spain")
    field.tab.sees("is not a coordinate system that Irridesk knows")
    field.tab.type("Coordinate system", "EPSG:25830")

    field.says("Area 1.44 ha")


def test_files_outlast_a_reload_and_a_bad_one_changes_nothing(field):
    tab = field.tab
    field.upload("outline", "north.kml", kml({"North": AN_L}))
    field.upload("terrain", "heights.csv", heights())
    field.upload("outline", "cut.kml", kml({"North": AN_L})[:200])
    tab.sees("Not taken, and nothing was changed.")
    field.upload("terrain", "empty.tif", b"II*\0")
    assert (field.saved.outline.name, field.saved.terrain.name) == ("north.kml", "heights.csv")

    field.page.reload()

    field.says("Area 1.44 ha · contours every 1 m")
    tab.sees("The ground lies from 100.0 to 108.0 m")
    tab.sees("covers 100% of the field")
    expect(field.page.locator(".labels text", has_text="104").first).to_be_visible()
    tab.click("Metric, ha")
    tab.click("US customary", "radio")
    field.says("Area 3.56 acres · contours every 2 ft")
    expect(field.page.locator(".scale")).to_have_text(re.compile(r"^[125]0+ ft$"))
    tab.sees("heights.csv")
    tab.lacks("Field length")


def test_an_uploaded_kml_is_designed_and_its_plan_lies_on_the_field(field, tmp_path):
    tab = field.tab
    field.upload("outline", "north.kml", kml({"North": AN_L}))
    field.says("Area 1.44 ha")
    field.click((150, 30))
    tab.click("Design this farm")
    tab.sees("Check before signing")
    tab.go("Compare")
    tab.click("Download plan")
    tab.select("Design", "Drip")

    (tmp_path / "plan.geojson").write_bytes(tab.download("design.geojson"))

    _, _, shapes, (kinds,) = pyogrio.raw.read(tmp_path / "plan.geojson", columns=["kind"])
    shapes, metre = shapely.from_wkb(shapes), 1 / 100_000
    outline = shapely.Polygon([on_earth(*corner) for corner in AN_L])
    laterals = shapely.union_all(shapes[kinds == "lateral"])
    assert outline.buffer(metre / 2).contains(laterals)
    assert laterals.buffer(5 * metre).contains(outline)
    assert shapes[kinds == "source"][0].distance(shapely.Point(on_earth(150, 30))) < metre
    assert b"<Placemark" in tab.download("design.kml")

    tab.go("What if")
    tab.page.get_by_text("Keep the layout as designed").click()
    tab.sees("Each point keeps the row direction")
