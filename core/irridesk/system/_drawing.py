"""What the charts need from a judged system, kept small because it is saved with the result."""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from irridesk.system._ground import Ground
from irridesk.system._judge import Judgement
from irridesk.system._owning import owning_rate
from irridesk.system._plans.grid import PLAIN_CELLS, MapGrid
from irridesk.system._plans.plan import Plan
from irridesk.system._plans.sketch import sketch
from irridesk.system._tree import Array
from irridesk.system._watering import Depths

_DRY_MARKS_ACROSS = 50
_OF_THE_NEED = {"unit": "%", "label": "Share of the need"}


def _cells(xs: Array, ys: Array, values: Array) -> dict[str, Any]:
    return {"x": xs.round(4), "y": ys.round(4), "depth": values.round(2)}


def depth_map(ground: Ground, values: Array) -> dict[str, Any]:
    """Values on `ground`, thinned to an even grid that a browser draws as one image."""
    stride = max(math.sqrt(ground.inside.size / PLAIN_CELLS), 1)
    columns, rows = (
        np.linspace(0, len(axis) - 1, int(np.clip(len(axis) / stride, 3, 800))).round().astype(int)
        for axis in (ground.xs, ground.ys)
    )
    xs = np.linspace(ground.xs[0], ground.xs[-1], len(columns))
    ys = np.linspace(ground.ys[0], ground.ys[-1], len(rows))
    return _cells(xs, ys, ground.as_grid(values)[np.ix_(rows, columns)])


def _on_grid(grid: MapGrid, values: Array) -> dict[str, Any]:
    return _cells(grid.ground.xs, grid.ground.ys, grid.ground.as_grid(values))


def _wet_and_dry(grid: MapGrid, depths: Depths, scale: float) -> tuple[dict[str, Any], Array]:
    """The map of the depths times `scale`, and the points of the map that are too dry."""
    plan, dry_below = grid.plan, grid.plan.found.watering.dry_below
    if depths.ground is None:
        values = grid.from_outlets(depths.values)
        is_dry = (np.nan_to_num(values) < dry_below) & (grid.ground.areas > 0)
        return _on_grid(grid, scale * values), grid.ground.points[is_dry]
    dry = plan.on_map(depths.points[depths.values < dry_below])
    if plan.land.is_rectangle and not plan.land.bearing:
        return depth_map(depths.ground, scale * depths.values), dry
    return _on_grid(grid, grid.from_ground(depths.ground, scale * depths.values)), dry


def _water(grid: MapGrid) -> dict[str, Any]:
    plan, found = grid.plan, grid.plan.found
    if (depths := found.watering.depths) is None:
        return {}
    # By the farm's rules, as a share of the need: systems with unlike intervals then compare.
    own = bool(found.rules.departures(found.farm))
    scale, shown = (1, {}) if own else (100 / found.watering.depth, _OF_THE_NEED)
    cells, dry = _wet_and_dry(grid, depths, scale)
    gap = max(np.ptp(cells["x"]), 2 * np.ptp(cells["y"])) / _DRY_MARKS_ACROSS
    _, marks = np.unique((dry // gap) @ [1, 1j], return_index=True)
    driest, (speed, direction) = depths.values.argmin(0, keepdims=True), depths.wind
    return {
        "map": cells | shown,
        "dry": dry[marks].round(2),
        "driest": [*plan.on_map(depths.points[driest])[0], scale * depths.values.min()],
        "wind": (speed, (direction + plan.land.bearing) % 360),
    }


def _pressure(grid: MapGrid) -> dict[str, Any]:
    plan, outlets = grid.plan, grid.plan.outlets
    cells = _on_grid(grid, grid.from_outlets(outlets.pressure[outlets.nodes]))
    worst = {
        "place": plan.places(plan.system.blocks, [outlets.worst])[0].round(2),
        "block": plan.system.blocks.root_of[outlets.worst] + 1,
        "pressure": outlets.pressure[outlets.worst],
        "flow_share": outlets.share_of_rated(outlets.worst),
    }
    return cells | {"unit": "mH2O", "label": "Pressure", "worst": worst}


def _costs(found: Judgement) -> dict[str, float]:
    owning: dict[str, float] = defaultdict(float)
    for line in found.year.bill:
        owning[line.group] += line.cost * owning_rate(found.farm, line.life, line.part.upkeep)
    names = {"Energy": "Fuel"} if found.plant.drive.fuel else {}
    running = [(names.get(k, k), cost) for k, cost in found.year.costs.parts().items()][2:]
    return dict(sorted(owning.items(), key=lambda item: -item[1]) + running)


def drawing(plan: Plan, dawn: float) -> dict[str, Any]:
    """Its places are on the map, with north up."""
    table, grid = plan.found.timetable, MapGrid(plan)
    return {
        **sketch(plan),
        "turns": np.column_stack([table.move, table.ready, table.start, table.end]).round(4),
        "day": [dawn, table.day.work, 24 if table.day.whole_sets else table.day.run],
        "interval": plan.system.round.interval,
        "costs": _costs(plan.found),
        "pressure": _pressure(grid),
        **_water(grid),
    }
