"""Sizes a network with EPANET as the judge: any from a file, and looped ones from tables."""

import time
from dataclasses import replace

import numpy as np

from irridesk import InputError, NoDesignError, Progress
from irridesk.wording import amount
from irridesk_network.design import Design, Search, given_design
from irridesk_network.epanet.branched import Tree, pose_tree, sized_pipe_on_loop
from irridesk_network.epanet.case import Case, export
from irridesk_network.epanet.model import LinkKind
from irridesk_network.inputs import NetworkInputs
from irridesk_network.loops import splitting
from irridesk_network.loops.posing import pose, uniform_design
from irridesk_network.loops.refusals import no_design
from irridesk_network.loops.search import Limits, default_budget, search
from irridesk_network.network import Network
from irridesk_network.trees.exact import TIME_LIMIT
from irridesk_network.trees.refusals import refuse_the_impossible
from irridesk_network.trees.sizing import size_tree, yardstick

_SPLITTING_SECONDS = 0.004  # to hold back from the search, for each pipe and loading
_TREE_BUDGET = 100  # evaluations: on a tree, splitting reaches the optimum from any start
_MARGIN = 1e-4  # m, for rounding between the linear program and the engine


def size_with_epanet(
    inputs: NetworkInputs, network: Network, case: Case, progress: Progress
) -> Design:
    if set(network.role) == {"keep"}:
        return given_design(network)
    sizer = _Sizer(inputs, network, case.with_demands_met(), progress)
    try:
        as_tree = inputs.method == "exact" or inputs.never_widen
        return (as_tree and sizer.as_tree()) or sizer.by_search()
    except NoDesignError as error:
        law = case.model.demand_law
        if law is None or law.full <= inputs.min_pressure:
            raise
        raise NoDesignError(
            f"{error} For its full flow, each outlet needs the file's Required Pressure of "
            f"{amount(law.full, 'mH2O')}."
        ) from None


class _Sizer:
    def __init__(
        self, inputs: NetworkInputs, network: Network, case: Case, progress: Progress
    ) -> None:
        self.inputs, self.network, self.case, self.progress = inputs, network, case, progress
        self.deadline = time.time() + (inputs.time_limit or np.inf)
        looped = sized_pipe_on_loop(network, case.model.shut[case.links])
        _refuse_on_loops(inputs, network, looped)
        widest = max(inputs.catalog, key=lambda size: size.diameter)
        began = time.time()
        rated = any(size.pressure_rating for size in inputs.catalog)
        self.wide = export(case, network, uniform_design(network, widest), at_rest=rated)
        # After the search, the design has yet to be exported, simulated and listed.
        self.closing = (time.time() - began) * (1.5 if rated else 2.5)
        self.flows_known = looped is None and not case.model.flows_follow_pressure
        self.regulated = bool((case.model.kind == LinkKind.REDUCING_VALVE).any())
        self.tree: Tree | None = None
        if self.flows_known and inputs.network and self.wide.balanced and not self.regulated:
            self.tree = pose_tree(inputs, network, case.model, self.wide.operation)
        if inputs.never_widen and self.tree is None:
            raise InputError(
                "never_widen: this needs a branched network without emitters or reducing valves. "
                "Turn it off."
            )

    def as_tree(self) -> Design | None:
        """The optimum, or None if the flows are not known beforehand or EPANET disagrees."""
        if self.tree is None:
            return self._as_regulated_tree() if self.flows_known else None
        margin = _MARGIN * self.inputs.split_pipes
        for _ in range(3):
            inputs = self.inputs.model_copy(update={"time_limit": self._time_left()})
            design = size_tree(inputs, self.tree.with_margin(margin), self.progress)
            design = self.tree.restored(design)
            shortfall = self._shortfall(design)
            if shortfall <= 1e-6 or self.inputs.never_widen:
                return design
            if shortfall > 0.1:
                break
            margin += 2 * shortfall
        return None

    def by_search(self) -> Design:
        inputs, bound = self.inputs, self._yardstick()
        posed = pose(inputs, self.network, self.case, self.wide)
        problem, budget = posed.problem, inputs.evaluations
        splits = bool(problem.splits.any())
        if budget is None and self.flows_known and problem.splits.all():
            budget = _TREE_BUDGET
        elif budget is None and inputs.time_limit is None:
            budget = default_budget(problem)
        needed = 0.5 + _SPLITTING_SECONDS * len(problem.links) * len(problem.times)
        reserve = min(needed, (inputs.time_limit or 0) / 2) * splits + self.closing
        limits = Limits(budget or np.inf, self.deadline - reserve, bound.bound or 0)
        found = search(problem, self.progress, inputs.seed, limits, inputs.economics.currency)
        shares, forward = splitting.whole_shares(problem, found.design)
        feasible = found.feasible
        splits_in_time = time.time() + 2 * self.closing < self.deadline
        if splits and splits_in_time:
            start = splitting.simulate(problem, shares, forward)
            stop = self.deadline - self.closing
            mix = splitting.split(problem, start, self._splitting, stop, self.flows_known)
            shares, forward, feasible = mix.shares, mix.forward, mix.feasible
        # The last point is the design as it leaves here, after any splitting.
        history = (*found.history, (found.evaluations, float((shares * problem.cost).sum())))
        unfinished = found.timed_out and found.evaluations < (budget or default_budget(problem))
        cut_short = unfinished or (splits and not splits_in_time)
        report = replace(bound, history=history, timed_out=found.timed_out, cut_short=cut_short)
        design = Design(posed.pieces(shares, forward), self.network.source_head, report)
        if not feasible:
            run = export(self.case, self.network, design, at_rest=False)
            raise NoDesignError(no_design(inputs, self.network, design, run, self.wide))
        return design

    def _as_regulated_tree(self) -> Design | None:
        posed = pose(self.inputs, self.network, self.case, self.wide)
        deadline = time.time() + (self._time_left() or TIME_LIMIT)
        found = splitting.size_tree(posed.problem, self._proving, deadline)
        if found is None:
            return None
        mix, proven = found
        report = Search(mix.cost, True) if proven else Search(cut_short=True)
        return Design(posed.pieces(mix.shares, mix.forward), self.network.source_head, report)

    def _yardstick(self) -> Search:
        if self.tree is None:
            return Search()
        refuse_the_impossible(self.inputs, self.tree.problem)
        margin = 2 * _MARGIN * self.inputs.split_pipes
        return yardstick(self.inputs, self.tree.with_margin(margin), self.progress)

    def _shortfall(self, design: Design) -> float:
        network = self.network
        pressure = network.pressure(
            export(self.case, network, design, at_rest=False).operation.head
        )
        outside = network.loadings.min_pressure - pressure, pressure - network.max_pressure
        return float(np.max(outside))

    def _time_left(self) -> float | None:
        return self.inputs.time_limit and max(self.deadline - time.time(), 0.1)

    def _splitting(self) -> None:
        self.progress.report(1, "Trying two sizes in a pipe")

    def _proving(self) -> None:
        self.progress.report(0.5, "Proving the optimum")


def _refuse_on_loops(inputs: NetworkInputs, network: Network, pipe: int | None) -> None:
    if pipe is None:
        return
    cause = f'pipe "{network.pipe_ids[pipe]}" lies on a loop, or between two sources'
    if inputs.method == "exact":
        raise InputError(
            f"method: {cause}. Flows then depend on the sizes, and the exact method needs them "
            'known beforehand. Use the genetic algorithm ("ga").'
        )
    if inputs.never_widen:
        raise InputError(f"never_widen: {cause}, so no way is downstream. Turn it off.")
    if inputs.head_is_free:
        raise InputError(
            f"goal: {cause}, and the pump head is chosen only for a branched network. Ask for the "
            "cheapest pipes, and sweep the pump head to find the least annual cost."
        )
