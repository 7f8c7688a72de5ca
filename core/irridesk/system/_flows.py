"""The water in every pipe and at every outlet, with flow following pressure."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from irridesk._contract.errors import NoDesignError
from irridesk.engineering import FLOW_POWER
from irridesk.site import Site
from irridesk.system._model import ORIFICE, System
from irridesk.system._supply import Supply
from irridesk.system._tree import Array

COMPENSATING = 0.2
"""An outlet with a lower exponent holds its flow, whatever its pressure."""
CREST, GRAVITY_CREST = 2.0, 0.3
"""In m; assumed. A main keeps this pressure wherever water runs through it, pumped or not."""
_SETTLED = 1e-7
"""Of an outlet's rated flow."""
_MOST_SWEEPS = 3000
_BEYOND_ANY_PUMP = 1e4


@dataclass(frozen=True, eq=False)
class BlockFlows:
    """Each block as it runs in its own shift. All but `inlet` are by node."""

    inlet: Array
    """The pressure just past each valve."""
    pressure: Array
    """In the pipe, so an outlet on a riser has less."""
    outlet_flow: Array
    """Of one outlet."""
    pipe_flow: Array


@dataclass(frozen=True, eq=False)
class Flows:
    blocks: BlockFlows
    valve_flow: Array
    supply: Array
    """The pressure before each valve while it is open."""
    main_flow: Array
    """By shift and node."""
    main_pressure: Array


def _friction(resistance: Array, flow: Array) -> Array:
    lost = np.maximum(flow, 0.0)
    lost **= FLOW_POWER
    lost *= resistance
    return np.asarray(np.minimum(lost, _BEYOND_ANY_PUMP, out=lost))


def main_flows(system: System, valve_flow: Array) -> Array:
    """In each pipe of the mains, by shift and node."""
    drawn = np.zeros((system.shift.max() + 1, len(system.mains)))
    np.add.at(drawn, (system.shift, system.valves.node), valve_flow)
    return system.mains.beyond(drawn)


def main_losses(system: System, flow: Array, resistance: Array) -> Array:
    """From the pump to each node of the mains, by shift, with the station's."""
    station = system.pump.station_loss * (flow[:, :1] / system.rated_flow) ** 2
    return np.asarray(station + system.mains.along(_friction(resistance, flow)))


def head_at_source(system: System, farm: Site) -> float:
    """The pressure that enters the station, after the lift and the allowance for fittings."""
    pump = system.pump
    return Supply(farm).pressure_from(pump.head or 0, system.rated_flow, pump.allowance)


Feed = Callable[[Array, Array], tuple[Array, Array]]
"""From each block's flow and each node's pressure below its valve's: the pressure past each
valve, and how much of what was lost on the way there would return if less were drawn."""


def _settle(system: System, feed: Feed, start: BlockFlows | None = None) -> BlockFlows:
    """Flows set the friction, and friction the flows: sweep to and fro until both agree."""
    blocks, outlet = system.blocks, system.outlet
    resistance, block = system.resistance(blocks), blocks.root_of
    rise, has_outlet = blocks.z - blocks.z[blocks.roots][block], system.outlets > 0
    flow = start.outlet_flow if start else np.full(len(blocks), outlet.flow)
    damping, last_gap = 1.0, np.zeros(len(blocks))
    for _ in range(_MOST_SWEEPS):
        carried = blocks.beyond(flow * system.outlets)
        friction = blocks.along(_friction(resistance, carried))
        inlet, lost = feed(carried[blocks.roots], friction + rise + outlet.height)
        pressure = inlet.take(block) - friction - rise
        at_outlet = pressure - outlet.height
        gap = (outlet.flow_at(at_outlet) - flow) * has_outlet
        if np.abs(gap).max() < _SETTLED * outlet.flow:
            return BlockFlows(inlet, pressure, flow + gap, carried)
        # More flow means less pressure, so a whole step would overshoot by about this much.
        exponent = np.where(at_outlet < outlet.least_pressure, ORIFICE, outlet.exponent)
        recoil = (friction + lost.take(block)) / np.maximum(at_outlet, 0.1 * outlet.pressure)
        if (gap * last_gap).sum() < -0.5 * (last_gap**2).sum():
            damping /= 2
        flow, last_gap = flow + damping * gap / (1 + FLOW_POWER * exponent * recoil), gap
    raise NoDesignError(
        "The flows in this design do not settle: its pipes and station lose far more pressure "
        "than its outlets work at. Use wider pipes, shorter laterals or smaller losses."
    )


def set_valves(system: System) -> tuple[System, BlockFlows]:
    """The system with each valve set so that its block draws its rated flow, and those flows.

    Where outlets compensate, it is set to give the worst of them its working pressure.
    """
    outlet, roots, block = system.outlet, system.blocks.roots, system.blocks.root_of
    level = np.full(len(roots), float(outlet.pressure))

    def mean(values: Array) -> Array:
        return system.by_block(values * system.outlets) / system.block_outlets

    def feed(_: Array, drop: Array) -> tuple[Array, Array]:
        if outlet.exponent < COMPENSATING:
            worst = np.maximum.reduceat(np.where(system.outlets > 0, drop, -np.inf), roots)
            return outlet.pressure + worst, 0 * level
        usual = mean(drop)
        share = mean(outlet.flow_at((level + usual).take(block) - drop)) / outlet.flow
        level[:] += (1 - share) * outlet.pressure / outlet.exponent
        return level + usual, 0 * level

    flows = _settle(system, feed)
    return replace(system, valves=replace(system.valves, setting=flows.inlet)), flows


def simulate(system: System, farm: Site, start: BlockFlows | None = None) -> Flows:
    """Every shift of a system whose pipes, valves and pump are all settled.

    Flows to `start` from, such as those of `set_valves`, only save time.
    """
    valves, mains, shift = system.valves, system.mains, system.shift
    resistance, head = system.resistance(mains), head_at_source(system, farm)
    setting = np.inf if valves.setting is None else valves.setting

    def in_mains(valve_flow: Array) -> tuple[Array, Array]:
        flow = main_flows(system, valve_flow)
        return flow, head - mains.z - main_losses(system, flow, resistance)

    def feed(valve_flow: Array, _: Array) -> tuple[Array, Array]:
        supply = in_mains(valve_flow)[1][shift, valves.node]
        wide_open = supply - valves.loss * (valve_flow / system.rated_flows) ** 2
        lost = head - mains.z[valves.node] - wide_open
        return np.minimum(wide_open, setting), lost * (wide_open < setting)

    blocks = _settle(system, feed, start)
    valve_flow = blocks.pipe_flow[system.blocks.roots]
    flow, pressure = in_mains(valve_flow)
    return Flows(blocks, valve_flow, pressure[shift, valves.node], flow, pressure)


def spare_pressure(system: System, flows: Flows) -> Array:
    """By shift: how much less the station could give, with every block watered just the same."""
    throttled = flows.supply - flows.blocks.inlet
    throttled -= system.valves.loss * (flows.valve_flow / system.rated_flows) ** 2
    spare = np.where(flows.main_flow > 1e-9, flows.main_pressure - CREST, np.inf).min(axis=1)
    np.minimum.at(spare, system.shift, throttled)
    return np.asarray(np.maximum(spare, 0))
