"""The core's drawing, from a result that was saved without one."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk.system import plan_line


def _runs(plan: Mapping[str, Any], run: Mapping[str, Any]) -> list[tuple[float, ...]]:
    start, end, way = run["start"], run["end"], plan["direction"]
    if run["line"] == "main":
        return [(start, 0, end, 0)]
    if run["line"] == "submain":
        x = plan["rows"][run["row"] - 1]
        return [(x, side * start, x, side * end) for side in (1, -1)]
    return [(x + way * start, y, x + way * end, y) for x in plan["rows"] for y in plan["columns"]]


def drawing(data: Mapping[str, Any]) -> dict[str, Any]:
    plan, cells = data["plan"], data["flow_map"]
    length, half = plan["length"], plan["width"] / 2
    x, y = (np.convolve(cells[axis], [0.5, 0.5], "valid") for axis in ("along", "across"))
    return {
        "outline": [(0, -half), (length, -half), (length, half), (0, half), (0, -half)],
        "source": (0, 0),
        "lines": [
            plan_line(
                r["line"], r["name"], r["size"], plan["sizes"].index(r["size"]), _runs(plan, r)
            )
            for r in plan["runs"]
        ],
        "valves": [(x, y) for x in plan["rows"] for y in plan["columns"]],
        "map": {"x": x, "y": y, "depth": cells["flow"], "unit": "L/h", "label": "Emitter flow"},
        "costs": data["costs"],
    }
