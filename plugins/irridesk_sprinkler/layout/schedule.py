"""How often, how deep and how long to water, and how many laterals that takes."""

from dataclasses import dataclass

import numpy as np

from irridesk import NoDesignError
from irridesk.engineering import readily_available_water
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.inputs.operation import Operation
from irridesk_sprinkler.layout.points import Array, round_down


@dataclass(frozen=True)
class Schedule:
    interval: int
    """Days from one irrigation of a position to the next."""
    period: int
    """The days of each interval that are worked."""
    net_depth: float
    gross_depth: Array
    intensity: Array
    set_time: Array
    """Hours of watering at each position."""
    day_length: Array
    """The hours of sets and moves that are planned for the longest day."""
    laterals: Array


def days_of_water(inputs: SprinklerInputs) -> float:
    """How long the soil's readily available water lasts at the peak of the season."""
    available = readily_available_water(inputs.soil, inputs.crop)
    days = available / inputs.crop.peak_need
    if round_down(days) < 1:
        raise NoDesignError(
            f"The soil holds {available:.3g} mm of readily available water, and the crop uses "
            f"{inputs.crop.peak_need:.3g} mm/day. Moved laterals cannot come round more than once "
            "a day. Check the root depth and the allowed depletion, or choose micro-irrigation."
        )
    return days


def choose_interval(inputs: SprinklerInputs) -> int:
    # Round down: a longer interval would dry the soil past the allowed depletion.
    interval = int(round_down(days_of_water(inputs)))
    return min(interval, inputs.operation.max_interval or interval)


def working_days(operation: Operation, interval: int) -> int:
    return max(interval - operation.days_off, 1)


def days_spanned(hours: Array | float) -> Array:
    """The calendar days that a set and its move take up, when they start the day.

    >>> days_spanned(np.array([3, 24, 25])).tolist()
    [1, 1, 2]
    """
    days: Array = np.maximum(-round_down(-hours / 24), 1)
    return days


def plan_schedule(
    inputs: SprinklerInputs, positions: Array, intensity: Array, efficiency: Array
) -> Schedule:
    """The fewest laterals that water every position in time; `efficiency` is a fraction."""
    operation = inputs.operation
    interval = choose_interval(inputs)
    period = working_days(operation, interval)
    net_depth = interval * inputs.crop.peak_need
    set_time = net_depth / efficiency / intensity
    set_and_move = set_time + operation.move_time
    # A set that is too long for the working day is still planned, and its check fails.
    sets_per_day = np.maximum(round_down(operation.working_day / set_and_move), 1)
    sets_per_round = np.maximum(sets_per_day * (period // days_spanned(set_and_move)), 1)
    laterals = -(-positions // sets_per_round)
    busiest_day = np.minimum(sets_per_day, -(-positions // laterals))
    return Schedule(
        interval,
        period,
        net_depth,
        net_depth / efficiency,
        intensity,
        set_time,
        busiest_day * set_and_move,
        laterals,
    )
