"""Keeping each run of one pipe long enough to be worth laying."""

from collections.abc import Sequence

import numpy as np

from irridesk.system._pipes import Pipe
from irridesk.system._tree import Array, Tree, follow

SHORTEST_RUN = 6.0
"""Assumed, in m: one length of pipe."""


def lengthen_runs(tree: Tree, pipes: Sequence[Pipe]) -> Array:
    """Each link's pipe, with no run under `SHORTEST_RUN` unless its whole line is.

    A short run takes the pipe that feeds it. Where there is none, or that is too weak, it is
    carried on downstream. So no pipe runs faster, nor is any link weaker, than it was.
    """
    pipe, nodes = tree.pipe.copy(), np.arange(len(tree))
    rating, is_laid = np.array([each.rating for each in pipes]), tree.length > 1e-9
    up = follow(np.where(is_laid, nodes, tree.feeder))[tree.feeder]
    for _ in range(4 * len(tree)):
        first = follow(np.where(is_laid & is_laid[up] & (pipe == pipe[up]), up, nodes))
        is_short = is_laid & (np.bincount(first, tree.length)[first] < SHORTEST_RUN - 1e-6)
        changes = is_laid & is_laid[up] & (first == nodes)
        # At a change of pipe, the upstream one goes on if either run is short.
        grows = changes & (is_short | is_short[up]) & (rating[pipe[up]] >= rating[pipe])
        if grows.any():
            # One link behind each root, and that of a short run first.
            links = np.flatnonzero(grows)[np.argsort(~is_short[grows], kind="stable")]
            links = links[np.unique(tree.root_of[links], return_index=True)[1]]
            pipe[links] = pipe[up[links]]
        elif len(links := np.flatnonzero(changes & (is_short | is_short[up]))):
            starts = ((link, _stronger(pipes, pipe[up[link]], pipe[link])) for link in links)
            link, stronger = next((start for start in starts if start[1] >= 0), (0, -1))
            if stronger < 0:
                break
            pipe[up[link]] = stronger
        else:
            break
    return pipe


def _stronger(pipes: Sequence[Pipe], feeder: int, fed: int) -> int:
    """A pipe of the `fed` one's kind and class that is no smaller than its `feeder`; or -1."""
    sizes = [each.size or each.bore for each in pipes]
    alike = (
        index
        for index, each in enumerate(pipes)
        if (each.price.article, each.rating) == (pipes[fed].price.article, pipes[fed].rating)
        and sizes[index] == sizes[feeder]
    )
    return fed if sizes[fed] >= sizes[feeder] else next(alike, -1)
