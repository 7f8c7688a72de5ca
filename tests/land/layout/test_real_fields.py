"""Every public outline gets a sound drip design, on its own ground where that is known."""

import pytest

import irridesk
from irridesk import File, Progress
from irridesk.system import Division, judge_fixed
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.kit import kit_of

METRES, FEET = {"terrain_unit": "m"}, {"terrain_unit": "ft"}
FIELDS = [
    ("cook_east.zip", "cook_east_dem.tif", METRES),
    ("cook_two_fields.kmz", "cook_east_points.csv", {"parcel": "1", **METRES}),
    ("cook_two_fields.kmz", "cook_east_dem.tif", {"parcel": "2", **METRES}),
    ("ohio.gpkg", "ohio_points.csv", {}),
    ("iowa.zip", "iowa_points.csv", FEET),
    ("campos_local.dxf", "campos_local.dxf", {"outline_unit": "m", **METRES}),
    ("dakota_hole.zip", None, {}),
    ("spain_hatch.dxf", None, {"crs": "EPSG:25830"}),
    ("france_vines.kml", None, {"parcel": "1"}),
    ("catalonia_apricots.kml", None, {}),
    ("california_feet.zip", None, {}),
    ("nz_drip_nztm.geojson", None, {}),
    ("bahia_multipart.geojson", None, {}),
    ("dutch_holes.gpkg", None, {}),
    ("india_track.gpx", None, {}),
]


@pytest.mark.parametrize(("outline", "terrain", "more"), FIELDS)
def test_a_real_field_gets_a_sound_design_that_waters_its_rows_from_inside(
    lay, shared_data, outline, terrain, more
):
    names = {"outline": outline, "terrain": terrain}
    files = {k: File(v, (shared_data / "fields" / v).read_bytes()) for k, v in names.items() if v}
    farm = lay.farm(
        sections={"crop": {"habit": "rows", "row_spacing": 2.4, "root_depth": 1000}},
        **files,
        **more,
    )
    advice = irridesk.advise(farm, only=["micro"], effort=0.2, progress=Progress(cores=1))
    option = advice.options["drip"]
    assert option.result.status != "fail"
    assert len(option.result.tables["valves"].rows) <= max(3 * farm.field.area, 16)

    brief, given = Brief.of(option.scenario.inputs), option.scenario.inputs.layout
    division = Division(given.direction, given.laterals, given.blocks, given.valves_at == "near")
    lay.assert_buildable(judge_fixed(kit_of(brief), division, farm, brief.rules, trial=True))
