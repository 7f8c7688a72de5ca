"""Where the pipe goes: the published layouts, regular rows, and the user's own."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from irridesk import InputError
from irridesk.system import Array
from irridesk_handmove.inputs import Placement
from irridesk_handmove.inputs.equipment import Pipe
from irridesk_handmove.layout.outline import distances_to_heads

MOST_POSITIONS = 2000
MOST_HEADS = 20_000
OVERHANG_ALLOWED = 0.05
"""In m: less than a tape would show."""

PUBLISHED: dict[str, list[tuple[float, float, float]]] = {
    "lazy": [(20, 15, 0), (60, 15, 0)],
    "passive": [(40 / 3, 15, 90), (40, 15, 90), (200 / 3, 15, 90)],
    "conservative": [(10, 15, 90), (30, 15, 90), (50, 15, 90), (70, 15, 90)],
    "creative": [(9.02, 10, 90), (31.34, 20, 90), (48.66, 10, 90), (70.98, 20, 90)],
}
"""The pipe's middle and angle at each position. All but the first are inferred from the text."""
_PUBLISHED_FIELD = (80, 30)

_EDGE_GAP = 0.25
"""From the field's end to the first row, in row spacings. No row beyond the edge helps out."""
_WIDEST_HEAD_GAP = 1.2
"""In throws. Heads that stand farther apart leave dry strips between them."""
_FARTHEST_EDGE = 0.8
"""In throws."""


@dataclass(frozen=True)
class Position:
    """The pipe laid out once: its middle in m, and its angle in degrees from the x axis."""

    x: float
    y: float
    angle: float
    head_count: int
    spacing: float

    @cached_property
    def heads(self) -> Array:
        """A row of x and y for each head, from one end to the other."""
        along = (np.arange(self.head_count) - (self.head_count - 1) / 2) * self.spacing
        angle = math.radians(self.angle)
        offsets = np.outer(along, [math.cos(angle), math.sin(angle)])
        return np.asarray((offsets + np.array([self.x, self.y])).round(9))

    @property
    def length(self) -> float:
        return (self.head_count - 1) * self.spacing


def all_heads(positions: Sequence[Position]) -> Array:
    return np.vstack([position.heads for position in positions])


def overhangs(positions: Sequence[Position], outline: Any) -> Array:
    """How far the pipe sticks out of the field at each position, in m."""
    import shapely

    ends = np.array([at.heads[[0, -1]] for at in positions])
    has_length = [at.length > 0 for at in positions]
    pipes = np.where(
        has_length, np.array(shapely.linestrings(ends)), np.array(shapely.points(ends[:, 0]))
    )
    shapely.prepare(outline)
    distances = np.zeros(len(pipes))
    for index in np.flatnonzero(~shapely.covers(outline, pipes)):
        outside = pipes[index].difference(outline)
        points = shapely.get_coordinates(outside.segmentize(max(outside.length / 40, 1e-3)))
        distances[index] = np.max(shapely.distance(outline, shapely.points(points)), initial=0)
    return distances


def published_layout(name: str, outline: Any, pipe: Pipe) -> list[Position]:
    """A named layout, with the middles of its positions stretched to the field."""
    left, bottom, right, top = outline.bounds
    length, width = _PUBLISHED_FIELD
    return [
        Position(
            left + x * (right - left) / length,
            bottom + y * (top - bottom) / width,
            angle,
            pipe.heads,
            pipe.spacing,
        )
        for x, y, angle in PUBLISHED[name]
    ]


def custom_layout(placements: Sequence[Placement], pipe: Pipe) -> list[Position]:
    if not placements:
        raise InputError("The table of positions is empty. Add a row for each position.")
    require_size(len(placements), sum(row.heads or pipe.heads for row in placements))
    for number, row in enumerate(placements, 1):
        if (row.heads or 0) > pipe.heads:
            raise InputError(
                f"Position {number} has {row.heads} sprinklers, and the lateral has {pipe.heads}. "
                "Leave that cell empty, or put more on the lateral."
            )
    return [
        Position(row.x, row.y, row.angle, row.heads or pipe.heads, pipe.spacing)
        for row in placements
    ]


def space_rows(length: float, widest: float) -> tuple[float, int]:
    """The spacing and the number of the fewest rows that are no more than `widest` apart."""
    count = math.ceil(length / widest + 1 - 2 * _EDGE_GAP - 1e-9)
    require_size(count, count)
    return length / (count - 1 + 2 * _EDGE_GAP), count


def _passes(pipe: Pipe, throw: float) -> int:
    """Where the pipe's heads stand too far apart, it is shifted along itself to fill the gaps."""
    return max(math.ceil(pipe.spacing / (_WIDEST_HEAD_GAP * throw)), 1)


def space_heads(width: float, pipe: Pipe, throw: float) -> tuple[float, int]:
    """The spacing and the number of the heads on a row."""
    gap = pipe.spacing / _passes(pipe, throw) or throw
    count = max(math.ceil(width / gap - 1e-9), 1)
    require_size(count // pipe.heads, count)
    return gap, count


def cut_row(pipe: Pipe, throw: float, heads: Array, _hydrant: float = 0) -> list[Array]:
    """The heads of as few positions as take in all of a row's."""
    passes = _passes(pipe, throw)
    lines = [heads[first::passes] for first in range(min(passes, len(heads)))]
    return [
        run for line in lines for run in np.array_split(line, math.ceil(len(line) / pipe.heads))
    ]


def rows_layout(
    outline: Any, pipe: Pipe, throw: float, spacing: float | None = None
) -> list[Position]:
    """Rows across the field, at most `spacing` apart, in the order of a walk up and down it.

    Lengths of pipe are left off where a whole one does not fit.
    """
    import shapely

    left, bottom, right, top = outline.bounds
    gap, count = space_rows(right - left, spacing or throw)
    placed: list[tuple[int, Position]] = []
    xs = left + (np.arange(count) + _EDGE_GAP) * gap
    lines = shapely.linestrings([[(x, bottom - 1), (x, top + 1)] for x in xs])
    parts, row_of = shapely.get_parts(shapely.intersection(outline, lines), return_index=True)
    spans, heads = shapely.bounds(parts)[:, 1::2], 0
    for index, x in enumerate(xs.tolist()):
        row = [
            Position(x, y, 90, count, pipe.spacing)
            for low, high in spans[row_of == index].tolist()
            if not math.isnan(low)
            for y, count in _fill_row(low, high, pipe, throw)
        ]
        placed += enumerate(sorted(row, key=lambda position: position.y))
        require_size(len(placed), heads := heads + sum(at.head_count for at in row))
    placed.sort(key=lambda item: (item[0], item[1].x * (-1) ** item[0]))
    positions = [position for _, position in placed]
    return positions + _edge_fillers(outline, positions, max(throw, gap), pipe.spacing)


@lru_cache(maxsize=8)
def _fill_row(bottom: float, top: float, pipe: Pipe, throw: float) -> list[tuple[float, int]]:
    """The middle and heads of as few positions as space heads evenly from `bottom` to `top`."""
    gap, count = space_heads(top - bottom, pipe, throw)
    ys = (bottom + top) / 2 + (np.arange(count) - (count - 1) / 2) * gap
    return [(float(run.mean()), len(run)) for run in cut_row(pipe, throw, ys)]


def _edge_fillers(
    outline: Any, rows: Sequence[Position], throw: float, spacing: float
) -> list[Position]:
    """Single heads for the tips and slanting edges that the rows miss."""
    import shapely

    points = shapely.get_coordinates(
        outline.exterior.segmentize(max(throw / 8, outline.length / 5000))
    )
    distances = distances_to_heads(points, all_heads(rows))
    fillers: list[Position] = []
    while distances.max() > _FARTHEST_EDGE * throw:
        x, y = points[distances.argmax()].tolist()
        fillers.append(Position(x, y, 90, 1, spacing))
        require_size(len(rows) + len(fillers), 0)
        distances = np.minimum(distances, np.hypot(points[:, 0] - x, points[:, 1] - y))
    return fillers


def require_size(positions: int, heads: int) -> None:
    if positions > MOST_POSITIONS or heads > MOST_HEADS:
        raise InputError(
            f"The layout has more than {MOST_POSITIONS:,} positions or {MOST_HEADS:,} places for "
            "a sprinkler, which is the limit. Use a longer lateral or throw, or split the field."
        )
