"""The way in: a new visit, the saved farms, and the samples."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from irridesk import File, InputError
from irridesk._projects.project import Project
from irridesk._projects.store import dump_project, read_project
from irridesk._runtime.registry import registry
from irridesk.wording import count
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.session import UNIT_CHOICES, Session
from irridesk_dashboard.views.damaged import show_damaged
from irridesk_dashboard.widgets.controls import bind, button, pick, upload
from irridesk_dashboard.widgets.downloads import download
from irridesk_dashboard.widgets.text import bullets, heading, note, paragraph, title


def show(session: Session) -> None:
    title(
        "Which irrigation system suits this farm?",
        "Describe it in about a dozen answers. Get the best design of every kind, judged alike, "
        "and papers for the farmer, the dealer and the installer.",
    )
    with st.container(key="undo-farm"):
        if broken := [plugin.name for plugin in registry().plugins if plugin.error]:
            lost = f"{count(len(broken), 'plugin')} could not be loaded: {', '.join(broken)}."
            note(f"{lost} See Designers > Plugins.", "warn")
        _offer_undo(session)
        show_damaged(session)
    cards = st.grid(3, min_column_width=300, border=True)
    for card in (_new_visit, _saved_farms, _samples):
        with cards.container(height="stretch", gap="xsmall"):
            card(session)
    _papers()
    label = "Design one system by hand, size a pipe network, or repeat a published study"
    st.page_link(session.pages["designers"], label=label, icon=":material/design_services:")


def _new_visit(session: Session) -> None:
    heading("A new visit")
    paragraph("Field, water and power, crop and soil, money. The rest is assumed.", muted=True)
    with st.form("new-farm", border=False):
        name = st.text_input("Name of the farm")
        usual = session.units if session.units in UNIT_CHOICES else next(iter(UNIT_CHOICES))
        units = st.radio(
            "Its units",
            list(UNIT_CHOICES),
            list(UNIT_CHOICES).index(usual),
            UNIT_CHOICES.__getitem__,
        )
        if st.form_submit_button("Start the visit", type="primary", width="stretch"):
            try:
                farms.start_visit(session, name, units)
            except InputError as error:
                note(str(error), "fail")
            else:
                st.switch_page(session.pages["field"])


def _saved_farms(session: Session) -> None:
    project = session.project
    heading("Your farms")
    designs = count(len(project.pins), "design")
    paragraph(f"The open farm is “{project.name}”, with {designs}.", muted=True)
    known = {session.project_id: project} | session.store.farms()
    names = {
        key: farm.name for key, farm in sorted(known.items(), key=_by_name) if not farm.deleted
    }
    pick("Open farm", names, session.project_id, session.open, key="farm")
    page = "answer" if project.pins else "field"
    button("Go on with this farm", session.go_to, page, width="stretch")
    with st.popover("Manage", key=f"manage-{session.project_id}", width="stretch"):
        _manage(session, project, known)


def _by_name(item: tuple[str, Project]) -> tuple[str, str]:
    return item[1].name.casefold(), item[0]


def _samples(session: Session) -> None:
    heading("Try a sample")
    paragraph("Imaginary farms, in which every figure is assumed.", muted=True)
    icon = ":material/agriculture:"
    if farms.sample_farm_examples():
        button("Open the sample farm", farms.open_sample_farm, session, icon=icon, width="stretch")
    for name, path in farms.example_farms().items():
        open_it = partial(farms.open_example_farm, session, path)
        button(f"Try “{name}”", open_it, key=f"try-{path.stem}", width="stretch")


def _papers() -> None:
    if described := [each for each in registry().exporters.values() if each.description]:
        heading("What you leave with")
        bullets(f"{exporter.title}. {exporter.description}" for exporter in described)


def _manage(session: Session, project: Project, farms: Mapping[str, Project]) -> None:
    def rename(name: str) -> None:
        session.change(lambda latest: latest.renamed(name, project.name))

    def take(file: File) -> None:
        session.open(session.store.add(read_project(file).with_deleted(False)))

    def delete() -> None:
        session.change(lambda latest: latest.with_deleted(True))
        session.memory["deleted farm"] = session.project_id

    st.text_input("Farm name", project.name, **bind("farm-name", project.name, rename))
    content = partial(dump_project, project)
    download("Download this farm", content, project.name, "json", mime="application/json")
    upload("Upload a farm, to open beside the others", ["json"], take, key="farm-upload")
    button("Delete this farm", delete, icon=":material/delete:", width="stretch")
    if deleted := {key: farm.name for key, farm in farms.items() if farm.deleted}:
        restore = partial(_restore, session)
        pick("Bring back a deleted farm", deleted, None, restore, key="farm-restore")


def _restore(session: Session, project_id: str) -> None:
    session.store.update(project_id, lambda latest: latest.with_deleted(False))
    session.open(project_id)


def _offer_undo(session: Session) -> None:
    if project_id := session.memory.pop("deleted farm", None):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            note(f"Deleted the farm “{session.store.read(project_id).name}”.")
            button("Undo", _restore, session, project_id, key="undo-farm-delete")
