"""Where each piece of row is fed, so that the pipe from one to the next is straight and inside."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from irridesk._land.land import Land
from irridesk.system._layout.rows import Pieces
from irridesk.system._open_ground import stay_inside
from irridesk.system._tree import Array

_INSET = 0.3
"""In m, from the field's edge to a pipe that follows it."""
_WANDER = 3.0
"""In m: how far inside a ragged edge a pipe may run, so as to run straight."""
_OFFSETS = np.array([0, -1, 1, -2, 2, -3, 3, -4, 4]) / 4.5
"""From a strip's middle, in reaches: the lines that are tried for each chain."""
_TIGHT = 0.8
"""The strain past which a longer trench is the lesser evil."""


def _ends(pieces: Pieces) -> tuple[Array, Array]:
    inset = np.minimum(_INSET, (pieces.high - pieces.low) / 2)
    return pieces.low + inset, pieces.high - inset


def _best_lines(pieces: Pieces, strain: Callable[[Array], Array]) -> Array:
    """For each chain: uphill until its laterals are even, or to where it bends least."""
    lines = pieces.line + pieces.reach * _OFFSETS[:, None]
    feeds = np.clip(lines, *_ends(pieces))
    trench = np.hypot(np.diff(feeds, prepend=0), pieces.rows.step) * pieces.goes_on
    strains = np.array([strain(feed) for feed in feeds])
    # In metres of trench, as a rule of thumb. A line keeps to the middle unless it gains.
    harm = strains**2 + 200 * np.maximum(strains - _TIGHT, 0) ** 2 + 0.05 * _OFFSETS[:, None] ** 2
    cost = np.add.reduceat(trench + pieces.rows.step * harm, np.flatnonzero(~pieces.goes_on), 1)
    return np.asarray(lines[cost.round(6).argmin(axis=0)[pieces.chain], np.arange(len(pieces))])


def _straightened(feed: Array, low: Array, high: Array) -> Array:
    """The ends of a few straight runs that each keep between `low` and `high`."""
    ys, lows, highs, ends = feed.tolist(), low.tolist(), high.tolist(), [0]
    while (start := ends[-1]) < len(ys) - 1:
        least, most, end = -np.inf, np.inf, start + 1
        for row in range(start + 1, len(ys)):
            least = max(least, (lows[row] - 1e-6 - ys[start]) / (row - start))
            most = min(most, (highs[row] + 1e-6 - ys[start]) / (row - start))
            if least > most:
                break
            if least <= (ys[row] - ys[start]) / (row - start) <= most:
                end = row
        ends.append(end)
    return np.asarray(np.interp(np.arange(len(ys)), ends, feed[ends]))


def place_feeds(pieces: Pieces, strain: Callable[[Array], Array] | None = None) -> Array:
    """The y of each feed: on its strip's line, or near the end of a piece that the line misses.

    `strain` gives the share of its pressure window that each piece takes, from their feeds.
    """
    line, (low, high) = _best_lines(pieces, strain) if strain else pieces.line, _ends(pieces)
    feed = np.clip(line, low, high)
    room = _WANDER * (feed != line)
    low, high = np.maximum(feed - room, pieces.low + 0.01), np.minimum(feed + room, pieces.high)
    for chain in np.unique(pieces.chain[feed != line]).tolist():
        its = slice(*np.searchsorted(pieces.chain, [chain, chain + 1]))
        feed[its] = _straightened(feed[its], np.minimum(low, feed)[its], high[its])
    return feed


def crossings(land: Land, pieces: Pieces, feed: Array, one: Array, other: Array) -> Array:
    """The y at which a pipe along each `one` can cross to the `other`, or infinity if nowhere."""
    low, high = _ends(pieces)
    low, high = np.maximum(low[one], low[other]), np.minimum(high[one], high[other])
    found, x = np.full(len(one), np.inf), pieces.x
    for y in (low, high, (low + high) / 2, np.clip(feed[other], low, high)):
        fits = (low <= high + 2.1 * _INSET) & stay_inside(land, x[one], y, x[other], y)
        found = np.where(fits, y, found)
    return found


def link_feeds(land: Land, pieces: Pieces, feed: Array) -> tuple[Pieces, Array]:
    """With chains broken where no pipe can pass; and where each link crosses, NaN if straight."""
    x, after = pieces.x, np.flatnonzero(pieces.goes_on)
    bent = after[~stay_inside(land, x[after - 1], feed[after - 1], x[after], feed[after])]
    crossing = np.full(len(pieces), np.nan)
    crossing[bent] = crossings(land, pieces, feed, bent - 1, bent)
    return replace(pieces, chain=np.cumsum(~pieces.goes_on | np.isinf(crossing)) - 1), crossing


def feed_lines(pieces: Pieces, feed: Array, crossing: Array) -> Array:
    """Each chain's pipe, from its first feed to its last, as a Shapely line."""
    import shapely

    x, bent = pieces.x, np.isfinite(crossing)
    corners = np.column_stack([np.roll(x, 1), crossing, x, crossing, x, feed, x, feed])
    # The first feed stands twice, since a line needs two points.
    used = np.column_stack([bent, bent, ~pieces.goes_on, np.ones(len(x), dtype=bool)])
    chain = np.repeat(pieces.chain, used.sum(axis=1))
    lines = shapely.linestrings(corners.reshape(-1, 4, 2)[used], indices=chain)
    return np.asarray(shapely.simplify(lines, 1e-6, preserve_topology=False))
