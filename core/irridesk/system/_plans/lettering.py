"""Putting labels on a paper plan, each where it covers no other and no pipe. Sizes are in mm."""

import cmath
import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from irridesk.system._plans.paper import Stroke, path, words
from irridesk.system._tree import Array

_CELL = 0.4
_WIDTHS = dict.fromkeys(" ,.·/()ftil", 0.31) | dict.fromkeys("mM¼½¾", 0.86)
"""Of the narrow and the wide letters of Arial, over their size."""
_REACHES = (2, 4, 6.5, 10, 14)
_WAYS = [cmath.rect(1, math.radians(a)) for a in (-90, 90, -45, 135, -135, 45, 0, 180)]
_WAYS += [way * cmath.rect(1, math.pi / 8) for way in _WAYS]

Spot = tuple[complex, complex, Stroke]
"""The middle of a label, the way in which it reads, and any leader to what it names."""


def width_of(text: str, size: float) -> float:
    return size * sum(_WIDTHS.get(letter, 0.72 if letter.isupper() else 0.58) for letter in text)


def _between(stroke: Stroke, step: float) -> Array:
    """Points along a stroke, no more than `step` apart."""
    along = np.r_[0, np.abs(np.diff(stroke)).cumsum()]
    places = np.linspace(0, along[-1], 2 + int(along[-1] / step))
    return np.asarray(np.interp(places, along, stroke))


def upright(way: complex) -> complex:
    """The same line's direction, in which text reads from the foot of the sheet or its right."""
    way = way / abs(way) if way else 1
    return -way if way.real + 0.01 * -way.imag < 0 else way


class Lettering:
    """The labels of one sheet of that `size`. The first to ask gets the best place."""

    def __init__(self, size: complex) -> None:
        self.size, self.parts = size, list[str]()
        shape = int(size.real / _CELL) + 1, int(size.imag / _CELL) + 1
        self._lettered, self._inked = np.zeros(shape, dtype=bool), np.zeros(shape, dtype=bool)

    def holds(self, points: Array | complex, margin: float = 0.0) -> Array:
        """Whether points lie on the sheet."""
        x, y, size = np.asarray(points).real, np.asarray(points).imag, self.size
        inset = np.minimum(np.minimum(x, size.real - x), np.minimum(y, size.imag - y))
        return np.asarray(inset >= margin)

    def _cells(self, points: Array) -> tuple[Array, Array]:
        points = points[self.holds(points)] / _CELL
        return points.real.astype(int), points.imag.astype(int)

    def keep_off(self, strokes: Iterable[Stroke], radius: float) -> None:
        """No later label may cover these."""
        for stroke in strokes:
            around = _between(stroke, _CELL)[:, None] + radius * np.array([0, *_WAYS[:8]])
            self._inked[self._cells(around)] = True

    def put(self, text: str, size: float, spots: Iterable[Spot], **style: Any) -> bool:
        """At the first of `spots` that is clear, if there is one."""
        half = width_of(text, size) / 2 + 0.35
        box = _between([-half, half], _CELL / 1.5)[:, None]
        box = box + _between([-0.55j * size, 0.55j * size], _CELL / 1.5)
        for middle, way, leader in spots:
            points = middle + way * box
            cells = self._cells(points)
            if len(cells[0]) < box.size or self._lettered[cells].any() or self._inked[cells].any():
                continue
            if leader and self._lettered[self._cells(_between(leader, _CELL))].any():
                continue
            self._lettered[cells] = True
            if leader:
                self.keep_off([leader], 0)
                self.parts.append(path([leader], "currentColor", 0.12))
            if way != 1:
                angle = math.degrees(cmath.phase(way))
                style["transform"] = f"rotate({angle:.1f} {middle.real:.2f} {middle.imag:.2f})"
            self.parts.append(words(text, middle, size, **style))
            return True
        return False

    def pointing_at(
        self, places: Iterable[complex], text: str, size: float, most: float = math.inf
    ) -> Iterator[Spot]:
        """Spots round any of `places`, the nearest first, each with a leader of `most` at most."""
        half, places = complex(width_of(text, size) / 2 + 0.3, 0.55 * size), list(places)
        for reach in (reach for reach in _REACHES if reach <= most):
            for place in places:
                for way in _WAYS:
                    end, edge = place + reach * way, max(abs(way.real), abs(way.imag))
                    aside = complex(half.real * way.real, half.imag * way.imag) / edge
                    yield end + aside, 1, [place, end]

    def seen(self, stroke: Stroke) -> Array:
        """Points of a stroke that lie well on the sheet, from their middle outward."""
        points = _between(stroke, 2.5)
        points = points[1:-1] if len(points) > 2 else points.mean(keepdims=True)
        points = points[self.holds(points, 4)]
        return np.asarray(points[np.abs(np.arange(len(points)) - (len(points) - 1) / 2).argsort()])

    def beside(self, stroke: Stroke, text: str, size: float, gap: float) -> Iterator[Spot]:
        """Spots along a stroke, where it runs straight for as long as the text."""
        points, half = _between(stroke, 1), width_of(text, size) / 2
        reach = max(int(0.85 * half), 1)
        middles = np.flatnonzero(self.holds(points))
        middles = middles[(middles >= reach) & (middles < len(points) - reach)]
        for at in middles[np.abs(np.arange(len(middles)) - len(middles) / 2).argsort()]:
            before, after = points[at - reach], points[at + reach]
            if abs((before + after) / 2 - points[at]) < 0.6:
                way = upright(complex(after - before))
                for side in (-1j, 1j) if gap else (0,):
                    yield complex(points[at]) + side * way * (gap + 0.55 * size), way, []

    def across(self, stroke: Stroke, text: str, size: float) -> Iterator[Spot]:
        """Spots that stand out square from the middle of a stroke, for one too short to follow."""
        way, half = upright(1j * (stroke[-1] - stroke[0])), width_of(text, size) / 2
        for place in self.seen(stroke)[:3].tolist():
            for side in (way, -way):
                yield place + side * (2 + half), way, [place, place + 1.6 * side]
