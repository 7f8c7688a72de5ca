"""Laying out portable laterals along a straight main."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from irridesk.engineering import readily_available_water
from irridesk.site import Site
from irridesk.system._model import Outlet, PumpSet, Round, System, Valves
from irridesk.system._pipes import Pipe
from irridesk.system._tree import Array, Role, Tree

FITTINGS = 0.05
"""Assumed: the share of a sprinkler system's head that is added for bends and open valves."""


def longest_interval(farm: Site) -> int:
    """The whole days for which the root zone supplies the crop at its peak."""
    store = readily_available_water(farm.soil, farm.crop)
    # Round down: a longer interval would dry the soil past the allowed depletion.
    return math.floor(store / farm.crop.peak_need + 1e-9)


def _inlets(first: Array, last: Array, main_y: float) -> Array:
    """The point of each straight lateral that comes nearest to the main, as x + iy."""
    near = np.where(last.real < first.real, last, first)
    span = first + last - 2 * near
    level = np.abs(span.imag) < 1e-6
    share = np.clip((main_y - near.imag) / np.where(level, np.inf, span.imag), 0, 1)
    return np.asarray(near + share * span)


def lay_positions(
    positions: Sequence[Array], inlets: Array, hydrants: Array, height: Callable[..., Array]
) -> tuple[Tree, Array]:
    """From each hydrant, by plain pipe to the inlet, then each way; and each node's outlets."""
    heads, counts = np.vstack(positions) @ [1, 1j], np.array([len(each) for each in positions])
    ends, position = np.cumsum(counts), np.repeat(np.arange(len(counts)), counts)
    way = heads[ends - 1] - heads[ends - counts]
    offsets = ((heads - inlets[position]) * way[position].conj()).real
    order = np.lexsort((np.abs(offsets), offsets < -1e-9, position))
    roots = ends - counts + 2 * np.arange(len(counts))
    nodes = np.arange(len(heads)) + 2 * (position + 1)
    places = np.empty(len(heads) + 2 * len(counts), dtype=complex)
    places[roots], places[roots + 1], places[nodes] = hydrants, inlets, heads[order]
    parent, outlets = np.arange(len(places)) - 1, np.zeros(len(places))
    turns_back = np.diff((offsets[order] < -1e-9).astype(int), prepend=0) > 0
    parent[roots], parent[nodes[turns_back]], outlets[nodes] = (
        -1,
        roots[position[turns_back]] + 1,
        1,
    )
    x, y = places.real, places.imag
    return Tree.joining(parent, x, y, height(x, y), 0, Role.LATERAL), outlets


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
    typed: Mapping[str, float | None] | None = None,
) -> System:
    """A main along x from `source`, with a hydrant wherever a position comes nearest to it.

    A position is the places of its heads, from end to end, in the order of the moves. `slope` is
    the ground's rise for a metre of x and of y. The mains and the shifts are left to the core.
    """
    first, last = (np.array([each[end] for each in positions]) @ [1, 1j] for end in (0, -1))
    inlets = _inlets(first, last, source[1])
    # Inlets within a metre of each other share a hydrant.
    _, first, node = np.unique((inlets.real + 0.5) // 1, return_index=True, return_inverse=True)
    stops = np.r_[source[0], np.maximum(inlets.real[first], source[0])]
    mains = Tree.line([(x, source[1], slope[0] * (x - source[0])) for x in stops.tolist()])
    blocks, outlets = lay_positions(
        positions,
        inlets,
        stops[node + 1] + 1j * source[1],
        lambda x, y: slope[0] * (x - source[0]) + slope[1] * (y - source[1]),
    )
    return System(
        outline=outline,
        pipes=[lateral, *main_pipes],
        main_sizes=range(1, len(main_pipes) + 1),
        mains=mains,
        blocks=blocks,
        outlets=outlets,
        outlet=outlet,
        valves=Valves(node + 1),
        round=turn,
        pump=pump,
        carried=True,
        typed=typed or {},
    )
