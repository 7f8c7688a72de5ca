"""The farm's pump: an assumed one, one from makers' curves, or the one that it has."""

from typing import Any, Literal, Self

from pydantic import field_validator, model_validator

from irridesk._contract.fields import choice, quantity, switch, table
from irridesk._contract.inputs import Inputs
from irridesk._site.conditions import site_value, when_given, when_one_of
from irridesk._site.pump_points import PUMP_KINDS, PumpPoint, curves_in
from irridesk._site.sections import Pump

_USUAL = Pump.model_fields


def _has_no_curve(inputs: Any) -> bool:
    return not site_value(inputs, "pump.curves")


def _has_no_level(inputs: Any) -> bool:
    is_below = site_value(inputs, "source.kind") in ("surface", "well", None)
    return is_below and site_value(inputs, "source.level") is None


class FarmPump(Inputs):
    """The three inputs of `Pump`, whose efficiencies may be left empty, and the pump itself."""

    lift: float = quantity(
        _USUAL["lift"].default,
        "m",
        "Suction lift",
        ge=0,
        le=500,
        slider=(0, 10),
        step=0.5,
        site="pump.lift",
        when=_has_no_level,
        help="From the water up to the ground at the pump, with the suction pipe's loss. For a "
        "well, give the source's water level instead.",
    )
    kind: Literal["surface", "submersible"] | None = choice(
        None,
        "Kind of pump",
        PUMP_KINDS,
        site="pump.kind",
        help="Not set: a surface pump where it can suck the water up, and else a submersible.",
    )
    curves: tuple[PumpPoint, ...] = table(
        [],
        "Pump curves",
        catalog="pumps",
        site="pump.curves",
        help="A row for each point of each pump. The one that costs least a year is chosen. With "
        "none, a pump is assumed to fit the design.",
    )
    owned: bool = switch(
        False,
        "The farmer has this pump",
        site="pump.owned",
        when=when_given("pump.curves"),
        help="Designs keep within its curve, and pay nothing for it.",
    )
    duty_flow: float | None = quantity(
        None,
        "m^3/h",
        "Flow of the farmer's pump",
        ge=0.01,
        le=100_000,
        site="pump.duty_flow",
        when=_has_no_curve,
        help="From the plate of a pump that the farmer has. Designs draw no more, and pay nothing "
        "for it.",
    )
    duty_head: float | None = quantity(
        None,
        "m",
        "Head of the farmer's pump",
        ge=0.5,
        le=2000,
        site="pump.duty_head",
        when=_has_no_curve,
        help="The total head at that flow.",
    )
    variable_speed: bool = switch(
        False,
        "Variable-speed drive",
        site="pump.variable_speed",
        when=when_one_of("power.kind", "grid", "diesel", "petrol", None),
        help="It slows the pump to each shift's need. Without one, spare head is throttled away.",
    )
    efficiency: float | None = quantity(
        _USUAL["efficiency"].default,
        "%",
        "Pump efficiency",
        ge=5,
        le=100,
        site="pump.efficiency",
        help="Power given to the water, as a share of that at the shaft, where no curve gives it. "
        "Empty: assumed from the pump's size, or 70% by a scenario's own rules.",
    )
    motor_efficiency: float | None = quantity(
        _USUAL["motor_efficiency"].default,
        "%",
        "Motor efficiency",
        ge=5,
        le=100,
        site="pump.motor_efficiency",
        help="Power at the shaft, as a share of the electric power drawn. Empty: assumed from the "
        "motor's size, or 90% by a scenario's own rules.",
    )
    npsh: float = quantity(
        3,
        "m",
        "NPSH required",
        ge=0,
        le=30,
        site="pump.npsh",
        when=when_one_of("pump.kind", "surface", None),
        help="The suction head that a surface pump needs, where no curve gives it. Assumed.",
    )

    @property
    def overall_efficiency(self) -> float:
        """From wire to water, as a fraction, by a scenario's own rules."""
        pump = self.efficiency or _USUAL["efficiency"].default
        return float(pump * (self.motor_efficiency or _USUAL["motor_efficiency"].default) / 10_000)

    @field_validator("curves")
    @classmethod
    def _are_curves(cls, points: tuple[PumpPoint, ...]) -> tuple[PumpPoint, ...]:
        curves_in(points)
        return points

    @model_validator(mode="after")
    def _is_one_pump(self) -> Self:
        if self.owned and (models := len(curves_in(self.curves))) > 1:
            raise ValueError(
                f"the farmer's pump is one model, and the curves hold {models:,}. Delete the rest"
            )
        return self
