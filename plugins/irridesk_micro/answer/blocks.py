"""A design that the core laid out on the field, as a result."""

from dataclasses import replace
from typing import Any

from irridesk import Check, Progress, Result
from irridesk.system import (
    LAYOUT,
    Division,
    Judgement,
    answer,
    check_system,
    fed_by,
    system_metrics,
)
from irridesk.wording import amount, count
from irridesk_micro.answer.checks import check_evenness, check_valves
from irridesk_micro.answer.summary import describe_equipment, flow_metrics, low_head_notes
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.kit import as_inputs

_HEADLINE = "annual_cost", "uniformity", "pump_head", "investment"


def check_blocks(brief: Brief, found: Judgement) -> list[Check]:
    remedy = "Use more blocks, shorter laterals, or compensating emitters."
    evenness = check_evenness(
        brief, found, remedy if brief.valves.hold_pressure else "Fit pressure regulators."
    )
    return [*check_system(found), *evenness, check_valves(brief, found.flows.valve_flow.max())]


def _describe(brief: Brief, division: Division, found: Judgement) -> str:
    blocks, shifts = count(division.blocks or 0, "block"), count(division.shifts or 0, "shift")
    rows = f"on rows {amount(round(division.direction or 0) % 180)}° from north"
    if not brief.farm.field.is_outlined:
        ways = {0: "on rows across the field", 90: "on rows along the field"}
        rows = ways.get(round(division.direction or 0), rows)
    return (
        f"{describe_equipment(brief)}: {blocks} {rows}, in {shifts}, with {fed_by(found)}, for "
        f"{amount(found.year.costs.total, found.farm.economics.currency)} a year."
    )


def summarize_blocks(
    brief: Brief, division: Division, found: Judgement, progress: Progress
) -> Result:
    shift = found.system.shift
    built = replace(division, blocks=len(shift), shifts=int(shift.max()) + 1)

    def details() -> dict[str, Any]:
        return {"assumptions": low_head_notes(brief), "data": {LAYOUT: as_inputs(built)}}

    return answer(
        found,
        progress,
        summary=_describe(brief, built, found),
        metrics=system_metrics(found, _HEADLINE) | flow_metrics(found),
        checks=check_blocks(brief, found),
        details=details,
    )
