"""Sizing the main, and the head that the hardest set of the round asks of the pump."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from irridesk.engineering import FLOW_POWER, annual_costs
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.grid import Grid, plan_rota
from irridesk_sprinkler.layout.laterals import Laterals
from irridesk_sprinkler.layout.points import Array, Points, groups
from irridesk_sprinkler.layout.pricelist import PriceList, cheapest

REACHES = 4
"""The most sizes in one main. More would be a nuisance to lay."""
_MOST_CLASS_CHANGES = 6
_HEAD_PREMIUMS = (1, 1, 1, 3, 9, 27)
"""On the cost of head in each trial. Wider pipes may pay by keeping within a cheaper class."""


@dataclass(frozen=True)
class Mains:
    pipe: Array
    """An index into the price list, a column for each reach from the pump outwards."""
    hydrants: Array
    """On each reach. A reach with none is not laid."""
    cost: Array
    head: Array
    """At the pump, with the lift and the allowance for fittings."""
    velocity: Array
    rating_load: Array
    """The highest standing pressure in a reach, over its rating."""
    weights: Array
    """The head that a unit of resistance in each reach adds at the hardest position."""


@dataclass(frozen=True)
class _Duty:
    """What a rota asks of the main, whatever the flow of a lateral and the spacing."""

    hydrants: Array
    peak: Array
    """The most laterals that each reach ever feeds."""
    terms: Array
    """A column for each position, by which `_Problem.head` multiplies its coefficients."""


@lru_cache(maxsize=1024)
def _duty(hydrants: int, sides: int, laterals: int) -> _Duty:
    rota = plan_rota(hydrants, sides, laterals)
    fed = rota.laterals_fed()
    peak = fed.max(axis=0)
    in_reach = (laterals - peak) * REACHES // laterals == np.arange(REACHES)[:, None]
    load = fed**FLOW_POWER
    friction = (in_reach[:, None, :] * load).cumsum(axis=2)[:, rota.turn, rota.hydrant]
    on_side = rota.side == np.arange(sides)[:, None]
    return _Duty(
        in_reach.sum(axis=1),
        (in_reach * peak).max(axis=1),
        np.vstack([friction, load[rota.turn, 0], rota.hydrant, on_side]),
    )


class _Problem:
    """The mains of many designs: a row for each design, and a column for each reach."""

    def __init__(
        self,
        inputs: SprinklerInputs,
        points: Points,
        grid: Grid,
        lateral: Laterals,
        laterals: Array,
        pipes: PriceList,
    ) -> None:
        self.pipes, self.setting, self.lift = pipes, lateral.setting, inputs.pump.lift
        self.allowance = 1 + inputs.pipes.local_losses / 100
        self.slope = inputs.field.slope / 100
        self.spacing, self.first = points.lateral_spacing[:, None], grid.first_hydrant[:, None]
        self.load = lateral.flow[:, None] ** FLOW_POWER
        self.duties = [
            (rows, _duty(int(grid.hydrants[rows[0]]), grid.sides, int(laterals[rows[0]])))
            for rows in groups(grid.hydrants * (laterals.max() + 1) + laterals)
        ]
        self.hydrants, peak = np.zeros((2, len(points), REACHES))
        for rows, duty in self.duties:
            self.hydrants[rows], peak[rows] = duty.hydrants, duty.peak
        self.flow = peak * lateral.flow[:, None]
        speed = self.flow[..., None] * pipes.speed
        # Where no pipe is wide or strong enough the best is laid, and a check fails.
        fastest = np.maximum(self.flow * pipes.speed.min(), inputs.limits.main_velocity)
        self.rating = np.where(speed <= fastest[..., None], pipes.rating, -np.inf)
        self.strongest = self.rating.max(axis=-1)
        ends = self.first + (self.hydrants.cumsum(axis=1) - 1) * self.spacing
        self.lengths = np.diff(ends, axis=1, prepend=0)
        self.lowest_ground = np.minimum(self.slope * ends, self.slope * (ends - self.lengths))

    def head(self, resistance: Array) -> tuple[Array, Array]:
        """The pump head for the hardest position, and what each reach's resistance adds to it."""
        gradient = self.load * resistance
        coefficients = np.hstack(
            [
                gradient * self.spacing,
                gradient[:, :1] * (self.first - self.spacing),
                self.slope * self.spacing,
                self.setting + self.slope * self.first,
            ]
        )
        hardest = np.empty_like(coefficients)
        for rows, duty in self.duties:
            hardest[rows] = duty.terms.T[(coefficients[rows] @ duty.terms).argmax(axis=1)]
        need = (coefficients * hardest).sum(axis=1)
        lengths = hardest[:, :REACHES] * self.spacing
        lengths[:, 0] += hardest[:, REACHES] * (self.first - self.spacing)[:, 0]
        head = self.allowance * np.maximum(self.lift + np.maximum(need, 0), 0)
        return head, self.allowance * self.load * lengths

    def standing_pressure(self, head: Array) -> Array:
        """In each reach when nothing flows, as at a move."""
        pressure: Array = (head[:, None] - self.lift - self.lowest_ground) * (self.hydrants > 0)
        return pressure

    def solve(self, score: Array, least_head: Array) -> Mains:
        """The pipes of least `score`. Their class depends on the head, and the head on them."""
        pipes = self.pipes
        pressure = self.standing_pressure(least_head)
        pipe, rows = np.zeros(self.flow.shape, dtype=np.int64), np.arange(len(pressure))
        for _ in range(_MOST_CLASS_CHANGES):
            fits = self.rating[rows] >= np.minimum(pressure, self.strongest)[rows, :, None]
            pipe[rows] = np.where(fits, score[rows], np.inf).argmin(axis=-1)
            head, weights = self.head(pipes.resistance[pipe])
            found = self.standing_pressure(head)
            rows = np.flatnonzero(((found > pipes.rating[pipe]) & (found > pressure)).any(axis=1))
            if not len(rows):
                break
            pressure[rows] = np.maximum(pressure, found)[rows]
        return Mains(
            pipe,
            self.hydrants.astype(np.int64),
            (self.lengths * pipes.price[pipe]).sum(axis=1),
            head,
            (self.flow * pipes.speed[pipe]).max(axis=1),
            (found / pipes.rating[pipe]).max(axis=1),
            weights,
        )


def size_mains(
    inputs: SprinklerInputs,
    points: Points,
    grid: Grid,
    lateral: Laterals,
    laterals: Array,
    pipes: PriceList,
    pumping_cost: Callable[[Array], Array],
) -> Mains:
    """The main that costs least a year, of a few that keep within the velocity limit.

    The first is the cheapest to buy. The next ones weigh each reach's price against its friction,
    by `pumping_cost`, the yearly cost of a head. A wider pipe may leave another position the
    hardest, so each weighs the hardest positions of all before it. The last has the least friction,
    for when the others would burst.
    """
    problem = _Problem(inputs, points, grid, lateral, laterals, pipes)
    least_head, _ = problem.head(np.zeros_like(problem.flow))
    yearly_share = annual_costs(inputs.economics, investment=1.0).total
    metre_of_head = pumping_cost(least_head + 1) - pumping_cost(least_head)
    price = yearly_share * problem.lengths[..., None] * pipes.price
    options = [problem.solve(price, least_head)]
    for premium in _HEAD_PREMIUMS:
        weights = np.mean([main.weights for main in options], axis=0)
        weights *= premium * metre_of_head[:, None]
        options.append(problem.solve(price + weights[..., None] * pipes.resistance, least_head))
    options.append(problem.solve(np.broadcast_to(pipes.resistance, price.shape), least_head))
    best = cheapest(
        np.column_stack([yearly_share * main.cost + pumping_cost(main.head) for main in options]),
        np.column_stack([main.rating_load for main in options]),
    )
    return Mains(
        **{
            name: np.stack([getattr(main, name) for main in options])[best, np.arange(len(best))]
            for name in vars(options[0])
        }
    )
