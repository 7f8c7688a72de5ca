"""A dealer's list, or a request for quotation that has come back, as entries of the price book."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar

from irridesk._contract.fields import quantity, text
from irridesk._contract.numerals import read_numeral
from irridesk._files.tables.column import Column
from irridesk._files.tables.currencies import split_currency
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import Listing, column_specs
from irridesk._files.tables.lots import is_lot, lot_length, lot_metres
from irridesk._files.tables.pipe_lists import PriceListing, review_rating
from irridesk._files.tables.sheet import Cell
from irridesk._prices.articles import ARTICLES, LATERALS, RATED
from irridesk._prices.descriptions import Description

NO_PRICE = "no price is given."
_NUMBERS = ("size", "bore", "pressure_rating", "power", "wall", "sdr", "sold_length", "life")
_SMALLEST = 10
"""In mm. A size under this is in inches."""
_WIDEST_TUBE = 25
"""In mm. Wider polyethylene is pipe."""


class DealerListing(Listing):
    """Finds each row's article, size and unit of sale, in their columns or in its description."""

    named_by: ClassVar = "name"
    short: ClassVar = {"de": "outer diameter", "e": "wall", "id": "inner diameter"}

    ordered: str = text("", "Quantity", aliases=("qty",), help="It changes no price.")
    sale_unit: str = text(
        "", "Unit of sale", aliases=("unit", "unit of measure", "um", "u/m", "un", "sold as", "per")
    )
    sold_length: float | None = quantity(
        None, "m", "Length sold", ge=0, le=10_000, aliases=("length", "bar length", "roll length")
    )
    metre_price: float | None = quantity(
        None,
        "currency/m",
        "Price by length",
        ge=0,
        le=1e12,
        aliases=("price", "cost", "unit price"),
    )
    wall: float | None = quantity(
        None, "mm", "Wall thickness", ge=0, le=200, aliases=("thickness",)
    )
    sdr: float | None = quantity(None, "", "SDR", ge=0, le=200, aliases=("dr", "rde"))

    @classmethod
    def spell(cls, name: str, text: str) -> str:
        """Words in place of a number, such as "on request", are no value."""
        if name not in (*_NUMBERS, "price", "metre_price"):
            return text
        if name == "sold_length" and (numeral := read_numeral(text)) and numeral.is_ambiguous:
            return text  # "3,000 m" may be a bar or a roll: the table's decimal mark tells.
        text = PriceListing.spell("diameter" if name == "size" else name, text)
        if name == "size":
            text = re.split(r"(?i) ?[x×] ?(?=\d)", text)[0]
        return text if re.search(r"\d", text) else ""

    def settle(self, row: dict[str, Any]) -> str:
        said = Description.of(row.get("name", ""))
        for name in _NUMBERS:
            if row.get(name) == 0:
                del row[name]
        key = row["key"] = row.get("key", "").strip().lower() or self._key(row, said)
        if not key:
            return "this is nothing that a design buys, or its description was not understood."
        if not (row.get("price") or self.metre_price):
            return NO_PRICE
        if sign := row.get("currency"):
            row["currency"] = (split_currency(sign)[0] or [sign.upper()])[0]
        return self._measure(row, said) or self._sell(row, said)

    def _key(self, row: dict[str, Any], said: Description) -> str:
        """Only a pipe has a bore or a wall, whatever it is called."""
        size = row.get("size") or row.get("bore") or said.size
        is_a_pipe = row.get("bore") or self.wall or self.sdr
        key = said.key or ("pipe" if is_a_pipe else "")
        if key == "tube" and size and size > _WIDEST_TUBE * 1.06:
            return "pipe"
        is_poly = re.search(r"\b(?:pe|pol[iy]\w*)\b", said.words)
        return "tube" if key == "pipe" and is_poly and size and size <= _WIDEST_TUBE else key

    def _measure(self, row: dict[str, Any], said: Description) -> str:
        article = ARTICLES.get(row["key"])
        if not (article and article.size):
            return ""
        if article.size_unit == "kW":
            row["power"] = row.get("power") or said.power
            return "" if row["power"] else "no power is given, in kW or hp."
        size = row.get("size") or said.size
        size = row["size"] = round(25.4 * size, 1) if size and size < _SMALLEST else size
        if article.key in RATED:
            row["pressure_rating"] = row.get("pressure_rating") or said.rating
        if article.key not in (*RATED, *LATERALS):
            row.pop("bore", None)
        elif size and not row.get("bore"):
            sdr = self.sdr or said.sdr
            if wall := self.wall or (sdr and size / sdr):
                row["bore"] = round(size - 2 * wall, 1)
        return "" if size or row.get("bore") else "no size is given."

    def _sell(self, row: dict[str, Any], said: Description) -> str:
        """Settle how many units the price is for."""
        article = ARTICLES.get(row["key"])
        measured = article.unit if article else "m" * bool(lot_length(self.sale_unit))
        if measured == "m":
            return self._sell_by_length(row, said)
        row["price"] = row.get("price") or self.metre_price
        unit = Description.of(self.sale_unit)
        pack = unit.pieces or said.pieces
        if measured == "kWp":
            pack = 1 if unit.words in ("kw", "kwp") else unit.power or said.power
            if not (pack or row.get("pack")):
                return "no power is given, in W or kW."
        row["pack"] = row.get("pack") or pack
        return ""

    def _sell_by_length(self, row: dict[str, Any], said: Description) -> str:
        rolled = row["key"] in LATERALS
        priced, lot = lot_metres(self.sale_unit, rolled), self.sold_length or said.length(rolled)
        if priced and lot_length(self.sale_unit).startswith("1 "):
            a_metre = self.metre_price or row["price"] / priced
        else:
            a_metre, lot = self.metre_price, priced or lot
        if a_metre:
            row["price"], row["pack"] = float(f"{a_metre * (lot or 1):.10g}"), lot
        elif pack := row.get("pack") or lot:
            row["pack"] = pack
        elif self.sale_unit:
            return "its price is for a length or a roll, and how long that is was not found."
        return ""

    @classmethod
    def _review(cls, layout: Layout) -> None:
        columns = layout.columns
        if rating := columns.get("pressure_rating"):
            review_rating(rating, layout)
        if "metre_price" in columns:
            layout.covered.add("price")
        for column in filter(None, map(columns.get, ("source", "date"))):
            _review_signature(column, layout)
        _review_diameter(layout)
        if (size := columns.get("size")) and not columns.keys() & {"name", "key"}:
            _add(layout, "key", "pipe", size)
            size.note(
                "pipes", "has no description beside it. Took each row for a pipe.", caution=True
            )
        if price := columns.get("price") or columns.get("metre_price"):
            _review_price(price, layout)

    @classmethod
    def _surplus(cls, rows: Sequence[Any]) -> dict[int, str]:
        """Of several rows for one thing: the cheapest pipe, or else the one in the middle."""
        alike: dict[Any, list[int]] = {}
        for index, entry in enumerate(rows):
            alike.setdefault((entry.slot, entry.currency), []).append(index)
        surplus: dict[int, str] = {}
        for ((key, *_), _), indices in alike.items():
            indices.sort(key=lambda index: rows[index].unit_price)
            del indices[0 if key in RATED else (len(indices) - 1) // 2]
            taken = "cheapest" if key in RATED else "middle one"
            surplus |= dict.fromkeys(indices, f"several rows price it, and the {taken} was taken.")
        return surplus


def _review_signature(column: Column, layout: Layout) -> None:
    """A date is text here. A dealer who signs one row signs them all, unlike the advisor's book."""
    column.cells = {row: Cell(cell.text) for row, cell in column.cells.items()}
    if len(column.cells) == 1 and "listed" not in layout.columns:
        (only,) = column.cells.values()
        priced = layout.columns.get("price") or layout.columns.get("metre_price") or column
        column.cells = dict.fromkeys(priced.cells, only)


def _review_diameter(layout: Layout) -> None:
    """Beside a nominal size, a plain "Diameter" is the bore, as in every list of pipes."""
    size, spec = layout.columns.get("size"), column_specs(layout.row_type)["bore"]
    if size and "bore" not in layout.columns and size.header.words & {"nominal", "dn", "nd"}:
        for index in layout.unread:
            if meaning(layout.titles[index]) - {"mm"} == {"diameter"}:
                header = replace(size.header, text=layout.titles[index], spec=spec, unit="")
                layout.columns["bore"] = layout.column(index, header)


def _add(layout: Layout, name: str, words: str, beside: Column) -> None:
    """Unless there is one: a column with the same `words` in each row that `beside` fills."""
    header = replace(beside.header, spec=column_specs(layout.row_type)[name])
    cells = dict.fromkeys(beside.cells, Cell(words))
    layout.columns.setdefault(name, Column(beside.index, header, cells))


def _review_price(price: Column, layout: Layout) -> None:
    """What its header and cells say of the currency and the unit of sale holds for each row."""
    signs = [*price.header.currencies, *(c for a in price.amounts.values() for c in a.currencies)]
    if signs:
        _add(layout, "currency", max(signs, key=len), price)
    words = meaning(price.header.text)
    if price.header.spec.name == "price" and is_lot(" ".join(words & {"bar", "roll", "length"})):
        _add(layout, "sale_unit", "each", price)
