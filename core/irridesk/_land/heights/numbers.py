"""The numbers of a long table of points. A plain one takes the short way, for speed."""

import math
from collections.abc import Iterable

from irridesk._contract.errors import InputError
from irridesk._files.tables.amounts import Amount, decimal_mark, marks_shown, read_amount
from irridesk._files.tables.column import is_gap
from irridesk._files.tables.sheet import Cell, quoted
from irridesk._land.units import unit_named
from irridesk._land.words import words_of

_SIGNS = {"": 1, "N": 1, "E": 1, "S": -1, "W": -1}


class Numbers:
    """It reads cells by the decimal mark that a sample of them shows."""

    def __init__(self, sample: Iterable[str], delimiter: str) -> None:
        amounts = (_amount(text) for text in sample)
        self._shown, self._delimiter = marks_shown(filter(None, amounts)), delimiter
        self._has_commas = self._shown == {","} and bool(delimiter)
        self.units: set[float] = set()
        """Those that stood beside the heights, in m."""

    def read(self, text: str, is_height: bool = False) -> float:
        """NaN for an empty cell."""
        try:
            if not self._has_commas:
                return float(text)
            if "." not in text:
                return float(text.replace(",", "."))
        except ValueError:
            pass
        return self._read_slowly(text, is_height)

    def _read_slowly(self, text: str, is_height: bool) -> float:
        if not text or is_gap(Cell(text)):
            return math.nan
        if found := _amount(text):
            number = found.number(decimal_mark(found, self._shown, self._delimiter))
            rest = found.numeral.rest.strip("°º ")
            if unit := rest.isalpha() and unit_named(words_of(rest)):
                self.units |= {unit} if is_height else set()
                return number
            if not rest or (rest in _SIGNS and not is_height):
                return number * _SIGNS[rest]
        how = " Write degrees as decimals." if "°" in text else ""
        raise InputError(f"{quoted(text)} is not a number.{how}")


def _amount(text: str) -> Amount | None:
    return read_amount(Cell(text), "", "") if text else None


def has_number(text: str) -> bool:
    return _amount(text) is not None
