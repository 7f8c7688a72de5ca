"""A report's phrases as HTML in the reader's language."""

from collections.abc import Callable, Sequence

from babel import Locale, lists
from markupsafe import Markup, escape

from irridesk import Phrase
from irridesk_reports.translation.amounts import Amounts
from irridesk_reports.translation.catalogues import PLACE, catalogue

_TYPED = ("name", "other", "file")
"""The places of a phrase that hold what a user typed."""


class Translator:
    """What it has no translation for stays in English, and is marked so.

    `title` gives the phrase for an option's name that is not the user's own, or else None.
    """

    def __init__(
        self, language: str, title: Callable[[str], Phrase | None], *, is_us: bool = False
    ) -> None:
        self.locale, self._entries = catalogue(language)
        is_plain_english = str(self.locale) == "en"
        formats = Locale("en", "GB") if is_plain_english and not is_us else self.locale
        self.amounts, self._title = Amounts(formats, self._entries), title

    @property
    def tag(self) -> str:
        """For HTML's `lang`."""
        return str(self.locale).replace("_", "-")

    @property
    def is_english(self) -> bool:
        return self.locale.language == "en"

    @property
    def is_unreviewed(self) -> bool:
        return not all(entry.is_reviewed for entry in self._entries.values())

    def __call__(self, text: str | Sequence[str]) -> Markup:
        """A phrase, a word that has an entry, an amount, or a list of them."""
        if not isinstance(text, str):
            return Markup(lists.format_list([*map(self, text)], locale=self.amounts.locale))
        if parts := self.amounts.parts(text):
            # Each is set apart, so that in Arabic too the number is read before its unit.
            unit = Markup('&nbsp;<bdi dir="{}">{}</bdi>')
            units = (unit.format(self.locale.text_direction, each) for each in parts[1:])
            return Markup().join([_apart(parts[0]), *units])
        template, values = (text.template, text.values) if isinstance(text, Phrase) else (text, {})
        entry = self._entries.get(template)
        if entry and (values or not PLACE.search(template)):
            template = self.amounts.digits(entry.forms[0])
        elif not self.is_english:
            return Markup('<span lang="en" dir="ltr">{}</span>').format(str(text))
        if not values:
            return escape(template)
        # The places are filled by hand: str.format would let a catalogue reach into the values.
        return Markup(PLACE.sub(lambda at: self._value(at[1], values[at[1]]), escape(template)))

    def name(self, name: str) -> Markup:
        """An option's name. A user's own stands as it was typed."""
        return self(title) if (title := self._title(name)) else _apart(name)

    def _value(self, place: str, value: str | Sequence[str]) -> Markup:
        return self.name(value) if place in _TYPED and isinstance(value, str) else self(value)


def _apart(text: str) -> Markup:
    return Markup("<bdi>{}</bdi>").format(text)
