"""From the bytes of an EPANET file to its lines."""

import codecs
import re

_END = re.compile(rb"(?:^|[\r\n])[ \t]*\[END\]", re.IGNORECASE)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_NOT_TEXT = re.compile(f"{_CONTROL_CHARACTER.pattern}|\ufffd")
# UTF-32 comes first because its mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


def decode_lines(data: bytes) -> tuple[list[str], str]:
    r"""The lines, and the encoding to write them in: the file's own, where EPANET can read that.

    EPANET stops at [END], so what follows has no say in the encoding, and is kept only as far as
    it is text.

    >>> decode_lines("Año\n[end]\nnote".encode() + b"\x00\xff")
    (['Año', '[end]', 'note'], 'utf-8')
    """
    if wide := _wide_encoding(data):
        data = data.decode(wide, errors="replace").encode()
    data = data.removeprefix(codecs.BOM_UTF8)
    cut = end.end() if (end := _END.search(data)) else len(data)
    text, encoding = _decode(data[:cut])
    after = _NOT_TEXT.split(data[cut:].decode(encoding, errors="replace"), maxsplit=1)[0]
    return re.split(r"\r\n|\r|\n", _CONTROL_CHARACTER.sub(" ", text) + after), encoding


def _wide_encoding(data: bytes) -> str | None:
    """Known by its mark, or else by the one heading that every network has."""
    for encoding in _WIDE_ENCODINGS:
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    capitals = data.upper()
    for encoding in _WIDE_ENCODINGS:
        at = capitals.find("[JUNCTIONS]".encode(encoding))
        if at >= 0 and at % len("[".encode(encoding)) == 0:
            return encoding
    return None


def _decode(data: bytes) -> tuple[str, str]:
    for encoding in ("utf-8", "cp1252"):
        try:
            return data.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1"), "latin-1"
