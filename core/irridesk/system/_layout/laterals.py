"""A field's laterals on their own ground, with the pressure that each piece of row loses."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from irridesk._land.land import Land
from irridesk.system._layout.feeds import link_feeds, place_feeds
from irridesk.system._layout.kit import Kit
from irridesk.system._layout.rows import Grid, Pieces, cut_rows
from irridesk.system._tree import Array, Role, Tree, number_off

_SAMPLE_STEP, _SAMPLES = 5.0, (9, 41)
"""In m, along a piece of row on uneven ground; and the fewest and the most samples on one."""
_FEWEST_GROUPS = 5


@dataclass(frozen=True, eq=False)
class Laterals:
    """`most`, `mean` and `least` are the ground at a piece's outlets plus the friction to them."""

    land: Land
    kit: Kit
    pieces: Pieces
    feed: Array
    crossing: Array
    """As `link_feeds` gives it."""
    most: Array
    mean: Array
    least: Array

    @classmethod
    def lay(cls, land: Land, kit: Kit, count: int, longest: float, spacing: float) -> Self:
        """With `count` of them along the rows, which are `spacing` apart."""
        left, bottom, right, top = land.planted.bounds
        grids = Grid.centred(left, right, spacing), Grid.centred(bottom, top, kit.gap)
        pieces = cut_rows(land, *grids, count, longest)
        wanted = 2 * pieces.reach / _SAMPLE_STEP if land.terrain else 0
        y = np.linspace(pieces.low, pieces.high, int(np.clip(wanted, *_SAMPLES)), axis=1)
        ground, weights = land.height(pieces.x[:, None], y), np.ones(y.shape[1])
        weights[[0, -1]] = 0.5

        def levels(feed: Array) -> tuple[Array, Array, Array]:
            end = np.where(y < feed[:, None], y[:, :1], y[:, -1:])
            level = ground + kit.loss(np.abs(end - feed[:, None]), np.abs(end - y))
            least = np.minimum(level.min(axis=1), land.height(pieces.x, feed))
            return level.max(axis=1), np.average(level, 1, weights), least

        def strain(feed: Array) -> Array:
            length = np.maximum(feed - pieces.low, pieces.high - feed)
            return np.asarray(np.maximum(kit.excess(*levels(feed)), 0.8 * (length / longest) ** 3))

        feed = place_feeds(pieces, None if count == 1 else strain)
        pieces, crossing = link_feeds(land, pieces, feed)
        return cls(land, kit, pieces, feed, crossing, *levels(feed))

    @property
    def flow(self) -> Array:
        """Of each piece, in m³/h."""
        return self.pieces.counts * self.kit.outlet.flow

    @property
    def strain(self) -> float:
        """The largest share of the window that one piece takes."""
        return float(self.kit.excess(self.most, self.mean, self.least).max())

    @property
    def sides(self) -> Array:
        """The outlets of each piece: before its feed, and past it."""
        pieces = self.pieces
        before = pieces.outlets.next(self.feed) - pieces.outlets.next(pieces.low)
        return np.column_stack([before, pieces.counts - before])


def _groups(outlets: Array, every: int) -> tuple[Array, Array, Array, Array]:
    """For each group: its lateral, its number there, its middle, and its outlets.

    The first and the last outlet of a lateral stand alone, for they have its extreme pressures.
    """
    groups = np.minimum(np.maximum(-(-outlets // every), _FEWEST_GROUPS), outlets)
    lateral, number = number_off(groups)
    if every == 1:
        return lateral, number, number, np.ones(len(number))
    size, whole = ((outlets - 2) / np.maximum(groups - 2, 1))[lateral], outlets[lateral]
    start = np.where(number == 0, 0, np.rint(1 + (number - 1) * size))
    end = np.where(number == groups[lateral] - 1, whole, np.rint(1 + number * size))
    return lateral, number, (start + end - 1) / 2, end - start


def with_laterals(
    manifolds: Tree, piece: Array, laterals: Laterals, pipe: int, every: int
) -> tuple[Tree, Array]:
    """The blocks' tree and each node's outlets, with about `every` outlets to a node.

    `piece` is the one that each node of `manifolds` feeds, or -1.
    """
    grid, kit = laterals.pieces.outlets, laterals.kit
    outlets = (laterals.sides[piece] * (piece >= 0)[:, None]).ravel()
    lateral, number, middle, counts = _groups(outlets, every)
    tee, way = lateral // 2, 2 * (lateral % 2) - 1
    nodes = np.arange(len(tee)) + tee + 1
    tees = np.arange(len(manifolds)) + np.searchsorted(tee, np.arange(len(manifolds)))

    def merged(of_manifolds: Array | float, of_laterals: Array | float, kind: type) -> Array:
        values: Array = np.empty(len(tees) + len(nodes), dtype=kind)
        values[tees], values[nodes] = of_manifolds, of_laterals
        return values

    x, y = manifolds.x[tee], grid.at(grid.next(manifolds.y)[tee] + way * middle - (way < 0))
    length = np.abs(y - np.where(number == 0, manifolds.y[tee], np.roll(y, 1)))
    feeders = np.where(manifolds.parent < 0, -1, tees[manifolds.parent])
    blocks = Tree(
        merged(feeders, np.where(number == 0, tees[tee], nodes - 1), int),
        merged(manifolds.x, x, float),
        merged(manifolds.y, y, float),
        merged(manifolds.z, laterals.land.height(x, y), float),
        merged(manifolds.length, length, float),
        merged(manifolds.pipe, pipe, int),
        merged(Role.MANIFOLD, Role.LATERAL, np.int8),
        merged(kit.fittings * manifolds.length, kit.barb / kit.gap * length, float),
    )
    return blocks, merged(0, counts, float)
