"""One column's cells, read in the light of each other."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from irridesk._contract.conversion import MONEY, convert_written
from irridesk._contract.errors import InputError
from irridesk._contract.inputs import EMPTY
from irridesk._contract.specs import Spec
from irridesk._contract.unit_words import fold
from irridesk._files.cell_text import unguard
from irridesk._files.tables.amounts import Amount, decimal_mark, marks_shown, read_amount
from irridesk._files.tables.glossary import GENERIC, meaning
from irridesk._files.tables.headers import Header, unit_words
from irridesk._files.tables.sheet import BLANK, Cell, quoted

NO_VALUE = {"-", "--", "—", "n/a", "na", "n.a.", "null"}
DEFAULT = object()
_YES = ("yes", "y", "true", "1", "x", "sim", "si", "verdadeiro", "verdadero", "oui", "ja", "نعم")
_NO = ("no", "n", "false", "0", "nao", "falso", "non", "nein", "لا")
_SWITCH = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


class Caution(str):
    """A note on what was left unread or taken for granted, which the result repeats."""


@dataclass
class Column:
    index: int
    """Its place in a row of the file."""
    header: Header
    cells: dict[int, Cell]
    """Those that hold anything, by row number."""
    delimiter: str = ""
    unit_in_doubt: bool = False
    """False under the input's own name, unless a title may have stated another unit."""
    by_row: bool = False
    """Whether another column gives its unit, row by row."""
    marks: set[str] = field(default_factory=set)
    notes: dict[str, str] = field(default_factory=dict)
    """The first note of each kind."""

    @cached_property
    def amounts(self) -> dict[int, Amount]:
        spec, unit = self.header.spec, self.header.unit
        cells = self.cells if spec.kind == "number" else {}
        read = {cell: read_amount(cell, unit, spec.reading_unit) for cell in set(cells.values())}
        return {row: amount for row, cell in cells.items() if (amount := read[cell])}

    @cached_property
    def numbers(self) -> dict[int, float]:
        """Its values, as far as they can be told before the decimal mark is settled."""
        numbers, shown = {}, marks_shown(self.amounts.values())
        for row, amount in self.amounts.items():
            with suppress(InputError):
                mark = next(iter(shown)) if len(shown) == 1 else "," if "," in amount.text else "."
                numbers[row] = amount.value(mark, self.header.unit, self.header.spec.reading_unit)
        return numbers

    @property
    def units(self) -> set[str]:
        """The units that its numbers are written in, with "" for those that have none."""
        units = {amount.numeral.rest or self.header.unit for amount in self.amounts.values()}
        return units - {""} if self.by_row else units

    def lacks(self, row: int) -> bool:
        """Whether the cell is blank where the default is 0. A blank is never taken for that."""
        spec = self.header.spec
        return spec.default == 0 and bool(self.amounts) and is_gap(self.cells.get(row, BLANK))

    def read(self, row: int) -> Any:
        """The cell's value, or `DEFAULT` where it gives none."""
        spec, cell = self.header.spec, self.cells.get(row, BLANK)
        if cell.fault:
            raise InputError(f"the cell {cell.fault}")
        if row in self.amounts:
            return self._number(row, self.amounts[row])
        text = unguard(cell.text)
        if spec.kind == "text" and cell:
            return None if spec.optional and text == EMPTY and spec.default is not None else text
        if spec.kind == "choice" and (option := option_named(text, spec)) is not None:
            return option
        if spec.optional and text.lower() == EMPTY:
            return None
        if not cell or (text.lower() in NO_VALUE and not spec.required):
            return DEFAULT
        if spec.kind == "number":
            raise InputError(f"{quoted(text)} is not a number.")
        return _SWITCH.get(fold(text), text) if spec.kind == "switch" else text

    def note_gaps(self, rows: list[int], is_grouped: bool) -> None:
        """A blank that means "none" needs no note, unless it might have meant "as above"."""
        spec = self.header.spec
        first = next((row for row in rows if is_gap(self.cells.get(row, BLANK))), None)
        if first is None or spec.kind != "number":
            return
        where = f"is empty in places, first in row {first}." if self.amounts else "is empty."
        if spec.default is not None:
            default = f"{spec.default:g} {unit_words(spec.unit)}".strip()
            self.note("empty", f"{where} Took {default}.", caution=True)
        elif is_grouped and self.amounts:
            self.note("empty", f"{where} Those rows go without.", caution=True)

    def note(self, kind: str, text: str, *, caution: bool = False) -> None:
        if kind not in self.notes:
            sentence = f"The column {quoted(self.header.text)} {text}"
            self.notes[kind] = Caution(sentence) if caution else sentence

    def _number(self, row: int, amount: Amount) -> float:
        header, unit = self.header, self.header.spec.reading_unit
        mark = None
        if amount.numeral.is_ambiguous:
            mark = decimal_mark(amount, self.marks, self.delimiter)
            if mark and not self.marks:
                self.note(
                    "point",
                    f"has {quoted(amount.text)} in row {row}. Took the point for a decimal point.",
                )
            if (number := amount.number(mark)) == max(amount.numeral.values.values(), key=abs):
                self.note(
                    "thousands",
                    f"has {quoted(amount.text)} in row {row}. Read it as {number:.0f}, since the "
                    f"other numbers have a decimal {'point' if mark == '.' else 'comma'}.",
                )
        value = amount.value(mark, header.unit, unit)
        written = amount.numeral.rest or header.unit
        wanted = unit_words(unit)
        if not written and unit not in ("", MONEY) and self.unit_in_doubt and not self.by_row:
            self.note("unit", f"states no unit. Took it as {wanted}.", caution=True)
        elif written not in self.notes and convert_written(1.0, written, unit) != 1:
            self.note(written, f"was converted from {written} to {wanted or 'a fraction'}.")
        return value


def is_gap(cell: Cell) -> bool:
    return not cell or cell.text.strip().lower() in NO_VALUE


def option_named(text: str, spec: Spec) -> Any:
    """The choice that `text` gives by its value or by its words."""
    if text in spec.options:
        return text
    words = meaning(text[:200])
    for value, label in spec.options.items():
        known = (meaning(str(value)), meaning(label), meaning(label) - GENERIC)
        if fold(text).strip("-") and words in known:
            return value
    return None


def share_marks(columns: list[Column]) -> None:
    """Give each column the decimal mark that it shows, or else that the table does."""
    own = [marks_shown(column.amounts.values()) for column in columns]
    for column, marks in zip(columns, own, strict=True):
        column.marks = marks or set().union(*own)
        # Beside 850, "1.250" looks like thousands even in a file parted by commas.
        if not column.marks and any(
            re.fullmatch(r"\D*\d{3}\D*", a.text) for a in column.amounts.values()
        ):
            column.marks = {".", ","}
