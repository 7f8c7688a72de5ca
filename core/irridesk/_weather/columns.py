"""Which column is read as what, from the titles and the advisor's choices."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from irridesk._contract.errors import InputError
from irridesk._contract.numerals import read_numeral
from irridesk._contract.unit_words import fold
from irridesk._files.tables.choices import (
    UNUSED,
    Choices,
    Doubt,
    column_called,
    column_key,
    column_name,
    no_such_column,
)
from irridesk._files.tables.sheet import quoted
from irridesk._weather.cells import is_code, read_numbers, unit_of_cells
from irridesk._weather.headers import TALL, read_title, without_unit
from irridesk._weather.preamble import legend_of, says
from irridesk._weather.record import Series
from irridesk._weather.table import Table
from irridesk._weather.variables import MEASURED, VARIABLES, Meaning, with_unit_in

CHOSEN = 100
"""The rank of the advisor's own choice."""


@dataclass
class Column:
    table: Table
    index: int
    meaning: Meaning

    @property
    def texts(self) -> list[str]:
        return self.table.columns[self.index]

    @property
    def called(self) -> str:
        return column_name(self.table.titles, self.index)

    @cached_property
    def numbers(self) -> Series:
        """As they are written, but NaN for a code."""
        numbers = read_numbers(self.texts)
        return np.where(is_code(numbers), np.nan, numbers)


@dataclass
class Layout:
    """A table, and how far its reading has come."""

    table: Table
    columns: dict[str, Column] = field(default_factory=dict)
    chosen: dict[int, Meaning | None] = field(default_factory=dict)
    """What the advisor says that columns hold: None for one that is not to be read."""
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    monthly: bool = False

    def ask(self, index: int | None, question: str, *answers: str) -> None:
        self.doubts.append(Doubt(index, question, answers))


def assign_columns(layout: Layout, choices: Choices) -> None:
    table = layout.table
    for key, choice in choices.items():
        if (index := _column_called(key, table)) is None:
            raise no_such_column(key, table.titles, table.place(None))
        layout.chosen[index] = None if fold(choice) == UNUSED else _chosen(choice, index, table)
    rivals: dict[str, list[Column]] = {}
    for index in range(len(table.titles)):
        meaning = layout.chosen[index] if index in layout.chosen else _own(index, table)
        if meaning and any(table.columns[index]):
            rivals.setdefault(meaning.name, []).append(Column(table, index, meaning))
    for name, columns in rivals.items():
        if name in MEASURED:
            columns = [c for c in columns if c.meaning.rank == CHOSEN or _has_numbers(c)]
        if columns:
            layout.columns[name] = _preferred(columns, layout)
    if (tall := layout.columns.pop(TALL, None)) and "et0" not in layout.columns:
        layout.notes.append(
            f"Column {tall.called} is not used, as it is for a tall reference crop and not grass."
        )


def choices_for(table: Table, choices: Choices) -> dict[str, str]:
    """Those that name a column of this table, each by that column's own key."""
    found = ((_column_called(key, table), choice) for key, choice in choices.items())
    return {column_key(table.titles, index): choice for index, choice in found if index is not None}


def _column_called(key: str, table: Table) -> int | None:
    return column_called(key, table.titles, [without_unit(title) for title in table.titles])


def _has_numbers(column: Column) -> bool:
    """Not one of codes alone, nor one of words, as of the wind's direction."""
    filled = np.flatnonzero(~np.isnan(column.numbers))[:50]
    return bool(np.isfinite(column.numbers).any()) or any(
        read_numeral(column.texts[i]) for i in filled
    )


def _own(index: int, table: Table) -> Meaning | None:
    meaning = read_title(table.titles[index])
    if meaning and meaning.name == "et0" and says(r"^t reference crop", table.above):
        return Meaning(TALL)
    if meaning and meaning.name == "radiation" and "dayl (s)" in table.titles:
        return None  # Daymet gives the mean of the daylight hours, and not of the day.
    return meaning and _as_stated(meaning, index, table)


def _as_stated(meaning: Meaning, index: int, table: Table) -> Meaning:
    """With the unit that the legend or the cells give, if the title has none."""
    if meaning.unit or meaning.name not in MEASURED:
        return meaning
    title = table.titles[index]
    unit = legend_of(without_unit(title), table.above) or unit_of_cells(table.columns[index])
    return with_unit_in(f"{title} {unit}", meaning.name, meaning.rank)


def _chosen(choice: str, index: int, table: Table) -> Meaning:
    name, _, unit = (part.strip() for part in choice.partition("("))
    if name not in VARIABLES and (meant := read_title(name)):
        name = meant.name
    if name not in VARIABLES:
        raise InputError(
            f"{table.place(index)}: it cannot hold {quoted(choice)}. "
            f"Write one of {', '.join(VARIABLES)} or {UNUSED}."
        )
    own = _as_stated(with_unit_in(table.titles[index], name, CHOSEN), index, table)
    if not unit:
        return own
    given = with_unit_in(f"({unit}", name, CHOSEN)
    if not given.unit:
        units = ", ".join(VARIABLES[name].units) or "no unit"
        raise InputError(
            f"{table.place(index)}: {quoted(unit.removesuffix(')'))} is not a unit of {name}. "
            f"It takes {units}."
        )
    return replace(given, height=given.height or own.height)


def _preferred(columns: list[Column], layout: Layout) -> Column:
    best = max(columns, key=lambda column: column.meaning.rank)
    name, rank = best.meaning.name, best.meaning.rank
    equals = [c for c in columns if c.meaning.rank == rank and c.texts != best.texts]
    if not equals or name not in MEASURED:
        return best
    other = equals[0]
    # Two gauges differ too much to pick one, but the same rain in two units does not.
    if rank == CHOSEN or (name == "rain" and other.meaning.unit == best.meaning.unit):
        label = VARIABLES[name].label.lower()
        question = f"it may hold the {label}, and so may column {best.called}. Say which to read."
        layout.ask(other.index, question, name, UNUSED)
    else:
        layout.notes.append(f"Column {best.called} is read, and not {other.called}.")
    return best
