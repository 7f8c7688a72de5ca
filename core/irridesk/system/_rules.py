"""The rules by which a system is judged: the farm's, but for those that a scenario sets itself."""

from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Literal

from irridesk._contract.errors import InputError
from irridesk._contract.fields import choice
from irridesk.site import Site, farm_of
from irridesk.system._supply import Supply

Wind = tuple[float, float]
"""A speed in m/s, and the compass direction that it blows from."""
CALM: Wind = (0.0, 0.0)
Whose = Literal["own", "shared"]

_TOPICS = {
    "water": ("efficiency", "least_share", "spray_loss", "leaks"),
    "wind": ("winds", "design_winds"),
    "labour": ("move_time", "crew", "labor_by_area", "valve_time", "inspection"),
    "working hours": ("hours", "pump_hours", "days_off", "whole_sets"),
    "limits": ("low_quarter", "dry_area", "pressure_variation", "velocity", "valves_shut"),
    "the pump": ("plain_pump",),
    "the bill": ("whole_bill",),
}


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Times are in h, losses and limits in %. A limit that is None is not held."""

    efficiency: float | None = None
    """A typed one. None: blocks run until the driest quarter of the field nets its depth."""
    least_share: float = 0.0
    """Blocks also run until the driest point nets this share of the depth."""
    spray_loss: float
    leaks: float
    winds: tuple[Wind, ...]
    """The field is shown in the worst of these."""
    design_winds: tuple[Wind, ...]
    """Run times give the depth in each of these."""
    grid_step: float | None = None
    """In m, between the points at which spray is followed. None: chosen from the throw."""

    hours: float
    pump_hours: float
    days_off: int = 0
    whole_sets: bool = False
    """Whether a set and its move must fit in one working day."""
    move_time: float | None = None
    """A typed one, whatever the lateral's length. None: from the metres carried."""
    crew: int = 1
    """The people who are paid for each move."""
    carrying: float
    """For a metre."""
    valve_time: float
    inspection: float
    """For a hectare, on each day that the system runs."""
    labor_by_area: float = 0.0
    """For a hectare, each year."""

    low_quarter: float | None
    dry_area: float | None
    pressure_variation: float
    velocity: float
    lateral_velocity: float | None
    valves_shut: bool = True
    """Whether a main fails if it would pass its class against shut valves, or is only warned of."""

    plain_pump: bool = False
    """Whether an assumed pump is priced by the power that it draws at its rated flow, and is 70%
    efficient on a motor of 90%, whatever its size."""
    whole_bill: bool = True
    """Whether the core counts every part, as it is sold and with its own life. If not, the bill
    has the pipe as it is cut, the outlets, and the parts that the designer lists."""

    @classmethod
    def of(cls, farm: Site, **own: Any) -> "Rules":
        """The farm's rules, with those named in `own` in their place.

        The pumping hours are cut to those of the source and the power. It raises `InputError` if
        the farm's source, pump and power contradict each other.
        """
        work, limits, wind = farm.work, farm.limits, farm.climate.wind
        winds = ((wind, 270.0), (wind, 0.0)) if wind else (CALM,)
        shared = cls(
            spray_loss=farm.climate.spray_loss,
            leaks=work.leaks,
            winds=winds,
            design_winds=winds,
            hours=work.hours,
            pump_hours=work.pump_hours,
            carrying=work.carrying / 60,
            valve_time=work.valve_time / 60,
            inspection=work.inspection / 60,
            **dict(limits),
        )
        rules = replace(shared, **own)
        return replace(rules, pump_hours=min(rules.pump_hours, Supply.of(farm).hours))

    def kept(self, sprayed: bool) -> float:
        """Of the water pumped, the share that neither leaks nor evaporates."""
        return (1 - self.leaks / 100) * (1 - sprayed * self.spray_loss / 100)

    def time_to_move(self, metres: Any) -> Any:
        """For one person to change a set by hand, carrying so many `metres` of pipe."""
        by_length = self.valve_time + self.carrying * metres
        return by_length if self.move_time is None else self.move_time + 0 * by_length

    def departures(self, farm: Site) -> list[str]:
        """The topics on which these are not the farm's rules."""
        shared = Rules.of(farm)
        return [
            topic
            for topic, names in _TOPICS.items()
            if any(getattr(self, name) != getattr(shared, name) for name in names)
        ]


def whose_rules() -> Any:
    """Declares the input `rules`, for a designer that has inputs of its own for the same things."""
    return choice(
        "own",
        "Judged by",
        {"shared": "The farm's rules", "own": "This scenario's own rules"},
        help="The farm's rules for water, labour, hours and limits are the same for every system. "
        "A scenario's own are not like for like with any other kind.",
    )


def by_own_rules(inputs: Any) -> bool:
    """For the `when` of an input that only a scenario's own rules use."""
    return bool(inputs.rules == "own")


def by_farm_rules(inputs: Any) -> bool:
    return not by_own_rules(inputs)


def require_rectangle(inputs: Any, method: str, remedy: str) -> None:
    """Refuse a real field to a `method` that is only for a length, a width and a slope."""
    if not farm_of(inputs).field.is_plain:
        raise InputError(
            f"{method} can be laid only on a plain rectangle, and this field has an outline, "
            f"terrain, a headland, rows or a placed source. {remedy}"
        )


def require_pipes(inputs: Any, path: str, most: int) -> None:
    """Refuse a list of pipes that is too long, or empty where the price book does not stand in."""
    sizes = len(attrgetter(path)(inputs))
    if sizes > most or (not sizes and by_own_rules(inputs)):
        raise InputError(f"{path}: the price list needs from 1 to {most} sizes, and has {sizes:,}.")
