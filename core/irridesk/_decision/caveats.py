"""All that could change the answer, and so must be read before signing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from irridesk._contract.results import Check
from irridesk._contract.units import Units
from irridesk._decision import gain, likeness, margins
from irridesk._decision.option import Option
from irridesk._decision.phrase import Phrase
from irridesk._decision.ranking import Ranking
from irridesk._decision.sheets import finding

_WEIGHTS = ("fail", "warn", "info")


@dataclass(frozen=True)
class Caveat:
    """One doubt about the answer. Its `message` is in the report's units."""

    id: str
    """Its check's, or else "chosen", "unlike", "close", "less_land", "dry", "swap", "no_checks",
    "assumed_prices", "yields", "no_weather", "no_price" or "assumed_pump"."""
    status: Literal["fail", "warn", "info"]
    label: str
    message: str
    check: Check | None = None


def caveats_of(
    option: Option, ranking: Ranking, units: Units, *, is_overruled: bool
) -> list[Caveat]:
    """For the option to build, the weightiest first."""
    chosen = Phrase("The advisor chose “{name}”, which is not recommended.", name=option.name)
    found = [
        *[Caveat("chosen", "warn", Phrase("Advisor's choice"), chosen)] * is_overruled,
        *_of_the_comparison(ranking, units),
        *_of_checks(option, [] if is_overruled else ranking.order[:1], ranking, units),
        *_of_the_order(option, ranking, units),
        *_of_assumptions(option, units),
    ]
    return sorted(found, key=lambda caveat: _WEIGHTS.index(caveat.status))


def _of_the_comparison(ranking: Ranking, units: Units) -> Iterator[Caveat]:
    for reason in likeness.unlike_reasons(ranking.options, units):
        message = Phrase("The comparison is not fair: {reason}.", reason=reason)
        yield Caveat("unlike", "warn", Phrase("Not like for like"), message)
    if ranking.is_close and not ranking.none_pays:
        message = Phrase(
            "“{name}” and “{other}” are closer than the assumed prices can tell apart. Get "
            "quotations for both.",
            name=ranking.order[0].name,
            other=ranking.order[1].name,
        )
        yield Caveat("close", "warn", Phrase("Close call"), message)


def _of_checks(
    option: Option, first: list[Option], ranking: Ranking, units: Units
) -> Iterator[Caveat]:
    """Its own; then, by name, those of the `first` or of another on which the verdict rests."""
    told: set[str] = set()
    blocking = ranking.sound if ranking.obstacle == "exchange_rate" else []
    for owner in dict.fromkeys([option, *first, *blocking]):
        for check in owner.result.checks:
            matters = owner is option or not blocking or check.id == "exchange_rate"
            if check.status == "pass" or not matters:
                continue
            message = finding(check, units)
            if owner is option:
                yield Caveat(check.id, check.status, check.label, message, check)
            elif message not in told:
                named = Phrase("“{name}”: {finding}", name=owner.name, finding=message)
                yield Caveat(check.id, check.status, check.label, named, check)
            told.add(message)


def _of_the_order(option: Option, ranking: Ranking, units: Units) -> Iterator[Caveat]:
    is_told = any(c.id == "less_land" and c.status != "pass" for c in option.result.checks)
    if ranking.order and ranking.by_gain and not is_told:
        for message in gain.on_less_land(ranking.order, units):
            yield Caveat("less_land", "warn", Phrase("Scarce water"), message)
    for message in gain.left_dry([option], units):
        yield Caveat("dry", "warn", Phrase("Ground left dry"), message)
    if ranking.order and ranking.is_annual and not ranking.none_pays:
        for message in margins.what_would_change(ranking.order, units):
            yield Caveat("swap", "info", Phrase("If prices change"), message)


def _of_assumptions(option: Option, units: Units) -> Iterator[Caveat]:
    metrics = option.result.metrics
    if not option.result.checks:
        message = Phrase("Nothing has tested whether “{name}” works.", name=option.name)
        yield Caveat("no_checks", "warn", Phrase("No checks"), message)
    if (share := metrics.get("assumed_share")) and share.value > 0:
        message = Phrase(
            "{share} of the cost to buy is assumed, not quoted. Get a dealer's quotation before "
            "signing.",
            share=units.format(max(round(share.value), 1), "%"),
        )
        status: Literal["warn", "info"] = "warn" if share.value >= 50 else "info"
        yield Caveat("assumed_prices", status, Phrase("Assumed prices"), message)
    if "annual_gain" in metrics:
        yield Caveat("yields", "info", Phrase("Crop model"), gain.ROUGH_YIELDS)
    if not margins.basis_of(option):  # Of a result made by hand, no more is known.
        return
    if not gain.season_of(option.result):
        message = Phrase(
            "With no weather records, the crop's need is typed or assumed, and whether irrigation "
            "pays is not known."
        )
        yield Caveat("no_weather", "info", Phrase("No weather"), message)
    elif "annual_gain" not in metrics:
        message = Phrase("With no yield and price for the crop, whether it pays is not known.")
        yield Caveat("no_price", "info", Phrase("No crop price"), message)
    has_curve = any(check.id == "pump_curve" for check in option.result.checks)
    is_pumped = "pump_power" in metrics and metrics["pump_power"].value > 0
    if is_pumped and not (has_curve or margins.is_today(option)):
        message = Phrase("No real pump was chosen. Have the dealer match one to the flow and head.")
        yield Caveat("assumed_pump", "info", Phrase("Assumed pump"), message)
