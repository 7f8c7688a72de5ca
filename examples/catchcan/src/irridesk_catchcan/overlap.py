"""Adding a catch to copies of itself, as the neighbouring sprinklers would."""

from dataclasses import dataclass

import numpy as np
from irridesk.engineering import christiansen_uniformity, low_quarter_uniformity

from .cans import MAX_CANS_A_SIDE, Array


@dataclass(frozen=True)
class Pattern:
    """The piece of ground that repeats across the field, cut into equal cells."""

    rates: Array
    across: Array
    """The edges of the columns, in m."""
    along: Array
    """The edges of the rows, in m."""

    @property
    def measured(self) -> Array:
        """The rates, less the places that had no can."""
        return self.rates[~np.isnan(self.rates)]

    @property
    def mean(self) -> float:
        return float(self.measured.mean())

    @property
    def cu(self) -> float:
        return christiansen_uniformity(self.measured)

    @property
    def du(self) -> float:
        return low_quarter_uniformity(self.measured)


def overlap(rates: Array, can_spacing: float, across: float | None, along: float | None) -> Pattern:
    """The catch repeated at these spacings in m. None leaves a direction as it was measured.

    Each can stands for the square round it. At a whole number of cans this is the usual adding
    of readings by hand, and at any other spacing it still conserves the water.
    """
    row_edges, rates = _fold(rates, can_spacing, along)
    column_edges, rates = _fold(rates.T, can_spacing, across)
    return Pattern(rates.T, column_edges, row_edges)


def _fold(rates: Array, can_spacing: float, spacing: float | None) -> tuple[Array, Array]:
    """The edges of the cells in one spacing, and the rows of `rates` added up into those cells."""
    from scipy.interpolate import PchipInterpolator

    sides = np.arange(len(rates) + 1, dtype=np.float64) * can_spacing
    if spacing is None:
        return sides, rates
    cells = min(max(round(spacing / can_spacing), 1), MAX_CANS_A_SIDE)
    edges = np.linspace(0, spacing, cells + 1)
    # A curve through the running total gives more of a can's water to its wetter side. Sharing
    # it evenly would blur the pattern, and flatter its uniformity.
    totals = np.vstack([np.zeros(rates.shape[1]), rates.cumsum(axis=0) * can_spacing])
    water_up_to = PchipInterpolator(sides, totals)
    repeats = np.arange(0, sides[-1], spacing)[:, None] + edges
    water = np.diff(water_up_to(np.minimum(repeats, sides[-1])), axis=1).sum(axis=0)
    return edges, np.maximum(water / edges[1], 0).round(10)
