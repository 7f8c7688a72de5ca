"""A table of points. The common reader finds its delimiter, but holds too few rows for a log."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.tables.delimited import read_delimited
from irridesk._files.tables.sheet import Sheet, column_letter, quoted
from irridesk._files.tables.source import open_sheet
from irridesk._land.heights.columns import Columns, find_columns
from irridesk._land.heights.numbers import Numbers, has_number
from irridesk._land.heights.survey import Points, are_heights
from irridesk._land.limits import MAX_POINTS, check_count
from irridesk.wording import count

_HEAD_ROWS, _HEAD_CHARACTERS, _SAMPLE_ROWS = 60, 100_000, 200
_MOST_ROWS_OF_WORDS = 10_000
Record = tuple[int, list[str]]
"""A row's number, and its cells."""


def read_workbook(file: File) -> Points:
    sheet = open_sheet(file, _fit)
    return _points(((row.number, row.texts) for row in sheet.rows), sheet, file.name)


def read_text(text: str, name: str) -> Points:
    text = re.sub(r"\r\n?", "\n", text)
    head = _head(text, name)
    if not _fit(head)[0] and _fit(spaced := _head(_tabbed(text[:_HEAD_CHARACTERS]), name))[0]:
        text, head = _tabbed(text), spaced
    return _points(_records(text, head.delimiter or ",", name), head, name)


def _tabbed(text: str) -> str:
    """Cells that are parted by spaces. A unit in brackets stays with its header."""
    lines = ("\t".join(line.split()) for line in text.lstrip("#/ ").split("\n"))
    return "\n".join(lines).replace("\t(", " (").replace("\t[", " [")


def _head(text: str, name: str) -> Sheet:
    lines = text[:_HEAD_CHARACTERS].split("\n")[:_HEAD_ROWS]
    return read_delimited(File(name, "\n".join(lines).encode("utf-8", "replace")), _fit)


def _fit(sheet: Sheet) -> tuple[bool, bool, bool]:
    """Commas also cut decimals, so any other delimiter that gives the columns is the better one."""
    columns = find_columns(sheet.rows[:_HEAD_ROWS])
    return bool(columns), bool(columns and columns.header), sheet.delimiter != ","


def _records(text: str, delimiter: str, name: str) -> Iterator[Record]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, record in enumerate(reader, 1):
            if reader.line_num > number and sum(cell.count("\n") for cell in record) > 2:
                raise csv.Error
            yield number, record
    except csv.Error:
        raise InputError(
            f'{name} has a quotation mark (") that opens a cell and does not close it. Remove it.'
        ) from None


def _points(records: Iterator[Record], head: Sheet, name: str) -> Points:
    columns = find_columns(head.rows[:_HEAD_ROWS])
    if columns is None:
        raise InputError(
            f"{name} is not a GeoTIFF, an ASCII grid, a DXF or a table of points that can be read. "
            'Head a table\'s columns "longitude", "latitude" and "elevation", or "x", "y" and "z".'
        )
    last_header = columns.header.number if columns.header else 0
    body = (record for record in records if record[0] > last_header and any(record[1]))
    sample = list(islice(body, _SAMPLE_ROWS))
    texts = (cells[index] for _, cells in sample for index in columns.indices if index < len(cells))
    numbers = Numbers(texts, head.delimiter)
    try:
        values = _values(chain(sample, body), columns, numbers, head.delimiter, name)
    except InputError as error:
        raise head.locate(error, name) from None
    if len(units := numbers.units | ({columns.unit} if columns.unit else set())) > 1:
        raise InputError(f"{name} has heights in more than one unit. Write them all in one.")
    unit = next(iter(units), None)
    is_whole = (np.abs(values[:, :2]) < 1e12).all(axis=1) & are_heights(values[:, 2], unit)
    return Points(
        name=name,
        points=values[is_whole],
        unit=unit,
        plan_unit=columns.plan_unit,
        is_in_degrees=columns.is_in_degrees,
        notes=(*head.notes, *_notes(columns, int((~is_whole).sum()), name)),
    )


def _values(
    body: Iterable[Record], columns: Columns, numbers: Numbers, delimiter: str, name: str
) -> Any:
    (x, y, z), read, values = columns.indices, numbers.read, []
    needed, rows_of_words = max(columns.indices) + 1, 0
    widest = max(columns.header.written, len(columns.header.cells)) if columns.header else 0
    for number, cells in body:
        if len(cells) < needed:
            cells = cells + [""] * needed
        elif delimiter == "," and widest and len(cells) > widest and has_number(cells[widest]):
            raise InputError(
                f"row {number}: there are more cells than headers. If commas mark the decimals, "
                "save the table with semicolons between its cells."
            )
        try:
            values.append((read(cells[x]), read(cells[y]), read(cells[z], True)))
        except InputError:
            _refuse_slip(number, cells, columns, numbers)
            values.append((np.nan,) * 3)
            rows_of_words += 1
            check_count(rows_of_words, _MOST_ROWS_OF_WORDS, "rows with no numbers", name)
        if len(values) > MAX_POINTS:
            check_count(len(values), MAX_POINTS, "points", name)
    return np.array(values).reshape(-1, 3)


def _refuse_slip(number: int, cells: list[str], columns: Columns, numbers: Numbers) -> None:
    """A row with no number for its place is a title, a total or a second header, and no slip."""
    if not any(has_number(cells[index]) for index in columns.indices[:2]):
        return
    for index in columns.indices:
        try:
            numbers.read(cells[index], index == columns.indices[2])
        except InputError as error:
            raise InputError(f"row {number}, column {column_letter(index)}: {error}") from None


def _notes(columns: Columns, left_out: int, name: str) -> Iterator[str]:
    if columns.header is None:
        yield f"{name} has no header, so its columns are taken to be east, north and height."
    elif len(columns.header.cells) > 3:
        x, y, z = (quoted(columns.header.texts[index]) for index in columns.indices)
        yield f"The points of {name} are read from its columns {x}, {y} and {z}."
    if left_out:
        yield f"Left out {count(left_out, 'row')} of {name} with no place or no height."
