"""Changes to a farm that take more than one step."""

import tomllib
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from irridesk import (
    Advice,
    File,
    IrrideskError,
    Option,
    Report,
    Result,
    Scenario,
    Units,
    advise,
    load_scenario,
    sample_folder,
)
from irridesk._advice.pinning import (
    advice_notes,
    advised_pins,
    particulars_of,
    with_advice,
    with_particulars,
)
from irridesk._decision.today import usual_baseline
from irridesk._files.text import read_bytes
from irridesk._projects.project import Pin, Project
from irridesk._projects.refresh import outdated, run_each, with_results
from irridesk._runtime.examples import Example, examples
from irridesk._runtime.scenario_files import read_site, site_units
from irridesk._site.contradictions import contradictions
from irridesk_dashboard.state import prices
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.steps import place_of
from irridesk_dashboard.state.survey import fault_of, weather_fault

MOST_OPTIONS = 8


def latest_pins(project: Project, among: Collection[str]) -> list[str]:
    """Of the ids `among`: the last advice and what was pinned since, or else the most recent."""
    ids, advised = list(among), [pin.id for pin in advised_pins(project) if pin.id in among]
    ids = ids[ids.index(advised[0]) if advised else 0 :]
    # The advice stands from its best down, so it is its last that make room.
    later = [key for key in ids if key not in advised][-MOST_OPTIONS + bool(advised) :]
    return [*advised[: MOST_OPTIONS - len(later)], *later]


def pinned_options(project: Project) -> tuple[dict[str, Option], list[str]]:
    """By its id, each pin that has a result; and a word on each that cannot be read."""
    options, faults = {}, []
    for pin in project.pins:
        try:
            if pin.saved_result:
                options[pin.id] = Option(pin.as_pinned, pin.saved_result, pin.color)
        except IrrideskError as error:
            faults.append(f"“{pin.name}” is left out. {error}")
    return options, faults


def latest_options(project: Project) -> dict[str, Option]:
    """Those of the answer, by their pins' ids."""
    options, _ = pinned_options(project)
    return {key: options[key] for key in latest_pins(project, options)}


def report_on(
    session: Session, project: Project, options: Mapping[str, Option], base: str = ""
) -> Report:
    """Of pins by their ids, held against the one that is the `base`, or else the usual one."""
    chosen, advised = list(options.values()), {pin.id for pin in advised_pins(project)}
    baseline = list(options).index(base) if base else usual_baseline(chosen)
    declined = advice_notes(project) if advised & options.keys() else []
    return Report(project.name, chosen, baseline, session.units, declined, particulars_of(project))


def no_design(project: Project) -> str:
    """Why Design this farm found none, if so."""
    return "" if advised_pins(project) else " ".join(advice_notes(project))


def tried_prices(session: Session) -> dict[str, float]:
    """Those on the answer's sliders, by path."""
    tried: dict[str, float] = session.memory.setdefault(f"tried:{session.project_id}", {})
    return tried


def start_visit(session: Session, name: str, units: Units) -> None:
    """The advisor's name and language are those of the farm that was open."""
    last = particulars_of(session.project)
    project = prices.new_farm(session, name).with_units(units)
    project = with_particulars(project, advisor=last.advisor, language=last.language)
    session.open(session.store.add(project))


def _sent_to_settle(session: Session) -> bool:
    """Go to what is wrong or in doubt, since no design would succeed."""
    farm = session.project.farm
    what, page = ("field", "field") if fault_of(farm.field) else ("weather", "crop")
    if fault_of(farm.field) or weather_fault(farm):
        session.notices.append(("warn", f"Settle the {what} first, and then design the farm."))
        session.go_to(page)
        return True
    if paths := [fault.partition(":")[0] for fault in contradictions(farm)]:
        session.lead_to(place_of(paths[0])[0], paths, "Mend this first, and then design the farm.")
    return bool(paths)


def refresh_job(session: Session) -> str:
    return f"refresh:{session.project_id}"


def refresh(session: Session, *, only_missing: bool = False) -> None:
    """Design the outdated scenarios again, in the background."""
    if not only_missing and _sent_to_settle(session):
        return
    project_id, project = session.project_id, session.project
    scenarios = {
        pin_id: scenario
        for pin_id, scenario in outdated(project).items()
        if not only_missing or project.find(pin_id).result is None
    }

    def save(outcomes: Mapping[str, Result | str]) -> None:
        session.store.update(project_id, lambda latest: with_results(latest, scenarios, outcomes))
        session.notices += [
            ("fail", f"“{scenarios[pin_id].name}” could not be designed. {reason}")
            for pin_id, reason in outcomes.items()
            if isinstance(reason, str)
        ]

    if scenarios:
        session.background.start(refresh_job(session), partial(run_each, scenarios), save)


def advice_job(session: Session) -> str:
    return f"advice:{session.project_id}"


def design_farm(session: Session) -> None:
    """Design every kind of system in the background, and show the answer."""
    project_id = session.project_id
    if _sent_to_settle(session):
        return

    def save(advice: Advice) -> None:
        session.store.update(project_id, lambda latest: with_advice(latest, advice))

    session.background.start(advice_job(session), partial(advise, session.project.farm), save)
    tried_prices(session).clear()
    session.go_to("answer")


def pin(
    session: Session, scenario: Scenario, result: Result | None, overrides: Collection[str] = ()
) -> Pin:
    """Add a scenario to the farm. One with no result is designed in the background."""
    project = session.change(lambda latest: latest.with_pin(scenario, result, overrides))
    if result is None:
        refresh(session, only_missing=True)
    return project.scenarios[-1]


def sample_farm_examples() -> list[Example]:
    """The examples that lie under the folder of the site that they name, for the first such."""
    sited = [e for e in examples() if e.site and e.site.parent in e.path.resolve().parents]
    return [example for example in sited if example.site == sited[0].site]


def _start_from(path: Path) -> Project:
    file = File(path.name, read_bytes(path))
    site, name = read_site(file, path.parent)
    return Project.start(name or "Sample farm", site).with_units(site_units(file))


def _made_before(session: Session, project: Project) -> str | None:
    farms = session.store.farms().items()
    return next((k for k, farm in farms if farm.name == project.name and not farm.deleted), None)


def open_sample_farm(session: Session) -> None:
    """Open the sample farm on its answer. It is made on first use."""
    members = sample_farm_examples()
    project = _start_from(next(example.site for example in members if example.site))
    if (project_id := _made_before(session, project)) is None:
        for example in members:
            short = example.name.removeprefix(f"{project.name}: ")
            named = replace(load_scenario(example.path), name=short[:1].upper() + short[1:])
            project = project.with_pin(named, None)
        project_id = session.store.add(project)
    session.open(project_id)
    refresh(session, only_missing=True)
    session.go_to("answer")


@cache
def example_farms() -> dict[str, Path]:
    """By name, those that come as a site alone."""
    paths = sorted(sample_folder("farms").glob("*.toml"))
    return {tomllib.loads(path.read_text(encoding="utf-8"))["name"]: path for path in paths}


def open_example_farm(session: Session, path: Path) -> None:
    """Open it on its answer. It is made and designed on first use."""
    project = _start_from(path)
    made = _made_before(session, project)
    session.open(made or session.store.add(project))
    if session.project.pins:
        session.go_to("answer")
    else:
        design_farm(session)
