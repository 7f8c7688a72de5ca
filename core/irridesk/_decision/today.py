"""What a change from the farmer's present practice would save, and when it pays back."""

import math
from collections.abc import Iterator, Sequence

from irridesk._contract.units import Units
from irridesk._decision.gain import all_gain, in_years, to_whole_field
from irridesk._decision.margins import is_close, is_today, lead
from irridesk._decision.option import Option, site_of
from irridesk.engineering import capital_recovery_factor
from irridesk.engineering._costs import years_to_repay

_USES = {"annual_water": "water", "annual_labor": "labour"}


def usual_baseline(options: Sequence[Option]) -> int:
    """The place of today's practice, or else of the first."""
    return next((place for place, option in enumerate(options) if is_today(option)), 0)


def years_to_pay(change: Option, saving: float) -> float | None:
    """Before interest, from a year's `saving`. Infinite: not in its life. None: it is not known."""
    metrics, site = change.result.metrics, site_of(change.scenario)
    if not ("investment" in metrics and {"economics.interest", "economics.life"} <= site.keys()):
        return None
    outlay, life = metrics.get("outlay", metrics["investment"]).value, site["economics.life"]
    cash = saving + outlay * capital_recovery_factor(site["economics.interest"] / 100, life)
    years = years_to_repay(outlay, cash, life)
    return math.inf if years is None else years


def _payback(change: Option, saving: float) -> str:
    if (years := years_to_pay(change, saving)) is None:
        return ""
    if math.isinf(years):
        life = site_of(change.scenario)["economics.life"]
        return f", and would not pay back in its {in_years(life)}"
    verb = "pays back in" if saving > 0 else "would pay back only in"
    return f", and {verb} {in_years(years)} before interest"


def share_compared(change: Option, today: Option) -> float:
    """Of the field. With no gain to go by, ground that the change leaves dry is set aside."""
    return 1 if all_gain([change, today]) else 1 / to_whole_field(change.result)


def _less_used(change: Option, today: Option, share: float, units: Units) -> Iterator[str]:
    for name, words in _USES.items():
        new, now = (option.result.metrics.get(name) for option in (change, today))
        if new and now and (less := share * now.value - new.value) > 0.05 * now.value:
            yield f"{units.format(less, new.unit)} less {words}"


def on_changing(ranked: Sequence[Option], units: Units) -> list[str]:
    """Of the best new system against today's practice, if both are there."""
    today = next(filter(is_today, ranked), None)
    change = next((option for option in ranked if not is_today(option)), None)
    if not (today and change):
        return []
    by_gain, share = all_gain([change, today]), share_compared(change, today)
    saving = share * lead(change, today)
    money = units.format(abs(saving), change.result.metrics["annual_cost"].unit)
    where = " on the ground that it waters" * (share < 1)
    # Of two that are close, the verdict tells what each has over the other.
    is_told = today in ranked[:2] and is_close(*ranked[:2])
    uses = "" if is_told else " and ".join(_less_used(change, today, share, units))
    if saving > 0:
        outcome = f"{'earns' if by_gain else 'saves'} {money} a year{' more' * by_gain}{where}"
        takes = f" It takes {uses} a year." * bool(uses)
        return [f"Against today's practice, it {outcome}{_payback(change, saving)}.{takes}"]
    outcome = f"earn {money} a year less" if by_gain else f"cost {money} a year more{where}"
    return [
        f"Keep today's practice. The best change, “{change.name}”, would {outcome}"
        f"{_payback(change, saving)}.{f' It would take {uses} a year.' * bool(uses)}"
    ]
