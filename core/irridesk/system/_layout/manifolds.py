"""Each block's valve, the manifold that leads from it to its laterals, and that pipe's sizes."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from irridesk.engineering import FLOW_POWER, friction_gradient, velocity
from irridesk.site import Site
from irridesk.system._layout.kit import Kit
from irridesk.system._layout.laterals import Laterals
from irridesk.system._layout.scraps import DRY, Chains
from irridesk.system._rules import Rules
from irridesk.system._runs import lengthen_runs
from irridesk.system._sizing import yearly_metre
from irridesk.system._tree import UNSIZED, Array, Role, Tree

_GRADIENTS = np.geomspace(3e-4, 0.15, 16)
"""Each gives one taper, in which every link has the cheapest pipe that loses no more."""
_VELOCITY_MARGIN = 0.95
"""The wettest laterals draw a little more than their rated flow."""
_USUAL_FRICTION = 2.0
"""Assumed, in m: what the manifold of compensating outlets loses."""


def _valve(chains: Chains, start: int, end: int, near: bool) -> int:
    """The piece at which a block is fed: mid-run on level ground, and uphill on a slope."""
    laterals, links = chains.laterals, chains.links[start:end]
    if near:
        ends, (x, y) = links[[0, -1]], laterals.land.source
        return int(ends[np.hypot(laterals.pieces.x[ends] - x, laterals.feed[ends] - y).argmin()])
    kit, flow, level = laterals.kit, chains.loads[0][start:end], laterals.mean[links]
    half = max(len(links) // 2, 1)
    rise = 2 * (level[-half:].mean() - level[:half].mean())
    share = 0.5 + 0.5 * np.tanh(rise / (_USUAL_FRICTION if kit.compensates else kit.dip))
    return int(links[np.abs(np.cumsum(flow) - flow / 2 - share * flow.sum()).round(9).argmin()])


def lay_manifolds(chains: Chains, cuts: Array, near: bool) -> tuple[Tree, Array]:
    """An unsized tree with a root for each block, and the piece that each node feeds, or -1."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import depth_first_order

    laterals, pieces = chains.laterals, chains.laterals.pieces
    joined = pieces.goes_on & (chains.host != DRY)
    joined[chains.links[cuts[:-1]]] = False
    after = np.flatnonzero(joined)
    links = np.vstack(
        [np.column_stack([after - 1, after, laterals.crossing[after]]), chains.branches]
    )
    (one, other), bent = links[:, :2].T.astype(int), np.isfinite(links[:, 2])
    valves = [_valve(chains, *pair, near) for pair in pairwise(cuts)]

    x = np.r_[pieces.x, pieces.x[one[bent]], pieces.x[other[bent]], pieces.x[valves]]
    y = np.r_[laterals.feed, links[bent, 2], links[bent, 2], laterals.feed[valves]]
    first, second = len(pieces) + np.arange(2 * bent.sum()).reshape(2, -1)
    roots, top = np.arange(len(x) - len(valves), len(x)), len(x)
    starts = np.r_[one[~bent], one[bent], first, second, roots, np.full(len(roots), top)]
    ends = np.r_[other[~bent], first, second, other[bent], valves, roots]
    graph = csr_array((np.ones(len(starts)), (starts, ends)), shape=(top + 1, top + 1))
    order, before = depth_first_order(graph, top, directed=False)
    place, order = np.full(top + 1, -1), order[1:]
    place[order] = np.arange(len(order))
    x, y = x[order], y[order]
    tree = Tree.joining(
        place[before[order]], x, y, laterals.land.height(x, y), UNSIZED, Role.MANIFOLD
    )
    return tree, np.where(order < len(pieces), order, -1)


def manifold_pipes(kit: Kit, farm: Site, rules: Rules) -> tuple[Array, Array, Array, Array]:
    """Those that are strong enough, each dearer and wider than the one before.

    They are given by their index, their cost a year, their friction at 1 m³/h, and their most flow.
    """
    bore, roughness, rating = np.transpose(
        [(p.bore / 1000, p.roughness, p.rating) for p in kit.pipes]
    )
    yearly = np.array([yearly_metre(pipe, farm, rules) for pipe in kit.pipes])
    strong = np.flatnonzero(rating >= min(kit.highest, rating.max()))
    strong = strong[np.lexsort((-bore[strong], yearly[strong]))]
    kept = strong[np.r_[True, bore[strong[1:]] > np.maximum.accumulate(bore[strong])[:-1]]]
    gradient = friction_gradient(1 / 3600, bore[kept], roughness[kept]) * (1 + kit.fittings)
    most = 3600 * _VELOCITY_MARGIN * rules.velocity / velocity(1, bore[kept])
    return kept, yearly[kept], np.minimum.accumulate(gradient), most


def size_manifolds(
    tree: Tree, piece: Array, laterals: Laterals, offered: tuple[Array, ...], head_price: float
) -> Tree:
    """Each with the cheapest taper that keeps its outlets in the window, or else the most even.

    `offered` is from `manifold_pipes`, and `head_price` is the annual cost of a metre of head.
    """
    kit, roots, (index, yearly, gradient, most) = laterals.kit, tree.roots, offered
    drawn = laterals.flow[piece] * (piece >= 0)
    flow = np.maximum(tree.beyond(drawn), 0)
    limits = np.minimum((_GRADIENTS[:, None] / gradient) ** (1 / FLOW_POWER), most)
    tapers = np.array([np.searchsorted(limit[:-1], flow) for limit in limits])
    friction = tree.along(gradient[tapers] * flow**FLOW_POWER * tree.length)

    def of_blocks(how: np.ufunc, level: Array) -> Array:
        return np.asarray(
            how.reduceat(np.where(piece >= 0, level[piece] + friction, np.nan), roots, 1)
        )

    worst, best = of_blocks(np.fmax, laterals.most), of_blocks(np.fmin, laterals.least)
    mean = np.add.reduceat((laterals.mean[piece] + friction) * drawn, roots, 1) / flow[roots]
    excess = np.maximum(kit.excess(worst, mean, best), 1)
    cost = np.add.reduceat(yearly[tapers] * tree.length, roots, 1)
    cost += head_price * flow[roots] / drawn.sum() * (worst if kit.compensates else mean)
    chosen = np.where(excess <= excess.min(axis=0) + 1e-9, cost, np.inf).argmin(axis=0)
    sized = replace(tree, pipe=index[tapers[chosen[tree.root_of], np.arange(len(tree))]])
    return replace(tree, pipe=lengthen_runs(sized, kit.pipes))
