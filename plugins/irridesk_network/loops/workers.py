"""Runs jobs in this process, and in a pool of processes once that has started."""

import pickle
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, wait
from functools import lru_cache
from typing import Any, Self, cast

from irridesk import process_pool
from irridesk_network.epanet.engine import Engine
from irridesk_network.loops.judge import Judge
from irridesk_network.loops.operators import Breeder, Job, Member
from irridesk_network.loops.problem import Problem

_HEARTBEAT = 0.25  # s
_MOST_WORKERS = 8  # a generation has too few jobs for more


class Workers:
    """Use it in a `with` block. `heartbeat` is called often, and may raise to stop the work."""

    def __init__(self, breeder: Breeder, cores: int, heartbeat: Callable[[], None]) -> None:
        self._breeder, self._heartbeat = breeder, heartbeat
        self._problem = pickle.dumps(breeder.judge.problem)
        self._pool: Executor | None = None
        self._warming: list[Future[None]] = []
        if (count := min(cores, _MOST_WORKERS)) > 1:
            self._pool = process_pool(count)
            self._warming = [self._pool.submit(_warm, self._problem) for _ in range(count)]
        breeder.judge.heartbeat = heartbeat

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            cast(Any, self._pool).shutdown(kill_workers=True)

    def run(self, jobs: Sequence[Job]) -> list[Member]:
        bred: list[Member] = []
        for job in jobs:
            if pool := self._ready_pool():
                futures = [pool.submit(_run, self._problem, left) for left in jobs[len(bred) :]]
                while wait(futures, _HEARTBEAT).not_done:
                    self._heartbeat()
                return bred + [future.result() for future in futures]
            bred.append(self._breeder(job))
        return bred

    def _ready_pool(self) -> Executor | None:
        """Work goes on in this process while the others start."""
        return self._pool if any(future.done() for future in self._warming) else None


def _warm(problem: bytes) -> None:
    _breeder(problem)


def _run(problem: bytes, job: Job) -> Member:
    return _breeder(problem)(job)


@lru_cache(maxsize=1)
def _breeder(pickled: bytes) -> Breeder:
    """A worker keeps one engine open for as long as it lives."""
    problem: Problem = pickle.loads(pickled)
    return Breeder(Judge(problem, Engine(problem.inp)))
