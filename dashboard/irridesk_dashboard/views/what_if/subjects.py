"""The scenarios that a study can take, and the inputs and results that it can look at."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from irridesk import IrrideskError, Metric, Result, Scenario, Units
from irridesk._contract.results import LAYOUT
from irridesk._contract.specs import Spec, all_specs
from irridesk._contract.values import currency_of, values_of
from irridesk._site.farm import Site
from irridesk._studies.variables import lookup, variables
from irridesk.charts import PALETTE
from irridesk_dashboard.state.session import Session

_NOT_PINNED = " (not pinned)"


@dataclass(frozen=True)
class Subject:
    scenario: Scenario
    result: Result
    color: str
    overrides: Collection[str]
    is_pinned: bool = True
    is_current: bool = True
    """Whether `result` was made for the site as it is now."""
    is_frozen: bool = False

    @property
    def has_layout(self) -> bool:
        return bool(self.result.data.get(LAYOUT))

    @property
    def name_to_pin(self) -> str:
        return self.scenario.name.removesuffix("" if self.is_pinned else _NOT_PINNED)


@dataclass(frozen=True)
class Variable:
    """A numeric input, under the name that a study knows it by."""

    name: str
    spec: Spec
    label: str
    value: float | None
    currency: str

    def axis(self, units: Units) -> str:
        return units.label(self.label, self.spec.unit, self.currency)

    def at(self, value: float, units: Units) -> str:
        return f"{self.label.lower()} {units.format(value, self.spec.unit, self.currency)}"

    @property
    def usual_range(self) -> tuple[float, float]:
        """From half the present value to half as much again, within the input's bounds."""
        low, high = self.spec.slider or (0.0, 1.0)
        if self.value:
            low, high = sorted((self.value / 2, self.value * 1.5))
        bounds = self.spec.bounds
        return max(low, bounds.get("ge", low)), min(high, bounds.get("le", high))


def subjects(session: Session) -> dict[str, Subject]:
    """The pins that have a result, on today's site, then the designs open on designers' pages."""
    project, found = session.project, {}
    for pin in project.pins:
        try:
            if pin.saved_result:
                scenario = pin.on(project.farm)
                subject = Subject(scenario, pin.saved_result, pin.color, pin.overrides)
                found[pin.id] = replace(subject, is_current=scenario is pin.as_pinned)
        except IrrideskError:
            continue  # The Scenarios page says why.
    taken = {subject.color for subject in found.values()}
    spare = cycle([color for color in PALETTE if color not in taken] or PALETTE)
    for (designer_id, start), draft in session.keeper.drafts.items():
        outcome = draft.outcome
        if not outcome or not outcome.result or session.memory.get(f"start:{designer_id}") != start:
            continue
        if all(other.scenario.inputs != outcome.scenario.inputs for other in found.values()):
            named = replace(outcome.scenario, name=outcome.scenario.name + _NOT_PINNED)
            found[draft.id] = Subject(named, outcome.result, next(spare), draft.overrides, False)
    return found


def variables_of(chosen: Sequence[Subject]) -> dict[str, Variable]:
    """Their numeric inputs. The site's lead for several designers, and the key ones for one."""
    site_specs, found = all_specs(Site), {}
    mixed = len({subject.scenario.designer.id for subject in chosen}) > 1
    for subject in chosen:
        scenario = subject.scenario
        values = values_of(scenario.inputs)
        for name, spec in variables(scenario).items():
            label = site_specs[name].label if name in site_specs else spec.full_label
            holders = {s.scenario.designer.id for s in chosen if lookup(s.scenario, name)}
            if mixed and len(holders) == 1 and not spec.site:
                label = f"{scenario.designer.title}: {label}"
            if name not in found:
                found[name] = Variable(name, spec, label, values[spec.path], currency_of(values))
    return dict(
        sorted(
            found.items(), key=lambda item: not (item[1].spec.site if mixed else item[1].spec.key)
        )
    )


def metrics_of(chosen: Sequence[Subject]) -> dict[str, Metric]:
    """The results that all of them report in one unit."""
    first, *others = (subject.result.metrics for subject in chosen)
    return {
        name: metric
        for name, metric in first.items()
        if all(name in other and other[name].unit == metric.unit for other in others)
    }
