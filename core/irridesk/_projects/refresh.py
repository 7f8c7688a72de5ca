"""Designing pinned scenarios again, after the site changed or when they came without a result."""

from collections.abc import Mapping
from functools import partial

from irridesk._contract.errors import IrrideskError
from irridesk._contract.progress import Progress, Update
from irridesk._contract.results import Result
from irridesk._projects.project import Project
from irridesk._runtime.scenario import Scenario


def outdated(project: Project) -> dict[str, Scenario]:
    """By pin id, what to run so that every result fits today's site."""
    found = {}
    for pin in project.pins:
        try:
            scenario = pin.on(project.farm)
        except IrrideskError:
            continue  # Its plugin is missing, or refuses this site: there is nothing to run.
        if pin.result is None or scenario is not pin.as_pinned:
            found[pin.id] = scenario
    return found


def run_each(scenarios: Mapping[str, Scenario], progress: Progress) -> dict[str, Result | str]:
    """For each scenario its result, or the reason why it has none."""

    def relay(done: int, name: str, update: Update) -> None:
        progress.report((done + update.fraction) / len(scenarios), f"“{name}”")

    outcomes: dict[str, Result | str] = {}
    for done, (key, scenario) in enumerate(scenarios.items()):
        progress.report(done / len(scenarios), f"“{scenario.name}”")
        try:
            part = Progress(partial(relay, done, scenario.name), cores=progress.cores)
            outcomes[key] = scenario.run(part)
        except IrrideskError as error:
            outcomes[key] = str(error)
    return outcomes


def with_results(
    project: Project, scenarios: Mapping[str, Scenario], outcomes: Mapping[str, Result | str]
) -> Project:
    """A scenario that has no new result keeps its old one."""
    for pin in project.scenarios:
        if isinstance(result := outcomes.get(pin.id), Result):
            project = project.with_result(pin.id, scenarios[pin.id], result)
    return project
