"""Where each run of pipe and each valve lies, as an installer measures it along the trench."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from irridesk.system._plans.lines import Lines
from irridesk.system._plans.plan import Plan
from irridesk.system._tree import Array, Role, Tree

_STRAIGHT = 0.1
"""In m: a smaller swerve is not drawn."""
_BY_TURNS = 0.6
"""The least share of the commonest gap's count at which a second gap is part of the pattern."""


def _runs(plan: Plan, tree: Tree, lines: Lines) -> Iterator[dict[str, Any]]:
    import shapely

    along = tree.along(tree.length)
    shapes = plan.mapped(shapely.simplify(lines.shapes, _STRAIGHT))
    lengths = (along[lines.end] - along[lines.start]).round(2).tolist()
    for shape, pipe, length in zip(shapes, lines.pipe.tolist(), lengths, strict=True):
        yield {"pipe": pipe, "length": length, "points": shapely.get_coordinates(shape).round(2)}


def _chainages(plan: Plan) -> list[tuple[int, float]]:
    """For each node of the mains: its run's number, or 0 at the source, and the metres along it."""
    tree, lines = plan.system.mains, plan.mains
    along, parent = tree.along(tree.length).tolist(), tree.parent.tolist()
    found = {0: (0, 0.0)}
    ends = zip(lines.start.tolist(), lines.end.tolist(), strict=True)
    for number, (start, node) in enumerate(ends, 1):
        while node != start:
            found[node] = number, round(along[node] - along[start], 2)
            node = parent[node]
    for node in range(1, len(tree)):
        found.setdefault(node, found[parent[node]])
    return [found[node] for node in range(len(tree))]


def mains_and_takeoffs(plan: Plan) -> dict[str, Any]:
    """The runs of main, the places on them where blocks draw, and which place each block uses."""
    system, on, lines = plan.system, _chainages(plan), plan.mains
    runs = _runs(plan, system.mains, lines)
    places = [on[node] for node in system.valves.node.tolist()]
    nodes = dict(sorted(zip(places, system.valves.node.tolist(), strict=True)))
    points = plan.places(system.mains, list(nodes.values())).round(2)
    numbers = {place: number for number, place in enumerate(nodes, 1)}
    return {
        "mains": [run | {"from": on[start]} for run, start in zip(runs, lines.start, strict=True)],
        "takeoffs": [{"on": place, "point": xy} for place, xy in zip(nodes, points, strict=True)],
        "takeoff_of": [numbers[place] for place in places],
    }


def manifolds(plan: Plan) -> list[dict[str, Any]]:
    """Each run with its block's number, and how far the water has come from the valve."""
    tree, lines = plan.system.blocks, plan.manifolds
    come = tree.along(tree.length)[lines.start].round(2).tolist()
    runs = zip(_runs(plan, tree, lines), lines.block.tolist(), come, strict=True)
    return [run | {"block": block + 1, "from": metres} for run, block, metres in runs]


def laterals_by_block(plan: Plan) -> dict[str, Array]:
    """How many laterals each block has, the longest, and the metres of them all."""
    import shapely

    system, lines = plan.system, plan.laterals
    longest = np.zeros(len(system.shift))
    np.maximum.at(longest, lines.block, shapely.length(lines.shapes))
    metres = system.by_block(system.blocks.length * (system.blocks.role == Role.LATERAL))
    count = np.bincount(lines.block, minlength=len(longest))
    return {"laterals": count, "longest": longest.round(2), "lateral_length": metres.round(2)}


def _usual(gaps: Array) -> list[float]:
    """The commonest gap, or the two that take turns, as those of twin laterals do."""
    sizes, counts = np.unique(gaps[gaps > 0.05].round(2), return_counts=True)
    often = sizes[counts >= _BY_TURNS * counts.max(initial=0)]
    return list(often.tolist()) if len(often) <= 2 else []


def row_gaps(plan: Plan) -> list[float]:
    """Between laterals that lie along one axis. There is none if they keep no pattern."""
    tree, lines = plan.system.blocks, plan.laterals
    for axis in (tree.x, tree.y):
        if (np.abs(axis[lines.end] - axis[tree.feeder[lines.end]]) < 1e-3).all():
            return _usual(np.diff(np.unique(axis[lines.end].round(3))))
    return []


def head_gaps(plan: Plan) -> list[float]:
    """Between the sprinklers of one lateral."""
    tree, nodes = plan.system.blocks, plan.outlets.nodes
    follows = nodes[1:][tree.parent[nodes[1:]] == nodes[:-1]]
    return _usual(tree.length[follows])
