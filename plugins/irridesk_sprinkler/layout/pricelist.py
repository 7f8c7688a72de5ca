"""A pipe price list as arrays, and the choice of a size from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from irridesk.engineering import PipeSize, friction_gradient, velocity
from irridesk_sprinkler.layout.points import Array

SMOOTH_PLASTIC = 150.0
"""The Hazen-Williams C of a pipe for which the list gives none."""


@dataclass(frozen=True)
class PriceList:
    sizes: Sequence[PipeSize]
    price: Array
    rating: Array
    """Infinite where the list gives none."""
    resistance: Array
    """The friction gradient at 1 m³/h."""
    speed: Array
    """The velocity at 1 m³/h."""

    @classmethod
    def of(cls, sizes: Sequence[PipeSize]) -> Self:
        bore = np.array([size.diameter / 1000 for size in sizes])
        roughness = np.array([size.roughness or SMOOTH_PLASTIC for size in sizes])
        return cls(
            sizes,
            np.array([size.price for size in sizes]),
            np.array([size.pressure_rating or np.inf for size in sizes]),
            friction_gradient(1 / 3600, bore, roughness),
            velocity(1 / 3600, bore),
        )


def cheapest(cost: Array, *loads: Array) -> Array:
    """The index, on the last axis, of the least cost among the options whose loads are at most 1.

    A load is a value over its limit. Where no option meets one, those nearest to it are kept, so
    that a check can say by how much the best on offer falls short. Earlier loads come first.

    >>> cost = np.array([1, 2, 3])
    >>> int(cheapest(cost, np.array([1.5, 0.9, 0.1]))), int(cheapest(cost, np.array([4, 3, 2])))
    (1, 2)
    """
    for load in loads:
        nearest = np.where(np.isfinite(cost), load, np.inf).min(axis=-1, keepdims=True)
        cost = np.where(load <= np.maximum(nearest, 1), cost, np.inf)
    choice: Array = cost.argmin(axis=-1)
    return choice
