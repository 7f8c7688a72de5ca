"""Writing CSV files that a spreadsheet opens safely and the table reader reads back."""

import csv
import io
from collections.abc import Iterable, Sequence
from numbers import Number

from irridesk._contract.inputs import EMPTY, Inputs
from irridesk._contract.specs import Spec, own_specs
from irridesk._files.cell_text import EMPTY_TEXT, guard
from irridesk._files.tables.headers import model_header
from irridesk._files.tables.listing import listing_of


def write_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with the mark that Excel needs. None is an empty cell, and no text is a formula."""
    return _encode([_cell(value) for value in row] for row in (header, *rows))


def table_template(row_type: type[Inputs], rows: Iterable[Inputs]) -> bytes:
    """A table input as a file to fill in, with each column's unit in its header."""
    specs = own_specs(row_type).values()
    header = [_cell(model_header(spec, row_type)) for spec in specs]
    body = [[_input_cell(spec, getattr(row, spec.name)) for spec in specs] for row in rows]
    for index, spec in enumerate(specs):
        # A blank here could pass for a repeat of the value above it.
        if spec.name in listing_of(row_type).grouped and any(line[index] for line in body):
            for line in body:
                line[index] = line[index] or (EMPTY_TEXT if spec.kind == "text" else EMPTY)
    return _encode([header, *body])


def _encode(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().replace("\0", "").encode("utf-8-sig", "replace")


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None:
        return ""
    return _number(str(value)) if isinstance(value, Number) else guard(str(value))


def _number(digits: str) -> str:
    """A fourth decimal keeps 1.125 from being taken for 1,125 wherever the file goes next."""
    digits = digits.removesuffix(".0")
    return digits + "0" if digits[-4:-3] == "." and "e" not in digits else digits


def _input_cell(spec: Spec, value: object) -> str:
    if value is None:
        return EMPTY if spec.required or spec.default is not None else ""
    if value == "":
        return "" if spec.default == "" else EMPTY_TEXT
    return _cell(value)
