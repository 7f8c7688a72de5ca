"""The sizing of a tree as tables: what each pipe could be, at what cost and loss of head."""

from dataclasses import dataclass, replace

import numpy as np

from irridesk import InputError
from irridesk.engineering import PipeSize, velocity
from irridesk_network.costs import Goal, find_goal
from irridesk_network.design import Design, Search
from irridesk_network.inputs import MAX_PUMP_HEAD, NetworkInputs
from irridesk_network.network import Flags, Floats, Indices, Network, Piece
from irridesk_network.trees.hydraulics import downstream_nodes, heads, parallel_share, through_flow

MAX_CHOICES = 2_000_000  # loadings × pipes × sizes


@dataclass(frozen=True)
class Problem:
    """Option tables have a row a pipe. Column 0 is "lay nothing"; then sizes, narrowest first.

    A solver's answer is such a table, of the share of each pipe's length given to each option.
    """

    network: Network
    goal: Goal
    sizes: tuple[PipeSize, ...]
    above: Indices  # the node that feeds each pipe
    below: Indices
    is_new: Flags
    splits: Flags  # whether each pipe may hold more than one option
    never_widen: bool
    loss: Floats  # an option table for each loading
    cost: Floats  # option table
    speed: Floats  # option table: the highest velocity
    gradient: Floats  # option table: the steepest friction
    rated_head: Floats  # option table: the highest source head that its pressure rating stands
    offered: Flags  # option table: what the pipe's role permits
    allowed: Flags  # option table: what the limits leave of that
    min_head: Floats  # by loading and node
    max_head: Floats  # by node
    lowest_source: Floats  # by node; the two are equal unless a pump's head is free
    highest_source: Floats

    @property
    def source(self) -> Indices:
        """The source of each pipe."""
        return self.network.forest.root[self.below]

    @property
    def width(self) -> Indices:
        """The rank of each option by bore, from 1; equal bores rank equal."""
        bores = [0.0, *(size.diameter for size in self.sizes)]
        return np.unique(bores, return_inverse=True)[1]

    @property
    def successions(self) -> tuple[Indices, Indices]:
        """The pairs of pipes of which the second may not be wider than the first."""
        feeder = self.network.forest.feeder[self.above]
        bound = (feeder >= 0) & self.is_new & self.is_new[feeder] & self.never_widen
        return feeder[bound], np.flatnonzero(bound)

    @property
    def best_heads(self) -> Floats:
        """By loading and node, with the widest pipes and the highest source heads."""
        least = np.where(self.allowed, self.loss, np.inf).min(axis=2)
        return heads(self.network, self.highest_source, least)

    def rated_for(self, source_head: Floats) -> "Problem":
        """With only the pressure classes that stand these heads, and no head past their rating."""
        allowed = self.allowed & (self.rated_head >= source_head[self.source, None] - 1e-6)
        highest = self.highest_source.copy()
        np.minimum.at(highest, self.source, np.where(allowed, self.rated_head, np.inf).min(axis=1))
        return replace(
            self, allowed=allowed, highest_source=np.maximum(highest, self.lowest_source)
        )

    def design(self, shares: Floats, source_head: Floats, search: Search) -> Design:
        pieces = [piece for pipe, row in enumerate(shares) for piece in self._lay(pipe, row)]
        return Design(tuple(pieces), source_head, search)

    def _lay(self, pipe: int, shares: Floats) -> list[Piece]:
        network = self.network
        length = float(network.length[pipe])
        new = [
            network.new_piece(pipe, length * share, size)
            for size, share in zip(self.sizes, shares[1:].tolist(), strict=True)
            if share > 0
        ]
        if not self.is_new[pipe]:
            return [*network.given[pipe], *new]
        # Wider first: the pressure at the joint is then above a straight line between the ends.
        return new[::-1] if self.below[pipe] == network.end[pipe] else new


def pose(inputs: NetworkInputs, network: Network) -> Problem:
    sizes = tuple(sorted(inputs.catalog, key=lambda size: (size.diameter, size.price)))
    _check_size(network, len(sizes))
    below, through = downstream_nodes(network), through_flow(network)
    above = network.forest.parent[below]
    role = np.array(network.role)
    loss, speed, gradient = _hydraulics(network, sizes, through[:, below])
    offered = np.column_stack([role != "size", *[role != "keep"] * len(sizes)])
    within = (speed <= (inputs.max_velocity or np.inf)) & (
        gradient <= (inputs.max_gradient or np.inf) / 1000
    )
    ratings = np.array([np.inf, *(size.pressure_rating or np.inf for size in sizes)])
    lower_end = np.minimum(network.elevation[above], network.elevation[below])
    rated_head = lower_end[:, None] + ratings / network.gravity
    lowest, highest = _source_range(inputs, network)
    strong = rated_head >= lowest[network.forest.root[below], None] - 1e-9
    return Problem(
        network=network,
        goal=find_goal(inputs, network, through * network.is_source),
        sizes=sizes,
        above=above,
        below=below,
        is_new=role == "size",
        splits=(role == "size") & inputs.split_pipes,
        never_widen=inputs.never_widen,
        loss=loss,
        cost=np.outer(network.length, [0.0, *(size.price for size in sizes)]),
        speed=speed,
        gradient=gradient,
        rated_head=rated_head,
        offered=offered,
        # Nothing can be done for a kept pipe that breaks a limit; the checks report it.
        allowed=offered & strong & (within | (role == "keep")[:, None]),
        min_head=network.head_for(network.loadings.min_pressure),
        max_head=network.head_for(network.max_pressure),
        lowest_source=lowest,
        highest_source=highest,
    )


def _check_size(network: Network, sizes: int) -> None:
    loadings, pipes = len(network.loadings.names), len(network.pipe_ids)
    if loadings * pipes * sizes > MAX_CHOICES:
        raise InputError(
            f"{pipes:,} pipes × {sizes} sizes × {loadings} shifts is more than the "
            f"{MAX_CHOICES:,} that can be sized. Shorten the price list, or start and stop more "
            "outlets together."
        )


def _source_range(inputs: NetworkInputs, network: Network) -> tuple[Floats, Floats]:
    free = network.is_pump & inputs.head_is_free
    # A pump must at least bring the water to the surface.
    lowest = np.where(free, network.elevation, network.source_head)
    reach = np.minimum(MAX_PUMP_HEAD - inputs.pump.lift, network.max_pressure)
    return lowest, np.where(free, lowest + reach, lowest)


def _hydraulics(
    network: Network, sizes: tuple[PipeSize, ...], flow: Floats
) -> tuple[Floats, Floats, Floats]:
    """The loss in each loading, the top speed and the top gradient of every option."""
    diameter = np.array([size.diameter for size in sizes]) / 1000
    roughness = network.new_roughness(sizes)
    loss = np.zeros((*flow.shape, len(sizes) + 1))
    speed, gradient = np.zeros(loss.shape[1:]), np.zeros(loss.shape[1:])
    slope = network.friction(flow[:, :, None], diameter, roughness)
    loss[:, :, 1:] = slope * network.length[:, None]
    speed[:, 1:] = velocity(np.abs(flow).max(axis=0)[:, None], diameter)
    gradient[:, 1:] = slope.max(axis=0)
    for pipe, role in enumerate(network.role):
        for piece in network.given[pipe] if role != "size" else ():
            old = np.array(piece.diameter), np.array(piece.roughness)
            # The share of the flow that stays in the old pipe, beside each option.
            stays = np.ones(len(sizes) + 1)
            if role == "parallel":
                unit = np.ones(1)
                beside = network.friction(unit, diameter, roughness[pipe])
                stays[1:] = parallel_share(beside, network.friction(unit, *old))
                loss[:, pipe] = 0
            carried = np.outer(flow[:, pipe], stays)
            slope = network.friction(carried, *old)
            loss[:, pipe] += slope * piece.length
            gradient[pipe] = slope.max(axis=0)
            fastest = velocity(carried, piece.diameter).max(axis=0)
            speed[pipe] = np.maximum(speed[pipe] * (1 - stays), fastest)
    return loss * np.sign(flow)[:, :, None], speed, gradient
