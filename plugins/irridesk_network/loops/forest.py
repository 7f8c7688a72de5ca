"""Starting designs from spanning forests.

The cheapest looped networks are nearly trees: a few pipes of the smallest size close the loops.
In a tree the flows are known, so it can be sized at once, by dynamic programming over a grid of
heads. Moving the cut in a loop changes only the pipes on that loop and above it, so each try is
far quicker than a linear program over the whole tree.
"""

import time
from dataclasses import dataclass
from functools import lru_cache
from heapq import heappop, heappush

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from irridesk_network.epanet.model import LinkKind
from irridesk_network.loops.judge import METRES_PER_OVERLOAD, Judge, Trial
from irridesk_network.loops.problem import Genes
from irridesk_network.network import Floats, Indices

Curve = NDArray[np.float64]  # the least cost of a branch, for each head on the grid
_ROOT = -1
_GRID_POINTS = 2048
_GRID_CELLS = 8_000_000  # over all nodes


@dataclass
class SizedForest:
    """The link that feeds each node, and what that link and all below it carry and cost."""

    feed: list[int]
    flow: dict[int, Floats]
    curve: dict[int, Curve]
    cost: float = np.inf


class ForestSizer:
    """Sizes forests for the outflows, source heads and pump heads of one simulated design."""

    def __init__(self, judge: Judge, reference: Trial) -> None:
        self.judge = judge
        problem, model, state = judge.problem, judge.model, reference.state
        self._ends = list(zip(model.start.tolist(), model.end.tolist(), strict=True))
        self._pipe = {link: pipe for pipe, link in enumerate(problem.links.tolist())}
        usable = ~model.closed | (np.abs(state.flow) > 0).any(axis=0)
        usable[problem.links] = True
        self.links: list[int] = np.flatnonzero(usable).tolist()
        self._around: list[list[tuple[int, int]]] = [[] for _ in model.node_ids]
        for link in self.links:
            start, end = self._ends[link]
            self._around[start].append((link, end))
            self._around[end].append((link, start))
        self._outflow = np.array([model.outflow(flow) for flow in state.flow]).T
        self._drop = (state.head[:, model.start] - state.head[:, model.end]).max(axis=0)
        self._source_head = state.head.min(axis=0)
        self._min_head = problem.min_head.max(axis=0)
        self._max_head = problem.max_head.min(axis=0)
        bottom = np.where(np.isfinite(self._min_head), self._min_head, np.inf)
        bottom = min(bottom.min(), model.elevation.min()) - 1
        top = max(state.head.max(), bottom + 10)
        points = max(min(_GRID_POINTS, _GRID_CELLS // len(model.node_ids)), 256)
        self._grid = np.linspace(bottom, top, points)
        self._spacing = (top - bottom) / (points - 1)
        self._fine = max(problem.cost.max(axis=1).sum(), 1.0) / 10  # for each metre missed
        self._base = problem.cost[np.arange(len(problem.links)), problem.smallest]
        self._options = lru_cache(30_000)(self._list_options)
        self._padded = np.empty(3 * points)
        self._shifted = as_strided(self._padded, (2 * points + 1, points), (8, 8))

    def shortest_paths(self, weight: Floats) -> SizedForest:
        """The forest in which each junction is fed along its lightest path from a source."""
        nodes = len(self._around)
        feed, reached = [_ROOT] * nodes, [False] * nodes
        queue = [(0.0, source, _ROOT) for source in range(self.judge.model.junctions, nodes)]
        while queue:
            distance, node, link = heappop(queue)
            if reached[node]:
                continue
            feed[node], reached[node] = link, True
            for link, other in self._around[node]:
                if other < self.judge.model.junctions and self._passable(link, node):
                    heappush(queue, (distance + weight[link], other, link))
        return self._sized(SizedForest(feed, {}, {}), set(range(nodes)))

    def left_out(self, forest: SizedForest) -> list[int]:
        used = set(forest.feed)
        return [link for link in self.links if link not in used]

    def cuts(self, forest: SizedForest, link: int) -> list[list[int]]:
        """For each end of a left-out link, the nodes up its side of the loop, nearest first."""
        paths = [self._path_up(forest.feed, node) for node in self._ends[link]]
        shared = set(paths[0]) & set(paths[1])
        return [[n for n in path[:-1] if n not in shared] for path in paths]

    def swapped(self, forest: SizedForest, link: int, turned: list[int]) -> SizedForest | None:
        """Bring in a link to feed `turned` from its first node on, and cut above its last."""
        feed = forest.feed.copy()
        stale = set(self._path_up(feed, turned[0]))
        for node in turned:
            if not self._passable(link, self._other(link, node)):
                return None
            feed[node], link = link, feed[node]
        stale.update(self._path_up(feed, turned[0]))
        return self._sized(SizedForest(feed, forest.flow.copy(), forest.curve.copy()), stale)

    def design(self, forest: SizedForest) -> Genes:
        """The forest's best sizes, with the smallest for each pipe left out."""
        design = self.judge.problem.smallest.copy()
        sources = range(self.judge.model.junctions, len(self._around))
        stack = [(source, float(self._source_head[source])) for source in sources]
        while stack:
            node, head = stack.pop()
            for link, child in self._children(forest.feed, node):
                option, loss, cost, _ = self._options(link, child, _peak(forest.flow[child]))
                below = self._at_node(forest, child)
                best = np.argmin(cost + below[self._cell(head - loss)])
                if link in self._pipe:
                    design[self._pipe[link]] = option[best]
                stack.append((child, head - loss[best]))
        return design

    def _sized(self, forest: SizedForest, stale: set[int]) -> SizedForest:
        self.judge.evaluations += 1
        sources = range(self.judge.model.junctions, len(self._around))
        order = list(sources)
        for node in order:
            order.extend(child for _, child in self._children(forest.feed, node) if child in stale)
        for node in reversed(order[len(sources) :]):
            flow = self._outflow[node]
            for _, child in self._children(forest.feed, node):
                flow = flow + forest.flow[child]
            _, _, cost, shift = self._options(forest.feed[node], node, _peak(flow))
            forest.flow[node] = flow
            forest.curve[node] = self._through(self._at_node(forest, node), cost, shift)
        forest.cost = sum(
            float(forest.curve[child][self._cell(self._source_head[source])])
            for source in sources
            for _, child in self._children(forest.feed, source)
        )
        return forest

    def _at_node(self, forest: SizedForest, node: int) -> Curve:
        # Fines, not bans: a forest that cannot meet the limits must still be led to one that can.
        curve = np.maximum(self._min_head[node] - self._grid, 0)
        if self._max_head[node] < np.inf:
            curve += np.maximum(self._grid - self._max_head[node], 0)
        curve *= self._fine
        for _, child in self._children(forest.feed, node):
            curve += forest.curve[child]
        return np.asarray(curve)

    def _through(self, below: Curve, cost: Floats, shift: Indices) -> Curve:
        points, padded = len(below), self._padded
        padded[:points] = below[0] + self._fine * (self._grid[-1] + self._spacing - self._grid)
        padded[points : 2 * points] = below
        padded[2 * points :] = below[-1]
        return np.asarray((self._shifted[points - shift] + cost[:, None]).min(axis=0))

    def _list_options(
        self, link: int, node: int, flow: float
    ) -> tuple[Indices, Floats, Floats, Indices]:
        """The options for a link feeding a node: number, loss, extra cost and loss in cells."""
        problem = self.judge.problem
        if link in self._pipe:
            pipe = self._pipe[link]
            option = np.arange(
                problem.smallest[pipe] if flow == 0 else 1, problem.largest[pipe] + 1
            )
            loss = problem.head_loss(np.array([pipe]), option, np.array([flow]))
            overload = METRES_PER_OVERLOAD * np.maximum(
                flow / problem.max_flow[pipe, option] - 1, 0
            )
            cost = problem.cost[pipe, option] - self._base[pipe] + self._fine * overload
        else:
            option, cost = np.zeros(1, dtype=np.intp), np.zeros(1)
            loss = self._kept_loss(link, node, np.array([flow]))
        points = len(self._grid)
        shift = np.clip(np.rint(loss / self._spacing), -points, points).astype(np.intp)
        return option, loss, cost + self._fine * (loss > points * self._spacing) * loss, shift

    def _kept_loss(self, link: int, node: int, flow: Floats) -> Floats:
        model = self.judge.model
        if model.kind[link] > LinkKind.PIPE:
            return np.asarray(self._drop[[link]] * (1 if node == self._ends[link][1] else -1))
        kept = np.array([link])
        return model.head_loss(kept, flow, model.diameter[kept], model.roughness[kept])

    def _cell(self, head: Floats) -> Indices:
        cell = np.rint((head - self._grid[0]) / self._spacing)
        return np.asarray(np.clip(cell, 0, len(self._grid) - 1), dtype=np.intp)

    def _passable(self, link: int, origin: int) -> bool:
        return bool(self.judge.model.kind[link] == LinkKind.PIPE or origin == self._ends[link][0])

    def _children(self, feed: list[int], node: int) -> list[tuple[int, int]]:
        return [(link, other) for link, other in self._around[node] if feed[other] == link]

    def _other(self, link: int, node: int) -> int:
        return sum(self._ends[link]) - node

    def _path_up(self, feed: list[int], node: int) -> list[int]:
        path = [node]
        while feed[node] != _ROOT:
            node = self._other(feed[node], node)
            path.append(node)
        return path


def _peak(flow: Floats) -> float:
    return round(float(max(map(abs, flow.tolist()))), 7)


def reroute(
    sizer: ForestSizer, forest: SizedForest, rng: np.random.Generator, tries: int
) -> SizedForest:
    """Move the cut in each loop along that loop, for as long as the forest gets cheaper."""
    judge = sizer.judge
    stop = judge.evaluations + tries
    # A forest is of no use without the time to size and mend it.
    deadline = (time.time() + judge.deadline) / 2
    while True:
        before = forest.cost
        for link in rng.permutation(sizer.left_out(forest)).tolist():
            if judge.evaluations >= stop or judge.spent or time.time() > deadline:
                return forest
            best = forest
            for side in sizer.cuts(forest, link):
                misses = 0
                for count in range(1, len(side) + 1):
                    tried = sizer.swapped(forest, link, side[:count])
                    if tried is None or misses >= 3:
                        break
                    misses = 0 if tried.cost < best.cost else misses + 1
                    best = tried if tried.cost < best.cost else best
            forest = best
        if forest.cost >= before:
            return forest
