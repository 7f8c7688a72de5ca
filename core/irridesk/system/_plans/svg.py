"""The plan as a small picture, with no words."""

from collections.abc import Iterator, Sequence

from irridesk._contract.results import Result
from irridesk._contract.units import Units
from irridesk.charts import PALETTE
from irridesk.system._plans.chart import Drawing
from irridesk.system._plans.paper import Paper, Stroke, bounds, north_arrow, path, tag, words

WATER, MAIN, FIELD = PALETTE[4], PALETTE[5], PALETTE[2]
_MOST_ROWS = 40
_MOST_DETAIL = 9_000
"""The characters that a layer may take, beyond which it would be a blur."""


def drawing_of(result: Result) -> Drawing | None:
    """The core's drawing, if the result has one with a plan in it."""
    drawing = result.data.get("drawing")
    has_plan = isinstance(drawing, dict) and all(
        drawing.get(key) for key in ("outline", "source", "lines")
    )
    return drawing if has_plan else None


def strokes_of(drawing: Drawing, paper: Paper, *roles: str) -> list[Stroke]:
    lines = (line for line in drawing["lines"] if line["role"] in roles)
    return [stroke for line in lines for stroke in paper.joined(line["runs"])]


def some_rows(rows: Sequence[Stroke], gap: float) -> list[Stroke]:
    """Of parallel strokes, whole rows that lie at least `gap` apart.

    >>> some_rows([[x, x + 9j] for x in (0, 1, 2, 3)], 2)
    [[0, 9j], [2, (2+9j)]]
    """
    way = max((row[-1] - row[-2] for row in rows), key=abs, default=0) or 1
    across = [(row[-1] * abs(way) / way * 1j).real for row in rows]
    kept: list[float] = []
    for place in sorted(across):
        if not kept or place - kept[-1] >= gap:
            kept.append(place)
    pairs = zip(rows, across, strict=True)
    return [row for row, place in pairs if any(abs(place - k) < gap / 20 for k in kept)]


def source_mark(place: complex, size: float) -> str:
    corner = place - size * (0.5 + 0.5j)
    return tag("rect", x=corner.real, y=corner.imag, width=size, height=size, fill="currentColor")


def _layers(drawing: Drawing, paper: Paper, pen: float) -> Iterator[str]:
    def of(*roles: str) -> list[Stroke]:
        return strokes_of(drawing, paper, *roles)

    outline = paper.broken(drawing["outline"])
    yield path(outline, "currentColor", 1.3 * pen, fill=FIELD, fill_opacity=0.1)
    yield path(of("watered"), WATER, pen, fill=WATER, fill_opacity=0.3)
    gap = max(6 * pen, max(paper.size.real, paper.size.imag) / _MOST_ROWS)
    details = (
        path(some_rows(of("lateral", "position"), gap) + of("track"), WATER, 0.8 * pen),
        path(of("block"), "currentColor", 0.6 * pen, opacity=0.6),
        path(of("manifold", "submain"), PALETTE[0], 1.3 * pen),
    )
    yield from (layer for layer in details if len(layer) <= _MOST_DETAIL)
    yield path(of("first set", "machine"), PALETTE[0], 2.4 * pen)
    yield path(of("main"), MAIN, 2.8 * pen)
    yield source_mark(paper.at(*drawing["source"]), 10 * pen)


def plan_svg(result: Result, units: Units, width_mm: float, height_mm: float) -> str | None:
    """The plan as an SVG picture of that many mm, or None if the result has no plan.

    It has a scale bar, and a north arrow unless the field was typed as a rectangle.
    """
    if (drawing := drawing_of(result)) is None:
        return None
    pen = min(max(min(width_mm, height_mm) / 250, 0.18), 0.3)
    letter, margin = 12 * pen, 6 * pen
    low, high = bounds(drawing)
    room = complex(width_mm - 2 * margin, height_mm - 2 * margin - 1.5 * letter)
    metres = max((high - low).real / room.real, (high - low).imag / room.imag)
    middle = margin * (1 + 1j) + room / 2
    paper = Paper(complex(width_mm, height_mm), middle, (low + high) / 2, metres)
    span = (high - low) / metres
    wide = max(span.real, 0.7 * room.real)
    foot = middle + complex(-wide / 2, span.imag / 2 + margin + 0.8 * letter)
    parts = [*_layers(drawing, paper, pen), *paper.scale_bar(units, foot, 0.4 * wide, letter)]
    if drawing.get("north_up"):
        parts.append(north_arrow(foot + wide - letter * (0.4 + 0.65j), 1.2 * letter))
        parts.append(words("N", foot + wide - 1.4 * letter, letter))
    return paper.svg(parts)
