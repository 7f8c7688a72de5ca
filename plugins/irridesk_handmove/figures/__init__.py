"""The pictures of a design, drawn from its result."""

from collections.abc import Mapping
from functools import partial
from itertools import groupby
from typing import Any

from irridesk import Chart, Result, Units, charts
from irridesk.system import plan_line, system_charts
from irridesk_handmove.figures.studies import study_charts


def all_charts(result: Result, units: Units) -> dict[str, Chart]:
    shared = system_charts(result.data.get("drawing") or _saved(result), units, result.currency)
    caption = (
        "The rate on a line through one sprinkler, before evaporation. Any wind blows from left "
        "to right."
    )
    profile = Chart("Spray profile", partial(_profile, result, units), caption=caption)
    # The paper's problem is all in its map, so that comes first.
    first = {"map": shared["map"]} if "stability_margin" in result.metrics else {}
    return {**study_charts(result, units), **first, **shared, "profile": profile}


def _saved(result: Result) -> Mapping[str, Any]:
    """The core's drawing, from a result that was saved without one."""
    data, (x, y, length) = result.data, result.data["main"]
    heads = [
        list(run) for _, run in groupby(result.tables["sprinklers"].rows, lambda r: r["position"])
    ]
    runs = [(run[0]["x"], run[0]["y"], run[-1]["x"], run[-1]["y"]) for run in heads]
    dawn, work_day, timer = data["day"]
    return {
        **{name: data[name] for name in ("outline", "map", "dry", "wind", "costs")},
        "source": (x, y),
        "lines": [
            plan_line("position", "", 0, 0, runs),
            plan_line("main", "", 0, 0, [(x, y, x + length, y)]),
        ],
        "heads": [(head["x"], head["y"]) for run in heads for head in run],
        "driest": (*data["driest"], result.metrics["min_depth"].value),
        "turns": [
            [turn[key] for key in ("move", "ready", "start", "end")] for turn in data["turns"]
        ],
        "day": (dawn, work_day, 24 if timer else work_day),
        "interval": result.metrics["cycle"].value,
    }


def _profile(result: Result, units: Units) -> Any:
    profile = result.data["profile"]
    figure = charts.new_figure(
        units.label("From the sprinkler", "m"), units.label("Application rate", "mm/h")
    )
    for (name, rates), dash in zip(
        profile["rates"].items(), ("solid", "dash", "dot"), strict=False
    ):
        figure.add_scatter(
            x=units.convert(profile["distance"], "m"),
            y=units.convert(rates, "mm/h"),
            mode="lines",
            name=name,
            line_dash=dash,
        )
    figure.layout.yaxis.rangemode = "tozero"
    return figure
