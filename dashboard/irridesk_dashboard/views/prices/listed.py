"""Every price: the advisor's own, to edit, and those that are assumed."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from irridesk import Cell, InputError, Sheet
from irridesk._contract.article import GROUPS, Article
from irridesk._contract.specs import all_specs
from irridesk._contract.values import build
from irridesk._decision.sheets import entries_sheet
from irridesk._files.csv_out import table_template
from irridesk._prices.book import Book, book_of
from irridesk._prices.entries import PriceEntry
from irridesk._projects.project import Project
from irridesk._runtime.registry import registry
from irridesk._site.farm import Site
from irridesk_dashboard.state import prices
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import remembered
from irridesk_dashboard.widgets.downloads import download
from irridesk_dashboard.widgets.form import Form
from irridesk_dashboard.widgets.grid import edit_rows
from irridesk_dashboard.widgets.sheets import show_sheet
from irridesk_dashboard.widgets.text import note, paragraph

_HEIGHT = 400


def show_own(session: Session, project: Project) -> None:
    economics, editing = project.farm.economics, Editing(session, project)
    entries = book_of(economics).entries()
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        if st.button("Edit", icon=":material/table_edit:"):
            st.dialog("Your prices", width="large", on_dismiss="rerun")(_edit)(session)
        content = partial(table_template, PriceEntry, entries)
        download("Download", content, f"Price book {economics.currency}", "csv", width="content")
        if any(entry.listed for entry in entries):
            spec = all_specs(Site)["economics.listed_only"]
            form = Form(editing.key, Site, editing.seen, editing.change_one, session.units)
            form.show_input(spec, spec.label)
    if entries:
        show_sheet(entries_sheet(entries, registry().articles, economics.currency), height=_HEIGHT)
    else:
        paragraph("None yet. Type those that matter most, or load a dealer's list.", muted=True)


def _edit(session: Session) -> None:
    """The rows are saved together, once all of them are right."""
    economics = session.project.farm.economics
    saved, key = book_of(economics).entries(), f"own-prices-{session.project_id}"
    (began_with, rows), keep = remembered(key, (saved, saved))
    rows = rows if began_with == saved else saved
    paragraph("The keys are listed under Assumed prices. Select a row to delete it.", muted=True)
    edit_rows(
        PriceEntry,
        rows,
        lambda new: keep((saved, new)),
        session.units,
        economics.currency,
        key,
        400,
    )
    try:
        edited = _checked(rows, set(saved))
    except InputError as error:
        note(str(error), "fail")
        return
    if st.button("Save", type="primary"):
        dropped = {entry.slot for entry in saved} - {entry.slot for entry in edited}
        new = set(edited) - set(saved)
        session.attempt(prices.change_entries, session, new, dropped, prices.YOUR_OWN)
        st.rerun()


def _checked(rows: Sequence[Any], saved: set[PriceEntry]) -> list[PriceEntry]:
    """A row that is added limits no sizes unless it says so, and a changed price is today's."""
    entries, prices_were = [], {entry.slot: (entry.price, entry.date) for entry in saved}
    for number, row in enumerate(rows, 1):
        try:
            entry = build(PriceEntry, {"listed": False, **row}) if isinstance(row, dict) else row
        except InputError as error:
            raise InputError(f"Row {number}: {error}") from None
        price, date = prices_were.get(entry.slot, (entry.price, ""))
        is_stale = price != entry.price and date == entry.date
        entries.append(entry.model_copy(update={"date": ""}) if is_stale else entry)
    return entries


def _assumed_row(article: Article, book: Book) -> list[Cell]:
    rating = 40 if article.key == "pipe" else None
    price: float | str = "Must be quoted"
    if article.dollars is not None:
        price = book.quote(article, article.size, rating).price * (article.pack or 1)
    sale = Cell(article.sold_as(article.pack)), Cell(price, decimals=2), Cell(article.life)
    return [
        Cell(GROUPS[article.group]),
        Cell(article.label(article.size, rating)),
        *sale,
        Cell(article.key),
    ]


def show_assumed(session: Session, project: Project) -> None:
    economics = project.farm.economics
    book = book_of(economics.model_copy(update={"price_book": ()}))
    paragraph(
        "What stands in where you have no price, at your exchange rate and levels, for a usual "
        "size. These are no dealer's or maker's figures.",
        muted=True,
    )
    articles = sorted(registry().articles.values(), key=lambda a: list(GROUPS).index(a.group))
    header = [
        "Group",
        "Article",
        "Unit of sale",
        f"Price ({economics.currency})",
        "Life (years)",
        "Key",
    ]
    rows = [_assumed_row(article, book) for article in articles]
    show_sheet(Sheet("Assumed prices", header, rows), height=_HEIGHT)
