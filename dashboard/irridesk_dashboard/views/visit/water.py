"""The second step: the water, the power that lifts it, and how the field is watered today."""

import streamlit as st

from irridesk import Units
from irridesk._site.contradictions import water_level
from irridesk.site import Site
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.visit.frame import PANEL_WIDTH, StepForm, toolbar
from irridesk_dashboard.widgets.text import heading, paragraph


def show(session: Session) -> None:
    step = StepForm(session, "water")
    toolbar(session, "water")
    step.faults()
    with st.container(horizontal=True, wrap=False, gap="large", key="split"):
        with st.container(width=PANEL_WIDTH, gap="xsmall", key="site"):
            heading("Water")
            step.ask("source.kind", "source.level", "source.pressure")
            paragraph(_level_in_words(step.farm, session.units), muted=True)
            step.ask("source.flow")
            paragraph("Left empty, the flow has no limit.", muted=True)
            heading("Power and today's practice")
            step.ask("power.kind", "practice.method")
        with st.container(width=PANEL_WIDTH + 80, gap="xsmall"):
            step.folds()


def _level_in_words(farm: Site, units: Units) -> str:
    """Read back, since a depth that is typed without its sign would be a height."""
    level = water_level(farm)
    if farm.source.kind == "pressurised":
        return "The least that the hydrant keeps while water is drawn."
    where = f"{units.format(abs(level), 'm')} {'above' if level > 0 else 'below'}"
    verb = "is assumed to stand" if farm.source.level is None else "stands"
    return f"The water {verb} {where} the ground at the source. Give a depth with a minus sign."
