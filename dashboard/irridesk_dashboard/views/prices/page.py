"""The page's frame: the farm's money, how its copy stands to the book, and the tabs."""

from functools import partial

import streamlit as st

from irridesk._contract.specs import all_specs
from irridesk._projects.project import Project
from irridesk._site.farm import Site
from irridesk.wording import count
from irridesk_dashboard.state import farms, prices
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.pins import offer_design, offer_refresh
from irridesk_dashboard.views.prices import dealer, listed, quick
from irridesk_dashboard.widgets.controls import bind, button
from irridesk_dashboard.widgets.numbers import Scale, number_box
from irridesk_dashboard.widgets.progress import watch
from irridesk_dashboard.widgets.text import note, plain, title

_RUNNING = ("economics.labor_rate", "economics.tariff", "economics.water_price")
_TERMS = ("economics.tax", "economics.subsidy")
_BOX_WIDTH = 165


def show(session: Session) -> None:
    project = session.project
    with st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            title(
                f"Prices: {project.name}",
                "Equipment prices are kept in your own book too, for your next farm.",
            )
            offer_design(session, primary=not project.pins, watched=True)
        _money(session, project)
        with st.container(key="refresh", gap="xsmall"):
            if session.background.job(farms.advice_job(session)):
                watch(session, farms.advice_job(session))
            offer_refresh(session, project)
            _offer_the_book(session)
        panes = {
            "What matters most": quick.show_weighty,
            "Scale a group": quick.show_levels,
            "Dealer's list": dealer.show,
            "Your prices": listed.show_own,
            "Assumed prices": listed.show_assumed,
        }
        tabs = st.tabs(list(panes), key="price-tabs", on_change="rerun")
        for tab, show_pane in zip(tabs, panes.values(), strict=True):
            if tab.open:
                with tab:
                    show_pane(session, project)


def _money(session: Session, project: Project) -> None:
    economics, specs, editing = project.farm.economics, all_specs(Site), Editing(session, project)
    with st.container(horizontal=True, gap="xsmall", key="money"):
        bound = bind("book-currency", economics.currency, partial(prices.set_currency, session))
        help = "A three-letter code. The farm takes your book in that currency."
        st.text_input("Currency", economics.currency, help=help, width=110, **bound)
        for path in ("economics.exchange_rate", *_RUNNING, *_TERMS):
            spec, value = specs[path], editing.seen[path]
            number_box(
                plain(session.units.label(spec.label, spec.unit, economics.currency)),
                Scale(spec, session.units),
                value,
                partial(editing.change_one, path),
                key=f"book-{session.project_id}-{path}",
                help=plain(spec.help),
                width=_BOX_WIDTH + 30 * (path in _RUNNING),
            )
    if economics.currency != "USD" and economics.exchange_rate is None:
        note(f"Start with the exchange rate, in {economics.currency} to a US dollar.", "warn")


def _offer_the_book(session: Session) -> None:
    drift = prices.drift(session)
    offers = (
        (drift.newer, "Your book has {} that this farm does not use yet.", "Use them here"),
        (drift.unknown, "This farm has {} that your book lacks.", "Add them to my book"),
    )
    actions = prices.take_from_book, prices.keep_in_book
    for (number, words, label), action in zip(offers, actions, strict=True):
        if number:
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                note(words.format(count(number, "price")))
                button(label, action, session)
