"""Laying out portable laterals along a straight main."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from irridesk.engineering import readily_available_water
from irridesk.site import Site
from irridesk.system._model import Outlet, Part, PumpSet, Round, System, Valves
from irridesk.system._prices import Pipe, Price
from irridesk.system._tree import Array, Role, Tree

FITTINGS = 0.05
"""Assumed: the share of a sprinkler system's head that is added for bends and open valves."""


def longest_interval(farm: Site, wetted: float = 1.0) -> int:
    """The whole days for which the `wetted` share of the root zone supplies the crop at its peak."""
    store = wetted * readily_available_water(farm.soil, farm.crop)
    # Round down: a longer interval would dry the soil past the allowed depletion.
    return math.floor(store / farm.crop.peak_need + 1e-9)


def _inlet(heads: Array, main_y: float) -> Array:
    """The point of a straight lateral that comes nearest to the main."""
    (x0, y0), (x1, y1) = sorted(heads[[0, -1]].tolist())
    along = 0.0 if abs(y1 - y0) < 1e-6 else min(max((main_y - y0) / (y1 - y0), 0.0), 1.0)
    return np.array([x0 + along * (x1 - x0), y0 + along * (y1 - y0)])


def _position(heads: Array, inlet: Array, hydrant: Array) -> tuple[Array, Array, Array]:
    """From the hydrant, by plain pipe to the inlet, then each way: places, parents and outlets."""
    offsets = (heads - inlet) @ (heads[-1] - heads[0])
    order = np.lexsort((np.abs(offsets), offsets < 0))
    parent = np.arange(len(heads) + 2) - 1
    if 0 < (ahead := int((offsets >= 0).sum())) < len(heads):
        parent[2 + ahead] = 1
    return np.vstack([hydrant, inlet, heads[order]]), parent, np.r_[0, 0, np.ones(len(heads))]


def portable_system(
    outline: Any,
    positions: Sequence[Array],
    *,
    source: tuple[float, float],
    slope: tuple[float, float],
    outlet: Outlet,
    lateral: Pipe,
    main_pipes: Sequence[Pipe],
    turn: Round,
    pump: PumpSet,
    hydrant: Price,
    fittings: Price | None = None,
    timer: Price | None = None,
) -> System:
    """A main along x from `source`, with a hydrant wherever a position comes nearest to it.

    A position is the places of its heads, from end to end, in the order of the moves. `slope` is
    the ground's rise for a metre of x and of y. The mains and the shifts are left to the core.
    """
    inlets = np.array([_inlet(heads, source[1]) for heads in positions])
    # Inlets within a metre of each other share a hydrant.
    _, first, node = np.unique((inlets[:, 0] + 0.5) // 1, return_index=True, return_inverse=True)
    stops = np.r_[source[0], np.maximum(inlets[first, 0], source[0])]
    mains = Tree.line([(x, source[1], slope[0] * (x - source[0])) for x in stops.tolist()])
    hydrants = np.column_stack([mains.x, mains.y])[node + 1]
    places, parents, outlets = zip(*map(_position, positions, inlets, hydrants), strict=True)
    starts = np.cumsum([0, *map(len, parents[:-1])])
    parent = np.concatenate(
        [np.where(p < 0, -1, p + s) for p, s in zip(parents, starts, strict=True)]
    )
    xy = np.vstack(places)
    length = np.where(parent < 0, 0, np.hypot(*(xy - xy[parent]).T))
    every = np.ones(len(parent), dtype=int)
    ground = (xy - source) @ np.array(slope)
    blocks = Tree(parent, xy[:, 0], xy[:, 1], ground, length, 0 * every, Role.LATERAL * every)
    return System(
        outline=outline,
        pipes=[replace(lateral, name=f"Lateral: {lateral.name}"), *main_pipes],
        main_sizes=range(1, len(main_pipes) + 1),
        mains=mains,
        blocks=blocks,
        outlets=np.concatenate(outlets),
        outlet=outlet,
        valves=Valves(node + 1),
        round=turn,
        pump=pump,
        carried=True,
        parts=[
            Part("Hydrant", len(first), hydrant),
            Part("Pump timer", int(turn.timer), timer or Price.of("timer"), group="Pump"),
        ],
        parts_of_a_lateral=[Part("Fittings for a lateral", 1, fittings)] if fittings else [],
    )
