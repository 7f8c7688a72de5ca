"""Choosing among 500 pumps for 20 shifts, and a whole farm's advice with those pumps on offer.

python benchmarks/pumps.py
"""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from scipy.optimize import brentq

from irridesk import Progress, advise
from irridesk.site import Site
from irridesk.system import PumpSet
from irridesk.system._curves import SLOWEST, pumps_on_offer
from irridesk.system._plant.choice import choose_pump
from irridesk.system._plant.pumps import Duty, Terms

T = TypeVar("T")
PUMPS, SHIFTS = 500, 20
FLOW, HEAD = np.linspace(14, 20, SHIFTS), np.linspace(38, 30, SHIFTS)


def made_up_pumps(flows: tuple[float, float], heads: tuple[float, float]) -> list[dict[str, Any]]:
    draw, rows = np.random.default_rng(0), []
    for model in range(PUMPS):
        flow, head = (np.exp(draw.uniform(*np.log(bounds))) for bounds in (flows, heads))
        best = draw.uniform(55, 75)
        rows += [
            {"model": str(model), "flow": flow * x, "head": head * (1.25 - x**2 / 4)}
            | {"efficiency": best * x * (2 - x), "price": 1000}
            for x in np.linspace(0, 1.6, 12).tolist()
        ]
    return rows


def timed(work: Callable[..., T], *arguments: Any) -> tuple[T, float]:
    start = time.perf_counter()
    return work(*arguments), time.perf_counter() - start


def ours(rows: list[dict[str, Any]], varies: bool) -> str:
    """From the rows, which are checked first."""
    farm = Site.model_validate(
        {"pump": {"curves": rows, "variable_speed": varies, "motor_efficiency": 90}}
    )
    duty = Duty(FLOW, HEAD, np.full(SHIFTS, 100.0), HEAD.max(), 20, offer=pumps_on_offer(farm.pump))
    terms = Terms(farm, "grid", PumpSet())
    run = choose_pump(duty, terms, lambda power, _: 1e4 * power.sum())
    return run.curve.name if run.curve else ""


def shaft_power(curve: Any, flow: float, head: float, varies: bool) -> float:
    def given(speed: float) -> float:
        return float(speed**2 * np.interp(flow / speed, curve[0], curve[1]))

    if flow > curve[0][-1] or given(1) < head:
        return np.inf
    speed = max(SLOWEST, flow / curve[0][-1]) if varies else 1
    if given(speed) < head:
        speed = brentq(lambda speed: given(speed) - head, speed, 1)
    return float(flow * given(speed) / np.interp(flow / speed, curve[0], curve[2]))


def shift_by_shift(rows: list[dict[str, Any]], varies: bool) -> str:
    """The baseline checks nothing, and finds each speed with SciPy."""
    curves = np.array([[r["flow"], r["head"], r["efficiency"]] for r in rows]).reshape(PUMPS, -1, 3)
    powers = [
        sum(shaft_power(curve.T, *shift, varies) for shift in zip(FLOW, HEAD, strict=True))
        for curve in curves
    ]
    return str(np.argmin(powers))


if __name__ == "__main__":
    ours(made_up_pumps((20, 40), (45, 90))[:12], False)
    for varies in (False, True):
        # Every one of these can serve, so none is passed over early.
        rows = made_up_pumps((20, 40), (45, 90))
        (chosen, seconds), (best, baseline) = (
            timed(f, rows, varies) for f in (ours, shift_by_shift)
        )
        control = "Variable speed" if varies else "Throttled"
        print(f"{control}: {seconds:.2f} s for pump {chosen}; baseline {baseline:.2f} s for {best}")
    field = {"length": 180, "width": 120, "slope": 1}
    for name, curves in (
        ("an assumed pump", []),
        ("500 pumps", made_up_pumps((2, 200), (10, 200))),
    ):
        farm = Site.model_validate({"field": field, "pump": {"curves": curves}})
        _, seconds = timed(lambda farm: advise(farm, progress=Progress(cores=2)), farm)
        print(f"Advice for 2.16 ha with {name}: {seconds:.1f} s")
