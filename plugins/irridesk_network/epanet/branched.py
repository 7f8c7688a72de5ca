"""Hands a branched network from a file to the tree solvers.

What they need is that no size can change a flow. Pumps, valves and kept pipes then lose or gain a
fixed head, which one simulation shows, even where they form loops among themselves.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from irridesk_network.design import Design, Operation
from irridesk_network.epanet.model import Model
from irridesk_network.graph import spanning_forest
from irridesk_network.inputs import NetworkInputs
from irridesk_network.network import Flags, Floats, Indices, Network
from irridesk_network.trees.hydraulics import through_flow
from irridesk_network.trees.problem import Problem, pose


@dataclass(frozen=True)
class Tree:
    problem: Problem
    network: Network
    pipes: Indices  # the network's pipe for each of the tree's

    def with_margin(self, margin: float) -> Problem:
        """With this much more head asked for, where the widest pipes can give it."""
        problem = self.problem
        spare = np.clip(problem.best_heads - problem.min_head, 0, margin)
        highest = np.where(self.network.is_source, problem.max_head, problem.max_head - margin)
        return replace(problem, min_head=problem.min_head + spare, max_head=highest)

    def restored(self, design: Design) -> Design:
        """A design for the tree, as one for the whole network."""
        new = (replace(p, pipe=int(self.pipes[p.pipe])) for p in design.pieces if not p.kept)
        return replace(design, pieces=self.network.with_given(new))


def sized_pipe_on_loop(network: Network, shut: Flags) -> int | None:
    """A pipe to be sized that lies on a loop, or on a route between two sources."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    kept = np.array(network.role) == "keep"
    fixed, sized = kept & ~shut, np.flatnonzero(~kept)
    joined = np.ones(fixed.sum()), (network.start[fixed], network.end[fixed])
    count, labels = connected_components(coo_array(joined, (len(network.node_ids),) * 2))
    part = labels.astype(np.intp)
    fed = np.isin(np.arange(count), part[network.is_source])
    forest = spanning_forest(count, part[network.start[sized]], part[network.end[sized]], fed)
    closers = [pipe for pipe in sized[forest.closers] if forest.root[part[network.end[pipe]]] >= 0]
    return int(closers[0]) if closers else None


def pose_tree(
    inputs: NetworkInputs, network: Network, model: Model, wide: Operation
) -> Tree | None:
    """`wide` is any design's operation. None if closed links cut some node off."""
    usable = np.flatnonzero(~model.shut | (np.array(network.role) != "keep"))
    ends = network.start[usable], network.end[usable]
    forest = spanning_forest(len(network.node_ids), *ends, network.is_source)
    if (forest.root < 0).any():
        return None
    pipes = np.delete(usable, forest.closers)
    tree = _part(replace(network, source_head=wide.head.min(axis=0)), pipes)
    problem = pose(inputs, tree)
    source = tree.source_head[problem.source]
    lifted = np.maximum(wide.static_head[problem.above], wide.static_head[problem.below]) - source
    rated_head = problem.rated_head - lifted[:, None]
    problem = replace(
        problem,
        loss=_losses(problem, model, pipes, wide.head),
        rated_head=rated_head,
        allowed=problem.allowed & (rated_head >= source[:, None] - 1e-9),
    )
    return Tree(problem, network, pipes)


def _part(network: Network, pipes: Indices) -> Network:
    given = (network.given[pipe] for pipe in pipes)
    return replace(
        network,
        pipe_ids=tuple(network.pipe_ids[pipe] for pipe in pipes),
        start=network.start[pipes],
        end=network.end[pipes],
        length=network.length[pipes],
        role=tuple(network.role[pipe] for pipe in pipes),
        optional=network.optional[pipes],
        given=tuple(tuple(replace(p, pipe=n) for p in pieces) for n, pieces in enumerate(given)),
        roughness=network.roughness[pipes],
    )


def _losses(problem: Problem, model: Model, links: Indices, head: Floats) -> Floats:
    """The tree's table of losses, with fittings, pumps, valves and changing water levels."""
    tree, loss = problem.network, problem.loss.copy()
    role, flow = np.array(tree.role), through_flow(tree)[:, problem.below, None]
    diameter = np.array([size.diameter for size in problem.sizes]) / 1000
    loss[:, :, 1:] += np.sign(flow) * model.fitting_loss(links[:, None], flow, diameter)
    drop = head[:, problem.above] - head[:, problem.below]
    loss[:, role == "keep"] = drop[:, role == "keep", None]
    twinned = role == "parallel"
    loss[:, twinned] = _twin_losses(problem, model, links, flow, twinned)
    level = np.where(tree.is_source, head - tree.source_head, 0)
    return np.asarray(loss - level[:, problem.above, None])


def _twin_losses(
    problem: Problem, model: Model, links: Indices, flow: Floats, twinned: Flags
) -> Floats:
    """Of old pipes alone, and then beside each size: the flow divides so that both lose alike."""
    link, flow = links[twinned, None], flow[:, twinned]
    loss = partial(model.head_loss, link)
    diameter = np.array([size.diameter for size in problem.sizes]) / 1000
    new = diameter, problem.network.new_roughness(problem.sizes)[twinned]
    old = model.diameter[link], model.roughness[link]
    stays = np.full((*flow.shape[:2], len(diameter)), 0.5)
    for halving in range(2, 40):
        stays -= np.sign(loss(stays * flow, *old) - loss((1 - stays) * flow, *new)) / 2**halving
    return np.sign(flow) * loss(np.concatenate([flow, stays * flow], axis=2), *old)
