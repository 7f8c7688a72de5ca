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
from irridesk_dashboard.widgets.controls import let_it_show
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import heading, note, paragraph, title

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
    designed = farms.report_on(session, project, {pin: b.option for pin, b in built.items()})
    sliders = Sliders(session, list(built.values()))
    report = replace(designed, options=sliders.options())
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        with st.container(gap="xsmall", key="answer"):
            verdict = st.container()
            with st.container(gap=None, key="options"):
                options.show_plans(
                    session, project, dict(zip(built, designed.options, strict=True))
                )
                figures = st.container()
            with st.container(gap=None, key="to-check"):
                heading(to_check.heading_of(report))
                caveats = st.container()
                to_check.show_steady(session, report, list(built))
        with st.container(width=_SIDE_WIDTH, gap="xxsmall", key="side"):
            _at_its_prices(sliders, report, _steady_words(report), verdict, figures, caveats)
            to_check.show_ruled_out(project, report)


def _steady_words(report: Report) -> list[str]:
    return [to_check.heading_of(report), *(c.message for c in to_check.steady_caveats(report))]


@st.fragment
def _at_its_prices(sliders: Sliders, drawn: Report, steady: list[str], *places: Any) -> None:
    """What a slider changes. The rest is drawn again only if another option's caveats now count."""
    verdict, figures, caveats = places
    report = replace(drawn, options=sliders.options())
    with verdict:
        first, *rest = report.verdict
        note(" ".join(rest), "pass" if report.best else "warn", first)
    with figures:
        options.show_figures(report)
    if sliders.session.needs_whole_page or _steady_words(report) != steady:
        st.rerun()
    with caveats:
        to_check.show_of_prices(report)
    let_it_show()
    sliders.show()
