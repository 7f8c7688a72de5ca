"""Operating points. The model works on arrays of them, so one design and a catalogue share it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from irridesk.system import Array as Array
from irridesk_sprinkler.inputs.sprinkler import Sprinkler

SLACK = 1e-9
"""Keeps a quotient that is whole, or exactly at a limit, from rounding to the wrong side."""


@dataclass(frozen=True)
class Points:
    """Sprinklers with their pressures and spacings, in the units of `Sprinkler`."""

    pressure: Array
    flow: Array
    spacing: Array
    lateral_spacing: Array
    throw: Array
    """NaN where it is unknown."""
    price: Array

    @classmethod
    def of(cls, sprinkler: Sprinkler, count: int = 1) -> Self:
        values = (getattr(sprinkler, name) for name in cls.__dataclass_fields__)
        return cls(*(np.array([value] * count, dtype=float) for value in values))

    def __len__(self) -> int:
        return len(self.flow)

    def __getitem__(self, rows: Array | slice) -> Self:
        return type(self)(*(values[rows] for values in vars(self).values()))

    @property
    def intensity(self) -> Array:
        """The mean rate of watering, in mm/h."""
        intensity: Array = 1000 * self.flow / (self.spacing * self.lateral_spacing)
        return intensity


def round_down(values: Any) -> Any:
    """
    >>> int(round_down(0.3 / 0.1))
    3
    """
    return np.floor(values + SLACK).astype(np.int64)


def exceeds(values: Any, limit: Any) -> Any:
    """Whether each value is over the limit by more than rounding. NaN never is."""
    return values > limit * (1 + 1000 * SLACK)


def groups(keys: Array) -> Iterator[Array]:
    """The indices that share each distinct key.

    >>> [rows.tolist() for rows in groups(np.array([5, 2, 5]))]
    [[1], [0, 2]]
    """
    order = np.argsort(keys, kind="stable")
    yield from np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)
