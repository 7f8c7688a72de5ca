"""What a study found: its sentence, its figure and its points, any of which can be pinned."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from irridesk import Cell, Sheet
from irridesk._decision.sheets import STATUS_WORDS
from irridesk._studies.variables import lookup
from irridesk.studies import Point
from irridesk.wording import count
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.what_if.findings import Finding, Question
from irridesk_dashboard.views.what_if.freezing import what_is_held
from irridesk_dashboard.views.what_if.studies import Kind, Request
from irridesk_dashboard.views.what_if.subjects import Subject
from irridesk_dashboard.widgets.controls import button, choose
from irridesk_dashboard.widgets.figures import show_figure
from irridesk_dashboard.widgets.sheets import csv_button, show_sheet
from irridesk_dashboard.widgets.text import note, paragraph

AS_BUILT = (
    "Nothing is designed afresh. Each sample is one year at one set of prices. Without daily "
    "weather, every year is alike."
)


@dataclass(frozen=True)
class Answer:
    request: Request
    chosen: Sequence[Subject]
    metric: str
    value: Any

    def answers(self, request: Request | None, chosen: Sequence[Subject]) -> bool:
        same = [s.scenario.inputs for s in chosen] == [s.scenario.inputs for s in self.chosen]
        return same and request == self.request


def show_answer(session: Session, answer: Answer, kind: Kind) -> None:
    metric = answer.chosen[0].result.metrics[answer.metric]
    units = session.units.keeping(name for s in answer.chosen for name in s.scenario.names)
    question = Question(answer.chosen, answer.metric, metric, units)
    finding = answer.request.read(answer.value, question)
    paragraph(finding.sentence)
    entries = [
        (s, point)
        for s, points in zip(answer.chosen, finding.points, strict=True)
        for point in points
    ]
    if gaps := [point for _, point in entries if point.error]:
        reason = units.text(gaps[0].error or "")
        note(f"No design at {count(len(gaps), 'point')}, left as gaps. The first: {reason}", "warn")
    figure, table = st.tabs(["Figure", "Points"], key="study-tabs", on_change="rerun")
    if figure.open:
        with figure:
            show_figure(finding.figure, "study", alt=finding.sentence)
    if table.open:
        with table:
            sheet = _points_sheet(finding, entries, question)
            show_sheet(sheet, height=330)
            csv_button(sheet, "points")
    if not kind.fixed_results:
        _offer_pin(session, finding, entries, question)
    paragraph(AS_BUILT if kind.fixed_results else what_is_held(answer.chosen), muted=True)


def _setting(finding: Finding, subject: Subject, point: Point) -> list[float | None]:
    """The value of each varied input at this point, or None where it was not moved."""
    specs = [lookup(subject.scenario, variable.name) for variable in finding.varied]
    return [point.inputs.get(spec.path) if spec else None for spec in specs]


def _points_sheet(
    finding: Finding, entries: Sequence[tuple[Subject, Point]], question: Question
) -> Sheet:
    units = question.units
    # A tornado moves one input at a time, and a column for each would be nearly empty.
    in_words = len(finding.varied) > 1 and all(len(point.inputs) <= 1 for _, point in entries)
    rows = []
    for subject, point in entries:
        values = zip(finding.varied, _setting(finding, subject, point), strict=True)
        inputs = [
            Cell(None if v is None else units.convert(v, variable.spec.unit))
            for variable, v in values
        ]
        outcome = STATUS_WORDS[point.status] if point.status else units.text(point.error or "")
        rows.append(
            [
                Cell(subject.scenario.name),
                *([Cell(_describe(finding, subject, point, question))] if in_words else inputs),
                Cell(question.value(point)),
                Cell(outcome, tone=point.status or ""),
            ]
        )
    varied = ["Input"] if in_words else [variable.axis(units) for variable in finding.varied]
    result = units.label(question.metric.label, question.metric.unit)
    return Sheet(
        "What if", ["Scenario", *varied, result, "Checks, or why there is no design"], rows
    )


def _describe(finding: Finding, subject: Subject, point: Point, question: Question) -> str:
    values = zip(finding.varied, _setting(finding, subject, point), strict=True)
    return ", ".join(variable.at(v, question.units) for variable, v in values if v is not None)


def _offer_pin(
    session: Session, finding: Finding, entries: Sequence[tuple[Subject, Point]], question: Question
) -> None:
    names = {
        index: f"{subject.name_to_pin}, {_describe(finding, subject, point, question)}"
        for index, (subject, point) in enumerate(entries)
        if point.inputs and not point.error
    }

    def pin(index: int) -> None:
        subject, point = entries[index]
        scenario = replace(subject.scenario.with_inputs(point.inputs), name=names[index])
        farms.pin(session, scenario, None, [*subject.overrides, *point.inputs])
        st.toast("Pinned. It will show in Compare.", icon=":material/keep:")

    if names:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            index = choose("Point to pin", names, key="study-point", label_visibility="collapsed")
            button("Pin this point", pin, index, icon=":material/keep:")
