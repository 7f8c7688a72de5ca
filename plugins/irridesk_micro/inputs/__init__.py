"""What the advisor describes: the field, how it is divided, and the limits to keep."""

from typing import Any, Literal, Self

from pydantic import model_validator

from irridesk import Inputs, choice, quantity, section, site
from irridesk.system import (
    MOST_BLOCKS,
    Whose,
    by_farm_rules,
    by_own_rules,
    require_pipes,
    whose_rules,
)
from irridesk_micro.inputs.equipment import Emitter, Lateral, Pump, Station, Valves
from irridesk_micro.inputs.pipes import MOST_PIPES, Pipes

MOST_ACROSS = 40
MOST_SUBUNITS = 400


def by_the_paper(inputs: Any) -> bool:
    """Whether the paper's method is asked for, by its own rules or by any of its inputs."""
    given = inputs.layout
    asked = given.rows, given.columns, given.at_once, inputs.tolerance, inputs.head_tolerance
    return by_own_rules(inputs) or any(asked) or inputs.study != "none"


def _by_the_core(inputs: Any) -> bool:
    return not by_the_paper(inputs)


def _could_be_equal(inputs: Any) -> bool:
    return bool(inputs.field.is_plain) or by_the_paper(inputs)


def _bends_by(inputs: Any, rule: str) -> bool:
    return by_the_paper(inputs) and inputs.tolerance_rule == rule


class Arrangement(Inputs):
    direction: float | None = quantity(
        None,
        "deg",
        "Direction of the laterals",
        ge=0,
        le=180,
        step=1,
        when=lambda inputs: _by_the_core(inputs) and inputs.field.row_direction is None,
        help="From north, where the field has no rows yet. Empty: chosen for you.",
    )
    laterals: int | None = quantity(
        None,
        "",
        "Laterals along a row",
        ge=1,
        le=200,
        when=_by_the_core,
        help="End to end: 1 is fed from the edge, 2 from the middle, and 4 by two manifolds. "
        "Empty: chosen for you.",
    )
    blocks: int | None = quantity(
        None,
        "",
        "Blocks",
        ge=1,
        le=MOST_BLOCKS,
        slider=(1, 40),
        step=1,
        key=True,
        when=_by_the_core,
        help="A block is what one valve waters. Empty: chosen for you.",
    )
    shifts: int | None = quantity(
        None,
        "",
        "Shifts",
        ge=1,
        le=MOST_BLOCKS,
        when=_by_the_core,
        help="Groups of blocks that run in turn, at most. Empty: as many as fit in a day.",
    )
    rows: int | None = quantity(
        None,
        "",
        "Rows of subunits",
        ge=1,
        le=MOST_ACROSS,
        when=_could_be_equal,
        help="Along the field's length. A subunit is one of the paper's equal blocks. Empty: "
        "chosen for you or, by the farm's rules, the blocks follow the field's shape.",
    )
    columns: int | None = quantity(
        None,
        "",
        "Columns of subunits",
        ge=1,
        le=MOST_ACROSS,
        when=_could_be_equal,
        help="Across the field's width. Empty: chosen for you.",
    )
    at_once: int | None = quantity(
        None,
        "",
        "Subunits at once",
        ge=1,
        le=MOST_SUBUNITS,
        slider=(1, 24),
        step=1,
        key=True,
        when=by_the_paper,
        help="The most that run together. Empty: the fewest that water the crop in the hours "
        "available.",
    )
    lateral_spacing: float = quantity(
        5,
        "m",
        "Lateral spacing",
        ge=0.2,
        le=30,
        slider=(0.5, 10),
        step=0.1,
        help="Between rows of plants. The paper's laterals run level, across the field.",
    )
    plant_spacing: float = quantity(
        3,
        "m",
        "Plant spacing",
        ge=0.05,
        le=30,
        slider=(0.1, 10),
        step=0.05,
        help="Along the lateral. For drip tape, the spacing of its emitters.",
    )
    valves_at: Literal["high", "near"] = choice(
        "high",
        "Valve position",
        {"high": "The high edge of a block", "near": "The edge nearest the pump"},
        help="From the high edge, the fall makes up for the manifold's friction. On level ground "
        "the near edge saves some main. A block that is laid out for you has its high valve "
        "uphill of its middle, by as much as the slope asks.",
    )


class Limits(Inputs):
    uniformity: float = quantity(
        90,
        "%",
        "Target uniformity",
        ge=50,
        le=99,
        slider=(80, 97),
        step=0.5,
        key=True,
        help="Emission uniformity: what the driest plants get, as a share of the average. It sets "
        "the pressure spread allowed and, by a scenario's own rules, the extra water to pump.",
    )
    manifold_spread: float | None = quantity(
        None,
        "mH2O",
        "Allowed manifold spread",
        ge=0.01,
        le=50,
        when=by_the_paper,
        help="Between the highest and lowest pressure along a manifold. Empty: from the target "
        "uniformity.",
    )
    flow_variation: float = quantity(
        20,
        "%",
        "Allowed flow variation",
        ge=1,
        le=100,
        slider=(5, 30),
        step=1,
        help="How far the weakest emitter may fall below the strongest before a check warns.",
    )
    inlet_rule: Literal["exact", "paper"] = choice(
        "exact",
        "Manifold inlet pressure",
        {"exact": "From the exact mean", "paper": "By the paper's rule"},
        when=by_the_paper,
        help="The inlet must give the average lateral its pressure. The paper estimates that from "
        "63% of the manifold's friction and half its fall.",
    )


class Schedule(Inputs):
    hours: float = quantity(
        18,
        "h",
        "Pumping hours a day",
        ge=0.5,
        le=24,
        slider=(4, 24),
        step=0.5,
        help="The most that the pump may run on the hottest day.",
    )
    water_losses: float = quantity(
        5,
        "%",
        "Water losses",
        ge=0,
        le=60,
        slider=(0, 25),
        step=1,
        help="Evaporation, flushing and drainage, apart from uneven watering. Assumed.",
    )
    labor: float = quantity(
        12,
        "h/ha",
        "Labour a year",
        ge=0,
        le=10_000,
        help="To flush, inspect and repair the system. Assumed.",
    )


class MicroInputs(Inputs):
    slope: float = quantity(
        2,
        "%",
        "Slope",
        ge=-50,
        le=50,
        slider=(-10, 10),
        step=0.1,
        site="field.slope",
        key=True,
        when=lambda inputs: not inputs.field.terrain,
        help="Rise of the ground along the length, away from the pump. Negative is downhill.",
    )
    # A tolerance above zero always counts and always shows, whichever rule is chosen.
    head_tolerance: float = quantity(
        0,
        "mH2O",
        "Pressure tolerance",
        ge=0,
        le=20,
        slider=(0, 6),
        step=0.1,
        key=True,
        when=lambda inputs: _bends_by(inputs, "head") or inputs.head_tolerance > 0,
        help="How far the pressure limits may be eased to save on pipe. The design uses about "
        "half of it. 0 keeps every limit.",
    )
    tolerance: float = quantity(
        0,
        "%",
        "Tolerance",
        ge=0,
        le=50,
        slider=(0, 30),
        step=1,
        key=True,
        when=lambda inputs: _bends_by(inputs, "percent") or inputs.tolerance > 0,
        help="The paper's rule: each pressure limit may be eased by this share of itself. A "
        "valve's limit includes lift and station losses, so a small share is a lot to an emitter. "
        "0 keeps every limit.",
    )
    tolerance_rule: Literal["head", "percent"] = choice(
        "head",
        "Give the tolerance as",
        {"head": "A pressure", "percent": "A percentage, as in the paper"},
        when=by_the_paper,
        help="This picks the tolerance to show and to study. If both are above 0, they add up.",
    )

    field: site.FarmField = section(site.FarmField(length=300, width=200), "Field", omit=["slope"])
    layout: Arrangement = section(Arrangement(), "Layout")
    limits: Limits = section(Limits(), "Limits")
    emitter: Emitter = section(Emitter(), "Emitter")
    lateral: Lateral = section(Lateral(), "Lateral")
    pipes: Pipes = section(Pipes(), "Pipes")
    valves: Valves = section(Valves(), "Valves")
    station: Station = section(Station(), "Control station")
    pump: Pump = section(Pump(), "Pump")
    soil: site.Soil = section(site.Soil(), "Soil")
    crop: site.FarmCrop = section(site.FarmCrop(kc=0.7, root_depth=1200), "Crop")
    source: site.Source = section(site.Source(), "Water")
    power: site.Power = section(site.Power(), "Power")
    climate: site.Climate = section(site.Climate(), "Climate", omit=["wind"], when=by_farm_rules)
    work: site.Work = section(site.Work(), "Work", when=by_farm_rules)
    farm_limits: site.Limits = section(site.Limits(), "Farm's limits", when=by_farm_rules)
    schedule: Schedule = section(Schedule(), "Schedule", when=by_own_rules)
    economics: site.FarmEconomics = section(site.FarmEconomics(), "Costs")
    rules: Whose = whose_rules()

    study: Literal["none", "tolerance"] = choice(
        "none",
        "Study",
        {"none": "None", "tolerance": "What tolerance saves and costs"},
        key=True,
        when=by_the_paper,
        help="Designs the system at 30 tolerances.",
    )

    @model_validator(mode="after")
    def _has_pipes(self) -> Self:
        require_pipes(self, "pipes.catalog", MOST_PIPES)
        return self
