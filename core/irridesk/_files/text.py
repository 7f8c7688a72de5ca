"""Reading users' files as bytes and as text."""

import codecs
import re
import stat
from pathlib import Path

from irridesk._contract.errors import InputError
from irridesk._files.writing import guard

MAX_BYTES = 50_000_000

# UTF-32 comes first because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "cp1256": "Arabic (Windows-1256)",
    "cp850": "Western European (DOS)",
    "mac_roman": "Western European (Macintosh)",
    "cp1251": "Cyrillic (Windows-1251)",
}
_ACCENTED = "[áàâãäçéèêíñóôõöúüßÁÀÂÃÇÉÊÍÑÓÔÕÚÜ]"
_PLAUSIBLE = re.compile(
    rf"(?<=[A-Za-z]){_ACCENTED}{{1,2}}|{_ACCENTED}{{1,2}}(?=[A-Za-z])"
    r"|(?<![A-Za-zà-ü])[\u060c-\u0652]++(?![A-Za-zà-ü])"
    r"|\b[\u0410-\u042f]?[\u0430-\u044f]{3,}+\b"
    r"|[°²³€£¼½¾Øøºª×–—“”’\u00a0]"
)
_SAMPLE = 20_000


def read_bytes(path: Path) -> bytes:
    """The content of an ordinary file. A device or a pipe, which may never end, is refused."""
    guard(path)
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a device or a pipe"
            raise InputError(f"Cannot read {path}: it is {kind}. Give the path of a file.")
        check_size(status.st_size, path.name)
        with path.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "it is not a valid path"
        raise InputError(f"Cannot read {path}: {reason}.") from None
    check_size(len(content), path.name)
    return content


def check_size(size: int, name: str, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise InputError(
            f"{name} is larger than the limit of {limit / 1e6:g} MB. Remove what is not needed."
        )


def decode(content: bytes, name: str) -> str:
    """The text of a file in any Unicode encoding or a Windows code page."""
    return decode_with_guess(content, name)[0]


def decode_with_guess(content: bytes, name: str) -> tuple[str, str]:
    """The text, and the name of its code page if that had to be guessed."""
    check_size(len(content), name)
    stated = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    stated = stated or _unmarked_utf16(content[:_SAMPLE])
    guess = ""
    try:
        text = content.decode(stated or "utf-8")
    except UnicodeDecodeError:
        if stated:
            raise InputError(
                f"{name} is damaged, or is not text. Save it again as UTF-8 text."
            ) from None
        text, guess = _decode_by_guess(content)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{name} is not a text file. Save it as UTF-8 text.")
    return text, guess


def _unmarked_utf16(sample: bytes) -> str | None:
    even, odd = (sample.rstrip(b"\0")[start::2].count(0) for start in (0, 1))
    if max(even, odd) * 10 <= len(sample):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_by_guess(content: bytes) -> tuple[str, str]:
    sample = content[: 50 * _SAMPLE]
    unsound = len(sample) - len(sample.decode("utf-8", "ignore").encode())
    if not unsound or 3 * unsound > sum(byte > 127 for byte in sample):
        codec = _code_page(content)
        return content.decode(codec, "replace"), _CODE_PAGES.get(codec, codec)
    # Most of it is sound UTF-8, so the rest was pasted in from an older file.
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    text = content.decode("utf-8", "surrogateescape").translate(strays)
    return text, "UTF-8 mixed with Windows-1252"


def _code_page(content: bytes) -> str:
    """The code page that makes words of the most bytes.

    Statistical detectors need more text than the few names in a table, so they come second.
    """
    sample = b" ".join(word for word in content[: 50 * _SAMPLE].split() if not word.isascii())
    sample = sample[:_SAMPLE]
    scores = {
        codec: sum(map(len, _PLAUSIBLE.findall(sample.decode(codec, "replace"))))
        for codec in _CODE_PAGES
    }
    best = max(scores, key=scores.__getitem__)
    if scores[best] >= 0.6 * sum(byte > 127 for byte in sample) or len(sample) < 30:
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=[f"cp{page}" for page in range(1250, 1258)]).best()
    return match.encoding if match else best
