"""The genetic search: PyGAD over designs that start well and are improved as they are bred.

Each member of the population has one child a generation, and gives way to it only if it is
better and new. That keeps different layouts alive side by side. When the population stops
improving it is started afresh, around the best design so far.
"""

import math
import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from irridesk import Progress
from irridesk_network.epanet.engine import Engine
from irridesk_network.loops.judge import Judge, Score
from irridesk_network.loops.operators import Breeder, Job, Member, Start, even_gradient
from irridesk_network.loops.problem import Genes, Problem
from irridesk_network.loops.workers import Workers
from irridesk_network.network import Floats

_STALE_GENERATIONS = 15
_DEFAULT_WORK = 6_000_000  # evaluations × links × loadings
_WORTH_A_POOL = 4.0  # s: starting one takes a second or two of each core
_FIRST_ROUNDS = 6  # which find the even gradient to within a quarter
_FIRST_SHARE = 1500  # evaluations
# Evaluations without a real step towards the limits, after which the search gives up. It gives up
# sooner where even the largest pipes fall short, as narrower ones seldom help then.
_PATIENCE, _SHORT_PATIENCE = 5000, 1000


@dataclass(frozen=True)
class Found:
    design: Genes
    feasible: bool
    evaluations: int
    history: list[tuple[int, float]]  # evaluations so far, and the cheapest feasible cost
    timed_out: bool


@dataclass(frozen=True)
class Limits:
    """When to stop."""

    evaluations: float = math.inf
    deadline: float = math.inf  # by time.time()
    bound: float = 0.0  # a cost that no design can beat


def default_budget(problem: Problem) -> int:
    """Evaluations for a run that is given neither a budget nor a time limit."""
    # An evaluation of a vast network is slow, and its first few designs are the ones that count.
    affordable = _DEFAULT_WORK // (len(problem.model.link_ids) * len(problem.times))
    return max(min(190 * len(problem.links), 8000, affordable), 2000)


def search(
    problem: Problem, progress: Progress, seed: int, limits: Limits, currency: str = ""
) -> Found:
    """The best design found, feasible or not."""
    run = _Run(problem, progress, seed, limits, currency)
    with Engine(problem.inp) as engine:
        breeder = Breeder(Judge(problem, engine))
        cores = progress.cores if _likely_seconds(problem, limits) > _WORTH_A_POOL else 1
        with Workers(breeder, cores, run.report) as workers:
            run.begin(breeder)
            run.evolve(workers)
    timed_out = time.time() >= limits.deadline
    return Found(run.best.design, run.best.score.feasible, run.evaluations, run.history, timed_out)


def _likely_seconds(problem: Problem, limits: Limits) -> float:
    """On one core, roughly: an evaluation of a small network takes about a millisecond."""
    each = 1e-3 * (1 + len(problem.model.link_ids) * len(problem.times) / 150)
    return min(limits.evaluations * each, limits.deadline - time.time())


class _Run:
    def __init__(
        self, problem: Problem, progress: Progress, seed: int, limits: Limits, currency: str
    ) -> None:
        self.problem, self.progress, self.seed, self.currency = problem, progress, seed, currency
        self.budget, self.deadline = limits.evaluations, limits.deadline
        self.bound = max(limits.bound, problem.least_cost)
        self.began, self.reported = time.time(), 0.0
        self.size = min(max(6000 // len(problem.links), 4), max(len(problem.links), 10), 20)
        self.rng = np.random.default_rng(seed)
        self.evaluations = self.jobs = self.stale = self.hopeful_at = 0
        self.patience, self.breach_to_beat = _PATIENCE, math.inf
        self.history: list[tuple[int, float]] = []
        self.best = Member(problem.largest, Score(math.inf, math.inf), 0)
        self.members: list[Member] = []

    def begin(self, breeder: Breeder) -> None:
        """Have a sensible answer in hand, however short the time or small the budget."""
        judge, widest = breeder.judge, breeder.widest
        judge.allowance, judge.deadline = self.budget / 4, self.deadline
        if (widest.state.head[:, : judge.model.junctions] < self.problem.min_head).any():
            self.patience = _SHORT_PATIENCE
        trials = judge(self.problem.smallest), even_gradient(judge, widest, self.rng, _FIRST_ROUNDS)
        first = min(trials, key=lambda trial: trial.score)
        self._record([Member(first.design, first.score, judge.evaluations)])

    def evolve(self, workers: Workers) -> None:
        if self._finished():
            return
        self._populate(workers)
        if self._finished():
            return
        from irridesk_network.batch_ga import BatchGA

        BatchGA(
            np.array([member.design for member in self.members]),
            gene_type=np.int16,
            num_generations=2**31,
            num_parents_mating=self.size,
            fitness_func=self._fitness,
            parent_selection_type=self._mates,
            crossover_type=lambda mates, _shape, _ga: mates,
            mutation_type=lambda mates, _ga: self._next_generation(workers, mates),
            keep_elitism=0,
            keep_parents=0,
            on_generation=lambda _ga: "stop" if self._finished() else None,
            random_seed=self.seed,
        ).run()

    def report(self) -> None:
        if time.monotonic() - self.reported < 0.1:
            return
        self.reported = time.monotonic()
        elapsed = (time.time() - self.began) / max(self.deadline - self.began, 1e-9)
        self.progress.report(
            max(self.evaluations / self.budget, elapsed),
            f"{self.evaluations:,} designs tried",
            best=self.best.score.cost if self.best.score.feasible else None,
            label="Pipe cost",
            unit=self.currency,
        )

    def _populate(self, workers: Workers) -> None:
        starts: tuple[Start, ...] = ("forest", "gradient", "forest")
        if np.mean(self.problem.smallest == 0) > 0.5:
            # Reinforcing a network: most candidates will not be laid, and no loop can be cut.
            starts = ("least", "forest", "least", "gradient", "least", "least")
        # The first one or two go ahead: on a large network they may need all there is to spend.
        left = self._share() * self.size
        ahead = 1 if left < 2 * _FIRST_SHARE else 2
        share = max(left / self.size, min(left, _FIRST_SHARE))
        jobs = [self._job(share, start=starts[0]) for _ in range(ahead)]
        self.members = self._record(workers.run(jobs))
        if not self._finished():
            share = self._share()
            jobs = [
                self._job(share, start=starts[n % len(starts)]) for n in range(ahead, self.size)
            ]
            self.members += self._record(workers.run(jobs))
        if self.best.score < min(member.score for member in self.members):
            self.members[-1] = self.best
        self.stale = 0

    def _share(self) -> float:
        """The evaluations that each of a generation's jobs may use."""
        left = self.budget - self.evaluations
        return (left if self.best.score.feasible else min(left, self.patience)) / self.size

    def _fitness(self, _ga: Any, designs: Genes, _indices: Any) -> Floats:
        """Each design's rank: every feasible one stands above every other."""
        scores = {member.design.tobytes(): member.score for member in self.members}
        ranked = sorted(scores.values())
        places = [ranked.index(scores[row.tobytes()]) for row in designs.astype(np.int16)]
        return -np.array(places, dtype=float)

    def _mates(self, fitness: Floats, count: int, ga: Any) -> tuple[Genes, Any]:
        """Tournaments of two."""
        one, other = self.rng.integers(len(fitness), size=(2, count))
        winners = np.where(fitness[one] >= fitness[other], one, other)
        return ga.population[winners].copy(), winners

    def _next_generation(self, workers: Workers, mates: Genes) -> Genes:
        """Crossover, mutation and local search, as one job a child: all three need the engine."""
        if self.stale >= _STALE_GENERATIONS:
            self._populate(workers)
        else:
            share = self._share()
            jobs = [
                self._job(share, parent=member.design, mate=mate.astype(np.int16))
                for member, mate in zip(self.members, mates, strict=True)
            ]
            leader = min(member.score for member in self.members)
            for place, child in enumerate(self._record(workers.run(jobs))):
                new = not any(np.array_equal(child.design, other.design) for other in self.members)
                if new and child.score < self.members[place].score:
                    self.members[place] = child
            improved = min(member.score for member in self.members) < leader
            self.stale = 0 if improved else self.stale + 1
        return np.array([self.members[n % len(self.members)].design for n in range(self.size)])

    def _job(self, allowance: float, **work: Any) -> Job:
        self.jobs += 1
        return Job((self.seed, self.jobs), allowance, self.deadline, **work)

    def _record(self, bred: list[Member]) -> list[Member]:
        for member in bred:
            self.evaluations += member.evaluations
            if member.score < self.best.score:
                self.best = member
                if member.score.breach < self.breach_to_beat:
                    self.breach_to_beat = 0.9 * member.score.breach
                    self.hopeful_at = self.evaluations
                if member.score.feasible:
                    self.history.append((self.evaluations, member.score.cost))
        self.report()
        return bred

    def _finished(self) -> bool:
        score = self.best.score
        unbeatable = score.feasible and score.cost <= self.bound * (1 + 1e-9)
        hopeless = not score.feasible and self.evaluations - self.hopeful_at > self.patience
        spent = self.evaluations + 3 * self.size > self.budget or time.time() >= self.deadline
        return unbeatable or hopeless or spent
