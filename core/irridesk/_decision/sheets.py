"""Tables in the reader's units, ready for a page, a terminal or a spreadsheet."""

import html
import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from irridesk._contract.article import Article
from irridesk._contract.conversion import HEAD
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import PIPE_SIZE, measures
from irridesk._contract.results import Check, Item, Result, Status, Table
from irridesk._contract.specs import Spec, own_specs
from irridesk._contract.trade_sizes import has_trade_size, trade_size
from irridesk._contract.units import Units, format_number
from irridesk._prices.entries import PriceEntry

STATUS_WORDS: dict[Status, str] = {"pass": "Pass", "warn": "Warning", "fail": "Fail"}
_SHORT_NOTE = 40


@dataclass(frozen=True, slots=True)
class Cell:
    value: float | str | None
    """Unrounded."""
    note: str = ""
    """A remark to show small, such as the change from the baseline."""
    tone: Literal["", "better", "worse", "pass", "warn", "fail"] = ""
    decimals: int | None = None
    """How many to show, where a column must line up. Otherwise `figures` decides."""
    figures: int = 3
    """Significant figures. A whole part is never rounded."""
    written: str = ""
    """How the number is written where that is not in decimals, as a pipe of 1¼ in."""

    @property
    def text(self) -> str:
        """The value, rounded for reading."""
        if not isinstance(self.value, float | int):
            return self.value or ""
        if self.written:
            return self.written
        if self.decimals is None:
            return format_number(self.value, figures=self.figures)
        return f"{self.value:z,.{self.decimals}f}"


@dataclass(frozen=True)
class Sheet:
    """A table whose header gives the units."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def to_csv(self) -> bytes:
        """The values, in a file that a spreadsheet opens without running any text as a formula."""
        from irridesk._files.csv_out import write_csv

        return write_csv(self.header, ([cell.value for cell in row] for row in self.rows))

    def to_html(self) -> str:
        """A `<table>`, all text escaped. A column with numbers has the class "number"."""
        kinds = [
            "number"
            if any(isinstance(row[index].value, float | int) for row in self.rows)
            else "text"
            for index in range(len(self.header))
        ]
        head = "".join(
            f'<th class="{kind}">{html.escape(title)}</th>'
            for title, kind in zip(self.header, kinds, strict=True)
        )
        body = "".join(f"<tr>{''.join(_row_html(row, kinds))}</tr>" for row in self.rows)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _row_html(row: Sequence[Cell], kinds: Sequence[str]) -> Iterator[str]:
    """A long finding that neighbours share stands once, across their columns."""
    for (cell, kind), alike in itertools.groupby(zip(row, kinds, strict=True)):
        count, text, span = len(list(alike)), html.escape(cell.text), ""
        if count > 1 and cell.tone in ("warn", "fail") and len(cell.note) > _SHORT_NOTE:
            count, text, span = 1, f"{text} for these {count}", f' colspan="{count}"'
        note = f" <small>{html.escape(cell.note)}</small>" if cell.note else ""
        yield count * f'<td class="{kind} {cell.tone}"{span}><span>{text}</span>{note}</td>'


def to_cell(value: Any, unit: str, units: Units) -> Cell:
    if isinstance(value, bool):
        return Cell("Yes" if value else "No")
    if isinstance(value, float | int):
        is_named = units.system == "us" and measures(unit, PIPE_SIZE)
        return Cell(units.convert(value, unit), written=trade_size(value, "") if is_named else "")
    return Cell(None if value is None else units.text(str(value)))


def input_cell(spec: Spec, value: Any, units: Units) -> Cell:
    if value is None:
        return Cell("not set")
    if spec.kind == "choice":
        return Cell(units.text(spec.options[value]))
    if spec.kind == "table":
        return Cell(f"{len(value):,} row{'s' * (len(value) != 1)}")
    if spec.kind in ("file", "text"):
        return Cell(value.name if spec.kind == "file" else value)
    # An input is shown as it was typed, or nearly; a result only as well as a model can know it.
    return replace(to_cell(value, spec.unit, units), figures=4)


def table_sheet(table: Table, units: Units) -> Sheet:
    columns = [
        _lined_up([to_cell(row.get(name), column.unit, units) for row in table.rows])
        for name, column in table.columns.items()
    ]
    header = [units.label(column.label, column.unit) for column in table.columns.values()]
    return Sheet(table.title, header, [list(row) for row in zip(*columns, strict=True)])


def _lined_up(column: list[Cell]) -> list[Cell]:
    """The fewest decimals that give a middling number three figures, or four if that is exact."""
    sizes = sorted(abs(c.value) for c in column if isinstance(c.value, float | int) and c.value)
    if not sizes or not 1e-4 <= sizes[len(sizes) // 2] <= sizes[-1] < 1e15:
        return column
    most = max(0, 2 - math.floor(math.log10(sizes[len(sizes) // 2])))
    if sizes[-1] < 1000 and all(math.isclose(x, round(x, most + 1)) for x in sizes):
        most += 1  # A bore of 101.6 mm is a fact, and not an estimate.
    decimals = next(n for n in range(most + 1) if all(round(x, n) == round(x, most) for x in sizes))
    return [replace(cell, decimals=decimals) for cell in column]


def input_table_sheet(spec: Spec, rows: Sequence[Inputs], units: Units, currency: str) -> Sheet:
    """A table input, less the columns that are empty in every row."""
    columns = [
        c
        for c in own_specs(spec.type).values()
        if any(getattr(row, c.name) not in (None, "") for row in rows)
    ]
    return Sheet(
        spec.label,
        [units.label(column.label, column.unit, currency) for column in columns],
        [
            [
                Cell(None)
                if (value := getattr(row, c.name)) is None
                else input_cell(c, value, units)
                for c in columns
            ]
            for row in rows
        ],
    )


def _bill_row(item: Item, units: Units) -> list[Cell]:
    price = item.unit_price / units.convert(1.0, item.unit)
    return [
        Cell(units.text(item.name)),
        Cell(units.convert(item.quantity, item.unit)),
        Cell(units.symbol(item.unit) or "each"),
        Cell(price, decimals=None if 0 < abs(price) < 1 else 2),
        Cell(item.cost, decimals=2),
        Cell(item.life),
        Cell(item.source),
    ]


def _totals(result: Result) -> Iterator[tuple[str, float]]:
    yield "Total", sum(item.cost for item in result.bill)
    if "outlay" in result.metrics:
        for name, sign in (("tax", 1), ("subsidy", -1), ("outlay", 1)):
            if metric := result.metrics.get(name):
                yield metric.label, sign * metric.value


def bill_sheet(result: Result, units: Units) -> Sheet:
    """Any tax and subsidy stand apart, below the total."""
    rows, blank = [_bill_row(item, units) for item in result.bill], Cell(None)
    for row, item in zip(rows, result.bill, strict=True):
        if units.size_note and row[0].value != item.name and has_trade_size(item.name):
            row[0] = replace(row[0], note=units.size_note)
            break
    for name, total in _totals(result) if rows else ():
        rows.append([Cell(name), *[blank] * 3, Cell(total, decimals=2), blank, blank])
    money = [units.label(title, result.currency) for title in ("Unit price", "Cost")]
    header = ["Item", "Quantity", "Unit", *money, "Life (years)", "Source of the price"]
    width = len(header) if any(item.life or item.source for item in result.bill) else -2
    return Sheet("Bill of materials", header[:width], [row[:width] for row in rows])


def entries_sheet(
    entries: Iterable[PriceEntry],
    articles: Mapping[str, Article],
    currency: str,
    *,
    sources: bool = True,
) -> Sheet:
    """What each of the advisor's prices is for. Sizes stay as the dealer gave them."""

    def row(entry: PriceEntry) -> list[Cell]:
        article = articles.get(entry.key)
        label, sale, life = f"{entry.key}, of no plugin that is installed", "", None
        if article:
            label, life = article.label(*entry.slot[1:]), article.life
            sale = article.sold_as(entry.pack)
        known = Cell(entry.life or life), Cell(entry.source), Cell(entry.date)
        price = Cell(entry.price, decimals=None if entry.price < 1 else 2)
        return [Cell(label), Cell(entry.name), Cell(sale), price, *known * sources]

    header = ["Article", "Description", "Unit of sale", f"Price ({currency})"]
    header += ["Life (years)", "Source", "Date"] * sources
    return Sheet("Price book", header, [row(entry) for entry in entries])


def assumptions_sheet(result: Result, units: Units) -> Sheet:
    rows = [[Cell(units.text(sentence))] for sentence in result.assumptions]
    return Sheet("Assumptions", ["Assumption"], rows)


def finding(check: Check, units: Units) -> str:
    """A check's message, in which metres that repeat its pressure or its limit are a pressure."""
    known = [number for number in (check.value, check.limit) if number is not None]
    return units.text(check.message, pressures=known if check.unit == HEAD else (), unit=check.unit)


def checks_sheet(result: Result, units: Units) -> Sheet:
    def amount(value: float | None, unit: str) -> Cell:
        return Cell(None if value is None else units.convert(value, unit))

    return Sheet(
        "Checks",
        ["Check", "Result", "Value", "Limit", "Unit", "Finding"],
        [
            [
                Cell(check.label),
                Cell(STATUS_WORDS[check.status], tone=check.status),
                amount(check.value, check.unit),
                amount(check.limit, check.unit),
                Cell(units.symbol(check.unit)),
                Cell(finding(check, units)),
            ]
            for check in result.checks
        ],
    )


def metrics_sheet(result: Result, units: Units) -> Sheet:
    return Sheet(
        "Results",
        ["Result", "Value", "Unit", "Meaning"],
        [
            [
                Cell(m.label),
                Cell(units.convert(m.value, m.unit)),
                Cell(units.symbol(m.unit)),
                Cell(units.text(m.help)),
            ]
            # One that goes by two names is listed once.
            for m in dict.fromkeys(result.metrics.values())
        ],
    )
