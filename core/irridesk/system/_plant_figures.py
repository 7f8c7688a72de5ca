"""The charts of a system's pump and power."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from irridesk._contract.designer import Chart
from irridesk._contract.units import Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, escape, new_figure

_COLORS = dict(zip(("grid", "solar", "diesel", "petrol"), PALETTE, strict=False))
_MOST_NUMBERS = 12
_FARTHEST_SWAP = 4
"""Times today's price of fuel."""


def plant_charts(drawing: Mapping[str, Any], units: Units, currency: str) -> dict[str, Chart]:
    return {
        "pump": Chart(
            "Pump",
            partial(_pump, drawing.get("pump", {}), units),
            caption="Each shift at the head that it needs. The pump throttles or slows down to it.",
        ),
        "power": Chart(
            "Power",
            partial(_power, drawing.get("power", {}), units, currency),
            caption="The pump, what drives it, and its energy. Two kinds swap places where they "
            "cross. A dashed line leaves out a cost: see the table of the kinds of power.",
        ),
    }


def _pump(pump: Mapping[str, Any], units: Units) -> Any:
    figure = new_figure(units.label("Flow", "m^3/h"), units.label("Head", "m"))

    def add(flow: Any, head: Any, **style: Any) -> None:
        hover = f"%{{x:.3~r}} {units.symbol('m^3/h')} at %{{y:.3~r}} {units.symbol('m')}"
        x, y = units.convert(flow, "m^3/h"), units.convert(head, "m")
        figure.add_scatter(x=x, y=y, **{"hovertemplate": f"{hover}<extra></extra>", **style})

    flow, head = np.array(pump["curve"], dtype=float).T
    name = "Assumed from one point" if pump["is_guessed"] else escape(pump["name"]) or "Its curve"
    line: dict[str, Any] = {"color": PALETTE[0], "dash": "dash" if pump["is_guessed"] else "solid"}
    add(flow, head, mode="lines", name=name, line=line)
    if (speed := pump["slowest"]) < 0.995:
        line = {"color": PALETTE[4], "dash": "dot"}
        add(speed * flow, speed**2 * head, mode="lines", name=f"At {speed:.0%} speed", line=line)
    flows, needed, given = np.array(pump["shifts"], dtype=float).T
    if (given > 1.001 * needed).any():
        drops = np.column_stack([needed, given, np.nan * given]).ravel()
        line = {"color": NEUTRAL, "width": 1}
        add(np.repeat(flows, 3), drops, mode="lines", name="Throttled", line=line)
        marker = {"color": PALETTE[0], "size": 8}
        add(flows, given, mode="markers", name="Operating point", marker=marker)
    marker = {
        "color": FAIL if np.isnan(given).any() else PALETTE[1],
        "size": 9,
        "symbol": "diamond",
    }
    numbers = _shift_numbers(flows / flow[-1], needed / head.max())
    style = {"mode": "markers+text", "textposition": "middle right", "cliponaxis": False}
    add(flows, needed, name="Duty point", marker=marker, text=numbers, **style)
    figure.layout.xaxis.rangemode = figure.layout.yaxis.rangemode = "tozero"
    return figure


def _shift_numbers(x: Any, y: Any) -> list[str]:
    """Shifts that lie together, in shares of the chart, are named once."""
    groups: dict[int, list[int]] = {}
    for shift in range(len(x)):
        near = (i for i in groups if abs(x[i] - x[shift]) < 0.03 and abs(y[i] - y[shift]) < 0.05)
        groups.setdefault(next(near, shift), []).append(shift + 1)
    names = {
        first: ", ".join(map(str, shifts)) if len(shifts) < 5 else f"{len(shifts)} shifts"
        for first, shifts in groups.items()
    }
    return [f" {names.get(i, '')}" if len(names) <= _MOST_NUMBERS else "" for i in range(len(x))]


def _power(power: Mapping[str, Any], units: Units, currency: str) -> Any:
    unit, now = f"{currency}/L", power["price"]
    figure = new_figure(
        units.label(f"Price of {power['fuel']}", unit), units.label("Pumping a year", currency)
    )
    swaps = [line for line in power["lines"] if 0 < (line["swap"] or 0) < _FARTHEST_SWAP * now]
    prices = np.array([0, max([1.6 * now, *(1.15 * line["swap"] for line in swaps)]) or 1])
    for line in power["lines"]:
        figure.add_scatter(
            x=units.convert(prices, unit),
            y=line["fixed"] + line["litres"] * prices,
            mode="lines",
            name=line["name"],
            line={
                "color": _COLORS[line["kind"]],
                "dash": "dash" if line["is_a_bound"] else "solid",
            },
            hovertemplate=f"{line['name']}: %{{y:,.0f}} {escape(currency)}<extra></extra>",
        )
    figure.add_scatter(
        x=units.convert(np.array([line["swap"] for line in swaps]), unit),
        y=[line["fixed"] for line in swaps],
        mode="markers+text",
        text=[escape(units.format(line["swap"], unit)) for line in swaps],
        textposition="bottom right",
        marker={"color": NEUTRAL, "size": 9},
        showlegend=False,
        hoverinfo="text",
    )
    today = float(units.convert(now, unit))
    figure.layout.shapes = [
        {"type": "line", "x0": today, "x1": today, "y0": 0, "y1": 1, "yref": "paper"}
        | {"line": {"color": NEUTRAL, "dash": "dot", "width": 1}}
    ]
    figure.layout.annotations = [
        {"x": today, "y": 1, "yref": "paper", "text": "Today", "showarrow": False}
        | {"xanchor": "left", "yanchor": "top"}
    ]
    figure.layout.yaxis.rangemode = "tozero"
    return figure
