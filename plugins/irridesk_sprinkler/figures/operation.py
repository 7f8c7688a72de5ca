"""The pressure at each sprinkler of a lateral."""

from typing import Any

from irridesk import Result, Units
from irridesk.charts import NEUTRAL, PALETTE, new_figure

FIXED_COLOR, RUNNING_COLOR = PALETTE[0], PALETTE[1]
LIMIT_LINE = {"color": NEUTRAL, "dash": "dot", "width": 1.5}


def pressures(result: Result, units: Units) -> Any:
    rows = result.tables["sprinklers"].rows
    figure = new_figure(units.label("From the main", "m"), units.label("Pressure", "mH2O"))
    sides = {
        side: [row["pressure"] for row in rows if row["side"] == side]
        for side in dict.fromkeys(row["side"] for row in rows)
    }
    lines = {f"Side {side}": values for side, values in sides.items()}
    if sides["A"] == sides.get("B"):
        lines = {"Both sides": sides["A"]}
    distances = result.data["sprinklers"]
    for (name, values), color in zip(lines.items(), (PALETTE[0], PALETTE[2]), strict=False):
        figure.add_scatter(
            x=units.convert(distances, "m"),
            y=units.convert(values, "mH2O"),
            name=name,
            mode="lines+markers",
            line_color=color,
            hovertemplate=f"%{{y:.1f}} {units.symbol('mH2O')}",
        )
    figure.add_scatter(
        x=units.convert([0, distances[-1]], "m"),
        y=units.convert([result.data["pressure"]] * 2, "mH2O"),
        name="Sprinkler pressure",
        mode="lines",
        line=LIMIT_LINE,
        hoverinfo="name",
    )
    return figure
