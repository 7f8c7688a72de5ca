"""The lines along which an installer would dig a main: manifolds, headlands and rows."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from irridesk._land.land import Land
from irridesk.system._open_ground import filled, open_ground
from irridesk.system._tree import Array

_IN_A_TRENCH, _ON_A_HEADLAND, _ALONG_A_ROW, _ACROSS_ROWS, _OUTSIDE = 0.7, 1.0, 1.05, 1.5, 4.0
_ON_THE_SPINE = 0.75
"""Assumed: what a metre counts for, by where it lies. The spine is the source's own row, which is
favoured so that the main runs straight."""
_VERGE = 2.0
"""In m: the least from the field's edge to a main that follows it."""
_GRID = 0.001


@dataclass(frozen=True, eq=False)
class Corridors:
    """A graph. Each link has two `ends` among the `points`, and a weight."""

    points: Array
    ends: Array
    weights: Array


@lru_cache(32)
def _headlands(land: Land) -> tuple[Any, list[Any]]:
    """The rings just inside the field's edges, and the shortest ways between its parts."""
    import shapely

    verge = max(land.headland / 2, _VERGE)
    inner = open_ground(land).buffer(-verge - 0.3, join_style="mitre").simplify(0.9 * verge)
    parts = shapely.get_parts(inner if inner.area else land.outline)
    largest = parts[np.argsort(-shapely.area(parts))[:12]]
    rings = shapely.multilinestrings(shapely.get_rings(parts))
    shapely.prepare(rings)
    ways = [shapely.shortest_line(*pair) for pair in combinations(largest, 2)]
    holes = filled(open_ground(land)) - open_ground(land)
    return rings, [way for way in ways if not way.intersects(holes)]


def _through(land: Land, places: Array, axis: int) -> Array:
    """The lines through `places` along x or y, as far as they stay in the field."""
    import shapely

    bounds, places = open_ground(land).bounds, np.unique(places[:, 1 - axis])
    ends = np.empty((len(places), 2, 2))
    ends[:, :, axis], ends[:, :, 1 - axis] = bounds[axis::2], places[:, None]
    lines = shapely.get_parts(shapely.intersection(open_ground(land), shapely.linestrings(ends)))
    return np.asarray(lines[shapely.length(lines) > 0])


def _joined(points: Array, ends: Array, wanted: Array) -> Array:
    """Further links, each the shortest that brings in a `wanted` point which is cut off."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    graph = coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(points),) * 2)
    island, links = connected_components(graph, directed=False)[1], []
    reached = island == island[wanted[0]]
    while not reached[wanted].all():
        here, there = (
            np.flatnonzero(reached),
            np.flatnonzero(np.isin(island, island[wanted]) & ~reached),
        )
        distance, nearest = map(np.asarray, KDTree(points[here]).query(points[there]))
        links.append((here[nearest[distance.argmin()]], there[distance.argmin()]))
        reached |= island == island[links[-1][1]]
    return np.array(links, dtype=int).reshape(-1, 2)


def find_corridors(land: Land, stops: Array, crossed: Array, dug: Array) -> tuple[Corridors, Array]:
    """With the point of the source and of each of `stops`.

    Rows serve only through the places `crossed`. `dug` is the lines that have a trench anyway.
    """
    import shapely
    from scipy.spatial import KDTree

    (rings, ways), source = _headlands(land), np.array([land.source])
    stops, crossed = np.vstack([source, stops]), np.vstack([source, crossed])
    # A tick each way makes a joint of every stop.
    ticks = [np.stack([stops, stops + np.array([0, way])], axis=1) for way in (-0.05, 0.05)]
    tips = np.r_[shapely.points(source), shapely.get_point(dug, 0), shapely.get_point(dug, -1)]
    trenches = shapely.multilinestrings(dug)
    lines = [
        *(rings, *dug, *ways),
        *shapely.shortest_line(tips, rings),
        *np.asarray(shapely.linestrings(np.vstack(ticks))),
        *_through(land, crossed, 1),
        *_through(land, source, 0),
    ]
    noded = shapely.get_parts(shapely.union_all(lines, grid_size=_GRID))
    corners, line = shapely.get_coordinates(noded, return_index=True)
    places, point = np.unique(corners @ [1, 1j], return_inverse=True)
    points = np.column_stack([places.real, places.imag])
    ends = np.column_stack([point[:-1], point[1:]])[np.diff(line) == 0]
    wanted = np.asarray(KDTree(points).query(stops)[1])
    ends = np.vstack([ends, _joined(points, ends, wanted)])

    step, middles = np.diff(places[ends])[:, 0], shapely.points(points[ends].mean(axis=1))
    shapely.prepare(trenches)
    where = {
        _OUTSIDE: ~shapely.covers(open_ground(land), middles),
        _IN_A_TRENCH: shapely.dwithin(trenches, middles, 5 * _GRID),
        _ON_THE_SPINE: (np.abs(points[ends, 0] - land.source[0]) < 2 * _GRID).all(axis=1),
        _ON_A_HEADLAND: shapely.dwithin(rings, middles, 5 * _GRID),
        _ALONG_A_ROW: np.abs(step.real) < 2 * _GRID,
    }
    weights = np.abs(step) * np.select(list(where.values()), list(where), _ACROSS_ROWS)
    points[wanted] = stops
    return Corridors(points, ends, weights), wanted
