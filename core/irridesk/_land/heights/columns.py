"""Which columns of a table hold a point's place and its height."""

from collections.abc import Sequence
from dataclasses import dataclass

from irridesk._files.tables.amounts import read_amount
from irridesk._files.tables.sheet import Row
from irridesk._land.units import unit_named
from irridesk._land.words import words_of

# In each, an earlier word is the surer sign.
_LONGITUDE = "longitude lon long lng longitud longitudine lange الطول"
_LATITUDE = "latitude lat latitud latitudine breite العرض"
_EAST = "easting east este leste est rechtswert ost x utmx xcoord e"
_NORTH = "northing north norte nord hochwert y utmy ycoord n"
_HEIGHT = (
    "elevation elev elevacion elevacao ele cota altitude altitud alt z zcoord height altura hohe "
    "hoehe hoogte quota level rl dem dtm h المنسوب منسوب الارتفاع ارتفاع"
)
_ABOUT_THE_FIX = {"accuracy", "error", "rms", "sd", "std", "precision", "antenna", "geoid"}


@dataclass(frozen=True)
class Columns:
    indices: tuple[int, int, int]
    """Of x or longitude, y or latitude, and height."""
    header: Row | None = None
    is_in_degrees: bool = False
    unit: float | None = None
    plan_unit: float | None = None


def find_columns(rows: Sequence[Row]) -> Columns | None:
    """By a header among the first rows, or else as the three columns of bare numbers."""
    for row, below in zip(rows, [*rows[1:], Row(0, ())], strict=False):
        if named := _named(row, below):
            return named
    numbers = [_numeric(row) for row in rows]
    first = next((index for index, found in enumerate(numbers) if len(found) > 2), None)
    if first is None or any(len(found) > 3 for found in numbers[first:]):
        return None
    has_header = any(sum(map(bool, row.cells)) == 3 for row in rows[:first])
    x, y, z = numbers[first]
    return None if has_header else Columns((x, y, z))


def _numeric(row: Row) -> list[int]:
    amounts = (read_amount(cell, "", "") if cell else None for cell in row.cells[:20])
    return [index for index, found in enumerate(amounts) if found and not found.numeral.rest]


def _named(row: Row, below: Row) -> Columns | None:
    headers = [words_of(text[:80]) for text in row.texts]
    z = _find(headers, _HEIGHT)
    for east, north in ((_LONGITUDE, _LATITUDE), (_EAST, _NORTH)):
        x, y = _find(headers, east), _find(headers, north)
        if x is not None and y is not None and z is not None and len({x, y, z}) == 3:
            # Some loggers put the units in a row of their own.
            units = [words_of(text[:80]) if not _numeric(below) else [] for text in below.texts]
            units += [[]] * len(headers)
            unit, plan_unit = (unit_named(headers[index] + units[index]) for index in (z, x))
            return Columns((x, y, z), row, east is _LONGITUDE, unit, plan_unit)
    return None


def _find(headers: list[list[str]], names: str) -> int | None:
    for name in names.split():
        found = [
            index
            for index, words in enumerate(headers)
            if name in words and not _ABOUT_THE_FIX.intersection(words)
        ]
        if found:
            return min(found, key=lambda index: len(headers[index]))
    return None
