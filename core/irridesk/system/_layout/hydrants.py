"""Rows of sprinklers on a field of any shape, each stretch with a hydrant on a buried main."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from irridesk._land.land import Land
from irridesk.system._layout.directions import row_directions, turn_to_rows
from irridesk.system._layout.feeds import feed_lines, link_feeds, place_feeds
from irridesk.system._layout.mains import route_mains
from irridesk.system._layout.rows import Grid, Pieces, cut_rows
from irridesk.system._tree import Array, Tree

_USUAL_SPACING, _USUAL_LATERAL = 18.0, 110.0
"""In m: of the layouts by which directions are compared."""
_A_POSITION, _A_METRE_OF_RISE = 15.0, 4.0
"""Assumed, in m of main: what each counts for in that comparison."""
_SCRAP_HEADS, _MOST_DRY = 3, 0.01
"""A line of hydrants for so few heads is left out, up to this share of them all."""
_STUB = 1.3
"""In reaches: how long a lateral may grow, to spare a stub its own hydrant."""


@dataclass(frozen=True, eq=False)
class Stands:
    """The places of all the heads, and the mains to their hydrants, which are left to be sized."""

    land: Land
    pieces: Pieces
    mains: Tree
    hydrants: Array
    """The node of each piece's."""

    def heads(self, piece: int) -> Array:
        """The y of each, in order."""
        pieces = self.pieces
        ends = pieces.outlets.next(np.array([pieces.low[piece], pieces.high[piece]]))
        return np.asarray(pieces.outlets.at(np.arange(*ends)))


def _burden(land: Land) -> float:
    """Of moved laterals on these rows: their main, their moves, and their unevenness."""
    left, bottom, right, top = land.planted.bounds
    spacing = min(max(_USUAL_SPACING, (right - left) / 100), (right - left) / 3)
    grids = Grid.centred(left, right, spacing), Grid.centred(bottom, top, (top - bottom) / 500)
    mains = math.ceil((top - bottom) / (2 * _USUAL_LATERAL))
    pieces = cut_rows(land, *grids, 2 * mains, 0)
    feed, (x, y) = np.clip(pieces.line, pieces.low, pieces.high), land.source
    main = np.hypot(np.diff(feed, prepend=0) * pieces.goes_on, spacing).sum()
    main += np.ptp(pieces.line) + np.hypot(pieces.x - x, feed - y).min()
    ground = land.height(pieces.x[:, None], np.linspace(pieces.low, pieces.high, 9, axis=1))
    each = 2 * _A_POSITION + _A_METRE_OF_RISE * np.ptp(ground, axis=1)
    # The longest lateral is the one that is bought.
    return float(main + each.sum() * spacing / _USUAL_SPACING + 4 * pieces.reach)


@lru_cache(8)
def turn_for_moving(land: Land) -> Land:
    """With y along the rows that suit moved laterals best. Those of a rectangle run across it."""
    directions = row_directions(land)[: 1 if land.is_rectangle else None]
    turns = [turn_to_rows(land, direction) for direction in directions]
    return min(turns, key=lambda turned: round(_burden(turned))) if turns[1:] else turns[0]


@lru_cache(256)
def stand_sprinklers(
    land: Land, rows: tuple[float, int], heads: tuple[float, int], laterals: int
) -> Stands:
    """On a turned `land`, with so many `laterals` end to end: two for a main, one for the edge.

    `rows` and `heads` are each a spacing, and how many are centred across the field or along it.
    """
    left, bottom, right, top = land.planted.bounds
    grids = Grid.centred(left, right, *rows), Grid.centred(bottom, top, *heads)
    pieces = cut_rows(land, *grids, laterals, _STUB * (top - bottom) / laterals)
    sizes = np.bincount(pieces.chain, pieces.counts)
    order = np.argsort(sizes, kind="stable")
    few = (sizes[order] <= _SCRAP_HEADS) & (np.cumsum(sizes[order]) <= _MOST_DRY * sizes.sum())
    pieces = pieces.take(~np.isin(pieces.chain, order[few]))
    pieces, crossing = link_feeds(land, pieces, feed := place_feeds(pieces))
    lines = feed_lines(pieces, feed, crossing)
    return Stands(land, pieces, *route_mains(land, np.c_[pieces.x, feed], lines, pieces.chain))
