"""The answer: what the system is, and what it takes for granted."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from irridesk import Item, Progress, Result, Table
from irridesk.system import LAYOUT, answer, fed_by, main_counts
from irridesk.wording import amount, count
from irridesk_sprinkler.answer.checks import check
from irridesk_sprinkler.answer.metrics import metrics
from irridesk_sprinkler.answer.outcome import Outcome
from irridesk_sprinkler.answer.tables import design_tables
from irridesk_sprinkler.answer.wording import duty
from irridesk_sprinkler.inputs.equipment import uses_cost_curve
from irridesk_sprinkler.layout.design import Designs
from irridesk_sprinkler.layout.grid import edge_gap
from irridesk_sprinkler.published.arithmetic import printed_rows
from irridesk_sprinkler.published.rows import ERRATA


def _describe(outcome: Outcome) -> str:
    inputs, system, sprinkler = outcome.inputs, outcome.found.system, outcome.inputs.sprinkler
    laterals = count(system.at_once, "lateral")
    cost = amount(np.sum(outcome.costs.total), inputs.economics.currency)
    if outcome.designs and outcome.published:
        return (
            f"The paper's arithmetic gives {cost} a year with {laterals}; that system waters "
            f"{amount(100 * outcome.in_time.mean(), '%')} of the field in time, and the whole "
            f"field takes {amount(outcome.designs.understatement(inputs.field.area)[0])} times the "
            "energy counted."
        )
    is_alike, is_held = np.ptp(system.block_outlets) == 0, bool(not system.outlet.exponent)
    sprinklers = "up to " * (not is_alike) + count(
        outcome.sprinklers, "regulated " * is_held + "sprinkler"
    )
    return (
        f"With {laterals} of {sprinklers}, spaced "
        f"{amount(sprinkler.spacing)} × {amount(sprinkler.lateral_spacing, 'm')}, and "
        f"{fed_by(outcome.found)}, a round of the "
        f"{amount(inputs.field.area, 'ha')} takes {count(outcome.days, 'day')} in every "
        f"{system.round.interval:,}, and the system costs {cost} a year."
    )


def _published_assumptions(outcome: Outcome, designs: Designs) -> Iterator[str]:
    yield (
        "This is the arithmetic of Tambo and others (2021), errors included. It leaves out upkeep, "
        "water and labour."
    )
    yield "The bores and the costs of the main and the laterals are fitted to the paper's tables."
    for row in printed_rows(outcome.inputs, designs.points).values():
        yield f"This is the paper's row {row.point.name}. {ERRATA.get(row.point.name, '')}".strip()


def _published_bill(outcome: Outcome, designs: Designs) -> list[Item]:
    fitted, pump = outcome.inputs.published, duty(designs.flow[0], designs.head[0])
    return [
        Item(f"Pump set for {pump}", 1, "", designs.pump_price[0]),
        Item("Main and fixed parts (fitted cost)", 1, "", fitted.fixed_investment),
        Item("Lateral (fitted cost)", designs.schedule.laterals[0], "", fitted.lateral_investment),
    ]


def _assumptions(outcome: Outcome) -> Iterator[str]:
    inputs, found = outcome.inputs, outcome.found
    if uses_cost_curve(inputs):
        yield "The pump is priced by the curve in Tambo and others (2021), in reais of the time."
    if outcome.designs and inputs.study != "none" and inputs.power.kind != "grid":
        yield "By a scenario's own rules, a study costs its pumps on mains electricity."
    yield "Each lateral's valve is throttled to the pressure in the schedule."
    if found.rules.move_time and found.year.labor:
        moves = int(np.bincount((found.timetable.move // 24).astype(int)[found.system.shift]).max())
        hours = amount(moves * found.rules.move_time * found.rules.crew, "h")
        yield f"The busiest day has {count(moves, 'move')}, or {hours} of labour."
    if (found.rules.efficiency or 100) < inputs.operation.efficiency - 0.05:
        entered = amount(inputs.operation.efficiency, "%")
        yield f"The spray is too uneven for the application efficiency of {entered} entered."


def _on_spray(outcome: Outcome) -> str:
    sprinkler = outcome.inputs.sprinkler
    if outcome.designs and outcome.found.watering.depths is None:
        gap = amount(edge_gap(outcome.inputs.field, outcome.designs.grid)[0], "m")
        return (
            "The throw is not given, so spacing and uniformity are not checked. The outer "
            f"sprinklers must throw {gap} to reach the edge of the field."
        )
    throw = "" if sprinkler.throw else ", and a throw assumed from the flow and the pressure"
    return f"Uniformity is for an assumed {sprinkler.profile} spray profile{throw}."


def summarize(
    outcome: Outcome,
    finding: str,
    tables: Mapping[str, Table],
    notes: Sequence[str],
    progress: Progress,
) -> Result:
    """With a study's `finding`, `tables` and `notes`."""

    def details() -> dict[str, Any]:
        designs, own = outcome.designs, {}
        lines = _assumptions(outcome)
        if designs and outcome.published:
            lines = _published_assumptions(outcome, designs)
            own["bill"] = _published_bill(outcome, designs)
        own_tables = design_tables(outcome)
        heads = {row["distance"] for row in own_tables["sprinklers"].rows}
        data: dict[str, Any] = {
            "sprinklers": sorted(heads),
            "pressure": outcome.inputs.sprinkler.pressure,
        }
        if not designs:
            mains = outcome.inputs.field.mains or main_counts(outcome.found.farm)[0]
            data[LAYOUT] = {"field.mains": mains}
        return {
            **own,
            "tables": {**tables, **own_tables},
            "assumptions": [*lines, _on_spray(outcome), *notes],
            "data": data,
        }

    summary = f"{_describe(outcome)} {finding}".strip()
    found, checks = outcome.found, check(outcome)
    return answer(
        found, progress, summary=summary, metrics=metrics(outcome), checks=checks, details=details
    )
