"""What rules a design out, found for many designs at once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from irridesk import InputError, IrrideskError, NoDesignError
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.design import MOST_HEAD, Designs
from irridesk_sprinkler.layout.grid import (
    MOST_HYDRANTS,
    MOST_OVERLAP,
    MOST_SPRINKLERS,
    count_outlets,
)
from irridesk_sprinkler.layout.laterals import Laterals
from irridesk_sprinkler.layout.points import Array, Points, exceeds, round_down
from irridesk_sprinkler.layout.schedule import days_spanned


@dataclass(frozen=True)
class _Fault:
    found: Array
    values: Array
    reason: str
    """A sentence with places for the value and the limit."""
    limit: float

    def explain(self, value: float) -> str:
        return self.reason.format(value, limit=self.limit)


@dataclass(frozen=True)
class _Refusal(_Fault):
    """A fault that leaves no system to show."""

    advice: str
    error: type[IrrideskError] = NoDesignError


def spacing_share(points: Points) -> Array:
    """The wider spacing in % of the wetted diameter. NaN where the throw is unknown."""
    share: Array = 50 * np.maximum(points.spacing, points.lateral_spacing) / points.throw
    return share


def _too_large(points: Points, sprinklers: Array, hydrants: Array) -> Iterator[_Refusal]:
    advice = "Widen the spacing, or design the field in parts."
    for counts, limit, reason in (
        (
            sprinklers,
            MOST_SPRINKLERS,
            "A lateral would have {:,} sprinklers; the limit is {limit}.",
        ),
        (hydrants, MOST_HYDRANTS, "The main would have {:,} hydrants; the limit is {limit}."),
    ):
        yield _Refusal(counts > limit, counts, reason, limit, advice, InputError)
    overlap = points.throw / np.minimum(points.spacing, points.lateral_spacing)
    yield _Refusal(
        exceeds(overlap, MOST_OVERLAP),
        overlap,
        "The throw is {:.1f} times the spacing; the limit is {limit}.",
        MOST_OVERLAP,
        "Check the throw, which is a radius, and widen the spacing.",
        InputError,
    )


def _overstrained(lateral: Laterals) -> _Refusal:
    return _Refusal(
        lateral.strain > 1,
        100 * lateral.strain,
        "Even with the best pipe, friction and slope along a lateral take {:,.0f}% of the "
        "sprinkler's pressure.",
        100,
        "Add a larger lateral pipe, raise the pressure, or design a narrower part of the field.",
    )


def _refusals(inputs: SprinklerInputs, designs: Designs) -> Iterator[_Refusal]:
    schedule = designs.schedule
    counts = count_outlets(inputs.field, designs.points, published=inputs.method == "published")
    yield from _too_large(designs.points, *counts)
    if inputs.method == "design":
        yield _Refusal(
            days_spanned(schedule.set_time + inputs.operation.move_time) > schedule.period,
            schedule.set_time,
            "A set takes {:,.1f} h: with its move, that is longer than the working day, and than "
            "the {limit:,} h of a whole round.",
            24 * schedule.period,
            "Choose a sprinkler with more flow, or a closer spacing.",
        )
    yield _overstrained(designs.lateral)
    yield _Refusal(
        designs.head > MOST_HEAD,
        designs.head,
        "The pump would need {:,.0f} m of head; the limit is {limit:,} m.",
        MOST_HEAD,
        "Add a larger main pipe, or design the field in parts.",
    )


def _over(values: Array, limit: float, reason: str) -> _Fault:
    return _Fault(exceeds(values, limit), values, reason, limit)


def _under(values: Array, limit: float, reason: str) -> _Fault:
    return _Fault(exceeds(limit, values), values, reason, limit)


def _coverage(inputs: SprinklerInputs, designs: Designs) -> Array:
    schedule, operation = designs.schedule, inputs.operation
    hours = schedule.set_time + operation.move_time
    sets_per_day = np.maximum(round_down(operation.working_day / hours), 1)
    reached = schedule.laterals * sets_per_day * (schedule.period // days_spanned(hours))
    coverage: Array = 100 * reached / designs.grid.positions
    return coverage


def _breaches(inputs: SprinklerInputs, designs: Designs) -> Iterator[_Fault]:
    """The limits whose checks would fail."""
    limits, lateral, main = inputs.limits, designs.lateral, designs.main
    yield _over(
        designs.points.intensity,
        inputs.soil.infiltration,
        "Too intense: {:,.1f} mm/h on a soil that takes in {limit:g} mm/h.",
    )
    yield _under(_coverage(inputs, designs), 100, "Waters only {:.0f}% of the field in time.")
    yield _over(
        designs.schedule.day_length,
        inputs.operation.working_day,
        "Needs {:,.1f} h, longer than the working day of {limit:g} h.",
    )
    yield _over(
        spacing_share(designs.points),
        limits.spacing,
        "Spaced at {:,.0f}% of the wetted diameter, over {limit:g}%.",
    )
    yield _under(
        designs.overlap_uniformity, limits.uniformity, "Uniformity is {:.1f}%, under {limit:g}%."
    )
    yield _over(
        lateral.variation,
        limits.pressure_variation,
        "Pressure varies by {:.1f}% along a lateral, over {limit:g}%.",
    )
    yield _over(
        main.velocity, limits.main_velocity, "The main runs at {:,.2f} m/s, over {limit:g} m/s."
    )
    yield _over(
        lateral.velocity,
        limits.lateral_velocity,
        "A lateral runs at {:,.2f} m/s, over {limit:g} m/s.",
    )
    yield _over(
        100 * np.maximum(main.rating_load, lateral.rating_load),
        100,
        "A pipe would hold {:,.0f}% of its rated pressure.",
    )
    if inputs.source.flow and not inputs.source.storage:
        reason = "Draws {:,.1f} m³/h from a source that gives {limit:g} m³/h."
        yield _over(designs.flow, inputs.source.flow, reason)
    if inputs.method == "published":
        reason = "Takes {:,.1f} times the energy that is costed."
        yield _over(designs.understatement(inputs.field.area), 1, reason)


def refuse_if_impossible(inputs: SprinklerInputs, designs: Designs) -> None:
    """Raise the reason why the first of `designs` cannot be built, if there is one."""
    _raise_first(_refusals(inputs, designs))


def refuse_size(points: Points, sprinklers: int, hydrants: int) -> None:
    """As `refuse_if_impossible`, from the counts on a lateral and on a main alone."""
    _raise_first(_too_large(points, np.array([sprinklers]), np.array([hydrants])))


def _raise_first(refusals: Iterable[_Refusal]) -> None:
    for refusal in refusals:
        if refusal.found[0]:
            raise refusal.error(f"{refusal.explain(refusal.values[0])} {refusal.advice}")


def screen(inputs: SprinklerInputs, designs: Designs) -> tuple[Array, Array, Array]:
    """Whether each design can be built, how many faults it has, and the sentences for them."""
    possible = np.ones(len(designs.points), dtype=bool)
    faults = np.zeros(len(possible), dtype=np.int64)
    reasons = [""] * len(possible)
    for fault in (*_refusals(inputs, designs), *_breaches(inputs, designs)):
        rows = np.flatnonzero(fault.found & possible)
        for row, value in zip(rows.tolist(), fault.values[rows].tolist(), strict=True):
            reasons[row] = f"{reasons[row]} {fault.explain(value)}".lstrip()
        faults[rows] += 1
        if isinstance(fault, _Refusal):
            possible[rows] = False
    return possible, faults, np.array(reasons, dtype=object)
