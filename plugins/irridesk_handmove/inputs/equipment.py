"""The inputs that describe the equipment.

The default sprinkler and pipe are those of Fischer, Levin and Bliznashki (2006).
"""

from typing import Literal

from irridesk import NOZZLE, Inputs, choice, quantity, table
from irridesk.engineering import PipeSize, assumed_pvc
from irridesk.system import assumed_price, by_own_rules


class Catch(Inputs):
    """One can of a radial test."""

    distance: float = quantity(
        ...,
        "m",
        "Distance",
        ge=0,
        le=100,
        aliases=("r", "radius"),
        help="From the sprinkler to the can.",
    )
    depth: float | None = quantity(
        None,
        "mm",
        "Catch",
        ge=0,
        le=1e6,
        aliases=("catch",),
        help="What the can caught in calm air. Only the shape matters, not the test's length.",
    )
    rate: float | None = quantity(
        None, "mm/h", "Rate", ge=0, le=1e6, help="In place of the catch, for a test given as rates."
    )


class Sprinkler(Inputs):
    pressure: float = quantity(
        42.83,
        "mH2O",
        "Working pressure",
        ge=1,
        le=150,
        slider=(15, 70),
        step=0.5,
        help="The mean pressure at the nozzles, when the source can feed them all.",
    )
    nozzle: float = quantity(
        6,
        NOZZLE,
        "Nozzle size",
        ge=0.5,
        le=50,
        slider=(2, 12),
        step=0.1,
        help="For two nozzles, the bore of one with the same area.",
    )
    min_pressure: float = quantity(
        28.55,
        "mH2O",
        "Lowest working pressure",
        ge=0,
        le=150,
        help="The maker's limit, below which the jet does not break up well.",
    )
    profile: Literal["exponential", "triangular", "measured", "unscaled"] = choice(
        "exponential",
        "Spray profile",
        {
            "exponential": "Peak at the sprinkler, then level",
            "triangular": "Triangular",
            "measured": "Measured with catch cans",
            "unscaled": "As published, 8% too wet",
        },
        help="How the rate falls with distance. All but the last hold exactly the nozzle's flow.",
    )
    catch: tuple[Catch, ...] = table(
        (),
        "Radial catch",
        when=lambda inputs: inputs.sprinkler.profile == "measured",
        help="A line of cans from one sprinkler outwards, past the last wet one. It sets the "
        "throw.",
    )
    throw: float | None = quantity(
        None,
        "m",
        "Throw",
        ge=1,
        le=100,
        when=lambda inputs: inputs.sprinkler.profile != "measured",
        help="From the maker's table, at the working pressure. Empty: from the angle and drag.",
    )
    angle: float = quantity(
        21,
        "deg",
        "Trajectory",
        ge=0,
        le=60,
        slider=(5, 35),
        step=1,
        help="Above the horizontal. A low jet throws less far, and drifts less.",
    )
    height: float = quantity(
        1, "m", "Riser height", ge=0.1, le=6, slider=(0.3, 3), step=0.1, help="Up to the nozzle."
    )
    drag: float = quantity(
        1.203,
        "1/s",
        "Air drag",
        ge=0.1,
        le=10,
        when=lambda inputs: (
            inputs.sprinkler.profile != "measured" and inputs.sprinkler.throw is None
        ),
        help="Slows the jet in proportion to its speed. Fitted to one sprinkler's 6 mm nozzle.",
    )
    discharge_coefficient: float = quantity(
        0.983,
        "",
        "Discharge coefficient",
        ge=0.3,
        le=1,
        help="The nozzle's flow, as a share of that of a nozzle without loss.",
    )
    evaporation: float = quantity(
        5,
        "%",
        "Evaporation and drift",
        ge=0,
        le=60,
        slider=(0, 25),
        step=1,
        when=by_own_rules,
        help="The share of the spray that never reaches the soil.",
    )


class Pipe(Inputs):
    length: float = quantity(
        20,
        "m",
        "Lateral length",
        ge=1,
        le=2000,
        slider=(6, 200),
        step=1,
        help="From the first sprinkler to the last.",
    )
    heads: int = quantity(
        2,
        "",
        "Sprinklers per lateral",
        ge=1,
        le=200,
        slider=(1, 20),
        help="Evenly spaced, with one at each end. A single one stands in the middle.",
    )
    diameter: float = quantity(
        100, "mm", "Lateral inner diameter", ge=10, le=500, help="Of the portable pipe."
    )
    roughness: float = quantity(
        130,
        "",
        "Hazen-Williams C",
        ge=50,
        le=160,
        help="About 130 for aluminium with couplers.",
    )
    count: int | None = quantity(
        None,
        "",
        "Laterals",
        ge=1,
        le=200,
        help="How many run at once. Empty: the fewest that finish within the interval.",
    )

    @property
    def spacing(self) -> float:
        """From one head to the next, in m."""
        return self.length / (self.heads - 1) if self.heads > 1 else 0.0


class Supply(Inputs):
    flow: float | None = quantity(
        None,
        "m^3/h",
        "Source flow",
        ge=0.01,
        le=100_000,
        when=by_own_rules,
        help="If the sprinklers would draw more, their pressure falls. Empty: no limit.",
    )
    main_sizes: tuple[PipeSize, ...] = table(
        assumed_pvc(80),
        "Main pipe price list",
        catalog="pipes",
        help="The main takes the size that costs least a year. The default prices are assumed. "
        "Empty, by the farm's rules: the price book's.",
    )


class Prices(Inputs):
    pipe: float | None = assumed_price(
        11.5,
        "currency/m",
        "Portable pipe",
        "With couplers. Enter 0 for anything that the farmer already owns.",
        le=1e9,
    )
    sprinkler: float | None = assumed_price(
        18, "currency", "Sprinkler with riser", "For one.", le=1e9
    )
    hydrant: float | None = assumed_price(
        35, "currency", "Hydrant", "A valve on the main where a lateral connects.", le=1e9
    )
    pump: float | None = assumed_price(
        600, "currency", "Pump set, fixed part", "The part that does not grow with its power."
    )
    pump_power: float | None = assumed_price(
        250,
        "currency/kW",
        "Pump set, by power",
        "For the motor's size or, by own rules, the power drawn.",
        le=1e9,
    )
    timer: float | None = assumed_price(
        150,
        "currency",
        "Pump timer",
        "Starts and stops the pump.",
        le=1e9,
        when=lambda inputs: inputs.schedule.timer,
    )
