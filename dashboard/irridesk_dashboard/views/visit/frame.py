"""What the steps share: the toolbar, the questions, and the folds of assumed values."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from irridesk._contract.specs import Spec, all_specs
from irridesk._site.contradictions import contradictions
from irridesk._site.filling import assumed_paths
from irridesk.site import FarmField, Site
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.steps import STEPS, place_of
from irridesk_dashboard.state.survey import fault_of
from irridesk_dashboard.state.wording import in_words
from irridesk_dashboard.views.pins import offer_design
from irridesk_dashboard.widgets.form import Form
from irridesk_dashboard.widgets.marks import fold, mark_inputs
from irridesk_dashboard.widgets.text import heading, note, paragraph, title

PANEL_WIDTH = 400


def toolbar(session: Session, page: str) -> None:
    """The step's name, and the way on."""
    following = dict(zip(STEPS, list(STEPS)[1:], strict=False)).get(page)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="toolbar"):
        step = f"Step {list(STEPS).index(page) + 1} of {len(STEPS)}"
        title(f"{STEPS[page].title}: {session.project.name}", f"{step}. Saved as you type.")
        offer_design(session, primary=not following)
        if following:
            link_onward(session, following, f"Next: {STEPS[following].title}")


def link_onward(session: Session, page: str, label: str) -> None:
    with st.container(width="content", key="onward"):
        icon = ":material/arrow_forward:"
        st.page_link(session.pages[page], label=label, icon=icon, icon_position="right")


class StepForm:
    """One step's part of the site, as the user sees it."""

    def __init__(self, session: Session, page: str) -> None:
        self.session, self.page, self.farm = session, page, session.project.farm
        self.editing = editing = Editing(session, session.project)
        values = ChainMap(editing.unsaved, editing.seen)
        self.form = Form(editing.key, Site, values, editing.change_one, session.units)
        self.unasked = [spec.path for spec in self.form.applicable()]
        self.assumed = assumed_paths(self.farm)
        mark_inputs(editing.key, assumed=self.assumed, wanted=session.wanted)

    def ask(self, *paths: str) -> None:
        for spec in (all_specs(Site)[path] for path in paths if path in self.unasked):
            self.unasked.remove(spec.path)
            self.form.show_input(replace(spec, slider=None), spec.label)

    def faults(self) -> None:
        """Values that cannot all be true, and tables that are not saved."""
        farm = self.farm
        if fault_of(farm.field):  # The page has told of that already.
            farm = farm.model_copy(update={"field": FarmField()})
        found = [f for f in contradictions(farm) if place_of(f.partition(":")[0])[0] == self.page]
        words = [in_words(fault, Site, self.session.units) for fault in found]
        with st.container(key="site-faults"):
            if words := [*words, *self.editing.faults.values()]:
                note("\n".join(words), "fail")

    def folds(self) -> None:
        """The step's inputs that it has not asked."""
        heading("Assumed, until you say otherwise")
        for name in STEPS[self.page].folds:
            if paths := [path for path in self.unasked if place_of(path) == (self.page, name)]:
                self._fold(name, paths)

    def _fold(self, name: str, paths: Sequence[str]) -> None:
        given = [all_specs(Site)[path] for path in paths if path not in self.assumed]
        section = fold(name, f"{self.editing.key}-{name}", paths)
        if section.open:
            with section:
                self.ask(*paths)
        elif given:
            paragraph(_given(given), muted=True)


def _given(specs: Sequence[Spec]) -> str:
    return f"Given: {', '.join(spec.label.lower() for spec in specs)}."
