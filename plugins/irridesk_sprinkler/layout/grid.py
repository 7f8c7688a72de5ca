"""Where the sprinklers stand, and the order in which the laterals go round the field."""

from dataclasses import dataclass

import numpy as np

from irridesk_sprinkler.inputs.field import SprinklerField
from irridesk_sprinkler.layout.points import Array, Points, round_down

MOST_SPRINKLERS = 200
"""On one lateral."""
MOST_HYDRANTS = 500
MOST_OVERLAP = 10
"""The throw, in spacings."""
LEAST_FIT = 90
"""In %; assumed. Below it, the strips along the edges are worth a warning."""


@dataclass(frozen=True)
class Grid:
    sides: int
    sprinklers: Array
    """On one lateral."""
    hydrants: Array
    first_sprinkler: Array
    """Its distance from the main, in m."""
    first_hydrant: Array
    """Its distance from the pump, in m."""
    lateral_length: Array
    fit: Array
    """The share of the field, in %, that the rectangles served by the sprinklers fill."""

    @property
    def positions(self) -> Array:
        return self.sides * self.hydrants


def count_outlets(field: SprinklerField, points: Points, *, published: bool) -> tuple[Array, Array]:
    """The sprinklers on a lateral and the hydrants on the main: all that fall inside the field.

    The paper counts whole spacings only.
    """
    part = 0 if published else 0.5
    sprinklers = round_down(field.width / field.sides / points.spacing + part)
    hydrants = round_down(field.length / points.lateral_spacing + part)
    return np.maximum(sprinklers, 1), np.maximum(hydrants, 1)


def lay_out(field: SprinklerField, points: Points, *, published: bool = False) -> Grid:
    """The first sprinkler stands half a spacing out, so that the two sides make one even grid.

    The paper puts it a whole spacing out.
    """
    sprinklers, hydrants = count_outlets(field, points, published=published)
    # These are refused later, and must cost no time or memory meanwhile.
    too_large = (sprinklers > MOST_SPRINKLERS) | (hydrants > MOST_HYDRANTS)
    sprinklers[too_large] = hydrants[too_large] = 1
    reach = field.width / field.sides
    first_sprinkler = np.minimum(points.spacing, reach) * (1 if published else 0.5)
    first_hydrant = (field.length - (hydrants - 1) * points.lateral_spacing) / 2
    across = sprinklers * points.spacing / reach
    along = hydrants * points.lateral_spacing / field.length
    return Grid(
        field.sides,
        sprinklers,
        hydrants,
        first_sprinkler,
        first_hydrant,
        lateral_length=first_sprinkler + (sprinklers - 1) * points.spacing,
        fit=100 * np.minimum(across, 1) * np.minimum(along, 1),
    )


def edge_gap(field: SprinklerField, grid: Grid) -> Array:
    """The farthest that a side or an end of the field lies from the outer sprinklers, in m."""
    gap: Array = np.maximum(field.width / field.sides - grid.lateral_length, grid.first_hydrant)
    return gap


@dataclass(frozen=True)
class Rota:
    """For each position: where it is, which lateral waters it, and in which set. All from 0."""

    side: Array
    hydrant: Array
    lateral: Array
    turn: Array

    def laterals_fed(self) -> Array:
        """How many laterals draw through the pipe up to each hydrant (column) in each set (row)."""
        running = np.zeros((self.turn.max() + 1, self.hydrant.max() + 1), dtype=np.int64)
        np.add.at(running, (self.turn, self.hydrant), 1)
        return running[:, ::-1].cumsum(axis=1)[:, ::-1]


def plan_rota(hydrants: int, sides: int, laterals: int) -> Rota:
    """Laterals evenly spread round a loop: out along side A, and back along side B.

    They never gather at the far end, which spares the main. Each ends its round next to where the
    one ahead began, so on two sides none is carried back.

    >>> rota = plan_rota(hydrants=3, sides=2, laterals=2)
    >>> rota.hydrant.tolist(), rota.turn.tolist()
    ([0, 1, 2, 2, 1, 0], [0, 1, 2, 0, 1, 2])
    """
    position = np.arange(sides * hydrants)
    starts = np.arange(laterals) * len(position) // laterals
    lateral = np.searchsorted(starts, position, side="right") - 1
    side = position // hydrants
    hydrant = np.where(side == 0, position, 2 * hydrants - 1 - position)
    return Rota(side, hydrant, lateral, position - starts[lateral])
