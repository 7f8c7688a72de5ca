"""The words on a CAD plan: each block's number, each pipe's size, and the notes beneath."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from irridesk.system._plans.features import DECIMALS, PIPES, Feature
from irridesk.system._plans.plan import Plan

_LINES_IN_A_SHEET = 110
"""So that text is 2.5 mm high when the field fills an A3 sheet."""


class Label(NamedTuple):
    layer: str
    text: str
    x: float
    y: float
    height: float
    angle: float = 0.0
    centred: bool = True


def text_height(plan: Plan) -> float:
    """In m: legible with the whole field in view, unless a block has no room for that."""
    left, bottom, right, top = plan.field.bounds
    on_sheet = max(top - bottom, (right - left) / math.sqrt(2)) / _LINES_IN_A_SHEET
    return float(f"{min(on_sheet, math.sqrt(10_000 * plan.areas.mean()) / 12):.2g}")


def _upright(angle: Any) -> Any:
    """The same line's direction in degrees, turned so that text along it is not upside down."""
    return 90 - (90 - angle) % 180


def block_labels(plan: Plan, height: float) -> Iterator[Label]:
    places = plan.on_map(plan.labels).tolist()
    along = _upright(90 - plan.land.bearing)
    for number, ((x, y), shift) in enumerate(zip(places, plan.system.shift + 1, strict=True), 1):
        if plan.system.carried:
            aside = 1.1j * height * np.exp(1j * math.radians(along))
            text = f"P{number} S{shift}"
            yield Label("LATERAL_TEXT", text, x + aside.real, y + aside.imag, height, along)
        else:
            yield Label("BLOCK_TEXT", f"B{number}", x, y + height, 1.4 * height)
            yield Label("BLOCK_TEXT", f"S{shift}", x, y - height, height)


def size_labels(features: Sequence[Feature], height: float) -> Iterator[Label]:
    """Above each main that is long enough, and below each manifold: they may share a trench."""
    import shapely

    for kind, size, side in (("main", height, 1.3), ("manifold", 0.7 * height, -1.5)):
        pipes = [item for item in features if item.kind == kind and item.shape.length > 4 * size]
        shapes = np.array([pipe.shape for pipe in pipes], dtype=object)
        before, after = (
            shapely.get_coordinates(
                shapely.line_interpolate_point(shapes, shapely.length(shapes) / 2 + step)
            )
            @ [1, 1j]
            for step in (-1.5 * size, 1.5 * size)
        )
        angles = _upright(np.angle(after - before, deg=True))
        places = (before + after) / 2 + 1j * side * size * np.exp(1j * np.radians(angles))
        for pipe, place, angle in zip(pipes, places.tolist(), angles.tolist(), strict=True):
            text = f"Ø{pipe.facts['diameter']:g}"
            yield Label(f"{kind.upper()}_TEXT", text, place.real, place.imag, size, angle)


def _on_place(plan: Plan) -> Iterator[str]:
    if (place := plan.land.place) is None:
        yield "Drawn in metres. The drawing has no place on earth."
        return
    yield "Drawn in metres, with x east and y north, on this transverse Mercator:"
    yield (
        f"+proj=tmerc +lat_0={place.latitude:.9f} +lon_0={place.longitude:.9f} "
        f"+x_0={place.east:.3f} +y_0={place.north:.3f} +datum=WGS84"
    )
    source = plan.places(plan.system.mains, [0])[0].tolist()
    for name, (x, y) in (("origin", (0.0, 0.0)), ("source", source)):
        longitude, latitude = place.to_earth(x, y)
        yield (
            f"The {name} ({x:.2f}, {y:.2f}) is at latitude {latitude:.{DECIMALS}f}, "
            f"longitude {longitude:.{DECIMALS}f}."
        )


def notes(plan: Plan, features: Sequence[Feature]) -> Iterator[str]:
    yield from _on_place(plan)
    block = "P is a position" if plan.system.carried else "B is a block"
    yield f"{block}, S its shift, and Ø a diameter in mm."
    pipes = {(f.kind, f.facts["diameter"], f.name) for f in features if f.kind in PIPES}
    for kind, size, name in sorted(pipes, key=lambda p: (-PIPES.index(p[0]), -p[1], p[2])):
        yield f"{kind.capitalize()} Ø{size:g}: {name}"
