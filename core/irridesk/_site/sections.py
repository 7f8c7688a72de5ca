"""The input sections that designers share. Defaults are assumed, for a first look only."""

from typing import Self

from pydantic import model_validator

from irridesk._contract.fields import quantity
from irridesk._contract.inputs import Inputs


class Field(Inputs):
    """A rectangle with the pump at one end of its length."""

    length: float = quantity(
        200,
        "m",
        "Field length",
        ge=1,
        le=20_000,
        slider=(20, 1000),
        step=1,
        site="field.length",
        help="Along the main pipe, away from the pump.",
    )
    width: float = quantity(
        100,
        "m",
        "Field width",
        ge=1,
        le=20_000,
        slider=(20, 1000),
        step=1,
        site="field.width",
        help="The whole width, across the main pipe.",
    )
    slope: float = quantity(
        0,
        "%",
        "Slope",
        ge=-50,
        le=50,
        slider=(-10, 10),
        step=0.1,
        site="field.slope",
        help="Rise of the ground along the length, away from the pump. Negative is downhill.",
    )

    @property
    def area(self) -> float:
        """In hectares."""
        return self.length * self.width / 10_000


class Soil(Inputs):
    field_capacity: float = quantity(
        0.25,
        "",
        "Field capacity",
        ge=0.01,
        le=0.9,
        slider=(0.05, 0.5),
        step=0.01,
        site="soil.field_capacity",
        help="Water that the drained soil holds, as a share of its volume: about 0.25 in loam.",
    )
    wilting_point: float = quantity(
        0.12,
        "",
        "Wilting point",
        ge=0,
        le=0.9,
        slider=(0.01, 0.35),
        step=0.01,
        site="soil.wilting_point",
        help="Water left when the crop wilts, as a share of the soil's volume.",
    )
    infiltration: float = quantity(
        12,
        "mm/h",
        "Infiltration rate",
        ge=0.1,
        le=1000,
        slider=(1, 40),
        step=0.5,
        site="soil.infiltration",
        help="The steady rate at which wet soil takes in water. Faster watering runs off.",
    )

    @model_validator(mode="after")
    def _holds_water(self) -> Self:
        if self.wilting_point >= self.field_capacity:
            raise ValueError(
                f"the wilting point ({self.wilting_point:g}) must be below field capacity "
                f"({self.field_capacity:g}), or the soil holds no water for the crop"
            )
        return self


class Crop(Inputs):
    et0: float = quantity(
        5,
        "mm/day",
        "Peak reference evapotranspiration",
        ge=0.1,
        le=25,
        slider=(2, 12),
        step=0.1,
        site="crop.et0",
        help="ET0: the daily water use of well-watered grass in the hottest month.",
    )
    kc: float = quantity(
        1,
        "",
        "Crop coefficient",
        ge=0.05,
        le=2,
        slider=(0.3, 1.4),
        step=0.05,
        site="crop.kc",
        help="Kc: the crop's water use at its peak, as a multiple of ET0.",
    )
    root_depth: float = quantity(
        500,
        "mm",
        "Root depth",
        ge=10,
        le=5000,
        slider=(200, 2000),
        step=50,
        site="crop.root_depth",
        help="The depth from which the crop draws most of its water.",
    )
    depletion: float = quantity(
        0.5,
        "",
        "Allowed depletion",
        ge=0.01,
        le=1,
        slider=(0.2, 0.8),
        step=0.05,
        site="crop.depletion",
        help="The share of the soil's available water that the crop may use between irrigations.",
    )
    seasonal_need: float = quantity(
        500,
        "mm",
        "Irrigation need a year",
        ge=1,
        le=10_000,
        slider=(100, 1500),
        step=10,
        site="crop.seasonal_need",
        help="The net depth that irrigation must supply in a year, after rain.",
    )
    season_months: float = quantity(
        5,
        "month",
        "Irrigation season",
        ge=0.25,
        le=12,
        slider=(1, 12),
        step=0.5,
        site="crop.season_months",
        help="The months of the year in which the pump runs and the demand charge is paid.",
    )

    @property
    def peak_need(self) -> float:
        """The crop's peak water use, in mm/day."""
        return self.et0 * self.kc


class Pump(Inputs):
    efficiency: float = quantity(
        70,
        "%",
        "Pump efficiency",
        ge=5,
        le=100,
        slider=(40, 90),
        step=1,
        site="pump.efficiency",
        help="Power given to the water, as a share of the power at the shaft.",
    )
    motor_efficiency: float = quantity(
        90,
        "%",
        "Motor efficiency",
        ge=5,
        le=100,
        slider=(70, 100),
        step=1,
        site="pump.motor_efficiency",
        help="Power at the shaft, as a share of the electric power drawn.",
    )
    lift: float = quantity(
        3,
        "m",
        "Suction lift",
        ge=0,
        le=500,
        slider=(0, 60),
        step=0.5,
        site="pump.lift",
        help="From the water level up to the ground at the pump, with the suction pipe's loss.",
    )

    @property
    def overall_efficiency(self) -> float:
        """From wire to water, as a fraction."""
        return self.efficiency * self.motor_efficiency / 10_000
