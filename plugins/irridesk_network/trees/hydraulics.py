"""Flows and heads in a tree, by continuity and friction alone."""

import numpy as np

from irridesk.engineering import FLOW_POWER
from irridesk_network.design import Design, Operation
from irridesk_network.network import Floats, Indices, Network


def downstream_nodes(network: Network) -> Indices:
    """The node that each pipe feeds."""
    feeds_end = network.forest.feeder[network.end] == np.arange(len(network.end))
    return np.where(feeds_end, network.end, network.start)


def through_flow(network: Network) -> Floats:
    """By loading and node: what it and all the nodes beyond it draw."""
    forest = network.forest
    flow = network.loadings.demand.T.copy()
    for node in forest.fed[::-1]:
        flow[forest.parent[node]] += flow[node]
    return flow.T


def heads(network: Network, source_head: Floats, loss: Floats) -> Floats:
    """By loading and node, given the head lost in each pipe in each loading."""
    forest = network.forest
    head = np.repeat(source_head[:, None], len(loss), axis=1)
    for node in forest.fed:
        head[node] = head[forest.parent[node]] - loss[:, forest.feeder[node]]
    return head.T


def parallel_share(old_gradient: Floats, new_gradient: Floats) -> Floats:
    """The share of the flow that takes a new parallel, from each pipe's gradient at one flow.

    >>> float(parallel_share(np.array(0.01), np.array(0.01)))
    0.5
    """
    return np.asarray(1 / (1 + (new_gradient / old_gradient) ** (1 / FLOW_POWER)))


def simulate(network: Network, design: Design) -> Operation:
    """Works from the pieces as laid, and shares no table with the solvers."""
    pipe = np.array([piece.pipe for piece in design.pieces])
    length, diameter, roughness = np.array(
        [(piece.length, piece.diameter, piece.roughness) for piece in design.pieces]
    ).T
    parallel = np.array([piece.parallel for piece in design.pieces])
    through, below = through_flow(network), downstream_nodes(network)
    flow = through[:, below[pipe]]
    new = np.flatnonzero(parallel)
    resistance = network.friction(np.ones(1), diameter, roughness)
    flow[:, new - 1] *= parallel_share(resistance[new], resistance[new - 1])
    flow[:, new] *= parallel_share(resistance[new - 1], resistance[new])
    gradient = network.friction(flow, diameter, roughness)
    loss = np.array([np.bincount(pipe, row * length * ~parallel) for row in gradient], float)
    return Operation(
        head=heads(network, design.source_head, loss),
        supply=through * network.is_source,
        flow=np.where(below == network.end, 1, -1)[pipe] * flow,
        gradient=gradient,
        static_head=design.source_head[network.forest.root],
    )
