"""Editing a table's rows in a grid."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from irridesk import Inputs, Units
from irridesk._contract.origin import Rows, origin_of
from irridesk._contract.specs import Spec, own_specs
from irridesk_dashboard.state.session import current_session
from irridesk_dashboard.widgets.controls import Change, remembered
from irridesk_dashboard.widgets.numbers import Scale
from irridesk_dashboard.widgets.text import plain

_DTYPES = {"number": "float64", "switch": "boolean"}


@dataclass
class _Opened:
    """A grid reports all its edits since it opened, so it must keep the rows it opened on."""

    serial: int
    units: Units
    base: Sequence[Any]
    latest: Sequence[Any]


def edit_rows(
    row_type: type[Inputs],
    rows: Sequence[Any],
    change: Change,
    units: Units,
    currency: str,
    key: str,
    height: int,
    *,
    counted: bool = False,
) -> None:
    """`rows` are checked rows or plain dicts. Cells that are left alone keep their values."""
    import pandas as pd

    specs = own_specs(row_type)
    opened, keep = remembered(f"grid:{key}", _Opened(0, units, (), ()))
    is_live = f"{key}-{opened.serial}" in st.session_state and opened.units == units
    if not is_live or not _same_rows(specs, rows, opened.latest):
        opened = _Opened(opened.serial + 1, units, rows, rows)
        keep(opened)
    name = f"{key}-{opened.serial}"

    def report() -> None:
        opened.latest = apply_edits(specs, opened.base, st.session_state[name], units)
        current_session().attempt(change, opened.latest)

    base = [_cells(specs, row) for row in opened.base]
    columns = {
        column: pd.Series(
            _shown(spec, [row[column] for row in base], units),
            dtype=_DTYPES.get(spec.kind, "string"),
        )
        for column, spec in specs.items()
    }
    st.data_editor(
        pd.DataFrame(columns).set_axis(pd.RangeIndex(1, len(base) + 1)),
        column_config={column: _column(spec, units, currency) for column, spec in specs.items()},
        num_rows="dynamic",
        hide_index=not counted,
        height=height,
        row_height=30,
        placeholder="",
        key=name,
        on_change=report,
    )


def apply_edits(
    specs: Mapping[str, Spec], base: Sequence[Any], edits: Mapping[str, Any], units: Units
) -> Sequence[Any]:
    """The rows after the grid's `edits`. An added row that is still empty is left out."""
    # An empty cell is never zero, so where other rows have a number it stays empty, and is refused.
    numbered = {
        name
        for name, spec in specs.items()
        if spec.kind == "number" and spec.default == 0
        if any(dict(row).get(name) for row in base)
        or any(typed.get(name) for typed in (*edits["edited_rows"].values(), *edits["added_rows"]))
    }

    def edited(cells: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[str, Any]:
        merged = {
            **cells,
            **{n: _stored(specs[n], v, units) for n, v in typed.items() if n in specs},
        }
        filled = {name: v for name, v in merged.items() if v is not None or specs[name].optional}
        return dict.fromkeys(numbered) | filled

    changed = {int(index): typed for index, typed in edits["edited_rows"].items()}
    deleted = set(edits["deleted_rows"])
    kept = [
        edited(_cells(specs, row), changed[index]) if index in changed else row
        for index, row in enumerate(base)
        if index not in deleted
    ]
    added = [
        typed for typed in edits["added_rows"] if any(v not in (None, "") for v in typed.values())
    ]
    rows = kept + [edited({}, typed) for typed in added]
    return Rows(rows, origin) if kept and (origin := origin_of(base)) else rows


def _cells(specs: Mapping[str, Spec], row: Any) -> dict[str, Any]:
    return {name: spec.default for name, spec in specs.items()} | dict(row)


def _same_rows(specs: Mapping[str, Spec], rows: Sequence[Any], others: Sequence[Any]) -> bool:
    return len(rows) == len(others) and all(
        a is b or _cells(specs, a) == _cells(specs, b) for a, b in zip(rows, others, strict=True)
    )


def _shown(spec: Spec, values: list[Any], units: Units) -> list[Any]:
    if spec.kind == "number":
        scale = Scale(spec, units)
        return [None if value is None else scale.show(value) for value in values]
    return [spec.options.get(value) for value in values] if spec.kind == "choice" else values


def _stored(spec: Spec, typed: Any, units: Units) -> Any:
    if spec.kind == "number":
        return Scale(spec, units).store(typed)
    if spec.kind == "choice":
        return next((value for value, label in spec.options.items() if label == typed), None)
    return typed


def _column(spec: Spec, units: Units, currency: str) -> Any:
    label, help = units.label(spec.label, spec.unit, currency), plain(units.text(spec.help)) or None
    match spec.kind:
        case "number":
            step = 1 if Scale(spec, units).whole else None
            return st.column_config.NumberColumn(label, help=help, format="%.10g", step=step)
        case "choice":
            return st.column_config.SelectboxColumn(label, help=help, options=spec.options.values())
        case "switch":
            return st.column_config.CheckboxColumn(label, help=help)
    return st.column_config.TextColumn(label, help=help)
