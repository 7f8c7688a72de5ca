"""Usual figures for each way of watering. All are assumed, and none is a measurement."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from irridesk.engineering import readily_available_water
from irridesk.site import Site
from irridesk.system import Described, Price
from irridesk.wording import amount

_dollars = partial(Price, assumed=True)
_COLUMNS = "low_quarter", "losses", "dose", "wetted", "head", "labor_a_round"
_USUAL = {
    "furrow": ("Furrows", (65, 20, 75, 0.8, 2, 2.5), 40),
    "basin": ("Basins", (70, 15, 90, 1, 2, 1.5), 30),
    "hose": ("A hose", (70, 5, 12, 0.6, 15, 40), 40),
    "sprinklers": ("Old sprinklers", (60, 12, 50, 1, 45, 2.5), 60),
    "drip": ("Old drip", (70, 7, 10, 0.35, 20, 0.3), 250),
}
"""With the upkeep of a hectare, in US dollars a year."""


def describe(farm: Site) -> Described:
    """The farm's practice: as typed, and otherwise as is usual."""
    practice = farm.practice
    name, figures, upkeep = _USUAL[practice.method or "furrow"]
    usual = dict(zip(_COLUMNS, figures, strict=True))
    typed = {"low_quarter": practice.uniformity, "losses": practice.losses, "head": practice.head}
    usual |= {key: value for key, value in typed.items() if value is not None}
    way = Described(name=name, upkeep_by_area=_dollars(upkeep), **usual)
    energy = {"grid": practice.energy, "diesel": practice.fuel, "petrol": practice.fuel}
    return replace(
        way,
        dose=min(way.dose, readily_available_water(farm.soil, farm.crop)),
        water=practice.water,
        energy=energy.get(farm.power.kind),
        labor=practice.labor,
        upkeep=practice.upkeep,
    )


def assumptions(way: Described, farm: Site) -> Iterator[str]:
    practice = farm.practice
    if practice.method is None:
        yield "No method is given, so furrows are assumed."
    if practice.uniformity is None:
        yield f"Its low-quarter uniformity is assumed to be {amount(way.low_quarter, '%')}."
    if practice.losses is None:
        yield f"{amount(way.losses, '%')} of its water is assumed never to soak into the field."
    if way.water is None:
        yield "Its water is assumed to be just enough for the driest quarter of the field."
    if way.energy is None:
        head = "typed" if practice.head is not None else "assumed"
        yield (
            f"Its energy is that of an assumed pump, for the lift and {amount(way.head, 'm')} of "
            f"pressure ({head})."
        )
    if way.labor is None:
        hours, dose = amount(way.labor_a_round, "h/ha"), amount(way.dose, "mm")
        yield f"Labour is assumed at {hours} for each watering of {dose}."
    if way.upkeep is None:
        rate = amount(way.upkeep_by_area.on(farm), f"{farm.economics.currency}/ha")
        yield f"Upkeep is assumed at {rate} a year, and the renewal of any pump comes on top."
    yield "What is in the field is taken as paid for, and as able to go on."
