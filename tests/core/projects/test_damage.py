"""A farm whose file is damaged stays in sight, and nothing of it is thrown away."""

import shutil

import pytest

from irridesk import InputError
from irridesk._projects.damage import set_aside, unreadable
from irridesk._projects.store import FIRST


def rename(store, project_id, name):
    return store.update(project_id, lambda latest: latest.renamed(name, latest.name))


def cut_short(path):
    path.write_bytes(damaged := path.read_bytes()[:60])
    return damaged


@pytest.mark.parametrize(
    "damage", [b"", bytes(4096), b'{"format": 1, "name": "X"}', b'{"format": ""}'], ids=range(4)
)
def test_the_last_save_comes_back_and_the_damaged_file_is_kept(store, farm, damage):
    project_id, sound = store.add(farm), store.add(farm)
    saved = rename(store, project_id, "Oasis")
    store.path(project_id).write_bytes(damage)

    ((listed_id, listed),) = unreadable(store).items()
    assert (listed_id, listed.name, listed.is_newer) == (project_id, "Oasis", False)
    assert listed.copied_at
    assert set_aside(store, project_id).read_bytes() == damage
    assert store.read(project_id).model_dump() == saved.model_dump()
    assert store.farms().keys() == {project_id, sound}
    with pytest.raises(InputError, match="another tab"):
        set_aside(store, project_id)


def test_a_farm_from_before_copies_gets_one_unless_it_is_damaged_already(store, farm, home):
    sound, lost = store.add(farm), store.add(farm.renamed('São "B"', "Farm"))
    shutil.rmtree(home / "copies")
    damaged = cut_short(store.path(lost))

    store.copy_uncopied()
    cut_short(store.path(sound))

    listed = unreadable(store)
    assert listed[sound].copied_at
    assert (listed[lost].name, listed[lost].copied_at) == ('São "B"', None)
    assert set_aside(store, lost).read_bytes() == damaged
    assert store.ids() == [sound]


def test_a_damaged_copy_is_not_offered(store, farm, home):
    project_id = store.add(farm)
    for path in (store.path(project_id), home / "copies" / project_id):
        path.write_bytes(b"{")
    listed = unreadable(store)[project_id]
    assert (listed.name, listed.copied_at) == (f"{project_id}.json", None)


def test_a_farm_from_a_later_irridesk_is_not_called_damaged(store, farm):
    project_id = store.add(farm)
    store.path(project_id).write_bytes(b'{"format": 2}')
    assert unreadable(store)[project_id].is_newer


def test_a_restore_on_a_full_disk_leaves_the_farm_listed(store, farm, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    project_id = store.add(farm)
    damaged = cut_short(store.path(project_id))
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        set_aside(store, project_id)
    assert store.path(project_id).read_bytes() == damaged
    assert unreadable(store)[project_id].copied_at


def test_a_blank_farm_needs_no_writing_and_takes_no_damaged_farms_place(store):
    rename(store, FIRST, "Oasis")
    cut_short(store.path(FIRST))
    blank = store.blank_id()
    assert store.read(blank).name == "My farm"
    assert store.ids() == [FIRST]
    rename(store, blank, "New")
    assert set(store.ids()) == {FIRST, blank}


def test_a_save_clears_what_killed_saves_left_and_no_file_of_the_users(store, farm, home):
    project_id = store.add(farm)
    for name in ("projects/old.tmp", "preferences.tmp", "copies/.0123456789ab.tmp", "mine.tmp"):
        (home / name).write_bytes(b"{")
    rename(store, project_id, "New")
    assert list(home.rglob("*.tmp")) == [home / "mine.tmp"]


def test_a_folder_that_is_closed_to_the_user_holds_no_farms(store, farm, monkeypatch):
    def closed(*_):
        raise PermissionError(13, "Permission denied")

    store.add(farm)
    monkeypatch.setattr(type(store.home), "glob", closed)
    assert store.farms() == unreadable(store) == {}
