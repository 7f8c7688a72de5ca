"""Chooses pressure classes for the genetic algorithm when the pump head is free.

A higher head allows narrower pipes, but rules out the weaker classes. The genes cannot express such
a step, so a brief search is run below each of several ceilings, and the full one below the best.
"""

import time

import numpy as np

from irridesk_network.inputs.sections import Genetics
from irridesk_network.trees.genetic import Listener, evolve
from irridesk_network.trees.problem import Problem

_MOST_CEILINGS = 12
_BRIEF = {"population": 16, "generations": 20}


def choose_classes(problem: Problem, seed: int, listener: Listener, deadline: float) -> Problem:
    """`problem` with a ceiling on each pump's head, and only the classes that stand it."""
    candidates = _candidates(problem)
    if len(candidates) == 1:
        return candidates[0]
    brief, scores = Genetics().model_copy(update=_BRIEF), []
    for candidate in candidates:
        scores.append(evolve(candidate, brief, seed, listener, deadline).score)
        if time.monotonic() > deadline:
            break
    return candidates[scores.index(min(scores))]


def _candidates(problem: Problem) -> list[Problem]:
    root = problem.network.forest.root
    spare = (problem.best_heads - problem.min_head).min(axis=0)
    ceilings = np.repeat(problem.highest_source[None], _MOST_CEILINGS, axis=0)
    for pump in np.flatnonzero(problem.highest_source > problem.lowest_source):
        own, highest = problem.source == pump, problem.highest_source[pump]
        rated = np.where(problem.allowed[own], problem.rated_head[own], -np.inf)
        # Below `least` an outlet runs short; above `most` some pipe has no class left.
        least, most = highest - spare[root == pump].min(), min(rated.max(axis=1).min(), highest)
        steps = np.unique(np.r_[rated[(rated >= least) & (rated < most)], most])
        ceilings[:, pump] = steps[
            np.linspace(0, len(steps) - 1, _MOST_CEILINGS).round().astype(int)
        ]
    return [problem.rated_for(ceiling) for ceiling in np.unique(ceilings, axis=0)]
