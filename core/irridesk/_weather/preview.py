"""How each column of a weather table was read, for an advisor to see and to correct."""

from contextlib import suppress

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.tables.choices import Choices, column_key
from irridesk._files.tables.preview import ColumnRead, Preview, as_sentence
from irridesk._files.tables.sheet import column_letter
from irridesk._weather.columns import Layout, choices_for
from irridesk._weather.reading import is_table, weather_files
from irridesk._weather.tabular import open_layout, read_layout
from irridesk._weather.variables import VARIABLES, usual_units


class WeatherPreview:
    """The columns of a file, even of one that cannot be read yet. A set of files has none."""

    def __init__(self, file: File, choices: Choices) -> None:
        self.preview = Preview()
        self._layout: Layout | None = None
        self._choices: dict[str, str] = {}
        # `read_weather` names a fault. Here it only ends the reading.
        with suppress(InputError):
            first, *others = weather_files(file)
            if is_table(first) and not others:
                self._layout = open_layout(first)
                self._choices = choices_for(self._layout.table, choices)
                read_layout(self._layout, self._choices)
        if layout := self._layout:
            table = layout.table
            shown = (i for i, title in enumerate(table.titles) if title or any(table.columns[i]))
            lacking = (as_sentence(d.question) for d in layout.doubts if d.index is None)
            self.preview = Preview(
                tuple(_describe(i, layout) for i in shown), None, " ".join(lacking)
            )

    def units(self, name: str) -> list[str]:
        return usual_units(name, bool(self._layout and self._layout.monthly))

    def choices_with(self, key: str, name: str, unit: str = "") -> dict[str, str]:
        """The choices after one more. A column takes its meaning away from any other."""
        others = {
            other: choice
            for other, choice in self._choices.items()
            if name not in VARIABLES or choice.partition("(")[0].strip() != name
        }
        return others | {key: f"{name} ({unit})" if unit else name}


def _describe(index: int, layout: Layout) -> ColumnRead:
    table = layout.table
    read = (
        column.meaning
        for name, column in layout.columns.items()
        if name in VARIABLES and column.index == index
    )
    # A choice stays on show even where it turned out to be needless.
    meaning = next(read, layout.chosen.get(index))
    doubt = next((doubt for doubt in layout.doubts if doubt.index == index), None)
    unit = meaning.written_unit if meaning else ""
    return ColumnRead(
        key=column_key(table.titles, index),
        title=table.titles[index] or f"Column {column_letter(index)}",
        first=tuple(filter(None, table.columns[index][:50]))[:3],
        holds=meaning.name if meaning else "",
        unit=unit,
        cells_have_units=False,
        unit_in_doubt=bool(doubt) or not unit,
        question=as_sentence(doubt.question) if doubt else "",
    )
