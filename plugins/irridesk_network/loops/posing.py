"""From a network and a price list to the tables of the search, and back to pieces of pipe."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from irridesk import NoDesignError
from irridesk.engineering import PipeSize
from irridesk.wording import amount
from irridesk_network.design import Design
from irridesk_network.epanet.case import Case, Export, export
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.model import Model, places
from irridesk_network.inputs import NetworkInputs
from irridesk_network.loops.problem import Problem
from irridesk_network.network import Flags, Floats, Indices, Network, Piece

Ladder = tuple[PipeSize, ...]  # the sizes that one pipe may have, narrowest first
_ROUNDING = 1e-6  # m: a valve set to the very limit must not count as breaking it


@dataclass(frozen=True)
class Posed:
    """A problem, and what its rows and columns stand for."""

    problem: Problem
    network: Network
    pipes: Indices  # the network's pipe for each row
    ladders: Sequence[Ladder]
    nodes: Indices  # where each of the network's nodes is in the problem's model

    def pieces(self, shares: Floats, forward: Flags) -> tuple[Piece, ...]:
        """From the share of each row's length in each option, wider first along the flow."""
        network = self.network
        laid: list[Piece] = []
        for row, pipe in enumerate(self.pipes.tolist()):
            length = float(network.length[pipe])
            new = [
                network.new_piece(pipe, length * share, size)
                for size, share in zip(self.ladders[row], shares[row, 1:].tolist(), strict=False)
                if share > 0
            ]
            laid += new[::-1] if forward[row] else new
        return network.with_given(laid)


def pose(inputs: NetworkInputs, network: Network, case: Case, wide: Export) -> Posed:
    """`wide` is the simulation with the largest size in every pipe."""
    roles = np.array(network.role)
    pipes = np.flatnonzero(roles != "keep")
    by_bore = sorted(inputs.catalog, key=lambda size: (size.diameter, size.price))
    edited = case.lay(uniform_design(network, by_bore[-1]).pieces)
    with Engine(edited.inp, solves=False) as engine:
        model = engine.model
    ladders = _ladders(network, pipes, by_bore, wide)
    diameter, roughness, price = _tables(network, case, pipes, ladders)
    nodes = case.nodes_in(model)
    min_head, max_head = _head_limits(network, nodes, model)
    links = places(model.link_ids, [edited.ids[link][-1] for link in case.links[pipes]])
    max_flow = _max_flow(inputs, model, diameter, roughness)
    max_flow[:, 0] = np.inf
    max_kept_flow = np.full(len(model.link_ids), np.inf)
    if np.isfinite(max_flow).any():
        narrow = export(case, network, uniform_design(network, by_bore[0]), at_rest=False)
        held = places(model.link_ids, _relievable(network, case, edited.ids, wide, narrow))
        max_kept_flow[held] = _max_flow(inputs, model, model.diameter[held], model.roughness[held])
    problem = Problem(
        inp=edited.inp,
        model=model,
        times=case.times,
        links=links,
        smallest=((roles == "size") & ~network.optional)[pipes].astype(np.int16),
        largest=np.array([len(ladder) for ladder in ladders], dtype=np.int16),
        splits=(roles[pipes] != "parallel") & inputs.split_pipes,
        diameter=diameter,
        roughness=roughness,
        cost=price * network.length[pipes, None],
        min_head=min_head,
        max_head=max_head,
        max_flow=max_flow,
        max_kept_flow=max_kept_flow,
    )
    return Posed(problem, network, pipes, ladders, nodes)


def uniform_design(network: Network, size: PipeSize) -> Design:
    """One size in every new pipe and every parallel."""
    pipes = (pipe for pipe, role in enumerate(network.role) if role != "keep")
    new = (network.new_piece(pipe, float(network.length[pipe]), size) for pipe in pipes)
    return Design(network.with_given(new), network.source_head)


def _ladders(
    network: Network, pipes: Indices, sizes: Sequence[PipeSize], wide: Export
) -> list[Ladder]:
    """For each pipe, the sizes that stand its pressure at rest and are worth buying."""
    at_rest = network.pressure(wide.operation.static_head)
    pressure = np.maximum(at_rest[network.start], at_rest[network.end])[pipes]
    rating = np.array([size.pressure_rating or np.inf for size in sizes])
    if pressure.max() > rating.max():
        raise NoDesignError(
            f"Pipe {network.pipe_ids[pipes[pressure.argmax()]]} stands "
            f"{amount(pressure.max() - rating.max(), 'm')} over the highest pressure rating on the "
            "price list when the outlets are shut. Add a stronger class, or lower the head."
        )
    # Under a maximum pressure, a narrow pipe may be worth its price as a throttle.
    throttles = bool(np.isfinite(network.max_pressure).any())

    @cache
    def ladder(weakest: float) -> Ladder:
        strong = [size for size, most in zip(sizes, rating, strict=True) if most >= weakest]
        return _worth_buying(strong, throttles)

    classes = np.unique(rating)
    return [ladder(weakest) for weakest in classes[np.searchsorted(classes, pressure)].tolist()]


def _worth_buying(sizes: Sequence[PipeSize], throttles: bool) -> Ladder:
    """Without each size that another matches in bore and smoothness for no more money."""
    kept: list[PipeSize] = []
    for size in sorted(sizes, key=lambda size: (size.price, -size.diameter)):
        rivals = (other for other in kept if (other.roughness or 0) >= (size.roughness or 0))
        bores = [other.diameter for other in rivals]
        if size.diameter not in bores and (throttles or size.diameter > max(bores, default=0)):
            kept.append(size)
    return tuple(sorted(kept, key=lambda size: (size.diameter, size.price)))


def _tables(network: Network, case: Case, pipes: Indices, ladders: Sequence[Ladder]) -> Floats:
    """Diameter, roughness and price by pipe and option."""
    width = max(map(len, ladders))
    tables = np.empty((len(pipes), width + 1, 3))
    known: dict[tuple[int, float], Floats] = {}  # most pipes share a ladder and a roughness
    for row, (pipe, ladder) in enumerate(zip(pipes.tolist(), ladders, strict=True)):
        kind = id(ladder), network.roughness[pipe]
        if kind in known:
            tables[row] = known[kind]
            continue
        known[kind] = tables[row]
        for option, size in enumerate(ladder, start=1):
            piece = network.new_piece(pipe, 1.0, size)
            roughness = case.engine_roughness(piece.diameter, piece.roughness)
            tables[row, option:] = piece.diameter, roughness, size.price
    tables[:, 0] = tables[:, 1] * (1, 1, 0)
    return np.ascontiguousarray(tables.transpose(2, 0, 1))


def _head_limits(network: Network, nodes: Indices, model: Model) -> tuple[Floats, Floats]:
    shape = len(network.loadings.names), len(model.node_ids)
    lowest, highest = np.full(shape, -np.inf), np.full(shape, np.inf)
    lowest[:, nodes] = network.head_for(network.loadings.min_pressure) - _ROUNDING
    highest[:, nodes] = network.head_for(network.max_pressure) + _ROUNDING
    return lowest[:, : model.junctions].copy(), highest[:, : model.junctions].copy()


def _max_flow(inputs: NetworkInputs, model: Model, diameter: Floats, roughness: Floats) -> Floats:
    area = np.pi / 4 * diameter**2
    most = area * (inputs.max_velocity or np.inf)
    if inputs.max_gradient:
        flow = area.copy()
        for _ in range(30):  # friction is so near a power of the flow that this closes in fast
            gradient = 1000 * model.friction_gradient(flow, diameter, roughness)
            flow *= (inputs.max_gradient / gradient) ** 0.5
        most = np.minimum(most, flow)
    return np.asarray(most * (1 - 1e-7))


def _relievable(
    network: Network, case: Case, ids: dict[int, list[str]], wide: Export, narrow: Export
) -> list[str]:
    """The kept pieces whose flow the new pipes can change. The checks report on the others."""
    shift = np.abs(wide.link_flow - narrow.link_flow).max(axis=0)
    moves = shift > 1e-3 * np.abs(wide.link_flow).max(axis=0)
    return [
        name
        for pipe, given in enumerate(network.given)
        if given and (moves[pipe] or network.role[pipe] == "parallel")
        if not case.model.is_placeholder[case.links[pipe]]
        for name in ids[case.links[pipe]][: len(given)]
    ]
