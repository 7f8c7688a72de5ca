"""One step aside from a visit: each designer on its own, and what it is for."""

from typing import Any

import streamlit as st

from irridesk import Designer
from irridesk._runtime.registry import registry
from irridesk_dashboard.state import starts
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.text import heading, paragraph, title


def show(session: Session) -> None:
    title("Designers", "Design one system by hand: move a slider, and see what it costs.")
    cards = st.grid(3, min_column_width=280, border=True)
    for designer in registry().designers.values():
        with cards.container(height="stretch", gap="xsmall"):
            _card(session, designer)


def _card(session: Session, designer: Designer[Any]) -> None:
    heading(designer.title)
    paragraph(designer.description)
    st.space("stretch")
    with st.container(horizontal=True, gap="xsmall"):
        ways = {"Open an example": starts.example_key(designer)}
        if starts.fits_farm(designer):
            ways["Use my farm"] = starts.farm_key(session)
        for label, start in ways.items():
            key = f"{'farm' if start.startswith('farm') else 'example'}-{designer.id}"
            button(label, starts.open_designer, session, designer.id, start, key=key)
