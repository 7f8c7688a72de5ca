"""The options side by side: a plan of each, and under it the figures that decide."""

from base64 import b64encode
from collections.abc import Iterator, Mapping
from functools import partial

import streamlit as st

from irridesk import Option, Report, Units
from irridesk._contract.units import format_number
from irridesk._decision.margins import is_today
from irridesk._decision.side_by_side import needless
from irridesk._projects.project import Project
from irridesk.wording import count
from irridesk_dashboard.state import starts
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.text import escape, paragraph

_ROWS = (
    *("annual_gain", "payback", "annual_cost", "cost_per_watered_area", "unwatered_area"),
    *("outlay", "annual_water", "annual_labor", "low_quarter_uniformity"),
)
_SHORTER = {"cost_per_watered_area": "By watered area"}
_PLAN_MM = 40, 30
_WIDEST = 220
"""In pixels, of an option's column."""


def _plan(option: Option, units: Units) -> str:
    from irridesk.system import plan_svg  # It brings in NumPy.

    if picture := plan_svg(option.result, units, *_PLAN_MM):
        source = f"data:image/svg+xml;base64,{b64encode(picture.encode()).decode()}"
        return f'<img alt="Plan of {escape(option.name)}" src="{source}">'
    return f"<p>{'As it is watered now' if is_today(option) else 'No plan'}</p>"


def show_plans(session: Session, project: Project, options: Mapping[str, Option]) -> None:
    columns = f"--columns:{len(options)};--widest:{_WIDEST}px"
    st.html(f"<style>.st-key-options{{{columns}}}</style>")
    with st.container(gap=None, key="plans"):
        paragraph("Click a plan to open its design, and to change it.", muted=True)
        for pin_id, option in options.items():
            with st.container(gap=None, key=f"plan-{pin_id}"):
                st.html(
                    f'<div class="plan" style="--own:{option.color}">{_plan(option, session.units)}'
                    f'<b title="{escape(option.name)}">{escape(option.name)}</b></div>'
                )
                pin = project.find(pin_id)
                start = starts.pin_key(session, pin)
                open_it = partial(starts.open_designer, session, pin.designer, start)
                button("Open", open_it, key=f"open-{pin_id}", type="tertiary")


def _standing(option: Option, report: Report) -> tuple[str, str]:
    """Its tone and its words."""
    status, checks = option.result.status, option.result.checks
    if status == "pass":
        return status, "All pass" if checks else "None made"
    troubles = sum(check.status == status for check in checks)
    return status, f"{troubles} failed" if status == "fail" else count(troubles, "warning")


def _row(name: str, report: Report) -> tuple[str, list[str]] | None:
    """Its label and its cells. Where their units differ, each cell has its own."""
    units, stand_in = report.units, "investment" if name == "outlay" else name
    found = [o.result.metrics.get(name) or o.result.metrics.get(stand_in) for o in report.options]
    if not (known := [metric for metric in found if metric]):
        return None
    label = _SHORTER.get(name, known[0].label)
    if len({metric.unit for metric in known}) > 1:
        return label, [units.format(m.value, m.unit) if m else "–" for m in found]
    numbers = [format_number(units.convert(m.value, m.unit)) if m else "–" for m in found]
    return units.label(label, known[0].unit), numbers


def _rows(report: Report) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    # Beside today's practice, a payback over not irrigating would flatter a change.
    hidden = *needless(report.options), *["payback"] * any(map(is_today, report.options))
    for label, cells in filter(None, (_row(name, report) for name in _ROWS if name not in hidden)):
        yield label, [("", cell) for cell in cells]
    yield "Checks", [_standing(option, report) for option in report.options]


def show_figures(report: Report) -> None:
    best = [" best" * (option is report.best) for option in report.options]
    top = "", [("tag", "Recommended" * bool(own)) for own in best]
    rows = "".join(
        f'<tr><th scope="row">{escape(label)}</th>'
        + "".join(
            f'<td class="{tone}{own}">{escape(words)}</td>'
            for (tone, words), own in zip(cells, best, strict=True)
        )
        + "</tr>"
        for label, cells in (top, *_rows(report))
    )
    st.html(f'<table class="figures">{rows}</table>')
