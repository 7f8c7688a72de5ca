"""Rows that the engine would refuse, cut short or misread, in a form that it takes.

The new forms go into design.inp too, and mean the same to EPANET 2.2 and 2.3.
"""

import re
from functools import cached_property

from irridesk_network.epanet.inp import MAX_WORDS, InpFile, Names, is_number
from irridesk_network.epanet.options import read_options

_A_LINE = 8  # items, when a list is broken up
_MOST_LIST_BYTES = 900
_PLACEHOLDER = "0.0001"
_USUAL_C = "130"  # the engine's own, for a pipe that has none
_NAMING = ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "PATTERNS", "CURVES")
_NUMERIC = {
    *_NAMING,
    *("DEMANDS", "EMITTERS", "LEAKAGE", "STATUS", "CONTROLS", "RULES", "OPTIONS", "TIMES"),
}
_LETTER = re.compile(r"[^\W\d_eE¼½¾²³]")

Row = list[str]


class LineError(Exception):
    """A fault in one line, in words that follow its place."""


class Rewriter:
    def __init__(self, original: InpFile) -> None:
        self._original = original
        self._curve_names = Names(row[0] for _, row in original.rows("CURVES"))
        self._is_hazen_williams = read_options(original).is_hazen_williams
        self.notes: dict[str, None] = {}  # in order, each once

    def rows(self, section: str, row: Row) -> list[Row]:
        """The rows to stand in place of one. Some may be headings."""
        if section in _NUMERIC and row[0].upper() != "RULE" and not "".join(row).isascii():
            named = 3 if section == "DEMANDS" else len(row)  # a category may follow
            row = [row[0], *map(self._plain_number, row[1:named]), *row[named:]]
        match section:
            case "PIPES":
                return [self._pipe(row)]
            case "PUMPS":
                return self._pump(_complete(row, 4, "a pump needs two nodes, and HEAD or POWER"))
            case "VALVES":
                return [_complete(row, 5, "a valve needs two nodes, a diameter and a type")]
            case "PATTERNS" | "REPORT":
                return _broken_up(row)
            case "CURVES":
                return self._curve(row)
            case "DEMANDS" if row[0].upper().startswith("MULT") and row[0] not in self._ids:
                return [["[OPTIONS]"], ["Demand", "Multiplier", *row[1:]], ["[DEMANDS]"]]
        return [row]

    @cached_property
    def _ids(self) -> set[str]:
        return {row[0] for section in _NAMING for _, row in self._original.rows(section)}

    def _plain_number(self, word: str) -> str:
        """The engine ends a number at the first character past ASCII: "−5" would be 0."""
        if word.isascii() or word in self._ids:
            return word
        plain = re.sub("[−–]", "-", word.strip())
        if is_number(plain):
            return plain
        if re.match(r"\s*[-+−–]?\.?\d", word) or not _LETTER.search(word):
            raise LineError(f'"{word[:40]}" is not a number. Write it in plain digits, as 1250.5.')
        return word

    def _pipe(self, row: Row) -> Row:
        _complete(row, 4, "a pipe needs two nodes and a length")
        # The engine refuses a diameter of 0, which people type for "to be chosen".
        if len(row) == 4 or re.fullmatch(r"0+\.?0*", row[4]):
            row = [*row[:4], _PLACEHOLDER, *row[5:]]
        if len(row) > 5:
            return row
        if not self._is_hazen_williams:
            _complete(row, 6, "a pipe needs two nodes, a length, a diameter and a roughness")
        self.notes[f"A pipe for which the file gives no roughness has a C of {_USUAL_C}."] = None
        return [*row, _USUAL_C]

    def _pump(self, row: Row) -> list[Row]:
        """EPANET 1 gave a pump as a power, as a head and its flow, or as three points."""
        link, figures = row[:3], row[3:]
        if not is_number(figures[0]):
            return [row]
        if len(figures) in (3, 4) or not all(map(is_number, figures)):
            raise LineError(
                "a pump given in numbers needs a power; or a head and its flow; or the shut-off "
                "head and two more heads, each with its flow. Or use POWER, or HEAD and a curve."
            )
        self.notes["Pumps in the form of EPANET 1 are in today's form in design.inp."] = None
        if len(figures) == 1:
            return [[*link, "POWER", *figures]]
        # A sixth number, the greatest flow, has had no effect since EPANET 2.
        pairs = figures if len(figures) == 2 else [figures[0], "0", *figures[1:5]]
        name = self._curve_names.new(row[0].replace(" ", "_"), "-curve")
        points = ([name, flow, head] for head, flow in zip(pairs[::2], pairs[1::2], strict=True))
        return [[*link, "HEAD", name], ["[CURVES]"], *points, ["[PUMPS]"]]

    def _curve(self, row: Row) -> list[Row]:
        """The engine reads one point of a line, and drops the others in silence."""
        name, *figures = row
        if len(figures) < 4 or not is_number(figures[2]):
            return [row]
        if len(figures) % 2:
            raise LineError("a point of this curve lacks its x or its y. Give a line to each.")
        self.notes[
            "Where a line of a curve holds several points, all are used, and design.inp gives "
            "each its own line. EPANET alone would read the first."
        ] = None
        return [[name, *figures[first : first + 2]] for first in range(0, len(figures), 2)]


def _complete(row: Row, words: int, rule: str) -> Row:
    """The engine leaves out a link with too few words, or invents the rest."""
    if len(row) < words:
        raise LineError(f'"{" ".join(row)[:60]}" is incomplete: {rule}, with spaces between them.')
    return row


def _broken_up(row: Row) -> list[Row]:
    """A list that is too long for a line, as several lines that open with the same word.

    >>> [len(row) for row in _broken_up(["day", *["1"] * 42])]
    [9, 9, 9, 9, 9, 3]
    """
    if len(row) <= MAX_WORDS and len(" ".join(row).encode()) <= _MOST_LIST_BYTES:
        return [row]
    return [[row[0], *row[at : at + _A_LINE]] for at in range(1, len(row), _A_LINE)] or [row]
