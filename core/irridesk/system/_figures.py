"""The charts of any system, drawn from its result."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from irridesk._contract.designer import Chart
from irridesk._contract.units import Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, cost_bars, new_figure
from irridesk.system._harvest_figures import season_charts
from irridesk.system._plans.chart import Drawing, draw_plan, has_machine
from irridesk.system._plans.maps import draw_pressure, draw_water, pressure_caption
from irridesk.system._plant_figures import plant_charts

_MOST_DAYS = 31
_OF_SHIFTS = (
    "A number is the shift in which that part runs. A large field shows a sample of its laterals. "
    "A manifold in a main's trench is drawn beside it."
)
_OF_A_MACHINE = "The machine is drawn where it starts. The ground that it does not reach stays dry."


def system_charts(drawing: Drawing, units: Units, currency: str) -> dict[str, Chart]:
    """The plan, water, pressure, timetable, costs and plant, from a result's `data["drawing"]`."""
    charts = {
        "plan": Chart(
            "Field plan",
            partial(draw_plan, drawing, units),
            caption="To scale, with pipes by nominal diameter. "
            + (_OF_A_MACHINE if has_machine(drawing) else _OF_SHIFTS),
        ),
        "map": Chart(
            "Water applied",
            partial(draw_water, drawing, units),
            caption="What the ground nets from one round, in any wind that it is judged in.",
        ),
        "pressure": Chart(
            "Pressure map",
            partial(draw_pressure, drawing, units),
            caption=pressure_caption(drawing),
        ),
        "turns": Chart(
            "Timetable",
            partial(_timetable, drawing),
            caption=f"One round at the peak of the season. At most {_MOST_DAYS} days are drawn.",
        ),
        "costs": Chart(
            "Annual cost",
            partial(cost_bars, drawing.get("costs", {}), "Cost a year", currency),
            caption="Equipment counts at what it costs a year: repayment, upkeep and renewal.",
        ),
        **season_charts(drawing, units),
        **plant_charts(drawing, units, currency),
    }
    return {
        name: chart
        for name, chart in charts.items()
        if {"plan": "outline"}.get(name, name) in drawing
    }


def _by_day(start: float, end: float, day: float) -> Iterator[tuple[int, float, float]]:
    """The day, first hour and length of each piece of a span, in days that are `day` hours long."""
    for number in range(int(start // 24), min(int(end // 24) + 1, _MOST_DAYS)):
        first, last = max(start - 24 * number, 0), min(end - 24 * number, day)
        if last - first > 1e-3:
            yield number + 1, first, last - first


def _timetable(drawing: Drawing) -> Any:
    (dawn, work_day, run_day), interval = drawing["day"], drawing["interval"]
    colors = {"Watering": PALETTE[0], "Changing sets": NEUTRAL, "Past the interval": FAIL}
    bars: dict[str, list[tuple[int, float, float, object]]] = {name: [] for name in colors}
    for shift, (move, ready, start, end) in enumerate(drawing["turns"], 1):
        bars["Changing sets"] += [(*piece, "") for piece in _by_day(move, ready, work_day)]
        for piece in _by_day(start, end, run_day):
            bars["Watering" if piece[0] <= interval else "Past the interval"].append(
                (*piece, shift)
            )
    figure = new_figure("Time of day", "Day")
    for name, pieces in bars.items():
        days, firsts, lengths, labels = zip(*pieces, strict=True) if pieces else ((), (), (), ())
        figure.add_bar(
            name=name,
            y=days,
            base=[dawn + first for first in firsts],
            x=lengths,
            text=labels,
            customdata=lengths,
            orientation="h",
            width=0.7,
            marker={"color": colors[name], "line": {"color": "white", "width": 1}},
            textposition="inside",
            insidetextanchor="middle",
            textangle=0,
            textfont_color="white",
            hovertemplate=f"{name} %{{text}}: %{{customdata:.1f}} h<extra></extra>",
        )
    last_day = min(max(interval, math.ceil(drawing["turns"][-1][3] / 24)), _MOST_DAYS)
    hours = max(work_day, run_day)
    ticks = range(math.ceil(dawn), math.floor(dawn + hours) + 1, 2 if hours <= 16 else 3)
    figure.layout.barmode = "overlay"
    figure.layout.xaxis.update(
        range=[dawn, dawn + hours],
        tickvals=list(ticks),
        ticktext=[f"{hour % 24:02}:00" for hour in ticks],
    )
    figure.layout.yaxis.update(
        range=[last_day + 0.5, 0.5], tick0=1, dtick=math.ceil(last_day / 12), showgrid=False
    )
    return figure
