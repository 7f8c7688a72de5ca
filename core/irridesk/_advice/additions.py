"""What a farm could add to its supply, so that a kind of system works or costs less."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from irridesk._advice.kinds import Kind, with_source
from irridesk._contract.proposal import Proposal
from irridesk._decision.margins import is_today
from irridesk._decision.option import Option
from irridesk._site.needs import worked_out
from irridesk.site import Site
from irridesk.system import Supply, annual_cost_of
from irridesk.system._plant.plant import store_parts

_LOW_HEAD = 15
"""In m. Under less, the advisor is shown what a booster would buy, even if it is dearer."""


@dataclass(frozen=True)
class Addition:
    id: str
    words: str
    farm: Site
    shown_under: float = 1.0
    """The share of the kind's own cost under which it is worth showing."""

    def named(self, proposal: Proposal) -> Proposal:
        return replace(
            proposal, id=f"{proposal.id}-{self.id}", title=f"{proposal.title} {self.words}"
        )


def _a_store_could_help(kind: Kind, supply: Supply) -> bool:
    farm, stored = supply.farm, Supply(with_source(supply.farm, storage=True))
    daily = 10 * farm.field.area * worked_out(farm).crop.peak_need
    if supply.store or stored.most_in_a_day < daily:
        return False
    if supply.hours < min(stored.hours, farm.work.pump_hours):
        return True
    if kind.error and supply.offer and stored.fills_by_pump:
        return True
    store = annual_cost_of(store_parts(stored, daily), farm)
    return bool(kind.flow_needed) or kind.held_back > store


def _could_wait_for_cheap_hours(kind: Kind, supply: Supply) -> bool:
    """They lie at night, when nobody carries pipe."""
    power = supply.farm.power
    carried = kind.result.metrics.get("pipe_moved") if kind.result else None
    is_fixed = carried is not None and not carried.value
    is_short = 0 < power.cheap_hours / 7 < min(supply.hours, supply.farm.work.pump_hours)
    return is_fixed and is_short and supply.pumped and power.kind == "grid"


def additions(kind: Kind, farm: Site) -> Iterator[Addition]:
    """Those that are worth a search, given the `kind` as it came out on the `farm`."""
    if kind.scenario and kind.result and is_today(Option(kind.scenario, kind.result)):
        return
    supply, boosted = Supply(farm), with_source(farm, booster=True)
    is_low = supply.room < _LOW_HEAD
    if not supply.pumped and Supply(boosted).pumped and (is_low or kind.error):
        yield Addition("booster", "with a booster", boosted, math.inf if is_low else 1)
    if _a_store_could_help(kind, supply):
        stored = with_source(farm, storage=True)
        yield Addition("storage", f"with a {Supply(stored).store}", stored)
    if _could_wait_for_cheap_hours(kind, supply):
        power = farm.power.model_copy(update={"only_cheap_hours": True})
        yield Addition(
            "off-peak", "in off-peak hours", farm.model_copy(update={"power": power}), 0.99
        )
