"""A field's terrain, with what the advisor should know of it."""

from dataclasses import dataclass
from typing import Any

from irridesk._contract.file import File
from irridesk._land.doubts import fault
from irridesk._land.outlines.plot import Plot
from irridesk._land.terrain import Terrain


@dataclass(frozen=True, eq=False)
class Ground:
    terrain: Terrain | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def on_source(self, source: tuple[float, float], outline: Any) -> tuple[str, ...]:
        return ()


def ground_of(
    file: File, crs: str, unit: str | None, plot: Plot, source: tuple[float, float] | None
) -> Ground:
    raise fault("terrain", f"{file.name} cannot be read.")
