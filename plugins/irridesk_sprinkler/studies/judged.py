"""A study's points by the farm's rules, each laid out and judged in full."""

import numpy as np

from irridesk import InputError, IrrideskError, Progress
from irridesk.site import farm_of
from irridesk.system import Array, check_system
from irridesk_sprinkler.answer.metrics import metrics
from irridesk_sprinkler.answer.outcome import try_out
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.overlap import overlap_uniformity
from irridesk_sprinkler.layout.points import Points

MOST_POINTS = 5000
_FIGURES = (
    "sprinklers_per_lateral",
    "laterals",
    "pump_head",
    "investment",
    "energy_cost",
    "annual_fixed_cost",
    "annual_cost",
)


def judge_each(inputs: SprinklerInputs, points: Points, progress: Progress) -> dict[str, Array]:
    """The figures of each point, and the reasons against it. NaN where it cannot be built."""
    if len(points) > MOST_POINTS:
        raise InputError(
            f"This study has {len(points):,} sprinklers and spacings, and the farm's rules take "
            f"{MOST_POINTS:,}. Shorten the catalogue, or rank it by the scenario's own rules."
        )
    farm, given = farm_of(inputs), vars(points)
    figures = {name: np.full(len(points), np.nan) for name in (*_FIGURES, "fit")}
    reasons: list[list[str]] = []
    for row in range(len(points)):
        progress.report(row / len(points), "Designing for each sprinkler")
        point = {name: None if np.isnan(v[row]) else float(v[row]) for name, v in given.items()}
        sprinkler = inputs.sprinkler.model_copy(update=point)
        try:
            outcome = try_out(inputs.model_copy(update={"sprinkler": sprinkler}), farm)
        except IrrideskError as refusal:
            reasons.append([str(refusal)])
            continue
        found = metrics(outcome)
        for name in _FIGURES:
            figures[name][row] = found[name].value
        area = outcome.found.system.area_of_an_outlet
        figures["fit"][row] = min(
            100 * points.spacing[row] * points.lateral_spacing[row] / area, 100
        )
        reasons.append([c.message for c in check_system(outcome.found) if c.status == "fail"])
    between = overlap_uniformity(points, inputs.sprinkler.profile, np.zeros(len(points)))
    return {
        **{name: values for name, values in given.items() if name != "price"},
        **figures,
        "intensity": points.intensity,
        "overlap_uniformity": between,
        "faults": np.array([len(each) for each in reasons]),
        "reason": np.array([" ".join(each) for each in reasons], dtype=object),
    }
