"""Sprinklers on an endless lattice, far from any edge."""

import math

import numpy as np

from irridesk.system import Array, Pattern

SHAPES = {"Square": (1.0, 0.0), "Rectangular": (1.5, 0.0), "Triangular": (math.sqrt(3) / 2, 0.5)}
"""The gap between rows, and the shift from one row to the next, each in spacings."""
_CANS = 24


def lattice_rates(pattern: Pattern, shape: str, spacing: float) -> Array:
    """Rates in mm/h over one repeat of the lattice. Heads are `spacing` m apart along x."""
    gap, shift = (spacing * share for share in SHAPES[shape])
    cans = (np.arange(_CANS) + 0.5) / _CANS
    across, up = (math.ceil(pattern.reach / side) + 1 for side in (spacing, gap))
    xs = (cans + np.arange(-across, across)[:, None]).ravel() * spacing
    rates = np.zeros((_CANS, _CANS))
    for row in range(-up, up):
        whole_row = pattern.on_grid(xs + row % 2 * shift, (cans + row) * gap)
        rates += whole_row.reshape(_CANS, -1, _CANS).sum(axis=1)
    return rates
