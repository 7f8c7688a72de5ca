"""The designer's own layouts on surveyed fields, read back by GDAL."""

import json

import numpy as np
import pyogrio
import pyproj
import pytest
import shapely
import tomli_w

from irridesk import load_scenario

FIELDS = {
    "cook_east.zip": {"terrain": "cook_east_dem.tif"},
    "dutch_holes.gpkg": {},
    "catalonia_apricots.kml": {},
}


def read(path, crs=None):
    """The shapes in `crs`, or else in the UTM zone of the first, with that and the columns."""
    about, _, shapes, columns = pyogrio.raw.read(path, force_2d=True)
    shapes = shapely.from_wkb(shapes)
    if crs is None:
        to_earth = pyproj.Transformer.from_crs(about["crs"], 4326, always_xy=True)
        longitude, _ = to_earth.transform(*shapes[0].centroid.coords[0])
        crs = 32600 + int(longitude + 180) // 6 + 1
    move = pyproj.Transformer.from_crs(about["crs"], crs, always_xy=True).transform
    shapes = shapely.transform(shapes, move, interleaved=False)
    return shapes, crs, dict(zip(about["fields"], columns, strict=True))


def design(field, folder):
    inputs = {"rules": "shared", "field": field}
    if "terrain" in field:
        inputs["emitter"] = {"exponent": 0, "min_pressure": 7}
    path = folder / "scenario.toml"
    path.write_text(tomli_w.dumps({"format": 1, "designer": "micro", "inputs": inputs}), "utf-8")
    return load_scenario(path).run()


@pytest.mark.parametrize("name", FIELDS)
def test_the_plan_of_a_real_field_lies_on_its_outline(shared_data, tmp_path, epanet22, name):
    files = {key: str(shared_data / "fields" / file) for key, file in FIELDS[name].items()}
    outline = shared_data / "fields" / name
    result = design({"outline": str(outline), **files}, tmp_path)
    for file in result.files:
        (tmp_path / file.name).write_bytes(file.content)
    parts, crs, _ = read(outline)
    field = shapely.union_all(shapely.make_valid(parts))
    shapes, _, columns = read(tmp_path / "design.geojson", crs)
    blocks, laterals = (shapes[columns["kind"] == kind] for kind in ("block", "lateral"))
    assert shapely.contains(field.buffer(0.3), np.r_[blocks, laterals]).all()
    assert shapely.area(blocks).sum() == pytest.approx(field.area, rel=0.03)
    assert shapely.union_all(blocks).area == pytest.approx(shapely.area(blocks).sum(), rel=0.005)
    own = blocks[columns["block"][columns["kind"] == "lateral"].astype(int) - 1]
    middles = shapely.line_interpolate_point(laterals, 0.5, normalized=True)
    assert shapely.dwithin(own, middles, 0.5).mean() > 0.99
    drawn = max(-step.demand["Pump"] for step in epanet22((tmp_path / "design.inp").read_bytes()))
    assert drawn == pytest.approx(result.metrics["system_flow"].value, rel=0.002)
    assert len(json.dumps(result.data["drawing"])) < 500_000
