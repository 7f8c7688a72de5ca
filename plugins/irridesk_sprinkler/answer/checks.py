"""The core's checks and, by a scenario's own rules, those of the paper's method."""

from collections.abc import Iterator

from irridesk import Check
from irridesk.system import check_system, hold, renamed
from irridesk.wording import amount, count
from irridesk_sprinkler.answer.outcome import Outcome
from irridesk_sprinkler.inputs.equipment import uses_cost_curve
from irridesk_sprinkler.layout.design import Designs
from irridesk_sprinkler.layout.faults import spacing_share
from irridesk_sprinkler.layout.grid import LEAST_FIT, edge_gap
from irridesk_sprinkler.layout.points import exceeds

_USE_DESIGN = 'Set the method to "design".'
_RATINGS = ("pressure_rating", "lateral_pressure")


def _watering(outcome: Outcome, designs: Designs) -> Iterator[Check]:
    yield hold(
        "coverage",
        "Field watered in the interval",
        100 * outcome.in_time.mean(),
        100,
        "%",
        "The laterals water {value} of the field's positions within the "
        f"{count(outcome.period, 'working day')} of a round.",
        f"They would need {count(outcome.days, 'day')} for them all. {_USE_DESIGN}",
        least=True,
    )
    yield _working_day(outcome, designs)
    yield hold(
        "fit",
        "Fit to the field",
        designs.grid.fit[0],
        LEAST_FIT,
        "%",
        "The grid of sprinklers fills {value} of the field, and should fill {limit}.",
        "Strips along the edges get too little. Choose spacings that divide the field more evenly.",
        least=True,
        otherwise="warn",
    )
    supply = outcome.found.flows.supply
    hardest = (supply - outcome.settings).argmin()
    yield hold(
        "hydrant_pressure",
        "Pressure at the hydrants",
        supply[hardest],
        outcome.settings[hardest],
        "mH2O",
        "The main gives {value} at the worst position, where the lateral needs {limit}.",
        f"The pump is too weak. {_USE_DESIGN}",
        least=True,
    )


def _working_day(outcome: Outcome, designs: Designs) -> Check:
    operation, schedule, table = outcome.inputs.operation, designs.schedule, outcome.found.timetable
    set_time, hours = schedule.set_time[0], (table.end - table.move + table.move % 24).max()
    if outcome.published:
        hours = max(hours, schedule.day_length[0])
    advice = f"The paper rounds the sets of a day up. {_USE_DESIGN}"
    if exceeds(set_time + operation.move_time, operation.working_day):
        fitting = int(schedule.interval * (operation.working_day - operation.move_time) / set_time)
        advice = (
            f"One set of {amount(set_time, 'h')}, with its move, is longer than the working day. "
            "Lengthen the day, or choose a sprinkler with more flow."
        )
        if fitting >= 1 and not outcome.published:
            advice += f" Or set the longest interval to {count(fitting, 'day')}."
    finding = "Sets and moves take {value} of a working day of {limit}."
    return hold("working_day", "Working day", hours, operation.working_day, "h", finding, advice)


def _overlap(outcome: Outcome, designs: Designs) -> Iterator[Check]:
    inputs, depths = outcome.inputs, outcome.found.watering.depths
    limits, throw = inputs.limits, inputs.sprinkler.throw
    if throw is None or depths is None:
        return
    yield hold(
        "spacing",
        "Spacing against throw",
        spacing_share(designs.points)[0],
        limits.spacing,
        "%",
        "The wider spacing is {value} of the wetted diameter, and should be at most {limit}.",
        f"Keep both spacings within {amount(throw * limits.spacing / 50, 'm')}, or choose a "
        "longer throw.",
    )
    yield hold(
        "uniformity",
        "Uniformity",
        designs.overlap_uniformity[0],
        limits.uniformity,
        "%",
        "Uniformity is {value} between sprinklers, and should be at least {limit}. With the "
        f"edges of the field it is {amount(depths.uniformity, '%')}.",
        "Bring the sprinklers or the laterals closer together.",
        least=True,
    )
    yield hold(
        "edges",
        "Edges of the field",
        edge_gap(inputs.field, designs.grid)[0],
        throw,
        "m",
        "The edge lies up to {value} from the outer sprinklers, which throw {limit}.",
        "A strip stays dry. Choose a spacing that divides the field more evenly.",
        otherwise="warn",
    )


def _costing(outcome: Outcome, designs: Designs) -> Iterator[Check]:
    inputs = outcome.inputs
    if outcome.published:
        yield hold(
            "energy",
            "Energy counted",
            designs.understatement(inputs.field.area)[0],
            1,
            "",
            "Watering the whole field takes {value} times the energy that is costed here.",
            f"The paper runs the pump for one set an irrigation, not for a round. {_USE_DESIGN}",
        )
    currency = inputs.economics.currency
    if currency != "BRL" and (outcome.published or uses_cost_curve(inputs)):
        advice = _USE_DESIGN if outcome.published else "Type a pump price."
        message = f"The paper's costs are in BRL, and are counted here as {currency}. {advice}"
        yield Check("currency", "warn", "Currency", message)


def check(outcome: Outcome) -> list[Check]:
    shared, designs = check_system(outcome.found), outcome.designs
    if designs is None:
        return shared
    # One check stands for the main and the lateral: that of the more strained.
    loads = {c.id: (c.value or 0) / c.limit for c in shared if c.id in _RATINGS and c.limit}
    ids: dict[str, str | None] = dict.fromkeys([*_RATINGS, "cycle", "soil_store"])
    ids |= {max(loads, key=loads.__getitem__): "pipe_rating"} if loads else {}
    ids |= dict.fromkeys(["season", "exchange_rate"] * outcome.published)
    groups = _watering, _overlap, _costing
    return [*renamed(shared, ids), *(each for group in groups for each in group(outcome, designs))]
