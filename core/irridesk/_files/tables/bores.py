"""A pipe's bore, where a list gives its outside diameter and its wall."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, ClassVar

from irridesk._contract.errors import InputError
from irridesk._contract.fields import quantity
from irridesk._files.tables.choices import UNUSED
from irridesk._files.tables.column import Column
from irridesk._files.tables.headers import CHOSEN, OWN_NAME
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import Listing, column_specs

# Outside diameters in mm: the metric series of plastic pipe, Brazil's series, and iron pipe sizes.
_OUTSIDE = (
    *(12, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315),
    *(355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1200),
    *(38.1, 50.5, 60, 75.5, 85, 101.6, 118, 170, 222, 274, 326),
    *(21.3, 26.7, 33.4, 42.2, 48.3, 60.3, 73, 88.9, 114.3, 141.3, 168.3, 219.1, 273.1, 323.9),
)
_SMOOTH = 0.05
"""The roughness in mm up to which a pipe is taken to be as smooth as plastic. Assumed."""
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
