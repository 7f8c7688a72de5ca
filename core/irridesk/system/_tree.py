"""Pipes that branch and never rejoin, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

UNSIZED = -1
"""In place of a pipe's index: leave its size to the core."""


class Role(IntEnum):
    MAIN = 0
    SUBMAIN = 1
    MANIFOLD = 2
    LATERAL = 3


@dataclass(frozen=True, eq=False)
class Tree:
    """Nodes in depth-first order, each with the pipe that leads to it. It may have many roots.

    Places are in m, and `z` is the ground above that at the source. A root has no pipe.
    """

    parent: Array
    """Each node's upstream neighbour, or -1 for a root."""
    x: Array
    y: Array
    z: Array
    length: Array
    pipe: Array
    """An index into the system's pipes, or `UNSIZED`."""
    role: Array
    fittings: Array | float = 0.0
    """The further length of the same pipe that would lose as much as its fittings do."""

    def __len__(self) -> int:
        return len(self.parent)

    @classmethod
    def line(cls, points: Sequence[Sequence[float]] | Array, role: Role = Role.MAIN) -> "Tree":
        """One unsized pipe through `points`, each an x, y and z.

        >>> Tree.line([(0, 0, 0), (30, 40, 1)]).length.tolist()
        [0.0, 50.0]
        """
        x, y, z = np.array(points, dtype=float).T
        return cls.joining(np.arange(len(x)) - 1, x, y, z, UNSIZED, role)

    @classmethod
    def joining(cls, parent: Array, x: Array, y: Array, z: Array, pipe: int, role: Role) -> "Tree":
        """With one kind of pipe, laid straight from each node's `parent`."""
        length = np.where(parent < 0, 0, np.hypot(x - x[parent], y - y[parent]))
        return cls(parent, x, y, z, length, np.full(len(x), pipe), np.full(len(x), int(role)))

    @cached_property
    def roots(self) -> Array:
        return np.flatnonzero(self.parent < 0)

    @cached_property
    def root_of(self) -> Array:
        """The number of each node's root, counted from 0."""
        return np.cumsum(self.parent < 0) - 1

    @cached_property
    def feeder(self) -> Array:
        """As `parent`, but a root stands for itself."""
        return np.where(self.parent < 0, np.arange(len(self)), self.parent)

    @cached_property
    def _ends(self) -> Array:
        """One past the last node downstream of each."""
        nodes = np.arange(len(self))
        last_child = nodes.copy()
        np.maximum.at(last_child, self.feeder, nodes)
        ends = follow(last_child) + 1
        held = np.bincount(self.parent + 1, ends - nodes, len(self) + 1)[1:]
        if (self.parent >= nodes).any() or (held + 1 != ends - nodes).any():
            raise ValueError("A tree's nodes must be in depth-first order.")
        return ends

    @cached_property
    def _finished(self) -> tuple[Array, Array]:
        """The nodes in the order that their branches end, and how many end before each node."""
        order = np.argsort(self._ends, kind="stable")
        return order, np.bincount(self._ends, minlength=len(self))[: len(self)].cumsum()

    def beyond(self, drawn: Array) -> Array:
        """The sum of `drawn` over each node and all downstream of it, along the last axis.

        >>> Tree.line([(0, 0, 0), (1, 0, 0), (2, 0, 0)]).beyond(np.array([0, 2, 3])).tolist()
        [5.0, 5.0, 3.0]
        """
        running = _running_sum(drawn)
        total = running.take(self._ends, axis=-1)
        total -= running[..., :-1]
        return total

    def along(self, lost: Array) -> Array:
        """The sum of `lost` from the root to each node, along the last axis."""
        order, before = self._finished
        total = np.cumsum(lost, axis=-1, dtype=float)
        total -= _running_sum(lost.take(order, axis=-1)).take(before, axis=-1)
        return total

    def runs(self) -> tuple[Array, Array]:
        """The first and last node of each straight run of one pipe."""
        return self._runs

    @cached_property
    def _runs(self) -> tuple[Array, Array]:
        up = self.feeder
        step = (self.x - self.x[up]) + 1j * (self.y - self.y[up])
        goes_on = (
            (self.pipe == self.pipe[up])
            & (self.role == self.role[up])
            & (np.minimum(self.length, self.length[up]) > 0)
            & (np.abs(np.angle(step * step[up].conj())) < 1e-6)
        )
        last = np.ones(len(self), dtype=bool)
        last[up[goes_on]] = False
        lasts = np.flatnonzero(last & (self.length > 0))
        return follow(np.where(goes_on, up, np.arange(len(self))))[lasts], lasts


def follow(pointers: Array) -> Array:
    """Where each chain of `pointers` ends, at an index that points to itself."""
    for _ in range(64):
        if np.array_equal(further := pointers.take(pointers), pointers):
            break
        pointers = further
    return pointers


def number_off(counts: Array) -> tuple[Array, Array]:
    """For each member of groups that have `counts` members: its group, and its number in it.

    >>> [each.tolist() for each in number_off(np.array([2, 0, 1]))]
    [[0, 0, 2], [0, 1, 0]]
    """
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def _running_sum(values: Array) -> Array:
    total = np.zeros((*values.shape[:-1], values.shape[-1] + 1))
    np.cumsum(values, axis=-1, out=total[..., 1:])
    return total
