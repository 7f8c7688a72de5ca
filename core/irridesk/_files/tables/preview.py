"""How each column of a file was read, for an advisor to see and to correct."""

from contextlib import suppress
from dataclasses import dataclass

from irridesk._contract.conversion import convert_written
from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.inputs import Inputs
from irridesk._contract.specs import Spec
from irridesk._contract.unit_words import fold
from irridesk._files.tables import Reading, open_table, read_layout
from irridesk._files.tables.choices import Choices, InDoubt, column_key
from irridesk._files.tables.doubts import usual_units
from irridesk._files.tables.finding import read_choice
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.sheet import column_letter

_FIRST_ROWS = 3


@dataclass(frozen=True)
class ColumnRead:
    key: str
    """What a choice calls it."""
    title: str
    first: tuple[str, ...]
    """Its first cells, as they are written."""
    holds: str
    """The name of what it was read as, or "" if it was not."""
    unit: str
    """As the header or the advisor stated it."""
    cells_have_units: bool
    unit_in_doubt: bool
    question: str


@dataclass(frozen=True)
class Preview:
    columns: tuple[ColumnRead, ...] = ()
    reading: Reading | None = None
    problem: str = ""
    """Why there is no reading, apart from the columns' own questions."""


def preview_table(file: File, row_type: type[Inputs], choices: Choices) -> Preview:
    """As `read_table`, but it describes the columns even of a file that cannot be read yet."""
    try:
        sheet, layout = open_table(file, row_type, choices)
    except InputError as error:
        return Preview(problem=str(error))
    reading, problem = None, ""
    try:
        reading = read_layout(file.name, sheet, layout, choices)
    except InDoubt:
        problem = " ".join(as_sentence(d.question) for d in layout.doubts if d.index is None)
    except InputError as error:
        problem = str(error)
    columns = (
        _describe(index, layout, choices)
        for index, title in enumerate(layout.titles)
        if title or any(row.at(index) for row in layout.body)
    )
    return Preview(tuple(columns), reading, problem)


def choices_that_fit(file: File, row_type: type[Inputs], earlier: Choices) -> dict[str, str]:
    """Those of an earlier file's choices whose header this file has too."""
    titles = []
    with suppress(InputError):
        titles = open_table(file, row_type, earlier)[1].titles if earlier else []
    known = {fold(key): choice for key, choice in earlier.items()}
    return {t: known[fold(t)] for t in titles if fold(t) in known and titles.count(t) == 1}


def _describe(index: int, layout: Layout, choices: Choices) -> ColumnRead:
    key = column_key(layout.titles, index)
    column = next((c for c in layout.columns.values() if c.index == index), None)
    spec, unit = (column.header.spec, column.header.unit) if column else (None, "")
    if key in choices and column is None:
        # A choice stays on show even where it turned out to be needless, or wrong.
        spec, unit = read_choice(choices[key], layout.row_type)
    doubt = next((doubt for doubt in layout.doubts if doubt.index == index), None)
    unit_in_doubt = bool(doubt and any("(" in answer for answer in doubt.answers))
    if doubt and doubt.answers and not unit_in_doubt and key not in choices:
        spec = None
    if spec and unit:
        unit = _as_offered(unit, spec)
    first = (row.at(index).text.strip() for row in layout.body[:50] if row.at(index))
    return ColumnRead(
        key,
        layout.titles[index] or f"Column {column_letter(index)}",
        tuple(first)[:_FIRST_ROWS],
        spec.name if spec else "",
        unit,
        bool(column and not unit and column.amounts and "" not in column.units),
        unit_in_doubt,
        as_sentence(doubt.question) if doubt else "",
    )


def _as_offered(unit: str, spec: Spec) -> str:
    """`unit` in the spelling of the usual one that it equals, as "in" for "pol"."""
    with suppress(InputError):
        size = convert_written(1.0, unit, spec.reading_unit)
        for usual in usual_units(spec):
            if convert_written(1.0, usual, spec.reading_unit) == size:
                return usual
    return unit


def as_sentence(question: str) -> str:
    return question[0].upper() + question[1:]
