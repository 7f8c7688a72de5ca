"""Drafts on disk. Each `Keeper` stands for a tab."""

import json
from dataclasses import replace

import pytest

from irridesk import File, load_scenario
from irridesk._contract.origin import Origin, Rows
from irridesk._projects.store import Store
from irridesk.site import Site
from irridesk_dashboard.state.draft import Draft, Outcome
from irridesk_dashboard.state.keeper import Keeper
from irridesk_dashboard.state.session import Session

UPLOAD = File("net.inp", bytes(range(256)))


@pytest.fixture(scope="module")
def start(root):
    return load_scenario(root / "sample_data/network/ismailia-manual.toml")


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def open_tab(start, warnings):
    def open_tab(start=start):
        keeper = Keeper(Store(), warnings.append)
        return keeper, keeper.open("network", "a", lambda: Draft(start, ["economics.tariff"]))

    return open_tab


def test_every_kind_of_edit_comes_back_even_a_wrong_one(open_tab, warnings):
    keeper, draft = open_tab()
    pipes = (*draft.values["pipes"][:2], {"pipe": "none", "length": -1, "diameter": None})
    edits = {"pump_head": -5, "method": "exact", "network": UPLOAD, "pipes": pipes, "catalog": ()}
    edits["nodes"] = Rows(draft.values["nodes"][:3], Origin("a.csv", {"Z": "elevation"}))
    for path, value in edits.items():
        draft.set(path, value)
    draft.name = "مزرعة"
    keeper.save()

    _, again = open_tab()

    assert (again.values, again.name, again.following) == (draft.values, "مزرعة", draft.following)
    assert again.values["nodes"].origin == edits["nodes"].origin
    assert not warnings


def test_a_value_parted_from_the_farm_stays_so_when_the_start_moves(open_tab, start):
    keeper, draft = open_tab()
    draft.set("economics.tariff", 0.2)
    keeper.save()

    _, again = open_tab(start.with_inputs({"economics.tariff": 0.5, "pump_head": 70}))
    again.follow(Site())

    assert (again.values["economics.tariff"], again.values["pump_head"]) == (0.2, 70)


def test_a_slider_does_not_write_an_upload_again_and_undone_edits_leave_no_file(open_tab, home):
    keeper, draft = open_tab()

    def files_after(path, value):
        draft.set(path, value)
        draft.scenario()
        keeper.save()
        open_tab()
        return {(p.name, p.stat().st_ino, p.stat().st_mtime_ns) for p in home.glob("drafts/*_*")}

    uploaded = files_after("network", UPLOAD)
    assert files_after("pump_head", 70) == uploaded
    replaced = files_after("network", replace(UPLOAD, content=b"other"))
    assert len(uploaded) == len(replaced) == len(replaced - uploaded) == 1
    files_after("network", None)
    files_after("pump_head", 80)
    assert not list(home.glob("drafts/*"))


def test_an_idle_tab_leaves_another_tabs_edits_and_reset_drops_them(open_tab):
    (idle, _), (busy, draft) = open_tab(), open_tab()
    draft.set("pump_head", 70)
    busy.save()
    idle.save()
    assert open_tab()[1].values["pump_head"] == 70
    busy.discard("network", "a")
    assert open_tab()[1].values["pump_head"] == 80


def test_a_slow_runs_result_comes_back_with_the_inputs_that_gave_it(open_tab, start):
    keeper, draft = open_tab()
    draft.record(Outcome(start, start.run()), searched=True)
    draft.set("pump_head", 70)
    keeper.save()
    assert open_tab()[1].outcome == draft.outcome


def test_an_edit_that_the_designer_no_longer_takes_costs_no_other(open_tab, home):
    keeper, draft = open_tab()
    draft.set("pump_head", 70)
    keeper.save()
    open_tab()
    (path,) = home.glob("drafts/*")
    saved = json.loads(path.read_bytes())
    saved["values"] |= {"gone": 1, "method": "guess", "min_pressure": "high", "pipes": 3}
    path.write_text(json.dumps(saved), encoding="utf-8")
    assert open_tab()[1].values == draft.values


@pytest.mark.parametrize("damage", [b"", b"[]", b'{"format": 2}', b'{"format": 1, "parts": {}}'])
def test_a_damaged_draft_is_told_of_and_the_page_starts_afresh(open_tab, home, warnings, damage):
    keeper, draft = open_tab()
    draft.set("pump_head", 70)
    keeper.save()
    open_tab()
    next(home.glob("drafts/*")).write_bytes(damage)
    assert open_tab()[1].values["pump_head"] == 80
    assert "could not be brought back" in warnings[0]


def test_a_folder_that_cannot_be_written_is_told_of_once(open_tab, home, warnings):
    (home / "write.lock").mkdir(parents=True)
    keeper, draft = open_tab()
    for head in (70, 71, 72):
        draft.set("pump_head", head)
        keeper.save()
        open_tab()
    (warning,) = warnings
    assert "will not outlast this tab. Cannot save in" in warning


def test_a_tab_opens_in_a_folder_with_no_readable_farm_that_cannot_be_written(home):
    (home / "write.lock").mkdir(parents=True)
    (home / "projects").mkdir()
    (home / "projects/first.json").write_bytes(b"{")
    session = Session()
    session.attempt(session.change, lambda farm: farm.renamed("New", farm.name))
    assert session.project.name == "My farm"
    assert "Cannot save in" in session.notices[-1][1]
