"""Keeping advice, and the particulars of its papers, with their farm."""

from dataclasses import replace
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import to_jsonable_python

from irridesk._advice.advice import Advice
from irridesk._contract.values import to_plain
from irridesk._decision.particulars import Particulars
from irridesk._projects.project import Pin, Project


def with_advice(project: Project, advice: Advice) -> Project:
    """The farm with each design pinned. The last advice's pins move to the deleted ones."""
    for pin in advised_pins(project):
        project = project.with_pin_deleted(pin.id, True)
    before = len(project.scenarios)
    for option in advice.options.values():
        # On the site that it was designed for, so that it follows any change made meanwhile.
        then = Project.start(project.name, advice.farm).with_pin(option.scenario, option.result)
        project = project.with_added(then.scenarios[0])
    record = {
        "site": to_plain(advice.farm),
        "pins": [pin.id for pin in project.scenarios[before:]],
        "notes": advice.declined if advice.options else [advice.verdict],
        "failed": list(dict.fromkeys(kind.failed for kind in advice.kinds if kind.failed)),
    }
    return project.with_record("advice", record)


def _listed(project: Project, key: str) -> list[str]:
    listed = project.record("advice").get(key)
    return [str(item) for item in listed] if isinstance(listed, list) else []


def advised_pins(project: Project) -> list[Pin]:
    return [pin for pin in project.pins if pin.id in _listed(project, "pins")]


def _still_true(project: Project, key: str) -> list[str]:
    holds = project.record("advice").get("site") == to_plain(project.farm)
    return _listed(project, key) if holds else []


def advice_notes(project: Project) -> list[str]:
    """Why kinds were left out, for as long as the site stays as it was."""
    return _still_true(project, "notes")


def failed_checks(project: Project) -> list[str]:
    """The ids of the checks behind those notes."""
    return _still_true(project, "failed")


def particulars_of(project: Project) -> Particulars:
    try:
        return TypeAdapter(Particulars).validate_python(project.record("particulars"))
    except ValidationError:  # Edited by hand. It is no reason to refuse the farm.
        return Particulars()


def with_particulars(project: Project, **changes: Any) -> Project:
    changed = to_jsonable_python(replace(particulars_of(project), **changes))
    return project.with_record("particulars", project.record("particulars") | changed)
