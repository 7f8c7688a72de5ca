"""Reads an EPANET file into lines that the engine takes whole, safely, and as they were meant."""

import re
from collections.abc import Iterator

from irridesk import InputError
from irridesk_network.epanet.decoding import decode_lines
from irridesk_network.epanet.inp import (
    HEADING,
    MAX_LINE_BYTES,
    MAX_WORDS,
    InpFile,
    clip,
    reworded,
    split_words,
    with_sections,
)
from irridesk_network.epanet.rewriting import LineError, Rewriter

MAX_BYTES = 20_000_000
# The engine copies a faulty word into a 255-byte message without checking that it fits.
_MAX_WORD_BYTES = 120
# After a phrase in quotes, EPANET 2.2 reads and writes past the line's end by the phrase's length.
_MAX_QUOTING_BYTES = MAX_LINE_BYTES // 2 - 8
_FREE_TEXT_SECTIONS = ("TITLE", "LABELS", "BACKDROP")
# The engine knows a keyword by its first letters.
_FILE_KEYWORDS = {"OPTIONS": ("HYDR", "MAP", "VERI"), "REPORT": ("FILE",)}
# Lines that crash the engine: a keyword with nothing after it, a rule's keyword in quotes, and a
# time in four parts.
_LONG_TIME = r'.*\s"?:*[-+.\d]+(:+[-+.\d]+){3}'
_CRASHING = {
    "TIMES": re.compile(_LONG_TIME),
    "CONTROLS": re.compile(_LONG_TIME),
    "RULES": re.compile(
        rf'\s*("|(RULE|PRIORITY|IF|AND|OR|THEN|ELSE)\S*\s*$)|{_LONG_TIME}', re.IGNORECASE
    ),
    "SOURCES": re.compile(
        r'\s*("[^"]*"|\S+)\s+"?(CONCEN|MASS|SETPOINT|FLOWPACED)\S*\s*$', re.IGNORECASE
    ),
}


def read_inp(data: bytes, name: str) -> InpFile:
    """The file as EPANET 2.2 and 2.3 can both read it, less each line that names another file."""
    if len(data) > MAX_BYTES:
        raise InputError(
            f"{name} is larger than {MAX_BYTES // 1_000_000} MB. "
            "Cut the model down to the district being designed."
        )
    written, encoding = decode_lines(data)
    original = InpFile(name, tuple(written))
    if next(original.rows("JUNCTIONS"), None) is None:
        raise InputError(
            f"{name} has no [JUNCTIONS], so it is not an EPANET input file. "
            "In EPANET, choose File > Export > Network to get an .inp file."
        )
    rewriter = Rewriter(original)
    numbered: list[tuple[int, str]] = []
    for index, (section, line) in enumerate(with_sections(written)):
        try:
            numbered += ((index + 1, safe) for safe in _safe_lines(line, section, rewriter))
        except LineError as error:
            raise InputError(f"{original.place(index)}: {error}") from None
    numbers, lines = zip(*numbered, strict=True)
    return InpFile(name, lines, encoding, numbers, tuple(rewriter.notes))


def _safe_lines(line: str, section: str, rewriter: Rewriter) -> Iterator[str]:
    heading, words = HEADING.match(line), split_words(line)
    if heading and '"' in heading[0] and section != "END":
        # The engine's two passes over the file disagree on whether this starts a section.
        raise LineError("a section heading may not be in quotes. Remove them.")
    if words and not section and not heading:
        yield clip(f";{line}")  # EPANET 2.2 refuses a title above the first heading
    elif not words or section == "END" or (section in _FREE_TEXT_SECTIONS and not heading):
        yield clip(line, _MAX_QUOTING_BYTES if words and '"' in line else MAX_LINE_BYTES)
    elif heading:
        yield _fitted(line, words[:1])
    elif words[0].lstrip().upper().startswith(_FILE_KEYWORDS.get(section, ())):
        yield "; Irridesk removed a line here that named another file."
    else:
        data = line.partition(";")[0].strip()
        if section in _CRASHING and _CRASHING[section].match(clip(" ".join(data.split()))):
            raise LineError(f'"{data[:40]}" is incomplete or malformed. Correct it.')
        rows = rewriter.rows(section, words)
        if section == "TAGS":  # a label, which no result depends on
            rows = [[clip(word, _MAX_WORD_BYTES) for word in words[:3]]]
        for count, row in enumerate(rows):
            yield _fitted(line if row == words else reworded("" if count else line, row), row)


def _fitted(line: str, words: list[str]) -> str:
    """Padding and comments give way, so that the line is short enough. Its data may not."""
    size = len(line.encode())
    if size > MAX_LINE_BYTES:
        line = reworded(line, words)
    if len(words) > MAX_WORDS or (size > _MAX_WORD_BYTES and _too_long(line)):
        raise LineError(
            f"this line is too long for EPANET, which reads {MAX_WORDS} words of it, in up to "
            f"{MAX_LINE_BYTES:,} characters. Shorten or split it."
        )
    return clip(line)


def _too_long(line: str) -> bool:
    return len(line.partition(";")[0].encode()) > MAX_LINE_BYTES or any(
        len(word.encode()) > _MAX_WORD_BYTES for word in split_words(line)
    )
