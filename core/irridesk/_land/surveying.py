"""From what the advisor gives of a field to its land."""

from dataclasses import dataclass
from functools import lru_cache

import shapely

from irridesk._contract.file import File
from irridesk._land.land import Land


@dataclass(frozen=True, kw_only=True)
class Given:
    """The inputs of `irridesk.site.FarmField`. A corner is its x, y and ring."""

    length: float
    width: float
    slope: float
    outline: File | None
    parcel: str
    crs: str
    outline_unit: str | None
    corners: tuple[tuple[float, float, int], ...]
    terrain: File | None
    terrain_unit: str | None
    terrain_crs: str
    source_x: float | None
    source_y: float | None
    row_direction: float | None
    headland: float
    cross_holes: bool


@lru_cache(8)
def land_of(given: Given) -> Land:
    return Land(
        outline=shapely.box(0, 0, given.length, given.width),
        source=(0, given.width / 2),
        slope=(given.slope / 100, 0),
        headland=given.headland,
        row_direction=given.row_direction,
        is_rectangle=True,
    )
