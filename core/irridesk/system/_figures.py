"""The charts of any system, drawn from its result."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from irridesk._contract.designer import Chart
from irridesk._contract.units import Units
from irridesk.charts import (
    FAIL,
    NEUTRAL,
    PALETTE,
    WATER_SCALE,
    cost_bars,
    escape,
    new_figure,
    new_map,
)
from irridesk.system._drawing import FEW_LABELS
from irridesk.system._plant_figures import plant_charts

Drawing = Mapping[str, Any]
_INK = "#1B1F24"
"""For marks that lie on the depth map, whose colours do not change with the theme."""
_SIZE_COLORS = tuple(color for color in PALETTE if color not in (FAIL, PALETTE[4]))
_THIN_LINES = {
    "block": ("Blocks", {"color": NEUTRAL, "width": 0.7}),
    "lateral": ("Laterals", {"color": "rgba(86, 180, 233, 0.7)", "width": 0.8}),
    "position": ("Positions", {"color": PALETTE[4], "width": 1}),
    "first set": ("First set", {"color": PALETTE[4], "width": 3.5}),
}
_MOST_LABELS = 80
_MOST_DAYS = 31
_LEAST_COLOR_RANGE = 0.1
"""Differences smaller than this share of the depth should not look dramatic."""


def size_color(place: int) -> str:
    """The colour of the pipe size that has `place` among those on offer, whatever the design."""
    return _SIZE_COLORS[place % len(_SIZE_COLORS)]


def system_charts(drawing: Drawing, units: Units, currency: str) -> dict[str, Chart]:
    """The plan, water, timetable, costs and plant, from a result's `data["drawing"]`."""
    charts = {
        "plan": Chart(
            "Field plan",
            partial(_plan, drawing, units),
            caption="To scale, with pipes by nominal diameter. A number is the shift in which that "
            "part runs. A large field shows a sample of its laterals.",
        ),
        "map": Chart(
            "Water applied",
            partial(_depth_map, drawing, units),
            caption="What the ground nets from one round, in any wind that it is judged in.",
        ),
        "turns": Chart(
            "Timetable",
            partial(_timetable, drawing),
            caption=f"One round at the peak of the season. At most {_MOST_DAYS} days are drawn.",
        ),
        "costs": Chart(
            "Annual cost",
            partial(cost_bars, drawing.get("costs", {}), "Cost a year", currency),
            caption="Equipment counts at what it costs a year: repayment, upkeep and renewal.",
        ),
        **plant_charts(drawing, units, currency),
    }
    return {name: chart for name, chart in charts.items() if name == "plan" or name in drawing}


def _add(figure: Any, units: Units, points: Any, **style: Any) -> None:
    if len(points):
        xy = units.convert(np.array(points, dtype=float)[:, :2], "m")
        figure.add_scatter(x=xy[:, 0], y=xy[:, 1], **{"hoverinfo": "skip", **style})


def _path(runs: Any) -> Any:
    """The points of one broken line that draws all the `runs`."""
    ends = np.reshape(runs, (-1, 4))
    return np.c_[ends, np.full((len(ends), 2), np.nan)].reshape(-1, 2)


def _new_field(drawing: Drawing, units: Units) -> Any:
    figure = new_map(units.label("Along the field", "m"), units.label("Across", "m"))
    figure.layout.legend.update(x=0.5, xanchor="center")
    # Room enough for the labels, or Plotly makes it by drawing everything a second time.
    figure.layout.margin.update(l=80, t=45, b=70)
    line = {"color": NEUTRAL, "width": 1.5}
    _add(figure, units, drawing["outline"], mode="lines", line=line, showlegend=False)
    return figure


def _add_labels(figure: Any, drawing: Drawing, units: Units) -> None:
    labels = drawing.get("labels", ())
    if len(labels) <= _MOST_LABELS:
        few = len(labels) <= FEW_LABELS
        _add(
            figure,
            units,
            labels,
            mode="markers+text",
            showlegend=False,
            text=[int(label[2]) for label in labels],
            textfont={"color": _INK, "size": 11 if few else 8},
            marker={
                "color": "white",
                "size": 17 if few else 12,
                "line": {"color": _INK, "width": 1},
            },
        )


def _plan(drawing: Drawing, units: Units) -> Any:
    figure = _new_field(drawing, units)
    pipes = [line for line in drawing["lines"] if line["role"] not in _THIN_LINES]
    sizes = sorted({line["size"] for line in pipes})
    for line in drawing["lines"]:
        if line["role"] in _THIN_LINES:
            name, style = _THIN_LINES[line["role"]]
            _add(figure, units, _path(line["runs"]), mode="lines", name=name, line=style)
    named = set()
    for line in sorted(pipes, key=lambda line: -line["size"]):
        size = line["size"]
        _add(
            figure,
            units,
            _path(line["runs"]),
            mode="lines",
            name=units.format(size, "mm") if size else "Main",
            legendgroup=str(size),
            showlegend=size not in named,
            line={"color": size_color(line["place"]), "width": 2 + 0.9 * min(sizes.index(size), 5)},
            hovertext=f"{line['role'].capitalize()}: {escape(line['name'])}",
            hoverinfo="text",
        )
        named.add(size)
    dots = {"color": PALETTE[0], "size": 4}
    _add(figure, units, drawing.get("heads", ()), mode="markers", marker=dots, showlegend=False)
    valves, name = drawing.get("valves", ()), drawing.get("valve_name", "Valve")
    marker = {"color": NEUTRAL, "size": 8 if len(valves) <= 40 else 4}
    _add(figure, units, valves, mode="markers", marker=marker, name=name)
    pump = {"color": NEUTRAL, "size": 13, "symbol": "square"}
    _add(
        figure,
        units,
        [drawing["source"]],
        mode="markers",
        marker=pump,
        name=drawing.get("source_name", "Pump"),
        cliponaxis=False,
    )
    _add_labels(figure, drawing, units)
    return figure


def _depth_map(drawing: Drawing, units: Units) -> Any:
    figure, cells = _new_field(drawing, units), drawing["map"]
    unit, label = cells.get("unit", "mm"), cells.get("label", "Depth")
    depths = units.convert(cells["depth"], unit)
    figure.layout.margin.r = 100
    figure.add_heatmap(
        x=units.convert(cells["x"], "m"),
        y=units.convert(cells["y"], "m"),
        z=depths.astype(np.float32),
        coloraxis="coloraxis",
        zsmooth="fast",
        hoverongaps=False,
        hovertemplate=f"%{{z:.3~r}} {units.symbol(unit)} at %{{x:.1f}}, %{{y:.1f}}<extra></extra>",
    )
    known = depths[np.isfinite(depths)] if np.isfinite(depths).any() else np.zeros(1)
    figure.layout.coloraxis = {
        "colorscale": WATER_SCALE,
        "cmin": min(known.min(), known.mean() * (1 - _LEAST_COLOR_RANGE)),
        "cmax": max(known.max(), known.mean() * (1 + _LEAST_COLOR_RANGE)) or 1,
        "colorbar": {"title": {"text": units.label(label, unit), "side": "right"}, "thickness": 12},
    }
    for line in drawing["lines"]:
        if line["role"] == "position" and len(drawing.get("labels", ())) <= _MOST_LABELS:
            style = {"color": _INK, "width": 1}
            _add(figure, units, _path(line["runs"]), mode="lines", line=style, name="Positions")
            if len(drawing.get("labels", ())) <= FEW_LABELS / 2:
                _add_labels(figure, drawing, units)
    cross = {"color": FAIL, "symbol": "x", "size": 6}
    _add(figure, units, drawing.get("dry", ()), mode="markers", name="Too dry", marker=cross)
    if driest := drawing.get("driest"):
        mark = {"color": PALETTE[1], "symbol": "diamond", "size": 11, "line": {"width": 1}}
        name = f"Driest, {units.format(round(driest[2], 1), unit)}"
        _add(figure, units, [driest], mode="markers", cliponaxis=False, name=name, marker=mark)
    speed, direction = drawing.get("wind", (0, 0))
    if speed:
        # Only the legend shows this arrow, so that it hides none of the field.
        name = f"{'↓↙←↖↑↗→↘'[round(direction / 45) % 8]} Wind {units.format(speed, 'm/s')}"
        unseen = {"color": "rgba(0,0,0,0)"}
        _add(figure, units, [[math.nan] * 2], mode="markers", marker=unseen, name=name)
    return figure


def _by_day(start: float, end: float, day: float) -> Iterator[tuple[int, float, float]]:
    """The day, first hour and length of each piece of a span, in days that are `day` hours long."""
    for number in range(int(start // 24), min(int(end // 24) + 1, _MOST_DAYS)):
        first, last = max(start - 24 * number, 0), min(end - 24 * number, day)
        if last - first > 1e-3:
            yield number + 1, first, last - first


def _timetable(drawing: Drawing) -> Any:
    (dawn, work_day, run_day), interval = drawing["day"], drawing["interval"]
    colors = {"Watering": PALETTE[0], "Changing sets": NEUTRAL, "Too late": FAIL}
    bars: dict[str, list[tuple[int, float, float, object]]] = {name: [] for name in colors}
    for shift, (move, ready, start, end) in enumerate(drawing["turns"], 1):
        bars["Changing sets"] += [(*piece, "") for piece in _by_day(move, ready, work_day)]
        for piece in _by_day(start, end, run_day):
            bars["Watering" if piece[0] <= interval else "Too late"].append((*piece, shift))
    figure = new_figure("Time of day", "Day")
    for name, pieces in bars.items():
        days, firsts, lengths, labels = zip(*pieces, strict=True) if pieces else ((), (), (), ())
        figure.add_bar(
            name=name,
            y=days,
            base=[dawn + first for first in firsts],
            x=lengths,
            text=labels,
            customdata=lengths,
            orientation="h",
            width=0.7,
            marker={"color": colors[name], "line": {"color": "white", "width": 1}},
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            textfont_color="white",
            hovertemplate=f"{name} %{{text}}: %{{customdata:.1f}} h<extra></extra>",
        )
    last_day = min(max(interval, math.ceil(drawing["turns"][-1][3] / 24)), _MOST_DAYS)
    hours = max(work_day, run_day)
    ticks = range(math.ceil(dawn), math.floor(dawn + hours) + 1, 2 if hours <= 16 else 3)
    figure.layout.barmode = "overlay"
    figure.layout.xaxis.update(
        range=[dawn, dawn + hours],
        tickvals=list(ticks),
        ticktext=[f"{hour % 24:02}:00" for hour in ticks],
    )
    figure.layout.yaxis.update(
        range=[last_day + 0.5, 0.5], tick0=1, dtick=math.ceil(last_day / 12), showgrid=False
    )
    return figure
