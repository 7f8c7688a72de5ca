"""A sized network and how it runs, whichever solver made it. Everything is in SI."""

from dataclasses import dataclass

from irridesk_network.network import Floats, Network, Piece


@dataclass(frozen=True)
class Search:
    """How a solver fared. Costs are those of the goal: pipe cost, or annual cost."""

    bound: float | None = None  # no design costs less
    proven: bool = False  # whether some design costs just that
    history: tuple[tuple[int, float], ...] = ()  # designs tried, and the best feasible cost by then
    timed_out: bool = False
    cut_short: bool = False  # by that, before it had done the work asked for, or the usual work


@dataclass(frozen=True)
class Design:
    pieces: tuple[Piece, ...]  # pipe by pipe, from its start to its end, then any parallel
    source_head: Floats  # by node
    search: Search | None = None  # None for sizes that the user gave

    @property
    def pipe_cost(self) -> float | None:
        """None if some pipe has no price."""
        costs = [piece.cost for piece in self.pieces]
        return None if None in costs else sum(cost or 0.0 for cost in costs)


@dataclass(frozen=True)
class Operation:
    """A design, simulated. Tables have a row for each loading."""

    head: Floats  # by node
    supply: Floats  # by node: the flow that each source gives
    flow: Floats  # by piece, positive from its pipe's start to its end
    gradient: Floats  # by piece: head lost per metre
    static_head: Floats  # by node, with every outlet shut


def given_design(network: Network) -> Design:
    """The network as the user sized it."""
    return Design(network.with_given(()), network.source_head)
