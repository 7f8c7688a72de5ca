"""Finding and reading the .po files. They are read as they are needed, and never compiled."""

import gettext
import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from irridesk import InputError

if TYPE_CHECKING:
    from babel import Locale

BUILT_IN = Path(__file__).parents[1] / "languages"
PLACE = re.compile(r"\{(\w+)\}")
_REVIEWER = re.compile(rb'^"X-Reviewed-By: *[^\s\\"]', re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    """A message in another language."""

    forms: tuple[str, ...]
    """One text, or one for each plural form."""
    form_of: Callable[[int], int]
    is_reviewed: bool


def _files() -> Iterator[Path]:
    """Ours, then those of the folders in IRRIDESK_LANGUAGES, which overrule them."""
    own = filter(None, os.environ.get("IRRIDESK_LANGUAGES", "").split(os.pathsep))
    for folder in (BUILT_IN, *map(Path, own)):
        yield from sorted(folder.glob("*.po"))


def _locale(name: str) -> "Locale | None":
    from babel import Locale, UnknownLocaleError

    with suppress(ValueError, UnknownLocaleError):
        return Locale.parse(name.strip().replace("-", "_"))
    return None


def languages() -> list[str]:
    """English, and each locale that has a catalogue."""
    return list(dict.fromkeys(["en", *(str(own) for f in _files() if (own := _locale(f.stem)))]))


def catalogue(language: str) -> tuple["Locale", dict[str, Entry]]:
    """A locale such as "pt_BR", with its messages: those of pt.po, overruled by pt_BR.po."""
    if locale := _locale(language) or _locale(re.split("[_-]", language)[0]):
        names = dict.fromkeys([locale.language, str(locale)])
        files = [file for name in names for file in _files() if str(_locale(file.stem)) == name]
        if files or locale.language == "en":
            return locale, {id: entry for file in files for id, entry in _read(file).items()}
    raise InputError(
        f'The farmer\'s paper is not translated into "{language}". '
        f"Choose one of {', '.join(languages())}."
    )


def _read(file: Path) -> dict[str, Entry]:
    from babel.messages.pofile import PoFileError

    try:
        return _entries(file.read_bytes())
    except (OSError, PoFileError, ValueError, LookupError, RecursionError) as error:
        raise InputError(f"{file} cannot be read as a gettext catalogue: {error}") from None


@lru_cache(maxsize=16)
def _entries(content: bytes) -> dict[str, Entry]:
    """An entry that is empty, marked as fuzzy, or has other places than its English is left out."""
    from babel.messages.pofile import read_po

    messages = read_po(io.BytesIO(content.removeprefix(b"\xef\xbb\xbf")), abort_invalid=True)
    # This parser takes only the arithmetic of a Plural-Forms header.
    form_of, is_reviewed = gettext.c2py(messages.plural_expr), bool(_REVIEWER.search(content))
    entries = {}
    for message in messages:
        id = message.id if isinstance(message.id, str) else message.id[0]
        forms = (message.string,) if isinstance(message.string, str) else (*(message.string or ()),)
        # A plural form may spell its number out, as Arabic does for one and two.
        wanted, spared = set(PLACE.findall(id)), {"n"} if message.pluralizable else set()
        fits = (form and set(PLACE.findall(form)) | spared == wanted for form in forms)
        if id and forms and all(fits) and not message.fuzzy:
            entries[id] = Entry(forms, form_of, is_reviewed)
    return entries
