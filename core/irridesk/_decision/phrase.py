"""English sentences that keep their parts, so that an exporter can translate them."""

from collections.abc import Mapping, Sequence
from typing import Self


class Phrase(str):
    """A text that is its `template` filled with its `values`. A list is joined as it is spoken.

    The places {name}, {other} and {names} hold names that a user may have typed.

    >>> phrase = Phrase("“{name}” lacks {things}.", name="Drip", things=["flow", "head"])
    >>> phrase, phrase.template
    ('“Drip” lacks flow and head.', '“{name}” lacks {things}.')
    """

    template: str
    values: Mapping[str, str | list[str]]

    def __new__(cls, template: str, /, **values: str | list[str]) -> Self:
        spoken = {k: v if isinstance(v, str) else join_words(v) for k, v in values.items()}
        phrase = super().__new__(cls, template.format(**spoken) if values else template)
        phrase.template, phrase.values = template, values
        return phrase


def join_words(words: Sequence[str]) -> str:
    """A list as it is spoken.

    >>> join_words(["a", "b", "c"]), join_words(["a"])
    ('a, b and c', 'a')
    """
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def in_sentence(label: str) -> str:
    """A label without its opening capital, unless that is part of a symbol.

    >>> in_sentence("Pump head"), in_sentence("CU in wind")
    ('pump head', 'CU in wind')
    """
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def quoted(name: str) -> str:
    return Phrase("“{name}”", name=name)
