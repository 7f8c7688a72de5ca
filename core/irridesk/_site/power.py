"""What drives the farm's pump."""

from typing import Any, Literal

from irridesk._contract.fields import choice, quantity, switch
from irridesk._contract.inputs import Inputs
from irridesk._site.conditions import site_value, when_one_of

PowerKind = Literal["grid", "diesel", "petrol", "solar", "none"]
POWER_NAMES = {
    "grid": "Mains electricity",
    "diesel": "Diesel",
    "petrol": "Petrol",
    "solar": "Solar",
    "none": "None",
}
_ON_THE_GRID = when_one_of("power.kind", "grid")
_ON_FUEL = when_one_of("power.kind", "diesel", "petrol")
_ON_SUN = when_one_of("power.kind", "solar")
_OFF_THE_GRID = when_one_of("power.kind", "diesel", "petrol", "solar")
_POWERED = when_one_of("power.kind", "grid", "diesel", "petrol", "solar")


def _has_cheap_hours(inputs: Any) -> bool:
    return _ON_THE_GRID(inputs) and bool(site_value(inputs, "power.cheap_hours"))


class Power(Inputs):
    kind: PowerKind = choice(
        "grid",
        "Power",
        POWER_NAMES,
        site="power.kind",
        help="The prices of mains electricity are under Costs. With none, water must come by "
        "gravity or under pressure.",
    )
    fuel_price: float | None = quantity(
        None,
        "currency/L",
        "Fuel price",
        ge=0,
        le=1e9,
        site="power.fuel_price",
        when=_POWERED,
        help="Of the farm's fuel, or of diesel if it burns none, for comparing the kinds of power. "
        "Empty: an assumed price, at the exchange rate.",
    )
    engine_efficiency: float = quantity(
        100,
        "%",
        "Engine performance",
        ge=20,
        le=130,
        site="power.engine_efficiency",
        when=_ON_FUEL,
        help="Its work for a litre, as a share of the Nebraska criteria, which a new engine "
        "meets. Whole plants that were tested on farms there averaged 77%.",
    )
    cheap_hours: float = quantity(
        0,
        "h",
        "Off-peak hours a week",
        ge=0,
        le=168,
        site="power.cheap_hours",
        when=_ON_THE_GRID,
        help="They are taken to lie at night first. The other hours pay the prices under Costs.",
    )
    cheap_tariff: float | None = quantity(
        None,
        "currency/kWh",
        "Off-peak energy price",
        ge=0,
        le=1e9,
        site="power.cheap_tariff",
        when=_has_cheap_hours,
        help="Empty: as in the other hours.",
    )
    cheap_demand_charge: float | None = quantity(
        None,
        "currency/kW/month",
        "Off-peak demand charge",
        ge=0,
        le=1e9,
        site="power.cheap_demand_charge",
        when=_has_cheap_hours,
        help="For a month in which the pump runs in no other. Empty: as in the other hours.",
    )
    only_cheap_hours: bool = switch(
        False,
        "Pump only off-peak",
        site="power.only_cheap_hours",
        when=_has_cheap_hours,
        help="It takes a larger pump and wider pipes. Design this farm tries it by itself.",
    )
    sun_hours: float = quantity(
        7,
        "h",
        "Hours of solar pumping a day",
        ge=2,
        le=12,
        step=0.5,
        site="power.sun_hours",
        when=_ON_SUN,
        help="At the peak of the season. Fewer need wider pipes, and more need more panels. "
        "Assumed.",
    )
    tank_height: float | None = quantity(
        None,
        "m",
        "Height of a solar tank",
        ge=0.5,
        le=50,
        site="power.tank_height",
        when=_ON_SUN,
        help="Of its floor. The sun fills it, and it feeds the field by gravity at any hour. "
        "Empty: the pump feeds the field itself.",
    )
    price: float | None = quantity(
        None,
        "currency/kW",
        "Price of the engine or panels",
        ge=0,
        le=1e12,
        site="power.price",
        when=_OFF_THE_GRID,
        help="By rated power, and 0 for what the farmer has. Empty: an assumed price.",
    )
    connection: float | None = quantity(
        None,
        "currency",
        "Cost of connecting to the mains",
        ge=0,
        le=1e12,
        site="power.connection",
        when=_POWERED,
        help="The line and the transformer. Empty: nothing on a farm with mains electricity, and "
        "not known on any other.",
    )
    life: float | None = quantity(
        None,
        "yr",
        "Life of the engine or panels",
        ge=0.5,
        le=100,
        site="power.life",
        when=_OFF_THE_GRID,
        help="Empty: assumed for its kind.",
    )
    upkeep: float | None = quantity(
        None,
        "%",
        "Engine or panel upkeep a year",
        ge=0,
        le=100,
        site="power.upkeep",
        when=_OFF_THE_GRID,
        help="Oil, filters, cleaning and repairs, as a share of the price. Empty: assumed.",
    )
