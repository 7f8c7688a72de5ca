"""A field's files in a site, a farm file and a scenario."""

import json
import subprocess
import sys

import pytest

from irridesk import File, load_scenario
from irridesk._contract.specs import all_specs
from irridesk._land import limits
from irridesk._projects import store
from irridesk._projects.project import Project
from irridesk._runtime.scenario import make_scenario
from irridesk._runtime.scenario_files import dump_scenario
from irridesk.site import FarmField, Field, Site


@pytest.fixture
def files(make):
    return {"outline": File("a.kml", make.kml()), "terrain": File("a.tif", make.geotiff())}


def test_the_site_command_gives_the_true_area_and_the_terrains_own_heights(files, tmp_path):
    for file in files.values():
        (tmp_path / file.name).write_bytes(file.content)
    path = tmp_path / "site.toml"
    path.write_text('[site.field]\noutline = "a.kml"\nterrain = "a.tif"', encoding="utf-8")
    command = [sys.executable, "-m", "irridesk", "site", path, "--json"]
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    found = [
        answer["metrics"][name]["value"] for name in ("area", "lowest_ground", "highest_ground")
    ]
    assert found == pytest.approx([2, 49, 54], rel=1e-4)
    said = " ".join(answer["assumptions"])
    assert all(words in said for words in ("covers 100%", "taken to be in metres", "lower end"))
    assert not any(words in said for words in ("field length", "field width", "slope"))


def test_length_width_and_slope_apply_only_while_they_are_used(files):
    def applying(**given):
        site, specs = Site(field=FarmField(**given)), all_specs(Site)
        return [name for name in Field.model_fields if specs[f"field.{name}"].applies(site)]

    assert applying() == ["length", "width", "slope"]
    assert applying(outline=files["outline"]) == ["slope"]
    assert applying(terrain=files["terrain"]) == ["length", "width"]
    assert not any(spec.when for spec in all_specs(Field).values())


def test_the_files_come_back_from_a_farm_file(files):
    site = Site(field=FarmField(**files))
    content = store.dump_project(Project.start("Farm", site))
    assert store.read_project(File("farm.json", content)).farm == site


def test_the_files_come_back_from_a_scenario_file(files, tmp_path):
    scenario = make_scenario("micro", {f"field.{key}": file for key, file in files.items()})
    path = tmp_path / "scenario.toml"
    path.write_text(dump_scenario(scenario), encoding="utf-8")
    assert load_scenario(path).inputs.field == scenario.inputs.field


def test_a_farm_holds_the_largest_files_in_its_site_and_in_four_scenarios():
    as_base64 = (limits.MAX_OUTLINE_BYTES + limits.MAX_TERRAIN_BYTES) * 4 / 3
    assert 5 * as_base64 < 0.9 * store.MAX_BYTES
