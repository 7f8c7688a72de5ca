"""The pressures and flows at the outlets: by block, and at the two extremes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from irridesk.system._judge import Judgement
from irridesk.system._tree import Array
from irridesk.system._wetting import Drip


@dataclass(frozen=True, eq=False)
class Outlets:
    found: Judgement

    @cached_property
    def nodes(self) -> Array:
        """Of the blocks, that have outlets."""
        return np.flatnonzero(self.found.system.outlets)

    @cached_property
    def pressure(self) -> Array:
        """By node, at the height of an outlet, and NaN where there is none."""
        system = self.found.system
        at_outlet = self.found.flows.blocks.pressure - system.outlet.height
        return np.where(system.outlets > 0, at_outlet, np.nan)

    @cached_property
    def lowest(self) -> Array:
        """The least pressure in each block."""
        return np.fmin.reduceat(self.pressure, self.found.system.blocks.roots)

    @cached_property
    def highest(self) -> Array:
        return np.fmax.reduceat(self.pressure, self.found.system.blocks.roots)

    @cached_property
    def worst(self) -> int:
        """The node whose outlet has the least pressure."""
        return int(self.nodes[self.pressure[self.nodes].argmin()])

    @cached_property
    def hardest_pressed(self) -> int:
        return int(self.nodes[self.pressure[self.nodes].argmax()])

    @cached_property
    def uniformity(self) -> Array | None:
        """Keller and Karmeli's EU of each block in %, if the outlets are emitters."""
        system = self.found.system
        if not isinstance(system.outlet.wetting, Drip):
            return None
        mean = self.found.flows.valve_flow / system.block_outlets
        least = system.outlet.flow_at(self.lowest)
        return np.asarray(100 * system.outlet.wetting.evenness * least / np.maximum(mean, 1e-12))

    def share_of_rated(self, nodes: Array | int) -> Array:
        """The flow of the outlets at `nodes`, in %."""
        flow = self.found.flows.blocks.outlet_flow[nodes]
        return np.asarray(100 * flow / self.found.system.outlet.flow)
