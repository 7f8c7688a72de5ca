"""What the advisor describes: the field, the layout, the wind and the schedule."""

from typing import Any, ClassVar, Literal

from irridesk import APPLIED_WATER, WIND, Inputs, choice, quantity, section, site, switch, table
from irridesk.system import Whose, by_farm_rules, by_own_rules, whose_rules
from irridesk.tables import Listing
from irridesk_handmove.inputs.equipment import Pipe, Prices, Sprinkler, Supply

Objective = Literal["water", "uniformity"]
Rule = Literal["driest", "low_quarter"]

LEAST_SHARE: dict[Rule, float] = {"driest": 1.0, "low_quarter": 0.5}
"""The share of the depth that every point must get. Less than that is a dry spot."""
MOST_SEARCHED_MOVES = 40


def _searching(inputs: Any) -> bool:
    return bool(inputs.strategy == "optimize")


def _seeded(inputs: Any) -> bool:
    return _searching(inputs) or inputs.study == "tradeoff"


def by_the_core(inputs: Any) -> bool:
    """Whether the core lays it out. Every other layout is the paper's problem, with one main."""
    return by_farm_rules(inputs) and inputs.strategy == "rows" and not inputs.field.corners


class Corner(Inputs):
    x: float = quantity(..., "m", "x", ge=-20_000, le=20_000, help="Along the field's length.")
    y: float = quantity(..., "m", "y", ge=-20_000, le=20_000, help="Across the field.")


class _PlacementListing(Listing):
    ask: ClassVar = {"angle": (), "run_time": ()}


class Placement(Inputs):
    """One position of the lateral."""

    listing: ClassVar = _PlacementListing

    x: float = quantity(
        ..., "m", "x", ge=-20_000, le=20_000, help="The lateral's middle, along the field's length."
    )
    y: float = quantity(
        ..., "m", "y", ge=-20_000, le=20_000, help="The lateral's middle, across the field."
    )
    angle: float = quantity(
        0,
        "deg",
        "Angle",
        ge=-360,
        le=360,
        help="0 lies along the length and 90 across, turning anticlockwise on the map.",
    )
    run_time: float | None = quantity(
        None,
        "h",
        "Run time",
        ge=0.001,
        le=10_000,
        help="Hours of spraying. Empty: the time that gives the depth if all positions run alike.",
    )
    heads: int | None = quantity(
        None,
        "",
        "Sprinklers",
        ge=1,
        le=200,
        help="Fewer than the lateral has, if lengths are left off here. Empty: all.",
    )


class Field(site.Field):
    corners: tuple[Corner, ...] = table(
        (),
        "Corners",
        help="For any other shape than a rectangle, its corners in order round the edge. They "
        "take the place of the length and width.",
    )


class Wind(Inputs):
    speed: float = quantity(
        0,
        WIND,
        "Wind speed",
        ge=0,
        le=15,
        slider=(0, 8),
        step=0.5,
        key=True,
        help="The steady wind in which the field is simulated, measured 2 m above the ground. "
        "At 0, the farm's wind is taken.",
    )
    direction: float = quantity(
        270,
        "deg",
        "Wind direction",
        ge=0,
        le=360,
        slider=(0, 360),
        step=5,
        key=True,
        help="That it blows from, with north at the top of the map: 270 is from left to right.",
    )
    design_speed: float | None = quantity(
        None,
        WIND,
        "Design wind speed",
        ge=0,
        le=15,
        help="The plan gives the depth in any wind up to this, from any side. Empty: a search "
        "takes the wind speed above, and other layouts are timed for calm air.",
    )


class Schedule(Inputs):
    depth: float | None = quantity(
        None,
        "mm",
        "Net depth",
        ge=0.1,
        le=1000,
        help="Empty: what the crop uses in an interval at its peak.",
    )
    cycle: int | None = quantity(
        None,
        "day",
        "Interval",
        ge=1,
        le=365,
        help="From one watering to the next. Empty: as long as the depth, or else the water that "
        "the soil holds, lasts at the crop's peak.",
    )
    rule: Rule = choice(
        "driest",
        "Depth must reach",
        {"driest": "The driest point", "low_quarter": "The driest quarter, on average"},
        when=by_own_rules,
        help="Giving the driest quarter the depth is the usual rule, and takes less water. No "
        "point may then get under half of it.",
    )
    min_uniformity: float = quantity(
        75,
        "%",
        "Lowest uniformity",
        ge=0,
        le=100,
        slider=(50, 95),
        step=1,
        when=by_own_rules,
        help="A lower CU gets a warning. Assumed; ask more for a shallow-rooted or valuable crop.",
    )
    working_hours: float = quantity(
        16,
        "h",
        "Working hours a day",
        ge=1,
        le=24,
        slider=(4, 24),
        step=0.5,
        when=by_own_rules,
        help="When someone is at hand to move the lateral and work the valve. Assumed.",
    )
    day_start: float = quantity(
        6, "h", "Work starts at", ge=0, le=23, help="The hour of the day, for the timetable."
    )
    move_time: float = quantity(
        30,
        "min",
        "Time for a move",
        ge=0,
        le=1440,
        slider=(10, 120),
        step=5,
        when=by_own_rules,
        help="For one person to drain, carry and couple one lateral. Assumed.",
    )
    minutes_on: int | None = quantity(
        None,
        "min",
        "Minutes on in each hour",
        ge=1,
        le=60,
        help="Empty: all of them or, by a scenario's own rules, the most that keeps the wettest "
        "point within the soil's infiltration rate.",
    )
    timer: bool = switch(
        False,
        "Pump timer",
        help="The lateral then runs outside working hours too, and only the moves need someone.",
    )


class HandMoveInputs(Inputs):
    strategy: Literal[
        "rows", "lazy", "passive", "conservative", "creative", "custom", "optimize"
    ] = choice(
        "rows",
        "Layout",
        {
            "rows": "Regular rows",
            "lazy": "Lazy: 2 moves",
            "passive": "Passive: 3 moves",
            "conservative": "Conservative: 4 moves",
            "creative": "Creative: 4 moves",
            "custom": "My own positions",
            "optimize": "Search for the best",
        },
        key=True,
        help="Regular rows cover any field. The four named layouts were published for a field of "
        "80 m by 30 m, and are stretched to yours.",
    )
    row_spacing: float | None = quantity(
        None,
        "m",
        "Widest lateral spacing",
        ge=1,
        le=200,
        key=True,
        when=lambda inputs: inputs.strategy == "rows",
        help="How far the lateral may move between sets. Empty: the sprinkler's throw.",
    )
    mains: int | None = quantity(
        None,
        "",
        "Mains side by side",
        ge=1,
        le=40,
        when=by_the_core,
        help="Each has its own line of hydrants, so more leave less plain pipe to carry. Empty: "
        "one for every 500 m of the field's width.",
    )
    positions: tuple[Placement, ...] = table(
        [Placement(x=x, y=15, angle=90) for x in (10, 30, 50, 70)],
        "Positions",
        key=True,
        catalog="positions",
        when=lambda inputs: inputs.strategy == "custom",
        help="Where the middle of the lateral lies, in the order of the moves. To start from "
        "another layout, run it and load its positions.csv here.",
    )
    moves: int | None = quantity(
        None,
        "",
        "Moves",
        ge=1,
        le=MOST_SEARCHED_MOVES,
        key=True,
        when=_searching,
        help="Positions of the lateral in a round. Empty: the fewest that work.",
    )
    objective: Objective = choice(
        "water",
        "Search for",
        {"water": "Least water", "uniformity": "Best uniformity"},
        key=True,
        when=_searching,
        help="Either way the field gets its depth.",
    )
    max_water: float | None = quantity(
        None,
        APPLIED_WATER,
        "Most water a round",
        ge=0.001,
        le=1e9,
        help="A search stays within it, and any other layout is checked against it. Empty: no "
        "limit.",
    )
    study: Literal["none", "wind", "tradeoff", "lattice"] = choice(
        "none",
        "Study",
        {
            "none": "None",
            "wind": "Layouts in rising wind",
            "tradeoff": "Moves, water and uniformity",
            "lattice": "Spacing and uniformity",
        },
        key=True,
        help="An extra chart and table beside the design. The study of moves runs several "
        "searches.",
    )
    seed: int = quantity(
        1,
        "",
        "Seed",
        ge=0,
        le=2**32 - 1,
        when=_seeded,
        help="The same seed gives the same plan. Another may find a slightly better one.",
    )
    grid_step: float | None = quantity(
        None,
        "m",
        "Simulation grid step",
        ge=0.01,
        le=10,
        help="Empty: about an eightieth of the throw, and coarser on a large field.",
    )

    field: Field = section(Field(length=80, width=30), "Field")
    land: site.FarmField = section(
        site.FarmField(), "Outline and terrain", omit=["length", "width", "slope"]
    )
    wind: Wind = section(Wind(), "Wind", when=by_own_rules)
    pipe: Pipe = section(Pipe(), "Lateral")
    sprinkler: Sprinkler = section(Sprinkler(), "Sprinkler")
    supply: Supply = section(Supply(), "Water supply")
    schedule: Schedule = section(Schedule(), "Schedule")
    soil: site.Soil = section(site.Soil(), "Soil")
    crop: site.FarmCrop = section(site.FarmCrop(), "Crop")
    source: site.Source = section(site.Source(), "Water")
    power: site.Power = section(site.Power(), "Power")
    climate: site.Climate = section(site.Climate(), "Climate", key=["wind"], when=by_farm_rules)
    work: site.Work = section(site.Work(), "Work", when=by_farm_rules)
    farm_limits: site.Limits = section(site.Limits(), "Farm's limits", when=by_farm_rules)
    pump: site.FarmPump = section(site.FarmPump(), "Pump")
    prices: Prices = section(Prices(), "Prices")
    economics: site.FarmEconomics = section(site.FarmEconomics(), "Costs")
    rules: Whose = whose_rules()

    @property
    def design_wind(self) -> float:
        """The design wind speed in m/s, from any side, by its own rules."""
        if self.rules == "shared":
            return 0.0
        if self.wind.design_speed is not None:
            return self.wind.design_speed
        return (self.wind.speed or self.climate.wind) if _searching(self) else 0.0
