"""Rows clipped to the field, cut into strips, and chained where one line can feed them."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from irridesk._contract.errors import InputError, NoDesignError
from irridesk._land.land import Land
from irridesk.system._tree import Array, follow, number_off

MOST_PIECES = 40_000
_CLEAR = 0.02
"""In m, of the field's edge, so that no rounding puts an outlet outside."""


@dataclass(frozen=True)
class Grid:
    """Places `step` apart, of which number 0 is at `first`."""

    first: float
    step: float

    @classmethod
    def centred(cls, low: float, high: float, step: float, count: int | None = None) -> Self:
        """With `count` places between two limits, or as many as the span has steps.

        >>> Grid.centred(0, 10, 3)
        Grid(first=2.0, step=3)
        """
        count = max(count or math.floor((high - low) / step + 0.5 + 1e-6), 1)
        return cls((low + high - (count - 1) * step) / 2, step)

    def at(self, number: Any) -> Any:
        return self.first + self.step * number

    def next(self, place: Array) -> Array:
        """The number of the first place at or past each `place`."""
        return np.asarray(np.ceil((place - self.first) / self.step - 1e-9).astype(int))


@dataclass(frozen=True, eq=False)
class Pieces:
    """Stretches of row that are each fed at one point, in order of chain and then of row."""

    rows: Grid
    outlets: Grid
    """One for the whole field, so that a cut neither doubles a plant nor skips one."""
    reach: float
    """Of a lateral that crosses half of a whole strip."""
    row: Array
    low: Array
    high: Array
    line: Array
    """The y along which its strip is fed."""
    chain: Array

    def __len__(self) -> int:
        return len(self.row)

    @property
    def x(self) -> Array:
        return np.asarray(self.rows.at(self.row))

    @property
    def counts(self) -> Array:
        """Of its outlets."""
        return np.asarray(self.outlets.next(self.high) - self.outlets.next(self.low))

    @property
    def goes_on(self) -> Array:
        """Whether each is in the chain of the one before."""
        return np.append(False, np.diff(self.chain) == 0)

    def take(self, chosen: Array) -> Self:
        arrays: dict[str, Any] = {
            k: v[chosen] for k, v in vars(self).items() if isinstance(v, np.ndarray)
        }
        arrays["chain"] = np.unique(arrays["chain"], return_inverse=True)[1]
        return replace(self, **arrays)


def _clip(part: Any, rows: Grid) -> tuple[Array, Array, Array]:
    """The row, and the two ends, of each stretch that lies in a polygon."""
    import shapely

    corners, ring = shapely.get_coordinates(shapely.get_rings(part), return_index=True)
    start, end = corners[:-1][np.diff(ring) == 0], corners[1:][np.diff(ring) == 0]
    first, last = rows.next(start[:, 0]), rows.next(end[:, 0])
    _require_few(np.abs(last - first).sum() // 2)
    edge, step = number_off(np.abs(last - first))
    row, (across, along) = np.minimum(first, last)[edge] + step, (end - start)[edge].T
    y = start[edge, 1] + np.clip((rows.at(row) - start[edge, 0]) / across, 0, 1) * along
    order = np.lexsort((y, row))
    return row[order][::2], y[order][::2] + _CLEAR, y[order][1::2] - _CLEAR


def _require_few(pieces: int) -> None:
    if pieces > MOST_PIECES:
        raise InputError(
            f"This field would have {pieces:,} stretches of row to feed; the limit is "
            f"{MOST_PIECES:,}. Use longer laterals or wider rows, or design the field in parts."
        )


def _strips(part: Any, rows: Grid, reach: float, from_edge: bool, stub: float) -> list[Array]:
    """The row, ends and feed line of each piece. None is cut where less than `stub` is left."""
    row, low, high = _clip(part, rows)
    bottom, top = part.bounds[1::2]
    count = max(math.ceil(((top - bottom) / reach + from_edge) / 2 - 1e-6), 1)
    half = (top - bottom) / (2 * count - from_edge)
    cuts = Grid(bottom - from_edge * half, 2 * half)
    first = np.maximum(cuts.next(low + stub), 1)
    made = np.maximum(np.minimum(cuts.next(high - stub), count) - first, 0)
    _require_few(len(row) + made.sum())
    whole, step = number_off(made + 1)
    low = np.where(step == 0, low[whole], cuts.at(first[whole] + step - 1))
    high = np.where(step == made[whole], high[whole], cuts.at(first[whole] + step))
    return [row[whole], low, high, cuts.at(cuts.next((low + high) / 2) - 0.5)]


def _chains(row: Array, low: Array, high: Array, strip: Array, feed: Array) -> Array:
    """The first piece of each one's chain. At a fork, the chain takes the nearer feed."""
    beside = defaultdict(list)
    for piece, key in enumerate(zip(strip.tolist(), row.tolist(), strict=True)):
        beside[key].append(piece)
    pairs = [
        (a, b) for (s, r), here in beside.items() for a in beside.get((s, r - 1), ()) for b in here
    ]
    one, other = np.array(pairs, dtype=int).reshape(-1, 2).T
    shared = np.minimum(high[one], high[other]) - np.maximum(low[one], low[other])
    order = np.lexsort((-shared, np.abs(feed[one] - feed[other]).round(1)))
    before, taken = list(range(len(row))), set()
    for a, b in zip(
        *(each[order][shared[order] > 0].tolist() for each in (one, other)), strict=True
    ):
        if a not in taken and before[b] == b:
            before[b] = a
            taken.add(a)
    return follow(np.array(before))


def cut_rows(land: Land, rows: Grid, outlets: Grid, laterals: int, longest: float) -> Pieces:
    """With so many `laterals` end to end along the rows. An odd one is fed from the field's edge.

    A stub goes to its neighbour as long as that leaves a lateral of about `longest` at most.
    """
    import shapely

    parts = shapely.get_parts(land.planted)
    reach = max(part.bounds[3] - part.bounds[1] for part in parts) / laterals
    stub = float(np.clip(longest - reach, 0.1 * reach, 0.7 * reach))
    cut = [_strips(part, rows, reach, laterals % 2 == 1, stub) for part in parts]
    part = np.repeat(np.arange(len(cut)), [len(each[0]) for each in cut])
    row, low, high, line = (np.concatenate(each) for each in zip(*cut, strict=True))
    if not (kept := outlets.next(high) > outlets.next(low)).any():
        raise NoDesignError(
            f"The field has no room for outlets {outlets.step:.3g} m apart, on rows "
            f"{rows.step:.3g} m apart. Check its size, or bring them closer together."
        )
    row, low, high, line, part = (each[kept] for each in (row, low, high, line, part))
    first = _chains(row, low, high, line + 1j * part, np.clip(line, low, high))
    order = np.lexsort((row, first, row[first], line, part))
    chain = np.empty(len(row), dtype=int)
    chain[order] = np.cumsum(np.r_[0, np.diff(first[order]) != 0])
    return Pieces(rows, outlets, reach, row, low, high, line, chain).take(order)
