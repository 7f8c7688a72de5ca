"""What the advisor gives of a field."""

from dataclasses import dataclass

from irridesk._contract.file import File

Corners = tuple[tuple[float, float, int], ...]
"""The x, y and ring of each."""


@dataclass(frozen=True, kw_only=True)
class Given:
    """The inputs of `irridesk.site.FarmField`."""

    length: float
    width: float
    slope: float
    outline: File | None
    parcel: str
    crs: str
    outline_unit: str | None
    corners: Corners
    terrain: File | None
    terrain_unit: str | None
    terrain_crs: str
    source_x: float | None
    source_y: float | None
    row_direction: float | None
    headland: float
    cross_holes: bool
