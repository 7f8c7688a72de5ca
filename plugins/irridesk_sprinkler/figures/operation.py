"""The pressure at each sprinkler of a lateral."""

from typing import Any

import numpy as np

from irridesk import Result, Units
from irridesk.charts import NEUTRAL, PALETTE, new_figure

FIXED_COLOR, RUNNING_COLOR = PALETTE[0], PALETTE[1]
LIMIT_LINE = {"color": NEUTRAL, "dash": "dot", "width": 1.5}


def pressures(result: Result, units: Units) -> Any:
    rows = result.tables["sprinklers"].rows
    figure = new_figure(units.label("From the main", "m"), units.label("Pressure", "mH2O"))
    sides = {
        side: [(row["distance"], row["pressure"]) for row in rows if row["side"] == side]
        for side in dict.fromkeys(row["side"] for row in rows)
    }
    lines = {f"Side {side}": values for side, values in sides.items()}
    if len(sides) > 1 and np.round(sides["A"], 6).tolist() == np.round(sides["B"], 6).tolist():
        lines = {"Both sides": sides["A"]}
    farthest = result.data["sprinklers"][-1]
    for (name, values), color in zip(lines.items(), (PALETTE[0], PALETTE[2]), strict=False):
        distances, heads = np.transpose(values)
        figure.add_scatter(
            x=units.convert(distances, "m"),
            y=units.convert(heads, "mH2O"),
            name=name,
            mode="lines+markers",
            line_color=color,
            hovertemplate=f"%{{y:.1f}} {units.symbol('mH2O')}",
        )
    figure.add_scatter(
        x=units.convert([0, farthest], "m"),
        y=units.convert([result.data["pressure"]] * 2, "mH2O"),
        name="Sprinkler pressure",
        mode="lines",
        line=LIMIT_LINE,
        hoverinfo="name",
    )
    return figure
