"""From positions to the core's `System`, and how long it must run there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np

from irridesk.system import (
    FITTINGS,
    Array,
    BlockFlows,
    Depths,
    Judgement,
    Outlet,
    Pipe,
    Price,
    PumpSet,
    Round,
    System,
    Timetable,
    Watering,
    deal_shifts,
    filter_loss,
    find_depths,
    lay_moved,
    main_counts,
    pipes_on_offer,
    plan_round,
    portable_system,
    require_pipes,
    set_valves,
    spans,
    stand_sprinklers,
    turn_for_moving,
    water_field,
)
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.positions import (
    Position,
    custom_layout,
    cut_row,
    published_layout,
    require_size,
    rows_layout,
    space_heads,
    space_rows,
)

_MOST_SIZES = 500


@dataclass(frozen=True, eq=False)
class Plan:
    """Positions with their run times and shifts. The main need not be sized yet."""

    positions: Sequence[Position]
    system: System
    flows: BlockFlows
    watering: Watering
    timetable: Timetable

    @classmethod
    def of(cls, positions: Sequence[Position], found: Judgement) -> Self:
        return cls(positions, found.system, found.flows.blocks, found.watering, found.timetable)

    @property
    def run_times(self) -> Array:
        return self.watering.hours

    @property
    def water(self) -> float:
        """In m³ a cycle."""
        return self.watering.volume

    @property
    def covers(self) -> bool:
        return self.watering.covers

    @property
    def pipes(self) -> int:
        return self.system.at_once

    @property
    def depths(self) -> Depths:
        assert self.watering.depths, "A spray always has its depths."
        return self.watering.depths

    def depths_in(self, case: Case, winds: Sequence[tuple[float, float]]) -> list[Depths]:
        return find_depths(self.system, self.flows, self.run_times, case.rules, winds)


def _lateral(case: Case) -> Pipe:
    """By the farm's rules, it has the class and the price of the nearest pipe on offer."""
    pipe, typed = case.inputs.pipe, case.inputs.prices.pipe
    name = f"{pipe.diameter:g} mm bore"
    if case.own:
        price = Price.of("portable_pipe", typed, size=100)
        return Pipe(name, pipe.diameter, price, pipe.roughness)
    offered = pipes_on_offer(case.farm, "portable_pipe")
    like = min(offered, key=lambda each: (abs(each.bore - pipe.diameter), -each.rating))
    price = like.price if typed is None else replace(like.price, amount=typed, assumed=False)
    name = like.name if like.bore == pipe.diameter else f"Portable pipe, {name}"
    return replace(like, name=name, bore=pipe.diameter, price=price, roughness=pipe.roughness)


def _equipment(
    case: Case, shares: Array | None = None, typed: Sequence[float | None] = ()
) -> dict[str, Any]:
    """All but the lateral, as the core's layouts take it."""
    inputs, head, prices = case.inputs, case.head, case.inputs.prices
    sprinkler, schedule, sizes = inputs.sprinkler, inputs.schedule, inputs.supply.main_sizes
    require_pipes(inputs, "supply.main_sizes", _MOST_SIZES)
    turn = Round(
        case.cycle,
        case.depth,
        shares,
        np.array(typed, dtype=float) if any(typed) else None,
        schedule.timer,
        schedule.minutes_on or (None if case.own else 60),
        (inputs.pipe.count or 1, case.most_pipes or math.inf),
    )
    name, price = (
        f"Sprinkler, {sprinkler.nozzle:g} mm nozzle",
        Price.of("sprinkler", prices.sprinkler),
    )
    least, loss = (0, 0) if case.own else (sprinkler.min_pressure, filter_loss(case.farm))
    riser = None if prices.sprinkler is None else 0
    by_power = Price.of("pump_power", prices.pump_power)
    return {
        "outlet": Outlet(
            name, head.flow, head.pressure, price, case.spray, 0.5, least, sprinkler.height
        ),
        "main_pipes": pipes_on_offer(case.farm, "pipe", sizes),
        "turn": turn,
        "pump": PumpSet(None, loss, FITTINGS, Price.of("pump", prices.pump), by_power),
        "typed": {"hydrant": prices.hydrant, "timer": prices.timer, "riser": riser},
    }


def lay_system(
    case: Case,
    positions: Sequence[Position],
    shares: Array | None = None,
    typed: Sequence[float | None] = (),
) -> System:
    """Run times are in the ratio of `shares`, or else alike. Those `typed` are kept as they are."""
    left, bottom, _, top = case.ground.outline.bounds
    return portable_system(
        case.ground.outline,
        [position.heads for position in positions],
        source=(left, (bottom + top) / 2),
        slope=(case.inputs.field.slope / 100, 0),
        lateral=_lateral(case),
        **_equipment(case, shares, typed),
    )


def lay_on_the_field(case: Case) -> tuple[list[Position], System]:
    """Regular rows by the core, on a field of any shape. Positions are those of the turned land."""
    farm, pipe, throw = case.farm, case.inputs.pipe, case.head.throw
    (length, width), mains = spans(farm), case.inputs.mains or main_counts(farm)[0]
    rows, heads = (
        space_rows(length, case.inputs.row_spacing or throw),
        space_heads(width, pipe, throw),
    )
    require_size(rows[1] * heads[1] // pipe.heads // 2, rows[1] * heads[1] // 2)
    stands = stand_sprinklers(turn_for_moving(farm.field.land), rows, heads, 2 * mains)
    cut = partial(cut_row, pipe, throw)
    system = lay_moved(stands, cut, farm, laterals=[_lateral(case)], **_equipment(case))
    counts, blocks = system.block_outlets, system.blocks
    middles = system.by_block(blocks.y * system.outlets) / counts
    places = zip(blocks.x[blocks.roots].tolist(), middles.tolist(), counts.tolist(), strict=True)
    return [Position(x, y, 90, round(count), pipe.spacing) for x, y, count in places], system


def _timed(case: Case, system: System, hours: Array) -> tuple[System, Timetable]:
    system = deal_shifts(system, hours, case.farm, case.rules)
    return system, plan_round(system, hours, case.farm, case.rules)


def make_plan(
    case: Case,
    positions: Sequence[Position],
    shares: Array | None = None,
    typed: Sequence[float | None] = (),
) -> Plan:
    """The core's first steps, which are all that a search needs."""
    system, flows = set_valves(lay_system(case, positions, shares, typed))
    watering = water_field(system, flows, case.farm, case.rules)
    system, table = _timed(case, system, watering.hours)
    return Plan(positions, system, flows, watering, table)


def with_any_pipes(case: Case, plan: Plan) -> Plan:
    """The plan with as many more pipes as keep the cycle, whatever the source gives."""
    minutes = case.inputs.schedule.minutes_on or (None if case.own else 60)
    turn = replace(plan.system.round, at_once=(plan.pipes, math.inf), minutes_on=minutes)
    system, table = _timed(case, replace(plan.system, round=turn), plan.run_times)
    return replace(plan, system=system, timetable=table)


def most_minutes(case: Case, position: Position) -> int:
    """In each hour, for one pipe alone."""
    return _timed(case, lay_system(case, [position]), np.zeros(1))[1].minutes_on


def fixed_positions(case: Case, strategy: str) -> tuple[list[Position], list[float | None]]:
    """Those of any layout that needs no search, and their typed run times."""
    inputs, outline = case.inputs, case.ground.outline
    if strategy == "custom":
        return custom_layout(inputs.positions, inputs.pipe), [
            at.run_time for at in inputs.positions
        ]
    if strategy == "rows":
        return rows_layout(outline, inputs.pipe, case.head.throw, inputs.row_spacing), []
    return published_layout(strategy, outline, inputs.pipe), []


def fixed_plan(case: Case, strategy: str) -> Plan:
    positions, typed = fixed_positions(case, strategy)
    return make_plan(case, positions, typed=typed)
