"""The best layout with a given number of moves: annealing, quick descents, then a careful one."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from irridesk import APPLIED_WATER, InputError, Progress
from irridesk.system import Array
from irridesk_handmove.inputs import Objective
from irridesk_handmove.layout.case import DIRECTIONS, Case
from irridesk_handmove.layout.plan import Plan, make_plan, most_minutes
from irridesk_handmove.layout.positions import OVERHANG_ALLOWED, Position, overhangs
from irridesk_handmove.layout.search.anneal import anneal
from irridesk_handmove.layout.search.score import Draft, Estimate, Goal, Score
from irridesk_handmove.layout.search.starts import (
    heads_that_fit,
    known_drafts,
    positions_of,
    regular_drafts,
    shaken,
)

FULL_EFFORT = 1.2e8
"""The work of a search of four moves or more: counted, not timed, so a seed gives one answer."""
MOST_WORK_A_SCORE = 3e6

_WORK_A_CALL = 12_000
_SCOUTING = ((6, 20), (30, 25), (120, 30))
"""The sharpness of each stage of a descent, and its steps."""
_POLISHING = ((150, 40), (600, 60))
_ANNEALING_SHARE = 0.7
_ANNEALED_DESCENTS = 12
_SHORTEST_RUN = -3.0
"""As the log of the longest."""


@dataclass(frozen=True)
class Stage:
    """The stretch of the progress bar that one search fills."""

    start: float
    end: float
    message: str


def overrun(case: Case, plan: Plan) -> float:
    """The larger of the plan's water and time, each over its limit. Up to 1 keeps both."""
    return max(plan.water / (case.inputs.max_water or math.inf), plan.timetable.days / case.cycle)


def stays_inside(case: Case, plan: Plan) -> bool:
    return bool(overhangs(plan.positions, case.ground.outline).max() <= OVERHANG_ALLOWED)


def works(case: Case, plan: Plan) -> bool:
    return plan.covers and overrun(case, plan) <= 1 and stays_inside(case, plan)


def calm_uniformity(case: Case, plan: Plan) -> float:
    return plan.depths_in(case, [(0, 0)])[0].uniformity


def _in_words(score: Score, objective: Objective) -> tuple[float, str, str]:
    if objective == "water":
        return score.water, "Least water", APPLIED_WATER
    return score.uniformity, "Best uniformity", "%"


class Search:
    def __init__(self, case: Case, progress: Progress) -> None:
        self.case, self._progress = case, progress
        self.heads = heads_that_fit(case)
        calm, *winds = case.design_patterns
        self._coarse = Estimate(case, [calm, *winds[:DIRECTIONS:4]], case.head.throw / 9)
        self._fine = Estimate(case, [calm, *winds[::2]], case.head.throw / (16 if winds else 30))
        self._stage = Stage(0, 1, "")
        self._best: tuple[float | None, str, str] = (None, "Best so far", "")
        self._work = self._effort = self._reported = 0.0

    def can_afford(self, moves: int) -> bool:
        return moves * self.heads * self._coarse.work_a_head <= MOST_WORK_A_SCORE

    def find(
        self,
        moves: int,
        objective: Objective,
        stage: Stage,
        share: float = 1.0,
        starts: Sequence[Draft] = (),
    ) -> Plan:
        """The best plan found with `share` of the full effort. It may not work."""
        if not self.can_afford(moves):
            raise InputError(
                f"A search of {moves} moves with {self.heads} sprinklers each would take too long. "
                "Search a part of the field, lower the design wind, or choose regular rows."
            )
        self._stage, self._effort = stage, share * FULL_EFFORT * min(moves / 4, 1)
        self._work = self._reported = 0.0
        goal = Goal(objective, self._budget(moves))
        ranked = self._scout(moves, goal, starts, streams=share == 1)
        plans = [self._polish(ranked[0], goal)]
        if share == 1 and not works(self.case, plans[0]):
            plans += [self._polish(draft, goal) for draft in ranked[1:2]]
            if objective == "uniformity" and not any(works(self.case, plan) for plan in plans):
                # The most even layouts all miss a limit, which a thrifty one may still keep.
                self._stage, thrift = replace(stage, start=stage.end), Goal("water", goal.budget)
                self._effort = self._work + self._effort / 2
                lean = self._scout(moves, thrift, (), streams=False)[0]
                plans += [self._polish(lean, goal), self._polish(lean, thrift)]
        # The estimate may lead a descent to a plan that the simulation puts below its start.
        plans += [self._plan(start) for start in starts]
        return min(plans, key=lambda plan: self._rank(plan, objective))

    def _budget(self, moves: int) -> float:
        """About the most water that the limit and the time in a cycle allow."""
        case, rules = self.case, self.case.rules
        pipes = min(case.most_pipes or moves, moves)
        position = Position(0, 0, 0, self.heads, case.inputs.pipe.spacing)
        hours = case.cycle * (rules.pump_hours if case.inputs.schedule.timer else rules.hours)
        moving = math.ceil(moves / pipes) * rules.time_to_move(position.length)
        spraying = max(hours - moving, 0.01) * most_minutes(case, position) / 60
        return min(
            spraying * pipes * self.heads * case.head.flow, case.inputs.max_water or math.inf
        )

    def _scout(
        self, moves: int, goal: Goal, starts: Sequence[Draft], *, streams: bool
    ) -> list[Draft]:
        """Descents from regular layouts, annealed ones, then near the best. Best first."""
        case, found = self.case, list[tuple[Score, Draft]]()
        rng = np.random.default_rng([case.inputs.seed, moves])

        def descend(start: Draft, first_stage: int) -> None:
            draft = self._descend(self._coarse, start, goal, _SCOUTING[first_stage:])
            score = self._coarse.score(draft, goal, _SCOUTING[-1][0])
            if all(abs(score.loss - other.loss) > 1e-4 for other, _ in found):
                bisect.insort(found, (score, draft), key=lambda pair: pair[0].loss)
            if streams:
                self._best = _in_words(found[0][0], goal.objective)

        regular = regular_drafts(case, moves)
        for start in starts:
            descend(start, 1)
        for start in sorted(
            [*known_drafts(case, moves), *regular],
            key=lambda draft: self._coarse.score(draft, goal, _SCOUTING[0][0]).loss,
        ):
            if not found or self._work < self._effort:
                descend(start, 0)
        effort = _ANNEALING_SHARE * (self._effort - self._work)
        annealed = anneal(self._coarse, goal, regular, effort, rng, self._count)
        for start in annealed[:_ANNEALED_DESCENTS]:
            if self._work < self._effort:
                descend(start, 2)
        while self._work < self._effort:
            descend(shaken(found[rng.integers(min(len(found), 3))][1], case.head.throw, rng), 1)
        return [draft for _, draft in found]

    def _polish(self, draft: Draft, goal: Goal) -> Plan:
        """The draft refined on a finer grid, and then timed by the full simulation."""
        affordable = draft.heads.sum() * self._fine.work_a_head <= MOST_WORK_A_SCORE / 2
        estimate = self._fine if affordable else self._coarse
        draft = self._descend(estimate, draft, goal, _POLISHING)
        plan = self._plan(draft)
        # The estimate is a little off: tighten its budget until the simulation keeps the limits.
        for margin in (1.003, 1.01, 1.03, 2.0) if goal.objective == "uniformity" else ():
            over = overrun(self.case, plan)
            if over <= 1 or not plan.covers:
                break
            water = estimate.score(draft, goal, _POLISHING[-1][0]).water
            goal = replace(goal, budget=min(water, goal.budget) / over / margin)
            draft = self._descend(estimate, draft, goal, _POLISHING[-1:])
            plan = self._plan(draft)
        return plan

    def _plan(self, draft: Draft) -> Plan:
        # The edge is a soft limit in a descent: push in any pipe that still sticks out.
        for _ in range(20):
            _, excess = self._coarse.outside(draft)
            worst = np.take_along_axis(excess, np.abs(excess).argmax(axis=1, keepdims=True), 1)
            draft = replace(draft, middles=draft.middles - worst[:, 0])
        self._report()
        return make_plan(self.case, *positions_of(draft, self.case.inputs.pipe.spacing))

    def _rank(self, plan: Plan, objective: Objective) -> tuple[bool, bool, float, float]:
        merit = plan.water if objective == "water" else -calm_uniformity(self.case, plan)
        return (
            not stays_inside(self.case, plan),
            not plan.covers,
            max(overrun(self.case, plan), 1),
            merit,
        )

    def _descend(
        self, estimate: Estimate, draft: Draft, goal: Goal, stages: Sequence[tuple[int, int]]
    ) -> Draft:
        from scipy.optimize import Bounds, minimize

        throw, moves = self.case.head.throw, len(draft.heads)
        # A unit step of any variable moves a head by about half a throw.
        swing = np.maximum((draft.heads - 1) * self.case.inputs.pipe.spacing / throw, 1)
        scales = np.array([[throw / 2] * moves, [throw / 2] * moves, 1 / swing, [0.5] * moves])
        left, bottom, right, top = self.case.ground.outline.bounds
        low, high = (
            np.array(side)[:, None] / scales
            for side in ([left, bottom, -np.inf, _SHORTEST_RUN], [right, top, np.inf, 0])
        )

        def unpack(vector: Array) -> Draft:
            x, y, angles, log_hours = vector.reshape(4, moves) * scales
            return Draft(x + 1j * y, angles, log_hours, draft.heads)

        def loss(vector: Array, sharpness: float) -> tuple[float, Array]:
            self._count(_WORK_A_CALL + float(draft.heads.sum()) * estimate.work_a_head)
            score = estimate.score(unpack(vector), goal, sharpness)
            return score.loss, (score.slopes * scales).ravel()

        log_hours = draft.log_hours - draft.log_hours.max() - 0.3
        start = np.array([draft.middles.real, draft.middles.imag, draft.angles, log_hours]) / scales
        vector, bounds = start.clip(low, high).ravel(), Bounds(low.ravel(), high.ravel())
        for sharpness, steps in stages:
            vector = minimize(
                loss,
                vector,
                (sharpness,),
                "L-BFGS-B",
                jac=True,
                bounds=bounds,
                options={"maxiter": steps, "maxfun": 2 * steps, "ftol": 1e-7},
            ).x
        return unpack(vector)

    def _count(self, work: float) -> None:
        self._work += work
        if self._work - self._reported > FULL_EFFORT / 50:
            self._report()

    def _report(self) -> None:
        stage, (best, label, unit) = self._stage, self._best
        self._reported = self._work
        fraction = stage.start + (stage.end - stage.start) * min(
            self._work / self._effort / 1.25, 1
        )
        self._progress.report(fraction, stage.message, best=best, label=label, unit=unit)
