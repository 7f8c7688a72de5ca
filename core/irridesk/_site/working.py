"""How the farm works a system, and the limits that it holds each to. Defaults are assumed."""

from irridesk._contract.fields import quantity
from irridesk._contract.inputs import Inputs


class Work(Inputs):
    hours: float = quantity(
        14,
        "h",
        "Working hours a day",
        ge=1,
        le=24,
        slider=(4, 24),
        step=0.5,
        site="work.hours",
        help="When someone is at hand to move pipe and open valves.",
    )
    pump_hours: float = quantity(
        20,
        "h",
        "Pumping hours a day",
        ge=1,
        le=24,
        slider=(4, 24),
        step=0.5,
        site="work.pump_hours",
        help="The most that the pump may run in a day. Past the working hours it needs a timer.",
    )
    carrying: float = quantity(
        0.25,
        "min/m",
        "Time to carry pipe",
        ge=0,
        le=10,
        slider=(0.1, 0.6),
        step=0.01,
        site="work.carrying",
        help="For one person to drain, carry and couple each metre. Assumed.",
    )
    valve_time: float = quantity(
        5,
        "min",
        "Time to change a set",
        ge=0,
        le=240,
        slider=(0, 30),
        step=1,
        site="work.valve_time",
        help="For each valve that is worked by hand, with the walk to it. Assumed.",
    )
    closing_time: float = quantity(
        20,
        "s",
        "Valve closing time",
        ge=0.1,
        le=600,
        site="work.closing_time",
        help="For the estimate of surge. Assumed.",
    )
    inspection: float = quantity(
        5,
        "min/ha",
        "Daily inspection",
        ge=0,
        le=600,
        slider=(0, 20),
        step=1,
        site="work.inspection",
        help="To check outlets, filters and the pump, on each day that the system runs. Assumed.",
    )
    leaks: float = quantity(
        3,
        "%",
        "Leaks, flushing and draining",
        ge=0,
        le=60,
        slider=(0, 15),
        step=1,
        site="work.leaks",
        help="The share of the water pumped that any system loses so. Assumed.",
    )


class Limits(Inputs):
    low_quarter: float = quantity(
        65,
        "%",
        "Minimum low-quarter uniformity",
        ge=0,
        le=99,
        slider=(50, 90),
        step=1,
        site="limits.low_quarter",
        help="DU over the whole field, with its edges and in its wind. Assumed; ask more for a "
        "valuable crop.",
    )
    dry_area: float = quantity(
        5,
        "%",
        "Maximum dry area",
        ge=0,
        le=100,
        slider=(0, 15),
        step=0.5,
        site="limits.dry_area",
        help="The share of the field that may get under half of its need. Assumed.",
    )
    pressure_variation: float = quantity(
        20,
        "%",
        "Pressure variation among sprinklers",
        ge=1,
        le=50,
        slider=(5, 30),
        step=1,
        site="limits.pressure_variation",
        help="Behind one valve. 20% keeps flows within about 10%.",
    )
    velocity: float = quantity(
        1.5,
        "m/s",
        "Velocity in mains and manifolds",
        ge=0.2,
        le=10,
        slider=(0.8, 3),
        step=0.1,
        site="limits.velocity",
        help="Faster water makes harder surges.",
    )
    lateral_velocity: float = quantity(
        2.5,
        "m/s",
        "Velocity in laterals",
        ge=0.2,
        le=10,
        slider=(1, 4),
        step=0.1,
        site="limits.lateral_velocity",
        help="At a lateral's inlet. Assumed.",
    )
