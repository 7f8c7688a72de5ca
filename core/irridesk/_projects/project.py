"""A project: one farm's site, and the scenarios pinned to it."""

import uuid
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import asdict
from functools import cached_property
from importlib.metadata import version
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from irridesk._contract.errors import InputError, IrrideskError
from irridesk._contract.results import Result, result_from_dict, result_to_dict
from irridesk._contract.specs import all_specs
from irridesk._contract.units import Units
from irridesk._contract.values import build, to_plain, values_of
from irridesk._runtime.scenario import Scenario, make_scenario
from irridesk._site.binding import site_values
from irridesk._site.farm import Site
from irridesk._site.filling import implied_changes
from irridesk.charts import PALETTE

FORMAT = 1
MAX_PINS = 500
MAX_NAME = 200


def new_id() -> str:
    return uuid.uuid4().hex[:12]


def clean_name(name: str) -> str:
    name = " ".join(name.split())
    if not 0 < len(name) <= MAX_NAME:
        raise InputError(f"A name needs from 1 to {MAX_NAME} characters.")
    return name


class _Stored(BaseModel):
    # Keys that this version does not know are carried along, not dropped.
    model_config = ConfigDict(frozen=True, extra="allow", defer_build=True)

    def stored(self) -> dict[str, Any]:
        """Its values, without the cached properties that `model_copy` would carry along."""
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        return {**fields, **(self.model_extra or {})}

    def _with(self, **changes: Any) -> Self:
        return type(self)(**{**self.stored(), **changes})


class Pin(_Stored):
    """A scenario as plain data, so that it stays whole while its plugin is missing."""

    id: str = Field(pattern=r"^\w{1,40}$")
    name: str
    designer: str
    description: str = ""
    inputs: dict[str, Any]
    """Those that `result` was made from, by dotted path."""
    overrides: list[str] = []
    """The inputs that keep their own value instead of following the site."""
    result: dict[str, Any] | None = None
    made_by: str = ""
    color_index: int = 0
    deleted: bool = False

    @property
    def color(self) -> str:
        return PALETTE[self.color_index % len(PALETTE)]

    @cached_property
    def as_pinned(self) -> Scenario:
        return make_scenario(self.designer, self.inputs, self.name, self.description)

    @cached_property
    def saved_result(self) -> Result | None:
        return None if self.result is None else result_from_dict(self.result)

    def on(self, site: Site) -> Scenario:
        """The scenario with today's site. It equals `as_pinned` while the result is up to date."""
        scenario = self.as_pinned
        given = site_values(type(scenario.inputs), site, self.overrides)
        own = values_of(scenario.inputs)
        changes = {
            path: v for path, v in given.items() if path not in self.overrides and v != own[path]
        }
        # An input that its designer has gained since it was saved does not outdate the result.
        outdated = any(path in self.inputs or own[path] is None for path in changes)
        return scenario.with_inputs(changes) if outdated else scenario

    def following(self, changed: Collection[str]) -> Self:
        """With each input written out that follows one of the site's `changed` values."""
        try:
            inputs = self.as_pinned.inputs
        except IrrideskError:
            return self
        specs, plain = all_specs(type(inputs)), to_plain(inputs)
        gained = {
            k: v for k, v in plain.items() if specs[k].site in changed and k not in self.inputs
        }
        return self._with(inputs=self.inputs | gained) if gained else self


class Project(_Stored):
    """Immutable: each change gives a new project, which `Store.update` writes."""

    format: int = FORMAT
    name: str
    site: dict[str, Any]
    scenarios: list[Pin] = []
    deleted: bool = False

    @classmethod
    def start(cls, name: str, site: Site) -> Self:
        return cls(name=clean_name(name), site=to_plain(site))

    @classmethod
    def blank(cls) -> Self:
        return cls.start("My farm", Site())

    @cached_property
    def farm(self) -> Site:
        return build(Site, self.site)

    @property
    def pins(self) -> list[Pin]:
        """The scenarios that are not deleted."""
        return [pin for pin in self.scenarios if not pin.deleted]

    def find(self, pin_id: str) -> Pin:
        for pin in self.scenarios:
            if pin.id == pin_id:
                return pin
        raise InputError("That scenario is no longer in this farm.")

    def record(self, name: str) -> dict[str, Any]:
        """What `with_record` kept under `name`, if anything."""
        kept = (self.model_extra or {}).get(name)
        return kept if isinstance(kept, dict) else {}

    def with_record(self, name: str, record: Mapping[str, Any]) -> Self:
        return self._with(**{name: dict(record)})

    @cached_property
    def own_units(self) -> Units | None:
        """There are none in a farm that was saved without them, or with some that are unknown."""
        kept = self.record("units")
        try:
            return TypeAdapter(Units).validate_python(kept) if kept else None
        except ValidationError:
            return None

    def with_units(self, units: Units) -> Self:
        return self.with_record("units", asdict(units))

    def renamed(self, name: str, seen: str) -> Self:
        _check_unchanged("The farm's name", self.name, seen)
        return self._with(name=clean_name(name))

    def with_deleted(self, deleted: bool) -> Self:
        return self._with(deleted=deleted)

    def with_site(self, changes: Mapping[str, Any], seen: Mapping[str, Any]) -> Self:
        """`seen` holds the values that were on the user's screen when they made `changes`."""
        values = values_of(self.farm)
        for path in changes:
            _check_unchanged("That value", values[path], seen[path])
        changes = {**implied_changes(self.farm, changes), **changes}
        return self._with(
            site=to_plain(build(Site, {**values, **changes})),
            scenarios=[pin.following(changes) for pin in self.scenarios],
        )

    def with_pin(
        self, scenario: Scenario, result: Result | None, overrides: Collection[str] = ()
    ) -> Self:
        """One scenario more. A site value that it does not share becomes an override too."""
        own = values_of(scenario.inputs)
        given = site_values(type(scenario.inputs), self.farm, overrides)
        pin = Pin(
            id=new_id(),
            name=scenario.name or scenario.designer.title,
            designer=scenario.designer.id,
            description=scenario.description,
            overrides=[path for path in given if given[path] != own[path] or path in overrides],
            **_outcome(scenario, result),
        )
        return self.with_added(pin)

    def with_copy(self, pin_id: str) -> Self:
        return self.with_added(self.find(pin_id)._with(id=new_id(), deleted=False))

    def with_result(self, pin_id: str, scenario: Scenario, result: Result) -> Self:
        return self._changed(pin_id, **_outcome(scenario, result))

    def with_pin_renamed(self, pin_id: str, name: str, seen: str) -> Self:
        _check_unchanged("That name", self.find(pin_id).name, seen)
        return self._changed(pin_id, name=self._unused_name(clean_name(name), pin_id))

    def with_pin_deleted(self, pin_id: str, deleted: bool) -> Self:
        name = self.find(pin_id).name
        return self._changed(
            pin_id, deleted=deleted, name=name if deleted else self._unused_name(name, pin_id)
        )

    def without_deleted_pins(self) -> Self:
        return self._with(scenarios=self.pins)

    def _changed(self, pin_id: str, **changes: Any) -> Self:
        changed = self.find(pin_id)._with(**changes)
        return self._with(
            scenarios=[changed if pin.id == pin_id else pin for pin in self.scenarios]
        )

    def with_added(self, pin: Pin) -> Self:
        if len(self.pins) >= MAX_PINS:
            raise InputError(
                f"A farm holds at most {MAX_PINS} scenarios. Delete some, or start another farm."
            )
        in_use = Counter(other.color_index for other in self.pins)
        color = min(range(len(PALETTE)), key=in_use.__getitem__)
        name = self._unused_name(clean_name(pin.name[:MAX_NAME]), pin.id)
        return self._with(scenarios=[*self.scenarios, pin._with(name=name, color_index=color)])

    def _unused_name(self, name: str, pin_id: str) -> str:
        taken = {pin.name for pin in self.pins if pin.id != pin_id}
        numbered = (f"{name} ({number})" for number in range(2, len(taken) + 3))
        return next(candidate for candidate in (name, *numbered) if candidate not in taken)


def _outcome(scenario: Scenario, result: Result | None) -> dict[str, Any]:
    return {
        "inputs": to_plain(scenario.inputs),
        "result": None if result is None else result_to_dict(result),
        "made_by": version("irridesk"),
    }


def _check_unchanged(what: str, stored: object, seen: object) -> None:
    if stored != seen:
        to = "" if isinstance(stored, tuple) else f" to {stored}"
        raise InputError(f"{what} was changed{to} in another tab. Change it again to replace it.")
