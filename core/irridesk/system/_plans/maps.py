"""The charts of the water and the pressure over the field."""

import math
from typing import Any

import numpy as np

from irridesk._contract.measures import WIND
from irridesk._contract.units import Units
from irridesk.charts import FAIL, PALETTE, WATER_SCALE
from irridesk.system._plans.chart import (
    INK,
    Drawing,
    add_labels,
    add_points,
    add_runs,
    new_field,
)
from irridesk.system._plans.crowding import MOST_LABELS
from irridesk.wording import amount

_FEW_POSITIONS = 12
_LEAST_COLOR_RANGE = 0.1
"""Differences smaller than this share of the mean should not look dramatic."""
_RAGGED_EDGE = 2
"""In % of an outlined field: the driest, whose depths would take up most of the colour scale."""
_WORST = {"color": PALETTE[1], "symbol": "diamond", "size": 11, "line": {"width": 1}}


def _colored_field(drawing: Drawing, cells: Drawing, units: Units, off_scale: float = 0) -> Any:
    figure = new_field(drawing, units)
    unit, label = cells.get("unit", "mm"), cells.get("label", "Depth")
    values = units.convert(cells["depth"], unit)
    figure.layout.margin.r = 100
    figure.add_heatmap(
        x=units.convert(cells["x"], "m"),
        y=units.convert(cells["y"], "m"),
        z=values.astype(np.float32),
        coloraxis="coloraxis",
        zsmooth="fast",
        hoverongaps=False,
        hovertemplate=f"%{{z:.3~r}} {units.symbol(unit)} at %{{x:.1f}}, %{{y:.1f}}<extra></extra>",
    )
    known = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
    figure.layout.coloraxis = {
        "colorscale": WATER_SCALE,
        "cmin": min(np.percentile(known, off_scale), known.mean() * (1 - _LEAST_COLOR_RANGE)),
        "cmax": max(known.max(), known.mean() * (1 + _LEAST_COLOR_RANGE)) or 1,
        "colorbar": {"title": {"text": units.label(label, unit), "side": "right"}, "thickness": 12},
    }
    return figure


def _add_parts(figure: Any, drawing: Drawing, units: Units, role: str, width: float) -> None:
    runs = [run for line in drawing["lines"] if line["role"] == role for run in line["runs"]]
    add_runs(figure, units, runs, line={"color": INK, "width": width}, name=f"{role.title()}s")


def _mark(figure: Any, units: Units, place: Any, name: str) -> None:
    add_points(figure, units, [place], mode="markers", cliponaxis=False, name=name, marker=_WORST)


def draw_water(drawing: Drawing, units: Units) -> Any:
    off_scale = _RAGGED_EDGE if drawing.get("north_up") else 0
    figure = _colored_field(drawing, drawing["map"], units, off_scale)
    blocks = len(drawing.get("labels", ()))
    if blocks <= MOST_LABELS and any(line["role"] == "position" for line in drawing["lines"]):
        _add_parts(figure, drawing, units, "position", 1)
        if blocks <= _FEW_POSITIONS:
            add_labels(figure, drawing, units)
    cross = {"color": FAIL, "symbol": "x", "size": 6}
    add_points(figure, units, drawing.get("dry", ()), mode="markers", name="Too dry", marker=cross)
    if driest := drawing.get("driest"):
        depth = units.format(round(driest[2], 1), drawing["map"].get("unit", "mm"))
        _mark(figure, units, driest, f"Driest, {depth}")
    speed, direction = drawing.get("wind", (0, 0))
    if speed:
        # Only the legend shows this arrow, so that it hides none of the field.
        name = f"{'↓↙←↖↑↗→↘'[round(direction / 45) % 8]} Wind {units.format(speed, WIND)}"
        unseen = {"color": "rgba(0,0,0,0)"}
        add_points(figure, units, [[math.nan] * 2], mode="markers", marker=unseen, name=name)
    return figure


def draw_pressure(drawing: Drawing, units: Units) -> Any:
    cells, worst = drawing["pressure"], drawing["pressure"]["worst"]
    figure = _colored_field(drawing, cells, units)
    _add_parts(figure, drawing, units, "block", 0.5)
    if len(drawing["labels"]) <= MOST_LABELS:
        _add_parts(figure, drawing, units, "position", 0.5)
    add_labels(figure, drawing, units, of_blocks=True)
    name = f"Worst outlet, {units.format(worst['pressure'], 'mH2O')}"
    _mark(figure, units, worst["place"], name)
    return figure


def pressure_caption(drawing: Drawing) -> str:
    if "pressure" not in drawing:
        return ""
    worst, block = drawing["pressure"]["worst"], drawing["block_name"].lower()
    return (
        f"At each outlet while it runs. A number is the {block}'s own. The worst outlet is in "
        f"{block} {worst['block']}: at a pressure of {amount(worst['pressure'], 'm')}, it gives "
        f"{amount(worst['flow_share'], '%')} of its rated flow."
    )
