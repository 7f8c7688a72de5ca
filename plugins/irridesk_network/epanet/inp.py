"""The text of an EPANET input file, edited line by line.

Edits are made to the text, so that an exported design keeps the engineer's own units, comments,
labels and digits.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

HEADING = re.compile(r'[ \t"]*\[([^\] \t"]*)')
MAX_ID_BYTES = 31
MAX_WORDS = 40  # of a line: EPANET drops the rest in silence
# EPANET reads 1,023 bytes at a time, and would take the rest of a longer line for a new line.
MAX_LINE_BYTES = 1000
_WORD = re.compile(r'"[^"]*"?|[^ \t]+')


@dataclass(frozen=True)
class InpFile:
    """The lines of an input file, and the encoding they are written in."""

    name: str
    lines: tuple[str, ...]
    encoding: str = "utf-8"
    numbers: tuple[int, ...] = ()  # of each line in the user's file, until the text is edited
    notes: tuple[str, ...] = ()  # what the reader rewrote or supplied

    def to_bytes(self) -> bytes:
        return "\r\n".join(self.lines).encode(self.encoding, errors="replace")

    def place(self, index: int) -> str:
        """Words that say where a line is, to open a message."""
        return f"{self.name}, line {self.numbers[index] if self.numbers else index + 1}"

    def rows(self, section: str) -> Iterator[tuple[int, list[str]]]:
        """The index and words of each line of data in a section, such as "PIPES"."""
        for index in self._sections.get(section, ()):
            if words := split_words(self.lines[index]):
                yield index, words

    @cached_property
    def _sections(self) -> dict[str, list[int]]:
        sections: dict[str, list[int]] = {}
        for index, (section, line) in enumerate(with_sections(self.lines)):
            if not HEADING.match(line):
                sections.setdefault(section, []).append(index)
        return sections

    def with_rows(self, rows: Mapping[int, Sequence[str]]) -> "InpFile":
        """A copy with new words on some lines, which keep their comments. No words, no line."""
        if not rows:
            return self
        lines = []
        for index, line in enumerate(self.lines):
            if index not in rows:
                lines.append(line)
            elif rows[index]:
                lines.append(reworded(line, rows[index]))
        return replace(self, lines=tuple(lines), numbers=())

    def with_added(self, section: str, rows: Sequence[Sequence[str]]) -> "InpFile":
        """A copy with more rows after the last one of a section, which must have one."""
        if not rows:
            return self
        end = max(index for index, _ in self.rows(section)) + 1
        lines = (*self.lines[:end], *map(join_words, rows), *self.lines[end:])
        return replace(self, lines=lines, numbers=())


class Names:
    """Hands out ids that are new to a file and short enough for the engine."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)

    def new(self, stem: str, suffix: str = "") -> str:
        name, count = None, 1
        while name is None or name in self._taken:
            end = suffix + (f"~{count}" if count > 1 else "")
            start = stem.encode()[: MAX_ID_BYTES - len(end)]
            name, count = start.decode(errors="ignore") + end, count + 1
        self._taken.add(name)
        return name


def split_words(line: str) -> list[str]:
    """The words of a line, as the engine reads them.

    >>> split_words(' P1  "Well 2"  J3 ; the old main')
    ['P1', 'Well 2', 'J3']
    """
    data = line.partition(";")[0]
    if '"' not in data and data.isascii():
        return data.split()
    return [word.strip('"') if word[0] == '"' else word for word in _WORD.findall(data)]


def join_words(words: Sequence[str]) -> str:
    return " " + "\t".join(f'"{word}"' if " " in word or not word else word for word in words)


def reworded(line: str, words: Sequence[str]) -> str:
    """The line with other words, and as much of its own comment as there is room for."""
    data, (_, mark, comment) = join_words(words), line.partition(";")
    return data + clip(f"\t{mark}{comment}", MAX_LINE_BYTES - len(data.encode())).rstrip(" \t")


def clip(text: str, most: int = MAX_LINE_BYTES) -> str:
    """As much of the text as so many bytes hold."""
    if 4 * len(text) <= most:
        return text
    return text.encode()[: max(most, 0)].decode(errors="ignore")


def number(value: float) -> str:
    return f"{value:.12g}"


def is_number(word: str) -> bool:
    return re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", word, re.ASCII) is not None


def with_sections(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each line, after the name of the section that it is in."""
    section = ""
    for line in lines:
        if section != "END" and (heading := HEADING.match(line)):
            section = heading[1].upper()
        yield section, line
