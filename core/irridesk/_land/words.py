"""The words of a name or a header, in a form that can be looked up."""

import re
import unicodedata


def words_of(text: str) -> list[str]:
    """
    >>> words_of("Elevación (m)"), words_of("PumpHouse_2")
    (['elevacion', 'm'], ['pump', 'house'])
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    letters = unicodedata.normalize("NFKD", parted.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W\d_]+", bare)
