"""Makers' pump curves, as the rows of a table."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, ClassVar, Literal

from irridesk._contract.fields import choice, quantity, text
from irridesk._contract.inputs import Inputs
from irridesk._files.tables.listing import Listing
from irridesk._files.tables.pump_sheets import as_points
from irridesk._files.tables.sheet import quoted

PUMP_KINDS = {"surface": "Surface pump", "submersible": "Submersible"}
WATER_KW = 9.80665 / 3600
"""The power that lifts 1 m³/h by 1 m."""
MOST_PUMPS = 2000
_WOBBLE = 0.03
"""Of its highest head: how far a curve that was read off a chart may rise again as it falls."""


class _CurveListing(Listing):
    ask: ClassVar = {"model": (), "efficiency": ("power", "input_power")}
    short: ClassVar = {"q": "flow", "h": "head", "p": "power"}
    grouped: ClassVar = ("model", "speed", "motor", "price", "kind")

    @classmethod
    def _reshape(cls, sheet: Any) -> Any:
        return as_points(sheet)


class PumpPoint(Inputs):
    listing: ClassVar = _CurveListing

    model: str = text("", "Model", aliases=("name", "pump", "pump name", "impeller"))
    flow: float = quantity(..., "m^3/h", "Flow", ge=0, le=100_000, aliases=("capacity",))
    head: float = quantity(
        ..., "m", "Head", ge=0, le=3000, aliases=("tdh", "total head", "hmt", "height", "pressure")
    )
    efficiency: float | None = quantity(
        None,
        "%",
        "Efficiency",
        ge=0,
        le=95,
        aliases=("eff", "eta", "pump efficiency"),
        help="Of the pump alone.",
    )
    power: float | None = quantity(
        None, "kW", "Shaft power", gt=0, le=10_000, aliases=("p2", "brake power", "absorbed power")
    )
    input_power: float | None = quantity(
        None,
        "kW",
        "Electric power",
        gt=0,
        le=10_000,
        aliases=("p1",),
        help="What the pump and its motor draw together.",
    )
    npsh: float | None = quantity(
        None, "m", "NPSH", ge=0, le=50, aliases=("npshr", "npsh required")
    )
    motor: float | None = quantity(
        None, "kW", "Motor", gt=0, le=10_000, aliases=("motor power", "motor size", "rated power")
    )
    price: float | None = quantity(
        None, "currency", "Price", ge=0, le=1e12, aliases=("cost",), help="With its motor."
    )
    kind: Literal["surface", "submersible"] | None = choice(None, "Kind", PUMP_KINDS)
    speed: float | None = quantity(
        None,
        "",
        "Speed",
        gt=0,
        le=100_000,
        aliases=("rpm", "speed rpm", "voltage", "voltage v", "frequency", "frequency hz"),
        help="In rpm, Hz or volts, where one model has several curves.",
    )


Points = Sequence[PumpPoint]
_kept: dict[tuple[int, ...], dict[str, list[Points]]] = {}


def curves_in(points: Points) -> dict[str, list[Points]]:
    """By model, its curves from the fastest down, each in order of flow. A false one is refused.

    The last few answers are kept, since every trial of a search checks the same rows.
    """
    key = tuple(map(id, points))
    if (found := _kept.get(key)) is None:
        grouped: dict[str, dict[float, list[PumpPoint]]] = {}
        model, speed = "", 0.0
        for point in points:
            # A row that names no model, or no speed, goes on from the row above.
            speed = point.speed or speed * (point.model in ("", model))
            model = point.model or model
            grouped.setdefault(model, {}).setdefault(speed, []).append(point)
        if len(grouped) > MOST_PUMPS:
            raise ValueError(f"hold {len(grouped):,} pumps, and the limit is {MOST_PUMPS:,}")
        found = {
            model: [_checked(model, curves[speed]) for speed in sorted(curves, reverse=True)]
            for model, curves in grouped.items()
        }
        if len(_kept) > 8:
            _kept.clear()
        _kept[key] = found  # It holds every row, so that no other can take one's id.
    return found


def _checked(model: str, points: list[PumpPoint]) -> Points:
    points = sorted(points, key=lambda point: point.flow)
    if fault := _fault_of_shape(points) or _fault_of_power(points):
        name = f"the curve of {quoted(model)}" if model else "the curve"
        raise ValueError(f"{name} {fault}")
    return points


def _fault_of_shape(points: Points) -> str:
    top, last = max(points, key=lambda point: point.head), points[-1]
    for first, second in pairwise(points):
        if first.flow == second.flow and first.head != second.head:
            return (
                f"has two heads at {first.flow:g} m³/h. Give each pump a model of its own, and "
                "each of its curves a speed"
            )
    if not (last.flow and top.head):
        return "gives no water. It needs a point with both a flow and a head"
    if last.head == top.head and last.flow > points[0].flow:
        shape = "rises without end" if points[0].head < last.head else "never falls"
        return (
            f"{shape}: its head is highest, {last.head:g} m, at its greatest flow, "
            f"{last.flow:g} m³/h. A pump's head falls as its flow grows, so check the columns"
        )
    for first, second in pairwise(points):
        if first.flow >= top.flow and second.head - first.head > _WOBBLE * top.head:
            return (
                f"rises again, from {first.head:g} m to {second.head:g} m, at "
                f"{second.flow:g} m³/h. Check that point"
            )
    return ""


def _fault_of_power(points: Points) -> str:
    listed = [point.efficiency for point in points if point.efficiency is not None]
    if listed and max(listed) <= 1:
        return (
            f"has efficiencies of at most {max(listed):g}%. Give them in per cent, as 47 for 0.47"
        )
    for point in points:
        water = WATER_KW * point.flow * point.head
        for given in (point.power, point.input_power, point.motor and 1.15 * point.motor):
            if given and given < water:
                return (
                    f"gives the water {water:.3g} kW at {point.flow:g} m³/h, which is more than "
                    "the pump takes. Check the units of its flow, head and power"
                )
    return ""
