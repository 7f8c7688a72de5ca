"""The field: a rectangle on an even slope, or an outline on its own ground."""

from typing import Any, Literal

from irridesk._contract.fields import choice, file, quantity, switch, table, text
from irridesk._contract.file import File
from irridesk._contract.inputs import Inputs
from irridesk._land.units import DRAWING_UNITS, HEIGHT_UNITS
from irridesk._site.conditions import redeclared, site_value, when_given
from irridesk._site.sections import Field

OUTLINES = ("kml", "kmz", "geojson", "json", "zip", "gpkg", "gpx", "dxf")
TERRAINS = ("tif", "tiff", "asc", "zip", "csv", "tsv", "txt", "xyz", "xlsx", "xls", "ods", "dxf")
_FARTHEST = 20_000


def _is_outlined(inputs: Any) -> bool:
    return bool(site_value(inputs, "field.outline") or site_value(inputs, "field.corners"))


class Corner(Inputs):
    x: float = quantity(..., "m", "East", ge=-_FARTHEST, le=_FARTHEST, aliases=["x"])
    y: float = quantity(..., "m", "North", ge=-_FARTHEST, le=_FARTHEST, aliases=["y"])
    ring: int = quantity(
        1,
        "",
        "Ring",
        ge=1,
        le=1000,
        help="Give a second part or a hole another number. A ring inside another is a hole.",
    )


class FarmField(Field):
    """Places on its map are metres east and north of the outline's south-western limits."""

    length: float = redeclared(Field, "length", when=lambda inputs: not _is_outlined(inputs))
    width: float = redeclared(Field, "width", when=lambda inputs: not _is_outlined(inputs))
    slope: float = redeclared(
        Field, "slope", when=lambda inputs: not site_value(inputs, "field.terrain")
    )
    outline: File | None = file(
        "Outline",
        OUTLINES,
        site="field.outline",
        help="KML, KMZ, GeoJSON, a zipped shapefile, GeoPackage, GPX or DXF. It takes the place of "
        "the length and width.",
    )
    parcel: str = text(
        "",
        "Parcel",
        site="field.parcel",
        when=when_given("field.outline"),
        help="Its name, or its number from 1, when the file holds several.",
    )
    crs: str = text(
        "",
        "Coordinate system",
        site="field.crs",
        when=when_given("field.outline"),
        help='Such as EPSG:25830, when the file does not say; or "local" for a drawing in none.',
    )
    outline_unit: Literal["m", "cm", "mm", "ft", "in"] | None = choice(
        None,
        "Unit of the drawing",
        DRAWING_UNITS,
        site="field.outline_unit",
        when=when_given("field.outline"),
        help="For a drawing that is in no coordinate system.",
    )
    corners: tuple[Corner, ...] = table(
        (),
        "Corners",
        site="field.corners",
        help="In order round the edge. They take the place of the length and width, or of the "
        "outline's own corners.",
    )
    terrain: File | None = file(
        "Terrain",
        TERRAINS,
        site="field.terrain",
        help="A GeoTIFF, an ASCII grid, a table of points, or a DXF with heights. It takes the "
        "place of the slope.",
    )
    terrain_unit: Literal["m", "ft"] | None = choice(
        None,
        "Unit of the heights",
        HEIGHT_UNITS,
        site="field.terrain_unit",
        when=when_given("field.terrain"),
        help="When the file does not say.",
    )
    terrain_crs: str = text(
        "",
        "Terrain's coordinate system",
        site="field.terrain_crs",
        when=when_given("field.terrain"),
        help="When the file does not say, and it is not the outline's.",
    )
    source_x: float | None = quantity(
        None,
        "m",
        "Source, east",
        ge=-_FARTHEST,
        le=_FARTHEST,
        site="field.source_x",
        help="Where the water comes from, on the field's map. Empty: the middle of one end.",
    )
    source_y: float | None = quantity(
        None,
        "m",
        "Source, north",
        ge=-_FARTHEST,
        le=_FARTHEST,
        site="field.source_y",
        help="Give both of its places, or neither.",
    )
    row_direction: float | None = quantity(
        None,
        "deg",
        "Row direction",
        ge=-360,
        le=360,
        step=1,
        site="field.row_direction",
        help="From north, of rows that are planted already. Empty: each design chooses its own.",
    )
    headland: float = quantity(
        0,
        "m",
        "Headland",
        ge=0,
        le=100,
        site="field.headland",
        help="The width of a strip inside the edge that is not planted.",
    )
    cross_holes: bool = switch(
        False,
        "Pipes may cross the holes",
        site="field.cross_holes",
        when=_is_outlined,
        help="A main may pass under a track, but not through a pond or a yard.",
    )

    @property
    def is_outlined(self) -> bool:
        return bool(self.outline or self.corners)

    @property
    def is_plain(self) -> bool:
        """Whether it is no more than a length, a width and a slope."""
        placed = self.source_x, self.source_y, self.row_direction
        return not (self.is_outlined or self.terrain or self.headland or placed != (None,) * 3)

    @property
    def land(self) -> Any:
        """Its `irridesk.system.Land`. It raises `InputError` if a file is wrong or in doubt."""
        from irridesk._land.surveying import Given, land_of  # It brings in NumPy and Shapely.

        given = {name: getattr(self, name) for name in FarmField.model_fields}
        given["corners"] = tuple((corner.x, corner.y, corner.ring) for corner in self.corners)
        return land_of(Given(**given))

    @property
    def area(self) -> float:
        """In hectares."""
        return self.land.outline.area / 10_000 if self.is_outlined else super().area

    @property
    def relief(self) -> tuple[float, float]:
        """In m above the ground at the source: the lowest ground, and the highest."""
        rise = self.length * self.slope / 100
        return (min(rise, 0), max(rise, 0)) if self.is_plain else self.land.relief
