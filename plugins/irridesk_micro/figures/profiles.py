"""Pressure along the manifold and the main."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk import PIPE_SIZE, Result, Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, new_figure
from irridesk.system import size_color

_BAND = "rgba(138, 143, 152, 0.18)"
_ALIKE = 0.05
"""In m: curves closer than this are drawn as one."""


def size_colors(result: Result) -> dict[float, str]:
    """A colour for each nominal diameter by its place in the price list, whatever the design."""
    return {size: size_color(place) for place, size in enumerate(result.data["plan"]["sizes"])}


def _add(figure: Any, units: Units, name: str, x: Any, y: Any, **style: Any) -> None:
    style.setdefault("mode", "lines")
    figure.add_scatter(x=units.convert(x, "m"), y=units.convert(y, "mH2O"), name=name, **style)


def _new_profile(start: str, units: Units) -> Any:
    figure = new_figure(units.label(f"From the {start}", "m"), units.label("Pressure", "mH2O"))
    figure.layout.yaxis.hoverformat = ".1f"
    return figure


def manifold(result: Result, units: Units) -> Any:
    profile, colors = result.data["manifold"], size_colors(result)
    distance, design = np.array(profile["distance"]), np.array(profile["design"])
    figure = _new_profile("valve", units)
    low, high = (design.min() + design.max() + side * profile["spread"] for side in (-1, 1))
    _add(
        figure,
        units,
        "Allowed spread",
        distance[[0, -1, -1, 0]],
        np.array([low, low, high, high]) / 2,
        mode="none",
        fill="toself",
        fillcolor=_BAND,
        hoverinfo="skip",
    )
    for run in (run for run in result.data["plan"]["runs"] if run["line"] == "manifold"):
        x = np.r_[
            run["start"], distance[(distance > run["start"]) & (distance < run["end"])], run["end"]
        ]
        _add(
            figure,
            units,
            f"{units.format(run['size'], PIPE_SIZE)} pipe",
            x,
            np.interp(x, distance, design),
            line={"color": colors[run["size"]], "width": 3},
        )
    for name, key, color in (
        ("Driest subunit", "lowest", FAIL),
        ("Wettest subunit", "highest", NEUTRAL),
    ):
        if abs(profile[key][0] - design[0]) > _ALIKE:
            _add(figure, units, name, distance, profile[key], line={"color": color, "dash": "dash"})
    return figure


def _add_main(figure: Any, profile: Mapping[str, Any], units: Units) -> None:
    distance, bold = profile["distance"], {"color": PALETTE[0], "width": 3}
    if np.allclose(profile["lowest"], profile["highest"], rtol=0, atol=_ALIKE):
        _add(figure, units, "Main", distance, profile["lowest"], line=bold)
    else:
        _add(figure, units, "Main, highest", distance, profile["highest"], line_color=PALETTE[4])
        _add(figure, units, "Main, lowest", distance, profile["lowest"], line=bold)
    if any(profile["ratings"]):
        steps = [rating for rating in profile["ratings"] for _ in range(2)]
        dotted = {"color": NEUTRAL, "dash": "dot"}
        _add(figure, units, "Pipe class", np.repeat(distance, 2)[1:-1], steps, line=dotted)


def _add_valves(figure: Any, result: Result, units: Units) -> None:
    profile, valves = result.data["main"], result.tables["valves"].rows
    dashed = {"color": PALETTE[2], "dash": "dash", "width": 1.5}
    ends = [0, result.data["plan"]["length"]]
    _add(figure, units, "A valve needs", ends, [profile["need"]] * 2, line=dashed)
    for name, short, marker in (
        ("Valve", False, {"color": PALETTE[2], "size": 8}),
        ("Valve short of pressure", True, {"color": FAIL, "size": 10, "symbol": "x"}),
    ):
        if chosen := [valve for valve in valves if (valve["margin"] < 0) == short]:
            x = [profile["distance"][valve["row"]] for valve in chosen]
            y = [valve["pressure"] for valve in chosen]
            _add(figure, units, name, x, y, mode="markers", marker=marker)


def main(result: Result, units: Units) -> Any:
    figure = _new_profile("pump", units)
    _add_main(figure, result.data["main"], units)
    _add_valves(figure, result, units)
    figure.layout.yaxis.rangemode = "tozero"
    return figure
