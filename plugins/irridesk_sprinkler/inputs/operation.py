"""How the system is worked, and the limits that it must keep."""

from typing import Any

from irridesk import Inputs, quantity, switch


def is_design(inputs: Any) -> bool:
    return bool(inputs.method == "design")


def is_shared(inputs: Any) -> bool:
    """Whether the farm's rules judge it. The published method always has its own."""
    return is_design(inputs) and inputs.rules == "shared"


def is_solid(inputs: Any) -> bool:
    return bool(inputs.laterals == "solid")


def is_moved(inputs: Any) -> bool:
    """Whether it is a semi-fixed system that the farm's rules judge."""
    return is_shared(inputs) and not is_solid(inputs)


def is_own(inputs: Any) -> bool:
    return not is_shared(inputs)


def _is_own_design(inputs: Any) -> bool:
    return is_design(inputs) and is_own(inputs)


class Operation(Inputs):
    timer: bool = switch(
        True,
        "Pump timer",
        when=is_moved,
        help="Laterals then run past the working hours, and only the moves need someone.",
    )
    working_day: float = quantity(
        14,
        "h",
        "Working hours a day",
        ge=1,
        le=24,
        slider=(6, 24),
        step=0.5,
        when=is_own,
        help="The hours of a day in which laterals may run and be moved.",
    )
    move_time: float = quantity(
        0.75,
        "h",
        "Time for a move",
        ge=0,
        le=12,
        slider=(0.1, 2),
        step=0.05,
        when=is_own,
        help="To drain a lateral, carry it to its next position and couple it again.",
    )
    workers: int = quantity(
        1,
        "",
        "People to move a lateral",
        ge=1,
        le=20,
        slider=(1, 4),
        when=_is_own_design,
        help="Each is paid for the time of every move.",
    )
    days_off: int = quantity(
        1,
        "day",
        "Days off in each round",
        ge=0,
        le=30,
        slider=(0, 3),
        when=is_own,
        help="Kept free for rest and repairs. At least one day of each round is always worked.",
    )
    max_interval: int | None = quantity(
        None,
        "day",
        "Longest interval",
        ge=1,
        le=365,
        when=is_design,
        help="Give it to water more often than the soil requires, with shorter sets.",
    )
    efficiency: float = quantity(
        85,
        "%",
        "Application efficiency",
        ge=20,
        le=100,
        slider=(60, 95),
        step=1,
        when=is_own,
        help="The share of the water that the crop can use. Where the throw is known and the "
        "simulated spray does worse, that lower figure is used.",
    )
    spray_loss: float = quantity(
        5,
        "%",
        "Evaporation and drift",
        ge=0,
        le=50,
        slider=(0, 20),
        step=1,
        when=_is_own_design,
        help="Water that never lands; assumed. It counts only where the throw is known.",
    )


class Limits(Inputs):
    pressure_variation: float = quantity(
        20,
        "%",
        "Pressure variation along a lateral",
        ge=1,
        le=50,
        slider=(5, 30),
        step=1,
        help="As a share of the sprinkler pressure. 20% keeps flows within about 10%.",
    )
    main_velocity: float = quantity(
        1.5,
        "m/s",
        "Velocity in the main",
        ge=0.1,
        le=10,
        slider=(0.8, 3),
        step=0.1,
        help="The fastest flow allowed. Faster flow wastes energy and risks water hammer.",
    )
    lateral_velocity: float = quantity(
        2.5,
        "m/s",
        "Velocity in a lateral",
        ge=0.1,
        le=10,
        slider=(1, 4),
        step=0.1,
        help="The fastest flow allowed at a lateral's inlet; assumed.",
    )
    spacing: float = quantity(
        65,
        "%",
        "Widest spacing",
        ge=10,
        le=100,
        slider=(30, 80),
        step=1,
        help="As a share of the wetted diameter: about 65% in calm air, and 50% or less in wind.",
    )
    uniformity: float = quantity(
        80,
        "%",
        "Lowest uniformity",
        ge=50,
        le=99,
        slider=(70, 95),
        step=1,
        help="Christiansen's CU between sprinklers: about 80% for field crops, 85% for vegetables.",
    )
