"""A table input: edit it, fill it from a file or a catalogue, or download it as a template."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from irridesk import File, InputError, Units
from irridesk._contract.origin import origin_of
from irridesk._contract.specs import Spec, own_specs
from irridesk._contract.values import build
from irridesk._decision.sheets import input_table_sheet
from irridesk._files.csv_out import table_template
from irridesk._files.tables.sheet import MAX_TABLE_BYTES
from irridesk._files.tables.source import EXTENSIONS
from irridesk._files.text import read_bytes
from irridesk._files.users_text import names_in
from irridesk._runtime.registry import registry
from irridesk.wording import count
from irridesk_dashboard.widgets.column_preview import column_preview
from irridesk_dashboard.widgets.controls import Change, button, choose, remembered, upload
from irridesk_dashboard.widgets.downloads import download
from irridesk_dashboard.widgets.grid import edit_rows
from irridesk_dashboard.widgets.sheets import show_sheet
from irridesk_dashboard.widgets.text import note, paragraph, plain

_INLINE_COLUMNS = 5
_MOST_PROBLEMS = 3


@dataclass(frozen=True)
class TableInput:
    spec: Spec
    key: str
    rows: Callable[[], Sequence[Any]]
    """Asked afresh, since a dialog reruns without the page behind it."""
    change: Change
    units: Units
    currency: str


def table_input(table: TableInput) -> None:
    spec = table.spec
    label = f"{plain(spec.label)} · {count(len(table.rows() or ()), 'row')}"
    help = plain(table.units.text(spec.help))
    if st.button(
        label, key=f"table-{table.key}", icon=":material/table_edit:", help=help, width="stretch"
    ):
        st.dialog(plain(spec.label), width="large", on_dismiss="rerun")(_dialog)(table)
    if spec.key and len(own_specs(spec.type)) <= _INLINE_COLUMNS:
        _grid(table, "inline", 215)


def _grid(table: TableInput, place: str, height: int) -> None:
    key = f"{table.key}-{place}"
    edit_rows(
        table.spec.type, table.rows() or (), table.change, table.units, table.currency, key, height
    )


def _dialog(table: TableInput) -> None:
    if table.spec.help:
        paragraph(table.units.text(table.spec.help), muted=True)
    catalogs = registry().catalogs(table.spec.catalog)
    names = ["Edit", "From a file", *(["From a catalogue"] if catalogs else [])]
    edit, from_file, *from_catalog = st.tabs(names)
    with edit:
        _grid(table, "dialog", 360)
        _show_problems(table)
        if (origin := origin_of(table.rows())) and origin.cautions:
            paragraph(" ".join([f"From {origin.file}.", *origin.cautions]), muted=True)
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            _template_button(table, "Download as CSV")
            if st.button("Done", type="primary"):
                st.rerun()
    with from_file:
        file, keep = remembered(f"upload:{table.key}", None)
        with st.container(horizontal=True, vertical_alignment="center"):
            upload(
                "A CSV file or a spreadsheet",
                list(EXTENSIONS),
                keep,
                key=f"{table.key}-file",
                max_upload_size=MAX_TABLE_BYTES // 10**6,
                label_visibility="collapsed" if file else "visible",
            )
            _template_button(table, "Download a template")
        if file and _preview(table, file, "file"):
            keep(None)
            st.rerun()
    for tab in from_catalog:
        with tab:
            options = {index: catalog.name for index, catalog in enumerate(catalogs)}
            catalog = catalogs[choose("Catalogue", options, key=f"{table.key}-catalog")]
            paragraph(catalog.source, muted=True)
            if _preview(table, File(catalog.path.name, read_bytes(catalog.path)), "catalog"):
                st.rerun()


def _checked(table: TableInput) -> tuple[list[Any], list[str]]:
    """The rows that are right, and what is wrong with the others."""
    rows, problems = [], []
    labels = {name: spec.label for name, spec in own_specs(table.spec.type).items()}
    for number, row in enumerate(table.rows() or (), 1):
        try:
            rows.append(build(table.spec.type, row) if isinstance(row, dict) else row)
        except InputError as error:
            name, colon, rest = str(error).splitlines()[0].partition(":")
            problems.append(f"Row {number}, {labels.get(name, name)}{colon}{rest}")
    return rows, problems


def _show_problems(table: TableInput) -> None:
    if problems := _checked(table)[1]:
        units = table.units.keeping(names_in(table.rows()))
        note(units.text("\n".join(problems[:_MOST_PROBLEMS])), "fail")


def _template_button(table: TableInput, label: str) -> None:
    download(
        label,
        lambda: table_template(table.spec.type, _checked(table)[0]),
        table.spec.label.lower(),
        "csv",
        mime="text/csv",
        width="content",
        help="The table as it stands, with each column's unit in its header.",
    )


def _preview(table: TableInput, file: File, place: str) -> bool:
    """Show what was read. True once the user has taken it."""
    origin = origin_of(table.rows())
    earlier = origin.columns if origin else {}
    above = st.container(gap="xxsmall")
    reading = column_preview(file, table.spec.type, earlier, f"{table.key}-{place}")
    if reading is None:
        with above:
            paragraph(f"{file.name} is not read yet, and nothing was changed.", muted=True)
        return False
    show_sheet(input_table_sheet(table.spec, reading.rows, table.units, table.currency), height=160)
    notes = list(reading.notes)
    if len(reading.currency) == 3 and table.currency not in ("", reading.currency):
        notes.append(f"This design is priced in {table.currency}, not {reading.currency}.")
    with above, st.container(horizontal=True, wrap=False, gap="xsmall"):
        found = f"Read {count(len(reading.rows), 'row')} from {file.name}."
        note(" ".join(notes), "warn" if notes else "pass", found)
        take = partial(table.change, reading.rows)
        return button("Use these rows", take, key=f"{table.key}-use-{place}", type="primary")
