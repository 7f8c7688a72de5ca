"""The farm's water, power and weather."""

from typing import Literal, Self

from pydantic import model_validator

from irridesk._contract.fields import choice, quantity
from irridesk._contract.inputs import Inputs


class Source(Inputs):
    kind: Literal["surface", "well", "tank", "pressurised"] = choice(
        "surface",
        "Source",
        {
            "surface": "River, canal or pond",
            "well": "Well",
            "tank": "Tank or spring",
            "pressurised": "Pressurised hydrant",
        },
        site="source.kind",
        help="Every kind is designed with a pump.",
    )
    flow: float | None = quantity(
        None,
        "m^3/h",
        "Greatest flow",
        ge=0.01,
        le=100_000,
        site="source.flow",
        help="No shift may draw more. Empty: no limit.",
    )
    level: float | None = quantity(
        None,
        "m",
        "Water level",
        ge=-1000,
        le=500,
        step=0.5,
        site="source.level",
        help="Above the ground at the source, while pumping: negative in a well, and positive in "
        "a raised tank. Empty: the pump's suction lift is used.",
    )

    @model_validator(mode="after")
    def _is_below_the_mouth(self) -> Self:
        if self.kind == "well" and (self.level or 0) > 0:
            raise ValueError(
                f"the water level ({self.level:g} m) is above the well's mouth; write a depth as a "
                "negative level"
            )
        return self


class Power(Inputs):
    kind: Literal["grid", "diesel", "petrol", "solar", "none"] = choice(
        "grid",
        "Power",
        {
            "grid": "Mains electricity",
            "diesel": "Diesel",
            "petrol": "Petrol",
            "solar": "Solar",
            "none": "None",
        },
        site="power.kind",
        help="Every kind is costed as mains electricity, and the result says so.",
    )
    fuel_price: float | None = quantity(
        None,
        "currency/L",
        "Fuel price",
        ge=0,
        le=1e9,
        site="power.fuel_price",
        help="Kept with the farm. It is not costed.",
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
