"""A result: the summary, headline metrics, any check that does not pass, figures, then tables."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from irridesk import Metric, Option, Result, Sheet, Units
from irridesk._advice.remedies import own_remedies
from irridesk._contract.specs import all_specs
from irridesk._contract.units import format_number
from irridesk._decision import sheets
from irridesk._decision.side_by_side import metric_cell
from irridesk_dashboard.widgets.controls import choose
from irridesk_dashboard.widgets.figures import HEIGHT, charts_of, show_chart
from irridesk_dashboard.widgets.marks import offer_input
from irridesk_dashboard.widgets.sheets import csv_button, show_sheet
from irridesk_dashboard.widgets.text import bullets, escape, heading, note_html, plain

_MOST_HEADLINES = 6
_MOST_NOTES = 2
"""Room for warnings above the figure. Every failure is shown, however many there are."""


def show_answer(option: Option, before: Mapping[str, Metric], units: Units) -> None:
    """Each headline metric shows its change from `before`."""
    result, units = option.result, units.keeping(option.scenario.names)
    summary = (
        f'<p class="paragraph">{escape(units.text(result.summary))}</p>' if result.summary else ""
    )
    parts = _headlines(result, before, units) + summary + _troubles(result, units)
    st.html(f'<div class="answer">{parts}</div>')
    designer_id = option.scenario.designer.id
    with st.container(key="remedies", horizontal=True, gap="xsmall"):
        _offer_remedies(option)
    panes: list[tuple[str, Callable[[], None]]] = [
        (plain(chart.title), partial(show_chart, chart, f"chart-{designer_id}-{name}", units))
        for name, chart in charts_of(option, units).items()
    ]
    # A new first figure, such as a study that was just asked for, comes to the front.
    key = f"panes-{designer_id}-{panes[0][0] if panes else ''}"
    if result.checks:
        panes.append(("Checks", lambda: _table(sheets.checks_sheet(result, units), "checks")))
    if result.bill:
        panes.append(("Materials", lambda: _table(sheets.bill_sheet(result, units), "bill")))
    if result.tables:
        panes.append(("Tables", partial(_tables, result, units, designer_id)))
    panes.append(("Details", partial(_details, result, units)))
    tabs = st.tabs([name for name, _ in panes], key=key, on_change="rerun")
    for tab, (_, show) in zip(tabs, panes, strict=True):
        if tab.open:
            with tab:
                show()


def _offer_remedies(option: Option) -> None:
    scenario, page = option.scenario, f"design-{option.scenario.designer.id}"
    failed = (check for check in option.result.checks if check.status == "fail")
    found = filter(None, (own_remedies(check.id, scenario) for check in failed))
    for first, paths in {paths[0]: paths for paths in found}.items():
        offer_input(all_specs(type(scenario.inputs))[first].label, page, paths, key=first)


def _headlines(result: Result, before: Mapping[str, Metric], units: Units) -> str:
    names = [name for name, metric in result.metrics.items() if metric.headline]
    shown = [
        _card(result.metrics[name], before.get(name), units)
        for name in (names or list(result.metrics))[:_MOST_HEADLINES]
    ]
    return f'<div class="cards">{"".join(shown)}</div>'


def cards(metrics: Mapping[str, Metric], units: Units) -> None:
    st.html(f'<div class="cards">{"".join(_card(m, None, units) for m in metrics.values())}</div>')


def _card(metric: Metric, before: Metric | None, units: Units) -> str:
    cell = metric_cell(metric, before if before and before.unit == metric.unit else None, units)
    value = format_number(units.convert(metric.value, metric.unit))
    change = f'<em class="{cell.tone}" title="Change since the start">{escape(cell.note)}</em>'
    unit = escape(units.symbol(metric.unit))
    return (
        f'<div class="card" title="{escape(units.text(metric.help))}">'
        f"<label>{escape(metric.label)}</label>"
        f"<strong>{value}</strong> <small>{unit}</small> {change}</div>"
    )


def _troubles(result: Result, units: Units) -> str:
    failed = [check for check in result.checks if check.status == "fail"]
    warned = [check for check in result.checks if check.status == "warn"]
    room = max(0, _MOST_NOTES - len(failed))
    if len(warned) > room:
        room = max(0, room - 1)
    notes = [
        note_html(sheets.finding(check, units), check.status, f"{check.label}.")
        for check in failed + warned[:room]
    ]
    if rest := warned[room:]:
        labels = ", ".join(check.label.lower() for check in rest)
        notes.append(note_html(f"{labels}. See Checks.", "warn", "Warnings on"))
    if result.checks and not notes:
        total = len(result.checks)
        notes.append(
            note_html("Its check passes." if total == 1 else f"All {total} checks pass.", "pass")
        )
    return "".join(notes)


def _table(sheet: Sheet, key: str, height: int = HEIGHT) -> None:
    show_sheet(sheet, height=height)
    csv_button(sheet, key)


def _tables(result: Result, units: Units, designer_id: str) -> None:
    titles = {name: table.title for name, table in result.tables.items()}
    name = choose(
        "Table", titles, key=f"tables-{designer_id}", buttons=True, label_visibility="collapsed"
    )
    _table(sheets.table_sheet(result.tables[name], units), name, HEIGHT - 45)


def _details(result: Result, units: Units) -> None:
    sheet = sheets.metrics_sheet(result, units)
    show_sheet(sheet)
    csv_button(sheet, "results")
    if result.assumptions:
        heading("Assumptions")
        bullets(map(units.text, result.assumptions))
