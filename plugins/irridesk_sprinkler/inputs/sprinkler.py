"""The sprinkler to design for, and its spacing."""

from typing import Literal

from irridesk import Inputs, choice, quantity
from irridesk.system import assumed_price
from irridesk_sprinkler.inputs.operation import is_design

Profile = Literal["triangular", "elliptical"]


class Sprinkler(Inputs):
    pressure: float = quantity(
        30,
        "mH2O",
        "Sprinkler pressure",
        ge=1,
        le=200,
        slider=(15, 60),
        step=1,
        key=True,
        help="The working pressure at the nozzle, from the maker's table.",
    )
    flow: float = quantity(
        2.2,
        "m^3/h",
        "Sprinkler flow",
        ge=0.01,
        le=500,
        slider=(0.5, 6),
        step=0.01,
        key=True,
        help="What one sprinkler gives at that pressure. Change the two together for one nozzle.",
    )
    spacing: float = quantity(
        12,
        "m",
        "Sprinkler spacing",
        ge=1,
        le=200,
        slider=(6, 36),
        step=1,
        key=True,
        help="Between sprinklers along a lateral.",
    )
    lateral_spacing: float = quantity(
        18,
        "m",
        "Lateral spacing",
        ge=1,
        le=200,
        slider=(6, 36),
        step=1,
        key=True,
        help="Between one position of a lateral and the next, along the main.",
    )
    throw: float | None = quantity(
        None,
        "m",
        "Throw",
        ge=0.5,
        le=150,
        step=0.1,
        help="The radius that one sprinkler wets. Empty: assumed from the flow and pressure "
        "or, by a scenario's own rules, uniformity and spacing are not checked.",
    )
    profile: Profile = choice(
        "triangular",
        "Assumed spray profile",
        {"triangular": "Triangular", "elliptical": "Elliptical"},
        help="Depth falls evenly to the rim, or stays high and then drops. If unsure, try both.",
        when=lambda inputs: inputs.sprinkler.throw is not None or inputs.study == "catalog",
    )
    riser: float = quantity(
        1,
        "m",
        "Riser height",
        ge=0,
        le=10,
        slider=(0, 3),
        step=0.1,
        help="From the lateral up to the nozzle.",
    )
    price: float | None = assumed_price(
        18, "currency", "Sprinkler price", "One sprinkler with its riser.", when=is_design
    )
