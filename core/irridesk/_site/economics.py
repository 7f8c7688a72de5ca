"""The site's prices and the cost of money. Defaults are assumed, for a first look only."""

import re

from pydantic import field_validator

from irridesk._contract.fields import quantity, switch, table, text
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import WATER_PRICE
from irridesk._prices.entries import PriceEntry, PriceScale
from irridesk._site.conditions import when_given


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
        WATER_PRICE,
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
    """The costs, with the price book and the rate that turns assumed prices into its money."""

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
    price_book: tuple[PriceEntry, ...] = table(
        (),
        "Price book",
        site="economics.price_book",
        help="Your own prices, or a dealer's list. Whatever it lacks has an assumed price.",
    )
    price_scales: tuple[PriceScale, ...] = table(
        (),
        "Price levels",
        site="economics.price_scales",
        help="Each raises or lowers the assumed prices of a whole group.",
    )
    listed_only: bool = switch(
        True,
        "Use only the dealer's sizes",
        site="economics.listed_only",
        when=when_given("economics.price_book"),
        help="Of each kind of pipe, tube or tape that a dealer's list has.",
    )
    waste: float = quantity(
        3,
        "%",
        "Allowance for waste",
        ge=0,
        le=50,
        site="economics.waste",
        help="Added to pipe, tube and tape that is cut, before it is rounded up. Assumed.",
    )
    tax: float = quantity(
        0,
        "%",
        "Tax on purchases",
        ge=0,
        le=200,
        site="economics.tax",
        help="On the bill, renewals and upkeep. Leave it at 0 if the farmer gets it back.",
    )
    subsidy: float = quantity(
        0,
        "%",
        "Subsidy",
        ge=0,
        le=95,
        site="economics.subsidy",
        help="The share of the first bill, before tax, that someone else pays. For one kind of "
        "system alone, type it in that design.",
    )
