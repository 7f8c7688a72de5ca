"""Layouts for a search to start from, and the positions that a finished one stands for."""

import contextlib
import math
from collections.abc import Iterator, Sequence

import numpy as np

from irridesk import InputError
from irridesk.system import Array
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.positions import (
    PUBLISHED,
    Position,
    overhangs,
    published_layout,
    rows_layout,
)
from irridesk_handmove.layout.search.score import Draft


def heads_that_fit(case: Case) -> int:
    """All of the pipe's heads, or as many as are left when it is cut down to the field."""
    import shapely

    pipe, outline = case.inputs.pipe, case.ground.outline
    corners = shapely.get_coordinates(outline.oriented_envelope)
    longest = float(np.hypot(*np.diff(corners, axis=0).T).max())
    return min(pipe.heads, math.floor(longest / pipe.spacing + 1e-9) + 1) if pipe.spacing else 1


def draft_of(positions: Sequence[Position], hours: Array | None = None) -> Draft:
    return Draft(
        np.array([position.x + 1j * position.y for position in positions]),
        np.radians([position.angle for position in positions]),
        np.zeros(len(positions)) if hours is None else np.log(hours / hours.max()),
        np.array([position.head_count for position in positions]),
    )


def known_drafts(case: Case, moves: int) -> Iterator[Draft]:
    """The fixed layouts that have so many moves and lie in the field."""
    outline, pipe = case.ground.outline, case.inputs.pipe
    layouts = [published_layout(name, outline, pipe) for name in PUBLISHED]
    with contextlib.suppress(InputError):
        layouts.append(rows_layout(outline, pipe, case.head.throw))
    for layout in layouts:
        if len(layout) == moves and overhangs(layout, outline).max() < 1:
            yield draft_of(layout)


def _in_lanes(case: Case, moves: int, heads: int, lanes: int, bearing: float) -> Draft:
    """Pipes across lanes that run along `bearing`, each on an equal share of the field."""
    points = case.ground.points[:: max(len(case.ground.points) // 3001, 1)] @ [1, 1j]
    turned = np.resize(points, max(len(points), 2 * moves)) * np.exp(-1j * bearing)
    counts = np.array([len(lane) for lane in np.array_split(np.arange(moves), lanes)])
    borders = np.cumsum(counts)[:-1] * len(turned) // moves
    strips = np.split(turned[turned.imag.argsort(kind="stable")], borders)
    middles = [
        share.mean()
        for strip, count in zip(strips, counts, strict=True)
        for share in np.array_split(np.sort(strip), count)
    ]
    return Draft(
        np.array(middles) * np.exp(1j * bearing),
        np.full(moves, bearing + math.pi / 2),
        np.zeros(moves),
        np.full(moves, heads),
    )


def regular_drafts(case: Case, moves: int) -> list[Draft]:
    """Pipes side by side, in about as many lanes as fit: along the field, and across it."""
    import shapely

    heads, spacing = heads_that_fit(case), case.inputs.pipe.spacing
    lane_width = (heads - 1) * spacing + min(spacing or math.inf, 1.2 * case.head.throw)
    sides = np.diff(shapely.get_coordinates(case.ground.outline.oriented_envelope)[:3] @ [1, 1j])
    return [
        _in_lanes(case, moves, heads, lanes, float(np.angle(along)))
        for along, across in (sides, sides[::-1])
        for lanes in sorted(
            {
                min(max(rounded(abs(across) / lane_width), 1), moves)
                for rounded in (math.floor, math.ceil)
            }
        )
    ]


def shaken(draft: Draft, throw: float, rng: np.random.Generator) -> Draft:
    """A near neighbour: a pipe or two are shifted and turned at random."""
    moves = len(draft.heads)
    chosen = np.isin(np.arange(moves), rng.integers(moves, size=2))
    shifts = rng.normal(0, 0.6 * throw, (moves, 2)) @ [1, 1j]
    turns = rng.normal(0, rng.choice([0.3, 2.0]), moves)
    return Draft(
        draft.middles + chosen * shifts,
        draft.angles + chosen * turns,
        np.where(chosen, draft.log_hours.mean(), draft.log_hours),
        draft.heads,
    )


def positions_of(draft: Draft, spacing: float) -> tuple[list[Position], Array]:
    """The positions, each next to the one before, and the ratios of their run times."""
    left = set(range(len(draft.heads)))
    order = [int(draft.middles.real.argmin())]
    while left := left - {order[-1]}:
        order.append(
            min(sorted(left), key=lambda i: abs(draft.middles[i] - draft.middles[order[-1]]))
        )
    middles, angles = draft.middles.round(2), np.degrees(draft.angles).round(2)
    positions = [
        Position(
            float(middles[i].real),
            float(middles[i].imag),
            round(float(angles[i]) % 180, 2),
            int(draft.heads[i]),
            spacing,
        )
        for i in order
    ]
    return positions, np.exp(draft.log_hours[order])
