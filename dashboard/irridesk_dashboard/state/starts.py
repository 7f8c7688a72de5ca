"""What a draft can start from: the open farm, a worked example, or a pinned scenario."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from irridesk import Designer, Scenario, load_scenario
from irridesk._advice.kinds import first_guess
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build
from irridesk._projects.project import Pin, Project
from irridesk._runtime.examples import Example, examples
from irridesk._runtime.registry import registry
from irridesk.site import Site
from irridesk_dashboard.state.draft import Draft, Outcome
from irridesk_dashboard.state.session import Session


@dataclass(frozen=True)
class Start:
    label: str
    make: Callable[[], Draft]


def farm_key(session: Session) -> str:
    return f"farm:{session.project_id}"


def pin_key(session: Session, pin: Pin) -> str:
    return f"pin:{session.project_id}:{pin.id}"


def example_key(designer: Designer[Any]) -> str:
    """The key of the start that shows a designer off."""
    first = next(iter(examples(designer.id)), None)
    return f"example:{first.path}" if first else "defaults"


def site_paths(designer: Designer[Any]) -> list[str]:
    return [path for path, spec in all_specs(designer.inputs).items() if spec.site]


def starts(session: Session, designer: Designer[Any]) -> dict[str, Start]:
    project = session.project
    found = {}
    if site_paths(designer):
        found[farm_key(session)] = Start(
            f"Farm: {project.name}", partial(_for_farm, designer, project.farm)
        )
    for example in examples(designer.id):
        found[f"example:{example.path}"] = Start(
            f"Example: {example.name}", partial(_from_example, example)
        )
    found["defaults"] = Start("Default values", lambda: Draft(_defaults(designer)))
    for pin in project.pins:
        if pin.designer == designer.id:
            found[pin_key(session, pin)] = Start(f"Pinned: {pin.name}", partial(_from_pin, pin))
    return found


def chosen_key(session: Session, designer: Designer[Any], known: dict[str, Start]) -> str:
    """The start that the user chose. Failing that, their farm once they have described it."""
    key = session.memory.get(f"start:{designer.id}")
    if key in known or (key := session.keeper.last_start(session.project_id, designer.id)) in known:
        return str(key)
    has_farm = session.project.farm != Project.blank().farm and fits_farm(designer)
    return farm_key(session) if has_farm else example_key(designer)


def fits_farm(designer: Designer[Any]) -> bool:
    """Whether it designs for the farm's own field, and does not just borrow its prices."""
    return any(
        (spec.site or "").startswith("field.") for spec in all_specs(designer.inputs).values()
    )


def farm_designers() -> list[Designer[Any]]:
    return [designer for designer in registry().designers.values() if fits_farm(designer)]


def choose(session: Session, designer_id: str, key: str) -> None:
    """Show the draft that began at `key`. The others keep their edits."""
    session.memory[f"start:{designer_id}"] = key
    session.keeper.save_start(session.project_id, designer_id, key)


def open_designer(session: Session, designer_id: str, key: str) -> None:
    choose(session, designer_id, key)
    session.go_to(f"design-{designer_id}")


def _defaults(designer: Designer[Any]) -> Scenario:
    return Scenario(designer, build(designer.inputs, {}), designer.title)


def _for_farm(designer: Designer[Any], farm: Site) -> Draft:
    # An example that is written for a site holds equipment that suits many a farm.
    example = next((example for example in examples(designer.id) if example.site), None)
    scenario = first_guess(designer, farm) or (
        load_scenario(example.path) if example else _defaults(designer)
    )
    description = "It starts from assumed equipment and prices."
    return Draft(
        replace(scenario, name=designer.title, description=description), site_paths(designer)
    )


def _from_example(example: Example) -> Draft:
    return Draft(load_scenario(example.path))


def _from_pin(pin: Pin) -> Draft:
    scenario = pin.as_pinned
    draft = Draft(scenario, set(site_paths(scenario.designer)) - set(pin.overrides))
    if pin.saved_result:
        draft.record(Outcome(scenario, pin.saved_result))
    return draft
