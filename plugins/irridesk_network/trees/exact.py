"""The proven optimum of a tree: a linear program, with integers for all-or-nothing choices."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from irridesk import NoDesignError
from irridesk_network.design import Search
from irridesk_network.network import Flags, Floats, Indices
from irridesk_network.trees.problem import Problem
from irridesk_network.trees.program import Program
from irridesk_network.trees.refusals import conflict

TIME_LIMIT = 120.0  # s
_PROOF = 1e-6  # the relative gap at which an answer counts as the optimum
_INFEASIBLE = 2
_SLIVER = 2e-6  # of a pipe's length: the solver's own tolerance on a whole number, doubled


class UnsolvedError(NoDesignError):
    """The solver stopped with no design, and no proof that there is none."""


@dataclass(frozen=True)
class Optimum:
    shares: Floats
    source_head: Floats
    search: Search


def solve(
    problem: Problem,
    heartbeat: Callable[[], None],
    *,
    relax: bool = False,
    time_limit: float = TIME_LIMIT,
    gap: float = _PROOF,
) -> Optimum:
    """The cheapest design, or the best in hand when the time is up. `relax` gives a bound only."""
    model = _Model(problem)
    answer = model.program.solve(heartbeat, relax=relax, mip_rel_gap=gap, time_limit=time_limit)
    if answer.status == _INFEASIBLE:
        raise NoDesignError(_explain(problem, heartbeat, time_limit))
    whole = model.program.has_integers
    if answer.x is None or not (answer.success or (whole and not relax)):
        raise UnsolvedError(
            f"The exact method found no design, with up to {time_limit:g} s to look. Raise the "
            "time limit, allow two sizes in a pipe, or let pipes widen downstream."
        )
    least = answer.mip_dual_bound if whole and not relax else answer.fun
    bound = model.goal_cost(least) if least is not None and np.isfinite(least) else None
    finished = answer.success and (gap <= _PROOF or not whole)
    search = Search(bound, finished and not (relax and whole), cut_short=not finished)
    return Optimum(model.shares(answer.x), model.source_head(answer.x), search)


def _explain(problem: Problem, heartbeat: Callable[[], None], time_limit: float) -> str:
    model = _Model(problem, elastic=True)
    answer = model.program.solve(heartbeat, mip_rel_gap=0.01, time_limit=time_limit / 4)
    if answer.x is None:
        return (
            "No sizes on the price list meet all the limits together. Let pipes widen downstream, "
            "ease a limit, or add sizes."
        )
    head = answer.x[model.head] + model.datum
    return conflict(problem, problem.min_head - head, head - problem.max_head)


class _Model:
    """Shares of each pipe's length, and a head for each node in each loading.

    An `elastic` model ignores cost, and comes as near as it can to the pressure limits.
    """

    def __init__(self, problem: Problem, *, elastic: bool = False) -> None:
        self.problem, self.program = problem, Program()
        # Heads count from each source's lowest, so that high ground costs no precision.
        self.datum = problem.lowest_source[problem.network.forest.root]
        self.pipe, self.option = np.nonzero(_worth_trying(problem, elastic))
        cost = problem.cost[self.pipe, self.option]
        self.head_price = problem.goal.head_price / problem.goal.weight
        # One size priced out of reach must not shrink the others into the solver's tolerance.
        cheapest = np.where(problem.allowed & (problem.cost > 0), problem.cost, np.inf).min(axis=1)
        usual = cheapest[np.isfinite(cheapest)].max(initial=1e-9)
        self.scale = max(usual / 1e3, cost.max() / 1e13, self.head_price.max() / 1e9)
        weight = 0 if elastic else 1 / self.scale
        self.share = self.program.columns(cost * weight, 0, 1, ~problem.splits[self.pipe])
        self.head = self._heads(self.head_price * weight, elastic)
        self._whole_lengths()
        self._head_losses()
        self._never_widening()
        self._pressure_classes()
        if elastic:
            self._pressure_gaps()

    def goal_cost(self, objective: float) -> float:
        return self.problem.goal.cost(objective * self.scale, self.problem.lowest_source)

    def shares(self, values: Floats) -> Floats:
        share = values[self.share]
        loss = np.abs(self.problem.loss[:, self.pipe, self.option]).max(axis=0)
        sliver = (share < _SLIVER) & (share * loss < 1e-5)
        share = np.where(self.problem.splits[self.pipe], share * ~sliver, share.round())
        table = np.zeros_like(self.problem.cost)
        table[self.pipe, self.option] = share
        return np.asarray(table / np.maximum(table.sum(axis=1, keepdims=True), 1e-9))

    def source_head(self, values: Floats) -> Floats:
        problem = self.problem
        head = values[self.head[0]] + self.datum
        return np.asarray(np.clip(head, problem.lowest_source, problem.highest_source))

    def _heads(self, price: Floats, elastic: bool) -> Indices:
        problem, is_source = self.problem, self.problem.network.is_source
        low, high = problem.min_head - self.datum, problem.max_head - self.datum
        if elastic:
            low, high = np.full_like(low, -np.inf), np.full_like(high, np.inf)
        head = np.empty(low.shape, dtype=np.intp)
        head[:, ~is_source] = self.program.columns(0, low[:, ~is_source], high[~is_source])
        reach = problem.highest_source - problem.lowest_source
        head[:, is_source] = self.program.columns(price[is_source], 0, reach[is_source])
        return head

    def _whole_lengths(self) -> None:
        rows = self.program.rows(np.ones(len(self.problem.below)), 1)
        self.program.add(rows[self.pipe], self.share)

    def _head_losses(self) -> None:
        problem = self.problem
        rows = self.program.rows(np.zeros(problem.loss.shape[:2]), 0)
        self.program.add(rows, self.head[:, problem.above], -1)
        self.program.add(rows, self.head[:, problem.below])
        self.program.add(rows[:, self.pipe], self.share, problem.loss[:, self.pipe, self.option])

    def _never_widening(self) -> None:
        """For each bore: either all of a pipe is that wide, or none of those it feeds is."""
        upper, lower = self.problem.successions
        feeders, place = np.unique(upper, return_inverse=True)
        width = self.problem.width[self.option]
        for bore in range(2, width.max() + 1) if len(upper) else ():
            wide = self.program.columns(0, 0, 1, self.problem.splits[feeders])
            for pipes, switch, sign in ((feeders, wide, 1), (lower, wide[place], -1)):
                row = np.full(len(self.problem.below), -1)
                row[pipes] = self.program.rows(np.zeros(len(pipes)), np.inf)
                counted = (width >= bore) & (row[self.pipe] >= 0)
                self.program.add(row[self.pipe[counted]], self.share[counted], sign)
                self.program.add(row[pipes], switch, -sign)

    def _pressure_classes(self) -> None:
        """With the head free: either it stays within a rating, or that class is not laid."""
        problem = self.problem
        source, rated = problem.source[self.pipe], problem.rated_head[self.pipe, self.option]
        reach = problem.highest_source - problem.lowest_source
        weak = (rated < problem.highest_source[source]) & (reach[source] > 0)
        if not weak.any():
            return
        steps, step = np.unique(np.c_[source, rated][weak], axis=0, return_inverse=True)
        pump = steps[:, 0].astype(np.intp)
        passed = self.program.columns(np.zeros(len(steps)), 0, 1, True)
        # The steps of one pump are passed in order, and each lifts its head to the next.
        follows = np.flatnonzero(pump[1:] == pump[:-1])
        ceiling = problem.highest_source[pump]
        ceiling[follows] = steps[follows + 1, 1]
        rows = self.program.rows(np.zeros(len(follows)), np.inf)
        self.program.add(rows, passed[follows])
        self.program.add(rows, passed[follows + 1], -1)
        pumps, first, owner = np.unique(pump, return_index=True, return_inverse=True)
        rows = self.program.rows(-np.inf, steps[first, 1] - self.datum[pumps])
        self.program.add(rows, self.head[0, pumps])
        self.program.add(rows[owner], passed, steps[:, 1] - ceiling)
        classes, member = np.unique(np.c_[self.pipe[weak], step], axis=0, return_inverse=True)
        rows = self.program.rows(-np.inf, np.ones(len(classes)))
        self.program.add(rows[member], self.share[weak])
        self.program.add(rows, passed[classes[:, 1]])

    def _pressure_gaps(self) -> None:
        problem = self.problem
        # Too much pressure is the likelier fault, as too little alone was ruled out beforehand.
        for limit, sign, price in ((problem.min_head, 1, 1000), (problem.max_head, -1, 1)):
            gap = self.program.columns(price, 0, np.inf)
            limits = np.broadcast_to(limit - self.datum, self.head.shape)
            held = np.isfinite(limits)
            rows = self.program.rows(sign * limits[held], np.inf)
            self.program.add(rows, self.head[held], sign)
            self.program.add(rows, gap)


def _worth_trying(problem: Problem, elastic: bool) -> Flags:
    """The allowed options, less those that lose far more head than there is."""
    lowest = problem.min_head[np.isfinite(problem.min_head)].min(initial=np.inf)
    gained = -problem.loss.min(axis=(0, 2), initial=0).sum()  # in pumps along the way
    available = (
        max(problem.highest_source[problem.network.is_source].max() + gained - lowest, 0) + 1
    )
    # A split pipe can use a short length of a size that it could never use throughout.
    most = available * np.where(problem.splits | elastic, 1e4, 1)
    loss = np.where(problem.allowed, problem.loss.max(axis=0), np.inf)
    return np.asarray(loss <= np.maximum(most, loss.min(axis=1))[:, None])
