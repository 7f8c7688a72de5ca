"""The page's frame: the verdict, the options, what to check, and the farm's sliders beside them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from irridesk import Report
from irridesk._advice.pinning import advice_notes, advised_pins
from irridesk._decision.recosting import Built
from irridesk._projects.project import Project
from irridesk._projects.refresh import outdated
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.advice import options, to_check
from irridesk_dashboard.views.advice.sliders import Sliders
from irridesk_dashboard.views.pins import offer_design
from irridesk_dashboard.views.visit.frame import link_onward
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import note, paragraph, title

_SIDE_WIDTH = 280
_BY_HAND = "These were pinned by hand. Design this farm to get the best of every kind."


def show(session: Session) -> None:
    project = session.project
    available, faults = farms.pinned_options(project)
    pins = farms.latest_pins(project, available)
    jobs = {
        farms.advice_job(session): "Trying every kind of system. A large farm takes a minute.",
        farms.refresh_job(session): "Designing the pinned scenarios.",
    }
    running = next(filter(session.background.job, jobs), None)
    with st.container(gap="xsmall"):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="toolbar"):
            is_advised = bool(advised_pins(project))
            title(f"Answer: {project.name}", _BY_HAND * bool(pins and not is_advised))
            offer_design(session, primary=not is_advised, watched=True)
            if pins and not running:
                link_onward(session, "papers", "Papers to sign")
        if running:
            paragraph(jobs[running])
            watch(session, running)
            return
        with st.container(gap="xsmall", key="refresh"):
            for fault in faults:
                note(fault, "warn")
            if not outdated(project).keys().isdisjoint(pins):
                words = "Press Design this farm to bring it up to date."
                note(words, "warn", "The farm has changed since this answer.")
            elif pins and (notes := farms.no_design(project)):
                note(session.units.text(notes), "warn")
        if pins:
            _answer(session, project, {pin: Built(available[pin]) for pin in pins})
        else:
            _no_answer(session, project)


def _no_answer(session: Session, project: Project) -> None:
    if notes := advice_notes(project):
        note(session.units.text(" ".join(notes)), "fail")
        to_check.offer_remedies(project)
    else:
        note("Nothing is designed yet. Go through the four steps, and press Design this farm.")
        st.page_link(session.pages["field"], label="Start with the field", icon=":material/map:")


def _answer(session: Session, project: Project, built: Mapping[str, Built]) -> None:
    report = farms.report_on(session, project, {pin: each.option for pin, each in built.items()})
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        with st.container(gap="xsmall", key="answer"):
            verdict = st.container(key="verdict")
            with st.container(gap=None, key="options"):
                options.show_plans(session, project, dict(zip(built, report.options, strict=True)))
                figures = st.container()
            caveats = st.container(gap=None, key="to-check")
        with st.container(width=_SIDE_WIDTH, gap="xxsmall", key="side"):
            sliders = Sliders(session, list(built.values()))
            _at_its_prices(sliders, report, list(built), verdict, figures, caveats)
            to_check.show_ruled_out(project, report)


@st.fragment
def _at_its_prices(sliders: Sliders, designed: Report, pins: list[str], *places: Any) -> None:
    """All that a slider changes. The plans are not drawn again."""
    session, (verdict, figures, caveats) = sliders.session, places
    if session.needs_whole_page:
        st.rerun()
    report = replace(designed, options=sliders.options(), chosen=None)
    with verdict:
        first, *rest = report.verdict
        note(" ".join(rest), "pass" if report.best else "warn", first)
    with figures:
        options.show_figures(report)
    sliders.show()
    with caveats:
        to_check.show_caveats(session, report, pins)
