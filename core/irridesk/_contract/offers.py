"""What a plugin can offer besides designers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from irridesk._contract.errors import PluginError

API_VERSION = 1


def require_api(version: int) -> None:
    """Stop a plugin's import, with a clear reason, on an Irridesk that is too old for it."""
    if version > API_VERSION:
        raise PluginError(
            f"It needs plugin API {version}, and this Irridesk has API {API_VERSION}. "
            "Update Irridesk."
        )


@dataclass(frozen=True)
class Catalog:
    """A table file that can fill any table input declared with the same `catalog` kind."""

    kind: str
    name: str
    path: Path
    source: str
    """Where its figures come from, and which are assumed."""


class Exporter(ABC):
    """Writes a report in one file format."""

    id: ClassVar[str]
    title: ClassVar[str]
    extension: ClassVar[str]
    """Without the dot."""
    media_type: ClassVar[str] = "application/octet-stream"
    description: ClassVar[str] = ""
    """What it holds, in a line."""

    @property
    def languages(self) -> Sequence[str]:
        """The locales in which it can write, for `Particulars.language`."""
        return ("en",)

    @abstractmethod
    def export(self, report: Any) -> bytes:
        """The content of the file, for an `irridesk.Report`."""
