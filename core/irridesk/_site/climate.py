"""The farm's air and sun."""

from pydantic import field_validator

from irridesk._contract.fields import quantity, table
from irridesk._contract.inputs import Inputs


class SunMonth(Inputs):
    radiation: float = quantity(
        ...,
        "kWh/m^2/day",
        "Radiation",
        ge=0,
        le=11,
        aliases=("ghi", "irradiation", "insolation", "solar radiation", "sunshine"),
        help="The month's mean, on level ground.",
    )
    temperature: float | None = quantity(
        None,
        "",
        "Air temperature, °C",
        ge=-50,
        le=50,
        aliases=("temp", "mean temperature", "temperature c", "temperature °c"),
        help="The month's mean. Empty: 25 °C is assumed.",
    )


class Climate(Inputs):
    wind: float = quantity(
        0,
        "m/s",
        "Wind while irrigating",
        ge=0,
        le=15,
        slider=(0, 8),
        step=0.5,
        site="climate.wind",
        help="The usual speed, 2 m above the ground. Sprinklers are judged in it, blowing along "
        "or across the field, whichever is worse.",
    )
    spray_loss: float = quantity(
        5,
        "%",
        "Spray that evaporates",
        ge=0,
        le=60,
        slider=(0, 25),
        step=1,
        site="climate.spray_loss",
        help="Of the water from any sprinkler or micro-sprinkler. Assumed.",
    )
    elevation: float = quantity(
        0,
        "m",
        "Height above the sea",
        ge=-450,
        le=5500,
        site="climate.elevation",
        help="In thinner air a pump sucks less high, and an engine gives less.",
    )
    latitude: float | None = quantity(
        None,
        "deg",
        "Latitude",
        ge=-66,
        le=66,
        site="climate.latitude",
        help="Negative in the south. Solar power needs it. Empty: 30° north is assumed.",
    )
    peak_month: int | None = quantity(
        None,
        "",
        "Month of greatest need",
        ge=1,
        le=12,
        site="climate.peak_month",
        help="1 is January. The irrigation season lies round it. Empty: July, or January in the "
        "south.",
    )
    sunshine: tuple[SunMonth, ...] = table(
        [],
        "Sunshine by month",
        site="climate.sunshine",
        help="Twelve rows, from January, for solar power. With none, 55% of the sunlight above "
        "the air is assumed to reach the ground.",
    )

    @field_validator("sunshine")
    @classmethod
    def _is_a_year(cls, months: tuple[SunMonth, ...]) -> tuple[SunMonth, ...]:
        if len(months) not in (0, 12):
            raise ValueError(f"needs a row for each of the 12 months, and has {len(months):,}")
        return months
