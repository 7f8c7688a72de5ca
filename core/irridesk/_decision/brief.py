"""The answer in a few plain sentences, and one on each option that is passed over."""

import math
from collections.abc import Iterator

from irridesk._contract.units import Units
from irridesk._decision import gain, today
from irridesk._decision.margins import is_today, lead
from irridesk._decision.option import Option
from irridesk._decision.phrase import Phrase, in_sentence
from irridesk._decision.ranking import BY_WATERED_AREA, Ranking

_UNRANKED = {
    "currencies": (
        Phrase("Nothing is recommended: the options are priced in different currencies."),
        Phrase("Price them all in one currency."),
    ),
    "checks": (
        Phrase("Nothing is recommended: no option passes its checks."),
        Phrase("Correct what fails, and design again."),
    ),
    "exchange_rate": (
        Phrase("Nothing is recommended: the exchange rate is missing."),
        Phrase("Give it, and design again."),
    ),
    "no_cost": (
        Phrase("Nothing is recommended: the options report no cost in common."),
        Phrase("Compare them by their results."),
    ),
}


def short_verdict(ranking: Ranking, units: Units) -> list[str]:
    """What to do, what it costs and earns, and by how much it leads."""
    if ranking.obstacle:
        return list(_UNRANKED[ranking.obstacle])
    best, *rest = ranking.order
    if ranking.none_pays:
        return list(_do_not_irrigate(ranking, units))
    if is_today(best):
        sentences = [Phrase("Keep today's practice."), *_costs(best, ranking, units)]
        return [*sentences, *_gains(best, units), *_lead(ranking, units)]
    now = next(filter(is_today, rest), None) if ranking.is_annual else None
    earns = list(_against_today(best, now, units) if now else _gains(best, units))
    leads = [] if earns and rest and rest[0] is now else _lead(ranking, units)
    reasons = [*_costs(best, ranking, units), *earns, *leads]
    return [Phrase("Build “{name}”.", name=best.name), *(reasons or [Phrase("It has no price.")])]


def unfair(ranking: Ranking, units: Units) -> list[str]:
    """In place of the verdict, where the options are not like for like."""
    return [
        Phrase("Nothing is recommended: the options are not like for like."),
        Phrase("On their own figures, “{name}” comes first.", name=ranking.order[0].name),
        *_costs(ranking.order[0], ranking, units),
    ]


def _do_not_irrigate(ranking: Ranking, units: Units) -> Iterator[str]:
    best = ranking.order[0]
    loss = units.format(-gain.gain_of(best), best.result.metrics["annual_gain"].unit)
    yield Phrase("Do not irrigate.")
    yield Phrase(
        "No system pays for itself: the best, “{name}”, loses {money} a year.",
        name=best.name,
        money=loss,
    )
    if found := gain.first_to_pay(ranking.order, units):
        name, price = found[0].name, found[1]
        yield Phrase("“{name}” would pay if the crop fetched {price}.", name=name, price=price)


def _costs(option: Option, ranking: Ranking, units: Units) -> Iterator[str]:
    annual = gain.said(option, "annual_cost", units)
    outlay = gain.said(option, "outlay", units) or gain.said(option, "investment", units)
    if annual and outlay and not is_today(option):
        yield Phrase(
            "It costs {outlay} to buy, and {annual} a year in all, repayments included.",
            outlay=outlay,
            annual=annual,
        )
    elif annual:
        yield Phrase("It costs {money} a year.", money=annual)
    elif money := outlay or gain.said(option, ranking.basis or "", units):
        yield Phrase("It costs {money}.", money=money)


def _gains(option: Option, units: Units) -> Iterator[str]:
    if "annual_gain" not in option.result.metrics or gain.gain_of(option) <= 0:
        return
    money, payback = gain.said(option, "annual_gain", units), option.result.metrics.get("payback")
    if payback and not is_today(option):
        yield Phrase(
            "After all costs it gains {money} a year over not irrigating, and pays back in "
            "{years}.",
            money=money,
            years=gain.in_years(payback.value),
        )
    else:
        yield Phrase("After all costs it gains {money} a year over not irrigating.", money=money)


def _against_today(change: Option, now: Option, units: Units) -> Iterator[str]:
    share = today.share_compared(change, now)
    if (saving := share * lead(change, now)) <= 0:
        return
    money = units.format(saving, change.result.metrics["annual_cost"].unit)
    if gain.all_gain([change, now]):
        outcome = Phrase("earns {money} a year more", money=money)
    elif share < 1:
        outcome = Phrase("saves {money} a year on the ground that it waters", money=money)
    else:
        outcome = Phrase("saves {money} a year", money=money)
    if (years := today.years_to_pay(change, saving)) is None or math.isinf(years):
        yield Phrase("Against today's practice it {outcome}.", outcome=outcome)
    else:
        yield Phrase(
            "Against today's practice it {outcome}, and pays back in {years}.",
            outcome=outcome,
            years=gain.in_years(years),
        )


def _shortfall(option: Option, ranking: Ranking, units: Units) -> str:
    """What an option does worse than the first, as the end of a sentence."""
    gap, unit = ranking.behind(option)
    money = units.format(gap, unit)
    if not gap:
        return Phrase("comes out the same")
    if ranking.by_gain:
        return Phrase("gains {money} a year less", money=money)
    if ranking.basis == BY_WATERED_AREA:
        # Over the first's own ground, since a farmer weighs a sum better than a rate.
        metrics = ranking.order[0].result.metrics
        if rate := ranking.cost(ranking.order[0]).value:
            annual = metrics.get("annual_cost")
            money = units.format(gap * annual.value / rate, annual.unit) if annual else money
        return Phrase("costs {money} a year more for the same watered area", money=money)
    if (ranking.basis or "").startswith("annual"):
        return Phrase("costs {money} a year more", money=money)
    return Phrase("costs {money} more", money=money)


def _lead(ranking: Ranking, units: Units) -> list[str]:
    return [
        Phrase(
            "The next best, “{name}”, {outcome}.",
            name=second.name,
            outcome=_shortfall(second, ranking, units),
        )
        for second in ranking.order[1:2]
    ]


def why_not(option: Option, ranking: Ranking, units: Units) -> str:
    """Of an option that is not recommended."""
    if failed := [in_sentence(c.label) for c in option.result.checks if c.status == "fail"]:
        return Phrase("It fails on {checks}.", checks=list(dict.fromkeys(failed)))
    if option not in ranking.rivals:
        return Phrase("It is only a part of a system.")
    if not ranking.order:
        return Phrase("It is not ranked.")
    if ranking.by_gain and gain.gain_of(option) <= 0:
        loss = units.format(-gain.gain_of(option), option.result.metrics["annual_gain"].unit)
        return Phrase("It loses {money} a year.", money=loss)
    if option is ranking.order[0]:
        return Phrase("It comes first, but not like for like.")
    return Phrase("It {outcome}.", outcome=_shortfall(option, ranking, units))
