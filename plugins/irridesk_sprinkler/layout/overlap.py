"""Uniformity between sprinklers in still air, for many operating points at once."""

import itertools
import math

import numpy as np

from irridesk_sprinkler.inputs.sprinkler import Profile
from irridesk_sprinkler.layout.grid import MOST_OVERLAP
from irridesk_sprinkler.layout.points import Array, Points

_CANS = (np.arange(8) + 0.5) / 16
"""Across a quarter of the rectangle between four sprinklers, which mirrors the other three."""


def spray(profile: Profile, squared_distance: Array) -> Array:
    """Depth at a distance given in throws, for a spray that holds a unit of water."""
    inside = np.minimum(squared_distance, 1)
    depth: Array = (
        3 * (1 - np.sqrt(inside)) if profile == "triangular" else 1.5 * np.sqrt(1 - inside)
    )
    return depth / math.pi


def overlap_uniformity(points: Points, profile: Profile, flow_deviation: Array) -> Array:
    """Christiansen's CU in % away from the field's edges. NaN where the throw is unknown.

    The overlap and the sprinklers' unequal flows vary independently, so they add in squares.
    """
    uniformity = np.full(len(points), np.nan)
    along, across = points.spacing / points.throw, points.lateral_spacing / points.throw
    known = np.flatnonzero(np.minimum(along, across) * MOST_OVERLAP >= 1 - 1e-3)
    if len(known):
        # A catalogue repeats its ratios of spacing to throw many times over.
        shapes, shape = np.unique(along[known] + 1j * across[known], return_inverse=True)
        depths = _catch(shapes.real, shapes.imag, profile)
        mean = depths.mean(axis=1, keepdims=True)
        shares = np.divide(depths, mean, out=np.zeros_like(depths), where=mean > 0)
        deviation = 100 * np.abs(shares - 1).mean(axis=1)
        uniformity[known] = np.maximum(100 - np.hypot(deviation[shape], flow_deviation[known]), 0)
    return uniformity


def _catch(along: Array, across: Array, profile: Profile) -> Array:
    """A row of cans for each endless grid, whose spacings are given in throws."""

    def offsets(spacing: Array) -> list[Array]:
        reach = 1 / spacing.min()
        steps = range(-math.floor(reach), math.floor(reach + 0.5) + 1)
        return [np.outer(spacing, _CANS - step) ** 2 for step in steps]

    depths = np.zeros((len(along), len(_CANS), len(_CANS)))
    columns, lines = ([(d, d.min(axis=1)) for d in offsets(s)] for s in (along, across))
    for (x, nearest_x), (y, nearest_y) in itertools.product(columns, lines):
        wet = np.flatnonzero(nearest_x + nearest_y < 1)
        depths[wet] += spray(profile, x[wet, :, None] + y[wet, None, :])
    return depths.reshape(len(along), -1)
