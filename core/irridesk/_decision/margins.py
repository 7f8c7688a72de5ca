"""How safe the best option's lead is, and what would overturn it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from irridesk._contract.measures import WATER_PRICE
from irridesk._contract.units import Units, format_number
from irridesk._decision.gain import all_gain, to_whole_field
from irridesk._decision.option import Option, site_of
from irridesk._decision.phrase import Phrase

PRICE_DOUBT = 0.2
"""Assumed: the share by which one system's assumed prices may well be out against another's."""
_RATES = {
    "annual_labor": ("economics.labor_rate", Phrase("labour"), "currency/h"),
    "annual_energy": ("economics.tariff", Phrase("energy"), "currency/kWh"),
    "annual_water": ("economics.water_price", Phrase("water"), WATER_PRICE),
}
_TRADE_OFFS = {
    "investment": "to buy",
    "annual_labor": "labour a year",
    "annual_water": "water a year",
    "annual_energy": "energy a year",
}
_MOST_CHANGE = 5
"""A price that would have to grow more times than this is not worth naming."""


def basis_of(option: Option) -> dict[str, Any]:
    """How the core judged the option. It is empty for a result that was made by hand."""
    basis = option.result.data.get("irridesk.basis")
    return basis if isinstance(basis, dict) else {}


def is_today(option: Option) -> bool:
    """Whether it is what the farmer does already."""
    return bool(basis_of(option).get("is_today"))


def _weight(option: Option, other: Option) -> float:
    """With no gain to go by, two options are held against each other for each hectare watered."""
    return 1 if all_gain([option, other]) else to_whole_field(option.result)


def _more(first: Option, second: Option, name: str, *, weighed: bool = True) -> float:
    """How much more of a metric `first` has; 0 unless both report it."""
    own, other = (
        None if metric is None else metric.value * (_weight(option, rival) if weighed else 1)
        for option, rival in ((first, second), (second, first))
        for metric in [option.result.metrics.get(name)]
    )
    if name == "annual_fuel":  # A design with no engine reports none.
        return (own or 0.0) - (other or 0.0)
    return 0.0 if own is None or other is None else own - other


def lead(best: Option, rival: Option) -> float:
    """In money a year."""
    by_gain = all_gain([best, rival])
    return _more(best, rival, "annual_gain") if by_gain else _more(rival, best, "annual_cost")


def is_close(best: Option, second: Option) -> bool:
    """Whether a likely error in the assumed prices of one kind would swap the two."""
    assumed = max(basis_of(option).get("assumed_cost", 0) for option in (best, second))
    unlike = best.scenario.designer.id != second.scenario.designer.id
    rivals = unlike or basis_of(best).get("outlet") != basis_of(second).get("outlet")
    return rivals and lead(best, second) < PRICE_DOUBT * assumed


def trade_off(best: Option, second: Option, units: Units) -> str:
    """What each of two options has over the other, where they differ by more than a twentieth."""

    def gains(own: Option, other: Option) -> Iterator[str]:
        for name, words in _TRADE_OFFS.items():
            metric = other.result.metrics.get(name)
            if metric and (less := _more(other, own, name, weighed=False)) > 0.05 * metric.value:
                yield f"{units.format(less, metric.unit)} less {words}"

    pairs = (best, second), (second, best)
    lists = [(own.name, ", ".join(gains(own, other))) for own, other in pairs]
    clauses = [f"“{name}” takes {words}" for name, words in lists if words]
    return f"{'; '.join(clauses)}." if clauses else "They differ little in any other way."


def _swaps(best: Option, rival: Option, units: Units) -> Iterator[tuple[float, str]]:
    """Each single change that would put `rival` first, with the factor that it takes."""
    gap, site = lead(best, rival), site_of(best.scenario)
    currency = best.result.metrics["annual_cost"].unit
    rates, basis = dict(_RATES), basis_of(best)
    if (power := basis.get("power", "grid")) != "grid" or site.get("power.cheap_hours"):
        del rates["annual_energy"]
    price = basis.get("fuel_price") or basis_of(rival).get("fuel_price")
    if price and basis_of(rival).get("power") == power:
        rates["annual_fuel"], site["fuel"] = ("fuel", power, "currency/L"), price
    for name, (path, words, unit) in rates.items():
        if path in site and (more := _more(best, rival, name)):
            now = site[path]
            if (then := now + gap / more) > 0:
                price = units.format(then, unit, currency)
                factor = max(then / now, now / then) if now else math.inf
                dearer = Phrase("{what} cost over {price}", what=words, price=price)
                cheaper = Phrase("{what} cost under {price}", what=words, price=price)
                yield factor, dearer if more > 0 else cheaper
    # Of a close rival, the verdict has said already that assumed prices could swap the two.
    own = basis_of(best).get("assumed_cost", 0) * _weight(best, rival)
    if own > gap and not is_close(best, rival):
        said = {"name": best.name, "share": f"{format_number(100 * gap / own, figures=2)}%"}
        upkeep = Phrase("the upkeep of “{name}” cost {share} more than is assumed", **said)
        bought = Phrase("the equipment for “{name}” cost {share} more than is assumed", **said)
        yield 1 + gap / own, upkeep if is_today(best) else bought


def what_would_change(ranked: Sequence[Option], units: Units) -> list[str]:
    """For the two nearest rivals that a likely change would put first, those changes."""
    if not all(map(basis_of, ranked)):
        return []
    sentences: list[str] = []
    for rival in ranked[1:3]:
        swaps = sorted(swap for swap in _swaps(ranked[0], rival, units) if swap[0] <= _MOST_CHANGE)
        if swaps and lead(ranked[0], rival) > 0:
            change = swaps[0][1]
            if swaps[1:]:
                change = Phrase("{first}, or if {second}", first=change, second=swaps[1][1])
            said = {"name": rival.name, "change": change}
            sentences.append(
                Phrase("As designed, “{name}” would gain more if {change}.", **said)
                if all_gain([ranked[0], rival])
                else Phrase("As designed, “{name}” would be cheaper if {change}.", **said)
            )
    return sentences
