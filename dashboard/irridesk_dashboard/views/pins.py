"""The list of a farm's pinned scenarios."""

from functools import partial

import streamlit as st

from irridesk import File, IrrideskError, Units
from irridesk._decision.ranking import cost_metric
from irridesk._decision.sheets import STATUS_WORDS
from irridesk._projects.project import Pin, Project
from irridesk._projects.refresh import outdated
from irridesk._runtime.scenario_files import read_scenario
from irridesk.wording import count
from irridesk_dashboard.state import farms, starts
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import bind, button, pick, upload
from irridesk_dashboard.widgets.downloads import scenario_button
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import dot, escape, note, paragraph, plain, title


def show(session: Session) -> None:
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="toolbar"):
        title(f"Scenarios: {session.project.name}", "The designs that are pinned to this farm.")
        offer_design(session)
    with st.container(gap="xsmall"):
        _show_pins(session, session.project)


def _show_pins(session: Session, project: Project) -> None:
    with st.container(gap="xsmall", key="pin-notices"):
        offer_refresh(session, project)
        _offer_undo(session, project)
    if not project.pins:
        paragraph(
            "None yet. Press Design this farm, or design a system yourself and pin it.", muted=True
        )
    for pin in project.pins:
        _row(session, project, pin)
    with st.container(horizontal=True, gap="xsmall"):
        _offer_designers(session)
        with st.popover("Upload a scenario", icon=":material/upload:"):
            upload(
                "A scenario file", ["toml"], partial(_take_upload, session), key="scenario-upload"
            )
        if deleted := {pin.id: pin.name for pin in project.scenarios if pin.deleted}:
            with st.popover(f"Deleted ({len(deleted)})", icon=":material/restore_from_trash:"):
                pick("Bring back", deleted, None, partial(_restore, session), key="pin-restore")
                button("Delete these for good", session.change, Project.without_deleted_pins)


def offer_refresh(session: Session, project: Project) -> None:
    """Say so when results do not fit today's site, and show the job that mends that."""
    if session.background.job(farms.refresh_job(session)):
        watch(session, farms.refresh_job(session))
    elif stale := outdated(project):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            note(
                f"{count(len(stale), 'scenario')} not yet designed for the site as it is now.",
                "warn",
            )
            button(
                "Design again", farms.refresh, session, type="primary", icon=":material/refresh:"
            )


def offer_design(session: Session, *, primary: bool = True, watched: bool = False) -> None:
    """On a page where its job is not `watched`, nothing would enable it again, so it stays on."""
    if any(designer.proposes for designer in starts.farm_designers()):
        button(
            "Design this farm",
            farms.design_farm,
            session,
            type="primary" if primary else "secondary",
            icon=":material/auto_awesome:",
            help="Finds the best design of every kind, and judges them all by the farm's rules.",
            disabled=watched and session.background.job(farms.advice_job(session)) is not None,
        )


def _offer_designers(session: Session) -> None:
    with st.popover("Design a system", icon=":material/add:"):
        for designer in starts.farm_designers():
            start = partial(starts.open_designer, session, designer.id, starts.farm_key(session))
            button(plain(designer.title), start, key=f"design-{designer.id}", width="stretch")


def _take_upload(session: Session, file: File) -> None:
    farms.pin(session, read_scenario(file), None)


def _restore(session: Session, pin_id: str) -> None:
    session.change(lambda latest: latest.with_pin_deleted(pin_id, False))


def _offer_undo(session: Session, project: Project) -> None:
    pin_id = session.memory.get("deleted pin")
    for pin in project.scenarios:
        if pin.id == pin_id and pin.deleted:
            with st.container(
                horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"
            ):
                note(f"Deleted “{pin.name}”.")
                button("Undo", _restore, session, pin.id, key="undo-pin-delete")


def _row(session: Session, project: Project, pin: Pin) -> None:
    try:
        facts, opens = _facts(pin, session.units), True
    except IrrideskError as error:
        facts, opens = escape(f"Kept as it is, but it cannot be opened. {error}"), False
    row = st.container(
        horizontal=True,
        wrap=False,
        vertical_alignment="center",
        gap="xsmall",
        border=True,
        key=f"pin-{pin.id}",
    )
    with row:
        st.html(f'<div class="pin">{dot(pin.color)}<b>{escape(pin.name)}</b><p>{facts}</p></div>')
        open_it = partial(starts.open_designer, session, pin.designer, starts.pin_key(session, pin))
        button("Open", open_it, key=f"open-{pin.id}", disabled=not opens)
        menu = st.popover("More", key=f"more-{pin.id}-{len(project.pins)}", on_change="rerun")
    if menu.open:
        with menu:
            _menu(session, pin, opens)


def _facts(pin: Pin, units: Units) -> str:
    facts = [escape(pin.as_pinned.designer.title)]
    if (result := pin.saved_result) is None:
        return f"{facts[0]} · no result yet"
    gains = "annual_gain" if "annual_gain" in result.metrics else None
    for name in filter(None, [gains, cost_metric([result.metrics])]):
        cost = result.metrics[name]
        facts.append(escape(f"{cost.label} {units.format(cost.value, cost.unit)}"))
    if result.checks:
        facts.append(f'Checks: <span class="{result.status}">{STATUS_WORDS[result.status]}</span>')
    return " · ".join(facts)


def _menu(session: Session, pin: Pin, opens: bool) -> None:
    def rename(name: str) -> None:
        session.change(lambda latest: latest.with_pin_renamed(pin.id, name, pin.name))

    def duplicate() -> None:
        session.change(lambda latest: latest.with_copy(pin.id))

    def delete() -> None:
        session.change(lambda latest: latest.with_pin_deleted(pin.id, True))
        session.memory["deleted pin"] = pin.id

    st.text_input("Name", pin.name, **bind(f"rename-{pin.id}", pin.name, rename))
    button(
        "Duplicate",
        duplicate,
        key=f"copy-{pin.id}",
        icon=":material/content_copy:",
        width="stretch",
    )
    if opens:
        scenario_button(pin.as_pinned, pin.id)
    button("Delete", delete, key=f"delete-{pin.id}", icon=":material/delete:", width="stretch")
