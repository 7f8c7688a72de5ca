"""Changing the farm's field: what is refused, what a change clears, and the way back."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from irridesk import File, InputError
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build, values_of
from irridesk._decision.phrase import join_words
from irridesk.site import FarmField, Site
from irridesk_dashboard.state.crossings import refuse_crossings
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import PARTS, corner_rows, survey

_STEPS_BACK = 50
_SOURCE = ("source_x", "source_y")
_ON_THE_MAP = ("corners", *_SOURCE)
_BELONGING = {
    "outline": ("parcel", "crs", "outline_unit", *_ON_THE_MAP, "row_direction"),
    "parcel": (*_ON_THE_MAP, "row_direction"),
    "crs": _ON_THE_MAP,
    "outline_unit": _ON_THE_MAP,
    "terrain": ("terrain_unit", "terrain_crs"),
}
"""What was said of a file, or measured on its map, does not hold for another."""


@dataclass
class Trail:
    """What a tab remembers of its changes to one farm's field."""

    earlier: deque[dict[str, Any]] = field(default_factory=lambda: deque(maxlen=_STEPS_BACK))
    """For each change, the values that it replaced."""
    cleared: str = ""
    """A sentence on what the last change cleared."""
    refused: dict[str, str] = field(default_factory=dict)
    """By input, why the last change was not made."""
    refused_file: str = ""
    unsaved_corners: tuple[Any, str] | None = None
    """The table's rows while they do not make an outline, and the reason."""


class FieldEdits:
    """`save` takes changes to the site by their paths."""

    def __init__(self, session: Session, save: Callable[[Mapping[str, Any]], object]) -> None:
        self._session, self._save = session, save
        self.trail: Trail = session.memory.setdefault(f"field-trail:{session.project_id}", Trail())

    @property
    def field(self) -> FarmField:
        return self._session.project.farm.field

    def change(self, changes: Mapping[str, Any]) -> None:
        """It raises `InputError`, and changes nothing, if their own part would then be wrong."""
        values, blank = values_of(self.field), values_of(FarmField())
        checked = values_of(build(Site, _on_site(changes)).field)
        changes = {name: checked[name] for name in changes if checked[name] != values[name]}
        belonging = (other for name in changes for other in _BELONGING.get(name, ()))
        cleared = {name: blank[name] for name in belonging if values[name] != blank[name]}
        if given := [name for name, value in changes.items() if value != blank[name]]:
            self._check(build(FarmField, values | cleared | changes), given[0])
        self._apply(cleared | changes)
        self.trail.cleared = _cleared_in_words(list(cleared))
        if changes:
            self.trail.earlier.append({name: values[name] for name in cleared | changes})

    def attempt(self, name: str, value: Any) -> None:
        """Change one input, or keep the reason why not, to be shown beside it."""
        try:
            self.change(self._with_its_pair(name, value))
        except InputError as error:
            self.trail.cleared, self.trail.refused = "", {name: str(error)}
            self.trail.refused_file = value.name if isinstance(value, File) else ""

    def type_corners(self, rows: Any) -> None:
        """Rows that make no outline are kept, since mending them may take several cells."""
        self.trail.unsaved_corners = None
        try:
            self.change({"corners": rows})
        except InputError as error:
            self.trail.unsaved_corners = rows, str(error)

    def _with_its_pair(self, name: str, value: Any) -> dict[str, Any]:
        """The source has both of its places or neither, and the other starts where it is shown."""
        if name not in _SOURCE:
            return {name: value}
        land = survey(self.field).land
        if value is None or land is None:
            return dict.fromkeys(_SOURCE)
        shown = (round(float(place), 2) for place in land.source)
        own = (getattr(self.field, other) for other in _SOURCE)
        places = (a if b is None else b for a, b in zip(shown, own, strict=True))
        return dict(zip(_SOURCE, places, strict=True)) | {name: value}

    def undo(self) -> None:
        if self.trail.earlier:
            self._apply(self.trail.earlier[-1])
            self.trail.earlier.pop()

    def _check(self, changed: FarmField, name: str) -> None:
        if name == "corners":
            refuse_crossings(corner_rows(changed), corner_rows(self.field))
        found = survey(changed)
        if found.question or name not in PARTS.get(found.part, ()):
            return
        # A fault that was there before must not bar every other change.
        if name in ("outline", "terrain") or str(found.fault) != str(survey(self.field).fault):
            raise InputError(str(found.fault))

    def _apply(self, changes: Mapping[str, Any]) -> None:
        if changes:
            self._save(_on_site(changes))
        self.trail.cleared, self.trail.refused = "", {}
        if changes.keys() & {"corners", *PARTS["outline"]}:
            self.trail.unsaved_corners = None


def _on_site(changes: Mapping[str, Any]) -> dict[str, Any]:
    return {f"field.{name}": value for name, value in changes.items()}


def _cleared_in_words(names: list[str]) -> str:
    specs = all_specs(FarmField)
    labels = dict.fromkeys(specs[name].label.partition(",")[0].lower() for name in names)
    return f"That cleared the earlier {join_words(list(labels))}." if names else ""
