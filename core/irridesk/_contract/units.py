"""The units in which numbers are shown. Stored values never change with them."""

import copy
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import filterfalse
from typing import Any, Literal, Self

from irridesk._contract.conversion import CURRENCY_CODE, HEAD, MONEY, convert, symbol
from irridesk._contract.measures import APPLIED_WATER, NOZZLE, PIPE_SIZE, WIND, Measure, measures
from irridesk._contract.trade_sizes import (
    ASSUMED_PIPE,
    BUILT_IN_PIPE,
    nozzle_size,
    trade_inches,
    trade_size,
    with_trade_sizes,
)
from irridesk._contract.verbatim import Verbatim

_US_RATES = {
    "m^3/h": "gpm",
    "m^3/s": "cfs",
    "L/s": "gpm",
    "L/min": "gpm",
    "L/h": "gph",
    "m/km": "ft/mi",
    "km/h": "mph",
}
_US_PARTS = {
    HEAD: "psi",
    "kPa": "psi",
    "bar": "psi",
    "mm": "in",
    "cm": "in",
    "m": "ft",
    "km": "mi",
    "m^2": "ft^2",
    "m^3": "kgal",
    "L": "gal",
    "kW": "hp",
    "kg": "lb",
    "t": "ton",
}
_SPOKEN = f"(?:{HEAD}|m³|m²|kPa|bar|kWh|kW|mm|cm|km|kg|ha|m|L|t)"
_SPOKEN_UNIT = rf"(?:{_SPOKEN}|[A-Z]{{3}}|h(?=/ha))(?:/(?:{_SPOKEN}|s|min|h|day|month|year|yr))*"
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]\d+)?"
# In "12 × 18 m" and "from 20 to 30 m", the unit belongs to both numbers.
_FIRST_OF_TWO = (
    rf"{_NUMBER}(?: ?[×x–] ?|-| by )|(?<=[Ff]rom ){_NUMBER} to |(?<=[Bb]etween ){_NUMBER} and "
)
# The millimetres of "4 in (110 mm)" are part of a pipe's name.
_AMOUNT = re.compile(
    rf"(?<![\w.,/])(?<![\d¼-¾] in \()((?:{_FIRST_OF_TWO})?{_NUMBER}) ({_SPOKEN_UNIT})(?![\w/])"
)
_OF_WIND = re.compile(r"\b(?:[Ww]ind[sy]?|calm)\b")
_APPLIED = re.compile(r" (?:\w+ ){0,3}(?:(?:a|each|dry) (?:year|season|round|cycle)|every \d+ day)")
_PRESSURE = re.compile(
    rf"(?<=\d) m(?= (?:of|more|less) pressure)|((?:[Pp]ressure of|class) {_NUMBER}) m\b(?!/)"
)
_METRES = re.compile(r"(\d[\d,]*(?:\.(\d+))?) m(?![\w/])")


def format_number(value: float, *, figures: int = 3) -> str:
    """`value` to so many significant figures, though never rounded past its whole part.

    >>> [format_number(x) for x in (308963.2, 47.203, 4.0, 0.012345)]
    ['308,963', '47.2', '4', '0.0123']
    """
    if abs(value) < 1e-9:
        return "0"
    if not 1e-4 <= abs(value) < 1e15:
        return f"{value:.3g}"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def with_unit(number: str, shown: str) -> str:
    """An amount as it is written.

    >>> with_unit("8", "%"), with_unit("5", "month"), with_unit("2", "m")
    ('8%', '5 months', '2 m')
    """
    gap = "" if shown in ("", "%", "°") else " "
    plural = "s" if shown in ("day", "month", "acre", "ton") and number != "1" else ""
    return f"{number}{gap}{shown}{plural}"


@dataclass(frozen=True)
class Units:
    """The reader's choice of units. Every method takes the metric unit that a designer declared.

    >>> us = Units("us", "acre")
    >>> us.label("Length", "m"), us.format(30, "mH2O"), us.format(100, "USD/ha")
    ('Length (ft)', '42.7 psi', '40.5 USD/acre')
    """

    system: Literal["metric", "us"] = "metric"
    area: Literal["ha", "acre", "feddan"] = "ha"
    _verbatim = Verbatim()  # No field: it is no part of the reader's choice.

    def _shown(self, unit: str) -> str:
        parts, renamed = unit.split("/"), {"ha": str(self.area), "feddan": str(self.area)}
        if self.system == "us":
            if isinstance(unit, Measure):
                return unit.us
            renamed |= _US_PARTS
            if rate := _US_RATES.get("/".join(parts[:2])):
                parts[:2] = [rate]
        return "/".join(renamed.get(part, part) for part in parts)

    def _pair(self, unit: str) -> tuple[str, str]:
        return CURRENCY_CODE.sub(MONEY, str(unit)), CURRENCY_CODE.sub(MONEY, self._shown(unit))

    def _by_trade(self, unit: str, measure: Measure) -> bool:
        return self.system == "us" and measures(unit, measure)

    @property
    def size_note(self) -> str:
        """What to say once beside a list of pipes. It is empty in metric units."""
        note = "Metric pipes and fittings go by the nearest US trade size. Check their ID and psi."
        return note if self.system == "us" else ""

    def convert(self, value: Any, unit: str) -> Any:
        """A number, or an array for a list or an array, in the shown unit."""
        if isinstance(value, list | tuple):
            import numpy as np

            value = np.asarray(value, dtype=float)
        if self._by_trade(unit, PIPE_SIZE):
            import numpy as np

            inches = np.vectorize(trade_inches, otypes=[float])(value)
            return inches if inches.ndim else float(inches)
        return convert(value, *self._pair(unit))

    def restore(self, value: Any, unit: str) -> Any:
        """A shown number back in the declared unit."""
        declared, shown = self._pair(unit)
        return convert(value, shown, declared)

    def symbol(self, unit: str, currency: str = "") -> str:
        """The shown unit, as it is printed."""
        return symbol(self._shown(unit), currency)

    def label(self, name: str, unit: str, currency: str = "") -> str:
        """An axis or column title."""
        return f"{name} ({self.symbol(unit, currency)})" if unit else name

    def format(self, value: float, unit: str, currency: str = "") -> str:
        """A rounded number with its unit.

        >>> Units("us").format(35, PIPE_SIZE), Units("us").format(4, WIND)
        ('1¼ in', '8.95 mph')
        """
        if self._by_trade(unit, PIPE_SIZE):
            return trade_size(value)
        if self._by_trade(unit, NOZZLE):
            return nozzle_size(value)
        return with_unit(format_number(self.convert(value, unit)), self.symbol(unit, currency))

    def keeping(self, names: Iterable[str]) -> Self:
        """The same units, whose `text` leaves `names`, such as a scenario's, as they are.

        >>> Units("us", "acre").keeping(["Plot 10 ha"]).text("Plot 10 ha has only 9 ha.")
        'Plot 10 ha has only 22.2 acres.'
        """
        units = copy.copy(self)
        object.__setattr__(units, "_verbatim", Verbatim(filterfalse(ASSUMED_PIPE.fullmatch, names)))
        return units

    def text(self, sentence: str, *, pressures: Sequence[float] = (), unit: str = "") -> str:
        """A sentence with each number that is followed by its metric unit converted.

        The names being kept, and words in quotation marks, are set aside first. Metres are a
        pressure in "5 m of pressure" and "a pressure of 5 m", and where they repeat one of
        `pressures`. Otherwise they are a length. A speed is the wind's in a sentence on wind, a
        volume "a year" is `APPLIED_WATER`, and millimetres that name a pipe are its `PIPE_SIZE`.
        Where the words may not say so, `unit` is the measure that the sentence is about.

        >>> Units("us").text("Outlet f is 6.2 m short at 328 m³/h.")
        'Outlet f is 20.3 ft short at 1,444 gpm.'
        """
        if sentence in self._verbatim.names or not (
            _AMOUNT.search(sentence) or BUILT_IN_PIPE.search(sentence)
        ):
            return sentence
        pieces = self._verbatim.split(sentence)
        pieces[::2] = [self._own_words(own, pressures, unit) for own in pieces[::2]]
        return "".join(pieces)

    def _own_words(self, words: str, pressures: Sequence[float], about: str) -> str:
        if self.system == "us":
            words = with_trade_sizes(words)
        return _AMOUNT.sub(partial(self._amount, about), _as_heads(words, pressures))

    def _amount(self, about: str, match: re.Match[str]) -> str:
        numbers, unit = match[1], _unit_of(match, about)
        # With a node called 7, "7 by 2 m" may be a size or a change. In metric it is right as both.
        in_doubt = " by " in numbers and numbers.partition(" by ")[0] in self._verbatim.names
        if in_doubt or self._shown(unit) == unit:
            return f"{numbers} {symbol(unit)}"

        def converted(digits: re.Match[str]) -> str:
            # Three figures would bring 8 mph back from the sentence's 3.58 m/s as 8.01.
            value = self.convert(float(digits[0].replace(",", "")), unit)
            return format_number(value, figures=2 if measures(unit, WIND) else 3)

        return with_unit(re.sub(_NUMBER, converted, numbers), self.symbol(unit))


def _unit_of(amount: re.Match[str], about: str) -> str:
    """The unit of an amount, as the measure that the words around it show it to be."""
    unit = amount[2].replace("³", "^3").replace("²", "^2")
    before, after = amount.string[: amount.start()], amount.string[amount.end() :]
    if unit == about:
        return about
    if unit == WIND and _OF_WIND.search(before.rpartition(". ")[2] + after.partition(". ")[0]):
        return WIND
    return APPLIED_WATER if unit == APPLIED_WATER and _APPLIED.match(after) else unit


def _as_heads(words: str, pressures: Sequence[float]) -> str:
    """`words` with the unit of pressure on those metres that are one."""

    def marked(metres: re.Match[str]) -> str:
        written, rounding = float(metres[1].replace(",", "")), 0.501 / 10 ** len(metres[2] or "")
        repeats = any(abs(written - abs(pressure)) <= rounding for pressure in pressures)
        return f"{metres[1]} {HEAD}" if repeats else metres[0]

    return _PRESSURE.sub(rf"\1 {HEAD}", _METRES.sub(marked, words) if pressures else words)
