"""What equipment costs a year to own."""

from collections.abc import Sequence

from irridesk.engineering import capital_recovery_factor
from irridesk.site import Site
from irridesk.system._model import Part


def capital_rate(farm: Site, life: float | None = None, upkeep: float | None = None) -> float:
    """The annual cost of a unit of money in equipment, which may have its own life and upkeep."""
    economics = farm.economics
    years = min(life or economics.life, economics.life)
    repairs = economics.maintenance if upkeep is None else upkeep
    return capital_recovery_factor(economics.interest / 100, years) + repairs / 100


def annual_cost_of(parts: Sequence[Part], farm: Site) -> float:
    """Capital recovery, upkeep and renewal."""
    return float(
        sum(p.quantity * p.price.on(farm) * capital_rate(farm, p.life, p.upkeep) for p in parts)
    )
