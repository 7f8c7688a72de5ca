"""One option's bill as a sheet that a dealer prices, and that adds itself up."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from irridesk._contract.results import Item
from irridesk._contract.units import Units
from irridesk._decision.option import Option
from irridesk._decision.pricing import READ_BACK, priced_items
from irridesk._decision.sheets import Cell, bill_sheet
from irridesk._decision.workbook import fit_row, fit_to_paper, new_book, saved, write_cell

Facts = Mapping[str, Sequence[tuple[str, Cell]]]
"""Under each heading, labels with their words. An empty cell is for the dealer to fill in."""

_WIDTHS = (44, 11, 17, 15, 16, 14, 17)
"""Of the columns A to G, which are printed."""
_PRICE = "F"
_TO_FILL, _HEADER, _GROUP, _RULE = "FFF2B3", "D5E0EA", "EEF2F6", "D9DEE4"
_MONEY, _FINE = "#,##0.00", "#,##0.00##"
_UNCALCULATED = re.compile(r'(<c r="(G\d+)"[^>]*><f>[^<]*</f>)<v(?: ?/>|></v>)')


@dataclass(frozen=True)
class _Line:
    item: Item
    cells: list[Cell]
    """Its description, quantity, unit of sale, estimate and basis."""
    read_back: list[Cell]


def _groups(option: Option, units: Units) -> dict[str, list[_Line]]:
    """In the order in which the bill comes to them. A bill that was made by hand is one group."""
    from irridesk.system import WORKS  # It brings in NumPy.

    result, groups = option.result, dict[str, list[_Line]]()
    sales = result.data.get(WORKS, {}).get("bill", {})
    known = {each.item: each.cells for each in priced_items(option)}
    for item, row in zip(result.bill, bill_sheet(result, units).rows, strict=False):
        (name, quantity, unit, price), sale = row[:4], sales.get(item.name, {})
        if (sold_as := sale.get("sold_as")) and item.name.endswith(f", {sold_as}"):
            name = Cell(units.text(item.name.removesuffix(f", {sold_as}")))
            unit = Cell(units.text(sold_as))
        # The reader knows a price by the foot, but not one by the thousand gallons.
        pack = units.restore(1.0, item.unit) if item.unit != "m" else 1
        cells = [Cell(name.value), replace(quantity, figures=4), unit, price]
        cells.append(Cell(item.source or "As in the design"))
        read_back = known.get(item.name, [Cell(None)] * len(READ_BACK))
        line = _Line(item, cells, [*read_back, Cell(pack if pack != 1 else None)])
        groups.setdefault(sale.get("group", "Materials"), []).append(line)
    return groups


class _Writer:
    """Adds rows to a sheet, and keeps what each formula comes to."""

    def __init__(self, page: Any) -> None:
        self.page, self.row, self.values = page, 0, dict[str, float]()

    def add(self, cells: Sequence[Cell], fill: str = "", *, bold: bool = False) -> None:
        from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

        self.row += 1
        cells = [*cells, *[Cell(None)] * (len(_WIDTHS) - len(cells))]
        for column, cell in enumerate(cells, 1):
            target = write_cell(self.page.cell(self.row, column), cell)
            side = "right" if target.column_letter in "BDFG" else "left"
            target.alignment = Alignment(side, "top", wrap_text=True, indent=1)
            target.border = Border(bottom=Side("thin", color=_RULE))
            if bold:
                target.font = Font(name="Calibri", size=11, bold=True)
            if fill:
                target.fill = PatternFill("solid", fgColor=fill)
        fit_row(self.page, self.row, cells[: len(_WIDTHS)], _WIDTHS)

    def across(self, *cells: Cell) -> Any:
        """A row whose last cell, which it returns, runs on to the sheet's edge."""
        from openpyxl.styles import Alignment

        self.row += 1
        for column, cell in enumerate(cells, 1):
            target = write_cell(self.page.cell(self.row, column), cell)
            target.alignment = Alignment("left", "top", wrap_text=True, indent=1)
        self.page.merge_cells(f"{target.coordinate}:G{self.row}")
        last = len(cells) - 1
        fit_row(self.page, self.row, cells, [*_WIDTHS[:last], sum(_WIDTHS[last:])])
        return target

    def amount(self, formula: str, value: float) -> str:
        """Puts a formula at the end of the last row, and returns its address."""
        cell = self.page[f"G{self.row}"]
        cell.value, cell.number_format = f"={formula}", _MONEY
        self.values[cell.coordinate] = value
        return str(cell.coordinate)


def _leave_to_fill(cell: Any) -> None:
    """Boxed as well as coloured, so that it shows on a sheet that is printed in black."""
    from openpyxl.styles import Border, PatternFill, Side

    cell.fill = PatternFill("solid", fgColor=_TO_FILL)
    side = Side("thin", color="8A8F98")
    cell.border = Border(side, side, side, side)


def _add_facts(writer: _Writer, heading: str, facts: Facts) -> None:
    from openpyxl.styles import Font

    writer.across(Cell(heading)).font = Font(name="Calibri", bold=True, size=14)
    height = writer.page.row_dimensions[1].height or 15
    writer.page.row_dimensions[1].height = min(1.5 * height, 400)
    for title, rows in facts.items():
        if title:
            writer.add([Cell(title)], _GROUP, bold=True)
        for label, cell in rows:
            target = writer.across(Cell(label), cell) if label else writer.across(cell)
            if cell.value is None:
                _leave_to_fill(target)
                writer.page.merge_cells(f"B{writer.row}:G{writer.row}")
        writer.row += 1


def _add_group(writer: _Writer, name: str, lines: Sequence[_Line]) -> str:
    """Returns the address of its subtotal."""
    writer.add([Cell(name), *[Cell(None)] * 3, Cell("Subtotal")], _GROUP, bold=True)
    cost = sum(line.item.cost for line in lines)
    subtotal = writer.amount(f"SUM(G{writer.row + 1}:G{writer.row + len(lines)})", cost)
    for line in lines:
        writer.add([*line.cells, Cell(None), Cell(None), Cell(None), *line.read_back])
        row = writer.row
        writer.amount(f'B{row}*IF(F{row}="",D{row},F{row})', line.item.cost)
        _leave_to_fill(price := writer.page[f"{_PRICE}{row}"])
        price.number_format = _FINE
        writer.page[f"D{row}"].number_format = _FINE if line.cells[3].decimals is None else _MONEY
    return subtotal


def _add_totals(writer: _Writer, option: Option, subtotals: Sequence[str], first: int) -> None:
    metrics, cost = option.result.metrics, sum(item.cost for item in option.result.bill)
    quantities, estimates, prices = (f"{c}{first}:{c}{writer.row}" for c in "BDF")
    writer.add([Cell("Total before tax")], _HEADER, bold=True)
    parts = [total := writer.amount("+".join(subtotals), cost)]
    writer.add([Cell("Of that, still at the estimate")])
    writer.amount(f'SUMPRODUCT(({prices}="")*1,{quantities},{estimates})', cost)
    for name, sign in (("tax", 1), ("subsidy", -1)):
        if cost and (metric := metrics.get(name)):
            writer.add([Cell(metric.label), Cell(metric.value / cost)])
            writer.page[f"B{writer.row}"].number_format = "0.0#%"
            formula = f"{'-' * (sign < 0)}{total}*B{writer.row}"
            parts.append(writer.amount(formula, sign * metric.value))
    if len(parts) > 1:
        writer.add([Cell("Total for the farmer to pay")], _HEADER, bold=True)
        writer.amount("+".join(parts), sum(writer.values[part] for part in parts))


def _add_bill(writer: _Writer, option: Option, units: Units) -> None:
    from openpyxl.worksheet.datavalidation import DataValidation

    titles = ("Estimated unit price", "Your unit price", "Amount")
    estimate, price, amount = (units.label(title, option.result.currency) for title in titles)
    header = ["Description", "Quantity", "Unit of sale", estimate, "Basis of the estimate", price]
    header += [amount, "", *READ_BACK, "Units priced"]
    writer.add([Cell(title) for title in header], _HEADER, bold=True)
    top = writer.row
    subtotals = [_add_group(writer, *group) for group in _groups(option, units).items()]
    numbers = DataValidation("decimal", "0", operator="greaterThanOrEqual", allow_blank=True)
    numbers.error, numbers.showErrorMessage = "Give the price as a number, with no currency.", True
    numbers.add(f"{_PRICE}{top + 1}:{_PRICE}{writer.row}")
    writer.page.add_data_validation(numbers)
    writer.page.print_title_rows = f"{top}:{top}"
    _add_totals(writer, option, subtotals, top + 1)


def _with_values(content: bytes, values: Mapping[str, float]) -> bytes:
    """openpyxl saves a formula with no value, so a viewer that cannot calculate shows none."""
    result = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            part = old.read(name).decode()
            new.writestr(name, _UNCALCULATED.sub(lambda m: f"{m[1]}<v>{values[m[2]]}</v>", part))
    return result.getvalue()


def write_bill(option: Option, units: Units, heading: str, facts: Facts) -> bytes:
    """An .xlsx file of one sheet: `facts`, then the option's bill with live totals.

    Each line counts at the dealer's price once that is typed. The sheet then reads as a price book.
    """
    from openpyxl.worksheet.page import PageMargins

    book = new_book()
    writer = _Writer(page := book.create_sheet("Bill"))
    _add_facts(writer, heading, facts)
    if option.result.bill:
        _add_bill(writer, option, units.keeping(option.scenario.names))
    for letter, width in zip("ABCDEFGHIJKLMNOP", (*_WIDTHS, 3, *[16] * 8), strict=True):
        page.column_dimensions[letter].width = width
    fit_to_paper(page, landscape=False)
    if units.system == "us":
        page.page_setup.paperSize = page.PAPERSIZE_LETTER
    page.print_area, page.sheet_view.showGridLines = f"A1:G{writer.row}", False
    page.page_margins = PageMargins(0.5, 0.5, 0.5, 0.7, footer=0.35)
    page.oddFooter.right.text = "&P / &N"
    return _with_values(saved(book), writer.values)
