"""The frame round every page: navigation, the units switch, and the last guard against errors."""

import logging
from dataclasses import replace
from functools import partial

import streamlit as st

from irridesk import IrrideskError
from irridesk._contract.errors import describe
from irridesk._runtime.registry import registry
from irridesk._runtime.scenario_files import usual_units
from irridesk_dashboard.state.session import Session, current_session
from irridesk_dashboard.state.steps import STEPS
from irridesk_dashboard.views import (
    advice,
    compare,
    designer,
    designers,
    field,
    home,
    papers,
    pins,
    plugins,
    prices,
    what_if,
)
from irridesk_dashboard.views.open_field import show_open_field
from irridesk_dashboard.views.open_season import show_open_season
from irridesk_dashboard.views.visit import crop, money, water
from irridesk_dashboard.widgets.controls import pick
from irridesk_dashboard.widgets.text import note, plain

_SYSTEMS = {"metric": "Metric", "us": "US customary"}
_AREAS = {"ha": "Hectare", "acre": "Acre", "feddan": "Feddan"}
_ON_THE_FARM = ("", "water", "money", "answer", "scenarios", "prices", "compare", "what-if")
"""Those that tell of a field or weather that is not settled. The first page's path is empty."""

logger = logging.getLogger("irridesk")


def main() -> None:
    session = current_session()
    page = _navigation(session)
    session.begin_run()
    if destination := session.take_destination():
        st.switch_page(session.pages[destination])
    _units_switch(session)
    # Always there, so that a notice does not shift the page's parts and make them redraw.
    with st.container(key="notices"):
        for tone, message in session.notices:
            note(message, tone)
        if reason := session.arrive(page.url_path):
            note(reason, "warn")
    try:
        with st.container(key="open-field"):
            if page.url_path in _ON_THE_FARM:
                show_open_field(session)
                show_open_season(session)
        page.run()
    except IrrideskError as error:
        note(str(error), "fail")
    except Exception as error:
        logger.exception("A page failed.")
        note(f"This page could not be shown, and your farm is unchanged. {describe(error)}", "fail")
    session.notices.clear()


def _navigation(session: Session) -> st.Page:
    steps = zip(STEPS.items(), (field, water, crop, money), strict=True)
    menus = {
        "": {
            "home": (home.show, "Home"),
            **{
                path: (view.show, f"{number}\\. {step.title}")
                for number, ((path, step), view) in enumerate(steps, 1)
            },
            "answer": (advice.show, "Answer"),
            "papers": (papers.show, "Papers"),
        },
        "More": {
            "prices": (prices.show, "Prices"),
            "scenarios": (pins.show, "Scenarios"),
            "compare": (compare.show, "Compare"),
            "what-if": (what_if.show, "What if"),
        },
        "Designers": {
            "designers": (designers.show, "All designers"),
            **{
                f"design-{item.id}": (partial(designer.show, designer=item), plain(item.title))
                for item in registry().designers.values()
            },
            "plugins": (plugins.show, "Plugins"),
        },
    }
    session.pages = {
        path: st.Page(partial(show, session), title=title, url_path=path, default=path == "home")
        for menu in menus.values()
        for path, (show, title) in menu.items()
    }
    pages = {name: [session.pages[path] for path in menu] for name, menu in menus.items()}
    return st.navigation(pages, position="top")


def _units_switch(session: Session) -> None:
    def set_system(system: str) -> None:
        session.set_units(usual_units(system))

    units = session.units
    label = f"{'US' if units.system == 'us' else 'Metric'}, {units.area}"
    with st.container(key="units", width="content"):
        menu = st.popover(label, icon=":material/straighten:", key="units-menu", on_change="rerun")
    if not menu.open:
        return
    with menu:
        pick("Units of this farm", _SYSTEMS, units.system, set_system, key="system", buttons=True)
        pick(
            "Area",
            _AREAS,
            units.area,
            lambda area: session.set_units(replace(units, area=area)),
            key="area",
            buttons=True,
        )
