"""Pipes as suppliers price them: by the bar or the roll, and by pressure class."""

import re
from dataclasses import replace
from typing import Any, ClassVar

from irridesk._contract.conversion import convert_written
from irridesk._contract.fields import quantity, text
from irridesk._files.tables.bores import BoreListing
from irridesk._files.tables.column import Column
from irridesk._files.tables.doubts import in_units, units_shown
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.headers import CHOSEN, OWN_NAME, stated_unit
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import column_specs
from irridesk._files.tables.lots import lot_length, lot_metres, lot_named
from irridesk._files.tables.sheet import Cell, quoted

HIGHEST_PN = 25
"""PN is in bar. Brazil's PN 40, 60, 80 and 125 are in metres, so from here on it is unclear."""
_HIGHEST_CLASS = 300
_PN = re.compile(r"(?i)\bPN[ -]?([1-9]\d*(?:[.,]\d)?)\b")


class PriceListing(BoreListing):
    """Also turns the price of a bar or a roll into that of a metre, and reads pressure classes."""

    ask: ClassVar = BoreListing.ask | {
        "sold_length": ("sale_unit",),
        "pressure_rating": (),
        "roughness": (),
    }
    short: ClassVar = BoreListing.short | dict.fromkeys(("bar", "barra", "barre"), "length")
    grouped: ClassVar = ("pressure_rating", "outer_diameter", "sdr", "sold_length")

    sold_length: float | None = quantity(
        None,
        "m",
        "Length sold",
        ge=0.1,
        le=10_000,
        aliases=("length", "bar length", "roll length", "roll", "unit length", "pack length"),
    )
    sale_unit: str = text(
        "",
        "Unit of sale",
        aliases=("unit", "unit of measure", "um", "u/m", "un", "pack", "sold by", "sold as", "per"),
    )

    @classmethod
    def spell(cls, name: str, text: str) -> str:
        if name == "sold_length":
            return lot_named(text) or text
        # A cell's own "PN 10" is in bar, whatever its header says.
        if name == "pressure_rating" and (pn := re.fullmatch(r"(?i)\s*PN[ -]?(\d\d?)\s*", text)):
            return f"{pn[1]} bar" if int(pn[1]) <= HIGHEST_PN else pn[1]
        return super().spell(name, text)

    def settle(self, row: dict[str, Any]) -> str:
        length = lot_metres(self.sale_unit) or self.sold_length
        if row.get("price") and length:
            row["price"] = float(f"{row['price'] / length:.13g}")
        return super().settle(row)

    @classmethod
    def _review(cls, layout: Layout) -> None:
        super()._review(layout)
        if "nominal_diameter" in layout.columns:
            _review_nominal(layout)
        if price := layout.columns.get("price"):
            _review_price(price, layout)
        if rating := layout.columns.get("pressure_rating"):
            review_rating(rating, layout)
        elif name := layout.columns.get("name"):
            _rate_by_name(name, layout)


def _review_nominal(layout: Layout) -> None:
    """A nominal size only names a pipe, and whichever unit brings it near the bore is its own."""
    nominal = layout.columns["nominal_diameter"]
    bore = layout.columns.get("diameter") or layout.columns.get("outer_diameter")
    if bore and nominal.header.words == {"size"}:
        layout.drop("nominal_diameter")  # It could hold anything, and is not needed.
        return
    if bore is None or nominal.header.unit:
        return
    in_inches = replace(nominal, header=replace(nominal.header, unit="in"))
    ratios = [
        size / bore.numbers[r] for r, size in in_inches.numbers.items() if bore.numbers.get(r)
    ]
    if ratios and all(0.4 < ratio < 2.5 for ratio in ratios):
        layout.columns["nominal_diameter"] = in_inches
    elif not nominal.amounts:
        layout.drop("nominal_diameter")


def _review_price(price: Column, layout: Layout) -> None:
    columns, spec = layout.columns, price.header.spec
    unit, length = columns.get("sale_unit"), columns.get("sold_length")
    bare = {row for row, amount in price.amounts.items() if not amount.numeral.rest}
    if price.header.unit or not bare:
        if unit and price.header.rank != CHOSEN:
            _check_agreement(price, unit, layout)
        layout.drop("sold_length", "sale_unit")
        return
    unit, length = (column if column and column.cells else None for column in (unit, length))
    if not (unit or length):
        _question_lot_named(price, layout)
        return
    for column in filter(None, (unit, length)):
        cells = {row: cell for row, cell in column.cells.items() if row in bare}
        columns[column.header.spec.name] = replace(column, cells=cells)
    sold = {row: lot_length(cell.text) for row, cell in (unit.cells if unit else {}).items()}
    unknown = [r for r in sorted(bare) if not (sold.get(r) or (length and r in length.amounts))]
    # A last row with only a price is a total.
    unknown = [
        r for r in unknown if any(r in c.amounts for c in columns.values() if c is not price)
    ]
    is_by_metre = not (length or price.header.by_the_piece) and {*sold.values()} == {"1 m"}
    if unknown and not is_by_metre:
        what = (
            f" is for {quoted(unit.cells[unknown[0]].text)}, and"
            if unit and unknown[0] in sold
            else ""
        )
        question = f"the price in row {unknown[0]}{what} has no length. What length is it for?"
        layout.ask(price.index, question, *in_units(spec, "per 6 m", "per 100 m", "per m"))
    price = layout.reread("price", replace(price.header, by_the_piece=False))
    price.by_row = True
    if any(sold.get(row) != "1 m" for row in bare) and (length or any(sold.values())):
        beside = " or ".join(quoted(c.header.text) for c in (unit, length) if c)
        price.note("lot", f"was taken as the price of the length under {beside}.", caution=True)


def _check_agreement(price: Column, unit: Column, layout: Layout) -> None:
    """Beside "Price per m", "barra 6 m" says how it comes. "ft" says that one of them is wrong."""
    spec = price.header.spec
    for written in {cell.text for cell in unit.cells.values()}:
        length = lot_length(written)
        if length.startswith("1 ") and price.header.unit:
            per = f"per {length[2:]}"
            if convert_written(1, per, spec.unit) != convert_written(
                1, price.header.unit, spec.unit
            ):
                question = (
                    f"the unit {quoted(written)} is not the one in this header. Which is true?"
                )
                layout.ask(price.index, question, *in_units(spec, per, price.header.unit))


def _question_lot_named(price: Column, layout: Layout) -> None:
    """A price with no unit may be that of a bar which a title or a description speaks of."""
    read = {c.index for c in layout.columns.values() if c.header.spec.kind == "number"}
    rows = [*layout.above, *layout.body[:50], *layout.body[-5:]]
    texts = [
        text
        for row in rows
        for index, text in enumerate(row.texts)
        if index not in read or row.number not in price.amounts
    ]
    texts += [price.header.text] * (not stated_unit(price.header.text))
    if said := next((text for text in texts if lot_named(text)), ""):
        question = (
            f"it states no unit, and the file has {quoted(said)}. What length is a price for?"
        )
        layout.ask(
            price.index, question, *in_units(price.header.spec, f"per {lot_named(said)}", "per m")
        )


def _rate_by_name(name: Column, layout: Layout) -> None:
    """With no column of ratings, take those of names such as "PE 75 PN 6"."""
    found = {row: _PN.search(cell.text) for row, cell in name.cells.items()}
    bars = {row: float(pn[1].replace(",", ".")) for row, pn in found.items() if pn}
    if bars and max(bars.values()) <= HIGHEST_PN:
        header = replace(name.header, spec=column_specs(layout.row_type)["pressure_rating"])
        cells = {row: Cell(f"{bar:g} bar") for row, bar in bars.items()}
        layout.columns["pressure_rating"] = Column(name.index, header, cells)
        name.note("pn", "gives a PN. Took it for the pressure rating, in bar.", caution=True)
    elif bars:
        name.note("pn", "gives a PN in no clear unit. No pipe was held to it.", caution=True)


def review_rating(rating: Column, layout: Layout) -> None:
    header = rating.header
    bare = [rating.numbers.get(r, 0) for r, a in rating.amounts.items() if not a.numeral.rest]
    if header.unit or not bare or header.rank == OWN_NAME:
        return
    is_pn = "pn" in re.findall(r"[a-z]+", header.text.lower()) and "rating" in meaning(header.text)
    if is_pn and max(bare) <= HIGHEST_PN:
        column = layout.reread("pressure_rating", replace(header, unit="bar"))
        column.note("unit", "states no unit. Took it as bar, as PN is.", caution=True)
    elif "in" not in units_shown(layout) and (
        is_pn or min(bare) <= HIGHEST_PN or max(bare) > _HIGHEST_CLASS
    ):
        question = "it states no unit, and classes come in metres, bar, kPa and psi. Which is it?"
        layout.ask(rating.index, question, *in_units(header.spec, "m", "bar", "kPa", "psi"))
