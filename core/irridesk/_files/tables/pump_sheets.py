"""Two ways in which pump curves are passed round, each rewritten as a row for each point."""

import re
from bisect import bisect_left
from dataclasses import replace

from irridesk._contract.errors import InputError
from irridesk._contract.numerals import read_numeral
from irridesk._files.tables.column import Caution
from irridesk._files.tables.sheet import BLANK, Cell, Row, Sheet, column_letter, quoted

_SERIES = re.compile(r"(?i)(.*?)[\s_-]*(head|npsh|power|eff)[a-z]*(?:[\s_-]+\w+)*")
_HEADERS = {"head": "head", "eff": "efficiency", "power": "power", "npsh": "npsh"}
_ELECTRIC = {"power": "input_power", "current": "", "efficiency": ""}
"""In a solar pump's file. Its efficiency is from wire to water, and follows from its power."""

Series = list[tuple[float, float]]


def as_points(sheet: Sheet) -> Sheet:
    """The sheet as an ordinary table. One that is in neither layout comes back as it is."""
    for place, row in enumerate(sheet.rows[:20]):
        marks = [text.upper() for text in row.texts if text]
        if place and {"X", "Y"} <= set(marks) and sum(m not in ("X", "Y") for m in marks) < 2:
            return _from_pairs(sheet, place)
        if place and {"voltage", "tdh", "flow"} <= {text.lower() for text in row.texts}:
            return _from_voltages(sheet, place)
    return sheet


def _cell(value: str | float | None) -> Cell:
    if isinstance(value, float):
        return Cell(f"{value:.6g}", float(f"{value:.6g}"))
    return Cell(value) if value else BLANK


def _number(row: Row, index: int) -> float | None:
    cell = row.at(index)
    numeral = read_numeral(cell.text)
    if cell.number is not None or numeral is None or numeral.rest:
        return cell.number
    # A chart is read to many decimals, so a lone mark is never one of thousands.
    return min(numeral.values.values(), key=abs)


def _series(rows: list[Row], index: int) -> Series:
    pairs = []
    for row in rows:
        x, y = _number(row, index), _number(row, index + 1)
        if x is not None and y is not None:
            pairs.append((x, y))
        elif row.at(index) or row.at(index + 1):
            columns = f"{column_letter(index)} and {column_letter(index + 1)}"
            raise InputError(f"row {row.number}, columns {columns}: these are not two numbers.")
    return sorted(pairs)


def _at(series: Series, flow: float) -> float | None:
    after = bisect_left(series, (flow,))
    if after < len(series) and series[after][0] == flow:
        return series[after][1]
    if not 0 < after < len(series):
        return None
    (x0, y0), (x1, y1) = series[after - 1 : after + 1]
    return y0 + (y1 - y0) * (flow - x0) / (x1 - x0)


def _pair_starts(row: Row) -> list[int]:
    marks = [row.at(index).text.strip().upper() for index in range(len(row.cells))]
    starts = [index for index in range(len(marks)) if marks[index : index + 2] == ["X", "Y"]]
    for index, mark in enumerate(marks):
        if mark in ("X", "Y") and index - (mark == "Y") not in starts:
            raise InputError(
                f"row {row.number}, column {column_letter(index)}: this {mark} has no partner. "
                "Each curve needs a column X with its column Y next on the right."
            )
    return starts


def _from_pairs(sheet: Sheet, place: int) -> Sheet:
    """As a chart digitiser writes them: two columns for each curve, under such as "261_head"."""
    names, body = sheet.rows[place - 1], sheet.rows[place + 1 :]
    models: dict[str, dict[str, Series]] = {}
    for index in _pair_starts(sheet.rows[place]):
        title = names.at(index).text.strip()[:200]
        if not (named := _SERIES.fullmatch(title)):
            raise InputError(
                f"row {names.number}, column {column_letter(index)}: {quoted(title)} does not say "
                "which curve this is. Name it by its model, then head, efficiency, power or NPSH."
            )
        models.setdefault(named[1], {})[named[2].lower()] = _series(body, index)
    given = [kind for kind in _HEADERS if any(kind in curves for curves in models.values())]
    lines: list[list[str | float | None]] = [["model", "flow", *map(_HEADERS.get, given)]]
    for model, curves in models.items():
        if not (heads := curves.get("head")):
            raise InputError(f"row {names.number}: {quoted(model)} has no curve of its head.")
        flows = sorted({float(f"{flow:.6g}") for flow, _ in heads + curves.get("eff", [])})
        flows = [
            heads[0][0],
            *(q for q in flows if 1.0001 * heads[0][0] < q < heads[-1][0] / 1.0001),
        ]
        for flow in (*flows, heads[-1][0]):
            lines.append([model, flow, *(_at(curves.get(kind, []), flow) for kind in given)])
    rows = [Row(number, list(map(_cell, line))) for number, line in enumerate(lines, 1)]
    note = Caution("Its pairs of X and Y state no units. Took them as m³/h, m, % and kW.")
    return replace(sheet, rows=rows, notes=[*sheet.notes, note])


def _from_voltages(sheet: Sheet, place: int) -> Sheet:
    """As pvpumpingsystem keeps a solar pump: its name, then the units in a row above the header."""
    above, header = sheet.rows[:place], sheet.rows[place]
    units = [re.sub(r"^[#\s]*\[|\]$", "", text) for text in above[-1].texts]
    if not above[-1].texts[-1].endswith("]") or len(units) != len(header.cells):
        return sheet
    lines = (" ".join(row.texts) for row in above)
    name = next((line[10:].strip() for line in lines if line.upper().startswith("PUMP NAME:")), "")
    kept = {
        index: title if title == "voltage" else f"{title} ({units[index]})"
        for index, text in enumerate(header.texts)
        if (title := _ELECTRIC.get(text.lower(), text.lower()))
    }
    rows = [Row(header.number, [Cell("model"), *map(Cell, kept.values())])]
    for row in sheet.rows[place + 1 :]:
        cells = (BLANK if row.at(i).text.lower() == "nan" else row.at(i) for i in kept)
        rows.append(Row(row.number, [_cell(name), *cells]))
    note = Caution(
        "Its power is what the motor draws. Any price in it has no currency, and is unread."
    )
    return replace(sheet, rows=rows, notes=[*sheet.notes, note])
