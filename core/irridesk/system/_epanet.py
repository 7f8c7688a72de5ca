"""A system as an EPANET input file, in which each shift runs for an hour."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from irridesk._land.land import Land
from irridesk.engineering import GRAVITY
from irridesk.system._curves import Curve
from irridesk.system._flows import COMPENSATING, head_at_source
from irridesk.system._judge import Judgement
from irridesk.system._plans.plan import land_under
from irridesk.system._plant.pumps import Running
from irridesk.system._supply import Supply
from irridesk.system._tree import Array, Role, Tree, follow

MOST_OUTLETS = 2000
"""With more nodes of outlets than this, each lateral is lumped at its inlet."""
_FITTING = 100
"""The bore in mm on which the loss of a valve or the station is stated."""
_NEXT_TO_NO_LOSS = 1e-6
"""A valve with no loss at all escapes RQTOL, below."""
_OPTIONS = ("UNITS CMH", "HEADLOSS H-W", "ACCURACY 0.0005", "TRIALS 500", "RQTOL 0.01 ft per cfs")
"""With its own RQTOL, EPANET takes the still pipes of a shut block for perfect conductors, and at
true heights its rounding then never settles. WNTR refuses that option unless words follow it."""
_SECTIONS = (
    "TITLE JUNCTIONS RESERVOIRS PIPES PUMPS VALVES EMITTERS CURVES PATTERNS STATUS CONTROLS TIMES "
    "OPTIONS COORDINATES"
)


@dataclass
class _File:
    land: Land
    shifts: int
    lines: dict[str, list[str]] = field(default_factory=lambda: {s: [] for s in _SECTIONS.split()})

    def add(self, section: str, *words: object) -> None:
        self.lines[section].append(
            " ".join(f"{word:.8g}" if isinstance(word, float) else str(word) for word in words)
        )

    def junction(self, name: str, x: float, y: float, z: float, *demand: object) -> None:
        self.add("JUNCTIONS", name, z, *demand)
        self.add("COORDINATES", name, x, y)

    def open_for(self, link: str, setting: object, hour: int) -> None:
        """Keep `link` shut in every other hour."""
        if hour:
            self.add("STATUS", link, "CLOSED")
            self.add("CONTROLS", "LINK", link, setting, "AT TIME", hour)
        if hour + 1 < self.shifts:
            self.add("CONTROLS", "LINK", link, "CLOSED AT TIME", hour + 1)

    def pattern(self, name: str, values: Sequence[object]) -> None:
        """In short lines, for EPANET reads only the first 40 words of one."""
        for first in range(0, len(values), 24):
            self.add("PATTERNS", name, *values[first : first + 24])


def _loss_coefficient(loss: float, flow: float) -> float:
    speed = flow / 3600 / (math.pi * (_FITTING / 2000) ** 2)
    return max(float(2 * GRAVITY * loss / speed**2), _NEXT_TO_NO_LOSS)


def _places(land: Land, tree: Tree, nodes: Array, z: Array) -> Iterator[tuple[Any, ...]]:
    """Each node, with its place on the map and the true height of `z`."""
    x, y = np.round(land.on_map(tree.x[nodes], tree.y[nodes]), 3) + 0.0
    heights = np.round(land.datum + z[nodes], 4) + 0.0
    return zip(*(column.tolist() for column in (nodes, x, y, heights)), strict=True)


def _source(land: Land, mains: Tree) -> tuple[float, float, float]:
    ((_, x, y, ground),) = _places(land, mains, mains.roots, np.zeros(1))
    return x, y, ground


def _add_pipes(file: _File, found: Judgement, tree: Tree, prefix: str, nodes: Array) -> None:
    lengths = np.maximum((tree.length + tree.fittings)[nodes], 1e-3).tolist()
    links = zip(tree.parent[nodes].tolist(), tree.pipe[nodes].tolist(), lengths, strict=True)
    places = _places(file.land, tree, nodes, tree.z)
    for (node, *place), (parent, size, length) in zip(places, links, strict=True):
        name, pipe = f"{prefix}{node}", found.system.pipes[size]
        file.junction(name, *place)
        if parent >= 0:
            file.add("PIPES", name, f"{prefix}{parent} {name}", length, pipe.bore, pipe.roughness)


def _add_valves(file: _File, found: Judgement) -> None:
    system, valves = found.system, found.system.valves
    for block, root in enumerate(system.blocks.roots.tolist()):
        name, hour = f"V{block + 1}", int(system.shift[block])
        loss = _loss_coefficient(valves.loss, system.rated_flows[block])
        setting = np.inf if valves.setting is None else max(float(valves.setting[block]), 0.0)
        kind, value, wide_open = ("PRV", setting, loss) if setting < np.inf else ("TCV", loss, 0)
        file.add("VALVES", name, f"M{valves.node[block]} B{root}", _FITTING, kind, value, wide_open)
        file.open_for(name, value, hour)


def _lumped(found: Judgement) -> tuple[Array, Array, Array]:
    """The nodes that lead to more than laterals, and the flow and mean height of those at each.

    At its inlet's height, a lateral that falls from a crest could have flow with no pressure.
    """
    system, blocks = found.system, found.system.blocks
    kept = (blocks.beyond(blocks.role != Role.LATERAL) > 0) | (blocks.parent < 0)
    inlet = follow(np.where(kept, np.arange(len(blocks)), blocks.parent))
    drawn = system.outlets * found.flows.blocks.outlet_flow
    flow, moment = (np.bincount(inlet, each, len(blocks)) for each in (drawn, drawn * blocks.z))
    return np.flatnonzero(kept), flow, moment / np.maximum(flow, 1e-12)


def _add_blocks(file: _File, found: Judgement, most_outlets: float) -> None:
    system, blocks, outlet = found.system, found.system.blocks, found.system.outlet
    if np.count_nonzero(system.outlets) > most_outlets and not system.machine:
        nodes, flow, z = _lumped(found)
        pressure = (found.flows.blocks.pressure + blocks.z - z)[nodes] - outlet.height
        coefficient = np.zeros(len(blocks))
        coefficient[nodes] = flow[nodes] / np.maximum(pressure, 1e-3) ** outlet.exponent
    else:
        nodes, z = np.arange(len(blocks)), blocks.z
        flow = system.outlets * found.flows.blocks.outlet_flow
        coefficient = system.outlets * outlet.flow / outlet.pressure**outlet.exponent
    _add_pipes(file, found, blocks, "B", nodes)
    holds_flow = outlet.exponent < COMPENSATING
    for node, *place in _places(file.land, blocks, np.flatnonzero(flow > 1e-9), z + outlet.height):
        name, hour = f"E{node}", int(system.shift[blocks.root_of[node]])
        demand = (float(flow[node]), f"S{hour + 1}") if holds_flow else ()
        file.junction(name, *place, *demand)
        file.add("PIPES", name, f"B{node}", name, "0.01", _FITTING, 150)
        if not holds_flow:
            file.add("EMITTERS", name, float(coefficient[node]))
            # Or the high outlets of a shut block would feed its low ones. Check valves would do,
            # but so many of them flap, and EPANET then finds no balance.
            file.open_for(name, "OPEN", hour)
    for hour in range(file.shifts * holds_flow):
        file.pattern(f"S{hour + 1}", [int(hour == other) for other in range(file.shifts)])


def _add_pump(file: _File, found: Judgement, run: Running, curve: Curve) -> None:
    """From the water at each shift's level to the node "Pump", through the station's valve."""
    system, supply = found.system, Supply(found.farm)
    (x, y, ground), lift = _source(file.land, system.mains), supply.lift(run.duty.flow)
    # What the allowance for fittings takes is counted as a lower level.
    share = system.pump.allowance / (1 + system.pump.allowance)
    lost = share * (run.duty.head - np.minimum(lift, 0))
    file.add("RESERVOIRS", "Water", 1, "Level")
    file.add("COORDINATES", "Water", x - 3, y)
    file.pattern("Level", (ground - lift - lost).tolist())
    file.junction("Delivery", x - 2, y, ground)
    file.junction("Pump", x - 1, y, ground)
    file.add("PUMPS", "Set", "Water Delivery", "HEAD Curve PATTERN Speed")
    file.pattern("Speed", run.speed.tolist())
    setting = head_at_source(system, found.farm)
    file.add("VALVES", "Reducer", "Delivery Pump", _FITTING, "PRV", setting, _NEXT_TO_NO_LOSS)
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

    Places are the map's, and heights the terrain's. Compensating emitters, which EPANET lacks, are
    demands at their simulated flow.
    """
    system, mains = found.system, found.system.mains
    file = _File(land_under(system), int(system.shift.max()) + 1)
    file.add("TITLE", "An Irridesk design. Each shift runs for one hour.")
    if curve and (run := found.plant.field_pump) and run.curve:
        _add_pump(file, found, run, run.curve)
    else:
        x, y, ground = _source(file.land, mains)
        file.add("RESERVOIRS", "Pump", ground + head_at_source(system, found.farm))
        file.add("COORDINATES", "Pump", x - 1, y)
    station = _loss_coefficient(system.pump.station_loss, system.rated_flow)
    file.add("PIPES", "Station", "Pump M0", "0.001", _FITTING, 150, station)
    _add_pipes(file, found, mains, "M", np.arange(len(mains)))
    _add_valves(file, found)
    _add_blocks(file, found, most_outlets)
    file.add("TIMES", f"DURATION {system.shift.max()}:00")
    for step in ("HYDRAULIC", "PATTERN", "REPORT"):
        file.add("TIMES", step, "TIMESTEP 1:00")
    for option in _OPTIONS:
        file.add("OPTIONS", option)
    if system.outlet.exponent >= COMPENSATING:
        file.add("OPTIONS", "EMITTER EXPONENT", float(system.outlet.exponent))
    sections = ("\n".join([f"[{name}]", *lines, ""]) for name, lines in file.lines.items())
    return "\n".join([*sections, "[END]\n"]).encode("ascii")
