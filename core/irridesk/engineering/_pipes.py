"""Pipe price lists, in one form, so that a list serves every designer."""

from typing import ClassVar, Literal

from irridesk._contract.fields import quantity, text
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import PIPE_SIZE
from irridesk._files.tables.pipe_lists import PriceListing


class PipeSize(Inputs):
    """Declare a table of these with `catalog="pipes"`."""

    listing: ClassVar = PriceListing

    name: str = text(
        "", "Name", aliases=("description", "product"), help="As on the supplier's list. Optional."
    )
    diameter: float = quantity(
        ...,
        "mm",
        "Inner diameter",
        ge=1,
        le=20_000,
        aliases=("bore", "internal diameter", "inside diameter"),
        help="The bore that the water flows through.",
    )
    price: float = quantity(
        ...,
        "currency/m",
        "Price",
        gt=0,
        le=1e12,
        aliases=("cost", "unit price", "unit cost", "sale price", "bar price", "roll price"),
        help="By length, and not for a whole pipe.",
    )
    nominal_diameter: float | None = quantity(
        None,
        PIPE_SIZE,
        "Nominal diameter",
        ge=1,
        le=20_000,
        aliases=("nd", "dn", "nominal size", "size", "nominal", "nps", "nb"),
        help="The size by which the pipe is sold. Optional.",
    )
    pressure_rating: float | None = quantity(
        None,
        "mH2O",
        "Pressure rating",
        gt=0,
        le=10_000,
        aliases=("pressure class", "rating", "class", "pressure", "maximum pressure"),
        help="The highest working pressure. Optional.",
    )
    roughness: float | None = quantity(
        None,
        "",
        "Hazen-Williams C",
        ge=20,
        le=200,
        aliases=(
            "c",
            "hazen williams",
            "hw",
            "c factor",
            "c coefficient",
            "roughness c",
            "roughness coefficient",
        ),
        help="150 for smooth plastic. Optional.",
    )


_SIZES = (35, 50, 75, 100, 125, 150, 200, 250, 300)
_BORES = {
    40: (35.7, 48.1, 72.5, 97.6, 120, 144, 192, 240, 288),
    80: (34.5, 46.7, 70.5, 94.4, 116.2, 140, 186, 233, 279),
}
_PRICES = {
    40: (1, 1.5, 2.9, 4.8, 7.4, 10.5, 18, 28, 40),
    80: (1.5, 2.25, 4.35, 7.2, 11.1, 15.75, 27, 42, 60),
}


def assumed_pvc(rating: Literal[40, 80]) -> list[PipeSize]:
    """A default price list for one pressure class, in m. Its bores and US dollars are assumed."""
    return [
        PipeSize(
            name=f"PVC {size} class {rating} (assumed)",
            diameter=bore,
            price=price,
            nominal_diameter=size,
            pressure_rating=rating,
        )
        for size, bore, price in zip(_SIZES, _BORES[rating], _PRICES[rating], strict=True)
    ]
