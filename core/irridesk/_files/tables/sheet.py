"""Cells as they stand in a file, before any has a meaning, and the limits on their number."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from irridesk._contract.errors import InputError
from irridesk._files.cell_text import trim

MAX_TABLE_BYTES = 20_000_000
MAX_ROWS = 50_000
MAX_COLUMNS = 1_000
MAX_CELLS = 1_000_000


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    number: float | None = None
    """A workbook's own number, which no decimal mark can confuse."""
    shown_with: str = ""
    """The currency, per cent sign or unit that the number's format shows beside it."""
    fault: str = ""
    """Why the cell cannot be used, in words that follow its place."""

    def __bool__(self) -> bool:
        return bool(self.fault or (self.text and trim(self.text)))


BLANK = Cell()


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet counts it."""
    cells: Sequence[Cell]
    written: int = 0
    """How many cells the file gave it, counting the empty ones at its end."""

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else BLANK

    @property
    def texts(self) -> list[str]:
        return [trim(cell.text) for cell in self.cells]

    @property
    def excerpt(self) -> str:
        return quoted(", ".join(filter(None, self.texts)))


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything."""

    rows: list[Row]
    name: str = ""
    delimiter: str = ""
    notes: list[str] = field(default_factory=list)

    def locate(self, error: InputError, file_name: str) -> InputError:
        """An error whose lines begin with a row, with the file and the sheet put before each."""
        place = f"{file_name}, sheet {quoted(self.name)}" if self.name else file_name
        return InputError(re.sub(r"(?m)^(?=row \d)", lambda _: f"{place}, ", str(error)))


def filled_rows(rows: Iterable[Row], file_name: str) -> list[Row]:
    """The rows that are not empty. Stops as soon as a limit is passed."""
    kept: list[Row] = []
    cells = 0
    for row in rows:
        if not any(row.cells):
            continue
        width = 1 + max(index for index, cell in enumerate(row.cells) if cell)
        kept.append(Row(row.number, row.cells[:width], len(row.cells)))
        cells += width
        # The limit is on the rows of data, so a title and a header come on top.
        check_limit(len(kept) - 100, MAX_ROWS, "rows", file_name)
        check_limit(width, MAX_COLUMNS, "columns", file_name)
        check_limit(cells, MAX_CELLS, "cells", file_name)
    return kept


def check_limit(count: int, limit: int, things: str, file_name: str) -> None:
    if count > limit:
        raise InputError(
            f"{file_name} has more than the limit of {limit:,} {things}. "
            "Copy the part that you need to a new file."
        )


def quoted(text: str) -> str:
    """A user's text, short enough for a message."""
    line = " ".join(text[:200].split())
    return f'"{line}"' if len(line) <= 60 else f'"{line[:57]}..."'


def column_letter(index: int) -> str:
    """
    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    higher, last = divmod(index, 26)
    return (column_letter(higher - 1) if higher else "") + chr(ord("A") + last)
