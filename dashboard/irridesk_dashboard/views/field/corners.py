"""The outline as a table of corners."""

import streamlit as st

from irridesk import Units
from irridesk.site import Corner
from irridesk.wording import count
from irridesk_dashboard.state.field_edits import FieldEdits
from irridesk_dashboard.state.survey import corner_rows
from irridesk_dashboard.views.open_field import field_words
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.grid import edit_rows
from irridesk_dashboard.widgets.text import note, paragraph


def offer_corners(edits: FieldEdits, units: Units, key: str) -> None:
    field = edits.field
    with st.container(horizontal=True, gap="xsmall"):
        label = f"Table of {count(len(corner_rows(field)), 'corner')}"
        if st.button(label, icon=":material/table_edit:", key="table-of-corners"):
            _dialog(edits, units, key)
        if field.corners:
            label = "Use the file's corners" if field.outline else "Back to a rectangle"
            button(label, edits.type_corners, ())
    if edits.trail.unsaved_corners:
        note("The table of corners has changes that are not saved. Open it to mend them.", "warn")


@st.dialog("Corners", width="medium", on_dismiss="rerun")
def _dialog(edits: FieldEdits, units: Units, key: str) -> None:
    field, trail = edits.field, edits.trail
    paragraph(
        "In order round the edge, east and north of the map's origin. Give a hole or a second part "
        "another ring number. You can paste rows from a spreadsheet.",
        muted=True,
    )
    saved = [{"x": x, "y": y, "ring": ring} for x, y, ring in corner_rows(field)]
    rows, reason = trail.unsaved_corners or (saved, "")
    edit_rows(Corner, rows, edits.type_corners, units, "", f"{key}-corners", 330, counted=True)
    if reason:
        note(field_words(reason, field, units), "fail", "Not saved yet.")
    with st.container(horizontal=True, horizontal_alignment="right"):
        if reason:
            button("Drop these changes", setattr, trail, "unsaved_corners", None)
        if st.button("Done", type="primary"):
            st.rerun()
