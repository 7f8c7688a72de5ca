import json
import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from irridesk import File, InputError, IrrideskError, Units
from irridesk._contract.values import values_of
from irridesk._projects.refresh import outdated
from irridesk._projects.store import FIRST, Store, dump_project, read_project

AWKWARD_NAMES = ["<script>alert(1)</script>", "=1+1", "**$5 and $6**", "../x", "مزرعة"]

SAVE_FOR_EVER = """
import sys
from irridesk._projects.store import Store

store = Store()
for _ in range(100_000):
    saved = store.update(sys.argv[1], lambda farm: farm.renamed(str(int(farm.name) + 1), farm.name))
    print(saved.name, flush=True)
"""


def reopened(content):
    return read_project(File("farm.json", content))


def test_a_farm_comes_back_whole_with_its_uploaded_files(store, farm, bill):
    notes = File("notes.txt", bytes(range(256)))
    project_id = store.add(farm.with_pin(bill.with_inputs({"notes": notes}), None))

    first, second = reopened(dump_project(Store().read(project_id))).pins

    assert first.saved_result == bill.run()
    assert second.as_pinned.inputs.notes == notes


def test_looking_at_the_first_farm_writes_nothing(store, home):
    assert store.read(FIRST).name == "My farm"
    assert not home.exists()


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_stay_text_and_never_become_paths(store, farm, bill, home, name):
    project_id = store.add(farm.renamed(name, "Farm").with_pin(replace(bill, name=name), None))

    saved = Store().read(project_id)
    assert (saved.name, saved.pins[-1].name) == (name, name)
    assert list(home.parent.rglob("*.json")) == [home / "projects" / f"{project_id}.json"]


def test_two_tabs_that_change_different_things_keep_both_changes(store, farm):
    project_id, seen = store.add(farm), values_of(farm.farm)
    Store().update(project_id, lambda latest: latest.with_site({"field.length": 300}, seen))
    saved = Store().update(project_id, lambda latest: latest.with_site({"field.width": 50}, seen))
    assert (saved.farm.field.length, saved.farm.field.width) == (300, 50)


def test_a_tab_is_told_when_another_changed_the_same_value(store, farm):
    project_id, seen = store.add(farm), values_of(farm.farm)
    store.update(project_id, lambda latest: latest.with_site({"field.length": 300}, seen))
    with pytest.raises(InputError, match="in another tab"):
        store.update(project_id, lambda latest: latest.with_site({"field.length": 250}, seen))
    assert store.read(project_id).farm.field.length == 300


def test_pins_made_at_the_same_moment_are_all_kept(store, farm, bill):
    project_id = store.add(farm)
    with ThreadPoolExecutor(8) as pool:
        list(
            pool.map(
                lambda _: Store().update(project_id, lambda f: f.with_pin(bill, None)), range(24)
            )
        )
    assert len({pin.name for pin in store.read(project_id).pins}) == 25


def test_a_kill_in_the_middle_of_saving_loses_nothing_that_was_saved(store, farm, bill):
    ballast = bill.with_inputs({"notes": File("big.txt", bytes(3_000_000))})
    start = farm.renamed("0", "Farm").with_pin(ballast, None)
    project_id, pauses = store.add(start), random.Random(1)
    for _ in range(15):
        command = [sys.executable, "-c", SAVE_FOR_EVER, project_id]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as saver:
            first = saver.stdout.readline()
            time.sleep(pauses.uniform(0, 0.08))
            saver.kill()
            confirmed = int((first + saver.stdout.read()).split()[-1])

        saved = Store().read(project_id)
        assert int(saved.name) in (confirmed, confirmed + 1)
        assert saved.scenarios == start.scenarios
        assert store.ids() == [project_id]


def test_a_full_disk_leaves_the_saved_farm_as_it_was(store, farm, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    project_id = store.add(farm)
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        store.update(project_id, lambda latest: latest.renamed("New", "Farm"))
    assert store.read(project_id).name == "Farm"
    assert not list(store.home.rglob("*.tmp"))


def test_a_scenario_whose_plugin_is_missing_is_kept_whole(store, farm, monkeypatch):
    project_id = store.add(farm)
    monkeypatch.delenv("IRRIDESK_PLUGINS")

    seen = values_of(farm.farm)
    saved = store.update(project_id, lambda f: f.with_site({"economics.tariff": 1}, seen))

    with pytest.raises(InputError, match='no designer "bill"'):
        saved.pins[0].on(saved.farm)
    assert not outdated(saved)
    assert saved.pins[0].model_dump() == farm.pins[0].model_dump()


def test_keys_from_a_later_version_are_carried_along(farm):
    document = json.loads(dump_project(farm))
    document["visited"], document["scenarios"][0]["starred"] = "May", True
    later = reopened(json.dumps(document).encode())

    saved = json.loads(dump_project(later.with_pin_renamed(later.pins[0].id, "New", "Bill")))

    assert (saved["visited"], saved["scenarios"][0]["starred"]) == ("May", True)


def test_a_damaged_file_is_named_and_never_written_over(store, farm, home):
    project_id = store.add(farm)
    path = home / "projects" / f"{project_id}.json"
    path.write_bytes(b'{"format": 1, "na')
    with pytest.raises(InputError, match=f"{project_id}.json .* damaged"):
        store.update(project_id, lambda latest: latest)
    assert path.read_bytes() == b'{"format": 1, "na'
    assert store.farms() == {}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not an Irridesk farm file"),
        (b"PK\x03\x04", "not an Irridesk farm file"),
        (b"[" * 100_000, "not an Irridesk farm file"),
        (b'{"format": 2}', "Update Irridesk"),
        (b'{"format": 1, "name": "A"}', 'see "site"'),
        (b'{"format": 1, "name": "A", "site": {"field.length": NaN}}', "damaged"),
        (b'{"format": 1, "name": "A", "site": {"field.length": -1}}', "at least 1 m"),
    ],
    ids=range(7),
)
def test_a_wrong_upload_is_refused_with_the_reason(content, message):
    with pytest.raises(InputError, match=message):
        reopened(content)


def test_an_uploaded_farm_cannot_name_a_file_on_the_server(farm, tmp_path):
    (tmp_path / "private.txt").write_text("private", encoding="utf-8")
    document = json.loads(dump_project(farm))
    document["scenarios"][0]["inputs"]["notes"] = str(tmp_path / "private.txt")
    uploaded = reopened(json.dumps(document).encode())
    with pytest.raises(InputError, match="notes"):
        uploaded.pins[0].on(uploaded.farm)


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.integers(0, 999),
    st.sampled_from([None, True, -1, 1e308, "", "\ud800", [], [[]], {}, {"a": 1}]),
)
def test_a_farm_with_any_one_value_spoiled_opens_or_is_refused_clearly(farm, place, junk):
    document = json.loads(dump_project(farm))
    found = list(places(document))
    node, key = found[place % len(found)]
    node[key] = junk
    try:
        project = reopened(json.dumps(document).encode())
        assert reopened(dump_project(project)).model_dump() == project.model_dump()
        for pin in project.pins:
            assert pin.on(project.farm).designer.id == "bill"
            assert pin.result is None or pin.saved_result.status == "pass"
    except IrrideskError as error:
        message = str(error)
    else:
        return
    assert message.endswith((".", "?"))


def test_preferences_are_remembered_and_damaged_ones_ignored(store, home):
    store.save_preferences("abc", Units("us", "feddan"))
    assert Store().preferences() == ("abc", Units("us", "feddan"))
    (home / "preferences.json").write_bytes(b"\xff")
    assert Store().preferences() == (None, Units())
