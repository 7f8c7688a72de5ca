"""Time the hand-move simulation and search, and test the wind model on a public catch.

Run it from the checkout: python benchmarks/handmove.py [SEEDS]
The wind rows need ../shared/data/sprinklers, and are left out without it.
"""

import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np

from irridesk import Result, load_scenario, sample_folder
from irridesk.system._wind import FITTED_SPEED, blown
from irridesk_handmove.inputs.equipment import Catch, Sprinkler
from irridesk_handmove.layout.case import prepare
from irridesk_handmove.layout.plan import fixed_plan
from irridesk_handmove.layout.sprinkler import operate

UMAP = load_scenario(sample_folder("handmove") / "umap.toml")
CATCHES = Path(__file__).resolve().parents[2] / "shared" / "data" / "sprinklers"
Row = tuple[str, str, str, str]


def seconds(job: Callable[[], object], repeats: int = 9) -> float:
    job()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def ms(duration: float) -> str:
    return f"{duration * 1000:.0f} ms"


def plain_sum(result: Result, length: float) -> None:
    """The paper's formula for every head at every point of the same grid, and nothing else."""
    xs, ys = np.meshgrid(np.arange(0, length + 0.1, 0.25), np.arange(0, 30.1, 0.25))
    depths = np.zeros_like(xs)
    for head in result.tables["sprinklers"].rows:
        r = np.hypot(xs - head["x"], ys - head["y"])
        depths += 2.67 * (1 + 3 * np.exp(-0.7 * r)) * np.exp(-((r / 19.5) ** 20))


def time_simulation() -> list[Row]:
    def strip(length: int) -> tuple[Callable[[], Result], float, float]:
        positions = [{"x": x, "y": 15, "angle": 90} for x in range(10, length, 20)]
        changes = {"strategy": "custom", "positions": positions, "field.length": length}
        run = UMAP.with_inputs({**changes, "grid_step": 0.25}).run
        result = run()
        return run, seconds(run), seconds(lambda: plain_sum(result, length), 3)

    (_, small, plain), (run, large, plain_large) = strip(80), strip(800)
    windy = seconds(UMAP.with_inputs({"strategy": "conservative", "wind.speed": 3}).run)
    case = prepare(UMAP.inputs)
    plan = fixed_plan(case, "conservative")
    alone = seconds(lambda: plan.depths_in(case, [(0, 0)])[0].uniformity)
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return [
        ("Calm simulation", "about 20 ms", f"plain sum: {ms(plain)}", ms(alone)),
        ("Whole calm run, timed and costed", "about 20 ms", f"plain sum: {ms(plain)}", ms(small)),
        ("Whole windy run", "150 ms", f"calm: {ms(small)}", ms(windy)),
        (
            "Ten times the field and positions",
            "at most 12 times",
            f"plain sum: {plain_large / plain:.0f} times",
            f"{large / small:.1f} times",
        ),
        ("Memory that it allocates", "under 500 MB", "", f"{peak:.0f} MB"),
    ]


def describe(results: list[Result]) -> str:
    def span(name: str) -> str:
        values = sorted(result.metrics[name].value for result in results)
        return " to ".join(dict.fromkeys(f"{value:.1f}" for value in (values[0], values[-1])))

    return f"{span('water_per_cycle')} m³, CU {span('uniformity')}"


def replay(found: Result, speed: float) -> Result:
    names = "x", "y", "angle", "run_time"
    positions = [{name: row[name] for name in names} for row in found.tables["positions"].rows]
    changes = {"strategy": "custom", "positions": positions, "wind.speed": speed}
    return UMAP.with_inputs(changes).run()


def compare_searches(seeds: int) -> list[Row]:
    times = []

    def search(changes: dict) -> list[Result]:
        found = []
        for seed in range(1, seeds + 1):
            start = time.perf_counter()
            found.append(UMAP.with_inputs({"strategy": "optimize", "seed": seed, **changes}).run())
            times.append(time.perf_counter() - start)
        return found

    def paper(strategy: str, speed: float = 0) -> str:
        result = UMAP.with_inputs({"strategy": strategy, "wind.speed": speed}).run()
        return f"{strategy}: {describe([result])}"

    four = {"moves": 4, "objective": "uniformity"}
    thrifty, even = search({"moves": 2}), search({**four, "max_water": 226})
    proof = search({**four, "max_water": 180, "wind.speed": 3})
    return [
        ("Two moves, least water", "at most 101 m³", paper("lazy"), describe(thrifty)),
        ("Four moves, most even", "CU 88 within 226 m³", paper("creative"), describe(even)),
        *(
            (
                f"Four wind-proof moves, in {speed} m/s",
                "better on both",
                paper("conservative", speed),
                describe([replay(found, speed) for found in proof]),
            )
            for speed in (0, 3)
        ),
        (f"Slowest of these {len(times)} searches", "under 20 s", "", f"{max(times):.1f} s"),
    ]


def check_wind_model() -> list[Row]:
    """Each of the four rays of cans is held out in turn, and the constants fitted to the rest."""
    calm, windy = (
        np.loadtxt(CATCHES / name, delimiter=",", skiprows=1)
        for name in ("n44_calm.csv", "n44_wind.csv")
    )
    cans = tuple(Catch(distance=r, depth=depth) for r, depth in calm[:, 2:])
    head = operate(
        Sprinkler(pressure=14.07, nozzle=8.7, height=2, profile="measured", catch=cans), None
    )
    x, y, r, caught = windy.T

    def misses(**constants: float) -> np.ndarray:
        (pattern,) = blown(head.profile, head.jet, FITTED_SPEED, [193.6], **constants)
        return pattern.at(x, y) - caught

    def rms(errors: np.ndarray) -> str:
        return f"{np.sqrt(np.mean(errors**2)):.1f} mm"

    grid = product(np.arange(0, 0.21, 0.025), np.arange(0, 1.01, 0.1))
    tried = np.array([misses(breakup=breakup, gusts=gusts) for breakup, gusts in grid])
    rays, held_out = np.round((np.degrees(np.arctan2(x, y)) - 65) / 90) % 4, np.zeros(len(x))
    for ray in range(4):
        best = (tried[:, rays != ray] ** 2).sum(axis=1).argmin()
        held_out[rays == ray] = tried[best, rays == ray]
    baseline = (
        f"calm profile: {rms(np.interp(r, *calm[:, 2:].T) - caught)}, "
        f"or {rms(head.profile.at(x, y) - caught)} scaled to the nozzle"
    )
    return [
        (f"Windy catch, RMS miss {name}", "under 19.0 mm, aiming for 12", baseline, rms(errors))
        for name, errors in (
            ("with nothing fitted", tried[0]),
            ("as fitted", misses()),
            ("on rays held out", held_out),
        )
    ]


if __name__ == "__main__":
    print("| Measure | Target | Baseline | Result |\n|---|---|---|---|")
    rows = time_simulation() + compare_searches(int(sys.argv[1]) if sys.argv[1:] else 3)
    for row in rows + (check_wind_model() if CATCHES.is_dir() else []):
        print(f"| {' | '.join(row)} |")
