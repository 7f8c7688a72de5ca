"""A pivot's own charts, drawn from its result."""

from functools import partial
from typing import Any

from irridesk import Chart, Result, Units
from irridesk.charts import PALETTE, new_figure

_NOZZLES, _DEPTH = "Nozzle sizes", "Depth of a pass"


def _along(result: Result, units: Units, view: str) -> Any:
    rows, (radii, depths) = result.tables["nozzles"].rows, result.data["cans"]
    title, mode, values = units.label("Depth", "mm"), "lines", units.convert(depths, "mm")
    if view == _NOZZLES:
        title, mode = "Nozzle, in 128ths of an inch", "markers"
        radii, values = ([row[name] for row in rows] for name in ("radius", "nozzle"))
    figure = new_figure(units.label("From the centre", "m"), title)
    figure.add_scatter(
        x=units.convert(radii, "m"), y=values, mode=mode, hovertemplate="%{y:.3~r}<extra></extra>"
    )
    return figure.update_yaxes(rangemode="tozero")


def _timer(result: Result, units: Units) -> Any:
    rows = [row for row in result.tables["timer"].rows if row["timer"] >= 10]
    figure = new_figure("Timer (%)", units.label("Depth of a pass", "mm"))
    for name, key in {"Gross depth": "gross", "Net depth": "net"}.items():
        figure.add_scatter(
            x=[row["timer"] for row in rows],
            y=units.convert([row[key] for row in rows], "mm"),
            customdata=[row["hours"] for row in rows],
            name=name,
            mode="lines+markers",
            hovertemplate="%{y:.3~r} in %{customdata:.3~r} h",
        )
    line, setting = {"color": PALETTE[2], "dash": "dot"}, result.metrics["timer"].value
    figure.add_vline(setting, line=line, annotation_text="At the peak")
    return figure.update_yaxes(rangemode="tozero")


def pivot_charts(result: Result, units: Units) -> dict[str, Chart]:
    return {
        "nozzles": Chart(
            "Nozzles",
            partial(_along, result, units),
            caption="On level ground in calm air, with no end gun. Even the smallest nozzles give "
            "too much near the centre, so some outlets there are plugged.",
            views=[_NOZZLES, _DEPTH],
        ),
        "timer": Chart(
            "Timer",
            partial(_timer, result, units),
            caption="The last tower moves for this share of the time. Net is the driest quarter's.",
        ),
    }
