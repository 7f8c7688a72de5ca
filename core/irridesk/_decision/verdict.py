"""The recommendation in full, as one paragraph."""

from collections.abc import Sequence

from irridesk._contract.units import Units, format_number
from irridesk._decision import gain, margins, today
from irridesk._decision.option import Option
from irridesk._decision.phrase import in_sentence, join_words, quoted
from irridesk._decision.ranking import Ranking, currencies, unequal_areas


def _names(options: Sequence[Option]) -> str:
    return join_words([quoted(option.name) for option in options])


def paragraph(ranking: Ranking, units: Units) -> str:
    """The first of the ranking, or why there is none, with every reason and doubt."""
    sentences = _reasons(ranking, units) if ranking.order else [_why_unranked(ranking)]
    if parts := [option for option in ranking.options if option not in ranking.rivals]:
        sentences.append(f"Not ranked, as only a part of a system: {_names(parts)}.")
    return " ".join(sentences)


def _why_unranked(ranking: Ranking) -> str:
    options, codes = ranking.rivals, currencies(ranking.rivals)
    if ranking.obstacle == "currencies":
        return f"These are priced in {join_words(codes)}, so they are not ranked."
    if ranking.obstacle == "checks":
        subject = "No option passes" if options[1:] else f"“{options[0].name}” does not pass"
        return f"{subject} its checks, so nothing is recommended."
    if ranking.obstacle == "exchange_rate":
        return (
            f"Prices that are assumed in US dollars are counted here as {codes[0]}, so nothing is "
            f"recommended. Give the exchange rate, in {codes[0]} to a dollar, and design again."
        )
    return "These options report no cost in common, so they are not ranked."


def _reasons(ranking: Ranking, units: Units) -> list[str]:
    sentences = (_by_gain if ranking.by_gain else _by_cost)(ranking, units)
    is_advised = not ranking.none_pays
    checks = (c for c in ranking.order[0].result.checks if is_advised or c.id in gain.ON_THE_NEED)
    if warned := [in_sentence(check.label) for check in checks if check.status == "warn"]:
        whose = "its" if is_advised else "the"
        sentences.append(f"Read {whose} warning{'s' * (len(warned) > 1)} on {join_words(warned)}.")
    if ranking.failing:
        sentences.append(f"Left out for failing a check: {_names(ranking.failing)}.")
    return sentences


def _if_close(ranking: Ranking, units: Units, lead: str = "That") -> list[str]:
    if not ranking.is_close:
        return []
    doubt = f"{lead} is closer than the assumed prices can tell apart, so get quotations."
    return [doubt, margins.trade_off(ranking.order[0], ranking.order[1], units)]


def _what_would_change(ranked: Sequence[Option], units: Units) -> list[str]:
    if swaps := margins.what_would_change(ranked, units):
        return swaps
    is_known = all(map(margins.basis_of, ranked))
    far = [rival for rival in ranked[1:] if is_known and not margins.is_close(ranked[0], rival)]
    return [f"No likely change in one price would put “{rival.name}” first." for rival in far[:1]]


def _by_gain(ranking: Ranking, units: Units) -> list[str]:
    ranked = ranking.order
    doubts = [*gain.on_less_land(ranked, units), gain.ROUGH_YIELDS]
    if ranking.none_pays:
        return [gain.none_pays(ranked, units), *doubts]
    change, stays = today.on_changing(ranked, units), margins.is_today(ranked[0])
    money = units.format(gain.gain_of(ranked[0]), ranked[0].result.metrics["annual_gain"].unit)
    gains = f"pays: {money} a year over not irrigating"
    if ranked[1:] and not stays:
        gap, unit = ranking.behind(ranked[1])
        lead = f"{units.format(gap, unit)} more than" if gap else "level with"
        gains = f"gains most: {money} a year over not irrigating, {lead} “{ranked[1].name}”"
    pays = f"“{ranked[0].name}” {gains}."
    return [
        *([*change, pays] if stays else [pays, *change]),
        *gain.how_it_pays(ranked[0], units, with_payback=not change),
        *gain.left_dry(ranked[:2], units),
        *doubts,
        *_if_close(ranking, units, "Its lead"),
        *_what_would_change(ranked, units)[:1],
    ]


def _by_cost(ranking: Ranking, units: Units) -> list[str]:
    ranked = ranking.order
    cost = f": {_cost(ranking, units)}" if ranking.basis else ""
    sentences = [f"“{ranked[0].name}” {_standing(ranked, ranking.failing)}{cost}."]
    if close := _if_close(ranking, units):
        sentences += close
    elif ranking.basis != "investment" and not (
        unequal_areas(ranked) or any(map(margins.is_today, ranked[:2]))
    ):
        sentences += _extra_investment(ranked, units)
    if not ranking.is_annual:
        return sentences
    change = today.on_changing(ranked, units)
    sentences = [*change, *sentences] if margins.is_today(ranked[0]) else [*sentences, *change]
    return [*sentences, *gain.left_dry(ranked[:2], units), *_what_would_change(ranked, units)]


def _extra_investment(ranked: Sequence[Option], units: Units) -> list[str]:
    """The cheapest by the year may be the dearest to buy, and the farmer must find that money."""
    prices = [option.result.metrics.get("investment") for option in ranked[:2]]
    best, second = (*prices, None)[:2]
    if not (best and second and best.value > 1.01 * second.value):
        return []
    return [f"It takes {units.format(best.value - second.value, best.unit)} more to buy."]


def _standing(ranked: Sequence[Option], failing: Sequence[Option]) -> str:
    if not ranked[0].result.checks:
        return "is the cheapest, but has no checks" if ranked[1:] else "has no checks"
    if ranked[1:]:
        return "is the cheapest of those that pass their checks"
    return "is the only one that passes its checks" if failing else "passes its checks"


def _cost(ranking: Ranking, units: Units) -> str:
    first, *rest = ranking.order
    cost = ranking.cost(first)
    amount = f"{in_sentence(cost.label)} {units.format(cost.value, cost.unit)}"
    if not rest:
        return amount
    if not (gap := ranking.behind(rest[0])[0]):
        return f"{amount}, level with “{rest[0].name}”"
    saving = 100 * gap / (abs(ranking.cost(rest[0]).value) or gap)
    return f"{amount}, {format_number(saving, figures=2)}% less than “{rest[0].name}”"
