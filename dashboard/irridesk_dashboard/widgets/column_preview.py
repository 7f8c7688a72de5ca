"""How each column of a file was read, with the means to say otherwise."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st

from irridesk import File, Inputs
from irridesk._files.tables import Reading
from irridesk._files.tables.choices import UNUSED, Choices
from irridesk._files.tables.doubts import usual_units
from irridesk._files.tables.finding import read_choice
from irridesk._files.tables.listing import column_specs
from irridesk._files.tables.preview import ColumnRead, Preview, choices_that_fit, preview_table
from irridesk._files.tables.sheet import quoted
from irridesk_dashboard.widgets.controls import bind, pick, remembered
from irridesk_dashboard.widgets.text import escape, note, paragraph

_MOST_COLUMNS = 36
_CARD_WIDTH = 184


@dataclass(frozen=True)
class _Offer:
    """What a column may be read as."""

    labels: dict[str, str]
    units: Callable[[str], list[str]]
    choose: Callable[..., object]
    """It is given a column's key, what the column holds and perhaps its unit."""


@dataclass
class _Upload:
    file: File
    row_type: type[Inputs]
    choices: dict[str, str]
    preview: Preview | None = None

    def choose(self, key: str, name: str, unit: str = "") -> None:
        """A column takes its meaning away from any other that was given it."""
        others = {
            other: choice
            for other, choice in self.choices.items()
            if not ((spec := read_choice(choice, self.row_type)[0]) and spec.name == name)
        }
        self.choices = others | {key: f"{name} ({unit})" if unit else name}
        self.preview = None


def column_preview(
    file: File, row_type: type[Inputs], earlier: Choices, key: str
) -> Reading | None:
    """Show the columns, and return the reading once nothing is in doubt.

    `earlier` are the choices made for the last file, which hold for the same headers in this one.
    """
    upload: _Upload | None
    upload, keep = remembered(f"columns:{key}", None)
    if upload is None or upload.file != file:
        keep(upload := _Upload(file, row_type, choices_that_fit(file, row_type, earlier)))
    if upload.preview is None:
        upload.preview = preview_table(file, row_type, upload.choices)
    specs = column_specs(row_type)
    labels = {name: spec.label for name, spec in specs.items()}
    _show(upload.preview, _Offer(labels, lambda name: usual_units(specs[name]), upload.choose), key)
    return upload.preview.reading


def weather_columns(
    file: File,
    choices: Choices,
    change: Callable[[dict[str, str]], object],
    key: str,
) -> None:
    """Show the columns of a weather table, and hand `change` the choices after each pick."""
    from irridesk._weather.preview import WeatherPreview
    from irridesk._weather.variables import VARIABLES

    (shown, read), keep = remembered(f"columns:{key}", (None, None))
    if shown != (file, choices):
        keep(((file, dict(choices)), read := WeatherPreview(file, choices)))
    if read.preview.columns:
        labels = {name: variable.label for name, variable in VARIABLES.items()}
        offer = _Offer(labels, read.units, lambda *picked: change(read.choices_with(*picked)))
        _show(read.preview, offer, key)


def _show(preview: Preview, offer: _Offer, key: str) -> None:
    idle = [column for column in preview.columns if not (column.holds or column.question)]
    hidden = idle[max(0, _MOST_COLUMNS - len(preview.columns) + len(idle)) :]
    shown = [column for column in preview.columns if column not in hidden]
    with st.container(gap="xxsmall"):
        for column in shown:
            if column.question:
                note(column.question, "warn", f"{quoted(column.title)}:")
        if preview.problem:
            note(preview.problem, "fail")
    with st.container(horizontal=True, gap="xsmall"):
        for number, column in enumerate(shown):
            _card(column, offer, f"{key}-{number}")
    if hidden:
        paragraph(f"{len(hidden)} more columns are not used.", muted=True)


def _card(column: ColumnRead, offer: _Offer, key: str) -> None:
    tone = "warn" if column.question else "pass" if column.holds else "idle"
    with st.container(width=_CARD_WIDTH, gap=None, key=f"column-{tone}-{key}"):
        cells = "".join(f"<span>{escape(' '.join(c[:80].split()))}</span>" for c in column.first)
        title = escape(" ".join(column.title[:120].split()))
        st.html(f'<div class="written"><b title="{title}">{title}</b>{cells}</div>')
        options = {UNUSED: "Not used"} | offer.labels
        # An open question shows no answer, so that "Not used" can be given as one.
        holds = column.holds or (None if column.question else UNUSED)
        change = partial(offer.choose, column.key)
        pick("Read as", options, holds, change, key=f"holds-{key}", placeholder="Choose")
        if column.holds:
            _unit(column, offer, key)


def _unit(column: ColumnRead, offer: _Offer, key: str) -> None:
    usual = offer.units(column.holds)
    if not usual:
        return
    unit = None if column.cells_have_units or column.unit_in_doubt else column.unit or usual[0]
    units = usual if unit in (None, *usual) else [str(unit), *usual]
    change = partial(offer.choose, column.key, column.holds)
    st.selectbox(
        "Unit",
        units,
        None if unit is None else units.index(unit),
        placeholder="Choose or type" if column.unit_in_doubt else "Row by row",
        accept_new_options=True,
        **bind(f"unit-{key}-{hash((unit, *units))}", unit, change),
    )
