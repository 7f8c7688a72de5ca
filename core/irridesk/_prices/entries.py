"""The advisor's own prices, as rows of the site's tables."""

from collections.abc import Iterable
from typing import ClassVar, Self

from pydantic import model_validator

from irridesk._contract.article import GROUPS, Group
from irridesk._contract.fields import choice, quantity, switch, text
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import PIPE_SIZE
from irridesk._contract.values import suggest
from irridesk._prices.articles import ARTICLES, LATERALS, RATED
from irridesk._prices.listing import DealerListing

Slot = tuple[str, float | None, float | None]
"""What a price is for: an article's key, its size and its pressure class."""


class PriceEntry(Inputs):
    """One price of the advisor's own."""

    listing: ClassVar = DealerListing

    key: str = text("", "Irridesk key", help="What it is, such as pipe, tee or trench.")
    name: str = text(
        "", "Description", aliases=("product", "item", "item name"), help="The dealer's. Optional."
    )
    size: float | None = quantity(
        None,
        PIPE_SIZE,
        "Size",
        ge=1,
        le=20_000,
        aliases=("nominal diameter", "nominal size", "dn", "nd", "diameter", "outer diameter"),
        help="By which it is sold.",
    )
    pressure_rating: float | None = quantity(
        None,
        "mH2O",
        "Class",
        gt=0,
        le=10_000,
        aliases=("pressure class", "rating", "pressure", "maximum pressure"),
        help="A pipe's highest working pressure.",
    )
    bore: float | None = quantity(
        None, "mm", "Inner diameter", ge=1, le=20_000, help="Empty: estimated from the size."
    )
    power: float | None = quantity(
        None, "kW", "Power", gt=0, le=10_000, help="Of a pump's motor, an engine or a drive."
    )
    pack: float | None = quantity(
        None,
        "",
        "Units priced",
        gt=0,
        le=1e6,
        help="The metres in a length or a roll, or the pieces in a pack. Empty: one.",
    )
    price: float = quantity(
        ...,
        "currency",
        "Price",
        gt=0,
        le=1e12,
        aliases=("cost", "unit price", "unit cost", "sale price", "your unit price"),
        help="Before tax.",
    )
    currency: str = text("", "Currency", help="Empty: the farm's.")
    life: float | None = quantity(
        None, "yr", "Life", ge=0.25, le=100, help="Empty: the life that is assumed."
    )
    source: str = text("", "Source", aliases=("supplier", "dealer"), help="Who gave the price.")
    date: str = text("", "Date", aliases=("data", "fecha"), help="On which it was given.")
    listed: bool = switch(
        True, "From a list", help="A dealer's list holds all the sizes that a design may use."
    )

    @model_validator(mode="after")
    def _names_an_article(self) -> Self:
        if self.key not in ARTICLES and "." not in self.key:
            raise ValueError(f'there is no key "{self.key}". {suggest(self.key, ARTICLES)}')
        if self.key in (*RATED, *LATERALS) and not (self.size or self.bore):
            raise ValueError(f'"{self.name or self.key}" needs its size')
        if self.size and self.bore and not 0.55 * self.size <= self.bore <= 1.5 * self.size:
            raise ValueError(
                f'"{self.name or self.key}" cannot have a size of {self.size:g} mm and an inner '
                f"diameter of {self.bore:g} mm"
            )
        return self

    @property
    def slot(self) -> Slot:
        article = ARTICLES.get(self.key)
        size = self.size or self.bore or self.power
        if article:
            size = article.size and (self.power if article.size_unit == "kW" else size)
        return self.key, size, self.pressure_rating if self.key in RATED else None

    @property
    def unit_price(self) -> float:
        """For one piece, or for one of its article's unit."""
        return self.price / (self.pack or 1)


class PriceScale(Inputs):
    """How the local prices of a whole group stand to the assumed ones."""

    group: Group = choice(..., "Group", GROUPS)
    level: float = quantity(..., "%", "Level", ge=1, le=10_000, help="100 leaves them as assumed.")


def merged(old: Iterable[PriceEntry], new: Iterable[PriceEntry]) -> list[PriceEntry]:
    """The entries of both. A new one replaces the old one for the same thing in the same money."""
    return list({(entry.slot, entry.currency): entry for entry in (*old, *new)}.values())
