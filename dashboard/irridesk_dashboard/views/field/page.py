"""The page's frame: the inputs on one side, and on the other the map and how it was read."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from irridesk import InputError, Units
from irridesk._site.filling import assumed_paths
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.field_edits import FieldEdits
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import survey
from irridesk_dashboard.views.field.panel import Panel
from irridesk_dashboard.views.field.picture import picture_of
from irridesk_dashboard.views.open_field import field_words
from irridesk_dashboard.views.visit.frame import PANEL_WIDTH, toolbar
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.field_map import show_map
from irridesk_dashboard.widgets.marks import mark_inputs
from irridesk_dashboard.widgets.text import note, paragraph


def show(session: Session) -> None:
    project, units, key = session.project, session.units, f"field-{session.project_id}"
    edits = FieldEdits(session, Editing(session, project).save)
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        left = st.container(width=PANEL_WIDTH, gap="xsmall", key="inputs")
        right = st.container(gap="xsmall", key="map-side")
    with left:
        assumed = assumed_paths(project.farm)
        mark_inputs(key, assumed=_own(assumed), wanted=_own(session.wanted))
        Panel(edits, units, key).show()
    with right:
        toolbar(session, "field")
        picture = picture_of(edits.field, units) | {"canUndo": bool(edits.trail.earlier)}
        show_map(picture, partial(_take, edits, units), key=f"{key}-map")
        with st.container(gap="xxsmall", key="field-notes"):
            _notes(edits, units)


def _own(paths: Iterable[str]) -> list[str]:
    """The panel names its inputs without their section."""
    return [path.removeprefix("field.") for path in paths if path.startswith("field.")]


def _take(edits: FieldEdits, units: Units, edit: Mapping[str, Any]) -> None:
    try:
        edits.undo() if "undo" in edit else edits.change(_changes(edit))
    except InputError as error:
        raise InputError(field_words(str(error), edits.field, units)) from None


def _changes(edit: Mapping[str, Any]) -> dict[str, Any]:
    """The field's inputs that an edit on the map sets."""
    match edit:
        case {"source": place}:
            return dict(zip(("source_x", "source_y"), place or (None, None), strict=True))
        case {"direction": degrees}:
            return {"row_direction": degrees}
        case {"rings": rings}:
            rows = ((*point, ring) for ring, points in enumerate(rings, 1) for point in points)
            return {
                "corners": [{"x": round(x, 4), "y": round(y, 4), "ring": r} for x, y, r in rows]
            }
    return {"parcel": edit["parcel"]}


def _notes(edits: FieldEdits, units: Units) -> None:
    if edits.trail.cleared:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            note(edits.trail.cleared)
            button("Undo the change", edits.undo)
    if land := survey(edits.field).land:
        say = partial(field_words, field=edits.field, units=units)
        if land.warnings:
            note("\n".join(map(say, land.warnings)), "warn")
        if land.notes:
            paragraph(" ".join(map(say, land.notes)), muted=True)
