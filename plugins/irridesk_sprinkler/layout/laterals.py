"""Sizing the lateral, and finding the pressure at which its valve must be set."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from irridesk.engineering import FLOW_POWER, outlet_factor
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.grid import Grid
from irridesk_sprinkler.layout.points import Array, Points, groups
from irridesk_sprinkler.layout.pricelist import PriceList, cheapest

_MOST_ROUNDS = 80
_SETTLED = 1e-10


@dataclass(frozen=True)
class Laterals:
    pipe: Array
    """An index into the price list."""
    flow: Array
    strain: Array
    """What friction and slope take, by formula, over the sprinklers' pressure. At most 1 works."""
    setting: Array
    """The inlet pressure, a column for each side, at which the mean flow is the nominal one."""
    variation: Array
    """From the lowest to the highest nozzle pressure, in % of the nominal one."""
    flow_deviation: Array
    """The mean departure of the sprinklers' flows from the nominal one, in %."""
    velocity: Array
    rating_load: Array
    """The highest pressure in the pipe, over its rating."""


def pressure_range(friction: Array, rise: Array) -> Array:
    """From the lowest to the highest pressure along a pipe that gives out its flow evenly.

    Downhill, the lowest lies part of the way along, where friction has eased to match the fall.

    >>> pressure_range(np.array([3.0, 3.0]), np.array([1.0, -3.0])).round(2).tolist()
    [4.0, 1.11]
    """
    power = FLOW_POWER + 1
    beyond = np.clip(-rise / (power * friction), 0, 1) ** (1 / FLOW_POWER)
    deepest = friction * (1 - beyond**power) + rise * (1 - beyond)
    spread: Array = deepest - np.minimum(friction + rise, 0)
    return spread


def size_laterals(
    inputs: SprinklerInputs, points: Points, grid: Grid, pipes: PriceList
) -> Laterals:
    """The cheapest pipe that keeps within the limits on both sides of the main."""
    limits, slopes = inputs.limits, inputs.field.side_slopes
    flow = grid.sprinklers * points.flow
    first_outlet: Any = grid.first_sprinkler / points.spacing
    factor = outlet_factor(grid.sprinklers, first_outlet)
    friction = np.outer(flow**FLOW_POWER * grid.lateral_length * factor, pipes.resistance)
    length, pressure = grid.lateral_length[:, None], points.pressure[:, None]
    spread = np.max([pressure_range(friction, slope * length) for slope in set(slopes)], axis=0)
    highest = pressure + inputs.sprinkler.riser + friction + abs(slopes[0]) * length / 2
    strain = np.maximum(spread, friction) / pressure
    pipe = cheapest(
        np.broadcast_to(pipes.price, friction.shape),
        strain,
        spread / (pressure * limits.pressure_variation / 100),
        np.outer(flow, pipes.speed) / limits.lateral_velocity,
        highest / pipes.rating,
    )
    chosen = np.arange(len(points)), pipe
    workable = strain[chosen] <= 1
    gradient = pipes.resistance[pipe] * points.flow**FLOW_POWER
    by_slope = {slope: _run(points, grid, gradient, slope, workable) for slope in set(slopes)}
    inlet, low, high, deviation = np.stack([by_slope[slope] for slope in slopes], axis=-1)
    riser = inputs.sprinkler.riser
    top = np.maximum(inlet, high).max(axis=1) * points.pressure + riser
    return Laterals(
        pipe,
        flow,
        strain[chosen],
        setting=inlet * pressure + riser,
        variation=100 * (high - low).max(axis=1),
        flow_deviation=100 * deviation.mean(axis=1),
        velocity=flow * pipes.speed[pipe],
        rating_load=top / pipes.rating[pipe],
    )


def _run(points: Points, grid: Grid, gradient: Array, slope: float, workable: Array) -> Array:
    """Rows of inlet, lowest and highest pressure, and flow deviation, as shares of the nominal."""
    results = np.empty((4, len(points)))
    scale = workable / points.pressure
    for rows in groups(grid.sprinklers):
        lengths = np.tile(points.spacing[rows], (grid.sprinklers[rows[0]], 1))
        lengths[0] = grid.first_sprinkler[rows]
        lengths *= scale[rows]
        inlet, pressures = _balance(lengths * gradient[rows], lengths * slope)
        deviation = np.abs(np.sqrt(pressures) - 1).mean(axis=0)
        results[:, rows] = inlet, pressures.min(axis=0), pressures.max(axis=0), deviation
    return results


def _balance(resistance: Array, rise: Array) -> tuple[Array, Array]:
    """The inlet and nozzle pressures at which each lateral (column) draws its nominal flow.

    Flows set the friction, and friction the flows; a few rounds settle both.
    """
    flows, level = np.ones_like(resistance), np.ones(resistance.shape[1])
    for _ in range(_MOST_ROUNDS):
        carried = flows[::-1].cumsum(axis=0)[::-1]
        drop = (resistance * carried**FLOW_POWER + rise).cumsum(axis=0)
        inlet = level + drop.mean(axis=0)
        pressures = np.maximum(inlet - drop, 1e-3)
        given = np.sqrt(pressures)
        level = level + (1 - given.mean(axis=0)) / (0.5 / given).mean(axis=0)
        if np.abs(given - flows).max() < _SETTLED:
            break
        flows = given / given.mean(axis=0)
    return inlet, pressures
