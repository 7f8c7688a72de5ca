"""The chart of each study, drawn from its table."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from irridesk import APPLIED_WATER, WIND, Chart, Result, Units, charts

Rows = Sequence[Mapping[str, Any]]

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x")


def study_charts(result: Result, units: Units) -> dict[str, Chart]:
    known = {
        "wind": (
            "Rising wind",
            _wind,
            "Each layout keeps its run times as the wind rises from the direction that you set. "
            "The others are timed for calm air, and shown only if they cover the field.",
        ),
        "tradeoff": (
            "Trade-off",
            _tradeoff,
            "Each point is a quick search, labelled with its moves. Up and to the left is "
            "better. A hollow point overruns the interval or the water limit.",
        ),
        "lattice": (
            "Lattice spacing",
            _lattice,
            "Far from any edge, in the wind that you set. Rectangular rows are 1.5 spacings "
            "apart, and triangular ones 0.87.",
        ),
    }
    return {
        name: Chart(title, partial(draw, result, units), caption=caption)
        for name, (title, draw, caption) in known.items()
        if name in result.tables
    }


def _series(rows: Rows, key: str) -> dict[str, dict[str, list[Any]]]:
    """The columns of the rows that share each value of `key`."""
    return {
        name: {column: [row[column] for row in rows if row[key] == name] for column in rows[0]}
        for name in dict.fromkeys(row[key] for row in rows)
    }


def _wind(result: Result, units: Units) -> Any:
    speed = units.label("Wind speed", WIND)
    figure = charts.new_figure(speed, "Uniformity (%)")
    figure.layout.xaxis.domain = [0, 0.44]
    figure.update_layout(
        xaxis2={"domain": [0.56, 1], "anchor": "y2", "title": {"text": speed}, "automargin": True},
        yaxis2={
            "anchor": "x2",
            "title": {"text": "Underwatered area (%)", "standoff": 4},
            "rangemode": "tozero",
        },
    )
    for index, (name, line) in enumerate(_series(result.tables["wind"].rows, "layout").items()):
        water = units.format(line["water_per_cycle"][0], APPLIED_WATER)
        for column, axis in (("uniformity", ""), ("dry_area", "2")):
            figure.add_scatter(
                x=units.convert(line["speed"], WIND),
                y=line[column],
                xaxis=f"x{axis}",
                yaxis=f"y{axis}",
                name=name,
                legendgroup=name,
                showlegend=not axis,
                mode="lines+markers",
                line={"color": charts.PALETTE[index], "width": 1.5 if index else 3.5},
                marker_symbol=_SYMBOLS[index],
                hovertemplate=f"%{{y:.1f}}% with {water}",
            )
    return figure


def _labels(line: Mapping[str, list[Any]]) -> list[str]:
    """Each point's moves. Points that lie on one another share the first one's label."""
    labels, first = [str(moves) for moves in line["moves"]], 0
    water, uniformity = line["water_per_cycle"], line["uniformity"]
    for index in range(1, len(labels)):
        same_water = abs(water[index] / water[first] - 1) < 0.02
        if same_water and abs(uniformity[index] - uniformity[first]) < 1:
            labels[first], labels[index] = f"{line['moves'][first]}–{labels[index]}", ""
        else:
            first = index
    return labels


def _tradeoff(result: Result, units: Units) -> Any:
    figure = charts.new_figure(units.label("Water a round", APPLIED_WATER), "Uniformity (%)")
    for (name, line), symbol in zip(
        _series(result.tables["tradeoff"].rows, "objective").items(), _SYMBOLS, strict=False
    ):
        figure.add_scatter(
            x=units.convert(line["water_per_cycle"], APPLIED_WATER),
            y=line["uniformity"],
            name=name,
            mode="lines+markers+text",
            text=_labels(line),
            textposition="top center",
            cliponaxis=False,
            line={"dash": "dot", "width": 1},
            marker={
                "size": 10,
                "symbol": [symbol if works else f"{symbol}-open" for works in line["works"]],
            },
            customdata=line["moves"],
            hovertemplate="%{customdata} moves: %{x:.3~r}, %{y:.1f}%",
        )
    own = {name: metric.value for name, metric in result.metrics.items()}
    figure.add_scatter(
        x=[units.convert(own["water_per_cycle"], APPLIED_WATER)],
        y=[own["uniformity"]],
        name="This design",
        mode="markers+text",
        text=[own["moves"]],
        textposition="bottom center",
        cliponaxis=False,
        marker={"size": 14, "symbol": "star"},
        hovertemplate="%{text} moves: %{x:.3~r}, %{y:.1f}%",
    )
    return figure


def _lattice(result: Result, units: Units) -> Any:
    figure = charts.new_figure(units.label("Sprinkler spacing", "m"), "Uniformity (%)")
    series = _series(result.tables["lattice"].rows, "lattice")
    for (name, line), symbol in zip(
        series.items(), ("square", "diamond-wide", "triangle-up"), strict=True
    ):
        figure.add_scatter(
            x=units.convert(line["spacing"], "m"),
            y=line["uniformity"],
            customdata=line["throws"],
            name=name,
            mode="lines+markers",
            marker={"symbol": symbol, "size": 7},
            hovertemplate="%{y:.1f}% at %{customdata:.2f} throws",
        )
    return figure
