"""A system as an EPANET input file, in which each shift runs for an hour."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from irridesk._contract.file import File
from irridesk.engineering import GRAVITY
from irridesk.system._curves import Curve
from irridesk.system._flows import COMPENSATING, head_at_source
from irridesk.system._judge import Judgement
from irridesk.system._plant.pumps import Running
from irridesk.system._supply import Supply
from irridesk.system._tree import Array, Role, Tree

MOST_OUTLETS = 2000
"""With more nodes of outlets than this, each lateral is lumped at its inlet."""
_FITTING = 100
"""The bore in mm on which the loss of a valve or the station is stated."""
_SECTIONS = (
    "TITLE JUNCTIONS RESERVOIRS PIPES PUMPS VALVES EMITTERS CURVES PATTERNS STATUS CONTROLS TIMES "
    "OPTIONS COORDINATES"
)


@dataclass
class _File:
    lines: dict[str, list[str]] = field(default_factory=lambda: {s: [] for s in _SECTIONS.split()})

    def add(self, section: str, *words: object) -> None:
        self.lines[section].append(
            " ".join(f"{word:.7g}" if isinstance(word, float) else str(word) for word in words)
        )

    def junction(self, name: str, x: float, y: float, z: float, *demand: object) -> None:
        self.add("JUNCTIONS", name, z, *demand)
        self.add("COORDINATES", name, x, y)

    def pattern(self, name: str, values: Sequence[object]) -> None:
        """In short lines, for EPANET reads only the first 40 words of one."""
        for first in range(0, len(values), 24):
            self.add("PATTERNS", name, *values[first : first + 24])


def _loss_coefficient(loss: float, flow: float) -> float:
    return float(2 * GRAVITY * loss / (flow / 3600 / (math.pi * (_FITTING / 2000) ** 2)) ** 2)


def _places(tree: Tree, nodes: Array) -> Iterator[tuple[int, float, float, float]]:
    return zip(
        *(a.tolist() for a in (nodes, tree.x[nodes], tree.y[nodes], tree.z[nodes])), strict=True
    )


def _add_pipes(file: _File, found: Judgement, tree: Tree, prefix: str, nodes: Array) -> None:
    lengths = np.maximum(tree.length + tree.fittings, 1e-3).tolist()
    parents, sizes = tree.parent.tolist(), tree.pipe.tolist()
    for node, *place in _places(tree, nodes):
        name, pipe = f"{prefix}{node}", found.system.pipes[sizes[node]]
        file.junction(name, *place)
        if parents[node] >= 0:
            ends = f"{prefix}{parents[node]} {name}"
            file.add("PIPES", name, ends, lengths[node], pipe.bore, pipe.roughness)


def _add_valves(file: _File, found: Judgement) -> None:
    system, valves = found.system, found.system.valves
    for block, root in enumerate(system.blocks.roots.tolist()):
        name, hour = f"V{block + 1}", int(system.shift[block])
        loss = _loss_coefficient(valves.loss, system.rated_flows[block])
        setting = np.inf if valves.setting is None else max(float(valves.setting[block]), 0.0)
        kind, value, wide_open = ("PRV", setting, loss) if setting < np.inf else ("TCV", loss, 0)
        file.add("VALVES", name, f"M{valves.node[block]} B{root}", _FITTING, kind, value, wide_open)
        if hour:
            file.add("STATUS", name, "CLOSED")
            file.add("CONTROLS", "LINK", name, value, "AT TIME", hour)
        if hour < system.shift.max():
            file.add("CONTROLS", "LINK", name, "CLOSED AT TIME", hour + 1)


def _lumped(found: Judgement) -> tuple[Array, Array, Array]:
    """The nodes that are not on a lateral, and the flow and pressure of the laterals at each."""
    blocks, flows = found.system.blocks, found.flows.blocks
    kept = (blocks.role != Role.LATERAL) | (blocks.parent < 0)
    passed_on = np.bincount(blocks.parent + 1, flows.pipe_flow * kept, len(blocks) + 1)[1:]
    return np.flatnonzero(kept), (flows.pipe_flow - passed_on) * kept, flows.pressure


def _add_blocks(file: _File, found: Judgement, most_outlets: float) -> None:
    system, blocks, outlet = found.system, found.system.blocks, found.system.outlet
    nodes, flow = np.arange(len(blocks)), system.outlets * found.flows.blocks.outlet_flow
    coefficient = system.outlets * outlet.flow / outlet.pressure**outlet.exponent
    if np.count_nonzero(system.outlets) > most_outlets:
        nodes, flow, pressure = _lumped(found)
        coefficient = flow / np.maximum(pressure - outlet.height, 1e-3) ** outlet.exponent
    _add_pipes(file, found, blocks, "B", nodes)
    holds_flow = outlet.exponent < COMPENSATING
    for node, x, y, z in _places(blocks, np.flatnonzero(flow > 1e-9)):
        name, hour = f"E{node}", system.shift[blocks.root_of[node]]
        demand = (float(flow[node]), f"S{hour + 1}") if holds_flow else ()
        file.junction(name, x, y, z + outlet.height, *demand)
        # A check valve, or the high outlets of a shut block would feed its low ones.
        file.add("PIPES", name, f"B{node}", name, "0.01", _FITTING, 150, 0, "CV")
        if not holds_flow:
            file.add("EMITTERS", name, float(coefficient[node]))
    shifts = int(system.shift.max()) + 1
    for hour in range(shifts * holds_flow):
        file.pattern(f"S{hour + 1}", [int(hour == other) for other in range(shifts)])


def _add_pump(file: _File, found: Judgement, run: Running, curve: Curve) -> None:
    """From the water at each shift's level to the node "Pump", through the station's valve."""
    system, supply = found.system, Supply(found.farm)
    x, y, lift = float(system.mains.x[0]), float(system.mains.y[0]), supply.lift(run.duty.flow)
    # What the allowance for fittings takes is counted as a lower level.
    share = system.pump.allowance / (1 + system.pump.allowance)
    lost = share * (run.duty.head - np.minimum(lift, 0))
    file.add("RESERVOIRS", "Water", 1, "Level")
    file.add("COORDINATES", "Water", x - 3, y)
    file.pattern("Level", (-lift - lost).tolist())
    file.junction("Delivery", x - 2, y, 0.0)
    file.junction("Pump", x - 1, y, 0.0)
    file.add("PUMPS", "Set", "Water Delivery", "HEAD Curve PATTERN Speed")
    file.pattern("Speed", run.speed.tolist())
    file.add(
        "VALVES", "Reducer", "Delivery Pump", _FITTING, "PRV", head_at_source(system, found.farm), 0
    )
    # EPANET takes only a falling curve, and would fit a power law through one of three points.
    falls = curve.head > np.append(np.maximum.accumulate(curve.head[:0:-1])[::-1], -1) + 1e-4
    flows, heads = curve.flow[falls], curve.head[falls]
    points = flows if len(flows) > 3 else np.union1d(flows, np.linspace(flows[0], flows[-1], 4))
    for flow in points.tolist():
        file.add("CURVES", "Curve", flow, float(np.interp(flow, flows, heads)))


def to_epanet(
    found: Judgement, most_outlets: float = MOST_OUTLETS, *, curve: bool = False
) -> bytes:
    """The file's content, in m³/h and metres. The pump is a reservoir, unless on its `curve`.

    Compensating emitters, which EPANET lacks, are demands at their simulated flow.
    """
    file, system, mains = _File(), found.system, found.system.mains
    file.add("TITLE", "An Irridesk design. Each shift runs for one hour.")
    if curve and (run := found.plant.field_pump) and run.curve:
        _add_pump(file, found, run, run.curve)
    else:
        file.add("RESERVOIRS", "Pump", head_at_source(system, found.farm))
        file.add("COORDINATES", "Pump", float(mains.x[0] - 1), float(mains.y[0]))
    station = _loss_coefficient(system.pump.station_loss, system.rated_flow)
    file.add("PIPES", "Station", "Pump M0", "0.001", _FITTING, 150, station)
    _add_pipes(file, found, mains, "M", np.arange(len(mains)))
    _add_valves(file, found)
    _add_blocks(file, found, most_outlets)
    file.add("TIMES", f"DURATION {system.shift.max()}:00")
    for step in ("HYDRAULIC", "PATTERN", "REPORT"):
        file.add("TIMES", step, "TIMESTEP 1:00")
    for option in ("UNITS CMH", "HEADLOSS H-W", "ACCURACY 0.00001", "TRIALS 500"):
        file.add("OPTIONS", option)
    if system.outlet.exponent >= COMPENSATING:
        file.add("OPTIONS", "EMITTER EXPONENT", float(system.outlet.exponent))
    sections = ("\n".join([f"[{name}]", *lines, ""]) for name, lines in file.lines.items())
    return "\n".join([*sections, "[END]\n"]).encode("ascii")


def epanet_files(found: Judgement) -> Iterator[File]:
    yield File("design.inp", to_epanet(found))
    if (run := found.plant.field_pump) and run.curve:
        yield File("pump.inp", to_epanet(found, curve=True))
