"""What a result says of its prices: the bill, how much of it is assumed, and what to doubt."""

from collections.abc import Iterator
from typing import Any

from irridesk._contract.article import GROUPS
from irridesk._contract.results import Check, Item, Metric
from irridesk._prices.articles import LATERALS, RATED, assumed_dollars
from irridesk._prices.book import book_of
from irridesk.engineering import common_metrics
from irridesk.system._bill.controls import water_quality
from irridesk.system._judge import Judgement
from irridesk.system._owning import Line
from irridesk.system._prices import Price
from irridesk.wording import amount, count

_UNLIKELY = 12
"""Assumed: a price that is this many times the assumed one, or as many times less, is a slip."""
_QUALITIES = {"clean": "clean water", "sand": "water with sand", "algae": "water with algae"}


def bill_of(found: Judgement) -> list[Item]:
    """By a scenario's own rules, no line has a life of its own unless the scenario gives it."""
    horizon, whole = found.farm.economics.life, found.rules.whole_bill
    return [
        Item(
            *(line.name, line.quantity, line.unit, line.unit_price),
            life=min(line.life or horizon, horizon) if whole else None,
            source=line.quote.source * whole,
        )
        for line in found.year.bill
    ]


def assumed_share(found: Judgement) -> float:
    """In % of the investment."""
    assumed = sum(line.cost for line in found.year.bill if line.quote.assumed)
    return 100 * assumed / (found.year.investment or 1)


def money_metrics(found: Judgement) -> dict[str, Metric]:
    economics, investment = found.farm.economics, found.year.investment
    tax, subsidy = (investment * share / 100 for share in (economics.tax, economics.subsidy))
    return common_metrics(
        economics.currency,
        assumed_share=assumed_share(found),
        tax=tax or None,
        subsidy=subsidy or None,
        outlay=investment + tax - subsidy if tax or subsidy else None,
    )


def prices_paid(found: Judgement) -> list[Price]:
    pump, is_bought = found.system.pump, not all(run.owned for run in found.plant.pumps)
    prices = [line.part.price for line in found.year.bill]
    in_parts = not (pump.price.assumed and pump.price_per_kw.assumed) or found.rules.plain_pump
    return [pump.price, pump.price_per_kw] * (is_bought and in_parts) + prices


def dollars_unconverted(found: Judgement) -> bool:
    """Whether prices that were assumed in US dollars are being counted as another currency."""
    farm, prices = found.farm, prices_paid(found)
    # A scenario that was saved before its farm had a rate holds the defaults as if typed.
    untouched = sum(price.untouched and price.article is not None for price in prices)
    lacks_rate = farm.economics.exchange_rate is None and any(
        price.assumed and price.quote(farm).in_dollars for price in prices
    )
    return farm.economics.currency != "USD" and (lacks_rate or untouched > 1)


def _is_unlikely(line: Line, rate: float) -> bool:
    """Wages do differ that much from one country to another."""
    price = line.part.price
    usual = price.article and assumed_dollars(price.article, line.quote.size, price.rating)
    if not (usual and line.quote.entry) or line.group == GROUPS["work"]:
        return False
    return not 1 / _UNLIKELY < line.quote.price / (usual * rate) < _UNLIKELY


def _doubts(found: Judgement) -> Iterator[str]:
    economics, book = found.farm.economics, book_of(found.farm.economics)
    if book.foreign:
        yield (
            f"The price book has {count(len(book.foreign), 'price')} in "
            f"{book.foreign[0].currency}, which a farm in {economics.currency} does not use."
        )
    has_rate = economics.exchange_rate or economics.currency == "USD"
    for line in found.year.bill:
        key = line.part.price.article.key if line.part.price.article else ""
        if has_rate and _is_unlikely(line, book.rate):
            yield (
                f"The price of “{line.name}” is over {_UNLIKELY} times from the assumed one. Check "
                "its unit of sale and its currency."
            )
        is_unlisted = book.limits(key) and line.part.price.assumed and line.quote.assumed
        if is_unlisted and key in (*RATED, *LATERALS):
            yield f"“{line.name}” is not on the dealer's list. Design this farm to choose afresh."


def check_prices(found: Judgement) -> Iterator[Check]:
    economics = found.farm.economics
    if dollars_unconverted(found):
        currency = economics.currency
        remedy = "Empty them to have them converted" if economics.exchange_rate else None
        message = (
            f"Prices that are assumed in US dollars are counted as {currency}. "
            f"{remedy or f'Give the exchange rate, in {currency} to a dollar'}, or type your own."
        )
        yield Check("exchange_rate", "warn", "Exchange rate", message)
    if doubts := list(_doubts(found)):
        yield Check("price_book", "warn", "Price book", " ".join(doubts))


def money_assumptions(found: Judgement) -> Iterator[str]:
    economics, lines = found.farm.economics, found.year.bill
    rate, share = economics.exchange_rate, assumed_share(found)
    at_rate = f", at {rate:,.6g} {economics.currency} to the dollar," if rate else ""
    if share:
        yield f"Assumed prices{at_rate} make up {max(round(share), 1)}% of the investment."
    if any(not (line.quote.assumed or line.quote.entry) for line in lines):
        yield "Typed prices are as entered. Those of the samples are assumed, not quoted."
    if not found.rules.whole_bill:
        yield "Trenching, installation and small fittings count only as far as prices include them."
        return
    how = "" if found.farm.source.quality else ", as is usual for the source"
    yield f"The filters are for {_QUALITIES[water_quality(found.farm)]}{how}."
    yield (
        f"Pipe, tube and tape that is cut has {amount(economics.waste, '%')} added for waste, and "
        "is rounded up to whole lengths and rolls. Fittings and hours of installation are counted "
        "by assumed rules. Freight, a pump house and fees are not counted."
    )
    if any(
        e and e.listed and e.key in RATED and not e.bore for e in (n.quote.entry for n in lines)
    ):
        yield "Where the dealer gives no inner diameter, it is estimated from the size and class."


def priced_lines(found: Judgement) -> list[dict[str, Any]]:
    """Each line that the price book can price, as a comparison and a quotation need it."""
    bores = {pipe.price: pipe.bore for pipe in found.system.pipes}
    return [
        {
            "key": article.key,
            "item": line.name,
            "name": line.part.name or article.label(line.quote.size, price.rating),
            "size": line.quote.size,
            "rating": price.rating,
            "bore": bores.get(price),
            "pack": line.quote.pack,
            "quantity": line.quantity,
            "annual_cost": line.annual_cost(found.farm),
        }
        for line in found.year.bill
        if (price := line.part.price).assumed and (article := price.article)
    ]
