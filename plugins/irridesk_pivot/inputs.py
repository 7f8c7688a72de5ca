"""What the advisor may set."""

from typing import Literal

from irridesk import Inputs, choice, quantity, section, site, switch
from irridesk_pivot.equipment import BORES, PACKAGES

Sweep = Literal["full", "part"]


class Pivot(Inputs):
    sweep: Sweep = choice(
        "full",
        "Sweep",
        {"full": "A full circle", "part": "A part circle, if that waters more"},
        key=True,
        help="The largest that fits the field, clear of its holes, is found.",
    )
    pipe: Literal[114, 141, 168, 219, 254] | None = choice(
        None,
        "Span pipe",
        {size: f"{size} mm pipe" for size in BORES},  # type: ignore[misc]
        key=True,
        help="By its outside diameter. Not set: the narrowest in which water runs at up to 2 m/s.",
    )
    package: Literal["spray", "rotator", "impact"] = choice(
        "rotator",
        "Sprinkler package",
        {key: package.name for key, package in PACKAGES.items()},
        key=True,
        help="A longer throw takes more pressure, and lets the soil keep up.",
    )
    end_gun: bool = switch(
        False, "End gun", key=True, help="It runs only where its water falls on the field."
    )
    regulators: Literal["yes", "no"] | None = choice(
        None,
        "Regulators",
        {"yes": "On every sprinkler", "no": "None"},
        help="Not set: they are fitted where a sprinkler's flow would vary by over 10%.",
    )
    longest: float = quantity(
        800,
        "m",
        "Longest machine",
        ge=50,
        le=1000,
        slider=(100, 800),
        step=10,
        key=True,
        help="Give less for a smaller pivot than the field has room for.",
    )
    clearance: float = quantity(
        2, "m", "Clearance", ge=0, le=100, help="From the machine to any edge or hole. Assumed."
    )
    flow: float | None = quantity(
        None,
        "m^3/h",
        "Flow",
        ge=1,
        le=2000,
        help="Without any end gun. Empty: what meets the peak need in the pumping hours.",
    )
    interval: int | None = quantity(
        None,
        "day",
        "Interval",
        ge=1,
        le=30,
        help="For a pass at the peak. Empty: the most that the soil takes, up to 30 mm a pass.",
    )
    top_speed: float = quantity(
        2.4,
        "m/min",
        "Last tower speed",
        ge=0.5,
        le=10,
        help="With the timer at 100%. Assumed.",
    )
    steepest: float = quantity(
        12,
        "%",
        "Steepest slope between towers",
        ge=1,
        le=40,
        help="Makers allow from 7% to 18%, by machine. Assumed.",
    )


class PivotInputs(Inputs):
    pivot: Pivot = section(Pivot(), "Pivot")
    field: site.FarmField = section(site.FarmField(length=400, width=400), "Field")
    soil: site.Soil = section(site.Soil(), "Soil")
    crop: site.FarmCrop = section(site.FarmCrop(), "Crop")
    source: site.Source = section(site.Source(), "Water")
    power: site.Power = section(site.Power(), "Power")
    pump: site.FarmPump = section(site.Site().pump, "Pump")
    climate: site.Climate = section(site.Climate(), "Climate")
    work: site.Work = section(site.Work(), "Work")
    farm_limits: site.Limits = section(site.Limits(), "Farm's limits")
    economics: site.FarmEconomics = section(site.FarmEconomics(), "Costs")
