"""Farms whose files do not open: what is known of them, and the way back to a good copy."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pydantic_core import from_json

from irridesk._contract.errors import InputError
from irridesk._files.writing import replace_files
from irridesk._projects.project import new_id
from irridesk._projects.store import NewerFormatError, Store, dump_project


@dataclass(frozen=True)
class Unreadable:
    """A farm whose file does not open."""

    name: str
    """As far as it can be told."""
    reason: str
    is_newer: bool
    """Whether a later Irridesk wrote it, so that there is nothing to mend."""
    copied_at: datetime | None
    """When its last good copy was saved, if it has one."""


def unreadable(store: Store) -> dict[str, Unreadable]:
    """By id, every farm that `store.farms` leaves out."""
    found = {}
    for project_id in store.ids():
        try:
            store.read(project_id)
        except InputError as error:
            copy, copied_at = store.last_good_copy(project_id) or (None, None)
            name = copy.name if copy else _name_in(store.path(project_id))
            is_newer = isinstance(error, NewerFormatError)
            found[project_id] = Unreadable(name, str(error), is_newer, copied_at)
    return found


def set_aside(store: Store, project_id: str) -> Path:
    """Move a damaged file out of the list, and return its new path. A good copy takes its place."""
    path, kept = store.path(project_id), store.home / "damaged" / f"{project_id}_{new_id()}.json"
    with store.writing():
        if project_id not in unreadable(store):
            raise InputError("That farm has been dealt with in another tab.")
        kept.parent.mkdir(exist_ok=True)
        if copy := store.last_good_copy(project_id):
            # Both are on the disk before either is in place, so the farm never leaves the list.
            replace_files({kept: path.read_bytes(), path: dump_project(copy[0])})
        else:
            path.rename(kept)
    return kept


def _name_in(path: Path) -> str:
    """A farm's name stands at the start of its file, which damage often spares."""
    with suppress(OSError, ValueError), path.open("rb") as stream:
        if found := re.search(rb'"name":\s*("(?:[^"\\]|\\.)+")', stream.read(2000)):
            return str(from_json(found[1]))
    return path.name
