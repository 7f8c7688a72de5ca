"""A year's labour, the bill, and the annual cost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from irridesk.engineering import Costs, annual_costs
from irridesk.site import Site
from irridesk.system._model import Part, System
from irridesk.system._owning import capital_rate
from irridesk.system._plant.plant import Plant
from irridesk.system._rules import Rules
from irridesk.system._timetable import Timetable, move_times
from irridesk.system._tree import Array, Role, Tree
from irridesk.system._watering import Watering

PIPES, LATERALS = "Pipes", "Laterals and outlets"


@dataclass(frozen=True)
class Year:
    """What a system takes in a year, and what that costs."""

    water: float
    labor: float
    pipe_moved: float
    parts: Sequence[Part]
    investment: float
    costs: Costs


def count_labor(system: System, watering: Watering, table: Timetable, rules: Rules) -> float:
    """The hours a year: to carry pipe and change sets, and to attend the system."""
    moves = rules.crew * move_times(system, rules).sum()
    hectares = system.outline.area / 10_000
    attending = rules.inspection * hectares * np.ceil(table.days - 1e-9)
    if table.minutes_on < 60 and not system.round.timer:
        # Whoever stops and starts the water in every hour can do little else.
        attending += table.at_work - len(table.move) * move_times(system, rules).max()
    return float(watering.rounds * (moves + attending) + rules.labor_by_area * hectares)


def _pipe_parts(system: System, tree: Tree, metres: Array) -> Iterator[Part]:
    laterals = set(tree.pipe[tree.role == Role.LATERAL].tolist())
    for index in np.flatnonzero(metres > 1e-6).tolist():
        pipe, group = system.pipes[index], LATERALS if index in laterals else PIPES
        name = f"Main: {pipe.name}" if tree is system.mains else pipe.name
        yield Part(name, metres[index], pipe.price, "m", pipe.life, group)


def count_parts(system: System) -> list[Part]:
    """All that is bought but the plant. Each carried lateral is as long as the longest position."""
    mains, blocks, outlet, sizes = system.mains, system.blocks, system.outlet, len(system.pipes)
    in_mains = np.bincount(mains.pipe % sizes, mains.length, sizes)
    cells = blocks.root_of * sizes + blocks.pipe % sizes
    by_block = np.bincount(cells, blocks.length, len(blocks.roots) * sizes).reshape(-1, sizes)
    laterals = system.at_once if system.carried else 0
    in_blocks, outlets = (
        laterals * each.max(axis=0) if laterals else each.sum(axis=0)
        for each in (by_block, system.block_outlets)
    )
    sold_apart = not outlet.price.assumed or outlet.price.amount > 0
    parts = [
        *_pipe_parts(system, mains, in_mains),
        *system.parts,
        *_pipe_parts(system, blocks, in_blocks),
        *(replace(part, quantity=part.quantity * laterals) for part in system.parts_of_a_lateral),
        Part(outlet.name, round(outlets) * sold_apart, outlet.price, "", outlet.life, LATERALS),
    ]
    return [part for part in parts if part.quantity]


def cost_year(
    system: System, plant: Plant, watering: Watering, table: Timetable, farm: Site, rules: Rules
) -> Year:
    """A part that wears out before the rest is renewed, and that counts as upkeep."""
    water, labor = watering.rounds * watering.volume, count_labor(system, watering, table, rules)
    parts = [*plant.parts, *count_parts(system)]
    prices = [part.quantity * part.price.on(farm) for part in parts]
    renewal = sum(
        cost * (capital_rate(farm, part.life, part.upkeep) - capital_rate(farm))
        for part, cost in zip(parts, prices, strict=True)
    )
    costs = annual_costs(farm.economics, investment=sum(prices), water=water, labor=labor)
    costs = replace(
        costs,
        maintenance=costs.maintenance + renewal,
        energy=plant.drive.energy_cost,
        demand=plant.drive.demand_cost,
    )
    moved = system.carried and system.shift.any()
    carried = float(moved * watering.rounds * system.blocks.length.sum())
    return Year(water, labor, carried, parts, sum(prices), costs)
