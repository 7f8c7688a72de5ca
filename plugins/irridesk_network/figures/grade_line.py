"""The hydraulic grade line from a source to one outlet."""

from collections import defaultdict
from typing import Any

import numpy as np

from irridesk import Result, Units
from irridesk.charts import FAIL, NEUTRAL, PALETTE, escape, new_figure
from irridesk_network.network import HEAD_TOLERANCE

_MOST_LABELS = 15
_MOST_ENDS = 200


def grade_line_ends(result: Result) -> list[str]:
    """The nodes to which a line can be drawn: the outlets, tightest first."""
    data, rows = result.data, result.tables["nodes"].rows
    held = [
        node
        for node, row in enumerate(rows)
        if row["margin"] is not None and str(data["critical"][node]) in data["heads"]
    ]
    held.sort(key=lambda node: round(rows[node]["margin"], 2))
    outlets = set(data["outlets"])
    return [rows[node]["node"] for node in held if node in outlets or node == held[0]][:_MOST_ENDS]


def draw_grade_line(result: Result, units: Units, outlet: str) -> Any:
    nodes = result.tables["nodes"].rows
    end = next(index for index, row in enumerate(nodes) if row["node"] == outlet)
    route, distance, head, at_node = _trace(result, end)
    x, y = units.convert(distance, "m"), units.convert(head, "m")
    figure = new_figure(units.label("Distance from the source", "m"), units.label("Level", "m"))
    figure.add_scatter(
        x=x[at_node],
        y=units.convert([nodes[node]["elevation"] for node in route], "m"),
        name="Ground",
        mode="lines",
        line={"color": NEUTRAL},
    )
    figure.add_scatter(
        x=x, y=y, name=f"Head, {nodes[end]['shift']}", mode="lines", line={"color": PALETTE[0]}
    )
    figure.add_scatter(
        x=x[at_node],
        y=y[at_node],
        text=[escape(nodes[node]["node"]) for node in route],
        mode="markers+text" if len(route) <= _MOST_LABELS else "markers",
        textposition="top center",
        cliponaxis=False,
        marker={"color": PALETTE[0], "size": 7 if len(route) <= _MOST_LABELS else 3},
        hovertemplate=f"%{{text}}: %{{y:.1f}} {units.symbol('m')}<extra></extra>",
        showlegend=False,
    )
    needed = nodes[end]["required"] / result.data.get("gravity", 1)  # not in older results
    colour = FAIL if nodes[end]["margin"] < -HEAD_TOLERANCE else PALETTE[2]
    figure.add_scatter(
        x=x[-1:],
        y=units.convert([nodes[end]["elevation"] + needed], "m"),
        name="Head required",
        mode="markers",
        marker={"symbol": "diamond-open", "size": 14, "color": colour, "line": {"width": 2}},
    )
    return figure


def _trace(result: Result, end: int) -> tuple[list[int], list[float], list[float], list[int]]:
    """The route's nodes; the distance and head at each change of size; which of those are nodes."""
    data = result.data
    heads, (starts, ends) = data["heads"][str(data["critical"][end])], data["ends"]
    pieces = defaultdict(list)
    for pipe, row in zip(data["piece_pipe"], result.tables["pipes"].rows, strict=True):
        if row["state"] != "parallel":
            pieces[pipe].append((row["length"], row["head_loss"] + 1e-9))
    route = [end]
    while (pipe := data["feeder"][route[-1]]) >= 0:
        route.append(starts[pipe] + ends[pipe] - route[-1])
    route.reverse()
    distance, head, at_node = [0.0], [heads[route[0]]], [0]
    for node in route[1:]:
        pipe = data["feeder"][node]
        laid = pieces[pipe][:: 1 if ends[pipe] == node else -1] or [(0.0, 1.0)]
        length, loss = np.cumsum(laid, axis=0).T
        distance += (distance[-1] + length).tolist()
        head += (head[-1] + (heads[node] - head[-1]) * loss / loss[-1]).tolist()
        at_node.append(len(head) - 1)
    return route, distance, head, at_node
