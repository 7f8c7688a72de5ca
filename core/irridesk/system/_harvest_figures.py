"""The charts of a design's seasons."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from irridesk._contract.designer import Chart
from irridesk._contract.units import Units
from irridesk.charts import NEUTRAL, PALETTE, new_figure
from irridesk.system._harvest.outlook import Outlook
from irridesk.wording import MONTHS

_BARS = {"rain": ("Rain", PALETTE[4]), "pumped": ("Pumped", PALETTE[0])}
_LINES = {"et0": ("ET0", PALETTE[5]), "use": ("The crop's use, when watered", PALETTE[2])}
_MONTHS, _YEARS, _DEPTHS = "Water by month", "Yield by year", "Gain by depth"


def draw_months(months: Mapping[str, Any], units: Units) -> Any:
    """Rain against ET0 in a mean year, with whatever else of `_BARS` and `_LINES` is given."""
    figure, names = new_figure("", units.label("In the month", "mm")), [m[:3] for m in MONTHS]
    for key, (name, color) in (_BARS | _LINES).items():
        if key in months and np.isfinite(depths := np.array(months[key], dtype=float)).any():
            trace = {"x": names, "y": units.convert(depths, "mm"), "name": name}
            trace |= {"marker_color": color, "hovertemplate": "%{y:.3~r}"}
            figure.add_bar(**trace) if key in _BARS else figure.add_scatter(**trace)
    figure.layout.update(barmode="stack", showlegend=True, legend_traceorder="normal")
    figure.layout.update(hovermode="x unified", yaxis_rangemode="tozero")
    return figure


def _draw_years(outlook: Outlook) -> Any:
    figure = new_figure("Season starting in", "Relative yield (%)")
    lines = ("Irrigated", outlook.field_yields), ("No irrigation", outlook.rainfed)
    for (name, yields), color in zip(lines, (PALETTE[0], NEUTRAL), strict=True):
        figure.add_scatter(
            x=outlook.years,
            y=100 * yields,
            name=name,
            mode="lines+markers",
            line_color=color,
            hovertemplate="%{x}: %{y:.0f}%",
        )
    figure.layout.xaxis.update(tickformat="d", dtick=-(-len(outlook.years) // 10))
    figure.layout.yaxis.range = [-3, 105]
    return figure


def _draw_depths(outlook: Outlook, units: Units) -> Any:
    pumped, gains = outlook.water.mean(axis=1) / outlook.area / 10, outlook.gains.mean(axis=1)
    order = np.argsort(outlook.depths)
    titles = units.label("Pumped a year", "mm"), units.label("Annual gain", outlook.market.currency)
    figure = new_figure(*titles)
    traces: dict[str, tuple[Any, str, dict[str, Any]]] = {
        "Each depth of watering": (order, "lines", {}),
        "Too little to leach": (order[~outlook.allowed[order]], "markers", {"symbol": "x"}),
        "As designed": ([0], "markers", {"size": 14, "symbol": "circle-open", "line_width": 2}),
        "As it is run": ([outlook.chosen], "markers", {"size": 10}),
    }
    colors = PALETTE[0], PALETTE[5], NEUTRAL, PALETTE[2]
    for (name, (at, mode, marker)), color in zip(traces.items(), colors, strict=True):
        if len(at):
            figure.add_scatter(
                x=units.convert(pumped[at], "mm"),
                y=gains[at],
                name=name,
                mode=mode,
                marker=marker | {"color": color},
                hovertemplate="%{x:.3~r}: %{y:,.0f}",
            )
    return figure


def _draw(season: Mapping[str, Any], units: Units, view: str = _MONTHS) -> Any:
    outlook = Outlook.from_plain(season["outlook"])
    if view == _MONTHS:
        return draw_months(season["months"], units)
    return _draw_years(outlook) if view == _YEARS else _draw_depths(outlook, units)


def season_charts(drawing: Mapping[str, Any], units: Units) -> dict[str, Chart]:
    if not (season := drawing.get("season")):
        return {}
    views = [
        _MONTHS,
        *[_YEARS] * bool(season["outlook"]["years"]),
        *[_DEPTHS] * season["is_priced"],
    ]
    caption = "The design as it is built, in the farm's weather. Yields are rough."
    return {"season": Chart("Season", partial(_draw, season, units), caption=caption, views=views)}
