"""One sheet of the plan to build from: the field, its pipes with their labels, and the key."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from irridesk._contract.measures import PIPE_SIZE
from irridesk._contract.units import Units
from irridesk.charts import NEUTRAL, PALETTE
from irridesk.system._plans.chart import Drawing
from irridesk.system._plans.lettering import Lettering, upright, width_of
from irridesk.system._plans.paper import Paper, Stroke, north_arrow, path, tag, words
from irridesk.system._plans.svg import FIELD, MAIN, WATER, some_rows, source_mark, strokes_of

KEY_HEIGHT = 17
"""In mm, as are all sizes here."""
_LARGE, _SMALL = 2.5, 2.1
_INK, _DEEP, _RUST, _EARTH = "currentColor", PALETTE[0], "#A03C00", "#B0783C"
_PENS: dict[str, tuple[str, float, dict[str, object]]] = {
    "Contour": (_EARTH, 0.13, {"opacity": 0.7}),
    "Laterals (a sample)": (WATER, 0.15, {}),
    "Position of a lateral": (WATER, 0.25, {}),
    "Block": (NEUTRAL, 0.3, {}),
    "Wheel track": (NEUTRAL, 0.25, {"stroke_dasharray": "0.2 1"}),
    "Edge of the water": (WATER, 0.4, {}),
    "First shift": (_DEEP, 0.45, {}),
    "Machine": (_DEEP, 0.9, {}),
    "Main": (MAIN, 1.3, {}),
    "Manifold": (_DEEP, 0.35, {}),
}
_TAKEOFFS = {"fixed": "Valve", "carried": "Hydrant", "machine": "Pivot point"}
_BETWEEN_ROWS = 2.5
_ENOUGH_MANIFOLDS = 0.6
"""The share of their length that must bear a label, for a sheet to be clear."""


def _pen(name: str, strokes: list[Stroke]) -> str:
    color, width, style = _PENS[name]
    return path(strokes, color, width, **style)


def _ticks(strokes: list[Stroke], length: float) -> Iterator[Stroke]:
    """Across the far end of each."""
    for *_, before, end in strokes:
        across = 0.5j * length * upright(end - before)
        yield [end - across, end + across]


def _dots(places: list[complex]) -> str:
    dots = [[place] for place in places]
    return path(dots, "white", 2) + path(dots, _INK, 1.5)


@dataclass(frozen=True, eq=False)
class Sheet:
    drawing: Drawing
    works: Mapping[str, Any]
    units: Units
    paper: Paper
    """Without the key, which stands below it."""
    is_index: bool = False
    """Whether it labels only the mains, since enlarged parts show the rest."""

    def _strokes(self, kind: str) -> list[Stroke]:
        return [self.paper.broken(run["points"])[0] for run in self.works[kind]]

    @cached_property
    def _lines(self) -> dict[str, list[Stroke]]:
        """By their pen."""

        def of(*roles: str) -> list[Stroke]:
            return strokes_of(self.drawing, self.paper, *roles)

        lines = {
            "Contour": self.paper.broken(self.drawing.get("contours", {}).get("points", ())),
            "Laterals (a sample)": some_rows(of("lateral"), _BETWEEN_ROWS),
            "Position of a lateral": of("position"),
            "Block": of("block"),
            "Wheel track": of("track"),
            "Edge of the water": of("watered"),
            "First shift": of("first set"),
            "Machine": of("machine"),
            "Main": self._strokes("mains"),
            "Manifold": self._strokes("manifolds") if self.works["kind"] == "fixed" else [],
        }
        return {name: strokes for name, strokes in lines.items() if strokes}

    @cached_property
    def _takeoffs(self) -> list[complex]:
        return [self.paper.at(*takeoff["point"]) for takeoff in self.works["takeoffs"]]

    def _takeoff_name(self, number: int) -> str:
        if (kind := self.works["kind"]) != "fixed":
            return f"H{number}" if kind == "carried" else "Pivot point"
        served = enumerate(self.works["blocks"]["takeoff"], 1)
        return ", ".join(f"V{block}" for block, takeoff in served if takeoff == number)

    def _size_and_length(self, run: Mapping[str, Any]) -> str:
        size = self.units.format(self.works["pipes"][str(run["pipe"])]["size"], PIPE_SIZE)
        return f"{size} · {self.units.format(run['length'], 'm')}"

    def _name_mains(self, labels: Lettering) -> Iterator[bool]:
        """The longest first, since a short one needs a leader wherever it is."""
        runs = zip(self.works["mains"], self._lines.get("Main", ()), strict=True)
        for number, (run, stroke) in sorted(enumerate(runs, 1), key=lambda n: -n[1][0]["length"]):
            if len(seen := labels.seen(stroke)):
                text = f"M{number} · {self._size_and_length(run)}"
                spots = chain(
                    labels.beside(stroke, text, _LARGE, 1.4),
                    labels.pointing_at(seen[:5].tolist(), text, _LARGE),
                )
                yield labels.put(text, _LARGE, spots, fill=_RUST, font_weight="bold")

    def _name_points(self, labels: Lettering, points: Mapping[str, complex]) -> Iterator[bool]:
        for text, place in points.items():
            if labels.holds(place, 4):
                spots = labels.pointing_at([place], text, _LARGE)
                yield labels.put(text, _LARGE, spots, font_weight="bold")

    def _number_blocks(self, labels: Lettering) -> Iterator[bool]:
        """A position's number stands beside its lateral, and reads along it."""
        size, way, steps = 3.2, 1 + 0j, [0j, 3, -3, 3j, -3j, 4 + 3j, -4 - 3j]
        if rows := self._lines.get("Position of a lateral"):
            size, way = _LARGE, upright(max((row[-1] - row[-2] for row in rows), key=abs))
            steps = [way * (along - 1.5j) for along in (0, 2, -2, 4, -4, 7, -7)]
        for number, (x, y, _) in enumerate(self.drawing["labels"], 1):
            if labels.holds(place := self.paper.at(x, y), 4):
                spots = ((place + step, way, list[complex]()) for step in steps)
                yield labels.put(str(number), size, spots, font_style="italic")

    def _name_manifolds(self, labels: Lettering) -> bool:
        named = unnamed = 0.0
        runs = zip(self.works["manifolds"], self._lines.get("Manifold", ()), strict=False)
        for run, stroke in sorted(runs, key=lambda pair: -pair[0]["length"]):
            if len(seen := labels.seen(stroke)):
                text = self._size_and_length(run)
                spots = chain(
                    labels.beside(stroke, text, _SMALL, 1.1),
                    labels.across(stroke, text, _SMALL),
                    labels.pointing_at(seen[:3].tolist(), text, _SMALL, 6.5),
                )
                is_named = labels.put(text, _SMALL, spots, fill=_DEEP)
                named += run["length"] * is_named
                unnamed += run["length"] * (not is_named)
        return named >= _ENOUGH_MANIFOLDS * (named + unnamed)

    def _name_contours(self, labels: Lettering) -> None:
        """One label for each level, on the first of its lines that has room."""
        points, named = self.drawing.get("contours", {}).get("points", ()), set()
        firsts = [p for n, p in enumerate(points) if n == 0 or points[n - 1][0] is None]
        for (*_, level), stroke in zip(firsts, self._lines.get("Contour", ()), strict=True):
            text = f"{round(self.units.convert(level, 'm'), 1):g}"
            spots = labels.beside(stroke, text, _SMALL, 0)
            if level not in named and labels.put(text, _SMALL, spots, fill=_EARTH):
                named.add(level)

    @cached_property
    def _lettered(self) -> tuple[Lettering, int]:
        labels, source = Lettering(self.paper.size), self.paper.at(*self.drawing["source"])
        labels.keep_off(self._lines.get("Main", ()), 0.6)
        labels.keep_off(self._lines.get("Manifold", ()), 0.2)
        labels.keep_off(([place] for place in self._takeoffs), 0.7)
        labels.keep_off([[source]], 1.4)
        named = [
            *self._name_points(labels, {"Pump" if self.works["pumps"] else "Source": source}),
            *self._name_mains(labels),
        ]
        if not self.is_index:
            takeoffs = {self._takeoff_name(n): at for n, at in enumerate(self._takeoffs, 1)}
            named += self._name_points(labels, takeoffs)
            named += self._number_blocks(labels) if self.works["kind"] != "machine" else ()
            named.append(self._name_manifolds(labels))
        self._name_contours(labels)
        return labels, named.count(False)

    @property
    def unnamed(self) -> int:
        """How many mains, valves and blocks have no room for a label. Manifolds count as one."""
        return self._lettered[1]

    @property
    def has_pipes(self) -> bool:
        labels, pens = Lettering(self.paper.size), ("Main", "Manifold", "Position of a lateral")
        return any(len(labels.seen(stroke)) for pen in pens for stroke in self._lines.get(pen, ()))

    def _field(self) -> Iterator[str]:
        outline, lines = self.paper.broken(self.drawing["outline"]), self._lines
        pens = [_pen(name, strokes) for name, strokes in lines.items()]
        border = path(outline, _INK, 0.35, fill=FIELD, fill_opacity=0.05, class_="outline")
        pens.insert(len(lines.keys() - {"Main", "Manifold"}), border)
        yield from pens
        yield path(([self.paper.at(*head)] for head in self.drawing["heads"]), _DEEP, 0.9)
        yield path(_ticks(lines.get("Main", []), 2.6), _RUST, 0.35)
        yield path(_ticks(lines.get("Manifold", []), 1.6), _DEEP, 0.3)
        yield _dots(self._takeoffs)
        yield source_mark(self.paper.at(*self.drawing["source"]), 2.8)
        halo = {"stroke": "white", "stroke_width": 0.6, "paint_order": "stroke"}
        yield tag("g", "".join(self._lettered[0].parts), class_="labels", **halo)

    def _key(self, left: complex) -> Iterator[str]:
        kind, place = self.works["kind"], left
        names = ["Source", _TAKEOFFS[kind], *reversed(self._lines)]
        if heads := len(self.drawing["heads"]):
            are_all = heads >= round(sum(self.works["blocks"]["outlets"]))
            names.append("Sprinkler" if are_all else "Sprinkler (a sample)")
        for name in names:
            if name in _PENS:
                yield _pen(name, [[place, place + 5]])
            elif name.startswith("Sprinkler"):
                yield path([[place + 4]], _DEEP, 0.9)
            else:
                yield source_mark(place + 3.5, 2.4) if name == "Source" else _dots([place + 4])
            text = f"Contour ({self.units.symbol('m')})" if name == "Contour" else name
            yield words(text, place + 6.3, 2.3, "start")
            place += 8.3 + width_of(text, 2.3)

    def svg(self, title: str, over: str = "") -> str:
        """With its `title` beside the scale bar, and the markup `over` on top of the field."""
        size, is_placed = self.paper.size, self.drawing["north_up"]
        frame = {"width": size.real, "height": size.imag}
        row = complex(1, size.imag + 5)
        north = "N" if is_placed else "N (assumed)"
        parts = [
            tag("svg", "".join(self._field()) + over, **frame),
            tag("rect", stroke=NEUTRAL, stroke_width=0.3, **frame),
            words(title, row, 3.2, "start", font_weight="bold", class_="scale"),
            *self.paper.scale_bar(self.units, row + 0.42 * size.real, 0.28 * size.real, 2.8),
            north_arrow(row + size.real - 4 - 3.5j, 7, assumed=not is_placed),
            words(north, row + size.real - 7.5, 2.8, "end", font_weight="bold"),
            *self._key(row + 8j),
        ]
        return self.paper.svg(parts, KEY_HEIGHT)
