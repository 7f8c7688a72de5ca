"""A pivot on its farm, as the core's `System`."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from irridesk import NoDesignError
from irridesk.engineering import pump_power, velocity
from irridesk.site import Site
from irridesk.system import (
    Array,
    Machine,
    Outlet,
    Part,
    Pipe,
    Price,
    Rules,
    Swept,
    System,
    assumed_spray,
    impact_jet,
    lay_machine,
    longest_interval,
    runoff,
)
from irridesk_pivot import equations, equipment
from irridesk_pivot.equipment import ARTICLES, BORES, GUN_REACH, PACKAGES, ROUGHNESS, SPANS, Package
from irridesk_pivot.inputs import Pivot
from irridesk_pivot.layout.fit import TURN, Circle, fit_circle
from irridesk_pivot.layout.nozzles import Nozzles, choose_nozzles, friction_to_the_end

MOST_VARIATION, MOST_RUNOFF = 10.0, 2.0
"""In %: of a sprinkler's flow round the field, and of a pass. The second is assumed."""
TREES = "Trees and vines stand in the way of its spans and towers."
_USUAL_EVENNESS, _DEEPEST_PASS, _USUAL_VELOCITY = 0.88, 30.0, 2.0
"""Assumed: DU before it is simulated, in mm net, and in m/s at the inlet."""
_STEP = math.radians(2)


def place(pivot: Pivot, farm: Site) -> Circle:
    land = farm.field.land
    if circle := fit_circle(land, pivot.sweep == "part", pivot.clearance, pivot.longest):
        return circle
    raise NoDesignError(f"The field has no room for even one span of {SPANS[0]} m to turn.")


@dataclass(frozen=True, eq=False)
class Design:
    pivot: Pivot
    farm: Site
    circle: Circle
    evenness: float = _USUAL_EVENNESS
    """The share of the water that falls which counts toward the driest quarter's need."""

    @property
    def package(self) -> Package:
        return PACKAGES[self.pivot.package]

    @cached_property
    def rate(self) -> float:
        """In mm/h, of all the water over all the ground."""
        if self.pivot.flow:
            return 1000 * self.pivot.flow / self.circle.area
        rules = Rules.of(self.farm)
        return self.farm.crop.peak_need / rules.kept(True) / self.evenness / rules.pump_hours

    @property
    def flow(self) -> float:
        return self.rate * self.circle.area / 1000

    @cached_property
    def sectors(self) -> int:
        is_fine = self.pivot.end_gun or self.farm.field.terrain
        return math.ceil((24 if is_fine else 12) * self.circle.angle / TURN - 1e-9)

    @cached_property
    def gun_grounds(self) -> list[Any]:
        """For each sector, all that it waters if the gun may run there, or else None."""
        if not self.pivot.end_gun:
            return [None] * self.sectors
        edges, room = np.linspace(0, 1, self.sectors + 1), self.farm.field.land.planted
        reach = self.circle.length + GUN_REACH
        grounds = (self.circle.ground(reach, *edges[n : n + 2]) for n in range(self.sectors))
        return [each if room.covers(each) else None for each in grounds]

    @property
    def gun_flow(self) -> float:
        ring = (1 + GUN_REACH / self.circle.length) ** 2 - 1
        return self.flow * ring * any(self.gun_grounds)

    @cached_property
    def pipe(self) -> int:
        flow = (self.flow + self.gun_flow) / 3600
        wide = (size for size in BORES if velocity(flow, BORES[size] / 1000) <= _USUAL_VELOCITY)
        return self.pivot.pipe or next(wide, max(BORES))

    def heights(self, radii: Array) -> tuple[Array, Array]:
        """The angles of every other degree, and the ground at `radii` along each."""
        circle = self.circle
        steps = self.sectors * math.ceil(circle.angle / self.sectors / _STEP)
        angles = circle.start + circle.angle * (np.arange(steps) + 0.5) / steps
        places = circle.centre + np.exp(1j * angles)[:, None] * radii
        return angles, self.farm.field.land.height(places.real, places.imag)

    def _nozzles(self, regulated: bool) -> Nozzles:
        sizes = self.circle.length, self.flow, self.gun_flow, BORES[self.pipe]
        return choose_nozzles(*sizes, self.package, regulated)

    @cached_property
    def flow_variation(self) -> float:
        """In %, with no regulators: the most that one sprinkler's flow would change on its way."""
        nozzles = self._nozzles(regulated=False)
        relief = np.ptp(self.heights(nozzles.radii)[1], axis=0)
        friction = np.ptp(nozzles.pressures) * (1 - (self.flow / (self.flow + self.gun_flow)) ** 2)
        return 100 - 100 * math.sqrt(max(1 - ((relief + friction) / nozzles.pressures).max(), 0))

    @cached_property
    def regulated(self) -> bool:
        chosen = self.pivot.regulators
        return chosen == "yes" if chosen else self.flow_variation > MOST_VARIATION

    @cached_property
    def nozzles(self) -> Nozzles:
        return self._nozzles(self.regulated)

    @cached_property
    def slopes(self) -> tuple[float, float]:
        """In %: the steepest between two towers, and that of the ground under the outer span."""
        circle = self.circle
        ground = self.heights(np.r_[0, circle.towers])[1]
        outward = np.diff(ground, axis=1) / circle.span
        onward = np.gradient(ground[:, -1], circle.angle / len(ground) * circle.towers[-1])
        outer = np.percentile(np.hypot(outward[:, -1], onward), 75)
        return 100 * float(np.abs(outward).max()), 100 * float(outer)

    @property
    def peak_rate(self) -> float:
        """In mm/h, at the end of the machine, of the water that reaches the ground."""
        length, kept = self.circle.length, Rules.of(self.farm).kept(True)
        return equations.peak_rate(kept * self.flow, length, length, 2 * self.package.throw)

    def runoff(self, depth: float) -> float:
        """In % of a pass that lands `depth`."""
        lost = runoff(depth, self.peak_rate, self.farm.soil.infiltration, self.slopes[1])
        return 100 * lost / depth

    @cached_property
    def interval(self) -> int:
        daily = self.farm.crop.peak_need
        longest = max(min(longest_interval(self.farm), int(_DEEPEST_PASS // daily)), 1)
        days = range(longest, 0, -1)
        soaks = (n for n in days if self.runoff(n * daily / self.evenness) <= 0.9 * MOST_RUNOFF)
        return self.pivot.interval or next(soaks, 1)

    @property
    def fastest_pass(self) -> float:
        return equations.pass_time(self.circle.angle, self.circle.towers[-1], self.pivot.top_speed)


def _machine(design: Design) -> Machine:
    import shapely

    circle, guns = design.circle, [each for each in design.gun_grounds if each]
    lift = max(equipment.GUN_PRESSURE - design.package.pressure, 0)
    booster = float(pump_power(design.gun_flow / 3600, lift, equipment.BOOSTER_EFFICIENCY))
    moving = design.fastest_pass * circle.towers.sum() / circle.towers[-1]
    return Machine(
        "Centre pivot",
        shapely.union_all([circle.ground(), *guns], grid_size=0.001) if guns else circle.ground(),
        [circle.arc(radius) for radius in circle.towers],
        power=equipment.TOWER_POWER * circle.spans + booster,
        travel=equipment.TOWER_POWER * moving,
        running=booster * len(guns) / design.sectors,
    )


def _parts(design: Design, cable: float) -> list[Part]:
    circle, heads, size = design.circle, len(design.nozzles.radii), design.pipe
    counts = {
        "point": 1,
        "span": circle.length,
        "tower": circle.spans,
        design.pivot.package: heads,
        "gun": any(design.gun_grounds),
        "stop": 2 * (not circle.is_full),
        "erection": circle.spans,
        "cable": cable,
    }
    own = [Part("", math.ceil(n), Price.of(ARTICLES[key], size=size)) for key, n in counts.items()]
    return [*own, Part("", heads * design.regulated, Price.of("sprinkler_regulator"))]


def _positions(design: Design, multiples: Array, gun: float) -> list[Array]:
    """In each sector the machine stands at the angle that asks most of the pump."""
    nozzles, circle, found = design.nozzles, design.circle, []
    angles, ground = design.heights(nozzles.radii)
    flows = nozzles.flows(nozzles.pressures)
    friction = friction_to_the_end(nozzles.radii, flows, 0, BORES[design.pipe])[1:]
    asked = (ground - friction).max(axis=1).reshape(design.sectors, -1).round(6)
    hardest = angles.reshape(asked.shape)[np.arange(design.sectors), asked.argmax(axis=1)]
    for angle, has_gun in zip(hardest, design.gun_grounds, strict=True):
        radii = np.r_[nozzles.radii, [circle.length + 0.01] * bool(has_gun)]
        places = circle.centre + radii * np.exp(1j * angle)
        found.append(np.c_[places.real, places.imag, np.r_[multiples, [gun] * bool(has_gun)]])
    return found


def to_system(design: Design) -> System:
    """Each head is so many times one sprinkler of 1 m³/h, at the mean pressure."""
    farm, nozzles, package, circle = design.farm, design.nozzles, design.package, design.circle
    pressure = float(np.average(nozzles.pressures, weights=nozzles.wanted))
    flows, size = nozzles.flows(pressure), design.pipe
    height = package.height or min(max((farm.crop.height or 0) + 0.5, 1.5), 4)
    jet = impact_jet(package.pressure, height)
    # It is the same pattern at any flow, so that a search finds it kept.
    unit = assumed_spray("elliptical", 1, package.throw, jet, farm.climate.wind)
    turning = {"centre": circle.centre, "start": circle.start, "angle": circle.angle}
    swept = Swept.of(
        unit, **turning, radii=nozzles.radii, sectors=design.sectors, gun_reach=GUN_REACH
    )
    outlet = Outlet(package.name, 1, pressure, None, swept, height=height)
    system = lay_machine(
        _machine(design),
        (circle.centre.real, circle.centre.imag),
        _positions(design, flows, design.gun_flow * math.sqrt(pressure / package.pressure)),
        farm,
        outlet=outlet.regulated() if design.regulated else outlet,
        lateral=Pipe(f"Span pipe, {size} mm", BORES[size], Price(0), ROUGHNESS, size=size),
        interval=design.interval,
    )
    return replace(system, parts=_parts(design, system.mains.length.sum()))
