"""Keeping a tab's drafts on disk, so that they outlast a refresh and the server."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from irridesk import InputError
from irridesk._contract.errors import describe
from irridesk._contract.origin import origin_of
from irridesk._projects.drafts import DraftFile, Part
from irridesk._projects.store import Store
from irridesk_dashboard.state.draft import Draft
from irridesk_dashboard.state.draft_format import restore, take_apart

# No slider waits for the disk. With one thread for all tabs, a read follows every earlier write.
_disk = ThreadPoolExecutor(1, "drafts")


class _Kept:
    """A draft, and what was last sent to its file."""

    def __init__(self, draft: Draft, file: DraftFile, untouched: Any) -> None:
        self.draft, self.file, self._untouched = draft, file, untouched
        self._fields, self._parts = take_apart(draft)
        self.writing: Future[None] | None = None

    def save(self) -> None:
        fields, parts = take_apart(self.draft)
        for name, part in parts.items():
            if name in self._parts and _is_same(self._parts[name], part):
                parts[name] = self._parts[name]
        # A tab that changes nothing writes nothing, so it never undoes another tab's edits.
        if (fields, parts) == (self._fields, self._parts):
            return
        self._fields, self._parts = fields, parts
        if self.writing:
            self.writing.cancel()
        if (fields, parts) == self._untouched:
            self.writing = _disk.submit(self.file.delete)
        else:
            self.writing = _disk.submit(self.file.write, fields, parts)


def _is_same(old: Part, new: Part) -> bool:
    return (old.value, origin_of(old.value)) == (new.value, origin_of(new.value))


class Keeper:
    """Drafts by designer and starting point. `warn` is told when edits are not safe."""

    def __init__(self, store: Store, warn: Callable[[str], object]) -> None:
        self._store, self._warn = store, warn
        self._kept: dict[tuple[str, str], _Kept] = {}
        self._starts: dict[tuple[str, str], str] = {}
        self._failing = False

    @property
    def drafts(self) -> dict[tuple[str, str], Draft]:
        return {key: kept.draft for key, kept in self._kept.items()}

    def open(self, designer_id: str, start: str, make: Callable[[], Draft]) -> Draft:
        """This tab's draft. At first it is what `make` gives, with any edits that are on disk."""
        if (designer_id, start) not in self._kept:
            draft, file = make(), self._file(designer_id, start)
            untouched = take_apart(draft)
            try:
                if saved := _disk.submit(file.read).result():
                    restore(draft, *saved)
                    draft.is_restored = True
            except (ValueError, LookupError, TypeError) as error:
                self._warn(f"Your earlier edits could not be brought back. {describe(error)}")
                draft = make()
            self._kept[designer_id, start] = _Kept(draft, file, untouched)
        return self._kept[designer_id, start].draft

    def discard(self, designer_id: str, start: str) -> None:
        """Drop its edits, here and on disk."""
        if kept := self._kept.pop((designer_id, start), None):
            _disk.submit(kept.file.delete).result()

    def save(self) -> None:
        """Send off each draft that has changed, and tell once if earlier ones did not arrive."""
        for kept in self._kept.values():
            if kept.writing and kept.writing.done():
                error, kept.writing = kept.writing.exception(), None
                if error and not self._failing:
                    self._warn(f"Unpinned edits will not outlast this tab. {describe(error)}")
                self._failing = error is not None
            kept.save()

    def last_start(self, project_id: str, designer_id: str) -> str | None:
        """The starting point that the designer's page last showed for this farm."""
        with suppress(InputError):
            if saved := _disk.submit(self._file(designer_id, f"shown:{project_id}").read).result():
                return str(saved[0].get("start"))
        return None

    def save_start(self, project_id: str, designer_id: str, start: str) -> None:
        if self._starts.get((project_id, designer_id)) != start:
            self._starts[project_id, designer_id] = start
            _disk.submit(self._file(designer_id, f"shown:{project_id}").write, {"start": start}, {})

    def _file(self, designer_id: str, start: str) -> DraftFile:
        return DraftFile(self._store, f"{designer_id} {start}")
