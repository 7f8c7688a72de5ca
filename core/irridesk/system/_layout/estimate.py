"""The rough annual cost of a fixed system, from its laterals alone. It only ranks divisions."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from irridesk.site import Site
from irridesk.system._bill.controls import filter_parts, valve_parts
from irridesk.system._bill.work import laying
from irridesk.system._layout.fixed import metre_of_head, water_a_year
from irridesk.system._layout.kit import Kit
from irridesk.system._layout.laterals import Laterals
from irridesk.system._layout.manifolds import manifold_pipes
from irridesk.system._model import Part, priced_part
from irridesk.system._owning import annual_cost_of
from irridesk.system._prices import Price
from irridesk.system._rules import Rules
from irridesk.system._tree import Array

_STATION = 25
"""In m of main: about what the station's other parts cost, which grow with the flow as it does."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """Flows are in m³/h, and every cost is a year's."""

    kit: Kit
    farm: Site
    rules: Rules

    @cached_property
    def area(self) -> float:
        return float(self.farm.field.land.planted.area)

    @cached_property
    def flow(self) -> float:
        """Of all the outlets together."""
        return self.area / self.kit.spacing / self.kit.gap * self.kit.outlet.flow

    @cached_property
    def most_shifts(self) -> int:
        return self.kit.most_shifts(self.kit.spacing * self.kit.gap, self.farm, self.rules)

    @cached_property
    def _pipes(self) -> tuple[Array, ...]:
        return manifold_pipes(self.kit, self.farm, self.rules)

    @cached_property
    def _head_prices(self) -> tuple[list[float], list[float]]:
        """The least and the most flow of a shift, and the cost of a metre of head at each."""
        flows = [self.flow / self.most_shifts, 1.01 * self.flow]
        return flows, [metre_of_head(self.kit, q, self.area, self.farm, self.rules) for q in flows]

    @cached_property
    def _prices(self) -> list[float]:
        """Of a metre of trench, of laying in it, of a lateral's ends, and of all laterals."""
        kit, metres = self.kit, self.area / self.kit.spacing
        ends = [Part("", 1, Price.of(key)) for key in ("connector", "lateral_end")]
        laid = [
            Part("", metres, kit.lateral.price, life=kit.lateral.life),
            Part("", metres / kit.gap, kit.outlet.price or Price(0), life=kit.outlet.life),
        ]
        groups = laying(1, 0, 0), laying(0, 1, 0), [*ends, *laying(0, 3, 0)], laid
        return [annual_cost_of(parts, self.farm) for parts in groups]

    @cached_property
    def _by_blocks(self) -> dict[tuple[int, float], float]:
        return {}

    def _controls(self, blocks: int, flow: float) -> float:
        """The valves and the filters."""
        if (blocks, flow) not in self._by_blocks:
            kit, automatic = self.kit, self.kit.automatic
            valve = valve_parts(self.flow / blocks, kit.valve_loss, automatic, automatic, kit.typed)
            valve += [priced_part("flush_valve", 2, 35, kit.typed), *laying(0, 0, 1)]
            filters = filter_parts(flow, kit.outlet, kit.pump.station_loss, self.farm, kit.typed)
            self._by_blocks[blocks, flow] = blocks * annual_cost_of(
                valve, self.farm
            ) + annual_cost_of(filters, self.farm)
        return self._by_blocks[blocks, flow]

    def _pipe(self, flow: float) -> float:
        """A metre that carries `flow` within the velocity limit."""
        _, yearly, _, most = self._pipes
        return float(np.interp(flow, 0.8 * most, yearly)) + self._prices[1]

    def _buried(self, laterals: Laterals, blocks: int, flow: float) -> float:
        pieces, (x, y), trench = laterals.pieces, laterals.land.source, self._prices[0]
        steps = np.diff(laterals.feed, prepend=0) * pieces.goes_on
        manifolds = float(np.hypot(steps, pieces.rows.step).sum())
        lines = len(np.unique(pieces.line))
        apart = float(
            (np.abs(pieces.x - x) + np.abs(laterals.feed - y)).min() + np.ptp(pieces.line)
        )
        beside = manifolds * max(1 - lines / blocks / 2, 0.3)
        return (
            manifolds * (trench + self._pipe(self.flow / blocks / 3))
            + (apart + beside + _STATION)
            * self._pipe(max(self.flow / blocks, flow / math.sqrt(lines + 1)))
            + apart * trench
        )

    def cost(self, laterals: Laterals, blocks: int, flow: float) -> float:
        """With `flow` in the largest shift. The `laterals` may be only some, standing for all."""
        kit, pieces, (*_, ends, laid) = self.kit, laterals.pieces, self._prices
        level = laterals.most if kit.compensates else laterals.mean
        friction = np.mean(level - laterals.land.height(pieces.x, laterals.feed))
        head = kit.outlet.pressure + kit.valve_loss + kit.pump.station_loss + max(friction, 0)
        water = (
            water_a_year(kit, self.area, self.farm, self.rules) * self.farm.economics.water_price
        )
        uneven = kit.outlet.exponent * np.mean(laterals.most - laterals.mean) / kit.outlet.pressure
        return float(
            laid
            + ends * np.count_nonzero(laterals.sides) * pieces.rows.step / kit.spacing
            + self._buried(laterals, blocks, flow)
            + self._controls(blocks, flow)
            + (water + head * np.interp(flow, *self._head_prices)) * (1 + uneven)
        )
