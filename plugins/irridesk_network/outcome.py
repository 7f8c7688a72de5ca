"""A simulated design, with the figures that its checks, tables and charts share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from irridesk.engineering import velocity
from irridesk_network.costs import Budget, budget
from irridesk_network.design import Design, Operation
from irridesk_network.epanet.case import Case, Export
from irridesk_network.epanet.model import PLACEHOLDER
from irridesk_network.inputs import NetworkInputs
from irridesk_network.network import Flags, Floats, Indices, Network


@dataclass(frozen=True)
class Outcome:
    inputs: NetworkInputs
    network: Network
    design: Design
    operation: Operation
    case: Case
    export: Export

    @cached_property
    def pressure(self) -> Floats:
        """By loading and node."""
        return self.network.pressure(self.operation.head)

    @cached_property
    def margin(self) -> Floats:
        """By loading and node: the pressure to spare; inf where none is required."""
        return self.pressure - self.network.loadings.min_pressure

    @cached_property
    def critical(self) -> Indices:
        """By node: the loading that leaves it least to spare."""
        return np.asarray(self.margin.argmin(axis=0))

    @cached_property
    def pipe(self) -> Indices:
        """By piece."""
        return np.array([piece.pipe for piece in self.design.pieces], dtype=np.intp)

    @cached_property
    def diameter(self) -> Floats:
        """By piece."""
        return np.array([piece.diameter for piece in self.design.pieces])

    @cached_property
    def peak_flow(self) -> Floats:
        """By piece."""
        return np.asarray(np.abs(self.operation.flow).max(axis=0))

    @cached_property
    def speed(self) -> Floats:
        """By piece, at its peak flow."""
        return np.asarray(velocity(self.peak_flow, self.diameter))

    @cached_property
    def budget(self) -> Budget:
        """Without the pipes, if some have no price."""
        design, supply = self.design, self.operation.supply
        return budget(self.inputs, self.network, supply, design.pipe_cost or 0, design.source_head)

    @cached_property
    def shut(self) -> Flags:
        """By piece: whether it is a kept pipe that the file never opens."""
        kept = np.array([piece.kept for piece in self.design.pieces], dtype=bool)
        return np.asarray(kept & self.case.model.shut[self.case.links[self.pipe]])

    @property
    def placeholders(self) -> list[str]:
        """The open pipes that were never given a diameter."""
        pipes = self.pipe[self.diameter < PLACEHOLDER]
        return [
            self.network.pipe_ids[p] for p in pipes[~self.case.model.shut[self.case.links[pipes]]]
        ]

    @property
    def goal_cost(self) -> float:
        return self.budget.annual.total if self.inputs.head_is_free else self.design.pipe_cost or 0

    @property
    def goal_label(self) -> str:
        return "Annual cost" if self.inputs.head_is_free else "Pipe cost"

    @property
    def gap(self) -> float | None:
        """How far the design's cost is above the solver's bound, in % of the bound."""
        search = self.design.search
        if search is None or search.bound is None:
            return None
        cost = self.goal_cost
        if search.bound <= 1e-9 * cost:
            return None if cost else 0.0
        return max(round(100 * (cost / search.bound - 1), 4), 0.0)
