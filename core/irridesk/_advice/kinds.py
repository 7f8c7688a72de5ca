"""Each kind of system at its best on a farm, or the reason why it cannot work there."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from irridesk._contract.designer import Designer
from irridesk._contract.errors import IrrideskError, describe
from irridesk._contract.progress import Progress
from irridesk._contract.proposal import Proposal
from irridesk._contract.results import Result
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build
from irridesk._decision.phrase import in_sentence
from irridesk._runtime.scenario import Scenario
from irridesk._site.binding import site_values
from irridesk._site.conditions import has_weather
from irridesk._site.needs import worked_out
from irridesk.site import Site
from irridesk.wording import amount

if TYPE_CHECKING:
    from irridesk._advice.search import Trial

_MOST_IN_FULL = 4
_DESCRIPTION = "The {} sound design of its kind that was found."


@dataclass(frozen=True)
class Kind:
    """One kind of system: its best design as a `scenario` with its `result`, or else an `error`."""

    id: str
    designer: str
    title: str
    scenario: Scenario | None = None
    result: Result | None = None
    error: str = ""
    flow_needed: float | None = None
    """In m³/h, if it is only for want of this flow that there is no design."""
    held_back: float = 0.0
    """By how much a year the source's flow makes its design dearer."""
    share_watered: float = 1.0
    """Of the field, by the design that has `flow_needed`."""
    failed: str = ""
    """The id of the check that left it with no design, if one did."""


def on_farm(designer: Designer[Any], farm: Site) -> dict[str, Any]:
    """The inputs that follow the farm, with every assumed price left to the exchange rate."""
    assumed = {path: None for path, spec in all_specs(designer.inputs).items() if spec.assumed}
    return assumed | site_values(designer.inputs, farm)


def first_guess(designer: Designer[Any], farm: Site) -> Scenario | None:
    """The likeliest design that a designer proposes for the farm, if there is one."""
    with suppress(Exception):  # The designer's page then starts from an example.
        for proposal in designer.propose(worked_out(without_flow_limit(farm))):
            for start in proposal.starts[:1]:
                chosen = {name: start.get(name, of[0]) for name, of in proposal.choices.items()}
                values = {**on_farm(designer, farm), **(proposal.settings(**chosen) or {})}
                return Scenario(designer, build(designer.inputs, values))
    return None


def with_source(farm: Site, **changes: Any) -> Site:
    return farm.model_copy(update={"source": farm.source.model_copy(update=changes)})


def without_flow_limit(farm: Site) -> Site:
    """A well keeps the flow at which its drawdown holds."""
    return with_source(farm, flow=None, tested_flow=farm.source.tested_flow or farm.source.flow)


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=\.) (?=[A-Z])", text.strip().splitlines()[0], maxsplit=1)[0]


def _why_not(trials: Sequence["Trial"]) -> tuple[str, str]:
    """The reason, and the id of the check that it comes from, if any."""
    if not trials:
        return "None of the equipment on offer suits this soil and field.", ""
    closest = min(trials, key=lambda trial: (trial.strain, trial.cost))
    if closest.refusal:
        return _first_sentence(closest.refusal), ""
    check = closest.failed[0]
    finding = in_sentence(_first_sentence(check.message))
    return f"No design passes its checks, not even the closest: {finding}", check.id


def short_of_water(farm: Site, needed: float, share: float) -> str:
    """The end of a sentence on a source that gives less than is `needed` for a `share` of it."""
    given, area = farm.source.flow or math.inf, farm.field.area
    ground = "the whole field" if share == 1 else f"the {amount(share * area, 'ha')} that it waters"
    return (
        f"at least {amount(needed, 'm^3/h')} for {ground}, and the source's "
        f"{amount(given, 'm^3/h')} would water about "
        f"{amount(share * area * given / needed, 'ha')} of the {amount(area, 'ha')}."
    )


def _in_full(
    designer: Designer[Any], proposal: Proposal, farm: Site, trials: Sequence["Trial"]
) -> tuple["Trial", Scenario, Result]:
    """The cheapest of `trials` that stays sound in a full run, which may look closer than they."""
    runs = []
    for trial in sorted(trials, key=lambda trial: float(f"{trial.cost:.9g}"))[:_MOST_IN_FULL]:
        inputs = build(designer.inputs, {**on_farm(designer, farm), **trial.settings})
        best = "most gainful" if has_weather(farm) and farm.crop.is_priced else "cheapest"
        about = _DESCRIPTION.format(best) if proposal.choices else ""
        scenario = Scenario(designer, inputs, proposal.title, about)
        runs.append((trial, scenario, scenario.run(Progress(cores=1))))
        if runs[-1][2].status != "fail":
            return runs[-1]
    return runs[0]


def design_kind(
    designer: Designer[Any], proposal: Proposal, farm: Site, progress: Progress, effort: float = 1.0
) -> Kind:
    from irridesk._advice.search import (
        search,  # It brings in NumPy, which `import irridesk` does not.
    )

    named = proposal.id, designer.id, proposal.title
    if proposal.unsuitable:
        return Kind(*named, error=proposal.unsuitable)
    unlimited = on_farm(designer, without_flow_limit(farm))

    def run(settings: Mapping[str, Any]) -> Result:
        inputs = build(designer.inputs, {**unlimited, **settings})
        return Scenario(designer, inputs).run(Progress(cores=1, trial=True))

    try:
        trials = search(proposal, run, lambda done: progress.report(done, proposal.title), effort)
        if not (sound := [trial for trial in trials if trial.sound]):
            error, failed = _why_not(trials)
            return Kind(*named, error=error, failed=failed)
        if not (fed := [trial for trial in sound if trial.flow <= (farm.source.flow or math.inf)]):
            least = min(sound, key=lambda trial: trial.flow)
            error = f"It needs {short_of_water(farm, least.flow, least.share)}"
            return Kind(
                *named,
                error=error,
                flow_needed=least.flow,
                share_watered=least.share,
                failed="source_flow",
            )
        best, scenario, result = _in_full(designer, proposal, farm, fed)
        dearer = best.cost - min(trial.cost for trial in sound)
        return Kind(*named, scenario, result, held_back=dearer)
    except Exception as error:  # One plugin's fault must not cost the advisor the other kinds.
        fault = describe(error)
        return Kind(
            *named,
            error=fault if isinstance(error, IrrideskError) else f"Its designer failed. {fault}",
        )
