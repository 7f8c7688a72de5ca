"""The one reader of users' tables.

`source` opens a file as a `sheet` of cells. `finding` makes a `layout` of it from the `headers`
and the advisor's `choices`, `shorthand` spells out what was abridged, and `doubts` asks about the
rest. Then `body` reads each `column`, and `asides` accounts for everything else.
"""

from dataclasses import dataclass
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.inputs import Inputs
from irridesk._contract.origin import Origin, Rows
from irridesk._contract.values import join_problems
from irridesk._files.tables import asides
from irridesk._files.tables.body import LeftOut, read_rows
from irridesk._files.tables.choices import Choices, InDoubt, in_doubt
from irridesk._files.tables.column import Caution, share_marks
from irridesk._files.tables.doubts import raise_doubts
from irridesk._files.tables.finding import assign_columns, find_layout, fit
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import listing_of
from irridesk._files.tables.sheet import MAX_ROWS, Sheet, check_limit
from irridesk._files.tables.shorthand import fill_groups, split_pairs
from irridesk._files.tables.source import open_sheet

__all__ = ["InDoubt", "Reading", "open_table", "read_layout", "read_table"]


@dataclass(frozen=True)
class Reading:
    """The rows of a file, and what the user should know about how it was read."""

    rows: Rows
    notes: tuple[str, ...] = ()
    currency: str = ""
    """The code or sign that its prices carry, if any."""
    left_out: tuple[LeftOut, ...] = ()


def read_table(file: File, row_type: type[Inputs], choices: Choices | None = None) -> Reading:
    """The rows of a CSV file or a workbook, in the units that `row_type` declares."""
    sheet, layout = open_table(file, row_type, choices or {})
    return read_layout(file.name, sheet, layout, choices or {})


def open_table(file: File, row_type: type[Inputs], choices: Choices) -> tuple[Sheet, Layout]:
    reshape = listing_of(row_type)._reshape

    def fit_reshaped(sheet: Sheet) -> Any:
        try:
            reshaped = reshape(sheet)
        except InputError:  # It is in a maker's layout, and its fault is named once it is chosen.
            return True, fit(sheet, row_type, choices)
        return reshaped is not sheet, fit(reshaped, row_type, choices)

    sheet = open_sheet(file, fit_reshaped)
    try:
        sheet = reshape(sheet)
    except InputError as error:
        raise sheet.locate(error, file.name) from None
    layout = find_layout(sheet, row_type, choices)
    check_limit(len(layout.body), MAX_ROWS, "rows", file.name)
    return sheet, layout


def read_layout(name: str, sheet: Sheet, layout: Layout, choices: Choices) -> Reading:
    """Read the table, leaving in `layout` how far that came."""
    try:
        assign_columns(layout, choices)
        split_pairs(layout)
        fill_groups(layout)
        layout.listing._review(layout)
        asides.check_unit_column(layout)
        raise_doubts(layout)
        if not layout.doubts:
            return _read(layout, sheet.notes, name, choices)
    except InputError as error:
        raise sheet.locate(error, name) from None
    questions = [f"{layout.place(doubt.index)}: {doubt.question}" for doubt in layout.doubts]
    located = sheet.locate(InputError(join_problems(questions)), name)
    raise in_doubt(str(located), layout.doubts, layout.titles)


def _read(layout: Layout, opening: list[str], name: str, choices: Choices) -> Reading:
    columns = sorted(layout.columns.values(), key=lambda column: column.index)
    share_marks(columns)
    notes = [*opening, *asides.passed_over(layout), *asides.check_stray_cells(layout)]
    rows, data, skipped, left_out = read_rows(layout)
    notes += asides.overlong_rows(layout, data) if layout.delimiter == "," else []
    for column in columns:
        is_grouped = column.header.spec.name in layout.listing.grouped
        column.note_gaps([row.number for row in data], is_grouped)
        notes += [note for note in column.notes.values() if note not in notes]
    if currency := asides.one_currency(layout, data):
        notes.append(f"Its prices are in {currency}. They are used as they stand, not exchanged.")
    notes += skipped
    cautions = tuple(str(note) for note in notes if isinstance(note, Caution))
    origin = Origin(name, dict(choices), cautions)
    return Reading(Rows(rows, origin), tuple(notes), currency, tuple(left_out))
