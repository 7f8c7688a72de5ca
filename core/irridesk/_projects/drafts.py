"""Unpinned designs on disk: a small file each, and one more for each large part of it.

A slider changes the small file alone, so an upload is written once and not at every move.
"""

import hashlib
import json
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._files.writing import replace_files
from irridesk._projects.store import Store

FORMAT = 1


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


class Part:
    """A large `value`, which `to_plain` turns into JSON's types once, when it is first written."""

    def __init__(self, value: Any, to_plain: Callable[[Any], Any]) -> None:
        self.value, self._to_plain = value, to_plain

    @cached_property
    def content(self) -> bytes:
        return json.dumps(self._to_plain(self.value)).encode()

    @cached_property
    def digest(self) -> str:
        return _digest(self.content)


class DraftFile:
    """The draft that is known by `key`, which may be any text."""

    def __init__(self, store: Store, key: str) -> None:
        self._store = store
        self.path = store.home / "drafts" / f"{_digest(ascii(key).encode())}.json"

    def read(self) -> tuple[dict[str, Any], dict[str, Any]] | None:
        """Its fields and its parts by name, or None if there is no such draft."""
        try:
            if not self.path.exists():
                return None
            fields = json.loads(self.path.read_bytes())
            if fields["format"] != FORMAT:
                raise ValueError("a later Irridesk wrote it")
            paths = {name: self._part_path(digest) for name, digest in fields["parts"].items()}
            return fields, {name: json.loads(path.read_bytes()) for name, path in paths.items()}
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as why:
            raise InputError(f"Cannot read {self.path}: {why}.") from None

    def write(self, fields: Mapping[str, Any], parts: Mapping[str, Part]) -> None:
        digests = {name: part.digest for name, part in parts.items()}
        document = json.dumps({"format": FORMAT, **fields, "parts": digests}).encode()
        paths = {self._part_path(part.digest): part for part in parts.values()}
        with self._store.writing():
            self.path.parent.mkdir(exist_ok=True)
            new = {path: part.content for path, part in paths.items() if not path.exists()}
            replace_files({**new, self.path: document})
            for path in set(self._parts_on_disk()) - paths.keys():
                path.unlink()

    def delete(self) -> None:
        if self.path.exists():
            with self._store.writing():
                for path in [self.path, *self._parts_on_disk()]:
                    path.unlink(missing_ok=True)

    def _part_path(self, digest: str) -> Path:
        return self.path.with_stem(f"{self.path.stem}_{digest}")

    def _parts_on_disk(self) -> list[Path]:
        return list(self.path.parent.glob(self._part_path("*").name))
