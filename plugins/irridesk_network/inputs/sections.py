"""The folded-away parts of the network designer's form."""

from typing import Any, Literal

from irridesk import Inputs, choice, quantity
from irridesk.site import Pump

_PAPER_CASES = {"a": (121, 1331, 0.8, 0.03), "b": (100, 200, 0.8, 0.01)}


def _own_settings(inputs: Any) -> bool:
    return bool(inputs.ga.preset == "own")


class Genetics(Inputs):
    preset: Literal["own", "a", "b"] = choice(
        "own",
        "Settings",
        {"own": "My own", "a": "The paper's case A", "b": "The paper's case B"},
        help="Case A is 121 designs for 1,331 generations; case B is 100 for 200.",
    )
    population: int = quantity(
        100,
        "",
        "Population",
        ge=4,
        le=2000,
        slider=(10, 300),
        step=1,
        when=_own_settings,
        help="The designs in each generation.",
    )
    generations: int = quantity(
        200,
        "",
        "Generations",
        ge=1,
        le=20_000,
        slider=(10, 2000),
        step=10,
        when=_own_settings,
        help="More generations come closer to the optimum, and take longer.",
    )
    crossover: float = quantity(
        0.8,
        "",
        "Crossover probability",
        ge=0,
        le=1,
        slider=(0, 1),
        step=0.05,
        when=_own_settings,
        help="The chance that a child has two parents.",
    )
    mutation: float = quantity(
        0.05,
        "",
        "Mutation rate",
        ge=0,
        le=1,
        slider=(0, 0.3),
        step=0.01,
        when=_own_settings,
        help="The chance that each pipe of a child is changed at random.",
    )

    def in_force(self) -> "Genetics":
        """These settings, or the paper's if one of its cases is chosen."""
        if self.preset == "own":
            return self
        names = ("population", "generations", "crossover", "mutation")
        return self.model_copy(update=dict(zip(names, _PAPER_CASES[self.preset], strict=True)))


class Friction(Inputs):
    """Hazen-Williams: head lost per metre = coefficient × (Q / C)^1.852 / D^exponent, in SI."""

    roughness: float = quantity(
        150,
        "",
        "Hazen-Williams C",
        ge=20,
        le=200,
        slider=(80, 155),
        step=1,
        help="For pipes and sizes that give none of their own. 150 is smooth plastic.",
    )
    coefficient: float = quantity(
        10.667,
        "",
        "Formula coefficient",
        ge=10,
        le=11.5,
        help="Authors round it differently. The default is EPANET's.",
    )
    diameter_exponent: float = quantity(
        4.871,
        "",
        "Diameter exponent",
        ge=4.8,
        le=5,
        help="Authors round it differently. The default is EPANET's.",
    )


class PricedPump(Pump):
    price: float = quantity(
        600,
        "currency",
        "Base price",
        ge=0,
        le=1e12,
        help="The part of each pump's price that does not grow with power. The default is assumed.",
    )
    price_per_kw: float = quantity(
        250,
        "currency/kW",
        "Price by power",
        ge=0,
        le=1e12,
        help="For each kW drawn. The default is assumed. Enter 0 for a pump that you have.",
    )


class Hydrants(Inputs):
    """A main down the middle of the field, whose hydrants take turns."""

    count: int = quantity(
        6,
        "",
        "Hydrants",
        ge=1,
        le=100,
        slider=(1, 30),
        step=1,
        help="Evenly spaced, each watering an equal strip of the field.",
    )
    shifts: int = quantity(
        3,
        "",
        "Shifts a day",
        ge=1,
        le=24,
        slider=(1, 12),
        step=1,
        help="The hydrants are dealt out in turn to this many shifts.",
    )
    hours: float = quantity(
        18,
        "h",
        "Pumping hours a day",
        ge=1,
        le=24,
        slider=(4, 24),
        step=0.5,
        help="For all the shifts together, at the crop's peak.",
    )
    efficiency: float = quantity(
        85,
        "%",
        "Application efficiency",
        ge=5,
        le=100,
        slider=(50, 100),
        step=1,
        help="The share of the water that the crop gets. The default is assumed.",
    )
