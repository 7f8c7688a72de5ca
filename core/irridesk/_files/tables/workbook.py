"""The sheets of a workbook, with each cell as its user sees it.

Calamine reads .xls and .ods. It reports neither a cell's format, which holds its currency
or per cent sign, nor a formula's error, so .xlsx is left to openpyxl.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.archives import MAX_UNPACKED_BYTES, unpacked_copy
from irridesk._files.tables.sheet import (
    BLANK,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Row,
    Sheet,
    check_limit,
    filled_rows,
)

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_LAST_EXCEL_ROW = 1_048_576
_DOCTYPES = [("<!DOCTYPE").encode(codec) for codec in ("utf-8", "utf-16-le")]
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell|)(?=[\s/>])([^<>]*)")
_REPEATED = re.compile(rb"-repeated\s*=\s*.(\d{1,12})")
_UNCALCULATED = Cell(
    fault="holds a formula with no saved value. Open the file in Excel and save it again."
)


def read_workbook(file: File) -> list[Sheet]:
    """The visible sheets that hold anything, the one that was open when it was saved first."""
    if file.content.startswith(OLD_EXCEL):
        return _read_with_calamine(io.BytesIO(file.content), file.name)
    copy = unpacked_copy(file, MAX_UNPACKED_BYTES)
    archive = zipfile.ZipFile(copy)
    _check_parts(archive, file.name)
    if "content.xml" in archive.namelist():
        _check_extent(archive.read("content.xml"), file.name)
        return _read_with_calamine(io.BytesIO(copy.getvalue()), file.name)
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(copy, read_only=True, data_only=True, keep_links=False)
            formulas = openpyxl.load_workbook(copy, read_only=True, keep_links=False)
            visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            sheets = [
                _read_sheet(sheet, formulas[sheet.title], archive, file.name)
                for sheet in sorted(visible, key=lambda sheet: sheet is not values.active)
            ]
    except InputError:
        raise
    except Exception:  # openpyxl raises many kinds of error for a part that it cannot read.
        raise _unreadable(file.name) from None
    return [sheet for sheet in sheets if sheet.rows]


def _unreadable(name: str) -> InputError:
    return InputError(
        f"{name} is damaged, has a password, or is not a workbook. Save it as .xlsx or as CSV."
    )


def _read_with_calamine(content: io.BytesIO, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    sheets = []
    try:
        book = CalamineWorkbook.from_filelike(content)
        for about in book.sheets_metadata:
            if about.visible == SheetVisibleEnum.Visible:
                sheet = book.get_sheet_by_name(about.name)
                last_row, last_column = sheet.end or (0, 0)
                check_limit(last_row * last_column // 2, MAX_CELLS, "cells", name)
                rows = (
                    Row(number, [BLANK if value == "" else _cell(value) for value in values])
                    for number, values in enumerate(sheet.to_python(skip_empty_area=False), 1)
                )
                merged = sheet.merged_cell_ranges or ()
                spans = [(a[1], a[0] + 1, b[0] + 1) for a, b in merged if a[1] == b[1]]
                sheets.append(Sheet(_fill_merged(filled_rows(rows, name), spans, name), about.name))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in Rust is no Exception.
        raise _unreadable(name) from None
    return [sheet for sheet in sheets if sheet.rows]


def _check_parts(archive: zipfile.ZipFile, name: str) -> None:
    cells = 0
    for member in archive.namelist():
        part = archive.read(member)
        # Excel writes no document type, and its entities are another way to swell a small file.
        if part.lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<") and any(
            doctype in part for doctype in _DOCTYPES
        ):
            raise InputError(f"{name} is not an ordinary workbook. Save it again from Excel.")
        cells += part.count(b"</c>")
        check_limit(cells, MAX_CELLS, "cells", name)


def _check_extent(content: bytes, name: str) -> None:
    """Calamine fills the rectangle up to an .ods sheet's last cell, so one stray cell costs GB."""
    row = column = width = 0
    for kind, attributes in _ODS_TAG.findall(content):
        repeated = _REPEATED.search(attributes)
        times = int(repeated[1]) if repeated else 1
        if kind == b"-row":
            row, column = row + times, 0
        elif kind == b"-cell":
            column += times
            if b"value" in attributes:
                width = max(width, column)
                check_limit(row * width // 2, MAX_CELLS, "cells", name)
        else:
            row = width = 0


def _read_sheet(values: Any, formulas: Any, archive: zipfile.ZipFile, name: str) -> Sheet:
    from openpyxl.utils import column_index_from_string

    # A read-only sheet does not report merged cells, so they are taken from its part.
    part = archive.read(values._worksheet_path)
    rows = _rows(values, formulas if _FORMULA.search(part) else None, name)
    spans = [
        (column_index_from_string(letters.decode()) - 1, int(first), int(last))
        for letters, first, last in _MERGED.findall(part)
    ]
    return Sheet(_fill_merged(filled_rows(rows, name), spans, name), values.title)


def _rows(values: Any, formulas: Any, name: str) -> Iterator[Row]:
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()  # Some programs state a wrong size, which would cut rows off.
    twins = formulas.iter_rows() if formulas else iter(())
    scanned = 0
    for number, cells in enumerate(values.iter_rows(), 1):
        scanned += len(cells)
        check_limit(scanned // 20, MAX_CELLS, "cells", name)
        if number > _LAST_EXCEL_ROW:
            check_limit(number, MAX_ROWS, "rows", name)
        row = [BLANK if cell.value is None else _excel_cell(cell) for cell in cells]
        for index, twin in enumerate(next(twins, ())):
            if twin.data_type == "f" and row[index] is BLANK and cells[index].data_type != "str":
                row[index] = _UNCALCULATED
        if any(row):
            yield Row(number, row)


def _excel_cell(cell: Any) -> Cell:
    if cell.data_type == "e":
        return Cell(cell.value, fault=f"holds the error {cell.value}. Correct its formula.")
    return _cell(cell.value, cell.number_format or "")


def _cell(value: Any, number_format: str = "") -> Cell:
    if isinstance(value, bool):
        return Cell(str(value).upper())
    if isinstance(value, int | float):
        return _number_cell(value, number_format)
    if isinstance(value, datetime.time):
        return Cell(value.strftime("%H:%M:%S").removesuffix(":00"))
    if isinstance(value, datetime.timedelta):
        hours = value.total_seconds() / 3600
        return Cell(f"{hours:g} h", hours, "h")
    if isinstance(value, datetime.date):
        day = value.strftime("%Y-%m-%d")
        return Cell(day, fault=f"holds the date {day}. Format the cell as text and type it again.")
    return Cell(str(value))


def _number_cell(value: float, number_format: str) -> Cell:
    positive = number_format.split(";")[0]
    if re.fullmatch("00+", positive) and value == int(value):
        return Cell(f"{int(value):0{len(positive)}d}", float(value))
    marks = re.findall(r'\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|[_*].|\\(.)|([$€£%])', positive)
    if any(bare == "%" for *_, bare in marks):
        value = float(f"{value * 100:.15g}")
    text = str(value) if isinstance(value, int) else f"{value:.15g}"
    return Cell(text, float(value), "".join(map("".join, marks)).strip())


def _fill_merged(rows: list[Row], spans: list[tuple[int, int, int]], name: str) -> list[Row]:
    """A cell merged down a column, from a first row to a last, holds its value for each."""
    cells = {row.number: list(row.cells) for row in rows}
    spanned = 0
    for column, first, last in spans:
        top = cells.get(first, [])
        if column >= min(len(top), MAX_COLUMNS):
            continue
        below = range(first + 1, min(last, rows[-1].number) + 1)
        spanned += len(below)
        check_limit(spanned, MAX_CELLS, "cells", name)
        for row in filter(None, map(cells.get, below)):
            spanned += max(0, column + 1 - len(row))
            row.extend([BLANK] * (column + 1 - len(row)))
            row[column] = top[column]
    return [replace(row, cells=cells[row.number]) for row in rows]
