"""Sizes a tree by the chosen method."""

import time
from dataclasses import replace
from functools import partial

import numpy as np

from irridesk import Progress
from irridesk_network.design import Design, Search
from irridesk_network.inputs import NetworkInputs
from irridesk_network.trees import exact, genetic
from irridesk_network.trees.problem import Problem
from irridesk_network.trees.ratings import choose_classes
from irridesk_network.trees.refusals import refuse_the_impossible

# Past this, a proof with whole sizes may outlast the search that it is only there to judge.
_MOST_PROVEN = 150  # nodes × loadings
_FIRST_GAP = 0.1  # of the cost: near enough to the optimum for a first design
_YARDSTICK_SHARE = 0.25  # of the time limit


def size_tree(inputs: NetworkInputs, problem: Problem, progress: Progress) -> Design:
    refuse_the_impossible(inputs, problem)
    if inputs.method == "ga":
        return _search(inputs, problem, progress)
    proving = partial(progress.report, 0.5, "Proving the optimum")
    try:
        optimum = exact.solve(problem, proving, time_limit=inputs.time_limit or exact.TIME_LIMIT)
    except exact.UnsolvedError:
        if (inputs.time_limit or np.inf) >= exact.TIME_LIMIT:
            raise
        # The time ran out before any design, and a late answer is better than none.
        optimum = exact.solve(problem, proving, gap=_FIRST_GAP)
    return problem.design(optimum.shares, optimum.source_head, optimum.search)


def _search(inputs: NetworkInputs, problem: Problem, progress: Progress) -> Design:
    settings = inputs.ga.in_force()
    if inputs.evaluations:
        generations = max(inputs.evaluations // settings.population - 1, 1)
        settings = settings.model_copy(update={"generations": generations})
    genetic.check_budget(problem, settings)
    deadline = time.monotonic() + (inputs.time_limit or np.inf)
    # This comes first so that an impossible case is refused at once. The search never sees it.
    least = yardstick(inputs, problem, progress)

    def report(fraction: float, best: float | None) -> None:
        message = f"Generation {round(fraction * settings.generations):,}"
        currency = inputs.economics.currency
        progress.report(fraction, message, best=best, label=problem.goal.label, unit=currency)

    rated = choose_classes(
        problem, inputs.seed, lambda *_: progress.report(0, "Trying pressure classes"), deadline
    )
    fittest = genetic.evolve(rated, settings, inputs.seed, report, deadline)
    search = replace(
        least, history=fittest.history, timed_out=fittest.cut_short, cut_short=fittest.cut_short
    )
    return problem.design(fittest.shares, fittest.source_head, search)


def yardstick(inputs: NetworkInputs, problem: Problem, progress: Progress) -> Search:
    """The least that any design can cost, if that can be found in time."""
    try:
        return exact.solve(
            problem,
            lambda: progress.report(0, "Finding the optimum to compare with"),
            relax=problem.min_head.size > _MOST_PROVEN,
            time_limit=_YARDSTICK_SHARE * (inputs.time_limit or exact.TIME_LIMIT),
        ).search
    except exact.UnsolvedError:
        return Search()
