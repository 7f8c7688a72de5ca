"""Drip on a real field: laying out 500,000 emitters, ten times as many, and the race with EPANET.

Run it from the checkout: python benchmarks/field.py
"""

import statistics
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import psutil

from irridesk import File, Progress, Scenario, load_scenario, sample_folder
from irridesk.system import check_system, choose_division, judge_fixed, simulate, to_epanet
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.kit import kit_of, wanted_division

EDGE = [(0, 60), (520, 0), (800, 150), (760, 480), (470, 430), (420, 680), (60, 620)]
POND = [(250, 250), (320, 240), (340, 300), (270, 320)]
RINGS_AREA = 38.525
"""In ha."""
PLAIN = {"emitter.exponent": 0.5, "emitter.pressure": 10, "emitter.min_pressure": 5}


def scenario(hectares: float, emitters: int, hills: float = 9) -> Scenario:
    """A made-up field with a pond, on hills of so many m. All of the layout is left open."""
    scale = (hectares / RINGS_AREA) ** 0.5
    x, y = (axis.ravel() for axis in np.mgrid[-20:830:10, -20:710:10])
    z = 500 + hills * (np.sin(x / 130) * np.cos(y / 110) + x / 800)
    rows = "".join(
        f"{a:.2f},{b:.2f},{c:.2f}\n" for a, b, c in zip(scale * x, scale * y, z, strict=True)
    )
    corners = [
        {"x": scale * x, "y": scale * y, "ring": ring}
        for ring, points in enumerate((EDGE, POND), 1)
        for x, y in points
    ]
    gap = 10_000 * hectares / 1.2 / emitters
    return load_scenario(sample_folder("farm") / "advised" / "drip.toml").with_inputs(
        {
            "field.corners": corners,
            "field.terrain": File("hills.csv", f"x,y,z (m)\n{rows}".encode()),
            "layout.plant_spacing": gap,
            "emitter.flow": 5.4 * gap,
            "emitter.exponent": 0,
            "emitter.pressure": 10,
            "emitter.min_pressure": 7,
            "lateral.pressure_rating": 35,
        }
    )


def measure(work: Callable[[], object], repeats: int = 3) -> tuple[float, float]:
    """The median seconds, and the most MB that the whole process holds."""
    process, times, most = psutil.Process(), [], 0
    for _ in range(repeats):
        start, thread = time.perf_counter(), threading.Thread(target=work)
        thread.start()
        while thread.is_alive():
            most = max(most, process.memory_info().rss)
            thread.join(0.02)
        times.append(time.perf_counter() - start)
    return statistics.median(times), most / 1e6


def whole_run(hectares: float, emitters: int) -> float:
    # Each run has a field of its own, so that nothing is kept from the one before.
    fresh = [scenario(hectares * (1 + run / 1e4), emitters) for run in range(3)]
    results = []
    seconds, megabytes = measure(lambda: results.append(fresh.pop().run()))
    blocks, size = len(results[-1].tables["valves"].rows), len(results[-1].to_json()) / 1e6
    print(
        f"{hectares:g} ha, {emitters:,} emitters: {seconds:.1f} s, {megabytes:.0f} MB; {blocks} "
        f"blocks, checks {results[-1].status}, a result of {size:.1f} MB"
    )
    return seconds


def epanet_seconds(content: bytes) -> tuple[float, list[float]]:
    """Of its hydraulics alone, without reading the file; and the flow in each shift."""
    from wntr.epanet.toolkit import ENepanet

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "design.inp")).write_bytes(content)
        engine, flows = ENepanet(), []
        engine.ENopen(str(path), str(path.with_suffix(".rpt")), "")
        start = time.perf_counter()
        engine.ENopenH()
        engine.ENinitH(0)
        while not flows or engine.ENnextH():
            engine.ENrunH()
            flows.append(engine.ENgetlinkvalue(engine.ENgetlinkindex("Station"), 8))
        seconds = time.perf_counter() - start
        engine.ENcloseH()
        engine.ENclose()
    return seconds, flows


def race() -> None:
    """With plain emitters, whose flow follows their pressure, and from a cold start."""
    brief = Brief.of(scenario(8, 100_000, hills=0.5).with_inputs(PLAIN).inputs)
    kit, farm, rules = kit_of(brief), brief.farm, brief.rules
    division = choose_division(kit, wanted_division(brief), farm, rules, check_system, Progress())
    found = judge_fixed(kit, division, farm, rules)
    own, _ = measure(lambda: simulate(found.system, farm), 5)
    other, flows = epanet_seconds(to_epanet(found, np.inf))
    gap = 100 * np.abs(flows / found.flows.main_flow[:, 0] - 1).max()
    print(
        f"{found.system.outlets.sum():,.0f} emitters in {len(flows)} shifts: {own:.2f} s, against "
        f"{other:.1f} s in EPANET 2.2: {other / own:.0f} times. Flows differ by {gap:.3f}%"
    )


if __name__ == "__main__":
    scenario(1, 10_000, hills=1).run()
    small, usual = whole_run(4, 50_000), whole_run(40, 500_000)
    race()
    dense, large = whole_run(40, 5_000_000), whole_run(400, 5_000_000)
    print(
        f"Ten times the emitters take {usual / small:.1f} times as long from 4 ha to 40, "
        f"{dense / usual:.1f} on the same 40 ha, and {large / usual:.1f} from 40 ha to 400"
    )
