"""One way of costing every system, so that unlike ones compare."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Literal

from irridesk._contract.conversion import MONEY
from irridesk._contract.measures import APPLIED_WATER
from irridesk._contract.results import Metric
from irridesk.engineering._hydraulics import Values
from irridesk.site import Economics

_COMMON: dict[str, tuple[str, str, Literal["lower", "higher"], str]] = {
    "annual_gain": (
        MONEY,
        "Annual gain",
        "higher",
        "Over not irrigating, in the mean year: the extra harvest, less the annual cost.",
    ),
    "bad_year_gain": (
        MONEY,
        "Gain in a bad year",
        "higher",
        "One year in ten gains less. For irrigation, a bad year is mostly a wet one.",
    ),
    "payback": (
        "yr",
        "Payback over not irrigating",
        "lower",
        "Until the gains, before interest, repay the farmer.",
    ),
    "rate_of_return": (
        "%",
        "Return over not irrigating",
        "higher",
        "The internal rate: the interest at which the system would just pay.",
    ),
    "break_even_price": (
        f"{MONEY}/t",
        "Break-even crop price",
        "lower",
        "Below it, this system does not pay.",
    ),
    "relative_yield": (
        "%",
        "Yield, of the full one",
        "higher",
        "Over the whole field and all the years. It is rough.",
    ),
    "rainfed_yield": ("%", "Yield with no irrigation", "higher", "Of the full one. It is rougher."),
    "annual_cost": (
        MONEY,
        "Annual cost",
        "lower",
        "Capital recovery, upkeep, energy, water and labour.",
    ),
    "investment": (MONEY, "Investment", "lower", "What the equipment costs to buy."),
    "tax": (MONEY, "Tax", "lower", "On the investment."),
    "subsidy": (MONEY, "Subsidy", "higher", "The part of the investment that someone else pays."),
    "outlay": (MONEY, "The farmer pays", "lower", "The investment, with tax and less subsidy."),
    "assumed_share": (
        "%",
        "Prices assumed",
        "lower",
        "The share of the investment whose prices nobody has quoted or typed.",
    ),
    "annual_cost_per_area": (
        f"{MONEY}/ha",
        "Annual cost by area",
        "lower",
        "The annual cost over the field's area.",
    ),
    "cost_per_watered_area": (
        f"{MONEY}/ha",
        "Annual cost by watered area",
        "lower",
        "The annual cost over the ground that it waters.",
    ),
    "unwatered_area": ("ha", "Left dry", "lower", "The part of the field that it does not reach."),
    "pump_head": ("m", "Pump head", "lower", "The total head that the pump must give."),
    "pump_power": ("kW", "Pump power", "lower", "The electric power drawn in the largest shift."),
    "uniformity": ("%", "Uniformity", "higher", "How evenly the water is applied."),
    "annual_water": (APPLIED_WATER, "Water a year", "lower", "The volume pumped, losses included."),
    "dry_year_water": (
        APPLIED_WATER,
        "Water in a dry year",
        "lower",
        "Enough in four years of five.",
    ),
    "annual_energy": ("kWh", "Energy a year", "lower", "The electricity that the pump draws."),
    "annual_fuel": ("L", "Fuel a year", "lower", "What the engine burns."),
    "annual_labor": ("h", "Labour a year", "lower", "Hours of work to run the system."),
    "low_quarter_uniformity": (
        "%",
        "Low-quarter uniformity",
        "higher",
        "DU: the mean depth of the driest quarter over that of the field, edges included.",
    ),
    "system_flow": ("m^3/h", "System flow", "lower", "What the largest shift draws."),
    "pipe_moved": ("m", "Pipe carried a year", "lower", "The metres of pipe moved by hand."),
    "watered_area": ("ha", "Watered area", "higher", "The ground that the outlets serve."),
    "crop_lost": (
        MONEY,
        "Crop lost a year",
        "lower",
        "What the field earns less than if all of it were fully watered.",
    ),
}
COMMON_METRICS = tuple(_COMMON)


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


def common_metrics(
    currency: str, *, headline: Collection[str] = (), **values: float | None
) -> dict[str, Metric]:
    """The metrics that mean the same for every designer, with their labels and units.

    Name each as a keyword; one that is None is left out. `headline` names those to show first.

    >>> common_metrics("EGP", annual_cost_per_area=900)["annual_cost_per_area"].unit
    'EGP/ha'
    """
    if unknown := values.keys() - _COMMON.keys():
        raise TypeError(f"{min(unknown)} is not a common metric. They are: {', '.join(_COMMON)}.")
    metrics = {}
    for name, value in values.items():
        unit, label, better, meaning = _COMMON[name]
        if value is not None:
            unit = unit.replace(MONEY, currency)
            metrics[name] = Metric(
                value, unit, label, better=better, headline=name in headline, help=meaning
            )
    return metrics
