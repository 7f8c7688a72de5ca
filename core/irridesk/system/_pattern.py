"""The rate at which water falls round one sprinkler."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Protocol

import numpy as np

from irridesk.engineering import GRAVITY
from irridesk.system._tree import Array

_SAMPLES = 1201


class Pattern(Protocol):
    """The rate in mm/h round one head, before evaporation. Offsets from the head are in m."""

    @property
    def reach(self) -> float:
        """No water falls farther from the head than this, along x or along y."""

    def at(self, dx: Array, dy: Array) -> Array:
        """At each pair of offsets."""

    def on_grid(self, dx: Array, dy: Array) -> Array:
        """With a row for each `dy` and a column for each `dx`."""


@dataclass(frozen=True, eq=False)
class Profile:
    """The pattern in calm air, which is the same on every side."""

    distances: Array
    rates: Array

    @classmethod
    def shaped(cls, shape: Literal["triangular", "elliptical"], throw: float) -> "Profile":
        """An assumed shape, which falls evenly to the rim, or stays high and then drops."""
        share = np.linspace(0, 1, _SAMPLES)
        return cls(throw * share, 1 - share if shape == "triangular" else np.sqrt(1 - share**2))

    @property
    def reach(self) -> float:
        return float(self.distances[-1])

    @cached_property
    def flow(self) -> float:
        """The water that it holds, in m³/h."""
        rings = 2 * math.pi * self.distances * self.rates
        return float(np.trapezoid(rings, self.distances)) / 1000

    def at(self, dx: Array, dy: Array) -> Array:
        return np.asarray(np.interp(np.sqrt(dx**2 + dy**2), self.distances, self.rates, right=0.0))

    def on_grid(self, dx: Array, dy: Array) -> Array:
        return self.at(dx[None, :], dy[:, None])

    def holding(self, flow: float) -> "Profile":
        """The same shape, scaled to `flow` in m³/h."""
        return Profile(self.distances, self.rates * (flow / self.flow))


@dataclass(frozen=True)
class Jet:
    """Water as it leaves the nozzle, in m/s, degrees above the horizontal and m above ground."""

    speed: float
    angle: float
    height: float


def jet_speed(pressure: float, discharge_coefficient: float) -> float:
    """In m/s, for `pressure` in m of water.

    >>> round(jet_speed(42.83, 0.983), 1)
    28.5
    """
    return discharge_coefficient * math.sqrt(2 * GRAVITY * pressure)
