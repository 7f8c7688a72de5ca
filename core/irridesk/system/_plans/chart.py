"""The chart of the plan, and what the maps share with it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk._contract.measures import PIPE_SIZE
from irridesk._contract.units import Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, escape, new_map
from irridesk.system._plans.crowding import LARGE, SMALL, legible, pixel

Drawing = Mapping[str, Any]
INK = "#1B1F24"
"""For marks that lie on a map, whose colours do not change with the theme."""
_SIZE_COLORS = tuple(color for color in PALETTE if color not in (FAIL, PALETTE[4]))
_THIN_LINES = {
    "lateral": ("Laterals", {"color": "rgba(86, 180, 233, 0.7)", "width": 0.8}),
    "block": ("Blocks", {"color": NEUTRAL, "width": 0.9}),
    "watered": ("Watered", {"color": PALETTE[4], "width": 2}),
    "track": ("Wheel tracks", {"color": NEUTRAL, "width": 0.9, "dash": "dot"}),
    "machine": ("Machine", {"color": NEUTRAL, "width": 5}),
    "position": ("Positions", {"color": PALETTE[4], "width": 1}),
    "first set": ("First set", {"color": PALETTE[4], "width": 3.5}),
}
_CONTOUR = {"color": "rgba(176, 120, 60, 0.55)", "width": 0.8}
_FITTING = {"color": INK, "line": {"color": "white", "width": 1}}
_HALO = "1px 1px 1px white, -1px -1px 1px white, 1px -1px 1px white, -1px 1px 1px white"
_SOIL = "rgba(138, 143, 152, 0.08)"


def size_color(place: int) -> str:
    """The colour of the pipe size that has `place` among those on offer, whatever the design."""
    return _SIZE_COLORS[place % len(_SIZE_COLORS)]


def has_machine(drawing: Drawing) -> bool:
    return any(line["role"] == "machine" for line in drawing.get("lines", ()))


def add_points(figure: Any, units: Units, points: Any, **style: Any) -> None:
    if len(points):
        xy = units.convert(np.array(points, dtype=float)[:, :2], "m")
        # Plotly would check a trace from `add_scatter` twice.
        figure.add_trace({"x": xy[:, 0], "y": xy[:, 1], "hoverinfo": "skip", **style})


def add_runs(figure: Any, units: Units, runs: Any, **style: Any) -> None:
    """As one line, which is broken wherever a run does not start at the end of the last."""
    ends = np.reshape(runs, (-1, 2, 2)).astype(float)
    breaks = (np.roll(ends[:, 0], -1, axis=0) != ends[:, 1]).any(axis=1)
    breaks[-1:] = True
    points = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1)
    kept = np.column_stack([np.ones_like(breaks), breaks, breaks])
    add_points(figure, units, points[kept], mode="lines", **style)


def new_field(drawing: Drawing, units: Units) -> Any:
    titles = ("East", "North") if drawing.get("north_up") else ("Along the field", "Across")
    figure = new_map(*(units.label(title, "m") for title in titles))
    legend, margin = figure.layout.legend, figure.layout.margin
    legend.x, legend.xanchor = 0.5, "center"
    # Room enough for the labels, or Plotly makes it by drawing everything a second time.
    margin.l, margin.t, margin.b = 80, 45, 70
    line = {"color": NEUTRAL, "width": 1.5}
    add_points(figure, units, drawing["outline"], mode="lines", line=line, showlegend=False)
    return figure


def _lettering(drawing: Drawing, size: int, *, on_colors: bool) -> dict[str, Any]:
    """In circles, unless those would hide too much of a map or of a crowded plan."""
    if on_colors:
        return {"mode": "text", "textfont": {"color": INK, "size": 10, "shadow": _HALO}}
    if size == SMALL and drawing.get("north_up"):
        return {"mode": "text", "textfont": {"size": 10, "weight": "bold"}}
    disc = {"color": "white", "size": size, "line": {"color": INK, "width": 1}}
    font = {"color": INK, "size": 10 if size == LARGE else 8}
    return {"mode": "markers+text", "textfont": font, "marker": disc}


def add_labels(figure: Any, drawing: Drawing, units: Units, *, of_blocks: bool = False) -> None:
    """Each block's shift, or its own number."""
    labels, block = np.reshape(drawing.get("labels", ()), (-1, 3)), drawing.get("block_name")
    numbers, shifts = np.arange(len(labels)) + 1, labels[:, 2].astype(int)
    outline = np.array(drawing["outline"], dtype=float)
    metres = pixel(*(np.nanmax(outline, axis=0) - np.nanmin(outline, axis=0)))
    size = LARGE if legible(labels[:, :2], 1.1 * LARGE * metres).all() else SMALL
    shown = legible(labels[:, :2], 0.95 * size * metres)
    texts = (numbers if of_blocks else shifts)[shown].tolist()
    printed = {"text": texts, **_lettering(drawing, size, on_colors=of_blocks)}
    # Those that there is no room to print still answer the pointer.
    for chosen, style in ((~shown, {"mode": "markers", "opacity": 0}), (shown, printed)):
        names = [f"{block or 'Block'} {n}, shift {shifts[n - 1]}" for n in numbers[chosen]]
        hover = {"hovertext": names, "hoverinfo": "text", "showlegend": False}
        add_points(figure, units, labels[chosen], **hover, **style)


def _add_contours(figure: Any, contours: Drawing, units: Units) -> None:
    points = np.array(contours["points"], dtype=float)
    add_points(
        figure,
        units,
        points,
        mode="lines",
        line=_CONTOUR,
        name=f"Contours, {units.format(contours['interval'], 'm')}",
        customdata=units.convert(points[:, 2], "m").astype(np.float32),
        hoverinfo=None,
        hovertemplate=f"Ground at %{{customdata:.5~r}} {units.symbol('m')}<extra></extra>",
    )


def _add_pipes(figure: Any, drawing: Drawing, units: Units) -> None:
    pipes = [line for line in drawing["lines"] if line["role"] not in _THIN_LINES]
    sizes, named = sorted({line["size"] for line in pipes}), set()
    for line in sorted(pipes, key=lambda line: -line["size"]):
        size, rank = line["size"], sizes.index(line["size"]) / max(len(sizes) - 1, 1)
        width = 1.5 + 0.7 * rank if line["role"] == "manifold" else 2.8 + 2 * rank
        add_runs(
            figure,
            units,
            line["runs"],
            name=units.format(size, PIPE_SIZE) if size else "Main",
            legendgroup=str(size),
            showlegend=size not in named,
            line={"color": size_color(line["place"]), "width": width},
            hovertext=f"{line['role'].capitalize()}: {escape(units.text(line['name']))}",
            hoverinfo="text",
        )
        named.add(size)


def _add_marks(figure: Any, drawing: Drawing, units: Units) -> None:
    heads, valves = drawing.get("heads", ()), drawing.get("valves", ())
    dots = {"color": PALETTE[0], "size": 4}
    add_points(figure, units, heads, mode="markers", marker=dots, showlegend=False)
    valve = _FITTING | {"size": 7 if len(valves) <= 40 else 4.5}
    name = drawing.get("valve_name", "Valve")
    add_points(figure, units, valves, mode="markers", marker=valve, name=name)
    pump = _FITTING | {"size": 12, "symbol": "square"}
    source, name = [drawing["source"]], drawing.get("source_name", "Pump")
    add_points(figure, units, source, mode="markers", marker=pump, name=name, cliponaxis=False)


def draw_plan(drawing: Drawing, units: Units) -> Any:
    figure = new_field(drawing, units)
    if drawing.get("north_up"):
        figure.data[0].update(fill="toself", fillcolor=_SOIL)
    if "contours" in drawing:
        _add_contours(figure, drawing["contours"], units)
    for role, (name, style) in _THIN_LINES.items():
        runs = [run for line in drawing["lines"] if line["role"] == role for run in line["runs"]]
        add_runs(figure, units, runs, name=name, line=style)
    _add_pipes(figure, drawing, units)
    _add_marks(figure, drawing, units)
    if not has_machine(drawing):
        add_labels(figure, drawing, units)
    return figure
