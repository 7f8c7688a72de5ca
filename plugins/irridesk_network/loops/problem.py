"""A sizing problem: which pipes may change, what each could be, and the limits to hold."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from irridesk_network.epanet.inp import InpFile
from irridesk_network.epanet.model import Model, State
from irridesk_network.network import Flags, Floats, Indices

# The option chosen for each sized pipe. Option 0 is "no pipe"; the sizes follow, smallest first.
Genes = NDArray[np.int16]


@dataclass(frozen=True)
class Problem:
    """Everything in SI. Tables have a row for each sized pipe and a column for each option."""

    inp: InpFile
    model: Model
    times: tuple[int, ...]  # the loadings, in seconds from the start of the simulation
    links: Indices  # the sized pipes, among the file's links
    smallest: Genes  # 0 for a pipe that may be left out
    largest: Genes  # pressure ratings leave some pipes fewer sizes; their rows repeat the last
    splits: Flags  # whether each may hold more than one size
    diameter: Floats  # table; "no pipe" has the smallest size's, as with roughness
    roughness: Floats  # table
    cost: Floats  # table
    min_head: Floats  # by loading and junction; -inf where free
    max_head: Floats  # likewise, inf where free
    max_flow: Floats  # table: the most that the velocity and gradient limits let through
    max_kept_flow: Floats  # the same for every link of the file, as it stands

    @property
    def options(self) -> Indices:
        return np.arange(self.cost.shape[1])

    @property
    def least_cost(self) -> float:
        """What no design can cost less than."""
        return float((self.cost[:, 1:].min(axis=1) * (self.smallest > 0)).sum())

    def cost_of(self, design: Genes) -> float:
        return float(self.cost[np.arange(len(design)), design].sum())

    def flow_limits(self, design: Genes) -> Floats:
        """The most that each link of the file may carry."""
        limits = self.max_kept_flow.copy()
        limits[self.links] = self.max_flow[np.arange(len(design)), design]
        return limits

    def head_slack(self, state: State) -> Floats:
        """How far each junction is inside its pressure limits, by loading; negative outside."""
        head = state.head[:, : self.model.junctions]
        return np.minimum(head - self.min_head, self.max_head - head)

    def head_loss(self, pipe: Indices, option: Indices, flow: Floats) -> Floats:
        """Friction and minor losses along sized pipes, whichever way the water runs."""
        size = self.diameter[pipe, option], self.roughness[pipe, option]
        return self.model.head_loss(self.links[pipe], flow, *size)
