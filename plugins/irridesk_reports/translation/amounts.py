"""Numbers, units and dates as a locale writes them."""

import datetime
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from babel import Locale, dates, numbers

from irridesk import Phrase
from irridesk.wording import MONTHS
from irridesk_reports.translation.catalogues import Entry

_AMOUNT = re.compile(r"(-?\d[\d,]*(?:\.\d+)?(?:e[-+]\d+)?)(?:(%)| ((?:whole )?[^\s.,]+))?")
_DAY = re.compile(rf"(\d\d?) ({'|'.join(MONTHS)})")
_ZEROS = {"arab": 0x660, "arabext": 0x6F0, "deva": 0x966, "beng": 0x9E6, "mymr": 0x1040}


def plural(one: str, many: str) -> tuple[str, str]:
    """Marks a message that has plural forms."""
    return one, many


_COUNTED = {
    english.removeprefix("{n} "): forms
    for forms in (
        plural("{n} day", "{n} days"),
        plural("{n} month", "{n} months"),
        plural("{n} year", "{n} years"),
        plural("{n} season", "{n} seasons"),
        plural("{n} whole season", "{n} whole seasons"),
        plural("{n} acre", "{n} acres"),
        plural("{n} feddan", "{n} feddan"),
        plural("{n} ton", "{n} tons"),
        plural("{n} hole", "{n} holes"),
        plural("{n} price", "{n} prices"),
    )
    for english in forms
}
SYMBOLS = (
    *(Phrase("mm"), Phrase("m"), Phrase("km"), Phrase("m²"), Phrase("ha"), Phrase("m³")),
    *(Phrase("L"), Phrase("t"), Phrase("s"), Phrase("min"), Phrase("h"), Phrase("day")),
    *(Phrase("kW"), Phrase("kWh"), Phrase("feddan"), Phrase("acre"), Phrase("acre-ft")),
    *(Phrase("in"), Phrase("ft"), Phrase("mi"), Phrase("gal"), Phrase("kgal"), Phrase("ton")),
    *(Phrase("gpm"), Phrase("gph"), Phrase("psi"), Phrase("mph"), Phrase("hp")),
)
"""The parts of a unit that a catalogue may write in its own way."""


@dataclass(frozen=True)
class Amounts:
    """Rewrites what `Units.format` and the core's sentences write in English."""

    locale: Locale
    entries: Mapping[str, Entry]

    def parts(self, english: str) -> list[str] | None:
        """A number and its unit in reading order, a currency, a day or a month. Else None."""
        if english in MONTHS:
            day = datetime.date(2000, MONTHS.index(english) + 1, 1)
            return [dates.format_date(day, "LLLL", self.locale)]
        if found := _DAY.fullmatch(english):
            day = datetime.date(2000, MONTHS.index(found[2]) + 1, int(found[1]))
            return [self.digits(dates.format_skeleton("MMMMd", day, locale=self.locale))]
        if re.fullmatch("[A-Z]{3}", english):
            return [self._symbol(english)]
        if not (found := _AMOUNT.fullmatch(english)):
            return None
        value, percent, unit = Decimal(found[1].replace(",", "")), found[2], found[3]
        write = numbers.format_percent if percent else numbers.format_decimal
        number = self.digits(
            write(
                value / 100 if percent else value,
                locale=self.locale,
                decimal_quantization=False,
                numbering_system="default",
            )
        )
        if unit in _COUNTED:
            return [self._counted(_COUNTED[unit], value).replace("{n}", number)]
        return [number, "/".join(map(self._symbol, unit.split("/")))] if unit else [number]

    def date(self, day: datetime.date) -> str:
        return self.digits(dates.format_date(day, "long", self.locale))

    def digits(self, text: str) -> str:
        """Babel gives a locale's separators, but leaves the digits Western."""
        zero = _ZEROS.get(self.locale.default_numbering_system, ord("0"))
        return text.translate({ord("0") + digit: zero + digit for digit in range(10)})

    def _counted(self, english: tuple[str, str], value: Decimal) -> str:
        """Gettext counts in whole numbers, so a fraction takes the form of one that is like it."""
        if entry := self.entries.get(english[0]):
            kind = self.locale.plural_form
            whole = [int(value)] if value == int(value) else range(1, 200)
            with suppress(ArithmeticError, IndexError):
                like = next((n for n in whole if kind(n) == kind(value)), 100)
                return entry.forms[entry.form_of(like)]
        return english[value != 1]

    def _symbol(self, english: str) -> str:
        if english in SYMBOLS and (entry := self.entries.get(english)):
            return entry.forms[0]
        # "$" could be any of many currencies, so a code gives way only to right-to-left letters.
        own = numbers.get_currency_symbol(english, self.locale).rstrip(".\N{RIGHT-TO-LEFT MARK}")
        return own if any(unicodedata.bidirectional(c) == "AL" for c in own) else english
