"""A common look for Plotly figures, in light and dark themes and on paper.

Leave backgrounds, fonts and the title to the page. Give a continuous colour scale through
`coloraxis`, so that Compare can put several scenarios on one scale.
"""

import html
from collections.abc import Mapping
from typing import Any

from irridesk._contract.units import Units

__all__ = [
    "FAIL",
    "NEUTRAL",
    "PALETTE",
    "WATER_SCALE",
    "cost_bars",
    "escape",
    "new_figure",
    "new_map",
]

PALETTE = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#B8A900", "#8C6BB1")
"""Told apart by colour-blind readers. The first six are Okabe and Ito's."""
NEUTRAL = "#8A8F98"
"""For outlines, ground and limits; it shows on white and on black."""
FAIL = "#D55E00"
"""For whatever breaks a limit."""
WATER_SCALE = "YlGnBu"
"""For depth, flow and pressure: pale is little, dark blue is much."""


def escape(text: object) -> str:
    """Users' text for a name, label or hover, which Plotly would otherwise read as markup.

    >>> escape("<b>$5</b>")
    '&lt;b&gt;&#36;5&lt;/b&gt;'
    """
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def new_figure(x_title: str = "", y_title: str = "") -> Any:
    """An empty figure with titled axes, and its legend above the plot."""
    return _with_axes(_axis(x_title), _axis(y_title))


def new_map(x_title: str, y_title: str) -> Any:
    """An empty figure drawn to scale: a unit is as long on one axis as on the other."""
    plain = {"showgrid": False, "zeroline": False, "constrain": "domain"}
    return _with_axes(_axis(x_title) | plain, _axis(y_title) | plain | {"scaleanchor": "x"})


def _axis(title: str) -> dict[str, Any]:
    return {
        "title": {"text": title},
        "automargin": True,
        "exponentformat": "none",
        "separatethousands": True,
    }


def _with_axes(xaxis: Mapping[str, Any], yaxis: Mapping[str, Any]) -> Any:
    import plotly.graph_objects as go

    return go.Figure(
        layout={
            # Checking the default template takes longer than drawing most figures.
            "template": {},
            "colorway": PALETTE,
            "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
            "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
            "xaxis": xaxis,
            "yaxis": yaxis,
        }
    )


def cost_bars(parts: Mapping[str, float], title: str, currency: str) -> Any:
    """A bar for each part that costs something, in the order given, with its amount beside it."""
    shown = {name: cost for name, cost in parts.items() if cost}
    units = Units()
    figure = new_figure(units.label(title, currency))
    figure.add_bar(
        x=list(shown.values()),
        y=[escape(name) for name in shown],
        text=[units.format(cost, "") for cost in shown.values()],
        orientation="h",
        marker_color=PALETTE[0],
        cliponaxis=False,
        hovertemplate=f"%{{y}}: %{{text}} {escape(currency)}<extra></extra>",
    )
    figure.layout.yaxis.update(type="category", autorange="reversed")
    return figure
