"""What the advisor says that a file's columns hold, and the questions that ask for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from irridesk._contract.errors import InputError
from irridesk._contract.unit_words import fold
from irridesk._files.tables.sheet import column_letter, quoted

Choices = Mapping[str, str]
"""By a column's header or letter, what it holds: "diameter", "diameter (in)" or `UNUSED`."""
UNUSED = "unused"
"""The advisor's word for a column that is not to be read."""


@dataclass(frozen=True)
class Doubt:
    """A question that only the advisor can settle."""

    index: int | None
    """The column that it is about. None for one that is missing."""
    question: str
    answers: tuple[str, ...]
    """Choices for that column that would settle it."""


class InDoubt(InputError):
    """A file can be read once the advisor has said what some of its columns hold."""

    answers: dict[str, tuple[str, ...]]
    """By a column's key, the choices that would settle it. Under "", those that lack a column."""


def in_doubt(message: str, doubts: Sequence[Doubt], titles: Sequence[str]) -> InDoubt:
    asked = InDoubt(message)
    asked.answers = {}
    for doubt in doubts:
        key = "" if doubt.index is None else column_key(titles, doubt.index)
        asked.answers[key] = asked.answers.get(key, ()) + doubt.answers
    return asked


def column_key(titles: Sequence[str], index: int) -> str:
    """How a choice names a column: by its header, or by its letter if that is not its own."""
    title = titles[index]
    is_own = title and [t.casefold() for t in titles].count(title.casefold()) == 1
    return title if is_own else f"column {column_letter(index)}"


def column_name(titles: Sequence[str], index: int) -> str:
    """How a message names a column."""
    return quoted(titles[index]) if titles[index] else column_letter(index)


def column_called(key: str, titles: Sequence[str], bare: Sequence[str]) -> int | None:
    """The one column that `key` names: by its header, by that header's `bare` form, or by letter.

    >>> [column_called(key, ["Rain (mm)", ""], ["Rain", ""]) for key in ("rain", "column B", "C")]
    [0, 1, None]
    """
    letters = [column_letter(index) for index in range(len(titles))]
    for names in (titles, bare, letters, [f"column {letter}" for letter in letters]):
        found = [index for index, name in enumerate(names) if name and fold(name) == fold(key)]
        if len(found) == 1:
            return found[0]
    return None


def no_such_column(key: str, titles: Sequence[str], place: str) -> InputError:
    keys = ", ".join(quoted(column_key(titles, index)) for index in range(min(len(titles), 20)))
    return InputError(f"{place}: no one column is called {quoted(key)}. It has {keys}.")
