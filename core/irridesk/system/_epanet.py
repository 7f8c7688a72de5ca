"""A system as an EPANET input file, in which each shift runs for an hour."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from irridesk.engineering import GRAVITY
from irridesk.system._flows import COMPENSATING, head_at_source
from irridesk.system._judge import Judgement
from irridesk.system._tree import Array, Role, Tree

MOST_OUTLETS = 2000
"""With more nodes of outlets than this, each lateral is lumped at its inlet."""
_FITTING = 100
"""The bore in mm on which the loss of a valve or the station is stated."""
_SECTIONS = (
    "TITLE JUNCTIONS RESERVOIRS PIPES VALVES EMITTERS PATTERNS STATUS CONTROLS TIMES OPTIONS "
    "COORDINATES"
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
        for first in range(0, shifts, 24):
            on = (int(hour == other) for other in range(first, min(first + 24, shifts)))
            file.add("PATTERNS", f"S{hour + 1}", *on)


def to_epanet(found: Judgement, most_outlets: float = MOST_OUTLETS) -> bytes:
    """The file's content, in m³/h and metres. The pump is a reservoir at its head.

    Compensating emitters, which EPANET lacks, are demands at their simulated flow.
    """
    file, system, mains = _File(), found.system, found.system.mains
    file.add("TITLE", "An Irridesk design. Each shift runs for one hour.")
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
