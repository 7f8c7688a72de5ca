"""The field as other pages speak of it: what it is, or what is still open about it."""

import re

import streamlit as st

from irridesk import Units
from irridesk.site import FarmField
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import fault_of
from irridesk_dashboard.state.wording import in_words
from irridesk_dashboard.widgets.text import note

_FOR_A_SITE_FILE = re.compile(r" Write (?=.*\b[a-z_]+ = \").*")
"""The end of a question, which here a widget answers."""


def field_words(message: str, field: FarmField, units: Units, name: str = "") -> str:
    """One of the core's sentences on the field, with its files' and parcel's names as they are."""
    names = [file.name for file in (field.outline, field.terrain) if file]
    units = units.keeping(filter(None, [*names, field.parcel, name]))
    message = re.sub(r"(?m)^field\.", "", _FOR_A_SITE_FILE.sub("", message))
    return in_words(message, FarmField, units)


def show_open_field(session: Session) -> None:
    """If the field is wrong or in doubt, say why, and lead to the page that mends it."""
    field = session.project.farm.field
    if fault := fault_of(field):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            words = field_words(str(fault), field, session.units)
            note(words, "warn", "This farm's field is not settled.")
            st.page_link(session.pages["field"], label="Settle it", icon=":material/map:")
