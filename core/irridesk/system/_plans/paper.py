"""A map laid on paper, and the SVG of its strokes.

A place on the paper is a complex number, in mm right of and below its corner.
"""

import html
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from irridesk._contract.units import Units
from irridesk.charts import NEUTRAL

Stroke = list[complex]
_FINEST = 0.2
"""In mm: points of a stroke that lie closer are drawn as one."""


def tag(name: str, content: str = "", /, **attributes: object) -> str:
    """An element. Its `content` is markup already.

    >>> tag("path", d="M0 0", stroke_width=0.3333)
    '<path d="M0 0" stroke-width="0.33"/>'
    """
    written = "".join(
        f' {key.strip("_").replace("_", "-")}="{_number(value)}"'
        for key, value in attributes.items()
    )
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def _number(value: object) -> str:
    return f"{round(value, 2):g}" if isinstance(value, float) else html.escape(str(value))


def _steps(stroke: Stroke) -> str:
    kept = stroke[:1]
    for point in stroke[1:-1]:
        if abs(point - kept[-1]) >= _FINEST:
            kept.append(point)
    return "M" + " ".join(f"{p.real:.1f} {p.imag:.1f}" for p in [*kept, stroke[-1]])


def path(strokes: Iterable[Stroke], color: str, width: float, **style: object) -> str:
    """All the strokes in one pen. A stroke of one point is a dot as wide as the pen."""
    steps = "".join(dict.fromkeys(map(_steps, strokes)))
    return steps and tag("path", d=steps, stroke=color, stroke_width=width, **style)


def words(text: str, place: complex, size: float, anchor: str = "middle", **style: object) -> str:
    """Text whose middle height is at `place`."""
    x, y = place.real, place.imag + 0.35 * size
    style = {"fill": "currentColor", "text_anchor": anchor, **style}
    return tag("text", html.escape(text), x=x, y=y, font_size=size, **style)


def bounds(drawing: Mapping[str, Any]) -> tuple[complex, complex]:
    """The south-west and north-east corners of all that is drawn, in metres."""
    ends = [run for line in drawing["lines"] if line["role"] == "main" for run in line["runs"]]
    points = [*drawing["outline"], drawing["source"], *(run[2:] for run in ends)]
    xs, ys = zip(*(point for point in points if point[0] is not None), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def round_below(most: float) -> float:
    """The greatest of 1, 2 and 5 times a power of ten that is no more than `most`.

    >>> round_below(470), round_below(0.5)
    (200, 0.5)
    """
    power: float = 10 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 5) if step * power <= most * (1 + 1e-9))


@dataclass(frozen=True)
class Paper:
    """Of `size`, with the map's point `centre` at its own point `middle`."""

    size: complex
    middle: complex
    centre: complex
    metres: float
    """That a millimetre stands for."""

    def at(self, x: float, y: float) -> complex:
        return self.middle + (complex(x, y) - self.centre).conjugate() / self.metres

    def broken(self, points: Sequence[Sequence[Any]]) -> list[Stroke]:
        """The strokes through points, among which an empty one is a gap."""
        strokes: list[Stroke] = [[]]
        for x, y, *_ in points:
            if x is None:
                strokes.append([])
            else:
                strokes[-1].append(self.at(x, y))
        return [stroke for stroke in strokes if stroke]

    def joined(self, runs: Iterable[Sequence[float]]) -> list[Stroke]:
        """Straight pieces as strokes, each going on while the next starts where it ends."""
        strokes: list[Stroke] = []
        for x0, y0, x1, y1 in runs:
            if not strokes or strokes[-1][-1] != self.at(x0, y0):
                strokes.append([self.at(x0, y0)])
            strokes[-1].append(self.at(x1, y1))
        return strokes

    def scale_bar(self, units: Units, left: complex, most: float, size: float) -> Iterator[str]:
        """A round length, at most `most` mm long, with its label to the right."""
        shown = round_below(units.convert(most * self.metres, "m"))
        metres, tick = units.restore(shown, "m"), -0.4j * size
        right = left + metres / self.metres
        bar = [left + tick, left - tick, right - tick, right + tick]
        yield path([bar], "currentColor", size / 9, class_="scale-bar")
        yield words(units.format(metres, "m"), right + size / 2, size, "start")

    def svg(self, parts: Iterable[str], below: float = 0) -> str:
        """With `below` mm more at its foot. Its ink is the page's, or as an image a grey."""
        width, height = self.size.real, self.size.imag + below
        return tag(
            "svg",
            f"<style>svg:root{{color:{NEUTRAL}}}</style>{''.join(parts)}",
            xmlns="http://www.w3.org/2000/svg",
            width=f"{width:g}mm",
            height=f"{height:g}mm",
            viewBox=f"0 0 {width:g} {height:g}",
            fill="none",
            fill_rule="evenodd",
            stroke_linecap="round",
            stroke_linejoin="round",
            font_family="Arial, Helvetica, sans-serif",
            direction="ltr",
            role="img",
        )


def north_arrow(tip: complex, length: float, *, assumed: bool = False) -> str:
    """It points up, and is hollow if north is only `assumed`."""
    dart = [tip + length * step for step in (0, 0.3 + 1j, 0.75j, -0.3 + 1j, 0)]
    fill = "none" if assumed else "currentColor"
    return path([dart], "currentColor", length / 25, fill=fill, class_="north")
