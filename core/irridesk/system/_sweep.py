"""Where the water of a machine that turns about one point falls, and how much of it runs off."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from irridesk.system._ground import Ground
from irridesk.system._pattern import Pattern
from irridesk.system._tree import Array
from irridesk.system._wetting import Spray

_RINGS, _ALONG = 9, 15
"""The points at which a pattern is followed: to a throw outward, and across all of it."""
_CELLS, _STEPS = 20_000, 40
_SUCTION = 30.0
"""Assumed, in mm: the suction at the wetting front, times the share of the soil that is empty."""


class _Passes(NamedTuple):
    """How each head passes over the rings that are `near` it. It is the same in every sector."""

    rings: Array
    near: Array
    angles: Array
    """Through which the machine turns meanwhile."""
    offsets: Array
    """From the head to points along each ring, with the machine pointing towards +x."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Swept(Spray):
    """Sprinklers at `radii` from a `centre`, which is x + iy, and perhaps a gun after the last.

    They turn anticlockwise from `start` through `angle`, in radians, in so many equal `sectors`.
    """

    centre: complex
    start: float = 0.0
    angle: float = 2 * math.pi
    radii: Array
    sectors: int
    gun_reach: float = 20.0

    @classmethod
    def of(cls, spray: Spray, **turning: Any) -> "Swept":
        """That `spray` on every head. The two share the patterns that they work out."""
        return cls(**vars(spray), **turning)

    def step(self, outline: Any) -> float:
        """Depth changes only outward, and a coarse grid still falls on every radius."""
        return math.sqrt(outline.envelope.area / _CELLS)

    def _passes(self, reach: float) -> _Passes:
        length = self.radii[-1] + self.gun_reach
        rings = np.arange(0.5, length * _RINGS / reach + 1) * reach / _RINGS
        first = np.searchsorted(rings, self.radii - reach)
        near = np.minimum(first[:, None] + np.arange(2 * _RINGS + 1), len(rings) - 1)
        # The part of each ring that the head passes within its reach, which near the centre is all.
        half = np.minimum(1.6 * reach / np.sqrt(rings[near] * self.radii[:, None]), math.pi)
        half = np.where(half < 0.5, half / 1.5, half)
        turns = half[..., None] * np.linspace(-1, 1, 2 * _ALONG + 1)[1::2]
        offsets = rings[near, None] * np.exp(1j * turns) - self.radii[:, None, None]
        return _Passes(rings, near, 2 * half, offsets)

    def along_a_radius(self, pattern: Pattern, bearing: float, hours: Array) -> tuple[Array, Array]:
        """Radii, and the depth on each if every head ran for its `hours` over the whole sweep."""
        return self._on_rings(self._passes(pattern.reach), pattern, bearing, hours)

    def _on_rings(
        self, passes: _Passes, pattern: Pattern, bearing: float, hours: Array
    ) -> tuple[Array, Array]:
        rings, near, length, count = passes.rings, passes.near, self.radii[-1], len(self.radii)
        offsets = passes.offsets * np.exp(1j * bearing)
        fallen = passes.angles * pattern.at(offsets.real, offsets.imag).mean(axis=-1)
        depths = np.bincount(near.ravel(), (fallen * hours[:count, None]).ravel(), len(rings))
        # A gun fills in where the last sprinklers fade, and fades itself past its reach.
        edges = length + np.array([-0.5, 0.5, 0, 0]) * self.throw
        gun = np.interp(rings, edges + np.array([0, 0, 0.85, 1.15]) * self.gun_reach, [0, 1, 1, 0])
        litres = 1000 * self.profile.flow * hours[count:].sum()
        area = (length + self.gun_reach / 2) * self.gun_reach
        return rings, (depths + litres * gun / area) / self.angle

    def depths(self, ground: Ground, pattern: Pattern, heads: Array, hours: Array) -> Array:
        width, reach = self.angle / self.sectors, np.abs(heads @ [1, 1j] - self.centre)
        by_sector = np.split(hours, np.flatnonzero(np.diff(reach) < -1e-6) + 1)
        passes, depths = self._passes(pattern.reach), np.zeros(len(ground.points))
        sectors = _by_sector(ground, self.centre, self.start, width, self.sectors)
        for number, (own, (within, radii)) in enumerate(zip(by_sector, sectors, strict=False)):
            profile = self._on_rings(passes, pattern, self.start + (number + 0.5) * width, own)
            depths[within] = np.interp(radii, *profile)
        return depths * self.sectors


@lru_cache(maxsize=1)
def _by_sector(
    ground: Ground, centre: complex, start: float, width: float, count: int
) -> list[tuple[Array, Array]]:
    """For each sector, the points of `ground` in it and their radii. Every wind asks for them."""
    places = ground.points @ [1, 1j] - centre
    turned = (np.angle(places) - start + 1e-9) % (2 * math.pi)
    sector, radii = np.minimum(turned // width, count - 1), np.abs(places)
    return [(within := np.flatnonzero(sector == each), radii[within]) for each in range(count)]


def runoff(depth: float, peak: float, steady: float, slope: float) -> float:
    """In mm, of a `depth` that a passing machine lets fall as half an ellipse, at up to `peak`.

    The intake is Green and Ampt's, and slows to `steady`; both rates are in mm/h. What the soil
    does not take stands on it, by the `slope` in %, and the rest runs off.
    """
    store = 13.0 if slope <= 1 else 8.0 if slope <= 3 else 3.0 if slope <= 5 else 0.0
    step, soaked, standing, lost = 4 * depth / (math.pi * peak) / _STEPS, 0.0, 0.0, 0.0
    shape = np.sqrt(1 - np.linspace(-1, 1, 2 * _STEPS + 1)[1::2] ** 2)
    for fallen in (depth * shape / shape.sum()).tolist():
        taken = min(standing + fallen, step * steady * (1 + _SUCTION / max(soaked, 1e-9)))
        soaked, standing = soaked + taken, standing + fallen - taken
        lost, standing = lost + max(standing - store, 0), min(standing, store)
    return lost
