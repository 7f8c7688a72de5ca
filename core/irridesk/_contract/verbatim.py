"""The parts of a sentence that a user wrote, which are shown as they are in any units."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

_DIGITS = re.compile(r"\d+")
# A mark that follows a digit, as in 2", is inches and opens nothing.
_QUOTED = re.compile(r'“[^“”\n]*”|(?<![\w"¼-¾])"[^"\n]*"(?!\w)')
# Not inside a word, a number or a unit: a name "20 m" is no part of "120 m" or of "20 m/s".
_EDGE = r"(?!(?<=\w)[\w/]|(?<=\d)[.,]\d|(?<=\d[.,])\d)"


class Verbatim:
    """Finds `names`, and whatever stands in quotation marks."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.names = frozenset(names)

    def split(self, sentence: str) -> list[str]:
        """The sentence in pieces, of which every second one is a user's.

        >>> Verbatim(["Plot 10 ha"]).split("Plot 10 ha needs 6 m, and “2 ha” 3 m.")
        ['', 'Plot 10 ha', ' needs 6 m, and ', '“2 ha”', ' 3 m.']
        """
        cuts = [0]
        for start, end in sorted(self._spans(sentence)):
            if cuts[1:] and start <= cuts[-1]:
                cuts[-1] = max(cuts[-1], end)
            else:
                cuts += [start, end]
        return [sentence[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True)]

    def _spans(self, sentence: str) -> Iterator[tuple[int, int]]:
        yield from (quoted.span() for quoted in _QUOTED.finditer(sentence))
        # A designer may change a name's letter case or spacing to suit its sentence.
        folded = _fold(sentence)
        for digits in set(_DIGITS.findall(sentence)):
            for name in self._by_digits.get(digits, ()):
                if _fold(name) in folded:
                    words = r"\s+".join(map(re.escape, name.split()))
                    found = re.finditer(f"(?i){_EDGE}{words}{_EDGE}", sentence)
                    yield from (place.span() for place in found)

    @cached_property
    def _by_digits(self) -> dict[str, list[str]]:
        """Each name under its longest number, as a network may have ten thousand of them.

        A name with no number holds no amount, and one that is only a number lacks the unit.
        """
        found: dict[str, list[str]] = {}
        for name in self.names:
            if (numbers := _DIGITS.findall(name)) and re.search(r"[^\d\s.,+-]", name):
                found.setdefault(max(numbers, key=len), []).append(name)
        return found


def _fold(text: str) -> str:
    return " ".join(text.lower().split())
