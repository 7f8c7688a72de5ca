"""What a farm's designs buy: the prices that matter most to their ranking, and those to ask for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from irridesk._contract.article import GROUPS, Article
from irridesk._decision.gain import whole_cost
from irridesk._decision.margins import basis_of
from irridesk._decision.option import Option
from irridesk._decision.phrase import in_sentence
from irridesk._decision.ranking import passing
from irridesk._decision.sheets import Cell, Sheet
from irridesk._decision.workbook import Page, write_workbook
from irridesk._prices.articles import LATERALS, RATED
from irridesk._prices.entries import Slot
from irridesk._runtime.registry import registry
from irridesk.site import Site

MOST_WEIGHTY = 10
READ_BACK = (
    *("Size (mm)", "Class (m)", "Inner diameter (mm)", "Power (kW)"),
    *("Supplier", "Date", "Irridesk key"),
)
"""The columns by which a sheet that a dealer has filled in reads as a price book."""
_NARROWEST_LEAD = 0.05
"""Of the best option's cost. A rival that is closer counts as if it were this far behind."""
_OWN_WEIGHT = 0.25
"""What a price counts for by its part in the best option's cost, even if every rival pays it."""


@dataclass(frozen=True)
class Purchase:
    """One size of one article, as one or more designs buy it."""

    article: Article
    name: str
    size: float | None = None
    rating: float | None = None
    bore: float | None = None
    pack: float | None = 1
    quantity: float = 0
    """In units of sale."""
    annual_cost: float = 0
    item: str = ""
    """Its name on the bill."""

    @property
    def slot(self) -> Slot:
        return self.article.key, self.size, self.rating

    @property
    def cells(self) -> list[Cell]:
        """Under `READ_BACK`."""
        is_power = self.article.size_unit == "kW"
        sizes = (None, None, None, self.size) if is_power else (*self.slot[1:], self.bore, None)
        return [Cell(value, figures=4) for value in (*sizes, None, None, self.article.key)]

    @property
    def label(self) -> str:
        """Its name in the price book, without what one design asks of it."""
        return self.article.label(self.size, self.rating)


def _both(names: str, word: str, other: str) -> str:
    return names if other.lower() in names.lower() else f"{names}; {word} {in_sentence(other)}"


def priced_items(option: Option) -> Iterator[Purchase]:
    """Each line of its bill that the price book prices."""
    articles = registry().articles
    for line in basis_of(option).get("lines", ()):
        if article := articles.get(line["key"]):
            yield Purchase(article, **{name: v for name, v in line.items() if name != "key"})


def purchases(option: Option) -> dict[Slot, Purchase]:
    """Those lines, with one for each size of each article."""
    found: dict[Slot, Purchase] = {}
    for new in priced_items(option):
        old = found.setdefault(new.slot, replace(new, quantity=0, annual_cost=0))
        sums = {key: getattr(old, key) + getattr(new, key) for key in ("quantity", "annual_cost")}
        found[new.slot] = replace(old, name=_both(old.name, "and", new.name), **sums)
    return found


@dataclass(frozen=True)
class Weighty:
    """An article in the size that counts most, and all its sizes' share of each annual cost."""

    purchase: Purchase
    shares: dict[str, float]
    """In %, by the name of each option that buys it."""


def _cost(option: Option) -> float:
    return option.result.metrics["annual_cost"].value


def weighty_prices(options: Sequence[Option]) -> list[Weighty]:
    """The articles whose prices can move the best option's leads most, the weightiest first."""
    priced = [option for option in options if purchases(option) and _cost(option) > 0]
    ranked = sorted(passing(priced) or priced, key=lambda option: whole_cost(option.result))
    bought = [list(purchases(option).values()) for option in ranked]
    found = []
    for key in dict.fromkeys(each.article.key for own in bought for each in own):
        sizes = [[each for each in own if each.article.key == key] for own in bought]
        costs = [sum(each.annual_cost for each in own) for own in sizes]
        least, to_beat = _cost(ranked[0]), whole_cost(ranked[0].result)
        weight = _OWN_WEIGHT * costs[0] / least + sum(
            abs(cost - costs[0]) / max(whole_cost(rival.result) - to_beat, _NARROWEST_LEAD * least)
            for rival, cost in zip(ranked[1:], costs[1:], strict=True)
        )
        chief = max((each for own in sizes for each in own), key=lambda each: each.annual_cost)
        shares = {o.name: 100 * c / _cost(o) for o, c in zip(ranked, costs, strict=True) if c}
        found.append((weight, Weighty(chief, shares)))
    return [each for _, each in sorted(found, key=lambda pair: -pair[0])[:MOST_WEIGHTY]]


def _wanted(options: Sequence[Option]) -> dict[Slot, Purchase]:
    """The farmer builds one of them, so each quantity is the most that any needs."""
    wanted: dict[Slot, Purchase] = {}
    for option in options:
        for slot, new in purchases(option).items():
            old = wanted.setdefault(slot, new)
            name = _both(old.name, "or", new.name)
            wanted[slot] = replace(old, name=name, quantity=max(old.quantity, new.quantity))
    return wanted


def _other_sizes(wanted: dict[Slot, Purchase], farm: Site) -> Iterator[Purchase]:
    """Of each kind of pipe that is bought, the sizes that a design might turn to."""
    from irridesk.system import pipes_on_offer  # It brings in NumPy.

    unlimited = farm.economics.model_copy(update={"listed_only": False})
    farm = farm.model_copy(update={"economics": unlimited})
    for key in (*RATED, *LATERALS):
        own = [each for each in wanted.values() if each.article.key == key]
        for pipe in pipes_on_offer(farm, key) if own else ():
            size, rating, article = pipe.price.size or 0, pipe.price.rating, own[0].article
            is_near = size <= 2 * max(each.size or 0 for each in own)
            is_near &= (rating or 0) <= 2 * max(each.rating or 0 for each in own)
            if is_near and (key, size, rating) not in wanted:
                yield Purchase(article, pipe.product, size, rating, pipe.bore, article.pack)


def quotation_sheet(options: Sequence[Option], farm: Site) -> Sheet:
    """A request for quotation. Filled in, it reads as a price book. It is always metric."""
    wanted, keys = _wanted(options), list(registry().articles)

    def place(each: Purchase) -> tuple[float, ...]:
        group, article = list(GROUPS).index(each.article.group), keys.index(each.article.key)
        return not each.quantity, group, article, each.rating or 0, each.size or 0

    def row(each: Purchase) -> list[Cell]:
        sale = each.name, each.quantity or None, each.article.sold_as(each.pack), None
        return [*(Cell(value, figures=4) for value in sale), *each.cells]

    price = f"Unit price ({farm.economics.currency})"
    header = ["Description", "Quantity", "Unit of sale", price, *READ_BACK]
    rows = sorted([*wanted.values(), *_other_sizes(wanted, farm)], key=place)
    return Sheet("Request for quotation", header, [row(each) for each in rows])


def quotation_file(options: Sequence[Option], farm: Site, title: str, extension: str) -> bytes:
    """As "csv", or else as a workbook with a word to the dealer."""
    sheet = quotation_sheet(options, farm)
    if extension == "csv":
        return sheet.to_csv()
    advice = (
        "Give each price before tax. Leave empty what you do not sell, and correct any size or "
        "unit of sale that differs. Rows with no quantity are other sizes that could serve."
    )
    return write_workbook([Page(sheet.title, f"{sheet.title}: {title}", sheet, remark=advice)])
