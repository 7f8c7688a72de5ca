"""A design with the core's judgement of it, in the terms of the tolerance method."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from irridesk.system import Array, Judgement, judge
from irridesk_micro.layout.design import Design
from irridesk_micro.layout.field import to_system


def emission_uniformity(found: Judgement) -> float:
    """Keller and Karmeli's, in %, over the whole field."""
    return found.watering.depths.uniformity if found.watering.depths else 0.0


def flow_variation(found: Judgement) -> float:
    """How far the weakest emitter is below the strongest, in %."""
    flows = found.flows.blocks.outlet_flow[found.system.outlets > 0]
    return float(100 * (1 - flows.min() / flows.max())) if flows.max() > 0 else 100.0


@dataclass(frozen=True, eq=False)
class Operation:
    design: Design
    found: Judgement

    @classmethod
    def of(cls, design: Design, *, regulators: bool) -> Self:
        brief = design.network.brief
        return cls(design, judge(to_system(design, regulators=regulators), brief.farm, brief.rules))

    @property
    def uniformity(self) -> float:
        return emission_uniformity(self.found)

    @cached_property
    def water_gains(self) -> Array:
        """For each subunit, its flow above what it is due, in %; negative for a loss.

        It is due its rated flow, or less if it draws less at the pressure that it needs.
        """
        system, flows, need = self.found.system, self.found.flows, self.design.inlet_pressure
        shares, inlet = flows.valve_flow / system.rated_flows, flows.blocks.inlet
        nearest = np.abs(inlet - need).argmin()
        ratio = abs(need / (inlet[nearest] or 1))
        due = min(shares[nearest] * ratio**system.outlet.exponent, 1)
        return np.asarray(100 * (shares / due - 1) if due > 0 else np.full_like(shares, -100))

    @property
    def water_lost(self) -> float:
        """By the subunit that is shortest of pressure, in %."""
        return max(0.0, -round(float(self.water_gains.min()), 2))
