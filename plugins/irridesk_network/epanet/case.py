"""A network as EPANET sees it, and a design simulated afresh on the file that is exported."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from irridesk_network.design import Design, Operation
from irridesk_network.epanet.edit import Edited, with_pieces
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.inp import InpFile
from irridesk_network.epanet.model import Model, places
from irridesk_network.network import Floats, Indices, Network, Piece


@dataclass(frozen=True)
class Case:
    inp: InpFile
    model: Model
    nodes: Indices  # where each of the network's nodes is in the model
    links: Indices  # and each of its pipes
    times: tuple[int, ...]  # of the loadings, in seconds from the start of the file's simulation
    other_times: tuple[int, ...] = ()  # steps that are checked but not designed for
    other_limits: Floats | float = 0.0  # the least pressures at those, by node
    # The engine's friction constants are fixed. Others are met by giving it a Hazen-Williams C
    # that is multiplied by the first of these, and by the diameter to the power of the second.
    correction: tuple[float, float] = (1.0, 0.0)

    def engine_roughness(self, diameter: float, roughness: float) -> float:
        factor, power = self.correction
        return float(roughness * factor * diameter**power)

    def with_demands_met(self) -> "Case":
        """For sizing: a design that starves no outlet runs the same with every demand fixed.

        Tanks and controls are an exception, as they remember the steps that are not designed for.
        """
        if not self.model.demand_law or self.model.has_memory:
            return self
        inp = self.inp.with_added("OPTIONS", [["Demand", "Model", "DDA"]])
        return replace(self, inp=inp, model=replace(self.model, demand_law=None))

    def lay(self, pieces: Sequence[Piece]) -> Edited:
        """The file with these pieces in it, and every other pipe of the network closed."""
        pipes = self.links[self.model.is_pipe[self.links]]
        laid: dict[int, list[Piece]] = {link: [] for link in pipes.tolist()}
        for piece in pieces:
            if self.correction != (1, 0):
                roughness = self.engine_roughness(piece.diameter, piece.roughness)
                piece = replace(piece, roughness=roughness, kept=False)
            laid[self.links[piece.pipe]].append(piece)
        return with_pieces(self.inp, self.model, laid)

    def nodes_in(self, edited: Model) -> Indices:
        """Where each of the network's nodes is in the model of an edited file."""
        return places(edited.node_ids, self.model.node_ids)[self.nodes]

    def links_in(self, edited: Model) -> Indices:
        """The same for each pipe, by its first piece."""
        return places(edited.link_ids, self.model.link_ids)[self.links]


@dataclass(frozen=True)
class Export:
    """A design's file, and what a newly opened engine makes of it. Tables have a row a loading."""

    inp: InpFile
    balanced: bool
    codes: frozenset[int]
    operation: Operation
    link_flow: Floats  # by pipe of the network, parallels, pumps and valves included
    other_heads: Floats | None  # by node at the case's other times, if those balance


def export(case: Case, network: Network, design: Design, *, at_rest: bool = True) -> Export:
    """Without `at_rest`, which takes longest, the highest heads in use stand for those at rest."""
    edited = case.lay(design.pieces)
    with Engine(edited.inp) as engine:
        model, nodes = engine.model, case.nodes_in(engine.model)
        state = engine.solve(case.times)
        others = engine.solve(case.other_times)
        still = engine.heads_at_rest() if at_rest else None
    laid = places(model.link_ids, [name for names in edited.ids.values() for name in names])
    link_flow = state.flow[:, case.links_in(model)]
    for piece, link in zip(design.pieces, laid, strict=True):
        if piece.parallel:
            link_flow[:, piece.pipe] += state.flow[:, link]
    # What seeps through a placeholder is rounding, and would pass for an enormous velocity.
    flow = np.where(model.is_placeholder[laid], 0, state.flow[:, laid])
    count, highest = len(nodes), state.head.max(axis=0)
    supply = [
        np.bincount(network.start, row, count) - np.bincount(network.end, row, count)
        for row in link_flow
    ]
    operation = Operation(
        head=state.head[:, nodes],
        supply=np.array(supply) * network.is_source,
        flow=flow,
        gradient=model.friction_gradient(flow, model.diameter[laid], model.roughness[laid]),
        static_head=(highest if still is None else np.maximum(still, highest))[nodes],
    )
    other_heads = others.head[:, nodes] if others.balanced else None
    return Export(edited.inp, state.balanced, state.codes, operation, link_flow, other_heads)
