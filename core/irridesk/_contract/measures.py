"""Units that US practice shows by what they measure: wind in mph, though water runs in ft/s."""

from typing import Any, Self

from pydantic_core import core_schema


class Measure(str):
    """A metric unit that says what it measures. In all but `Units`, it is that plain unit.

    >>> WIND == "m/s", WIND.name
    (True, 'wind')
    """

    name: str
    us: str
    """The unit that stands for it in US units."""

    def __new__(cls, unit: str, name: str, us: str) -> Self:
        measure = super().__new__(cls, unit)
        measure.name, measure.us = name, us
        return measure

    def __reduce__(self) -> tuple[Any, ...]:
        return Measure, (str(self), self.name, self.us)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        return core_schema.is_instance_schema(cls)


WIND = Measure("m/s", "wind", "mph")
PIPE_SIZE = Measure("mm", "pipe_size", "in")
"""The nominal size by which a pipe or a fitting is sold, which is not its bore."""
NOZZLE = Measure("mm", "nozzle", "sixty_fourth")
APPLIED_WATER = Measure("m^3", "applied_water", "acre_foot")
"""The volume that a field takes in a round or a year, which is too large for gallons."""
WATER_PRICE = Measure("currency/m^3", "water_price", "currency/acre_foot")

MEASURES = {each.name: each for each in (WIND, PIPE_SIZE, NOZZLE, APPLIED_WATER, WATER_PRICE)}


def measures(unit: str, measure: Measure) -> bool:
    """Whether `unit` is that measure. To `==`, every "mm" is alike."""
    return isinstance(unit, Measure) and unit.name == measure.name
