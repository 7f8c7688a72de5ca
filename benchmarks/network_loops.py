"""Size the classic looped networks with the default settings, beside plain PyGAD.

Run it from the checkout: python benchmarks/network_loops.py [ROW ...] [--seeds N] [--data DIR]
With no rows it runs all but `record`, which takes ten minutes a seed, and as long for PyGAD.
`--cores 1` keeps each search in one process, and `--alone` leaves plain PyGAD out.
DIR holds TLN.inp, HAN.inp, NYT.inp and BIN.inp, each with its NAME_prices.csv.
"""

import argparse
import contextlib
import math
import statistics
import tempfile
import threading
import time
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import epanet
import numpy as np
import psutil
import pygad
import tomli_w
from epanet_plus import EpanetConstants as Code

from irridesk import Progress, Result, Scenario, load_scenario, process_pool
from irridesk_network.epanet.case import export
from irridesk_network.epanet.engine import Engine
from irridesk_network.loops.judge import Judge
from irridesk_network.loops.posing import pose, uniform_design
from irridesk_network.solving import load

FOOT = 0.3048


@dataclass(frozen=True)
class Row:
    title: str
    file: str
    pressure: float  # m
    target: float  # the most that counts as reaching it
    wording: str
    seconds: float
    seeds: int = 10
    own_pressures: dict[str, float] = field(default_factory=dict)
    inputs: dict = field(default_factory=dict)


ROWS = {
    "two-loop": Row("Two-loop", "TLN", 30, 419_000.5, "419,000 in 10 of 10", 5),
    "hanoi": Row("Hanoi", "HAN", 30, 6_081_151.5, "6,081,151 in 8 of 10, none over 6,120,000", 20),
    "new-york": Row(
        *("New York", "NYT", 255 * FOOT, 38_645_000, "38.64 million in 8 of 10", 20),
        own_pressures={"16": 260 * FOOT, "17": 272.8 * FOOT},
        inputs={"pipes_to_size": "placeholders", "allow_no_pipe": True},
    ),
    "balerma": Row("Balerma", "BIN", 20, 1_935_000, "at most 1,935,000", 60, seeds=3),
    "record": Row(
        *("Balerma", "BIN", 20, 1_923_426.5, "the record, 1,923,426", 600, 3),
        inputs={"time_limit": 595},
    ),
}


def scenario_of(row: Row, data: Path, scratch: Path) -> Scenario:
    limits = [{"node": node, "min_pressure": own} for node, own in row.own_pressures.items()]
    inputs = {
        "network": str(data / f"{row.file}.inp"),
        "catalog": str(data / f"{row.file}_prices.csv"),
        "min_pressure": row.pressure,
        "split_pipes": False,
        "node_limits": limits,
        **row.inputs,
    }
    path = scratch / "scenario.toml"
    path.write_text(tomli_w.dumps({"designer": "network", "inputs": inputs}), encoding="utf-8")
    return load_scenario(path)


def least_margin(row: Row, exported: bytes, scratch: Path) -> float:
    """In m, by the bare engine and none of Irridesk's code."""
    path, project = scratch / "design.inp", epanet.EN_createproject()[1]
    path.write_bytes(exported)

    def get(what: str, *arguments: int):
        return getattr(epanet, f"EN_get{what}")(project, *arguments)[1]

    epanet.EN_open(project, str(path), str(scratch / "report.txt"), "")
    epanet.EN_openH(project)
    epanet.EN_initH(project, 0)
    epanet.EN_runH(project)
    metre = FOOT if get("flowunits") < Code.EN_LPS else 1
    margin = min(
        metre * (get("nodevalue", node, Code.EN_HEAD) - get("nodevalue", node, Code.EN_ELEVATION))
        - row.own_pressures.get(get("nodeid", node), row.pressure)
        for node in range(1, get("count", Code.EN_NODECOUNT) + 1)
        if get("nodetype", node) == Code.EN_JUNCTION
    )
    epanet.EN_closeH(project)
    epanet.EN_close(project)
    epanet.EN_deleteproject(project)
    return margin


def plain_pygad(scenario: Scenario, seconds: float, seed: int) -> float:
    """The cheapest feasible cost that PyGAD's own operators find, with a penalty on pressure."""
    inputs = scenario.inputs
    network, case = load(inputs)
    widest = uniform_design(network, max(inputs.catalog, key=lambda size: size.diameter))
    problem = pose(inputs, network, case, export(case, network, widest)).problem
    penalty, best = problem.cost_of(problem.largest) / 100, math.inf
    deadline = time.monotonic() + seconds

    def fitness(_ga, genes, _index) -> float:
        nonlocal best
        score = judge(np.asarray(genes)).score
        best = min(best, score.cost) if score.feasible else best
        return -score.cost - penalty * score.breach

    with Engine(problem.inp) as engine:
        judge = Judge(problem, engine)
        pygad.GA(
            num_generations=10**9,
            sol_per_pop=100,
            num_parents_mating=50,
            num_genes=len(problem.links),
            gene_type=int,
            gene_space=range(problem.smallest[0], problem.largest[0] + 1),
            fitness_func=fitness,
            parent_selection_type="tournament",
            crossover_type="uniform",
            mutation_probability=1.5 / len(problem.links),
            keep_elitism=2,
            on_generation=lambda _ga: "stop" if time.monotonic() > deadline else None,
            random_seed=seed,
            suppress_warnings=True,
        ).run()
    return best


def spread(row: Row, costs: list[float]) -> str:
    figures = min(costs), statistics.median(costs), max(costs)
    shown = " / ".join("none" if math.isinf(cost) else f"{cost:,.0f}" for cost in figures)
    return f"{sum(cost <= row.target for cost in costs)} of {len(costs)}: {shown}"


def watched(scenario: Scenario, cores: int | None) -> tuple[Result, list[float]]:
    """The result, and the MB that the largest process held four times a second."""
    me, held, done = psutil.Process(), [], threading.Event()

    def watch() -> None:
        while not held or not done.wait(0.25):
            with contextlib.suppress(psutil.Error):  # a worker has just ended
                held.append(max(one.memory_info().rss for one in (me, *me.children())) / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        return scenario.run(Progress(cores=cores)), held
    finally:
        done.set()
        watcher.join()


def measure(row: Row, options: argparse.Namespace, scratch: Path) -> tuple[str, ...]:
    scenario = scenario_of(row, options.data.resolve(), scratch)
    seeds = range(1, (options.seeds or row.seeds) + 1)
    costs, seconds, margins, memory = [], [], [], []
    for seed in seeds:
        start = time.perf_counter()
        result, held = watched(scenario.with_inputs({"seed": seed}), options.cores)
        seconds.append(time.perf_counter() - start)
        memory += held
        costs.append(result.metrics["pipe_cost"].value)
        margins.append(least_margin(row, result.files[0].content, scratch))
    plain = []
    if not options.alone:
        with process_pool(2) as pool:
            plain = list(pool.map(partial(plain_pygad, scenario, row.seconds), seeds))
    return (
        row.title,
        f"{row.wording}, within {row.seconds} s",
        spread(row, plain) if plain else "",
        spread(row, costs),
        f"{max(seconds):.1f} s",
        f"{1000 * min(margins):.1f} mm",
        " / ".join(f"{memory[at]:.0f}" for at in (0, len(memory) // 10, -1)) + " MB",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    parser.add_argument("--seeds", type=int, help="default: ten, and three for Balerma")
    parser.add_argument("--cores", type=int, help="default: all")
    parser.add_argument("--alone", action="store_true", help="without plain PyGAD")
    public = Path(__file__).resolve().parents[2] / "shared" / "data" / "networks"
    parser.add_argument("--data", type=Path, default=public)
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f"no row is called {unknown.pop()}")
    print(
        "Runs on target, then the best / median / worst cost. PyGAD has the whole time, one core.\n"
        "Memory is the largest process's: at the start of a row, a tenth of the way, and the end.\n"
    )
    print("| Network | Target | Plain PyGAD | Irridesk | Slowest run | Least margin | Memory |")
    print("|---|---|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.rows or [name for name in ROWS if name != "record"]:
            cells = measure(ROWS[name], arguments, Path(scratch))
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
