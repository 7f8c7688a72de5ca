"""The plan to build from, at a round scale: the whole field, then its parts if it is crowded."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from irridesk._contract.results import Result
from irridesk._contract.units import Units
from irridesk.system._plans.paper import Paper, bounds, path, tag, words
from irridesk.system._plans.sheet import KEY_HEIGHT, Sheet
from irridesk.system._plans.svg import drawing_of
from irridesk.system._plans.works import WORKS

_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_MARGIN = 6 + 11j
"""In mm, beside the field and above it: room for labels, and the overlap of two parts."""
_MOST_PARTS = 9
_WORTH_ENLARGING = 1.45
_PART = "#8C6BB1"


def _scales(units: Units) -> Iterator[tuple[float, str]]:
    """The metres to a millimetre at each round scale, with its name, from the largest down."""
    for power, step in itertools.product(range(1, 8), _STEPS):
        ratio = step * 10**power
        if units.system == "us":
            yield ratio / 10 * 12 / 1000, f"1 in = {ratio / 10:,.10g} ft"
        else:
            yield ratio / 1000, f"1:{ratio:,.10g}"


def _parts(whole: Sheet, span: complex, size: complex, metres: float) -> dict[Sheet, complex]:
    """Sheets within `size`, each with its share of a `span` in m, by rows from the north-west."""
    room = size - 2 * _MARGIN
    columns = math.ceil(span.real / metres / room.real)
    rows = math.ceil(span.imag / metres / room.imag)
    step = complex(span.real / columns, span.imag / rows)
    size = complex(size.real, step.imag / metres + 2 * _MARGIN.imag)
    offsets = (
        complex((column - (columns - 1) / 2) * step.real, ((rows - 1) / 2 - row) * step.imag)
        for row, column in itertools.product(range(rows), range(columns))
    )
    papers = (Paper(size, size / 2, whole.paper.centre + offset, metres) for offset in offsets)
    sheets = (replace(whole, paper=paper) for paper in papers)
    return {sheet: step for sheet in sheets if sheet.has_pipes}


def _enlarged(whole: Sheet, span: complex, size: complex) -> tuple[dict[Sheet, complex], str]:
    """Parts at the smallest scale that leaves fewest labels out, or none if that gains nothing."""
    found: tuple[dict[Sheet, complex], str] = {}, ""
    fewest = whole.unnamed
    for metres, name in reversed(list(_scales(whole.units))):
        if fewest and metres * _WORTH_ENLARGING <= whole.paper.metres:
            parts = _parts(whole, span, size, metres)
            if len(parts) > _MOST_PARTS:
                break
            if (unnamed := sum(part.unnamed for part in parts)) < fewest:
                found, fewest = (parts, name), unnamed
    return found


def _locator(whole: Paper, part: Paper, share: complex, number: int) -> str:
    """The frame of a part on the whole plan, with its number."""
    middle, half = whole.at(part.centre.real, part.centre.imag), share / 2 / whole.metres
    corners = [middle + corner for corner in (-half, half.conjugate(), half, -half.conjugate())]
    frame = path([[*corners, corners[0]]], _PART, 0.25, stroke_dasharray="3 1.5")
    return frame + tag("g", words(str(number), middle, 14, fill=_PART), opacity=0.45)


def plan_sheets(result: Result, units: Units, width_mm: float, height_mm: float) -> list[str]:
    """The plan with its pipes and valves labelled, as SVG sheets that fit within that size.

    The first holds the whole field. If labels have no room there, enlarged parts follow. Each is
    true to its stated scale. There is none for a result that the core did not lay out.
    """
    if (drawing := drawing_of(result)) is None or WORKS not in result.data:
        return []
    low, high = bounds(drawing)
    span, size = high - low, complex(width_mm, height_mm - KEY_HEIGHT)
    room = size - 2 * _MARGIN
    least = max(span.real / room.real, span.imag / room.imag)
    metres, scale = next(pair for pair in _scales(units) if pair[0] >= least)
    own = complex(width_mm, span.imag / metres + 2 * _MARGIN.imag)
    whole = Sheet(drawing, result.data[WORKS], units, Paper(own, own / 2, (low + high) / 2, metres))
    parts, larger = _enlarged(whole, span, size)
    if not parts:
        return [whole.svg(f"Scale {scale}")]
    frames, sheets = "", []
    for number, (part, share) in enumerate(parts.items(), 1):
        frames += _locator(whole.paper, part.paper, share, number)
        sheets.append(part.svg(f"Part {number} · Scale {larger}"))
    return [replace(whole, is_index=True).svg(f"Scale {scale}", frames), *sheets]
