"""What the studies share: designing many points at once, and the shape of their findings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from irridesk import Column, Progress, Table
from irridesk_sprinkler.answer.outcome import apply_method
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.inputs.operation import is_shared
from irridesk_sprinkler.layout.faults import screen
from irridesk_sprinkler.layout.points import Array, Points
from irridesk_sprinkler.studies.judged import judge_each

_MOST_AT_ONCE = 10_000
_MOST_CELLS = 250_000
"""Points times pipe sizes, or times hydrants, in one batch. It bounds memory and the wait."""
_GIVEN = ("pressure", "flow", "spacing", "lateral_spacing", "throw", "intensity")


@dataclass(frozen=True)
class Study:
    finding: str = ""
    """One sentence."""
    tables: Mapping[str, Table] = field(default_factory=dict)
    assumptions: Sequence[str] = ()


def figure_columns(currency: str) -> dict[str, Column]:
    return {
        "annual_cost": Column("Annual cost", currency),
        "pressure": Column("Pressure", "mH2O"),
        "flow": Column("Flow", "m^3/h"),
        "spacing": Column("Spacing", "m"),
        "lateral_spacing": Column("Lateral spacing", "m"),
        "throw": Column("Throw", "m"),
        "intensity": Column("Application rate", "mm/h"),
        "reason": Column("Rejected because"),
        "laterals": Column("Laterals"),
        "pump_head": Column("Pump head", "m"),
        "overlap_uniformity": Column("Uniformity between sprinklers", "%"),
        "fit": Column("Fit to the field", "%"),
        "investment": Column("Investment", currency),
        "energy_cost": Column("Energy cost", currency),
        "annual_fixed_cost": Column("Fixed cost", currency),
    }


def _design_batch(inputs: SprinklerInputs, points: Points) -> dict[str, Array]:
    designs = apply_method(inputs, points)
    possible, faults, reasons = screen(inputs, designs)
    figures = {
        name: values if name in _GIVEN else np.where(possible, values, np.nan)
        for name, values in designs.figures().items()
    }
    return {**figures, "faults": faults, "reason": reasons}


def design_all(inputs: SprinklerInputs, points: Points, progress: Progress) -> dict[str, Array]:
    """The figures of each point, and the reasons against it. NaN where it cannot be built."""
    if is_shared(inputs):
        return judge_each(inputs, points, progress)
    hydrants = inputs.field.length / np.median(points.lateral_spacing)
    breadth = max(len(inputs.pipes.main), len(inputs.pipes.lateral), hydrants)
    size = int(np.clip(_MOST_CELLS / breadth, 500, _MOST_AT_ONCE))
    batches, best = [], np.inf
    for start in range(0, len(points), size):
        batch = _design_batch(inputs, points[start : start + size])
        batches.append(batch)
        best = batch["annual_cost"][batch["faults"] == 0].min(initial=best)
        progress.report(
            (start + size) / len(points),
            "Designing for each sprinkler",
            best=best if np.isfinite(best) else None,
            label="Lowest annual cost",
            unit=inputs.economics.currency,
        )
    return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}


def whole(counts: Array) -> list[int | None]:
    """Counts for a table, from floats among which NaN stands for none."""
    return [int(value) if value == value else None for value in counts.tolist()]
