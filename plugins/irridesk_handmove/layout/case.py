"""All that is known before the pipe is placed."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from irridesk import InputError, NoDesignError
from irridesk.engineering import GRAVITY
from irridesk.site import Site, farm_of
from irridesk.system import (
    Ground,
    Pattern,
    Rules,
    Spray,
    Supply,
    assumed_spray,
    longest_interval,
    survey,
    usual_step,
)
from irridesk_handmove.inputs import LEAST_SHARE, HandMoveInputs, Rule
from irridesk_handmove.layout.outline import outline_of
from irridesk_handmove.layout.sprinkler import Head, operate

DIRECTIONS = 36
"""From which the whole of the design wind is simulated."""
_DESIGN_WINDS = ((1.0, DIRECTIONS), (2 / 3, 24), (1 / 3, 12))
"""Shares of the design wind, each with its number of directions. A lighter wind scatters less, and
can leave a drier spot than the whole."""
_CALM = ((0.0, 0.0),)
_SHORTEST_THROW = 0.5
_FASTEST_FLOW = 2.0
_ROUND_STEPS = (0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0)
_USUAL_CELLS, _MANY_CELLS = 150_000, 1_500_000


@dataclass(frozen=True, eq=False)
class Case:
    inputs: HandMoveInputs
    farm: Site
    rules: Rules
    head: Head
    spray: Spray
    ground: Ground
    depth: float
    """Net, in mm a cycle."""
    cycle: int

    @property
    def own(self) -> bool:
        return self.inputs.rules == "own"

    @property
    def rule(self) -> Rule:
        """What a search gives the depth to."""
        return self.inputs.schedule.rule if self.own else "low_quarter"

    @property
    def kept(self) -> float:
        return self.rules.kept(sprayed=True)

    @property
    def source_flow(self) -> float | None:
        of_the_farm = None if Supply(self.farm).store else self.farm.source.flow
        return (self.inputs.supply.flow if self.own else None) or of_the_farm

    @property
    def heads_fed(self) -> int | None:
        """How many heads the source feeds at the working pressure, if it has a limit."""
        return (
            None if self.source_flow is None else math.floor(self.source_flow / self.head.full_flow)
        )

    @property
    def most_pipes(self) -> int | None:
        """As typed, or else by its own rules as many as the source feeds."""
        if self.inputs.pipe.count or self.heads_fed is None or not self.own:
            return self.inputs.pipe.count
        return max(self.heads_fed // self.inputs.pipe.heads, 1)

    def in_calm_air(self) -> "Case":
        return replace(self, rules=replace(self.rules, winds=_CALM, design_winds=_CALM))

    @cached_property
    def design_patterns(self) -> list[Pattern]:
        """Calm air first, then the design wind from every side, then lighter winds."""
        return self.spray.patterns(list(dict.fromkeys([*_CALM, *self.rules.design_winds])))

    @property
    def pattern(self) -> Pattern:
        """In the wind that is simulated."""
        return self.spray.patterns(self.rules.winds[:1])[0]


def _own_rules(inputs: HandMoveInputs, farm: Site) -> Rules:
    """A depth for the driest point, a wind from any side, and a typed time for a move."""
    schedule, design = inputs.schedule, inputs.design_wind
    around = [
        (share * design, 360 * turn / count)
        for share, count in (_DESIGN_WINDS if design else ())
        for turn in range(count)
    ]
    speed = inputs.wind.speed or farm.climate.wind
    return Rules.of(
        farm,
        least_share=LEAST_SHARE[schedule.rule],
        spray_loss=inputs.sprinkler.evaporation,
        leaks=0,
        winds=((speed, inputs.wind.direction),) if speed else _CALM,
        design_winds=(*_CALM, *around),
        hours=schedule.working_hours,
        pump_hours=24,
        move_time=schedule.move_time / 60,
        inspection=0,
        low_quarter=None,
        dry_area=None,
        pressure_variation=20,
        velocity=_FASTEST_FLOW,
        lateral_velocity=None,
        plain_pump=True,
        whole_bill=False,
    )


def _grid_step(inputs: HandMoveInputs, outline: Any, throw: float) -> float:
    """By its own rules, a round step that is fine enough to find the driest point."""
    if inputs.grid_step or inputs.rules == "shared":
        return inputs.grid_step or usual_step(outline, throw)
    area = outline.envelope.area
    wanted = min(max(throw / 100, math.sqrt(area / _USUAL_CELLS)), throw / 20)
    step = next((step for step in _ROUND_STEPS if step >= wanted), wanted)
    return step if area / step**2 < _MANY_CELLS else min(math.sqrt(area / _MANY_CELLS), throw / 4)


def prepare(inputs: HandMoveInputs) -> Case:
    farm, own, schedule = farm_of(inputs), inputs.rules == "own", inputs.schedule
    running, flow = inputs.pipe.heads * (inputs.pipe.count or 1), inputs.supply.flow
    head = operate(inputs.sprinkler, flow / running if flow and own else None)
    if head.throw < _SHORTEST_THROW:
        raise NoDesignError(
            f"The sprinklers throw only {head.throw:.2f} m, at a pressure of "
            f"{head.pressure * GRAVITY:,.1f} kPa. They draw {running * head.full_flow:,.1f} m³/h "
            "at their working pressure: check that, the source flow and the air drag."
        )
    outline = outline_of(inputs)
    if (step := _grid_step(inputs, outline, head.throw)) > head.throw / 4:
        raise InputError(
            f"A grid step of {step:.2g} m is too coarse for a throw of {head.throw:.1f} m. "
            "Take a quarter of the throw at most, or leave the step empty."
        )
    rules = replace(_own_rules(inputs, farm) if own else Rules.of(farm), grid_step=step)
    spray = Spray(head.profile, head.jet, head.throw)
    if inputs.sprinkler.profile == "triangular" and not own:
        spray = assumed_spray("triangular", head.flow, head.throw, head.jet, farm.climate.wind)
    lasts = math.floor(schedule.depth / farm.crop.peak_need + 1e-9) if schedule.depth else None
    cycle = schedule.cycle or min(max(longest_interval(farm) if lasts is None else lasts, 1), 365)
    depth = schedule.depth or cycle * farm.crop.peak_need
    return Case(inputs, farm, rules, head, spray, survey(outline, step), depth, cycle)


def is_large(inputs: HandMoveInputs) -> bool:
    """Whether one simulation may take a second. Inputs that will be refused take no time."""
    try:
        throw, outline = operate(inputs.sprinkler, None).throw, outline_of(inputs)
    except InputError:
        return False
    step, area = _grid_step(inputs, outline, throw), outline.envelope.area
    if inputs.strategy == "custom":
        heads = len(inputs.positions) * inputs.pipe.heads
    else:
        heads = area / (inputs.row_spacing or throw) / min(inputs.pipe.spacing or throw, throw)
    least = 10_000 if inputs.rules == "own" else 1000
    return bool(area / step**2 > 500_000 or heads * max((2 * throw / step) ** 2, least) > 1e7)
