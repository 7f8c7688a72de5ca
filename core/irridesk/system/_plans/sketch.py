"""The lines and marks of the plan's chart, on the map and few enough for a browser."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from irridesk.system._plans.lines import Lines, segments
from irridesk.system._plans.plan import Plan
from irridesk.system._tree import Array, Role

FEW_LABELS = 24
_MOST_ROWS = 45
_MOST_HEADS = 400
_BESIDE = 0.018
"""Of the chart's height: how far from a main a manifold in its trench is drawn."""
_UNSEEN = 0.001
"""Of the chart's height: a bend that is smaller is left out."""
_CHART_SHAPE = 2.5
"""Its usual width over its height."""


def plan_line(role: str, name: str, size: float, place: int, runs: Array | Sequence[Any]) -> Any:
    """One kind of pipe on a plan. `place` is that of its size among all, for its colour."""
    return {"role": role, "name": name, "size": size, "place": place, "runs": runs}


def _chart_height(plan: Plan) -> float:
    """In m of the map."""
    left, bottom, right, top = plan.field.bounds
    return float(max(top - bottom, (right - left) / _CHART_SHAPE))


def _thinned(plan: Plan, shapes: Any) -> Any:
    import shapely

    return shapely.simplify(shapes, _UNSEEN * _chart_height(plan))


def _runs(plan: Plan, shapes: Any) -> Array:
    return segments(plan.mapped(_thinned(plan, shapes)))[0].round(2)


def _broken(lines: Sequence[Array]) -> Array:
    """The points of one line that draws them all, with a gap between each and the next."""
    gap = np.full((1, lines[0].shape[1]), np.nan)
    return np.vstack([piece for line in lines for piece in (line, gap)][:-1]).round(2)


def _rings(areas: Any) -> Array:
    import shapely

    return np.asarray(shapely.get_rings(shapely.get_parts(areas)))


def _outline(plan: Plan) -> Array:
    import shapely

    rings = _rings(shapely.orient_polygons(_thinned(plan, plan.field)))
    return _broken([shapely.get_coordinates(ring) for ring in rings])


def _contours(plan: Plan) -> dict[str, Any]:
    interval, lines = plan.land.contours()
    if not lines:
        return {}
    points = _broken([np.c_[xy.round(1), np.full(len(xy), level)] for level, xy in lines])
    return {"contours": {"interval": interval, "points": points}}


def _out_of_the_trench(plan: Plan) -> Array:
    """The manifolds. That of a block which a main runs along is moved toward the block's middle."""
    import shapely

    lines, aside = plan.manifolds, _BESIDE * _chart_height(plan)
    mains = shapely.MultiLineString(plan.mains.shapes.tolist())
    shapely.prepare(mains)
    tried = shapely.line_interpolate_point(
        lines.shapes[:, None], [0.25, 0.5, 0.75], normalized=True
    )
    hidden = shapely.dwithin(mains, tried, aside / 3).mean(axis=1)
    length, blocks = shapely.length(lines.shapes), len(plan.labels)
    in_trench = np.bincount(lines.block, length * (hidden - 0.25), blocks) > 0
    middles = shapely.get_coordinates(tried[:, 1])[:, 1]
    way = np.bincount(lines.block, length * (plan.labels[lines.block, 1] - middles), blocks)
    shift = (in_trench * np.copysign(aside, way))[lines.block]
    points, line = shapely.get_coordinates(lines.shapes, return_index=True)
    points[:, 1] += shift[line]
    return np.asarray(shapely.set_coordinates(lines.shapes.copy(), points))


def _sample_of_rows(laterals: Lines) -> Array:
    """Whole rows are left out, so that those drawn still read as rows."""
    import shapely

    across = shapely.get_x(shapely.get_point(laterals.shapes, -1)).round(2)
    rows, row = np.unique(across, return_inverse=True)
    stride = max(math.ceil(len(rows) / _MOST_ROWS), 1)
    return np.asarray(row % stride == stride // 2)


def _by_pipe(plan: Plan, role: str, pipes: Array, shapes: Array) -> Iterator[Any]:
    sizes = sorted({pipe.size for pipe in plan.system.pipes if pipe.size})
    for index in np.unique(pipes).tolist():
        pipe = plan.system.pipes[index]
        place = sizes.index(pipe.size) if pipe.size else index
        runs = _runs(plan, shapes[pipes == index])
        yield plan_line(role, pipe.name, pipe.size or pipe.bore, place, runs)


def _lines(plan: Plan) -> Iterator[Any]:
    laterals, manifolds, mains = plan.laterals, plan.manifolds, plan.mains
    if plan.system.carried:
        pipes, shapes = (
            np.r_[laterals.pipe, manifolds.pipe],
            np.r_[laterals.shapes, manifolds.shapes],
        )
        first = plan.system.shift[np.r_[laterals.block, manifolds.block]] == 0
        yield from _by_pipe(plan, "position", pipes, shapes)
        yield from _by_pipe(plan, "first set", pipes[first], shapes[first])
    else:
        shown = laterals.only(_sample_of_rows(laterals))
        yield from _by_pipe(plan, "lateral", shown.pipe, shown.shapes)
        yield from _by_pipe(plan, "manifold", manifolds.pipe, _out_of_the_trench(plan))
        yield plan_line("block", "", 0, 0, _runs(plan, _rings(plan.grounds)))
    for role in np.unique(mains.role).tolist():
        alike = mains.only(mains.role == role)
        yield from _by_pipe(plan, Role(role).name.lower(), alike.pipe, alike.shapes)


def _labels(plan: Plan) -> Array:
    """The x, y and shift of each block."""
    places, blocks = plan.labels, plan.system.blocks
    if plan.system.carried and len(places) > FEW_LABELS:
        # Every other label slides along its lateral, out of its neighbours' way.
        last, odd = np.r_[blocks.roots[1:], len(blocks)] - 1, np.arange(len(places))[:, None] % 2
        places = places + 0.4 * odd * (np.column_stack([blocks.x[last], blocks.y[last]]) - places)
    return np.asarray(np.c_[plan.on_map(places), plan.system.shift + 1].round(2))


def _heads(plan: Plan) -> Array:
    system = plan.system
    heads = plan.outlets.nodes if system.carried else np.empty(0, dtype=int)
    if len(heads) > _MOST_HEADS:
        heads = heads[system.shift[system.blocks.root_of[heads]] == 0][:_MOST_HEADS]
    return plan.places(system.blocks, heads).round(2)


def sketch(plan: Plan) -> dict[str, Any]:
    system = plan.system
    return {
        "outline": _outline(plan),
        "north_up": not plan.land.is_rectangle,
        **_contours(plan),
        "source": plan.places(system.mains, [0])[0].round(2),
        "source_name": "Pump" if system.pump.head else "Source",
        "lines": list(_lines(plan)),
        "valves": np.unique(plan.places(system.blocks, system.blocks.roots).round(2), axis=0),
        "valve_name": "Hydrant" if system.carried else "Valve",
        "block_name": "Position" if system.carried else "Block",
        "labels": _labels(plan),
        "heads": _heads(plan),
    }
