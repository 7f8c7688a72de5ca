"""One tab's farm, units, drafts and running jobs."""

import contextlib
import threading
from collections.abc import Callable, Sequence
from typing import Any, Literal

import streamlit as st

from irridesk import InputError, IrrideskError, Units
from irridesk._projects.project import Project
from irridesk._projects.store import FIRST, Store
from irridesk_dashboard.state.background import Background
from irridesk_dashboard.state.keeper import Keeper

Tone = Literal["info", "pass", "warn", "fail"]
UNIT_CHOICES = {
    Units(): "Metric, with hectares",
    Units("metric", "feddan"): "Metric, with feddans",
    Units("us", "acre"): "US customary, with acres",
}


class Session:
    def __init__(self) -> None:
        self.store = Store()
        last_open, self._usual_units = self.store.preferences()
        self._unsaved_units: dict[str, Units] = {}
        self.units = self._usual_units
        """Those of the open farm."""
        self.project_id = FIRST
        self.notices: list[tuple[Tone, str]] = []
        """Shown once, at the top of the next page that is drawn."""
        self.keeper = Keeper(self.store, lambda words: self.notices.append(("warn", words)))
        self.memory: dict[str, Any] = {}
        """What the user chose on each page."""
        self.background = Background()
        self.pages: dict[str, st.Page] = {}
        self._destination: str | None = None
        self._wanted: tuple[str, Sequence[str], str] | None = None
        self.turn = threading.RLock()
        self._open_first_readable(last_open)
        self.store.copy_uncopied()

    @property
    def project(self) -> Project:
        """The open farm as it is on disk now, whichever tab changed it last."""
        return self.store.read(self.project_id)

    def change(self, change: Callable[[Project], Project]) -> Project:
        return self.store.update(self.project_id, change)

    def open(self, project_id: str) -> None:
        self.project_id = project_id
        # A folder that cannot be written must not stop anyone from looking.
        with contextlib.suppress(InputError):
            self.store.save_preferences(project_id, self._usual_units)

    def set_units(self, units: Units) -> None:
        self._unsaved_units[self.project_id] = units
        with contextlib.suppress(InputError):
            self.change(lambda latest: latest.with_units(units))
            del self._unsaved_units[self.project_id]

    def attempt(self, action: Callable[..., object], *args: Any) -> None:
        """Call `action`, turn a refusal into a notice, and keep any draft that it edited."""
        # Streamlit starts the next run while the last one's callback may still be saving.
        with self.turn:
            try:
                action(*args)
            except IrrideskError as error:
                self.notices.append(("fail", str(error)))
            self.keeper.save()

    def begin_run(self) -> None:
        for finish in self.background.take_finished():
            self.attempt(finish)
        self._keep_a_farm_open()
        unsaved = self._unsaved_units.get(self.project_id)
        self.units = unsaved or self.project.own_units or self._usual_units

    def _keep_a_farm_open(self) -> None:
        try:
            if not self.project.deleted:
                return
        except InputError as error:
            self._tell_of_damage(error)
        self._open_first_readable(None)

    def go_to(self, page: str) -> None:
        """Change page as the next run begins, which a callback cannot do itself."""
        self._destination = page

    def lead_to(self, page: str, paths: Sequence[str], reason: str) -> None:
        """Go to a page, with some of its inputs marked as `wanted` until it is left."""
        self._wanted = page, paths, reason
        self.go_to(page)

    @property
    def wanted(self) -> Sequence[str]:
        return self._wanted[1] if self._wanted else ()

    def arrive(self, page: str) -> str:
        """The reason why the user was led to `page`, if they were."""
        if self._wanted and self._wanted[0] != page:
            self._wanted = None
        return self._wanted[2] if self._wanted else ""

    @property
    def needs_whole_page(self) -> bool:
        """Whether a fragment's callback has asked for what only a run of the whole page does."""
        return self._destination is not None

    def take_destination(self) -> str | None:
        destination, self._destination = self._destination, None
        return destination

    def _open_first_readable(self, preferred: str | None) -> None:
        known = self.store.ids()
        for project_id in sorted(known, key=lambda other: other != preferred):
            try:
                if not self.store.read(project_id).deleted:
                    self.project_id = project_id
                    return
            except InputError as error:
                if project_id == preferred:
                    self._tell_of_damage(error)
        self.project_id = self.store.blank_id()

    def _tell_of_damage(self, error: InputError) -> None:
        self.notices.append(("fail", f"{error} The file was left as it is. See Home."))


def current_session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    session: Session = st.session_state["session"]
    return session
