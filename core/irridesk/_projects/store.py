"""Projects on disk: a JSON file each, named by an id and never by the user's text."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from datetime import datetime
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock
from platformdirs import user_data_path
from pydantic import TypeAdapter, ValidationError
from pydantic_core import from_json, to_json

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.units import Units
from irridesk._files.writing import UNFINISHED, replace_files
from irridesk._projects.project import FORMAT, MAX_PINS, Project, new_id
from irridesk._projects.shared_files import gathered, handed_out

MAX_BYTES = 200_000_000
FIRST = "first"
"""How the id of a blank farm begins. Such a farm has no file until something changes."""


class NewerFormatError(InputError):
    """The file is sound, but a later Irridesk wrote it."""


def read_project(file: File) -> Project:
    if len(file.content) > MAX_BYTES:
        raise InputError(f"{file.name} is over the limit of {MAX_BYTES // 10**6} MB for a farm.")
    try:
        # Stricter than `json`, which lets in half characters that could never be saved again.
        text = file.content.decode(json.detect_encoding(file.content))
        document = from_json(text, allow_inf_nan=False)
        version = document["format"]
    except (ValueError, KeyError, TypeError) as error:
        reason = error if isinstance(error, ValueError) else 'it has no "format"'
        raise InputError(
            f"{file.name} is not an Irridesk farm file, or it is damaged: {reason}."
        ) from None
    if version != FORMAT:
        kind = NewerFormatError if isinstance(version, int) and version > FORMAT else InputError
        raise kind(f"{file.name} has format {version!r}. Update Irridesk to open it.")
    try:
        project = Project.model_validate(handed_out(document))
        project.farm  # noqa: B018
    except ValidationError as error:
        where = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(f'{file.name} is not an Irridesk farm file: see "{where}".') from None
    except InputError as error:
        raise InputError(f"{file.name}, site: {error}") from None
    if len(project.pins) > MAX_PINS or len({pin.id for pin in project.scenarios}) < len(
        project.scenarios
    ):
        raise InputError(f"{file.name} has over {MAX_PINS} scenarios, or two with one id.")
    return project


def _plain(project: Project) -> dict[str, Any]:
    """Copied only as deep as `gathered` changes it, for results are large."""
    document = {**project.stored(), "scenarios": [pin.stored() for pin in project.scenarios]}
    return {
        key: dict(value) if isinstance(value, dict) else value for key, value in document.items()
    }


def dump_project(project: Project) -> bytes:
    try:
        content = to_json(gathered(_plain(project)), inf_nan_mode="null")
    except ValueError as error:
        raise InputError(f"The farm holds something that cannot be saved: {error}") from None
    if len(content) > MAX_BYTES:
        raise InputError(
            f"The farm would pass the limit of {MAX_BYTES // 10**6} MB. "
            "Delete some scenarios for good, or start another farm."
        )
    return content


@lru_cache(maxsize=32)
def _read_version(path: Path, _stamp: tuple[int, ...]) -> Project:
    return read_project(File(path.name, path.read_bytes()))


def _read_file(path: Path) -> Project:
    stat = path.stat()
    return _read_version(path, (stat.st_mtime_ns, stat.st_size, stat.st_ino))


def _changed_at(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:  # It is listed all the same, and reading it gives the reason.
        return 0


class Store:
    """The user's data folder, or the one that IRRIDESK_HOME names."""

    def __init__(self) -> None:
        self.home = Path(os.environ.get("IRRIDESK_HOME") or user_data_path("irridesk", False))
        self._folder = self.home / "projects"
        self._copies = self.home / "copies"

    def path(self, project_id: str) -> Path:
        return self._folder / f"{project_id}.json"

    def ids(self) -> list[str]:
        """The projects, the most recently changed first."""
        try:
            paths = sorted(self._folder.glob("*.json"), key=_changed_at, reverse=True)
        except OSError:  # The folder is closed to this user, as the first save will say.
            return []
        # macOS leaves a "._" file beside each one on a memory stick.
        return [path.stem for path in paths if not path.name.startswith(".")]

    def blank_id(self) -> str:
        """A farm to work in when no other opens, even in a folder that cannot be written."""
        ids = (f"{FIRST}{number or ''}" for number in count())
        return next(free for free in ids if not os.path.lexists(self.path(free)))

    def read(self, project_id: str) -> Project:
        path = self.path(project_id)
        try:
            return _read_file(path)
        except OSError as error:
            if project_id.startswith(FIRST) and not os.path.lexists(path):
                return Project.blank()
            raise InputError(f"Cannot read {path}: {error.strerror}.") from None

    def farms(self) -> dict[str, Project]:
        """Every project that can be read, deleted ones too, by id."""
        found = {}
        for project_id in self.ids():
            with suppress(InputError):
                found[project_id] = self.read(project_id)
        return found

    def last_good_copy(self, project_id: str) -> tuple[Project, datetime] | None:
        """The farm as it was last saved, and when, from a file of its own."""
        path = self._copies / project_id
        try:
            return _read_file(path), datetime.fromtimestamp(path.stat().st_mtime)
        except (InputError, OSError):
            return None

    def copy_uncopied(self) -> None:
        """Give a last good copy to each farm that has none, such as one from an older Irridesk."""
        for project_id in self.ids():
            if not os.path.lexists(self._copies / project_id):
                with suppress(InputError), self.writing():
                    content = self.path(project_id).read_bytes()
                    read_project(File(project_id, content))
                    self._keep_copy(project_id, content)

    def add(self, project: Project) -> str:
        project_id = new_id()
        with self.writing():
            self._save(project_id, project)
        return project_id

    def update(self, project_id: str, change: Callable[[Project], Project]) -> Project:
        """Apply `change` to the project as it is on disk now, so as to keep other tabs' work."""
        path = self.path(project_id)
        with self.writing():
            # Past the cache: on a disk with coarse times, two versions can share a stamp.
            latest = (
                read_project(File(path.name, path.read_bytes()))
                if path.exists()
                else self.read(project_id)
            )
            project = change(latest)
            self._save(project_id, project)
        return project

    def preferences(self) -> tuple[str | None, Units]:
        """The project that was last open, and the units of any that has none of its own."""
        try:
            saved = json.loads((self.home / "preferences.json").read_bytes())
            return str(saved["project"]), TypeAdapter(Units).validate_python(saved["units"])
        except (OSError, ValueError, KeyError, TypeError):
            return None, Units()

    def save_preferences(self, project_id: str, units: Units) -> None:
        saved = {"format": 1, "project": project_id, "units": asdict(units)}
        with self.writing():
            replace_files({self.home / "preferences.json": json.dumps(saved).encode()})

    @contextmanager
    def writing(self) -> Iterator[None]:
        """The right to write in the data folder, which one thread of one process has at a time."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self.home / "write.lock", timeout=30):
                self._sweep()
                yield
        except OSError as error:
            raise InputError(f"Cannot save in {self.home}: {error.strerror or error}.") from None

    def _sweep(self) -> None:
        """Remove what a killed save left. The top folder may hold the user's own files too."""
        ours = f".{'[0-9a-f]' * 12}{UNFINISHED}"
        for pattern in (ours, f"*/{ours}", f"projects/*{UNFINISHED}", f"preferences{UNFINISHED}"):
            with suppress(OSError):
                for path in self.home.glob(pattern):
                    path.unlink()

    def _save(self, project_id: str, project: Project) -> None:
        content = dump_project(project)
        replace_files({self.path(project_id): content})
        _read_version.cache_clear()
        self._keep_copy(project_id, content)

    def _keep_copy(self, project_id: str, content: bytes) -> None:
        # With no room for it the farm is saved all the same, and the older copy stays.
        with suppress(OSError):
            self._copies.mkdir(exist_ok=True)
            replace_files({self._copies / project_id: content})
