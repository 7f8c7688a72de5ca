"""The farms that do not open, each with the reason and what can be done."""

import streamlit as st

from irridesk._projects.damage import Unreadable, set_aside, unreadable
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.text import note


def show_damaged(session: Session) -> None:
    for project_id, farm in unreadable(session.store).items():
        lead = f"The farm “{farm.name}” cannot be opened."
        if farm.is_newer:
            note(farm.reason, "warn", lead)
            continue
        if farm.copied_at:
            advice = f"Its last good copy is from {farm.copied_at:%Y-%m-%d %H:%M}."
            label, icon = "Open the last good copy", ":material/history:"
        else:
            advice = "There is no good copy here. If you downloaded one, upload it under Manage."
            label, icon = "Set the file aside", ":material/inventory_2:"
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            note(f"{advice}\n{farm.reason}", "fail", lead)
            help = "The damaged file is kept, in the folder “damaged”."
            key = f"mend-{project_id}"
            button(label, _mend, session, project_id, farm, icon=icon, help=help, key=key)


def _mend(session: Session, project_id: str, farm: Unreadable) -> None:
    kept = set_aside(session.store, project_id)
    session.notices.append(("info", f"The damaged file of “{farm.name}” is kept as {kept}."))
    if farm.copied_at:
        session.open(project_id)
