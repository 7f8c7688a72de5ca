"""A request for quotation goes out, and a dealer's list comes in."""

from functools import partial

import streamlit as st

from irridesk import Cell, File, Sheet
from irridesk._contract.origin import origin_of
from irridesk._decision.pricing import quotation_file, weighty_prices
from irridesk._decision.sheets import entries_sheet
from irridesk._files.tables import Reading
from irridesk._files.tables.currencies import may_be_same
from irridesk._files.tables.preview import as_sentence
from irridesk._files.tables.sheet import MAX_TABLE_BYTES
from irridesk._files.tables.source import EXTENSIONS
from irridesk._prices.entries import PriceEntry
from irridesk._projects.project import Project
from irridesk._runtime.registry import registry
from irridesk.wording import count
from irridesk_dashboard.state import farms, prices
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.column_preview import column_preview
from irridesk_dashboard.widgets.controls import Change, button, remembered, upload
from irridesk_dashboard.widgets.downloads import download
from irridesk_dashboard.widgets.sheets import show_sheet
from irridesk_dashboard.widgets.text import heading, note, paragraph

_HEIGHT = 300


def show(session: Session, project: Project) -> None:
    file, keep = remembered("dealer's list", None)
    if file:
        _preview(session, project, file, keep)
        return
    with st.container(horizontal=True, gap="large"):
        with st.container(gap="xsmall"):
            _request(project)
        with st.container(gap="xsmall"):
            heading("2. Load the answer")
            paragraph(
                "The filled request, or a dealer's own list with a description and a price on each "
                "row. You see what matched before anything is changed.",
                muted=True,
            )
            label, most = "A CSV file or a spreadsheet", MAX_TABLE_BYTES // 10**6
            upload(label, list(EXTENSIONS), keep, key="dealer-file", max_upload_size=most)


def _request(project: Project) -> None:
    heading("1. Ask for a quotation")
    options = list(farms.latest_options(project).values())
    if not weighty_prices(options):
        paragraph(
            "Press Design this farm first, so that there is something to ask for.", muted=True
        )
        return
    paragraph(
        "One sheet of all that this farm's designs need, with an empty price column.", muted=True
    )
    name = f"Request for quotation {project.name}"
    for extension, label in {"xlsx": "Request for quotation", "csv": "The same as CSV"}.items():
        content = partial(quotation_file, options, project.farm, project.name, extension)
        download(label, content, name, extension, width=260)


def _preview(session: Session, project: Project, file: File, keep: Change) -> None:
    economics = project.farm.economics
    above, tables = st.container(gap="xxsmall"), st.container(gap="xxsmall")
    origin = origin_of(economics.price_book)
    heading("How the columns were read")
    reading = column_preview(file, PriceEntry, origin.columns if origin else {}, "dealer")

    def take(replacing: bool) -> None:
        assert reading
        old = [entry.slot for entry in economics.price_book if entry.listed and replacing]
        prices.change_entries(session, reading.rows, old, file.name)
        session.notices.append(("pass", f"Took {count(len(reading.rows), 'price')}."))
        keep(None)

    with (
        above,
        st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"),
    ):
        if reading is None:
            note(f"{file.name} is not read yet, and nothing was changed.", "warn")
        elif other := _other_currency(reading, economics.currency):
            note(f"{file.name} is in {other}. Set that currency above, to take it.", "fail")
        else:
            rows = count(len(reading.rows), "row")
            others = f" and {len(reading.left_out):,} did not" * bool(reading.left_out)
            note(f"In {file.name}, {rows} matched{others}.", "pass")
            button("Use these prices", take, False, type="primary")
            if any(entry.listed for entry in economics.price_book):
                help = "Prices from earlier lists are removed. Those that you typed stay."
                button("Use them instead of the last list", take, True, help=help)
        button("Cancel", keep, None)
    if reading:
        with tables:
            _matches(reading, economics.currency)


def _other_currency(reading: Reading, currency: str) -> str:
    signs = {reading.currency, *(entry.currency for entry in reading.rows)} - {""}
    return next((sign for sign in sorted(signs) if not may_be_same(sign, currency)), "")


def _matches(reading: Reading, currency: str) -> None:
    with st.container(horizontal=True, wrap=False, gap="small"):
        with st.container(gap="xxsmall"):
            heading("Matched")
            sheet = entries_sheet(reading.rows, registry().articles, currency, sources=False)
            show_sheet(sheet, height=_HEIGHT)
        if reading.left_out:
            with st.container(gap="xxsmall", width=500):
                heading("Not matched")
                rows = [
                    [Cell(row.number), Cell(row.name), Cell(as_sentence(row.why))]
                    for row in reading.left_out
                ]
                show_sheet(
                    Sheet("Not matched", ["Row", "Description", "Why"], rows), height=_HEIGHT
                )
    if notes := [line for line in reading.notes if not line.startswith("Left out row")]:
        paragraph(" ".join(notes), muted=True)
