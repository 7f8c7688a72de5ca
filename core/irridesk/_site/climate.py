"""The farm's weather, air and sun."""

from typing import TypeVar

from pydantic import field_validator

from irridesk._contract.fields import file, quantity, table, text
from irridesk._contract.file import File
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import WIND
from irridesk._site.conditions import when_given
from irridesk._weather.companions import EXTENSIONS

Month = TypeVar("Month")


class WeatherColumn(Inputs):
    column: str = text(..., "Column", help="Its header.")
    holds: str = text(..., "Holds", help='Such as "rain (in)", or "unused".')


class WeatherMonth(Inputs):
    rain: float | None = quantity(
        None, "mm", "Rain", ge=0, le=4000, aliases=("precipitation",), help="The month's total."
    )
    et0: float | None = quantity(
        None,
        "mm/day",
        "ET0",
        ge=0,
        le=20,
        aliases=("eto", "reference evapotranspiration"),
        help="The mean of the month's days.",
    )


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
    weather: File | None = file(
        "Weather",
        EXTENSIONS,
        site="climate.weather",
        help="Daily or monthly, as it is downloaded: NASA POWER, Open-Meteo, CLIMWAT, AquaCrop, or "
        "a station's table.",
    )
    columns: tuple[WeatherColumn, ...] = table(
        (),
        "Weather columns",
        site="climate.columns",
        when=when_given("climate.weather"),
        help="What a column holds, where the file leaves that in doubt.",
    )
    months: tuple[WeatherMonth, ...] = table(
        (),
        "Weather by month",
        site="climate.months",
        help="Twelve rows, from January, for want of a file. Beside one, they give the rain or the "
        "ET0 that it lacks.",
    )
    wind: float = quantity(
        0,
        WIND,
        "Design wind speed",
        ge=0,
        le=15,
        slider=(0, 8),
        step=0.5,
        site="climate.wind",
        help="The usual speed while irrigating, 2 m above the ground. Sprinklers are judged in "
        "it, blowing along or across the field, whichever is worse.",
    )
    spray_loss: float = quantity(
        5,
        "%",
        "Spray evaporation loss",
        ge=0,
        le=60,
        slider=(0, 25),
        step=1,
        site="climate.spray_loss",
        help="Of the water from any sprinkler or micro-sprinkler. Assumed.",
    )
    elevation: float | None = quantity(
        None,
        "m",
        "Elevation above sea level",
        ge=-450,
        le=5500,
        site="climate.elevation",
        help="In thinner air a pump has less suction lift, and an engine less power. Empty: from "
        "the terrain or the weather file, or else sea level.",
    )
    latitude: float | None = quantity(
        None,
        "deg",
        "Latitude",
        ge=-66,
        le=66,
        site="climate.latitude",
        help="Negative in the south. Empty: from the outline or the weather file. Failing those, "
        "solar power assumes 30° north.",
    )
    peak_month: int | None = quantity(
        None,
        "",
        "Peak month",
        ge=1,
        le=12,
        site="climate.peak_month",
        help="1 is January. The irrigation season lies round it. Empty: from the weather, or else "
        "July, or January in the south.",
    )
    sunshine: tuple[SunMonth, ...] = table(
        [],
        "Sunshine by month",
        site="climate.sunshine",
        help="Twelve rows, from January, for solar power. With none here or in the weather "
        "file, 55% of the sunlight above the air is assumed to reach the ground.",
    )

    @field_validator("sunshine", "months")
    @classmethod
    def _is_a_year(cls, months: tuple[Month, ...]) -> tuple[Month, ...]:
        if len(months) not in (0, 12):
            raise ValueError(f"needs a row for each of the 12 months, and has {len(months):,}")
        return months
