"""A pipe network and what is asked of it, in SI. It may have loops."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from irridesk.engineering import PipeSize
from irridesk_network.graph import Forest, spanning_forest
from irridesk_network.inputs.rows import Role

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

# Head lost per metre, from flow, diameter and roughness. The three broadcast together.
FrictionLaw = Callable[[Floats, Floats, Floats], Floats]
HEAD_TOLERANCE = 1e-4  # m: a solver's rounding, far below what a gauge can show


def worst(table: Floats) -> tuple[int, int]:
    """The loading, and the node or piece, at which a table is highest."""
    loading, place = np.unravel_index(table.argmax(), table.shape)
    return int(loading), int(place)


@dataclass(frozen=True)
class Piece:
    """A length of one size."""

    pipe: int
    length: float
    diameter: float
    roughness: float
    size: PipeSize | None = None  # None if it is not on the price list
    kept: bool = False  # already in the ground
    parallel: bool = False  # laid beside the pipe, for its whole length

    @property
    def cost(self) -> float | None:
        """None if it has to be bought and has no price."""
        if self.kept:
            return 0.0
        return None if self.size is None else self.length * self.size.price


@dataclass(frozen=True)
class Turn:
    """An outlet's daily run."""

    node: int
    crop: str
    flow: float
    start: float  # hour of the day
    hours: float
    area: float | None  # ha


@dataclass(frozen=True)
class Loadings:
    """The states that the design must serve. Tables have a row for each and a column a node."""

    names: tuple[str, ...]  # such as "06:00–12:00"
    hours: Floats  # of each, in a day
    demand: Floats
    min_pressure: Floats  # -inf where there is no limit
    emitters: Flags | bool = False  # by node: whether it also draws what its pressure drives out

    @property
    def drawing(self) -> Flags:
        return (self.demand > 0) | self.emitters


@dataclass(frozen=True)
class Network:
    node_ids: tuple[str, ...]
    elevation: Floats
    coordinates: Floats  # x and y of each node; NaN if not given
    is_source: Flags
    is_pump: Flags  # sources whose head is paid for
    source_head: Floats  # the water level that each source holds; a junction's means nothing
    max_pressure: Floats  # inf where there is no limit
    pipe_ids: tuple[str, ...]
    start: Indices
    end: Indices
    length: Floats
    role: tuple[Role, ...]
    optional: Flags  # pipes with the role "size" that need not be laid, if a loop can do without
    given: tuple[tuple[Piece, ...], ...]  # each pipe as the user sized it, if they did
    roughness: Floats  # of new pipe on each route, unless its size has its own
    friction: FrictionLaw
    loadings: Loadings
    turns: tuple[Turn, ...]
    takes_c: bool = True  # whether roughness is a Hazen-Williams C, as on a price list
    gravity: float = 1.0  # the liquid's weight over that of water
    suction: Flags | bool = False  # by node: whether its only limit is what a pump can draw

    @cached_property
    def forest(self) -> Forest:
        return spanning_forest(len(self.node_ids), self.start, self.end, self.is_source)

    def pressure(self, head: Floats) -> Floats:
        """In m of water, from heads by node."""
        return (head - self.elevation) * self.gravity

    def head_for(self, pressure: Floats) -> Floats:
        """The reverse."""
        return self.elevation + pressure / self.gravity

    def new_piece(self, pipe: int, length: float, size: PipeSize) -> Piece:
        roughness = (self.takes_c and size.roughness) or float(self.roughness[pipe])
        parallel = self.role[pipe] == "parallel"
        return Piece(pipe, length, size.diameter / 1000, roughness, size, parallel=parallel)

    def with_given(self, new: Iterable[Piece]) -> tuple[Piece, ...]:
        """Every piece of a design, pipe by pipe: those that the user gave, and then the `new`."""
        laid = [list(given) for given in self.given]
        for piece in new:
            laid[piece.pipe].append(piece)
        return tuple(piece for pieces in laid for piece in pieces)

    def new_roughness(self, sizes: Sequence[PipeSize]) -> Floats:
        """By pipe and size."""
        own = np.array([(self.takes_c and size.roughness) or np.nan for size in sizes])
        return np.where(np.isnan(own), self.roughness[:, None], own)

    def node_name(self, node: int) -> str:
        """The words that open a sentence about a node."""
        kind = "Outlet" if self.loadings.drawing[:, node].any() else "Node"
        return f"{kind} {self.node_ids[node]}"

    def during(self, loading: int) -> str:
        """Words that say when, if there is more than one loading."""
        return f" during {self.loadings.names[loading]}" if len(self.loadings.names) > 1 else ""
