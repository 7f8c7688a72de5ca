"""The papers of a visit: who they are from and for, their files, and the first as it will print."""

import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from irridesk import Exporter, Report
from irridesk._advice.pinning import particulars_of, with_particulars
from irridesk._decision.report import export
from irridesk._projects.refresh import outdated
from irridesk._runtime.registry import registry
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import bind, choose, pick
from irridesk_dashboard.widgets.downloads import file_buttons, report_button
from irridesk_dashboard.widgets.text import heading, note, paragraph, title

_PANEL_WIDTH = 440
_TO_ARRIVE = 0.5
"""In seconds."""


def show(session: Session) -> None:
    project = session.project
    options = farms.latest_options(project)
    if not options:
        title(f"Papers: {project.name}")
        note("There is no design to report yet.")
        st.page_link(session.pages["answer"], label="Go to the answer", icon=":material/task_alt:")
        return
    exporters = list(registry().exporters.values())
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        with st.container(width=_PANEL_WIDTH, gap="xsmall", key="inputs"):
            title(f"Papers: {project.name}")
            with st.container(key="refresh"):
                if not outdated(project).keys().isdisjoint(options):
                    note("The farm has changed since it was designed. Design it again.", "warn")
                elif farms.tried_prices(session):
                    note("These keep the farm's prices, not those that you tried.")
            report = farms.report_on(session, project, options)
            report = _particulars(session, report, list(options), exporters)
            _downloads(session, report, exporters)
        with st.container(key="answer"):
            if exporters and exporters[0].media_type == "text/html":
                page = export(exporters[0], report).decode()
                st.iframe(page, height=680, alt=exporters[0].title)


def _particulars(
    session: Session, report: Report, pins: list[str], exporters: list[Exporter]
) -> Report:
    own = report.particulars

    def change(name: str, value: Any) -> None:
        session.change(lambda latest: with_particulars(latest, **{name: value}))

    def bound(name: str, value: Any) -> dict[str, Any]:
        return bind(f"{name}-{session.project_id}", value, partial(change, name))

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.text_input("Advisor", own.advisor, **bound("advisor", own.advisor))
        st.text_input("Client", own.client, **bound("client", own.client))
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.date_input("Date", own.day, format="YYYY-MM-DD", **bound("date", own.day))
        codes = dict.fromkeys(code for exporter in exporters for code in exporter.languages)
        names = {code: _own_name(code) for code in codes}
        pick("Farmer's language", names, own.language, partial(change, "language"), key="language")
    st.text_area("Notes", own.notes, height=68, **bound("notes", own.notes))
    labels = {
        pin: option.name + " (recommended)" * (option is report.best)
        for pin, option in zip(pins, report.options, strict=True)
    }
    usual = pins[report.options.index(report.to_build)]
    with st.container(key="view-build"):
        chosen = choose("To build", labels, key=f"build-{usual}", default=usual)
    return report if chosen == usual else replace(report, chosen=pins.index(chosen))


def _own_name(language: str) -> str:
    """As its speakers write it, or as a plugin gave it if that is no known locale."""
    from babel import Locale, UnknownLocaleError

    with suppress(ValueError, UnknownLocaleError):
        language = Locale.parse(language).display_name or language
    return language[:1].upper() + language[1:]


def _downloads(session: Session, report: Report, exporters: list[Exporter]) -> None:
    store, project_id = session.store, session.project_id

    def latest() -> Report:
        # The click that asks for a file may also enter a name, which arrives a moment later.
        time.sleep(_TO_ARRIVE)
        with session.turn:
            return replace(report, particulars=particulars_of(store.read(project_id)))

    for exporter in exporters:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            report_button(exporter, report.title, latest, width=190)
            paragraph(exporter.description, muted=True)
    if report.to_build.result.files:
        with st.popover("The plan for Google Earth, CAD and EPANET", width="stretch"):
            heading(report.to_build.name)
            file_buttons(report.to_build.result, f"{report.to_build.name} ")
