"""Cumulative discounted cost, and the year in which a dearer system has paid for itself."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from irridesk._contract.units import Units
from irridesk._decision.gain import all_gain, in_years, to_whole_field, whole_cost
from irridesk._decision.option import Option, site_of
from irridesk._decision.ranking import currencies
from irridesk.charts import escape, new_figure
from irridesk.engineering import capital_recovery_factor


@dataclass(frozen=True)
class CashFlows:
    """For each option, all that it has cost by the end of year 0, 1, 2 ... in today's money."""

    cumulative: list[list[float]]
    interest: float
    currency: str
    renewed: bool = False
    """Whether a system wears out before the last year."""
    with_crop: bool = False
    """Whether the crop that each loses counts among its costs."""
    scaled: bool = False
    """Whether one that leaves ground dry is counted as if it watered all, at its cost by area."""


def cash_flows(options: Sequence[Option], baseline: int) -> CashFlows | None:
    """Discounted at the baseline's interest over the longest life; None unless all are costed.

    A system is bought again when its life ends, and the years left in it are credited at the end.
    So at one rate of interest, the last totals rank as the annual costs do.
    """
    sites = [site_of(option.scenario) for option in options]
    costed = all(
        {"investment", "annual_cost"} <= option.result.metrics.keys() for option in options
    )
    financed = all({"economics.interest", "economics.life"} <= site.keys() for site in sites)
    if not (costed and financed and len(currencies(options)) == 1):
        return None
    interest = sites[baseline]["economics.interest"]
    years = math.ceil(max(site["economics.life"] for site in sites))
    cumulative, with_crop, scaled = [], all_gain(options), False
    for option, site in zip(options, sites, strict=True):
        metrics, life = option.result.metrics, site["economics.life"]
        investment = metrics.get("outlay", metrics["investment"]).value
        capital = investment * capital_recovery_factor(site["economics.interest"] / 100, life)
        running = (
            whole_cost(option.result) if with_crop else metrics["annual_cost"].value
        ) - capital
        times = 1 if with_crop else to_whole_field(option.result)
        scaled |= times > 1
        own = _accumulate(investment, running, life, interest / 100, years)
        cumulative.append([times * cost for cost in own])
    renewed = any(site["economics.life"] < years for site in sites)
    return CashFlows(cumulative, interest, currencies(options)[0], renewed, with_crop, scaled)


def _accumulate(
    investment: float, running: float, life: float, interest: float, years: int
) -> list[float]:
    costs = [investment, *(running / (1 + interest) ** year for year in range(1, years + 1))]
    purchases = math.ceil(years / life - 1e-9)
    for renewal in (life * count for count in range(1, purchases)):
        costs[math.ceil(renewal)] += investment / (1 + interest) ** renewal
    if (years_left := purchases * life - years) > 1e-9:
        repayment = investment * capital_recovery_factor(interest, life)
        worth = repayment / capital_recovery_factor(interest, years_left)
        costs[-1] -= worth / (1 + interest) ** years
    return list(accumulate(costs))


def payback(cumulative: Sequence[float], baseline: Sequence[float]) -> float | None:
    """The years after which `cumulative` stays at or under `baseline`, or None for never.

    >>> payback([100, 110, 120], [70, 90, 130])
    1.6666666666666665
    """
    pairs = zip(cumulative, baseline, strict=True)
    gaps = [0.0 if math.isclose(own, base) else own - base for own, base in pairs]
    if gaps[-1] > 0:
        return None
    year = max((year for year, gap in enumerate(gaps) if gap > 0), default=None)
    return 0.0 if year is None else year + gaps[year] / (gaps[year] - gaps[year + 1])


def describe_payback(cumulative: Sequence[float], baseline: Sequence[float]) -> str:
    years, overtaken = payback(cumulative, baseline), payback(baseline, cumulative)
    if years is None:
        return f"baseline pays back in {in_years(overtaken)}" if overtaken else "never"
    if years == 0:
        return "same cost" if overtaken == 0 else "immediate"
    return in_years(years)


def caption(flows: CashFlows) -> str:
    renewals = " A worn-out system is bought again, and its unused years are credited at the end."
    crop = " and the crop that it loses" * flows.with_crop
    return (
        f"The investment, then each year's running cost{crop}, discounted at "
        f"{flows.interest:g}%. The lowest line has cost least so far.{renewals * flows.renewed}"
        f"{' A system that leaves ground dry is scaled up to the whole field.' * flows.scaled}"
    )


def draw_cash_flows(options: Sequence[Option], flows: CashFlows, units: Units) -> Any:
    figure = new_figure("Year", units.label("Cost so far, discounted", flows.currency))
    for option, total in zip(options, flows.cumulative, strict=True):
        figure.add_scatter(
            y=total,
            name=escape(option.name),
            mode="lines",
            line={"color": option.color, "width": 3},
            hovertemplate="Year %{x}: %{y:,.0f}",
        )
    figure.layout.update(showlegend=True, yaxis_rangemode="tozero")
    return figure
