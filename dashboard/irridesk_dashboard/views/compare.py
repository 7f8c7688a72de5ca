"""Pinned scenarios side by side."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import compress
from typing import Any

import streamlit as st

from irridesk import Chart, Option, Report, Sheet
from irridesk._decision.gain_views import Gains
from irridesk._decision.margins import is_today
from irridesk._decision.scales import share_scales
from irridesk._decision.today import usual_baseline
from irridesk._projects.project import Project
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.gain import show_calendar, show_gains, with_calendars
from irridesk_dashboard.views.pins import offer_design, offer_refresh
from irridesk_dashboard.widgets.controls import button, choose, choose_many
from irridesk_dashboard.widgets.downloads import file_buttons, report_buttons
from irridesk_dashboard.widgets.figures import (
    charts_of,
    choose_view,
    guarded,
    show_chart,
    show_figure,
)
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.sheets import csv_button, show_sheet
from irridesk_dashboard.widgets.text import dot, escape, note, paragraph, plain, title

_LAYOUT = "Layout"


def show(session: Session) -> None:
    with st.container(gap="xsmall"):
        _show(session, session.project)


def _show(session: Session, project: Project) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        title(f"Compare: {project.name}")
        offer_design(session, primary=not project.pins, watched=True)
    if session.background.job(farms.advice_job(session)):
        watch(session, farms.advice_job(session))
        return
    with st.container(key="refresh"):
        offer_refresh(session, project)
    available, faults = farms.pinned_options(project)
    for fault in faults:
        note(fault, "warn")
    if reason := farms.no_design(project):
        note(session.units.text(reason), "warn")
    if not available:
        if not project.pins:
            offer_sample(
                session,
                "Nothing is pinned yet. Press Design this farm, or open a designer and press Pin.",
            )
        return
    report = _choose(session, project, available)
    if report is None:
        note("Choose the scenarios to compare.")
        return
    note(report.recommendation, "pass" if report.best else "warn")
    if len(available) == 1:
        note("Pin another design to see the two side by side.")
    if report.warnings:
        note("\n".join(report.warnings), "warn")
    _figures_in_turn(report)


def offer_sample(session: Session, words: str) -> None:
    note(words)
    if farms.sample_farm_examples():
        button(
            "Open the sample farm", farms.open_sample_farm, session, icon=":material/agriculture:"
        )


def _choose(session: Session, project: Project, available: Mapping[str, Option]) -> Report | None:
    names = {key: option.name for key, option in available.items()}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        # A new pin starts the choice afresh, so that it shows.
        key = f"compare-{session.project_id}-{list(names)[-1]}"
        recent = farms.latest_pins(project, names)
        chosen = choose_many("Scenarios", names, recent, key=key, max_selections=farms.MOST_OPTIONS)
        if not chosen:
            return None
        help = "Changes and payback are measured from this one."
        options, among = [available[key] for key in chosen], {key: names[key] for key in chosen}
        usual = chosen[usual_baseline(options)]
        baseline = choose("Baseline", among, key="baseline", default=usual, width=220, help=help)
        report = farms.report_on(
            session, project, dict(zip(chosen, options, strict=True)), baseline
        )
        with st.popover("Download report", type="primary"):
            report_buttons(report)
        _offer_plans(report, dict(zip(chosen, options, strict=True)))
    return report


def _offer_plans(report: Report, options: Mapping[str, Option]) -> None:
    if names := {key: option.name for key, option in options.items() if option.result.files}:
        menu = st.popover("Download plan", key="plans", on_change="rerun")
        if menu.open:
            with menu:
                best = next((key for key in names if options[key] is report.best), None)
                option = options[choose("Design", names, key="plan-of", default=best, width=280)]
                file_buttons(option.result, f"{option.name} ")
                paragraph("KML opens in Google Earth, DXF in CAD.", muted=True)


def _figures_in_turn(report: Report) -> None:
    gains, calendars = Gains.of(report.options, report.units), with_calendars(report)
    charts = {name: chart for name, chart in report.charts.items() if name != "gain"}
    panes = {
        **({"Gain": partial(show_gains, gains)} if gains else {}),
        "Results": partial(_results, report),
        "Designs": partial(_designs, report),
        **({"Calendar": partial(show_calendar, calendars, report)} if calendars else {}),
        **{
            plain(chart.title): partial(show_chart, chart, f"joint-{name}", report.units, 420)
            for name, chart in charts.items()
        },
    }
    tabs = st.tabs(list(panes), key="compare-tabs" + "-gain" * bool(gains), on_change="rerun")
    for tab, show_pane in zip(tabs, panes.values(), strict=True):
        if tab.open:
            with tab:
                show_pane()


def _results(report: Report) -> None:
    colors = "".join(
        f".columns th:nth-child({place}){{border-bottom:3px solid {option.color}}}"
        for place, option in enumerate(report.options, 2)
    )
    st.html(f"<style>{colors}</style>")
    _columns(report.metrics, "metrics")
    _columns(report.checks, "checks")
    if report.differences.rows:
        _columns(report.differences, "inputs")


def _columns(sheet: Sheet, key: str) -> None:
    with st.container(gap=None):
        show_sheet(sheet, kind="columns")
        csv_button(sheet, f"compare-{key}")


def _designs(report: Report) -> None:
    """The same figure for each option, on shared axes and colour scales."""
    by_title = [_by_title(charts_of(option, report.units)) for option in report.options]
    laid = [not is_today(option) for option in report.options]
    if len({next(iter(charts), "") for charts in compress(by_title, laid)}) > 1:
        by_title = [
            {_LAYOUT: next(iter(charts.values()))} | charts if charts and is_laid else charts
            for charts, is_laid in zip(by_title, laid, strict=True)
        ]
    titles = {name: name for charts in (*compress(by_title, laid), *by_title) for name in charts}
    if not titles:
        note("These designers draw no figures.")
        return
    with st.container(horizontal=True, gap="medium"):
        with st.container(key="view-figure"):
            name = choose("Figure", titles, key="compare-figure")
        pairs = [
            (o, charts[name])
            for o, charts in zip(report.options, by_title, strict=True)
            if name in charts
        ]
        view = choose_view(pairs[0][1], "compare")
    _in_columns(pairs, view)
    if len({chart.caption for _, chart in pairs}) == 1:
        paragraph(report.units.text(pairs[0][1].caption), muted=True)


def _by_title(charts: Mapping[str, Chart]) -> dict[str, Chart]:
    return {chart.title: chart for chart in charts.values()}


def _in_columns(pairs: Sequence[tuple[Option, Chart]], view: str | None) -> None:
    figures = [guarded(partial(chart.figure, view)) for _, chart in pairs]
    guarded(partial(_line_up, [figure for figure in figures if figure is not None]))
    grid = st.grid(2 if len(pairs) == 4 else min(len(pairs), 3), min_column_width=340)
    for place, ((option, chart), figure) in enumerate(zip(pairs, figures, strict=True)):
        with grid.container(gap=None):
            st.html(f'<div class="pin">{dot(option.color)}<b>{escape(option.name)}</b></div>')
            show_figure(figure, f"side-{place}", 400, chart.title)


def _line_up(figures: Sequence[Any]) -> None:
    """Shared scales, and the keys moved from the side, where a column has no room for them."""
    share_scales(figures)
    above = {"orientation": "h", "x": 0, "xanchor": "left", "y": 1, "yanchor": "top"}
    below = {"orientation": "h", "y": 0, "yanchor": "bottom", "thickness": 10, "len": 0.8}
    for figure in figures:
        figure.update_layout(
            legend=above | {"yref": "container", "xref": "container"},
            coloraxis_colorbar=below | {"yref": "container", "x": 0.5, "title_side": "right"},
        )
