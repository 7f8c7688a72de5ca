"""The site's prices and the cost of money. Defaults are assumed, for a first look only."""

import re

from pydantic import field_validator

from irridesk._contract.fields import quantity, text
from irridesk._contract.inputs import Inputs


class Economics(Inputs):
    currency: str = text(
        "USD",
        "Currency",
        site="economics.currency",
        help="A three-letter code, such as USD, EUR, BRL or EGP. Changing it converts no price.",
    )
    tariff: float = quantity(
        0.12,
        "currency/kWh",
        "Energy price",
        ge=0,
        le=1e9,
        slider=(0, 1),
        step=0.01,
        site="economics.tariff",
        help="What the farm pays for electricity.",
    )
    demand_charge: float = quantity(
        0,
        "currency/kW/month",
        "Demand charge",
        ge=0,
        le=1e9,
        site="economics.demand_charge",
        help="The monthly charge on the pump's power, paid in the irrigation season.",
    )
    labor_rate: float = quantity(
        10,
        "currency/h",
        "Labour cost",
        ge=0,
        le=1e9,
        site="economics.labor_rate",
        help="The cost of one person for an hour.",
    )
    water_price: float = quantity(
        0,
        "currency/m^3",
        "Water price",
        ge=0,
        le=1e9,
        site="economics.water_price",
        help="What the farm pays for the water that it pumps.",
    )
    maintenance: float = quantity(
        0,
        "%",
        "Upkeep a year",
        ge=0,
        le=100,
        slider=(0, 10),
        step=0.5,
        site="economics.maintenance",
        help="Repairs and spares each year, as a share of the investment.",
    )
    interest: float = quantity(
        8,
        "%",
        "Interest rate",
        ge=0,
        le=200,
        slider=(0, 25),
        step=0.5,
        site="economics.interest",
        help="The yearly cost of money, after inflation.",
    )
    life: float = quantity(
        15,
        "yr",
        "Life of the system",
        ge=1,
        le=100,
        slider=(3, 40),
        step=1,
        site="economics.life",
        help="The years over which the investment is repaid.",
    )

    @field_validator("currency")
    @classmethod
    def _is_a_code(cls, value: str) -> str:
        if not re.fullmatch("[A-Za-z]{3}", value.strip()):
            raise ValueError(f'must be a three-letter code such as USD or EGP, not "{value}"')
        return value.strip().upper()


class FarmEconomics(Economics):
    """The costs, with the rate that turns assumed prices into the farm's money."""

    exchange_rate: float | None = quantity(
        None,
        "",
        "Exchange rate",
        ge=1e-6,
        le=1e9,
        site="economics.exchange_rate",
        help="Of the farm's currency to one US dollar. It converts the assumed prices, and none "
        "that you type.",
    )
