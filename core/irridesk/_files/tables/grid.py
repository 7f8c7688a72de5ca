"""A block of like numbers, such as catch cans written down as they stood."""

import re
from dataclasses import dataclass
from itertools import dropwhile, pairwise

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.tables.amounts import Amount, decimal_mark, marks_shown, read_amount
from irridesk._files.tables.column import is_gap
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.headers import tokens
from irridesk._files.tables.sheet import (
    BLANK,
    MAX_CELLS,
    Cell,
    Row,
    Sheet,
    check_limit,
    column_letter,
    quoted,
)
from irridesk._files.tables.source import open_sheet

_AXIS_WORDS = {"row", "rows", "x", "y", "distance", "position", "line", "linha", "fila", "صف"}
_SUMMARY_WORDS = {"total", "mean", "average", "avg", "media", "promedio", "متوسط"}


@dataclass(frozen=True)
class Grid:
    """The numbers of a file, row by row, with None for an empty cell."""

    values: tuple[tuple[float | None, ...], ...]
    notes: tuple[str, ...] = ()
    """What was taken for a title or a label, and so left out."""


def read_grid(file: File, unit: str = "") -> Grid:
    """The block of numbers in a CSV or Excel file, in `unit` unless a cell states its own.

    A title, totals and the labels of rows and columns are left out, each with a note.
    """
    sheet = open_sheet(file, _fit)
    try:
        return _read_sheet(sheet, unit, file.name)
    except InputError as error:
        raise sheet.locate(error, file.name) from None


def _bare_number(cell: Cell) -> float | None:
    amount = read_amount(cell, "", "") if cell else None
    return amount.numeral.value if amount and not amount.numeral.rest else None


def _fit(sheet: Sheet) -> tuple[bool, int]:
    """Commas also cut decimals, so any other delimiter that gives numbers is the better one."""
    counts = [sum(_bare_number(c) is not None for c in row.cells[:50]) for row in sheet.rows[:50]]
    numbers = sum(count for count in counts if count > 1)
    return numbers > 0 and sheet.delimiter not in (",", ""), numbers


def _read_sheet(sheet: Sheet, unit: str, name: str) -> Grid:
    rows = [row for row in sheet.rows if not _is_words(row)]
    rows = list(dropwhile(_has_no_reading, rows))
    if not rows:
        raise InputError(f"{name} holds no block of numbers.")
    left = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    above = [row for row in sheet.rows if row.number < rows[0].number and len(row.cells) > left + 1]
    if _is_scale(rows, left):
        above, rows = (
            [Row(rows[0].number, [*[BLANK] * (left + 1), *rows[0].cells[left + 1 :]])],
            rows[1:],
        )
    labels = above[-1] if above else Row(0, ())
    _check_is_block(labels)
    notes = sheet.notes + _notes_on_rows(sheet, rows)
    if _is_label_column(rows, left, labels.at(left) if above else None):
        notes.append(f"Took column {column_letter(left)} for the labels of the rows.")
        left += 1
    columns = []
    for index in range(left, max(len(row.cells) for row in rows)):
        if _is_summary(labels.at(index)):
            notes.append(f"Left out column {column_letter(index)}, a total or a mean.")
        else:
            columns.append(index)
    check_limit(len(columns) * len(rows), MAX_CELLS, "cells", name)
    _check_widths(rows, above, sheet.delimiter)
    return Grid(_values(rows, columns, unit, sheet.delimiter), tuple(notes))


def _notes_on_rows(sheet: Sheet, rows: list[Row]) -> list[str]:
    kept = {row.number for row in rows}
    notes = [
        f"Left out row {row.number}, a title, labels or a total: {row.excerpt}."
        for row in sheet.rows
        if row.number not in kept
    ]
    gaps = [first for first, second in pairwise(rows) if second.number > first.number + 1]
    if gaps:
        notes.append(f"Closed the gap below row {gaps[0].number}, and read the rows as one block.")
    return notes


def _check_is_block(labels: Row) -> None:
    initials = [tokens(text.lower()[:60])[:1] for text in labels.texts]
    if ["x"] in initials and ["y"] in initials:
        raise InputError(
            f"row {labels.number}: this is a list of points with x and y, not a block of readings. "
            "Write one row of numbers for each row of points."
        )


def _is_summary(label: Cell) -> bool:
    return bool(meaning(label.text[:60]) & _SUMMARY_WORDS)


def _is_words(row: Row) -> bool:
    """Whether a row is a title, labels or a total, and not readings with a slip among them."""
    filled = [cell for cell in row.cells if cell]
    if _is_summary(filled[0]) or re.search(r"[^\W\d_]{2}.*[:=]$", filled[0].text.strip()[:200]):
        return True
    amounts = sum(read_amount(cell, "", "") is not None for cell in filled)
    return not amounts and not all(is_gap(cell) or cell.fault for cell in filled[1:] or filled)


def _has_no_reading(row: Row) -> bool:
    return not any(cell.fault or read_amount(cell, "", "") for cell in row.cells)


def _steps_evenly(cells: list[Cell]) -> bool:
    amounts = [read_amount(cell, "", "") for cell in cells]
    if not all(amounts):
        return False
    numbers = [amount.numeral.value for amount in amounts if amount]
    # Distances from a lateral fall to it and rise again, so a step may turn or be missed.
    steps = [round(abs(second - first), 6) for first, second in pairwise(numbers)]
    return (
        bool(steps) and steps[0] > 0 and sum(step != steps[0] for step in steps) <= (len(steps) > 3)
    )


def _names_axis(corner: Cell) -> bool:
    """Whether the cell above the first column says that it holds labels. "x1" is a reading's."""
    if re.search(r"\d", corner.text):
        return False
    return not corner or bool(meaning(corner.text[:60]) & _AXIS_WORDS)


def _is_scale(rows: list[Row], left: int) -> bool:
    """Whether the first row holds positions or numbering, beside a corner that is no reading."""
    corner, *rest = rows[0].cells[left:]
    if len(rows) < 2 or _bare_number(corner) is not None or not _steps_evenly(rest):
        return False
    labels = [row.at(left) for row in rows[1:]]
    if all(_bare_number(label) is None for label in labels):
        return _names_axis(corner)
    return _steps_evenly(labels) or (bool(corner) and _names_axis(corner))


def _is_label_column(rows: list[Row], left: int, corner: Cell | None) -> bool:
    cells = [row.at(left) for row in rows]
    if not any(read_amount(cell, "", "") for cell in cells):
        return True
    if corner is not None and _names_axis(corner):
        return True
    if len(cells) > 2 and all(_bare_number(cell) == count for count, cell in enumerate(cells, 1)):
        raise InputError(
            f"row {rows[0].number}: column {column_letter(left)} counts 1, 2, 3 and so on, and may "
            'be labels or readings. Add a header that starts with "row", or remove the column.'
        )
    return False


def _check_widths(rows: list[Row], above: list[Row], delimiter: str) -> None:
    for row in rows if above and delimiter and sum(map(bool, above[-1].cells)) > 2 else ():
        if len(row.cells) > len(above[-1].cells):
            raise InputError(
                f"row {row.number}: there are more cells than row {above[-1].number} has labels. "
                "Add a label, or put quotes round any cell that holds a comma."
            )


def _values(
    rows: list[Row], columns: list[int], unit: str, delimiter: str
) -> tuple[tuple[float | None, ...], ...]:
    amounts: dict[tuple[int, int], Amount] = {}
    for row in rows:
        for index in columns:
            cell = row.at(index)
            if not cell.fault and (amount := cell and read_amount(cell, unit, unit)):
                amounts[row.number, index] = amount
            elif not is_gap(cell):
                problem = (
                    f"the cell {cell.fault}"
                    if cell.fault
                    else f"{quoted(cell.text)} is not a number."
                )
                raise InputError(f"row {row.number}, column {column_letter(index)}: {problem}")
    shown = marks_shown(amounts.values())
    values = {}
    for (number, index), amount in amounts.items():
        try:
            mark = decimal_mark(amount, shown, delimiter)
            values[number, index] = amount.value(mark, unit, unit)
        except InputError as error:
            raise InputError(f"row {number}, column {column_letter(index)}: {error}") from None
    if not values:
        raise InputError(f"row {rows[0].number}: there are labels, but no numbers beside them.")
    return tuple(tuple(values.get((row.number, index)) for index in columns) for row in rows)
