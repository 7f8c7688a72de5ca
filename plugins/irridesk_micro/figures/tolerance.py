"""The tolerance study."""

from typing import Any

from irridesk import PIPE_SIZE, Result, Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, new_figure
from irridesk_micro.figures.profiles import size_colors

VIEWS = {
    "Saving and water lost": ("annual_saving", "water_lost"),
    "Pipe cost and annual cost": ("annual_pipe_cost", "annual_cost"),
    "Theta and shortfall": ("theta", "worst_pressure_deficit"),
    "Saving and uniformity": ("annual_saving", "uniformity"),
}
_HARMS = ("water_lost", "worst_pressure_deficit")


def _column(result: Result, name: str, units: Units) -> tuple[Any, str]:
    """A column of the study in the reader's units, and its axis title."""
    table = result.tables["study"]
    column = table.columns[name]
    values = units.convert([row[name] for row in table.rows], column.unit)
    return values, units.label(column.label, column.unit)


def _your_tolerance(result: Result, units: Units, axis: str = "") -> dict[str, Any]:
    at = units.convert(
        result.data["study"]["chosen"], result.tables["study"].columns["tolerance"].unit
    )
    return {
        "type": "line",
        "x0": at,
        "x1": at,
        "y0": 0,
        "y1": 1,
        "xref": f"x{axis}",
        "yref": "paper",
        "line": {"color": NEUTRAL, "dash": "dot", "width": 1.5},
    }


def outcomes(result: Result, units: Units, view: str) -> Any:
    """Two panels side by side."""
    tolerances, x_title = _column(result, "tolerance", units)
    figure = new_figure(x_title)
    x_axis, y_axis = figure.layout.xaxis.to_plotly_json(), figure.layout.yaxis.to_plotly_json()
    for name, axis, domain in zip(VIEWS[view], ("", "2"), ((0, 0.42), (0.58, 1)), strict=True):
        values, title = _column(result, name, units)
        # With no tolerance there is no theta.
        shown = slice(name == "theta", None)
        figure.add_scatter(
            x=tolerances[shown],
            y=values[shown],
            xaxis=f"x{axis}",
            yaxis=f"y{axis}",
            name=title,
            mode="lines+markers",
            marker_size=5,
            line_color=FAIL if name in _HARMS else PALETTE[0],
        )
        figure.layout[f"xaxis{axis}"] = {**x_axis, "domain": domain, "anchor": f"y{axis}"}
        figure.layout[f"yaxis{axis}"] = {
            **y_axis,
            "title": {"text": title},
            "anchor": f"x{axis}",
            "range": (0, 1) if name == "theta" else None,
        }
    figure.update_layout(
        showlegend=False, shapes=[_your_tolerance(result, units, axis) for axis in ("", "2")]
    )
    return figure


def lines_by_change(result: Result) -> list[str]:
    """The lines in their own order, but starting with the one that the tolerance changes most."""
    lines = {name: sizes for name, sizes in result.data["study"]["lengths"].items() if sizes}
    most = max(
        lines, key=lambda name: sum(max(metres) - min(metres) for metres in lines[name].values())
    )
    return [most, *(name for name in lines if name != most)]


def sizes(result: Result, units: Units, line: str) -> Any:
    tolerances, x_title = _column(result, "tolerance", units)
    figure, colors = (
        new_figure(x_title, units.label(f"Length in {line.lower()}", "m")),
        size_colors(result),
    )
    for size, metres in result.data["study"]["lengths"][line].items():
        figure.add_scatter(
            x=tolerances,
            y=units.convert(metres, "m"),
            name=units.format(float(size), PIPE_SIZE),
            mode="lines+markers",
            marker_size=5,
            line_color=colors[float(size)],
        )
    figure.update_layout(
        showlegend=True, yaxis_rangemode="tozero", shapes=[_your_tolerance(result, units)]
    )
    return figure
