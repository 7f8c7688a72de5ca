"""What stands in a table without being its data: remarks, totals, stray cells, currencies."""

import math
import re
from itertools import pairwise

from irridesk._contract.conversion import MONEY, convert_written
from irridesk._contract.errors import InputError
from irridesk._contract.numerals import read_numeral
from irridesk._files.tables.choices import UNUSED
from irridesk._files.tables.column import Caution
from irridesk._files.tables.currencies import may_be_same, split_currency
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.headers import read_unit, tokens
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.sheet import Row, column_letter, quoted


def why_not_data(row: Row, layout: Layout, is_valid: bool) -> str:
    """What a row is if it is not data, or "" if it is data, sound or not."""
    texts = row.texts
    filled = [text for text in texts if text]
    has_amounts = any(row.number in column.amounts for column in layout.columns.values())
    if not is_valid and texts == layout.header.texts:
        return "a repeat of the header"
    is_short = filled and filled[0][:40].count(" ") < 4 and not re.search(r"\d", filled[0][:40])
    is_total = is_short and meaning(filled[0][:40]) - {"grand", "geral", "general"} == {"total"}
    if is_total and (not is_valid or _sums_those_above(row, layout)):
        return "a total"
    if re.fullmatch(r"\W{3,}" if is_valid else r"\W+", "".join(filled)):
        return "a rule"
    if is_valid or has_amounts or not filled:
        return ""
    # One word alone is more likely a row whose numbers were forgotten.
    is_sentence = len(filled) == 1 and re.search(r"[^\W\d_]{2}.*[ :]", filled[0][:200])
    return "a remark" if is_sentence or filled[0].startswith("#") else ""


def is_prose(row: Row) -> bool:
    """Whether a row is one cell that is too wordy to be a name."""
    filled = [text for text in row.texts if text]
    return len(filled) == 1 and (len(filled[0].split()) > 3 or bool(set(filled[0]) & set(":#*")))


def passed_over(layout: Layout) -> list[str]:
    """Notes on the rows above the header, and on the columns that are not read."""
    notes = [f"Skipped row {row.number}, above the header: {row.excerpt}." for row in layout.above]
    if unused := [quoted(layout.titles[index]) for index in layout.unread]:
        more = f" and {len(unused) - 20} more" if len(unused) > 20 else ""
        columns = f"column{'s' * (len(unused) > 1)} {', '.join(unused[:20])}{more}"
        notes.append(Caution(f"Did not use the {columns}."))
    return notes


def _sums_those_above(row: Row, layout: Layout) -> bool:
    for column in layout.columns.values():
        above = [amount for number, amount in column.amounts.items() if number < row.number]
        if len(above) > 1 and row.number in column.amounts:
            for mark in ".,":
                total = sum(amount.number(mark) for amount in above)
                if total and math.isclose(
                    column.amounts[row.number].number(mark), total, rel_tol=1e-3
                ):
                    return True
    return False


def check_stray_cells(layout: Layout) -> list[str]:
    """Notes on cells under no header. A number there may be half of one cut at its comma."""
    notes: dict[int, str] = {}
    read, delimiter = {column.index for column in layout.columns.values()}, layout.delimiter
    for row in layout.body:
        for index, cell in enumerate(row.cells):
            if not cell or layout.titles[index] or index in read:
                continue
            place = f"row {row.number}, column {column_letter(index)}"
            is_cut = delimiter and index > min(read) and index not in layout.harmless
            if is_cut and read_numeral(cell.text):
                cause = ", or put quotes round any cell that holds a comma" * (delimiter == ",")
                raise InputError(
                    f"{place}: {quoted(cell.text)} stands under no header. "
                    f"Give the column a header{cause}."
                )
            note = (
                f"Did not use column {column_letter(index)}, which has no header "
                f"({quoted(cell.text)} in row {row.number})."
            )
            notes.setdefault(index, Caution(note))
    return list(notes.values())


def overlong_rows(layout: Layout, rows: list[Row]) -> list[str]:
    """A note on the first row in which a comma may have cut a number and shifted the rest."""
    for row in rows:
        if 0 < layout.header.written < row.written:
            for whole, decimals in pairwise(row.texts):
                if whole.isdigit() and decimals.isdigit():
                    return [
                        f"Row {row.number} has more cells than the header. If {whole},{decimals} "
                        "is one number, put quotes round it: it was read as two."
                    ]
    return []


def _cells_under(word: str, layout: Layout, rows: list[Row]) -> list[tuple[int, int, str]]:
    """The column, row and text of each cell in an unread column whose header means `word`."""
    return [
        (index, row.number, row.at(index).text.strip())
        for index in layout.unread
        if index not in layout.harmless and meaning(layout.titles[index][:40]) == {word}
        for row in rows
        if row.at(index)
    ]


def check_unit_column(layout: Layout) -> None:
    """A column of units that is not read must agree with the units that are."""
    headers = [column.header for column in layout.columns.values()]
    prices = [header for header in headers if header.spec.unit.startswith(f"{MONEY}/")]
    data = [r for r in layout.body if any(r.number in c.amounts for c in layout.columns.values())]
    for text, index in {text: i for i, _, text in _cells_under("unit", layout, data)}.items():
        same = [
            convert_written(1.0, unit[0], header.spec.reading_unit)
            == convert_written(1.0, header.unit, header.spec.reading_unit)
            for header in prices or headers
            if (unit := read_unit(" ".join(tokens(text[:100])), header.spec))
        ]
        if not any(same) and (same or any(not header.unit for header in prices)):
            question = (
                f"the unit {quoted(text)} is not the one in which the numbers would be read. "
                "State the unit of the column that it speaks of, or leave this one unused."
            )
            layout.ask(index, question, UNUSED)


def one_currency(layout: Layout, rows: list[Row]) -> str:
    """The currency of the table's prices, or "" if it shows none. Two are refused."""
    prices = [
        column for column in layout.columns.values() if column.header.spec.unit.startswith(MONEY)
    ]
    seen: dict[str, str] = {}
    for column in prices:
        place = f"column {quoted(column.header.text)}"
        for currency in column.header.currencies:
            seen.setdefault(currency, f"row {layout.header.number}, {place}")
        for number, amount in column.amounts.items():
            for currency in amount.currencies:
                seen.setdefault(currency, f"row {number}, {place}")
    for index, number, text in _cells_under("currency", layout, rows) if prices else ():
        for currency in split_currency(text[:40])[0] or [text[:40].upper()]:
            seen.setdefault(currency, layout.place(index, number))
    for second, place in seen.items():
        for first in seen:
            if first == second:
                break
            if not may_be_same(first, second):
                raise InputError(
                    f"{place}: this price is in {second}, but {seen[first]} is in {first}. "
                    "Give every price in one currency."
                )
    return max(seen, key=len, default="")
