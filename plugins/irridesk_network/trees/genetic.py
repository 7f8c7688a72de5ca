"""The genetic algorithm on a tree: PyGAD, with operators that work on a whole generation at once.

Each member has one child a generation. The child starts as a mate's genes (crossover) or the
member's own, is mutated, and is grafted on the member, which keeps the changes only in the
branches where they pay.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from irridesk import InputError
from irridesk_network.inputs.sections import Genetics
from irridesk_network.network import Floats, Indices
from irridesk_network.trees.genome import Genome
from irridesk_network.trees.grafting import Grafter
from irridesk_network.trees.mutation import Mutator
from irridesk_network.trees.problem import Problem

MAX_GENERATION = 2_000_000  # population × nodes × loadings, which sets the memory
MAX_WORK = 400_000_000  # that × generations, which sets the time
_LEVEL_WORK = 200  # the overhead of each level of the tree, in the same measure

# Hears the share of the generations done, and the best feasible cost.
Listener = Callable[[float, float | None], None]


@dataclass(frozen=True)
class Fittest:
    shares: Floats
    source_head: Floats
    history: tuple[tuple[int, float], ...]
    score: tuple[float, float]  # how far it breaks the limits, then its cost: lower is better
    cut_short: bool


def check_budget(problem: Problem, settings: Genetics) -> None:
    size = problem.min_head.size
    if settings.population * size > MAX_GENERATION:
        raise InputError(
            f"ga.population: {settings.population:,} designs of this network are too many to "
            f"hold. Use at most {MAX_GENERATION // size:,}, or the exact method."
        )
    work = settings.population * size + _LEVEL_WORK * int(problem.network.forest.depth.max())
    if settings.generations * work > MAX_WORK:
        raise InputError(
            f"ga.generations: {settings.generations:,} would take too long on this network. Use "
            f"at most {MAX_WORK // work:,}, a smaller population, or the exact method."
        )


def evolve(
    problem: Problem, settings: Genetics, seed: int, listener: Listener, deadline: float = np.inf
) -> Fittest:
    """The best design found by `deadline`, on the monotonic clock.

    It breaks a limit only if all of them did.
    """
    from irridesk_network.batch_ga import BatchGA

    run = _Run(Genome(problem), settings, seed, listener)
    ga = BatchGA(
        initial_population=run.newcomers(settings.population).T,
        num_generations=settings.generations,
        num_parents_mating=settings.population,
        fitness_func=run.fitness,
        parent_selection_type=run.choose_mates,
        crossover_type=run.cross,
        mutation_type=run.mutate,
        on_generation=lambda _ga: "stop" if time.monotonic() > deadline else None,
        keep_elitism=0,
        keep_parents=0,
        random_seed=seed,
    )
    ga.run()
    if run.history and run.history[-1][0] < run.tried:
        run.history.append((run.tried, run.history[-1][1]))
    cut_short = ga.generations_completed < settings.generations
    return Fittest(*run.genome.decode(run.best_genes), tuple(run.history), run.best, cut_short)


class _Run:
    """PyGAD holds a design in each row; the genome, in each column."""

    def __init__(self, genome: Genome, settings: Genetics, seed: int, listener: Listener) -> None:
        self.genome, self.settings, self.listener = genome, settings, listener
        self.graft = Grafter(genome)
        self.rng = np.random.default_rng(seed)
        self.mutator = Mutator(genome, settings.mutation, self.rng)
        self.ring = np.arange(settings.population)
        self.best, self.best_genes = (np.inf, np.inf), genome.least[:, 0]
        self.tried = 0
        self.history: list[tuple[int, float]] = []

    def newcomers(self, count: int) -> Floats:
        """Designs with a random friction gradient, made feasible on the widest design."""
        genome, rng = self.genome, self.rng
        length = genome.problem.network.length[genome.pipe, None]
        gradient = 10 ** rng.uniform(-3.3, -1, count) * rng.lognormal(0, 0.7, (len(length), count))
        genes = length * gradient
        sources = slice(genome.sources)
        genes[sources] = genome.most[sources] * (1 - rng.random((genome.sources, count)) ** 3)
        widest = np.repeat(genome.least, count, axis=1)
        return self.graft(widest, genes.clip(genome.least, genome.most))

    def fitness(self, _ga: Any, designs: Floats, _indices: Any) -> Floats:
        cost, fault = self.genome.judge(np.ascontiguousarray(designs.T))
        self.tried += len(designs)
        leader = np.lexsort((cost, fault))[0] if fault.any() else cost.argmin()
        if (fault[leader], cost[leader]) < self.best:
            self.best, self.best_genes = (fault[leader], cost[leader]), designs[leader].copy()
            if not fault[leader]:
                self._record(cost[leader])
        total = self.settings.population * (self.settings.generations + 1)
        self.listener(self.tried / total, self.history[-1][1] if self.history else None)
        return -cost - self.genome.penalty * fault

    def choose_mates(self, fitness: Floats, count: int, ga: Any) -> tuple[Floats, Indices]:
        """The fitter of two neighbours on a ring, so that a good design spreads slowly."""
        one, other = (self.ring - 2 + (5 * self.rng.random((2, count))).astype(np.intp)) % count
        winners = np.where(fitness[one] >= fitness[other], one, other)
        return ga.population.take(winners, axis=0), winners

    def cross(self, mates: Floats, _shape: tuple[int, int], ga: Any) -> Floats:
        crossed = self.rng.random((len(mates), 1)) < self.settings.crossover
        return np.where(crossed, mates, ga.population)

    def mutate(self, children: Floats, ga: Any) -> Floats:
        genes = self.mutator(children.T.copy())
        return self.graft(ga.population.T, genes).T

    def _record(self, cost: float) -> None:
        problem = self.genome.problem
        value = problem.goal.cost(cost, problem.lowest_source)
        if self.history and value > self.history[-1][1] * (1 - 1e-7):
            self.history[-1] = (self.history[-1][0], value)
        else:
            self.history.append((self.tried, value))
