"""Pipes as suppliers list them: by outside diameter and wall, by the bar, and by class."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, ClassVar

from irridesk._contract.conversion import convert_written
from irridesk._contract.errors import InputError
from irridesk._contract.fields import quantity, text
from irridesk._files.tables.choices import UNUSED
from irridesk._files.tables.column import Column
from irridesk._files.tables.doubts import in_units, units_shown
from irridesk._files.tables.glossary import meaning
from irridesk._files.tables.headers import CHOSEN, OWN_NAME, stated_unit
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import Listing, column_specs
from irridesk._files.tables.lots import lot_length, lot_metres, lot_named
from irridesk._files.tables.sheet import Cell, quoted

# Outside diameters in mm: the metric series of plastic pipe, Brazil's series, and iron pipe sizes.
_OUTSIDE = (
    *(12, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315),
    *(355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1200),
    *(38.1, 50.5, 60, 75.5, 85, 101.6, 118, 170, 222, 274, 326),
    *(21.3, 26.7, 33.4, 42.2, 48.3, 60.3, 73, 88.9, 114.3, 141.3, 168.3, 219.1, 273.1, 323.9),
)
_SMOOTH = 0.05
"""The roughness in mm up to which a pipe is taken to be as smooth as plastic. Assumed."""
HIGHEST_PN = 25
"""PN is in bar. Brazil's PN 40, 60, 80 and 125 are in metres, so from here on it is unclear."""
_HIGHEST_CLASS = 300
_PN = re.compile(r"(?i)\bPN[ -]?([1-9]\d*(?:[.,]\d)?)\b")
_PREFIX = re.compile(r"(?i)^\s*(?:pn|sdr|dr|rde|dn|d[ei]|ø|class?e?|cl|c(?=-))[ .-]*(?=\d)")


class BoreListing(Listing):
    """For a row whose `diameter` is a bore: works it out from an outside diameter and a wall."""

    ask: ClassVar = {"wall": ("sdr",), "outer_diameter": ()}
    short: ClassVar = {
        **dict.fromkeys(("de", "da"), "outer diameter"),
        **dict.fromkeys(("e", "s", "t", "wt", "e min"), "wall"),
        "id": "inner diameter",
        "d": "diameter",
        "l": "length",
    }
    pairs: ClassVar = dict.fromkeys(("outer_diameter", "diameter", "nominal_diameter"), "wall")

    outer_diameter: float | None = quantity(None, "mm", "Outside diameter", ge=1, le=20_000)
    wall: float | None = quantity(
        None,
        "mm",
        "Wall thickness",
        gt=0,
        le=200,
        aliases=("thickness", "minimum wall", "minimum thickness", "minimum wall thickness"),
    )
    sdr: float | None = quantity(
        None, "", "SDR", gt=2, le=200, aliases=("dr", "rde", "dimension ratio")
    )
    absolute_roughness: float | None = quantity(
        None,
        "mm",
        "Absolute roughness",
        ge=0,
        le=100,
        aliases=("roughness", "roughness k", "k", "ks"),
    )

    @classmethod
    def spell(cls, name: str, text: str) -> str:
        is_size = name.endswith("diameter") or name in ("sdr", "pressure_rating")
        return _PREFIX.sub("", text) if is_size else text

    def settle(self, row: dict[str, Any]) -> str:
        if outside := self.outer_diameter:
            wall = self.wall or (self.sdr and outside / self.sdr)
            if not wall:
                raise InputError("the outside diameter needs a wall thickness, to give the bore.")
            if 2 * wall >= outside:
                raise InputError(f"a wall of {wall:g} mm leaves no bore in {outside:g} mm.")
            row["diameter"] = round(outside - 2 * wall, 6)
        return ""

    @classmethod
    def _review(cls, layout: Layout) -> None:
        _review_bore(layout)
        if rough := layout.columns.get("absolute_roughness"):
            layout.drop("absolute_roughness")
            is_smooth = max(rough.numbers.values(), default=0) <= _SMOOTH
            if not (is_smooth or "roughness" in layout.columns):
                question = (
                    "this pipe is rougher than plastic, and only a Hazen-Williams C is read. "
                    "Add a column of C, or go without and have the usual C stand in."
                )
                layout.ask(rough.index, question, UNUSED)


def _review_bore(layout: Layout) -> None:
    columns = layout.columns
    plain, outer = columns.get("diameter"), columns.get("outer_diameter")
    wall = columns.get("wall") or columns.get("sdr")
    if plain and (plain.header.rank == CHOSEN or plain.header.words & {"inner", "bore"}):
        layout.drop("outer_diameter", "wall", "sdr")
    elif outer and wall:
        layout.drop("diameter")
    elif wall and (size := plain or columns.get("nominal_diameter")):
        _take_side(size, wall, layout)
    elif outer and not (plain and _is_inside(plain, outer)):
        question = (
            "an outside diameter does not give the bore. "
            "Add a column with the wall thickness, the SDR or the inner diameter."
        )
        can_go_without = plain or not column_specs(layout.row_type)["diameter"].required
        layout.ask(outer.index, question, *([UNUSED] if can_go_without else []))
        layout.covered.add("diameter")
    elif plain:
        layout.drop("outer_diameter")
        if plain.header.rank != OWN_NAME or not plain.header.text.startswith("diameter"):
            _caution_if_outside(plain)
    else:
        layout.drop("wall", "sdr")


def _is_inside(plain: Column, outer: Column) -> bool:
    # Pipe of 50.5 mm is sold as 50, and no wall is as thin as that.
    return all(
        bore < 0.98 * outer.numbers.get(row, math.inf) for row, bore in plain.numbers.items()
    )


def _are_outside(sizes: Iterable[float], within: float = 0.002) -> bool:
    return all(any(math.isclose(a, b, rel_tol=within) for b in _OUTSIDE) for a in set(sizes))


def _caution_if_outside(plain: Column) -> None:
    if len(plain.numbers) > 2 and _are_outside(plain.numbers.values()):
        told = "was taken for the bore, though its sizes are those of outside diameters."
        plain.note("outside", told, caution=True)


def _take_side(size: Column, wall: Column, layout: Layout) -> None:
    """Settle whether a diameter that stands beside a wall is the outside one or the bore."""
    name, specs = size.header.spec.name, column_specs(layout.row_type)
    is_ratio = wall.header.spec.name == "sdr"
    if_bore = (
        bore / (1 - 2 / max(given, 3)) if is_ratio else bore + 2 * given
        for row, bore in size.numbers.items()
        if (given := wall.numbers.get(row))
    )
    is_round = all(number % 5 == 0 for number in size.numbers.values())
    if _are_outside(size.numbers.values()):
        outer = layout.reread(name, replace(size.header, spec=specs["outer_diameter"]))
        told = "was taken for the outside diameter. The bore is that, less twice the wall."
        outer.note("outside", told, caution=True)
        layout.covered |= {"diameter", name}
    elif name == "diameter" and not is_round and _are_outside(if_bore, within=0.006):
        layout.drop("outer_diameter", "wall", "sdr")
    else:
        question = "it stands beside a wall thickness. Is it the outside diameter, or the bore?"
        layout.ask(size.index, question, "outer_diameter", "diameter")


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
