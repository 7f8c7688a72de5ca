"""The metrics that mean the same for every designer."""

from collections.abc import Collection
from typing import Literal

from irridesk._contract.conversion import MONEY
from irridesk._contract.results import Metric

_COMMON: dict[str, tuple[str, str, Literal["lower", "higher"] | None, str]] = {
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
        "Relative yield",
        "higher",
        "Over the whole field and all the years. It is rough.",
    ),
    "rainfed_yield": ("%", "Rainfed yield", "higher", "Of the full one. It is rougher."),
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
    "annual_water": ("m^3", "Water a year", "lower", "The volume pumped, losses included."),
    "dry_year_water": (
        "m^3",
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
    "interval": ("day", "Interval", None, "Between waterings, at the peak of the season."),
    "pipe_moved": ("m", "Pipe carried a year", "lower", "The length of pipe moved by hand."),
    "watered_area": ("ha", "Watered area", "higher", "The ground that the outlets serve."),
    "crop_lost": (
        MONEY,
        "Crop lost a year",
        "lower",
        "What the field earns less than if all of it were fully watered.",
    ),
}
COMMON_METRICS = tuple(_COMMON)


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
