"""The inputs that describe what is bought, apart from the pipes. Every default is assumed."""

from typing import Self

from pydantic import model_validator

from irridesk import Inputs, quantity, site, switch
from irridesk.system import COMPENSATING, assumed_price, by_own_rules

MICRO_SPRINKLER = 20
"""In L/h; assumed. An emitter of this flow or more is taken to spray."""


class Emitter(Inputs):
    flow: float = quantity(
        4,
        "L/h",
        "Emitter flow",
        ge=0.1,
        le=1000,
        slider=(0.5, 120),
        step=0.1,
        key=True,
        help="Of one dripper or micro-sprinkler, at its working pressure.",
    )
    pressure: float = quantity(
        10,
        "mH2O",
        "Working pressure",
        ge=0.3,
        le=100,
        slider=(4, 35),
        step=0.5,
        help="The pressure at which it gives that flow. The average emitter gets this or, where "
        "compensating ones are laid out in blocks, the worst.",
    )
    exponent: float = quantity(
        0.5,
        "",
        "Flow exponent",
        ge=0,
        le=1,
        slider=(0, 1),
        step=0.01,
        help="How flow follows pressure: 0.5 for most emitters, near 0 for compensating ones.",
    )
    min_pressure: float | None = quantity(
        None,
        "mH2O",
        "Lowest pressure",
        ge=0.1,
        le=100,
        help="Below this it stops working as rated. Empty: half the working pressure.",
    )
    variation: float = quantity(
        5,
        "%",
        "Manufacturing variation",
        ge=0,
        le=40,
        slider=(0, 15),
        step=0.5,
        help="The maker's coefficient of variation of flow.",
    )
    per_plant: int = quantity(
        4,
        "",
        "Emitters per plant",
        ge=1,
        le=50,
        slider=(1, 12),
        step=1,
        help="They are spaced evenly along the lateral. For drip tape, 1.",
    )
    wetted_diameter: float | None = quantity(
        None,
        "m",
        "Wetted diameter",
        ge=0.1,
        le=30,
        help="Of a micro-sprinkler, from the maker's table. Empty: assumed from the flow, and an "
        "emitter of under 20 L/h is a dripper.",
    )
    price: float | None = assumed_price(
        0.15, "currency", "Emitter price", "For one. 0 if built into the lateral."
    )

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if self.lowest_pressure >= self.pressure:
            raise ValueError(
                f"the lowest pressure of {self.lowest_pressure:g} m must be below the working "
                f"pressure of {self.pressure:g} m"
            )
        return self

    @property
    def lowest_pressure(self) -> float:
        return self.pressure / 2 if self.min_pressure is None else self.min_pressure

    @property
    def compensates(self) -> bool:
        return self.exponent < COMPENSATING

    @property
    def spray_diameter(self) -> float | None:
        """In m, or None for a dripper. Where none is given, 0.6 √(L/h) is assumed."""
        return self.wetted_diameter or (
            0.6 * self.flow**0.5 if self.flow >= MICRO_SPRINKLER else None
        )

    @property
    def best_uniformity(self) -> float:
        """Emission uniformity in % with the same pressure everywhere (Keller and Karmeli)."""
        return float(100 - 1.27 * self.variation / self.per_plant**0.5)


class Lateral(Inputs):
    diameter: float = quantity(
        13.6,
        "mm",
        "Lateral inner diameter",
        ge=4,
        le=100,
        slider=(10, 28),
        step=0.1,
        help="Of the tube or tape that carries the emitters.",
    )
    roughness: float = quantity(
        140, "", "Hazen-Williams C", ge=50, le=160, help="About 140 for small polyethylene tube."
    )
    barb_length: float = quantity(
        0.1,
        "m",
        "Barb loss",
        ge=0,
        le=5,
        help="The length of lateral that loses as much head as one emitter's barb. 0 for tape.",
    )
    pressure_rating: float = quantity(
        30,
        "mH2O",
        "Pressure rating",
        ge=1,
        le=200,
        help="The highest pressure that the lateral and its emitters take.",
    )
    price: float | None = assumed_price(
        0.25, "currency/m", "Lateral price", "Of the tube or tape, by length."
    )
    life: float | None = quantity(
        None,
        "yr",
        "Life of the laterals",
        ge=0.25,
        le=100,
        help="With their emitters. Renewing them counts as upkeep. Empty: the price book's or, "
        "by own rules, the system's.",
    )


class Valves(Inputs):
    loss: float = quantity(
        2,
        "mH2O",
        "Loss in a valve",
        ge=0,
        le=30,
        slider=(0, 8),
        step=0.1,
        help="At the block's flow, with its regulator wide open.",
    )
    price: float | None = assumed_price(
        120, "currency", "Valve price", "For one block, with its fittings."
    )
    max_flow: float = quantity(
        50,
        "m^3/h",
        "Highest valve flow",
        ge=0.1,
        le=10_000,
        help="It limits the size of a block.",
    )
    by_hand: bool = switch(
        False,
        "Manual valves",
        help="Plain valves, each throttled to its pressure, with no regulator or controller. It "
        "suits a raised tank.",
    )
    regulators: bool = switch(
        True,
        "Pressure regulators",
        when=lambda inputs: not inputs.valves.by_hand,
        help="One at each valve takes off the pressure that its block does not need.",
    )
    regulator_price: float | None = assumed_price(
        40,
        "currency",
        "Regulator price",
        "For one block.",
        when=lambda inputs: inputs.valves.regulators and not inputs.valves.by_hand,
    )

    @property
    def hold_pressure(self) -> bool:
        """Whether each block gets no more than it needs, by a regulator or by throttling."""
        return self.regulators or self.by_hand


class Station(Inputs):
    filter_loss: float = quantity(
        5,
        "mH2O",
        "Loss in the filters",
        ge=0,
        le=50,
        slider=(0, 15),
        step=0.5,
        help="At the pump's flow, just before they are cleaned.",
    )
    other_loss: float = quantity(
        2,
        "mH2O",
        "Other station losses",
        ge=0,
        le=50,
        slider=(0, 15),
        step=0.5,
        help="In the injector, meter and valves, at the pump's flow.",
    )
    filter_flow: float = quantity(
        25,
        "m^3/h",
        "Flow of one filter",
        ge=0.1,
        le=100_000,
        when=lambda inputs: by_own_rules(inputs) or inputs.station.filter_price is not None,
        help="The station gets as many filters, side by side, as the pump's flow needs.",
    )
    filter_price: float | None = assumed_price(400, "currency", "Filter price", "For one.")
    price: float | None = assumed_price(
        600, "currency", "Control station price", "The panel, injector and meter."
    )

    @property
    def loss(self) -> float:
        return self.filter_loss + self.other_loss


class Pump(site.FarmPump):
    price: float | None = assumed_price(
        600, "currency", "Pump base price", "The part that does not grow with power."
    )
    price_per_kw: float | None = assumed_price(
        250,
        "currency/kW",
        "Pump price by power",
        "For the motor's size or, by own rules, the power drawn.",
    )
    min_head: float | None = quantity(
        None,
        "m",
        "Lowest pump head",
        ge=0,
        le=2000,
        help="If the pumps on offer, or their prices, start at some head. Empty: no limit.",
    )
    max_head: float | None = quantity(
        None,
        "m",
        "Highest pump head",
        ge=1,
        le=2000,
        help="The most that the pumps on offer give. Empty: no limit.",
    )

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if self.min_head and self.max_head and self.min_head > self.max_head:
            raise ValueError(
                f"the lowest head ({self.min_head:g} m) is above the highest ({self.max_head:g} m)"
            )
        return self
