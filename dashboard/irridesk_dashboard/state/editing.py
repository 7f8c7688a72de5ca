"""Changing the open farm's site."""

from collections.abc import Callable, Mapping
from typing import Any

from irridesk import InputError
from irridesk._contract.specs import all_specs
from irridesk._contract.values import values_of
from irridesk._projects.project import Project
from irridesk._site.farm import Site
from irridesk_dashboard.state import prices
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.wording import in_words

_WITH_THE_BOOK: dict[str, Callable[[Session, Any], None]] = {
    "economics.currency": prices.set_currency,
    "economics.exchange_rate": prices.set_rate,
}


class Editing:
    """The site as the user sees it. A table is saved only once all of it is right."""

    def __init__(self, session: Session, project: Project) -> None:
        self.session, self.seen = session, values_of(project.farm)
        self.key = f"site-{session.project_id}"
        self.unsaved = session.memory.setdefault(f"unsaved-tables:{self.key}", {})
        self.faults = session.memory.setdefault(f"table-faults:{self.key}", {})

    def save(self, changes: Mapping[str, Any]) -> None:
        self.session.change(lambda latest: latest.with_site(changes, self.seen))
        # The next change may come before the page is drawn again.
        self.seen.update(values_of(self.session.project.farm))

    def change(self, changes: Mapping[str, Any]) -> None:
        try:
            self.save(changes)
        except InputError as error:
            words = in_words(str(error), Site, self.session.units)
            raise InputError(f"Not saved. {words}") from None

    def change_one(self, path: str, value: Any) -> None:
        if path in _WITH_THE_BOOK:
            _WITH_THE_BOOK[path](self.session, value)
            return
        try:
            self.change({path: value})
        except InputError as error:
            if all_specs(Site)[path].kind != "table":
                raise
            self.unsaved[path], self.faults[path] = value, str(error)
        else:
            self.unsaved.pop(path, None)
            self.faults.pop(path, None)
