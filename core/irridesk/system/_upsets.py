"""What a system meets outside its steady running: being flushed, and being stopped."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from irridesk._contract.results import Check, Column, Table
from irridesk.engineering import FLOW_POWER, GRAVITY, velocity
from irridesk.system._hold import hold
from irridesk.system._judge import Judgement
from irridesk.system._pipes import DESIGN_STRESS, Pipe
from irridesk.system._tabulate import table_of
from irridesk.system._tree import Array, Role, Tree, follow
from irridesk.system._wetting import Drip
from irridesk.wording import amount

FLUSHING_SPEED = 0.3
"""In m/s at the open end: the 1 ft/s that the University of California advises."""
_SOUND_IN_WATER = 1420.0
_STIFFNESS = 2.07 / 2.76
"""Water's bulk modulus over the elastic modulus of PVC, both in GPa."""
_NOW_AND_THEN = 1.6
"""The multiple of its class that PVC takes in an occasional surge, as in AWWA C900."""
_UNRATED = 100
"""Assumed, in m: the class of a pipe that has none, for the speed of its wave."""


def check_flushing(found: Judgement) -> Iterator[Check]:
    """One lateral is opened at a time. Its emitters are taken to flow on as before: a safe side."""
    system, flows, blocks = found.system, found.flows.blocks, found.system.blocks
    is_lateral = (blocks.role == Role.LATERAL) & (blocks.parent >= 0)
    if not (isinstance(system.outlet.wetting, Drip) and is_lateral.any()):
        return
    flush = 3600 * FLUSHING_SPEED / velocity(1, system.column("bore")[blocks.pipe] / 1000)
    lost = system.resistance(blocks) * (np.maximum(flows.pipe_flow, 0) + flush) ** FLOW_POWER
    inlet = follow(np.where(is_lateral, blocks.feeder, np.arange(len(blocks))))
    needed = blocks.along(lost * is_lateral) + blocks.z - blocks.z[inlet]
    worst = np.argmax(np.where(is_lateral, needed - flows.pressure[inlet], -np.inf))
    yield hold(
        "flushing",
        "Flushing",
        max(needed[worst], 0),
        max(flows.pressure[inlet[worst]], 0),
        "mH2O",
        f"To flush at {amount(FLUSHING_SPEED, 'm/s')} from its open end, the worst lateral "
        "needs {value} at its inlet, and has {limit}.",
        "Use shorter laterals or more pressure, or silt will settle in their ends.",
        otherwise="fail" if found.rules.whole_bill else "warn",
    )


def wave_speed(rating: float) -> float:
    """In m/s, in PVC whose wall just holds `rating` in m, by Korteweg's formula.

    >>> round(wave_speed(120))
    394
    """
    ratio = max(2 * DESIGN_STRESS / (rating if rating < math.inf else _UNRATED) + 1, 3)
    return _SOUND_IN_WATER / math.sqrt(1 + _STIFFNESS * (ratio - 2))


@dataclass(frozen=True)
class Surge:
    """In one kind of pipe, where it comes closest to its class. Pressures are in m."""

    pipe: Pipe
    running: float
    speed: float
    sudden: float
    """The rise if the water stops at once."""
    closing: float
    """The rise if the valves close in the farm's closing time."""

    @property
    def peak(self) -> float:
        return self.running + self.closing

    @property
    def stopped(self) -> float:
        return self.running + self.sudden

    @property
    def strain(self) -> float:
        """Over 1 where either peak is too high."""
        return max(self.peak, self.stopped / _NOW_AND_THEN) / self.pipe.rating


def _carried_down(tree: Tree, values: Array) -> Array:
    """By shift and node, the most of `values` at or beyond each node."""
    most = values.copy()
    for node in range(len(tree) - 1, 0, -1):
        np.maximum(most[:, tree.parent[node]], most[:, node], out=most[:, tree.parent[node]])
    return most


def surges(found: Judgement) -> list[Surge]:
    """Of the mains that have a class: Joukowsky's rise, or Michaud's for a slower stop.

    The wave starts at the valves, and each pipe is taken to feel all that arises beyond it.
    """
    system, flows, mains = found.system, found.flows, found.system.mains
    speed = velocity(np.maximum(flows.main_flow, 0) / 3600, system.column("bore")[mains.pipe] / 1e3)
    waves = np.array([wave_speed(pipe.rating) for pipe in system.pipes])[mains.pipe]
    is_laid, is_rated = mains.length > 1e-6, np.isfinite(system.column("rating"))[mains.pipe]
    sudden = np.broadcast_to((waves * speed * is_laid).max(axis=1)[:, None], speed.shape) / GRAVITY
    momentum = _carried_down(mains, mains.along(speed * mains.length))
    closing = np.minimum(sudden, 2 * momentum / GRAVITY / found.farm.work.closing_time)
    running = np.maximum(flows.main_pressure, flows.main_pressure[:, mains.feeder])
    estimates = []
    for index in np.unique(mains.pipe[is_laid & is_rated]).tolist():
        peak = np.where(is_laid & (mains.pipe == index), running + closing, -np.inf)
        at = np.unravel_index(peak.argmax(), peak.shape)
        figures = (float(each[at]) for each in (running, speed, sudden, closing))
        estimates.append(Surge(system.pipes[index], *figures))
    return estimates


def check_surge(found: Judgement) -> Iterator[Check]:
    """It warns if closing the valves passes a class, or a sudden stop passes it by far."""
    if not (worst := max(surges(found), key=lambda surge: surge.strain, default=None)):
        return
    stopped, rating = worst.stopped, worst.pipe.rating
    check = hold(
        "surge",
        "Estimated surge",
        worst.peak,
        rating,
        "mH2O",
        f"By a first estimate, valves that close in {found.farm.work.closing_time:g} s bring the "
        "main nearest its class to {value}, and it is rated for {limit}. A sudden stop would "
        f"bring it to a pressure of {amount(stopped, 'm')}.",
        "Close them more slowly, or use a stronger class there.",
        otherwise="warn",
    )
    if check.status == "pass" and stopped > _NOW_AND_THEN * rating:
        remedy = (
            f"That is over {_NOW_AND_THEN} times its class. Have the relief valve sized for it."
        )
        check = replace(check, status="warn", message=f"{check.message} {remedy}")
    yield check


def surge_table(found: Judgement) -> dict[str, Table]:
    """By its name, if any main has a class."""
    if not (mains := surges(found)):
        return {}
    closing = f"Peak, closing in {found.farm.work.closing_time:g} s"
    table = table_of(
        "Surge (estimate)",
        pipe=(Column("Main"), [main.pipe.product for main in mains]),
        pressure_rating=(Column("Class", "mH2O"), [main.pipe.rating for main in mains]),
        pressure=(Column("Running", "mH2O"), [main.running for main in mains]),
        velocity=(Column("Velocity", "m/s"), [main.speed for main in mains]),
        closing=(Column(closing, "mH2O"), [main.peak for main in mains]),
        sudden=(Column("Peak, sudden stop", "mH2O"), [main.stopped for main in mains]),
    )
    return {"surge": table}
