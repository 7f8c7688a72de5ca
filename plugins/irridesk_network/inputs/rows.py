"""The rows of the tables that describe a network."""

from typing import Any, ClassVar, Literal, Self

from pydantic import field_validator, model_validator

from irridesk import Inputs, choice, quantity, text
from irridesk.engineering import BoreListing
from irridesk.tables import Listing

NodeKind = Literal["junction", "pump", "reservoir"]
Role = Literal["size", "optional", "keep", "parallel"]
_ROLES = {
    "size": "New pipe",
    "optional": "New pipe, or none",
    "keep": "Keep as it is",
    "parallel": "Keep, may add a parallel",
}
_LEAST = ("pressure", "minimum head", "required head", "required minimum pressure", "hmin")
_MOST = ("maximum head", "hmax")


class _NodeListing(Listing):
    ask: ClassVar = {"elevation": (), "kind": (), "min_pressure": (), "max_pressure": ()}


class _LimitListing(Listing):
    ask: ClassVar = {"min_pressure": (), "max_pressure": ()}


class _RoleListing(Listing):
    ask: ClassVar = {"role": ()}


class _PipeListing(BoreListing):
    ask: ClassVar = BoreListing.ask | {"role": (), "diameter": ("outer_diameter",), "roughness": ()}


class _OutletListing(Listing):
    ask: ClassVar = {
        **dict.fromkeys(("flow", "start"), ()),
        **dict.fromkeys(("kc", "efficiency", "et0"), ("flow",)),
        "hours": ("end",),
    }
    short: ClassVar = {"q": "flow"}

    end: float | None = quantity(None, "h", "End time", ge=0, le=24, aliases=("stop", "finish"))

    def settle(self, row: dict[str, Any]) -> str:
        if self.end is not None:
            row.setdefault("hours", (self.end - row.get("start", 0)) % 24 or 24)
        if row.get("hours", 24) == 24:
            row.setdefault("start", 0)  # What runs all day needs no start.
        return ""


class _Row(Inputs):
    @field_validator("node", "pipe", "from_node", "to_node", check_fields=False)
    @classmethod
    def _is_named(cls, value: str) -> str:
        if not value.strip():
            raise ValueError("needs a name")
        return value.strip()


class Node(_Row):
    listing: ClassVar = _NodeListing

    node: str = text(
        ..., "Node", aliases=("id", "node id", "name", "point"), help="A name of its own."
    )
    kind: NodeKind = choice(
        "junction",
        "Kind",
        {"junction": "Junction", "pump": "Pump", "reservoir": "Reservoir"},
        help="Water enters at a pump or a reservoir.",
    )
    elevation: float = quantity(
        0,
        "m",
        "Elevation",
        ge=-500,
        le=9000,
        aliases=("z", "height", "level", "rl", "gl", "ground", "z elevation"),
        help="Of the ground; for a reservoir, of its water level.",
    )
    min_pressure: float | None = quantity(
        None,
        "mH2O",
        "Required pressure",
        ge=0,
        le=1000,
        aliases=_LEAST,
        help="While its outlets run, or always if it has none. Empty takes the minimum pressure.",
    )
    max_pressure: float | None = quantity(
        None,
        "mH2O",
        "Maximum pressure",
        gt=0,
        le=10_000,
        aliases=_MOST,
        help="Empty takes the network's limit.",
    )
    pump_head: float | None = quantity(
        None, "m", "Pump head", ge=0, le=1000, help="For a pump that differs from the others."
    )
    x: float | None = quantity(
        None, "m", "East", ge=-1e8, le=1e8, aliases=("easting",), help="For the map. Optional."
    )
    y: float | None = quantity(
        None, "m", "North", ge=-1e8, le=1e8, aliases=("northing",), help="For the map. Optional."
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.x is None) != (self.y is None):
            raise ValueError("give both East and North, or neither")
        if self.pump_head is not None and self.kind != "pump":
            raise ValueError('only a node of the kind "pump" has a pump head')
        return self


class Pipe(_Row):
    listing: ClassVar = _PipeListing

    pipe: str = text(..., "Pipe", aliases=("id", "pipe id", "name"), help="A name of its own.")
    from_node: str = text(
        ..., "From", aliases=("start", "start node", "node 1"), help="The node at one end."
    )
    to_node: str = text(
        ..., "To", aliases=("end", "end node", "node 2"), help="The node at the other end."
    )
    length: float = quantity(..., "m", "Length", ge=0.01, le=1e6, help="Along the ground.")
    role: Role = choice(
        "size",
        "Role",
        _ROLES,
        help="A pipe that is kept is already in the ground, and costs nothing.",
    )
    diameter: float | None = quantity(
        None,
        "mm",
        "Inner diameter",
        ge=1,
        le=20_000,
        aliases=("bore",),
        help="Of a pipe that is kept, or when checking your own sizes.",
    )
    second_diameter: float | None = quantity(
        None, "mm", "Second diameter", ge=1, le=20_000, help="If the size changes along the pipe."
    )
    second_length: float | None = quantity(
        None, "m", "Second length", ge=0.01, le=1e6, help="How much, at the To end, has that size."
    )
    roughness: float | None = quantity(
        None,
        "",
        "Hazen-Williams C",
        ge=20,
        le=200,
        aliases=(
            "c",
            "hazen williams",
            "hw",
            "c factor",
            "c coefficient",
            "roughness c",
            "roughness coefficient",
        ),
        help="Used unless the price list gives one for the size. Optional.",
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.from_node == self.to_node:
            raise ValueError("the pipe starts and ends at the same node")
        if self.role in ("keep", "parallel") and self.diameter is None:
            raise ValueError("a pipe that is kept needs its diameter")
        if (self.second_diameter is None) != (self.second_length is None):
            raise ValueError("give both a second diameter and a second length, or neither")
        if self.second_length is not None and self.second_length >= self.length:
            raise ValueError("the second length must be less than the pipe's length")
        if self.second_length is not None and self.role == "parallel":
            raise ValueError("a pipe that may get a parallel has one size; enter it as two pipes")
        return self


class Outlet(_Row):
    listing: ClassVar = _OutletListing

    node: str = text(..., "Node", aliases=("outlet", "hydrant"), help="Where it draws water.")
    crop: str = text("", "Crop", help="A label. Optional.")
    flow: float | None = quantity(
        None,
        "m^3/h",
        "Flow",
        ge=0.001,
        le=1e6,
        aliases=("demand",),
        help="While it runs. Leave it empty to work it out from the area.",
    )
    start: float = quantity(
        0, "h", "Start time", ge=0, le=24, help="The hour of the day at which it opens."
    )
    hours: float = quantity(
        24, "h", "Hours", ge=0.01, le=24, aliases=("duration",), help="How long it runs each day."
    )
    area: float | None = quantity(None, "ha", "Area", ge=1e-6, le=1e5, help="What it waters.")
    kc: float | None = quantity(
        None, "", "Crop coefficient", ge=0.05, le=2, help="Kc. Empty takes the crop's."
    )
    efficiency: float = quantity(
        85,
        "%",
        "Efficiency",
        ge=5,
        le=100,
        help="The share of its water that the crop gets. The default is assumed.",
    )
    et0: float | None = quantity(
        None, "mm/day", "ET0", ge=0.1, le=25, help="At the peak. Empty takes the crop's."
    )

    @model_validator(mode="after")
    def _draws_water(self) -> Self:
        if self.flow is None and self.area is None:
            raise ValueError("give the outlet a flow, or the area that it waters")
        return self


class PipeRole(_Row):
    listing: ClassVar = _RoleListing

    pipe: str = text(..., "Pipe", aliases=("id", "pipe id"), help="Its id in the EPANET file.")
    role: Role = choice("size", "Role", _ROLES, help="What may be done with it.")


class NodeLimit(_Row):
    listing: ClassVar = _LimitListing

    node: str = text(..., "Junction", aliases=("id", "node id"), help="Its id in the EPANET file.")
    min_pressure: float | None = quantity(
        None,
        "mH2O",
        "Required pressure",
        ge=-10,
        le=1000,
        aliases=_LEAST,
        help="Empty takes the minimum pressure. Below 0 suits the suction side of a pump.",
    )
    max_pressure: float | None = quantity(
        None,
        "mH2O",
        "Maximum pressure",
        gt=0,
        le=10_000,
        aliases=_MOST,
        help="Empty takes the network's limit.",
    )
