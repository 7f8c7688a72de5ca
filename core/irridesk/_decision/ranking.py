"""Which option gains most, or else is cheapest, among those that pass their checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from irridesk._contract.conversion import CURRENCY_CODE
from irridesk._contract.results import Metric
from irridesk._decision import gain, margins
from irridesk._decision.option import Option

BY_WATERED_AREA = "cost_per_watered_area"


def cost_metric(candidates: Sequence[Mapping[str, Metric]]) -> str | None:
    """The cost that all of `candidates` report, the annual cost if they can."""
    first = candidates[0]
    money = [n for n, m in first.items() if CURRENCY_CODE.match(m.unit) and m.better != "higher"]
    # A designer's headline cost is the one that it minimises; the rest may be parts of it.
    money.sort(key=lambda name: (not first[name].headline, first[name].better != "lower"))
    preferred = ("annual_cost", "investment", *money)
    return next((n for n in preferred if all(n in metrics for metrics in candidates)), None)


def currencies(options: Sequence[Option]) -> list[str]:
    matches = (
        CURRENCY_CODE.match(m.unit) for option in options for m in option.result.metrics.values()
    )
    return sorted({match[0] for match in matches if match})


def unequal_areas(options: Sequence[Option]) -> list[float]:
    """The hectares over which each option is costed, if all say and they differ by over 1%."""
    areas = []
    for metrics in (option.result.metrics for option in options):
        total, by_area = metrics.get("annual_cost"), metrics.get("annual_cost_per_area")
        if not (total and by_area and by_area.value):
            return []
        areas.append(total.value / by_area.value)
    return areas if max(areas) > 1.01 * min(areas) else []


def passing(options: Sequence[Option]) -> list[Option]:
    return [option for option in options if option.result.status != "fail"]


@dataclass(frozen=True)
class Ranking:
    """The order of some options. The paragraph, the short verdict and the caveats all read it."""

    options: Sequence[Option]

    @cached_property
    def rivals(self) -> list[Option]:
        """Those that may be ranked: a part of a system never competes with a whole one."""
        whole = [option for option in self.options if option.scenario.designer.whole_system]
        return whole or list(self.options)

    @cached_property
    def sound(self) -> list[Option]:
        return passing(self.rivals)

    @property
    def failing(self) -> list[Option]:
        return [option for option in self.rivals if option not in self.sound]

    @cached_property
    def obstacle(self) -> Literal["currencies", "checks", "exchange_rate", "no_cost"] | None:
        """Why there is no order."""
        if len(currencies(self.rivals)) > 1:
            return "currencies"
        if not self.sound:
            return "checks"
        if any(margins.basis_of(option).get("unconverted") for option in self.sound):
            return "exchange_rate"
        return "no_cost" if self.sound[1:] and not (self.by_gain or self.basis) else None

    @cached_property
    def by_gain(self) -> bool:
        return gain.all_gain(self.sound) and not unequal_areas(self.sound)

    @cached_property
    def basis(self) -> str | None:
        """The name of the cost to rank by, where there is no gain to go by."""
        sound = self.sound
        if unequal_areas(sound):
            return "annual_cost_per_area"
        by_area = all("annual_cost_per_area" in option.result.metrics for option in sound)
        if by_area and sound[1:] and any(gain.to_whole_field(o.result) > 1 for o in sound):
            return BY_WATERED_AREA
        return cost_metric([option.result.metrics for option in sound])

    @property
    def is_annual(self) -> bool:
        """Whether it goes by a year's money for one field, so that a lead can be weighed."""
        return self.by_gain or self.basis in ("annual_cost", BY_WATERED_AREA)

    @cached_property
    def order(self) -> list[Option]:
        """The sound options from the best down. It is empty if there is an obstacle."""
        if self.obstacle:
            return []
        if self.by_gain:
            return sorted(self.sound, key=gain.gain_of, reverse=True)
        return sorted(self.sound, key=lambda o: self.cost(o).value) if self.basis else self.sound

    @property
    def none_pays(self) -> bool:
        return bool(self.order) and self.by_gain and gain.gain_of(self.order[0]) <= 0

    @property
    def is_close(self) -> bool:
        """Whether a likely error in the assumed prices would swap the first two."""
        return bool(self.order[1:]) and self.is_annual and margins.is_close(*self.order[:2])

    def cost(self, option: Option) -> Metric:
        """A result that does not tell its watered area is taken to water all of its field."""
        metrics = option.result.metrics
        return metrics.get(self.basis or "") or metrics["annual_cost_per_area"]

    def behind(self, option: Option) -> tuple[float, str]:
        """By how much it trails the first, with the unit. Under a thousandth of the cost is 0."""
        first = self.order[0]
        if self.by_gain:
            cost = first.result.metrics["annual_cost"]
            gap = gain.gain_of(first) - gain.gain_of(option)
        else:
            cost = self.cost(option)
            gap = cost.value - self.cost(first).value
        return (gap if gap >= 1e-3 * abs(cost.value) else 0), cost.unit
