"""The answer for a solid set."""

from irridesk import Metric, Progress, Result
from irridesk.system import Judgement, answer, fed_by, system_metrics
from irridesk.wording import amount, count
from irridesk_sprinkler.inputs.sprinkler import Sprinkler

_NOTES = (
    "The laterals are buried, and a controller opens the blocks in turn.",
    "The risers stay in the field. Working round them with machines is not costed.",
)


def summarize_solid_set(sprinkler: Sprinkler, found: Judgement, progress: Progress) -> Result:
    system, heads = found.system, round(found.system.outlets.sum())
    kind = "regulated " * (not system.outlet.exponent) + "sprinkler"
    summary = (
        f"{count(heads, kind)} on buried pipe, spaced {amount(sprinkler.spacing)} × "
        f"{amount(sprinkler.lateral_spacing, 'm')}: {count(len(system.shift), 'block')} in "
        f"{count(len(found.timetable.move), 'shift')}, with {fed_by(found)}, for "
        f"{amount(found.year.costs.total, found.farm.economics.currency)} a year."
    )
    metrics = system_metrics(found) | {"sprinklers": Metric(heads, "", "Sprinklers")}
    spray = f"Uniformity is for an assumed {sprinkler.profile} spray profile."
    return answer(
        found,
        progress,
        summary=summary,
        metrics=metrics,
        details=lambda: {"assumptions": [*_NOTES, spray]},
    )
