"""What makers leave out of their tables: a second column in "12 x 18", and a repeated value."""

import re
from dataclasses import replace
from itertools import pairwise

from irridesk._contract.numerals import plain, read_numeral
from irridesk._files.tables.column import Column, is_gap
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import column_specs
from irridesk._files.tables.sheet import Cell

_PAIR = re.compile(r"(?i)(\d[^x×*]*?) ?(?:[x×*]|\bby\b|\bpor\b) ?(\d.*)")


def split_pair(text: str) -> tuple[str, str] | None:
    """The halves of a pair. A unit at its end belongs to both.

    >>> split_pair("40 x 60 ft"), split_pair("12×18"), split_pair("12")
    (('40 ft', '60 ft'), ('12', '18'), None)
    """
    match = _PAIR.fullmatch(plain(text[:100]))
    first, second = map(read_numeral, match.groups()) if match else (None, None)
    if not (match and first and second):
        return None
    return match[1] if first.rest else f"{match[1]} {second.rest}".strip(), match[2]


def split_pairs(layout: Layout) -> None:
    for name, other in layout.listing.pairs.items():
        column = layout.columns.get(name)
        if column is None or other in layout.columns:
            continue
        if pairs := {row: p for row, cell in column.cells.items() if (p := split_pair(cell.text))}:
            first, second = ({row: Cell(p[half]) for row, p in pairs.items()} for half in (0, 1))
            header = replace(column.header, spec=column_specs(layout.row_type)[other])
            layout.columns[name] = replace(column, cells=column.cells | first)
            layout.columns[other] = replace(column, header=header, cells=second, notes={})
            both = f"{column.header.spec.label} by {header.spec.label}".lower()
            column.note("pair", f"holds pairs. Read them as {both}.")


def fill_groups(layout: Layout) -> None:
    rows = sorted({row for column in layout.columns.values() for row in column.amounts})
    for name in layout.listing.grouped:
        column = layout.columns.get(name)
        if column and _is_grouped(column, rows):
            cells = dict(column.cells)
            for above, row in pairwise(rows):
                cells.setdefault(row, cells[above])
            layout.columns[name] = replace(column, cells=cells)
            told = "has a value once for each group of rows. Took it for the whole group."
            column.note("grouped", told, caution=True)


def _is_grouped(column: Column, rows: list[int]) -> bool:
    """Whether its blanks follow a pattern that a few forgotten or unknown values would not."""
    cells = column.cells
    written = [cells[row] for row in rows if row in cells]
    heads = sum(above in cells and row not in cells for above, row in pairwise(rows))
    repeats = any(
        above in cells and cells[above] == cells.get(row) for above, row in pairwise(rows)
    )
    if not heads or rows[0] not in cells or repeats or any(map(is_gap, written)):
        return False
    is_sparse = heads > len(written) / 2 or len(rows) >= 2 * len(written)
    return is_sparse and (column.header.spec.required or heads > 1)
