"""The assumed prices, in US dollars, and how a typed price takes their place."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from irridesk._contract.fields import Declaration, quantity
from irridesk.engineering import PipeSize, assumed_pvc
from irridesk.site import Site

ASSUMED = {
    "pump": 600,
    "pump_power": 250,
    "timer": 150,
    "hydrant": 35,
    "lateral_fittings": 50,
    "sprinkler": 18,
    "valve": 120,
    "regulator": 40,
    "filter": 400,
    "control_station": 600,
    "hand_valve": 20,
    "screen_filter": 60,
    "headworks": 50,
    "reducing_valve": 200,
    "drive": 120,
    "diesel_power": 200,
    "petrol_power": 80,
    "solar_power": 900,
    "diesel": 1.1,
    "petrol": 1.3,
    "pond": 6,
    "tank": 100,
    "stand": 15,
}
"""For one of each; but for a kW of any power and of a "drive", a litre of fuel, a m³ of a "pond" or
a "tank", and each metre that a "stand" raises a m³."""

_PVC_PRICES = {35: 1, 50: 1.5, 75: 2.9, 100: 4.8, 125: 7.4, 150: 10.5, 200: 18, 250: 28, 300: 40}
_LARGE_PVC_PRICES = {350: 54, 400: 70, 500: 108}
_CLASSES = {40: (0.96, 1), 80: (0.93, 1.5), 120: (0.9, 2.1), 160: (0.87, 2.7)}
"""By rating: the bore over the nominal size, and the price over that of the lightest class."""
_ALUMINIUM = ((50, 48.3, 5.5), (75, 73.7, 8), (100, 99.1, 11.5), (125, 124.4, 16))


@dataclass(frozen=True)
class Price:
    """In the farm's currency or, if `assumed`, in US dollars. `key` says what it is for."""

    amount: float
    key: str = ""
    assumed: bool = False

    @classmethod
    def of(cls, key: str, typed: float | None = None, dollars: float | None = None) -> "Price":
        """The price `typed`, or else the assumed one: `dollars`, or the core's for `key`."""
        if typed is not None:
            return cls(typed, key)
        return cls(ASSUMED[key] if dollars is None else dollars, key, assumed=True)

    def on(self, farm: Site) -> float:
        """In the farm's currency. With no exchange rate, a dollar counts as one of it."""
        return self.amount * ((farm.economics.exchange_rate or 1) if self.assumed else 1)


def assumed_price(
    default: float,
    unit: str,
    label: str,
    help: str,
    *,
    le: float = 1e12,
    when: Callable[[Any], bool] | None = None,
) -> Any:
    """Declares a price, `float | None`, whose default is assumed and in US dollars.

    A file that gives an exchange rate and not this price leaves it empty, for `Price.of`.
    """
    words = f"{help} Empty: an assumed price, at the exchange rate."
    info = quantity(default, unit, label, ge=0, le=le, help=words, when=when)
    info.metadata = [
        replace(item, assumed=True) if isinstance(item, Declaration) else item
        for item in info.metadata
    ]
    return info


@cache
def assumed_mains() -> tuple[PipeSize, ...]:
    """Buried PVC from 35 to 500 mm in four classes. Its bores and US dollars are assumed."""
    listed = {(p.nominal_diameter, p.pressure_rating): p for p in assumed_pvc(40) + assumed_pvc(80)}
    return tuple(
        listed.get((size, rating))
        or PipeSize(
            name=f"PVC {size} class {rating} (assumed)",
            diameter=round(bore * size, 1),
            price=round(dearer * dollars, 2),
            nominal_diameter=size,
            pressure_rating=rating,
        )
        for rating, (bore, dearer) in _CLASSES.items()
        for size, dollars in (_PVC_PRICES | _LARGE_PVC_PRICES).items()
    )


@cache
def assumed_portable() -> tuple[PipeSize, ...]:
    """Aluminium pipe with couplers, from 50 to 125 mm. Its bores and US dollars are assumed."""
    return tuple(
        PipeSize(
            name=f"Aluminium {size} (assumed)",
            nominal_diameter=size,
            diameter=bore,
            price=dollars,
            pressure_rating=80,
            roughness=130,
        )
        for size, bore, dollars in _ALUMINIUM
    )


@cache
def _assumed_pipes() -> dict[str, float]:
    return {pipe.name: pipe.price for pipe in (*assumed_mains(), *assumed_portable())}


@dataclass(frozen=True)
class Pipe:
    """A pipe, tube or tape. Diameters are in mm, the rating in m, and the price for a metre."""

    name: str
    bore: float
    price: Price
    roughness: float = 150
    rating: float = math.inf
    size: float | None = None
    """The nominal diameter, where it is sold by one."""
    life: float | None = None
    """In years, if it wears out before the rest."""

    @classmethod
    def of(cls, row: PipeSize) -> "Pipe":
        """A row of a price list. One of the assumed lists' rows keeps its price in dollars."""
        rating = f", class {row.pressure_rating:g}" if row.pressure_rating else ""
        name = row.name or f"Pipe {row.nominal_diameter or row.diameter:g} mm{rating}"
        return cls(
            name,
            row.diameter,
            Price(row.price, name, assumed=_assumed_pipes().get(name) == row.price),
            row.roughness or cls.roughness,
            row.pressure_rating or math.inf,
            row.nominal_diameter,
        )
