"""The tolerance study: the same system designed and simulated at 30 tolerances."""

from typing import Any

from irridesk import Column, Progress, Table
from irridesk_micro.answer.operation import Operation
from irridesk_micro.inputs import MicroInputs
from irridesk_micro.layout.design import Design
from irridesk_micro.layout.model import Tolerance
from irridesk_micro.layout.sizing import Sizing

_STEPS = 30
_HEAD_STEP = 0.2


def _lengths(designs: list[Design]) -> dict[str, dict[str, list[float]]]:
    """For each line, the metres of each size at each tolerance."""
    sizes = designs[0].network.pipes.size
    lines: dict[str, dict[str, list[float]]] = {}
    for step, design in enumerate(designs):
        for line, row, _ in design.lines:
            by_size = lines.setdefault(f"{line.capitalize()} {row or ''}".strip(), {})
            for run in design.runs(line, row):
                metres = by_size.setdefault(repr(float(sizes[run.pipe])), [0.0] * len(designs))
                metres[step] = round(metres[step] + run.length, 2)
    return lines


def study_tolerance(inputs: MicroInputs, sizing: Sizing, progress: Progress) -> dict[str, Any]:
    """The table from none to 30%, or to 6 m, and the data for its charts."""
    in_percent = inputs.tolerance_rule == "percent" or (
        inputs.tolerance > 0 and inputs.head_tolerance == 0
    )
    currency = inputs.economics.currency
    columns = {
        "tolerance": Column("Tolerance", "%" if in_percent else "mH2O"),
        "theta": Column("Theta"),
        "annual_pipe_cost": Column("Annual pipe cost", currency),
        "annual_cost": Column("Annual cost", currency),
        "annual_saving": Column("Saving a year", currency),
        "worst_pressure_deficit": Column("Worst shortfall", "mH2O"),
        "water_lost": Column("Water lost", "%"),
        "uniformity": Column("Uniformity", "%"),
    }
    designs, rows = [], []
    for step in range(_STEPS + 1):
        amount = step if in_percent else round(step * _HEAD_STEP, 1)
        tolerance = Tolerance(share=amount / 100) if in_percent else Tolerance(head=amount)
        designs.append(design := sizing.fuzzy(tolerance, progress, step / _STEPS))
        run = Operation.of(design, regulators=inputs.valves.hold_pressure)
        cost, saving = run.found.year.costs.total, designs[0].annual_cost - design.annual_cost
        costs = design.annual_pipe_cost, cost, saving
        values = amount, design.theta, *costs, design.worst_deficit, run.water_lost, run.uniformity
        rows.append(dict(zip(columns, values, strict=True)))
        message = f"Tolerance {step} of {_STEPS}"
        progress.report(step / _STEPS, message, best=cost, label="Annual cost", unit=currency)
    chosen = inputs.tolerance if in_percent else inputs.head_tolerance
    return {
        "table": Table("Tolerance study", columns, rows),
        "data": {"chosen": chosen, "lengths": _lengths(designs)},
    }
