"""The outlets along the machine, and the nozzle in each."""

import math
from dataclasses import dataclass

import numpy as np

from irridesk import NoDesignError
from irridesk.engineering import friction_gradient
from irridesk.system import Array, nozzle_flow
from irridesk.wording import amount
from irridesk_pivot.equations import ring_flows
from irridesk_pivot.equipment import NOZZLES, ROUGHNESS, Package

_CLOSEST = 0.75
"""Assumed, in m between outlets."""
_A_NUMBER = 25.4 / 128
_BORES = _A_NUMBER * np.array(NOZZLES)


@dataclass(frozen=True, eq=False)
class Nozzles:
    """From the centre outward. An outlet that is plugged is left out."""

    radii: Array
    numbers: Array
    wanted: Array
    """Each one's ring's flow, with that of any plugged ones before it."""
    pressures: Array
    """At the nozzles, on level ground."""

    @property
    def bores(self) -> Array:
        return np.asarray(_A_NUMBER * self.numbers)

    def flows(self, pressures: Array | float) -> Array:
        return np.asarray(nozzle_flow(1, 1) * self.bores**2 * np.sqrt(pressures))


def friction_to_the_end(radii: Array, flows: Array, at_the_end: float, bore: float) -> Array:
    """From each outlet on, in m, stepping through them. The first figure is from the centre."""
    carried = np.cumsum(flows[::-1])[::-1] + at_the_end
    losses = np.diff(radii, prepend=0) * friction_gradient(carried / 3600, bore / 1000, ROUGHNESS)
    return np.asarray(np.r_[np.cumsum(losses[::-1])[::-1], 0])


def _rounded(radii: Array, wanted: Array, pressures: Array, widest_gap: float) -> Nozzles:
    """Each nozzle makes up for the rounding of the last. Near the centre, some are plugged."""
    rows, owed, unmet, last = [], 0.0, 0.0, -widest_gap / 2
    gap = float(radii[1] - radii[0])
    for radius, flow, pressure in zip(radii, wanted, pressures, strict=True):
        sizes = nozzle_flow(1, pressure) * _BORES**2
        owed, unmet = owed + flow, unmet + flow
        if owed < sizes[0] / 2 and radius + gap - last <= widest_gap:
            continue
        size = int(np.abs(sizes - owed).argmin())
        rows.append((radius, NOZZLES[size], unmet, pressure))
        # What the smallest nozzle gives too much cannot be taken from the ground farther out.
        owed, unmet, last = max(owed - sizes[size], -sizes[0] / 2), 0.0, radius
    return Nozzles(*np.array(rows).T)


def choose_nozzles(
    length: float, flow: float, gun: float, bore: float, package: Package, regulated: bool
) -> Nozzles:
    """For `flow` over the machine's `length`, at the widest spacing that the largest one serves."""
    largest = nozzle_flow(_BORES[-1], package.pressure)
    spacing = min(package.spacing, 0.95 * largest * length / (2 * flow))
    if spacing < _CLOSEST:
        raise NoDesignError(
            f"No nozzle is large enough for {amount(flow, 'm^3/h')} on a machine of "
            f"{amount(length, 'm')}. Give less flow, or pump for more hours a day."
        )
    count = math.ceil(length / spacing)
    radii = (np.arange(count) + 1) * length / count
    wanted = ring_flows(flow, radii, length)
    # The last one stands at the end, and half of its water falls beyond.
    wanted[-1] *= 2
    friction = friction_to_the_end(radii, wanted, gun, bore)[1:]
    return _rounded(radii, wanted, package.pressure + friction * (not regulated), package.throw)
