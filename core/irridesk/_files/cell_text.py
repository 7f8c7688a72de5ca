"""Text in a CSV cell: guarded on the way out so that it is never a formula, and restored."""

import re
import unicodedata

_FORMULA_STARTS = ("=", "+", "-", "@")
_EDGES = re.compile(r"^[\s\u200b\u200e\u200f\u202a-\u202e\u061c\ufeff]*")
# A spreadsheet that expects semicolons or tabs starts a new cell inside ours.
_INNER_FORMULA = re.compile(r"(?<=[;\t\r\n])(?=['\" ]{0,200}[=+\-@])")
_INNER_GUARD = re.compile(r"(?<=[;\t\r\n])'(?=['\" ]{0,200}[=+\-@])")

EMPTY_TEXT = "'"
"""A cell that holds empty text, where an empty cell would mean the default."""


def trim(text: str) -> str:
    """Text without the spaces and invisible marks at its ends."""
    if text.isascii():
        return text.strip()
    return _EDGES.sub("", _EDGES.sub("", text)[::-1])[::-1]


def guard(text: str) -> str:
    """Text with an apostrophe before whatever a spreadsheet would run, or a reader would trim.

    >>> guard("=1+1"), guard("PVC 50")
    ("'=1+1", 'PVC 50')
    """
    text = _INNER_FORMULA.sub("'", text)
    return f"'{text}" if text and _needs_guard(text) else text


def unguard(cell: str) -> str:
    """The text of a cell, trimmed unless it was guarded.

    >>> unguard("'=1+1"), unguard(" PVC 50 "), unguard('="007"')
    ('=1+1', 'PVC 50', '007')
    """
    if cell.startswith("'") and _needs_guard(cell[1:]):
        return _INNER_GUARD.sub("", cell[1:])
    kept_as_text = re.fullmatch(r'="([^"]*)"', trim(cell))
    return kept_as_text[1] if kept_as_text else _INNER_GUARD.sub("", _tidy(cell))


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", trim(text)).replace("\u00a0", " ")


def _needs_guard(text: str) -> bool:
    bare = text.lstrip("'")
    starts_formula = unicodedata.normalize("NFKC", bare[:1]).startswith(_FORMULA_STARTS)
    return not bare or starts_formula or bare != _tidy(bare)
