"""Files that released versions wrote. If one stops opening, add a migration; never rewrite it."""

import json
from pathlib import Path

import pytest

from irridesk import File, Option, Report, Units, load_scenario
from irridesk._contract.values import to_plain, values_of
from irridesk._projects.refresh import outdated
from irridesk._projects.store import dump_project, read_project
from irridesk._runtime.registry import registry

SAVED = Path(__file__).parent / "saved"


@pytest.fixture(params=sorted(SAVED.glob("farm-*.json")), ids=lambda path: path.stem)
def saved(request):
    content = request.param.read_bytes()
    return json.loads(content), read_project(File(request.param.name, content))


def test_a_saved_farm_opens_whole(saved):
    document, project = saved
    assert json.loads(dump_project(project)) == document
    assert to_plain(project.farm).items() >= document["site"].items()
    for pin, written in zip(project.scenarios, document["scenarios"], strict=True):
        opened = json.loads(json.dumps(to_plain(pin.as_pinned.inputs)))
        assert {path: opened[path] for path in written["inputs"]} == written["inputs"]


def test_saved_results_redraw_and_report_without_being_solved_again(saved):
    options = [Option(pin.as_pinned, pin.saved_result) for pin in saved[1].pins]
    assert len({option.scenario.designer.id for option in options}) == 4
    for option in options:
        assert all(chart.figure().data for chart in option.charts(Units()).values())
    for exporter in registry().exporters.values():
        assert exporter.export(Report("Saved", options))


@pytest.mark.parametrize("path", sorted(SAVED.glob("scenario-*.toml")), ids=lambda path: path.stem)
def test_a_downloaded_scenario_still_gives_the_published_cost(path):
    assert load_scenario(path).run().metrics["pipe_cost"].value == pytest.approx(525_900)


def test_no_saved_result_is_outdated_by_opening_its_farm_but_each_follows_a_new_value(saved):
    project = saved[1]
    assert not outdated(project)
    dry = project.with_site({"source.flow": 5}, values_of(project.farm))
    fields = {pin.id for pin in project.pins if pin.as_pinned.designer.proposes}
    assert outdated(dry).keys() == fields
    sandy = project.with_site({"soil.infiltration": 30}, values_of(project.farm))
    assert any(scenario.designer.id == "micro" for scenario in outdated(sandy).values())
