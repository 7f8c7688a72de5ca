"""Where the farm's water comes from."""

from typing import Any, Literal, Self

from pydantic import model_validator

from irridesk._contract.fields import choice, quantity, switch
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import APPLIED_WATER
from irridesk._site.conditions import has_weather, site_value, when_one_of

_IN_A_WELL = when_one_of("source.kind", "well")


def _has_a_level(inputs: Any) -> bool:
    is_hydrant = site_value(inputs, "source.kind") == "pressurised"
    return not is_hydrant or site_value(inputs, "source.pressure") is None


def _is_drawn_down(inputs: Any) -> bool:
    return _IN_A_WELL(inputs) and bool(site_value(inputs, "source.drawdown"))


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
        help="A raised tank, a spring and a hydrant give their own head, and get no pump.",
    )
    level: float | None = quantity(
        None,
        "m",
        "Water level",
        ge=-1000,
        le=500,
        step=0.5,
        site="source.level",
        when=_has_a_level,
        help="Above the ground at the source, while water is drawn: negative in a well, and "
        "positive in a raised tank, at its lowest. Empty: the pump's suction lift is used.",
    )
    pressure: float | None = quantity(
        None,
        "mH2O",
        "Pressure at the hydrant",
        gt=0,
        le=500,
        site="source.pressure",
        when=when_one_of("source.kind", "pressurised"),
        help="The least that it keeps while the available flow is drawn.",
    )
    flow: float | None = quantity(
        None,
        "m^3/h",
        "Available flow",
        ge=0.01,
        le=100_000,
        site="source.flow",
        help="No shift may draw more. Empty: no limit.",
    )
    hours: float | None = quantity(
        None,
        "h",
        "Hours of supply a day",
        ge=1,
        le=24,
        site="source.hours",
        help="For which water may be drawn. Empty: day and night.",
    )
    allowance: float | None = quantity(
        None,
        APPLIED_WATER,
        "Allowance a year",
        ge=1,
        le=1e10,
        site="source.allowance",
        help="The most that the farm may take. Empty: no limit.",
    )
    drawdown: float | None = quantity(
        None,
        "m",
        "Drawdown",
        ge=0,
        le=500,
        site="source.drawdown",
        when=_IN_A_WELL,
        help="How far the water fell in a pumping test, from rest to the water level above. "
        "Empty: the level is the same at any flow.",
    )
    tested_flow: float | None = quantity(
        None,
        "m^3/h",
        "Pumping test flow",
        ge=0.01,
        le=100_000,
        site="source.tested_flow",
        when=_is_drawn_down,
        help="Empty: the available flow.",
    )
    seasonal_fall: float = quantity(
        0,
        "m",
        "Dry-season drop in level",
        ge=0,
        le=500,
        site="source.seasonal_fall",
        when=when_one_of("source.kind", "well", "surface"),
        help="How much lower the water may stand than the level above.",
    )
    intake_depth: float | None = quantity(
        None,
        "m",
        "Maximum pump depth",
        gt=0,
        le=2000,
        site="source.intake_depth",
        when=_IN_A_WELL,
        help="The deepest that a pump can hang. Empty: as deep as it needs.",
    )
    quality: Literal["clean", "sand", "algae"] | None = choice(
        None,
        "Water quality",
        {"clean": "Clean", "sand": "Sand", "algae": "Algae or silt"},
        site="source.quality",
        help="It decides the filters. Not set: algae in surface water, sand in a well, and "
        "clean water from any other.",
    )
    salinity: float | None = quantity(
        None,
        "",
        "Salinity of the water, dS/m",
        ge=0,
        le=30,
        step=0.1,
        site="source.salinity",
        when=has_weather,
        help="ECw. Enough water is then given to wash the salt below the roots.",
    )
    injector: bool = switch(
        False,
        "Inject fertiliser",
        site="source.injector",
        help="Every system then gets an injector, and a valve that keeps it from the source.",
    )
    booster: bool = switch(
        False,
        "Add a booster pump",
        site="source.booster",
        when=when_one_of("source.kind", "tank", "pressurised"),
        help="Design this farm tries one by itself, where there is power and the head is low.",
    )
    storage: bool = switch(
        False,
        "Build a pond or tank",
        site="source.storage",
        help="The source fills it for as long as it runs, so a shift may draw more than its flow. "
        "Design this farm tries one by itself, where the source is too small without.",
    )

    @model_validator(mode="after")
    def _is_below_the_mouth(self) -> Self:
        if self.kind == "well" and (self.level or 0) > 0:
            raise ValueError(
                f"the water level ({self.level:g} m) is above the well's mouth; write a depth as a "
                "negative level. A well that flows by itself is a pressurised source"
            )
        return self
