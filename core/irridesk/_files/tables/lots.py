"""The length that a price is for, as dealers write it: "per ft", "barra 6 m", "100' coil"."""

import re
from functools import lru_cache

from irridesk._contract.conversion import parse_quantity
from irridesk._contract.numerals import read_numeral
from irridesk._contract.unit_words import fold, standard_spelling
from irridesk._files.tables.currencies import split_currency
from irridesk._files.tables.glossary import meaning

_LENGTH = re.compile(r"(?<![\d.,/])(\d+(?:[.,]\d+)?) ?-?([^\W\d_]+|')(?![\d/]|\.\w)")
_PER = {"/", "per", "por", "par", "pro", "je", "al", "a", "le", "x", "لكل"}
_LOTS = meaning(
    "bar roll length pipe unit pack each ea piece pieces pc pcs pce pz pza pieza peca pezzo stuck "
    "stk un ud u br rl قطعة عدد"
)
_TERMS = meaning(
    "ht ttc vat iva tva tax mwst net netto list excl incl ex inc without with sem com sin con"
)
_USUAL: dict[str, tuple[float, ...]] = {
    "m": (3, 4, 5, 5.8, 6, 12, 25, 50, 100, 200),
    "ft": (10, 20, 30, 40, 100),
}
_SHORTEST_ROLL = 20
"""In m or ft. Assumed."""


def _length_unit(word: str) -> str:
    unit = "m" if fold(word).replace(".", "") in ("ml", "lm", "lfm", "metri") else word
    unit = standard_spelling(unit)
    return unit if unit in ("m", "ft") else ""


def _find(text: str, rolled: bool = False) -> tuple[float, str, frozenset[str]] | None:
    """The last length in `text`, its unit, and the words round it."""
    text = fold(text[:200])
    for match in reversed(list(_LENGTH.finditer(text))):
        if (unit := _length_unit(match[2])) and (numeral := read_numeral(match[1])):
            rest = meaning(f"{text[: match.start()]} {text[match.end() :]}")
            values = numeral.values.values()
            # "1,000 ft" and "roll of 2.500 m" are long, and "5.800 m" is a bar.
            is_roll = (rolled or "roll" in rest) and min(values) < _SHORTEST_ROLL
            length = max(values) if is_roll or 1000 in values else min(values)
            return (length, unit, rest) if length else None
    return None


@lru_cache(1024)
def lot_length(text: str, rolled: bool = False) -> str:
    """The length that a unit of sale gives, or "" if it gives none.

    `rolled` is for what is known to come in rolls, though `text` may not say so.

    >>> [lot_length(text) for text in ("Barra de 5,8 m", "100' coil", "metro linear", "rolo")]
    ['5.8 m', '100 ft', '1 m', '']
    """
    if found := _find(text, rolled):
        return f"{found[0]:g} {found[1]}"
    words = split_currency(text[:200])[1].replace("/", " ").split()
    unit = _length_unit(" ".join(word for word in words if fold(word) not in _PER))
    return f"1 {unit}" if unit else ""


@lru_cache(1024)
def lot_metres(text: str, rolled: bool = False) -> float | None:
    """As `lot_length`, in m."""
    return parse_quantity(length, "m") if (length := lot_length(text, rolled)) else None


def is_lot(text: str) -> bool:
    """Whether `text` only says that something is sold by the piece, as "per roll" does."""
    words = meaning(text[:200])
    return bool(words & _LOTS) and words <= _LOTS | _PER | _TERMS


def price_unit(written: str) -> str:
    """What follows "Price" in a header, without its tax terms, and with a lot as a plain length.

    >>> price_unit("/barra 6 m"), price_unit("HT /ml"), price_unit("per ha")
    ('per 6 m', 'per m', 'per ha')
    """
    written = " ".join(w for w in written.split() if not (meaning(w) and meaning(w) <= _TERMS))
    found = _find(written)
    if found and not found[2] <= _LOTS | _PER | {"de", "of"}:
        return written
    length = lot_length(written)
    return f"per {length.removeprefix('1 ')}" if length else written


def lot_named(text: str) -> str:
    """The length of a bar or a roll that a description or a title speaks of, or "".

    >>> lot_named("Tubo PVC 50 mm x 6m"), lot_named("Prices per 20 ft"), lot_named("Class 40 m")
    ('6 m', '20 ft', '')
    """
    found = _find(text)
    is_sold = found and (found[0] in _USUAL[found[1]] or found[2] & {"bar", "roll", "per", "por"})
    return lot_length(text) if is_sold else ""
