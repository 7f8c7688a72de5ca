"""A designer's page: its inputs on one side and the answer on the other."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from irridesk import (
    Designer,
    InputError,
    IrrideskError,
    NoDesignError,
    Option,
    PluginError,
    Progress,
    Report,
    Result,
    Scenario,
)
from irridesk._contract.values import cautions_of
from irridesk._decision.phrase import join_words
from irridesk._files.users_text import names_in
from irridesk.wording import count
from irridesk_dashboard.state import farms, starts
from irridesk_dashboard.state.draft import Draft, Outcome
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import PARTS, fault_of
from irridesk_dashboard.state.wording import in_words
from irridesk_dashboard.views.answer import show_answer
from irridesk_dashboard.views.open_field import show_open_field
from irridesk_dashboard.widgets.controls import bind, button, let_it_show, pick
from irridesk_dashboard.widgets.downloads import file_buttons, report_buttons, scenario_button
from irridesk_dashboard.widgets.form import Form
from irridesk_dashboard.widgets.marks import mark_inputs
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import note, paragraph, title

INPUTS_WIDTH = 380


def show(session: Session, designer: Designer[Any]) -> None:
    with st.container(horizontal=True, wrap=False, gap="medium", key="split"):
        left = st.container(width=INPUTS_WIDTH, gap="xsmall", key="inputs")
        right = st.container(gap="xsmall", key="answer")
    with left:
        draft = _choose_draft(session, designer)
        draft.follow(session.project.farm)
    shown = draft.outcome
    with right:
        if _follows_the_field(draft) and fault_of(session.project.farm.field):
            title(designer.title)
            show_open_field(session)
        else:
            _design(session, draft)
    if shown and draft.outcome is not shown:
        let_it_show()
    with left:
        Form(draft.id, designer.inputs, draft.values, draft.set, session.units).show()
        _site_link(session, draft)
        mark_inputs(draft.id, wanted=session.wanted)


def _follows_the_field(draft: Draft) -> bool:
    """Whether it designs on the farm's outline and terrain, with nothing of its own about them."""
    paths = {spec.site: path for path, spec in draft.specs.items()}
    own = [paths.get(f"field.{name}") for part in ("outline", "terrain") for name in PARTS[part]]
    size = [paths.get("field.length"), paths.get("field.width")]
    return draft.following.issuperset([*size, *filter(None, own)])


def _design(session: Session, draft: Draft) -> None:
    designer, scenario, is_slow, problem = draft.start.designer, None, False, ""
    try:
        checked = draft.scenario()
        scenario, is_slow = checked, designer.is_slow(checked.inputs)
    except InputError as error:
        units = session.units.keeping(names_in(draft.values))
        problem = in_words(str(error), designer.inputs, units)
    if scenario and not is_slow and not _is_current(draft, scenario):
        session.background.cancel(draft.id)
        draft.record(_run_here(scenario))
    _toolbar(session, draft, scenario if is_slow else None, _is_current(draft, scenario))
    with st.container(gap="xsmall", key="state"):
        _show_state(session, draft, scenario, problem)
    if draft.outcome and draft.outcome.result and not session.background.job(draft.id):
        option = Option(draft.outcome.scenario, draft.outcome.result)
        show_answer(option, draft.first_metrics, session.units)


def _is_current(draft: Draft, scenario: Scenario | None) -> bool:
    if not (scenario and draft.outcome):
        return False
    # The same rows from another file may leave other columns unread.
    ran, now = draft.outcome.scenario.inputs, scenario.inputs
    return ran == now and cautions_of(ran) == cautions_of(now)


def _run_here(scenario: Scenario) -> Outcome:
    try:
        return Outcome(scenario, scenario.run(Progress(cores=1, files_on_demand=True)))
    except IrrideskError as error:
        return Outcome(scenario, error=error)


def _run_in_worker(session: Session, draft: Draft, scenario: Scenario) -> None:
    def refused(error: IrrideskError) -> None:
        if isinstance(error, PluginError):
            raise error  # A crash says nothing about the design, so the last result stays.
        draft.record(Outcome(scenario, error=error))

    def found(result: Result) -> None:
        draft.record(Outcome(scenario, result), searched=True)

    session.background.start(draft.id, scenario.run, found, refused)


def _choose_draft(session: Session, designer: Designer[Any]) -> Draft:
    known = starts.starts(session, designer)
    key = starts.chosen_key(session, designer, known)
    session.memory[f"start:{designer.id}"] = key

    def reset() -> None:
        if draft := session.keeper.drafts.get((designer.id, key)):
            session.background.cancel(draft.id)
        session.keeper.discard(designer.id, key)

    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        labels = {option: start.label for option, start in known.items()}
        choose = partial(starts.choose, session, designer.id)
        pick("Start from", labels, key, choose, key=f"start-{designer.id}")
        button("Reset", reset, help="Undo every change made since this start.")
    draft = session.keeper.open(designer.id, key, known[key].make)
    if draft.edited or draft.searched:
        choose(key)  # So that a refresh comes back to it, whatever the page would open on.
    with st.container(key="restored"):
        if draft.is_restored and draft.edited:
            paragraph("Your earlier edits are kept here. Reset undoes them.", muted=True)
    return draft


def _toolbar(session: Session, draft: Draft, to_run: Scenario | None, is_current: bool) -> None:
    outcome = draft.outcome
    typed, rename = draft.name, partial(setattr, draft, "name")
    suggested = draft.suggested_name(session.units)
    option = None
    if outcome and outcome.result and is_current:
        description = " ".join(filter(None, [draft.description, draft.price_warning]))
        named = replace(outcome.scenario, name=typed.strip() or suggested, description=description)
        option = Option(named, outcome.result)

    def pin() -> None:
        # The name box may have been left by this very click.
        if option:
            name = draft.name.strip() or suggested
            farms.pin(session, replace(option.scenario, name=name), option.result, draft.overrides)
            draft.name = ""
            pinned = count(len(session.project.pins), "scenario")
            st.toast(f"Pinned. This farm has {pinned} to compare.", icon=":material/keep:")

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="toolbar"):
        title(draft.start.designer.title)
        if to_run:
            running = session.background.job(draft.id) is not None
            run = partial(_run_in_worker, session, draft, to_run)
            kind = "secondary" if is_current else "primary"
            button("Run", run, type=kind, icon=":material/play_arrow:", disabled=running)
        st.text_input(
            "Name to pin it under",
            typed,
            placeholder=suggested,
            label_visibility="collapsed",
            width=240,
            **bind(f"name-{draft.id}", typed, rename),
        )
        help = "Keep this design in the farm, under the name on the left, to compare it."
        kind = "primary" if option else "secondary"
        button("Pin", pin, type=kind, icon=":material/keep:", disabled=not option, help=help)
        menu = st.popover("Download", disabled=not option, key="downloads", on_change="rerun")
    if option and menu.open:
        with menu:
            _downloads(session, option)


def _downloads(session: Session, option: Option) -> None:
    report_buttons(Report(option.name, [option], units=session.units))
    file_buttons(option.result)
    scenario_button(option.scenario, "draft")


def _show_state(session: Session, draft: Draft, scenario: Scenario | None, problem: str) -> None:
    outcome, is_current = draft.outcome, _is_current(draft, scenario)
    if draft.price_warning:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            note(f"{draft.price_warning} Typed prices are not exchanged: enter local ones.", "warn")
            button("Prices are right", draft.accept_prices)
    if problem:
        note(problem, "fail", "Check the inputs.")
    if session.background.job(draft.id):
        watch(session, draft.id, scenario.names if scenario else ())
    elif outcome and outcome.error and is_current:
        leads = {NoDesignError: "No design is possible.", InputError: "Check the inputs."}
        lead = next((words for kind, words in leads.items() if isinstance(outcome.error, kind)), "")
        units = session.units.keeping(outcome.scenario.names)
        note(in_words(str(outcome.error), type(outcome.scenario.inputs), units), "fail", lead)
    elif outcome and outcome.result and not is_current:
        advice = "" if problem else " Press Run to bring it up to date."
        note(f"The result below is older than the inputs.{advice}", "warn")
    elif not is_current and not problem:
        paragraph(draft.start.designer.description)
        _describe(session, draft)
        note("Press Run to design it. You can watch the search, and cancel it.")


def _describe(session: Session, draft: Draft) -> None:
    """An example's description is its plugin's words. A pin's may be the user's own."""
    is_pin = session.memory[f"start:{draft.start.designer.id}"].startswith("pin:")
    units = session.units.keeping(draft.start.names)
    paragraph(draft.description if is_pin else units.text(draft.description), muted=True)


def _site_link(session: Session, draft: Draft) -> None:
    """Which values come from the farm, and a way back to them."""
    own, farm = draft.overrides, session.project.name
    if draft.following:
        labels = [draft.specs[path].label.lower() for path in own]
        apart = f", except {join_words(labels)}" if own else ""
        paragraph(f"Site values follow the farm “{farm}”{apart}.", muted=True)
    elif draft.description:
        _describe(session, draft)
    if own:
        help = "Take the field, soil, crop, pump and cost values that were given for the farm."
        button(
            "Use the farm's values",
            draft.following.update,
            own,
            icon=":material/agriculture:",
            help=help,
        )
