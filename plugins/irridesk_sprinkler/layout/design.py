"""The design method: a whole system, and its year's costs, for each operating point."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from irridesk.engineering import Costs, annual_costs, pump_power, pumping_energy
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.inputs.operation import Operation
from irridesk_sprinkler.layout.grid import Grid, lay_out
from irridesk_sprinkler.layout.laterals import Laterals, size_laterals
from irridesk_sprinkler.layout.mainline import Mains, size_mains
from irridesk_sprinkler.layout.overlap import overlap_uniformity
from irridesk_sprinkler.layout.points import Array, Points
from irridesk_sprinkler.layout.pricelist import PriceList
from irridesk_sprinkler.layout.schedule import Schedule, plan_schedule

MOST_HEAD = 2000
"""In m. A system that needs more is refused."""
_LEAST_UNIFORMITY = 50
"""In %. Below it there are dry patches, which no longer set would mend."""


@dataclass(frozen=True, kw_only=True)
class Designs:
    """One system for each of `points`. Flows are in m³/h, and yearly amounts as in the metrics."""

    points: Points
    grid: Grid
    schedule: Schedule
    lateral_pipes: PriceList
    main_pipes: PriceList
    lateral: Laterals
    main: Mains
    overlap_uniformity: Array
    flow: Array
    head: Array
    power: Array
    irrigations: Array
    water: Array
    energy: Array
    labor: Array
    pump_price: Array
    investment: Array
    costs: Costs

    def understatement(self, area: float) -> Array:
        """The water that the irrigations take over `area` in ha, over the water paid for."""
        ratio: Array = self.irrigations * self.schedule.gross_depth * area * 10 / self.water
        return ratio

    def figures(self) -> dict[str, Array]:
        """What the studies tabulate, under the names of the inputs and the metrics."""
        return {
            "pressure": self.points.pressure,
            "flow": self.points.flow,
            "spacing": self.points.spacing,
            "lateral_spacing": self.points.lateral_spacing,
            "throw": self.points.throw,
            "intensity": self.schedule.intensity,
            "sprinklers_per_lateral": self.grid.sprinklers,
            "laterals": self.schedule.laterals,
            "fit": self.grid.fit,
            "pump_head": self.head,
            "overlap_uniformity": self.overlap_uniformity,
            "investment": self.investment,
            "energy_cost": self.costs.energy + self.costs.demand,
            "annual_fixed_cost": self.costs.capital,
            "annual_cost": self.costs.total,
        }


def pump_cost_curve(flow: Array, head: Array) -> Array:
    """The price of a pump set in Brazilian reais, for `flow` in m³/h at `head` in m.

    Equation 34 of Tambo and others (2021), who credit it to Carvalho (2014).

    >>> round(float(pump_cost_curve(np.array(100.0), np.array(40.0))))
    46045
    """
    price: Array = 3.5 * flow * np.exp(3.75 + 0.083 * np.log(np.clip(head, 1, MOST_HEAD)) ** 2)
    return price


def application_efficiency(operation: Operation, uniformity: Array) -> Array:
    """The typed efficiency as a fraction, or the simulated one where that is lower.

    CU is close to the mean depth of the drier half over the mean of all, so this gives the
    drier half its need on average.
    """
    simulated = np.maximum(uniformity, _LEAST_UNIFORMITY) * (1 - operation.spray_loss / 100)
    efficiency: Array = np.fmin(operation.efficiency, simulated) / 100
    return efficiency


def _season(
    inputs: SprinklerInputs, points: Points, grid: Grid, schedule: Schedule
) -> tuple[Array, Array, Array]:
    """A year's water in m³, its irrigations, and its hours of labour."""
    # A grid that overhangs the field wastes water; one that falls short earns no saving.
    grid_area = grid.positions * grid.sprinklers * points.spacing * points.lateral_spacing
    area = np.maximum(grid_area, inputs.field.area * 10_000)
    irrigations = inputs.crop.seasonal_need / schedule.net_depth * area / grid_area
    water = irrigations * grid_area * schedule.gross_depth / 1000
    moves = np.where(schedule.laterals < grid.positions, irrigations * grid.positions, 0)
    return water, irrigations, moves * inputs.operation.move_time * inputs.operation.workers


def _pumping(
    inputs: SprinklerInputs, flow: Array, water: Array, head: Array
) -> tuple[Array, Array, Array]:
    """The pump's power in kW, its energy a year in kWh, and its price."""
    pump = inputs.pump
    power = pump_power(flow / 3600, head, pump.overall_efficiency)
    energy = pumping_energy(water, head, pump.overall_efficiency)
    if pump.price is None:
        return power, energy, pump_cost_curve(flow, head)
    return power, energy, pump.price + (pump.price_per_kw or 0) * power


def design(inputs: SprinklerInputs, points: Points) -> Designs:
    pipes = inputs.pipes
    lateral_pipes, main_pipes = PriceList.of(pipes.lateral), PriceList.of(pipes.main)
    cost = partial(annual_costs, inputs.economics, months=inputs.crop.season_months)
    grid = lay_out(inputs.field, points)
    lateral = size_laterals(inputs, points, grid, lateral_pipes)
    uniformity = overlap_uniformity(points, inputs.sprinkler.profile, lateral.flow_deviation)
    efficiency = application_efficiency(inputs.operation, uniformity)
    schedule = plan_schedule(inputs, grid.positions, points.intensity, efficiency)
    flow = schedule.laterals * lateral.flow
    water, irrigations, labor = _season(inputs, points, grid, schedule)

    def pumping_cost(head: Array) -> Array:
        power, energy, price = _pumping(inputs, flow, water, head)
        total: Array = cost(investment=price, energy=energy, power=power).total
        return total

    main = size_mains(inputs, points, grid, lateral, schedule.laterals, main_pipes, pumping_cost)
    power, energy, pump_price = _pumping(inputs, flow, water, main.head)
    one_lateral = (
        grid.lateral_length * lateral_pipes.price[lateral.pipe]
        + grid.sprinklers * points.price
        + (pipes.fittings_price or 0)
    )
    hydrants = grid.hydrants * (pipes.hydrant_price or 0)
    investment = pump_price + main.cost + hydrants + schedule.laterals * one_lateral
    return Designs(
        points=points,
        grid=grid,
        schedule=schedule,
        lateral_pipes=lateral_pipes,
        main_pipes=main_pipes,
        lateral=lateral,
        main=main,
        overlap_uniformity=uniformity,
        flow=flow,
        head=main.head,
        power=power,
        irrigations=irrigations,
        water=water,
        energy=energy,
        labor=labor,
        pump_price=pump_price,
        investment=investment,
        costs=cost(investment=investment, energy=energy, power=power, water=water, labor=labor),
    )
