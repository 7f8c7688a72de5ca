"""A tree of mains from the source to every valve or hydrant."""

import math
from collections import defaultdict

import numpy as np

from irridesk._land.land import Land
from irridesk.system._layout.corridors import Corridors, find_corridors
from irridesk.system._tree import UNSIZED, Array, Role, Tree

_DIRECTNESS = 0.35
"""What a metre of main that is there already counts for, beside a new one. At 0 the tree is the
shortest, and at 1 each valve has its shortest way."""
_MOST_ROWS = 16
"""That a main may follow between lines of hydrants, besides those at their ends."""
_STRAIGHT = 0.06
"""In m: a main that strays less from a line has no bend."""
_PROFILE_STEP, _CREST = 10.0, 0.75
"""In m: how often the ground is sampled, and the least crest or hollow that gets a node."""


def _grow(corridors: Corridors, source: int, stops: Array, groups: Array) -> Array:
    """Each point's upstream neighbour, or -1. The nearest stop joins next, with all its group."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    count, (one, other) = len(corridors.points), corridors.ends.T
    both = np.r_[corridors.weights, corridors.weights], (np.r_[one, other], np.r_[other, one])
    graph = csr_array(both, shape=(count, count))
    parent, metres = np.full(count, -1), np.full(count, np.inf)
    metres[source], places = 0, corridors.points @ [1, 1j]

    def join(stop: int, before: Array) -> None:
        path = [stop]
        while np.isinf(metres[path[-1]]):
            path.append(before[path[-1]])
        parent[path[:-1]] = path[1:]
        metres[path[-2::-1]] = metres[path[-1]] + np.cumsum(np.abs(np.diff(places[path[::-1]])))

    cost = np.full(count, np.inf)
    while len(waiting := np.flatnonzero(np.isinf(metres[stops]))):
        # One more point leads to every point of the tree, at a share of its way from the source.
        laid = np.flatnonzero(np.isfinite(metres))
        weights = np.r_[graph.data, _DIRECTNESS * metres[laid] + 1e-9]
        rows = weights, np.r_[graph.indices, laid], np.r_[graph.indptr, len(weights)]
        start = csr_array(rows, shape=(count + 1, count + 1))
        # A stop only comes nearer as the tree grows, so the last round bounds the search.
        limit = cost[stops[waiting]].min() + 0.02
        (found,), (before,) = dijkstra(
            start, indices=[count], return_predecessors=True, limit=limit
        )
        cost = np.minimum(cost, found[:count])
        nearest = waiting[cost[stops[waiting]].round(2).argmin()]
        join(stops[nearest], before)
        if len(rest := stops[waiting[groups[waiting] == groups[nearest]]]) > 1:
            before = dijkstra(graph, indices=stops[nearest], return_predecessors=True)[1]
            for stop in rest.tolist():
                join(stop, before)
    return parent


def _worth_a_node(land: Land, line: Array) -> Array:
    """The bends, crests and hollows of a `line` of points, and its end."""
    import shapely

    if len(line) > 2:
        line = shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), _STRAIGHT))
    bends = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
    if not land.terrain or bends[-1] < 3 * _PROFILE_STEP:
        return np.asarray(line[1:])

    def at(metres: Array) -> Array:
        return np.column_stack([np.interp(metres, bends, axis) for axis in line.T])

    samples = np.linspace(0, bends[-1], round(bends[-1] / _PROFILE_STEP) + 1)
    profile = shapely.linestrings(samples, land.height(*at(samples).T))
    metres, height = shapely.get_coordinates(shapely.simplify(profile, _CREST)).T
    turns = metres[1:-1][np.diff(np.sign(np.diff(height))) != 0]
    turns = turns[np.abs(turns[:, None] - bends).min(axis=1) > _PROFILE_STEP / 2]
    return at(np.sort(np.r_[bends[1:], turns]))


def route_mains(
    land: Land, stops: Array, dug: Array, groups: Array | None = None
) -> tuple[Tree, Array]:
    """Unsized mains to `stops`, each an x and a y, and the node of each.

    `dug` is the lines that cost least to follow. Stops with the same number in `groups` stand in
    order along one of them.
    """
    groups = np.arange(len(stops)) if groups is None else groups
    is_end = (np.diff(groups, prepend=-1) != 0) | (np.diff(groups, append=-1) != 0)
    rows = np.unique(stops[:, 0], return_inverse=True)[1]
    crossed = stops[is_end | (rows % math.ceil((rows.max() + 1) / _MOST_ROWS) == 0)]
    corridors, wanted = find_corridors(land, stops, crossed, dug)
    children, is_stop = defaultdict(list), set(wanted.tolist())
    parent = _grow(corridors, wanted[0], wanted[1:], groups)
    for point in np.flatnonzero(parent >= 0).tolist():
        children[parent[point]].append(point)
    places, parents, node = [corridors.points[wanted[0]]], [-1], {wanted[0]: 0}
    branches = [[wanted[0], child] for child in children[wanted[0]]]
    while branches:
        line = branches.pop()
        while line[-1] not in is_stop and len(children[line[-1]]) == 1:
            line += children[line[-1]]
        added = _worth_a_node(land, corridors.points[line])
        parents += [node[line[0]], *range(len(places), len(places) + len(added) - 1)]
        places += [*added]
        node[line[-1]] = len(places) - 1
        branches += [[line[-1], child] for child in children[line[-1]]]
    x, y = np.transpose(places)
    mains = Tree.joining(np.array(parents), x, y, land.height(x, y), UNSIZED, Role.MAIN)
    return mains, np.array([node[point] for point in wanted[1:].tolist()])
