"""The page: choose a study, run it in the background, and show what it found."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import streamlit as st

from irridesk._decision.phrase import join_words
from irridesk._decision.ranking import cost_metric
from irridesk.wording import count
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.compare import offer_sample
from irridesk_dashboard.views.designer import INPUTS_WIDTH
from irridesk_dashboard.views.what_if.answer import AS_BUILT, Answer, show_answer
from irridesk_dashboard.views.what_if.freezing import offer_freezing, what_is_held
from irridesk_dashboard.views.what_if.studies import KINDS, Kind, Request
from irridesk_dashboard.views.what_if.subjects import Subject, metrics_of, subjects, variables_of
from irridesk_dashboard.widgets.controls import button, choose, choose_many, remembered
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import note, title


def show(session: Session) -> None:
    known = subjects(session)
    if not known:
        title("What if", session.project.name)
        offer_sample(session, "There is nothing to study yet. Open a designer, or pin a design.")
        return
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        left = st.container(width=INPUTS_WIDTH, gap="xsmall", key="inputs")
        right = st.container(gap="xsmall", key="answer")
    with left:
        name = choose("Study", {key: kind.label for key, kind in KINDS.items()}, key="study")
        kind = KINDS[name]
        chosen = _choose_subjects(session, kind, known)
        chosen = chosen if kind.fixed_results else offer_freezing(chosen)
        held = AS_BUILT if kind.fixed_results else what_is_held(chosen)
        request, metric = _ask(session, kind, chosen)
    job = f"study-{session.project_id}-{name}"
    answer, keep = remembered(job, None)

    def run() -> None:
        if request:
            session.background.start(
                job, request.task, lambda value: keep(Answer(request, chosen, metric, value))
            )

    with right:
        running = session.background.job(job) is not None
        with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
            title("What if", kind.explanation)
            button(
                "Run",
                run,
                type="primary",
                icon=":material/play_arrow:",
                disabled=running or not request,
            )
        if running:
            watch(session, job)
        elif answer is None:
            note(f"Set up the study on the left, and press Run. {held}")
        elif answer.answers(request, chosen):
            show_answer(session, replace(answer, metric=metric, chosen=chosen), kind)
        else:
            note(
                "The study below is older than its settings. Press Run to bring it up to date.",
                "warn",
            )
            show_answer(session, answer, kind)


def _choose_subjects(session: Session, kind: Kind, known: Mapping[str, Subject]) -> list[Subject]:
    names = {key: subject.scenario.name for key, subject in known.items()}
    most = kind.scenarios[1]
    if most == 1:
        return [known[choose("Scenario", names, key="study-subject")]]
    # By default, the first scenario and those whose cost can be held against it.
    first = next(iter(known.values()))
    rivals = [
        key
        for key, other in known.items()
        if other is first
        or (other.is_pinned == first.is_pinned and cost_metric([metrics_of([first, other])]))
    ]
    key = f"study-subjects-{most}-{list(names)[-1]}"
    return [
        known[k]
        for k in choose_many("Scenarios", names, rivals[:most], key=key, max_selections=most)
    ]


def _ask(session: Session, kind: Kind, chosen: Sequence[Subject]) -> tuple[Request | None, str]:
    fewest = kind.scenarios[0]
    if len(chosen) < fewest:
        note(f"This study needs {count(fewest, 'scenario')}.")
        return None, ""
    if len(codes := {subject.result.currency for subject in chosen} - {""}) > 1:
        note(f"These are priced in {join_words(sorted(codes))}. Study them apart.", "warn")
        return None, ""
    metrics = {n: m for n, m in metrics_of(chosen).items() if n in (kind.fixed_results or [n])}
    if not metrics or not variables_of(chosen):
        note("These scenarios have no result in common, or no number to vary.", "warn")
        return None, ""
    labels = {name: session.units.label(m.label, m.unit) for name, m in metrics.items()}
    usual = "annual_gain" if "annual_gain" in metrics else cost_metric([metrics])
    metric = choose("Result to watch", labels, key="study-metric", default=usual)
    return kind.ask(chosen, metric, session.units), metric
