"""What a user wrote in a design's inputs: the names that its sentences may repeat."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import PurePath

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.inputs import Inputs
from irridesk._contract.origin import origin_of
from irridesk._contract.specs import own_specs
from irridesk._files.text import decode

_IN_A_CELL = r'[^\r\n\t,;"<>]'
_NAME_IN_A_FILE = re.compile(
    rf'"([^"\r\n]{{0,200}}+)"|(?<!{_IN_A_CELL})({_IN_A_CELL}{{1,200}}+)(?!{_IN_A_CELL})'
)
_NUMBER_AND_WORD = re.compile(r"\d [^\W\d]")
_ONLY_AN_AMOUNT = re.compile(r" *[-\d.]+ \S+ *")


def names_in(value: object) -> Iterator[str]:
    """Every text in `value`, which is inputs, rows or flat values, and the names of its files.

    >>> sorted(names_in({"rows": [{"id": "a", "z": 2}], "map": File("5 ha.kml", b"<i>N 2 ha</i>")}))
    ['5 ha', '5 ha.kml', 'N 2 ha', 'a']
    """
    if origin := origin_of(value):
        yield origin.file
    if isinstance(value, str):
        yield value
    elif isinstance(value, File):
        yield from (value.name, PurePath(value.name).stem, *_names_inside(value))
    elif isinstance(value, Inputs):
        for name, spec in own_specs(type(value)).items():
            if spec.kind not in ("number", "choice", "switch"):
                yield from names_in(getattr(value, name))
    elif isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from names_in(item)


@lru_cache(maxsize=8)
def _names_inside(file: File) -> frozenset[str]:
    """The cells and quotations of a text file that a designer reads itself, if they hold a size."""
    try:
        lines = decode(file.content, file.name).splitlines()
    except InputError:
        return frozenset()
    return frozenset(
        name.strip()
        for line in filter(_NUMBER_AND_WORD.search, lines)
        for quoted, cell in _NAME_IN_A_FILE.findall(line)
        if _NUMBER_AND_WORD.search(name := quoted or cell) and not _ONLY_AN_AMOUNT.fullmatch(cell)
    )
