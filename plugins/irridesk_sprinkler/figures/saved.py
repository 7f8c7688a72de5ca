"""The core's drawing, from a result that was saved without one."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk import Result
from irridesk.system import Jet, assumed_spray, depth_map, plan_line, survey


def _map(data: Mapping[str, Any]) -> dict[str, Any]:
    import shapely

    saved, (near, far) = data["spray"], data["edges"]
    outline = shapely.box(0, near, data["length"], far)
    ground = survey(outline, max((outline.area / 20_000) ** 0.5, outline.length / 4000))
    across = np.outer([1, -1], data["sprinklers"])[: len(saved["flows"])]
    x, y, hours = np.broadcast_arrays(
        np.array(saved["hydrants"])[:, None],
        across[:, None],
        np.array(saved["hours"])[..., None] * np.array(saved["flows"])[:, None],
    )
    spray = assumed_spray(saved["profile"], 1, saved["throw"], Jet(0, 0, 0), 0)
    heads = np.column_stack([x.ravel(), y.ravel()])
    return depth_map(ground, spray.depths(ground, spray.profile, heads, hours.ravel()))


def drawing(result: Result) -> dict[str, Any]:
    data, moves = result.data, result.tables["schedule"].rows
    length, (near, far), reach = data["length"], data["edges"], data["sprinklers"][-1]
    runs = [
        (m["distance"], 0, m["distance"], reach * (-1) ** (m["position"] >= "B")) for m in moves
    ]
    lines = [plan_line("position", "", 0, 0, runs)]
    for row, place in zip(result.tables["pipes"].rows, data["size_places"], strict=False):
        run = (row["start"], 0, row["start"] + row["length"], 0)
        lines.append(plan_line("main", row["pipe"], row["diameter"], place, [run]))
    starts = sorted({24 * (move["day"] - 1) + move["start"] for move in moves})
    return {
        "outline": [(0, near), (length, near), (length, far), (0, far), (0, near)],
        "source": (0, 0),
        "lines": lines,
        "turns": [(at, at, at, at + result.metrics["set_time"].value) for at in starts],
        "day": (6, 24, 24),
        "interval": data["period"],
        "costs": {row["part"]: row["cost"] for row in result.tables["costs"].rows},
        **({"map": _map(data)} if "spray" in data else {}),
    }
