"""What the engine read from a file, and what it computes, as arrays in SI units."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from irridesk_network.network import Flags, Floats, Indices

FOOT = 0.3048  # m
PSI = FOOT / 0.4333  # m of water, as the engine rounds it
KPA = PSI / 6.895
DRY = 1e4  # m: the engine shows a junction that water cannot reach as further short than this
PLACEHOLDER = 1e-3  # m: a pipe narrower than this has not been given a size
# The engine's constants, which it holds in feet and seconds.
HAZEN_WILLIAMS = 4.727 * FOOT ** (4.871 - 3 * 1.852)
_MANNING = (4 / (1.49 * np.pi)) ** 2 * 4**1.333 * FOOT ** (5.333 - 6)
_GRAVITY = 32.2 * FOOT
_MINOR_LOSS = 0.02517 / FOOT


class LinkKind(IntEnum):
    """The engine's link types; the kinds of valve not named here are mere resistances."""

    CHECKED_PIPE = 0
    PIPE = 1
    PUMP = 2
    REDUCING_VALVE = 3
    SUSTAINING_VALVE = 4
    BREAKER_VALVE = 5
    FLOW_VALVE = 6


class Formula(IntEnum):
    HAZEN_WILLIAMS = 0
    DARCY_WEISBACH = 1
    CHEZY_MANNING = 2


@dataclass(frozen=True)
class FileUnits:
    """The size in SI of one of the file's units."""

    flow: float
    length: float
    diameter: float
    roughness: float
    flow_rounding: float  # the engine's idea of a flow over the true one: its factors are rounded


@dataclass(frozen=True)
class DemandLaw:
    """Pressure-driven demand. Its pressures are in m of water."""

    least: float  # at which water starts to flow
    full: float  # at which a demand is met
    exponent: float

    def share(self, pressure: Floats) -> Floats:
        """Of its demand that an outlet gets.

        >>> float(DemandLaw(0, 40, 0.5).share(np.array(10)))
        0.5
        """
        reached = np.clip((pressure - self.least) / (self.full - self.least), 0, 1)
        return np.asarray(reached**self.exponent)


@dataclass(frozen=True)
class Model:
    """A network. Junctions come first among the nodes, then reservoirs and tanks."""

    node_ids: tuple[str, ...]
    junctions: int
    elevation: Floats
    coordinates: Floats  # x and y on the map, in units that the file does not state; NaN if none
    emitter: Flags
    empty_head: Floats  # of each tank; -inf for other nodes
    link_ids: tuple[str, ...]
    kind: Indices
    start: Indices
    end: Indices
    bends: dict[int, Floats]  # the points on the map through which each bent link passes
    length: Floats
    diameter: Floats
    roughness: Floats  # Hazen-Williams C, Darcy-Weisbach height in m, or Manning n
    minor_loss: Floats
    closed: Flags  # at the start
    controlled: Flags  # by a control or a rule
    setting: Floats  # of each pressure valve, as a head above the ground
    formula: Formula
    viscosity: float
    emitter_exponent: float
    units: FileUnits
    has_memory: bool  # tanks or controls make a time step depend on those before it
    gravity: float  # the liquid's weight over that of water
    demand_law: DemandLaw | None  # None if every demand is met whatever the pressure
    leaks: bool

    @property
    def is_pipe(self) -> Flags:
        return self.kind <= LinkKind.PIPE

    @property
    def is_placeholder(self) -> Flags:
        return self.is_pipe & (self.diameter < PLACEHOLDER)

    @property
    def shut(self) -> Flags:
        """The pipes and valves that are closed at all times. A pattern may start a pump."""
        return np.asarray(self.closed & ~self.controlled & (self.kind != LinkKind.PUMP))

    @property
    def flows_follow_pressure(self) -> bool:
        return bool(self.demand_law or self.leaks or self.emitter.any())

    @property
    def flow_exponent(self) -> float:
        """Friction grows about as flow to this power."""
        return {Formula.HAZEN_WILLIAMS: 1.852, Formula.DARCY_WEISBACH: 1.85}.get(self.formula, 2.0)

    @property
    def loss_exponent(self) -> Floats:
        """The same by link. Near its duty point a pump loses 0.7% of its head to 1% more flow."""
        return np.where(self.kind == LinkKind.PUMP, 0.7, self.flow_exponent)

    def outflow(self, flow: Floats) -> Floats:
        """What leaves the network at each node, given the flow in each link."""
        nodes = len(self.node_ids)
        return np.asarray(np.bincount(self.end, flow, nodes) - np.bincount(self.start, flow, nodes))

    def friction_gradient(self, flow: Floats, diameter: Floats, roughness: Floats) -> Floats:
        """Head lost to friction per metre of pipe, by the file's formula (EPANET 2.2 manual)."""
        flow = np.abs(flow) * self.units.flow_rounding
        if self.formula == Formula.HAZEN_WILLIAMS:
            return np.asarray(HAZEN_WILLIAMS * (flow / roughness) ** 1.852 / diameter**4.871)
        if self.formula == Formula.CHEZY_MANNING:
            return np.asarray(_MANNING * (roughness * flow) ** 2 / diameter**5.333)
        speed = flow / (np.pi / 4 * diameter**2)
        reynolds = np.maximum(speed * diameter / self.viscosity, 1e-9)
        # Swamee and Jain, joined to laminar flow by a straight line where the engine has a cubic.
        rough = roughness / (3.7 * diameter) + 5.74 / np.maximum(reynolds, 4000) ** 0.9
        turbulent = 0.25 / np.log10(np.minimum(rough, 0.9)) ** 2
        laminar = 64 / np.minimum(reynolds, 2000)
        factor = laminar + np.clip(reynolds / 2000 - 1, 0, 1) * (turbulent - laminar)
        return np.asarray(factor / diameter * speed**2 / (2 * _GRAVITY))

    def fitting_loss(self, link: Indices, flow: Floats, diameter: Floats) -> Floats:
        """The minor loss of these links, were they of this diameter."""
        flow = flow * self.units.flow_rounding
        return np.asarray(_MINOR_LOSS * self.minor_loss[link] * flow**2 / diameter**4)

    def head_loss(self, link: Indices, flow: Floats, diameter: Floats, roughness: Floats) -> Floats:
        """Friction and minor losses along these pipes, were they of this size, in either sense."""
        friction = self.friction_gradient(flow, diameter, roughness) * self.length[link]
        return friction + self.fitting_loss(link, flow, diameter)


@dataclass(frozen=True)
class State:
    """Solved hydraulics, a row for each loading."""

    head: Floats
    flow: Floats  # positive from a link's start to its end
    balanced: bool  # whether the engine converged every time
    codes: frozenset[int] = frozenset()  # the engine's warnings


def places(ids: Sequence[str], wanted: Sequence[str]) -> Indices:
    """
    >>> places(["a", "b", "c"], ["c", "a"]).tolist()
    [2, 0]
    """
    index = {name: place for place, name in enumerate(ids)}
    return np.array([index[name] for name in wanted], dtype=np.intp)
