"""The network from above: a trace for each size, so that thousands of pipes stay quick."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from irridesk import PIPE_SIZE, Result, Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, WATER_SCALE, escape, new_map
from irridesk_network.figures.lines import piece_lines
from irridesk_network.network import HEAD_TOLERANCE, Floats

_MOST_LABELS = 30
_MOST_HOVERS = 1500
_MOST_RINGS = 100
_DASHES = {"new": "solid", "kept": "dot", "parallel": "dash"}
_MOST_KEPT_SIZES = 6
_MOST_BORES = 40


def draw_map(result: Result, units: Units) -> Any:
    figure = new_map(units.label("East", "m"), units.label("North", "m"))
    places = np.array(result.data["places"], dtype=float).T
    if result.data["in_metres"]:
        places = units.convert(places, "m")
    else:  # an EPANET file does not say what its coordinates measure
        figure.update_xaxes(visible=False, title=None).update_yaxes(visible=False, title=None)
    lines = piece_lines(result, places)
    _add_other_links(figure, result, places)
    _add_pipes(figure, result, units, lines)
    if len(lines) <= _MOST_HOVERS:
        _add_pipe_hovers(figure, result, units, lines)
    _add_nodes(figure, result, units, places)
    low, high = places.min(axis=0), places.max(axis=0)
    span = float((high - low).max()) or 1.0
    # Room for labels, and some height for a network that is a single straight line.
    pad = np.maximum(0.07 * span, (0.35 * span - (high - low)) / 2)
    figure.layout.xaxis.range = (low[0] - pad[0], high[0] + pad[0])
    figure.layout.yaxis.range = (low[1] - pad[1], high[1] + pad[1])
    return figure


def _add_lines(figure: Any, lines: Iterable[Floats], **style: Any) -> None:
    gap = np.full((1, 2), np.nan)
    x, y = np.concatenate([part for line in lines for part in (line, gap)]).T
    figure.add_scatter(x=x, y=y, mode="lines", hoverinfo="skip", **style)


def _add_other_links(figure: Any, result: Result, places: Floats) -> None:
    """Links with no length of pipe in them."""
    ends = np.delete(np.array(result.data["ends"]), result.data["piece_pipe"], axis=1)
    if ends.size:
        line = {"color": NEUTRAL, "width": 1}
        _add_lines(figure, places[ends.T], line=line, name="Pump, valve or no pipe")


def _add_pipes(figure: Any, result: Result, units: Units, lines: list[Floats]) -> None:
    rows = result.tables["pipes"].rows
    # Where nearly every pipe has a bore of its own, a trace each would stall the page.
    digits = 12 if len({row["diameter"] for row in rows}) <= _MOST_BORES else 1
    groups: dict[tuple[float, str], list[Floats]] = defaultdict(list)
    for row, points in zip(rows, lines, strict=True):
        groups[float(f"{row['diameter']:.{digits}g}"), row["state"]].append(points)
    # A size takes its look from its place in the price list, to keep it from design to design.
    listed = result.data["listed_bores"]
    sizes = dict(result.data.get("nominal_sizes", ()))
    unlisted = sorted({round(bore, 1) for bore, _ in groups} - set(listed))
    by_colour, bores = listed[::-1] + unlisted, sorted(listed + unlisted)
    kept = [key for key in groups if key[1] == "kept"]
    if len(kept) > _MOST_KEPT_SIZES:
        members = [points for key in kept for points in groups.pop(key)]
        _add_lines(figure, members, line={"color": NEUTRAL, "width": 1.5}, name="Kept")
    thickest = 7 if len(lines) < 200 else 4
    for (bore, state), members in sorted(groups.items(), reverse=True):
        rank = bores.index(round(bore, 1))
        line = {
            "color": PALETTE[by_colour.index(bores[rank]) % len(PALETTE)],
            "width": 1.5 + (thickest - 1.5) * (rank + 0.5) / len(bores),
            "dash": _DASHES[state],
        }
        name = _size_name(bore, sizes.get(round(bore, 1)), units) + (
            "" if state == "new" else f" {state}"
        )
        named = len(groups) <= 16 and digits > 1
        _add_lines(figure, members, line=line, name=name, showlegend=named)


def _size_name(bore: float, size: float | None, units: Units) -> str:
    """A bore in inches would be taken for a trade size."""
    shown = units.format(bore, "mm")
    if units.system == "metric":
        return shown
    return f"{units.format(size, PIPE_SIZE)}, {shown} ID" if size else f"{shown} ID"


def _add_pipe_hovers(figure: Any, result: Result, units: Units, lines: list[Floats]) -> None:
    rows = result.tables["pipes"].rows
    columns = {"diameter": "mm", "length": "m", "velocity": "m/s"}
    values = [units.convert([row[name] for row in rows], unit) for name, unit in columns.items()]
    bore, length, speed = (units.symbol(unit) for unit in columns.values())
    x, y = np.array([line[len(line) // 2 - 1 :][:2].mean(axis=0) for line in lines]).T
    figure.add_scatter(
        x=x,
        y=y,
        mode="markers",
        marker={"color": NEUTRAL, "opacity": 0},
        text=[escape(row["pipe"]) for row in rows],
        customdata=np.column_stack(values),
        hovertemplate=f"%{{text}}: %{{customdata[1]:,.0f}} {length} of %{{customdata[0]:.4~g}} "
        f"{bore}, %{{customdata[2]:.2f}} {speed}<extra></extra>",
        showlegend=False,
    )


def _add_nodes(figure: Any, result: Result, units: Units, places: Floats) -> None:
    rows = result.tables["nodes"].rows
    few = len(rows) <= _MOST_LABELS
    size = 13 if few else 7 if len(rows) < 500 else 4
    pressure = units.convert([row["pressure"] for row in rows], "mH2O")
    names = np.array([escape(row["node"]) for row in rows], dtype=object)
    is_source = np.isin(np.arange(len(rows)), result.data["sources"])
    outline = {"color": NEUTRAL, "width": 1 if size > 4 else 0}
    # The browser draws each marker apart, and at this size thousands would only overlap.
    marked = ~is_source & (np.arange(len(rows)) % math.ceil(len(rows) / _MOST_HOVERS) == 0)
    marked[np.where(is_source, np.inf, pressure).argmin()] = True
    markers = (
        (marked, {"size": size, "color": pressure[marked], "coloraxis": "coloraxis"}),
        (is_source, {"size": 14, "color": NEUTRAL, "symbol": "square"}),
    )
    for members, marker in markers:
        figure.add_scatter(
            x=places[members, 0],
            y=places[members, 1],
            mode="markers+text" if few else "markers",
            marker={**marker, "line": outline},
            text=names[members].tolist(),
            textposition="top right",
            cliponaxis=False,
            customdata=pressure[members],
            hovertemplate=f"%{{text}}: %{{customdata:.1f}} {units.symbol('mH2O')}<extra></extra>",
            showlegend=False,
        )
    margins = np.array([row["margin"] or 0 for row in rows])
    if count := int((margins < -HEAD_TOLERANCE).sum()):
        ring = {"symbol": "circle-open", "size": size + 7, "color": FAIL, "line": {"width": 2}}
        x, y = places[margins.argsort()[: min(count, _MOST_RINGS)]].T
        name = "Short of pressure" + f" (the worst {_MOST_RINGS})" * (count > _MOST_RINGS)
        figure.add_scatter(x=x, y=y, mode="markers", marker=ring, name=name, hoverinfo="skip")
    title = {"text": units.label("Pressure", "mH2O"), "side": "right"}
    figure.layout.coloraxis = {
        "colorscale": WATER_SCALE,
        "colorbar": {"title": title, "thickness": 12},
    }
