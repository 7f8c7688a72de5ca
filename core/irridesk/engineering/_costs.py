"""One way of costing every system, so that unlike ones compare."""

import math
from dataclasses import dataclass
from typing import Any

from irridesk.engineering._hydraulics import Values
from irridesk.site import Economics


def capital_recovery_factor(interest: float, years: float) -> float:
    """Share of an investment to repay each year; `interest` is a fraction.

    >>> round(capital_recovery_factor(0.12, 10), 4)
    0.177
    """
    if abs(interest) < 1e-12:
        return 1 / years
    return interest / -math.expm1(-years * math.log1p(interest))


def years_to_repay(outlay: float, income: float, life: float) -> float | None:
    """The years until a yearly `income` repays `outlay` before interest, if within its `life`.

    >>> years_to_repay(1000, 250, 10), years_to_repay(1000, 100, 10)
    (4.0, None)
    """
    return outlay / income if outlay < income * life else None


def rate_of_return(outlay: float, income: float, years: float) -> float:
    """The interest, as a fraction, at which `income` in each of `years` just repays `outlay`.

    >>> round(rate_of_return(1000, 177, 10), 3)
    0.12
    """
    low, high = -0.9, max(income / outlay, 0)
    for _ in range(60):
        middle = (low + high) / 2
        is_low = outlay * capital_recovery_factor(middle, years) < income
        low, high = (middle, high) if is_low else (low, middle)
    return high


@dataclass(frozen=True)
class Costs:
    """What a system costs a year, by part: floats, or arrays for many systems at once."""

    capital: Any
    maintenance: Any
    energy: Any
    demand: Any
    water: Any
    labor: Any
    tax: Any = None
    subsidy: Any = None
    """Negative."""

    @property
    def total(self) -> Any:
        return sum(self.parts().values())

    def parts(self) -> dict[str, Any]:
        """Each part under the words to show for it."""
        apart = {"Tax": self.tax, "Subsidy": self.subsidy}
        return {
            "Capital recovery": self.capital,
            "Upkeep": self.maintenance,
            "Energy": self.energy,
            "Demand charge": self.demand,
            "Water": self.water,
            "Labour": self.labor,
            **{name: cost for name, cost in apart.items() if cost is not None},
        }


def annual_costs(
    economics: Economics,
    *,
    investment: Values,
    energy: Values = 0.0,
    power: Values = 0.0,
    months: Values = 0.0,
    water: Values = 0.0,
    labor: Values = 0.0,
    upkeep: "Values | None" = None,
) -> Costs:
    """A year's costs for `energy` in kWh, `power` in kW over `months`, `water` in m³, `labor` in h.

    `upkeep` is a year's repairs and renewals, where they are not the farm's share of `investment`.

    >>> annual_costs(Economics(interest=0, life=10, tariff=0.5), investment=1000, energy=40).total
    120.0
    """
    capital = investment * capital_recovery_factor(economics.interest / 100, economics.life)
    upkeep = investment * economics.maintenance / 100 if upkeep is None else upkeep
    tax, subsidy = (getattr(economics, name, 0) / 100 for name in ("tax", "subsidy"))
    return Costs(
        capital=capital,
        maintenance=upkeep,
        tax=tax * (capital + upkeep) if tax else None,
        subsidy=-subsidy * capital if subsidy else None,
        energy=energy * economics.tariff,
        demand=power * months * economics.demand_charge,
        water=water * economics.water_price,
        labor=labor * economics.labor_rate,
    )
