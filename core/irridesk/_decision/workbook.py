"""An Excel workbook: unrounded numbers, units in the headers, and text that is never a formula."""

import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from itertools import chain, count
from typing import Any

from irridesk._decision.sheets import Cell, Sheet

_LONGEST_TAB = 31
_LONGEST_TEXT = 32_767
_WIDEST_COLUMN = 60
_LINE_HEIGHT = 15
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_TAB = re.compile(r"[\\/?*\[\]:'\s\U00010000-\U0010ffff]+")
_TONES = {
    "pass": "00704A",
    "better": "00704A",
    "warn": "8A5A00",
    "fail": "B23C00",
    "worse": "B23C00",
}


@dataclass(frozen=True)
class Page:
    """One sheet of a workbook."""

    tab: str
    heading: str
    sheet: Sheet
    color: str = ""
    """Of its tab, as "#0072B2"."""
    remark: str = ""
    """A line to stand below the heading."""


def write_workbook(pages: Sequence[Page]) -> bytes:
    """The content of an .xlsx file. A tab's name is changed as far as Excel needs."""
    book = new_book()
    for page in pages:
        _add_sheet(book, page)
    return saved(book)


def new_book() -> Any:
    """One with no sheet yet."""
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = f"Irridesk {version('irridesk')}"
    return book


def saved(book: Any) -> bytes:
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _tab_name(wanted: str, taken: Sequence[str]) -> str:
    """A name that Excel accepts and that no other sheet has.

    >>> _tab_name("1 Pipes [a/b]", []), _tab_name("1 Pipes", ["1 pipes"])
    ('1 Pipes a b', '1 Pipes (2)')
    """
    name = _NOT_IN_TAB.sub(" ", _NOT_IN_XML.sub("", wanted))
    endings = chain([""], (f" ({number})" for number in count(2)))
    names = (name[: _LONGEST_TAB - len(ending)].strip() + ending for ending in endings)
    return next(name for name in names if name.casefold() not in map(str.casefold, taken))


def _add_sheet(book: Any, given: Page) -> None:
    """The heading in row 1, then any remark, the header and the table."""
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter

    page, sheet = book.create_sheet(_tab_name(given.tab, book.sheetnames)), given.sheet
    top, border = 3 if given.remark else 2, Border(bottom=Side("thin", color="D9DEE4"))
    write_cell(page.cell(2, 1), Cell(given.remark))
    write_cell(page.cell(1, 1), Cell(given.heading)).font = Font(name="Calibri", bold=True, size=13)
    rows = [[Cell(title) for title in sheet.header], *sheet.rows]
    widths = [_width(column) for column in zip(*rows, strict=True)]
    for index, column in enumerate(zip(*rows, strict=True), 1):
        page.column_dimensions[get_column_letter(index)].width = widths[index - 1]
        numeric = any(isinstance(cell.value, float | int) for cell in column)
        alignment = Alignment("right" if numeric else "left", "top", wrap_text=True, indent=1)
        for row, cell in enumerate(column, top):
            target = write_cell(page.cell(row, index), cell)
            target.alignment, target.border = alignment, border
        page.cell(top, index).font = Font(name="Calibri", bold=True, size=11)
        page.cell(top, index).fill = PatternFill("solid", fgColor="E8EEF3")
    for row, cells in enumerate(rows, top):
        fit_row(page, row, cells, widths)
    page.freeze_panes, page.print_title_rows = f"A{top + 1}", f"{top}:{top}"
    fit_to_paper(page, landscape=sum(widths) > 95)
    if re.fullmatch("#[0-9A-Fa-f]{6}", given.color):
        page.sheet_properties.tabColor = given.color[1:]


def fit_row(page: Any, row: int, cells: Sequence[Cell], widths: Sequence[float]) -> None:
    """Make a row as high as its wrapped text."""
    lines = (
        sum(math.ceil(len(line) / (width - 3)) or 1 for line in _words(cell).split("\n"))
        for cell, width in zip(cells, widths, strict=True)
    )
    if (most := max(lines, default=1)) > 1:
        page.row_dimensions[row].height = min(most, 27) * _LINE_HEIGHT


def fit_to_paper(page: Any, *, landscape: bool) -> None:
    page.page_setup.paperSize = page.PAPERSIZE_A4
    page.page_setup.orientation = "landscape" if landscape else "portrait"
    page.page_setup.fitToHeight = 0
    page.sheet_properties.pageSetUpPr.fitToPage = True


def _words(cell: Cell) -> str:
    """A number's note is its change from the baseline, which the reader can work out here."""
    return f"{cell.text}: {cell.note}" if isinstance(cell.value, str) and cell.note else cell.text


def _width(column: Sequence[Cell]) -> int:
    """Wide enough for the values. A long header wraps instead."""
    header, *values = (len(_words(cell)) for cell in column)
    return min(max(8, min(header, 24), *values) + 4, _WIDEST_COLUMN)


def write_cell(target: Any, cell: Cell) -> Any:
    from openpyxl.styles import Font

    if isinstance(cell.value, float | int):
        target.value = cell.value
        decimals = len(cell.text.partition(".")[2])
        plain = "#,##0." + "0" * decimals if decimals else "#,##0"
        target.number_format = "0.00E+00" if "e" in cell.text else plain
    elif text := _NOT_IN_XML.sub("", _words(cell))[:_LONGEST_TEXT]:
        target.value = text
        # Left alone, "=1+1" would be saved as a formula, or become one when the cell is edited.
        target.data_type = "s"
        target.quotePrefix = text.startswith(("=", "+", "-", "@"))
    if cell.tone:
        target.font = Font(name="Calibri", size=11, color=_TONES[cell.tone])
    return target
