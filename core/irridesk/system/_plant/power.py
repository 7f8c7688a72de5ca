"""What drives the pumps, and what that costs. Powers are in kW, and energy in kWh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from irridesk._contract.article import GROUPS
from irridesk._prices.articles import ARTICLES
from irridesk.site import Site
from irridesk.system._model import Part
from irridesk.system._plant import equations, sun
from irridesk.system._plant.pumps import ENGINES, Running, Terms, flow_by_power
from irridesk.system._plant.season import DAYS_IN_MONTH, season_of
from irridesk.system._prices import Price
from irridesk.system._tree import Array

POWER = GROUPS["power"]
WEAKEST_SUN = 0.1
"""Assumed: no array is sized to run a pump on less than this share of its rating."""
_UPKEEP = {"diesel": 6, "petrol": 8, "solar": 1.5}
"""Assumed, in % of the price a year."""
_FUEL_PRICES = {"diesel": 1.1, "petrol": 1.3}
"""Assumed, in US dollars a litre."""
GENERATOR = 0.9
"""Assumed: its efficiency."""
_ENGINE_LOAD = 0.8
"""Assumed: the share of its rating at which an engine runs all day."""
_USUAL_POWER = 10
"""In kW. Before the power is known, an engine's price for a kW is taken at this."""


@dataclass(frozen=True, eq=False)
class Drive:
    """One kind of power, for a year."""

    parts: Sequence[Part] = ()
    energy_cost: float = 0.0
    demand_cost: float = 0.0
    fuel: float = 0.0
    """In litres."""
    panels: float = 0.0
    sun: dict[str, Array] = field(default_factory=dict)
    """By month: the "yield" in kWh for each kW, and the m³ a day "needed" and "pumped"."""


def grid_rates(farm: Site, hours: float, cheap_hours: float) -> tuple[float, float]:
    """The mean price of a kWh, and the year's charge on a kW, for a pump that runs for `hours`.

    Each month fills the `cheap_hours` a week that it can use, and then the others.
    """
    power, economics = farm.power, farm.economics
    if not (cheap_hours and hours):
        return economics.tariff, farm.crop.season_months * economics.demand_charge
    season = season_of(farm)
    weekly = hours * season.shares / np.maximum(season.months * DAYS_IN_MONTH / 7, 1e-9)
    cheap = np.minimum(cheap_hours / np.maximum(weekly, 1e-9), 1)
    tariff = economics.tariff if power.cheap_tariff is None else power.cheap_tariff
    charge = power.cheap_demand_charge
    charges = np.where(
        cheap < 1, economics.demand_charge, economics.demand_charge if charge is None else charge
    )
    prices = cheap * tariff + (1 - cheap) * economics.tariff
    return float((season.shares * prices).sum()), float((season.months * charges).sum())


def fuel_price(farm: Site, fuel: str) -> Price:
    """The farm's price is of its own fuel, or of diesel. The other's is assumed to move with it."""
    if (typed := farm.power.fuel_price) is None:
        return Price(_FUEL_PRICES[fuel], assumed=True)
    own = farm.power.kind if farm.power.kind in ENGINES else "diesel"
    return Price(typed * _FUEL_PRICES[fuel] / _FUEL_PRICES[own] if fuel != own else typed)


def _equipment(key: str, size: float, terms: Terms) -> list[Part]:
    """An engine or panels of `size` in kW. What the farm types is of its own kind of power."""
    farm, power, is_solar = terms.farm, terms.farm.power, terms.power == "solar"
    is_own, upkeep = terms.power == power.kind, _UPKEEP[terms.power]
    upkeep = power.upkeep if is_own and power.upkeep is not None else upkeep
    if is_own and power.price is not None:
        name = "Solar panels, with frames and controller" if is_solar else ARTICLES[key].name
        parts = [Part(name, size, Price(power.price), "kWp" if is_solar else "kW")]
    elif is_solar:
        parts = [Part("", size, Price.of(each)) for each in (key, "solar_kit")]
    else:
        parts = [Part("", 1, Price.of(key, size=size))]

    def life(part: Part) -> float | None:
        usual = part.price.quote(farm).life or ARTICLES[key].life
        return (is_own and power.life) or usual

    return [replace(part, life=life(part), group=POWER, upkeep=upkeep) for part in parts]


def _engine(power: float, energy: float, kind: str, terms: Terms, *, whole: bool = True) -> Drive:
    farm, fuel, generates = terms.farm, terms.power, terms.has_motor(kind)
    passed_on = GENERATOR if generates else 1
    thin_air = equations.engine_derating(farm.climate.elevation or 0)
    size = power / passed_on / _ENGINE_LOAD / thin_air
    state = farm.power.engine_efficiency / 100 if fuel == farm.power.kind else 1
    litres = energy / passed_on * equations.LITRES_PER_KWH[fuel] / state
    key = f"{fuel}_{'generator' if generates else 'engine'}"
    parts = _equipment(key, math.ceil(2 * size) / 2 if whole else size, terms)
    return Drive(parts, litres * fuel_price(farm, fuel).on(farm), fuel=litres)


def _panels_to_hold(power: float, hours: float, farm: Site) -> float:
    """That keep up `power` for `hours` a day at the peak, and for each other month's share."""
    load = season_of(farm).load
    held = sun.held_for(sun.panel_output(farm), hours * load)
    return float(power / max(held[load > 0].min(), WEAKEST_SUN))


def rates(terms: Terms, kind: str, hours: float, cheap_hours: float) -> tuple[float, float]:
    """Near enough to choose by: the cost of a kWh that a pump takes, and of a kW for a year."""
    farm = terms.farm
    if terms.power in ENGINES:
        engine = _engine(_USUAL_POWER, 1, kind, terms, whole=False)
        return engine.energy_cost, terms.owning(engine.parts) / _USUAL_POWER
    if terms.power == "solar":
        panels = _equipment("panels", _panels_to_hold(1, farm.power.sun_hours, farm), terms)
        return 0.0, terms.owning(panels)
    return grid_rates(farm, hours, cheap_hours)


def _connection(farm: Site) -> list[Part]:
    cost = farm.power.connection
    return [Part("Grid connection", 1, Price(cost), group=POWER)] if cost else []


def _on_the_grid(pumps: Sequence[Running], terms: Terms, cheap_hours: float) -> Drive:
    farm, energy, demand = terms.farm, 0.0, 0.0
    for run in pumps:
        usable = farm.power.cheap_hours if run.duty.fills else cheap_hours
        price, charge = grid_rates(farm, run.duty.hours.sum(), usable)
        energy, demand = energy + price * run.energy, demand + charge * run.taken.max()
    return Drive(_connection(farm), energy, float(demand))


def _on_fuel(pumps: Sequence[Running], terms: Terms) -> Drive:
    farm, parts, cost, litres = terms.farm, list[Part](), 0.0, 0.0
    for run in pumps:
        engine = _engine(run.taken.max(), run.energy, run.kind, terms)
        is_there = run.owned and terms.power == farm.power.kind and farm.power.price is None
        parts += [] if is_there else engine.parts
        cost, litres = cost + engine.energy_cost, litres + engine.fuel
    return Drive(parts, cost, fuel=litres)


def _into_a_tank(run: Running, terms: Terms, needed: Array) -> tuple[float, Array]:
    """The fewest panels that fill it in every month, and what they pump."""
    output = sun.panel_output(terms.farm)
    power, flow = flow_by_power(run, terms, terms.farm.source.flow or math.inf)
    if hours := terms.farm.source.hours:
        output = output * (np.abs(sun.FROM_NOON) <= hours / 2 + sun.STEP / 2)
    low, high = 0.0, power[-1] / WEAKEST_SUN
    for _ in range(16):
        middle = (low + high) / 2
        is_enough = (sun.pumped_in_a_day(middle * output, power, flow) >= needed).all()
        low, high = (low, middle) if is_enough else (middle, high)
    panels = math.ceil(10 * high) / 10
    return panels, sun.pumped_in_a_day(panels * output, power, flow)


def _on_sun(pumps: Sequence[Running], terms: Terms, daily: float) -> Drive:
    farm, output = terms.farm, sun.panel_output(terms.farm)
    needed = daily * season_of(farm).load
    if len(pumps) == 1 and pumps[0].duty.fills:
        panels, pumped = _into_a_tank(pumps[0], terms, needed)
    else:
        power = sum(run.taken.max() for run in pumps)
        hours = max(run.duty.daily_hours for run in pumps)
        panels = max(math.ceil(10 * _panels_to_hold(power, hours, farm)), 1) / 10
        pumped = daily * sun.hours_at(panels * output, power) / hours
    by_month = {"yield": sun.STEP * output.sum(axis=1), "needed": needed, "pumped": pumped}
    return Drive(_equipment("panels", panels, terms), panels=panels, sun=by_month)


def drive(pumps: Sequence[Running], terms: Terms, daily: float, cheap_hours: float) -> Drive:
    """For pumps that give `daily` m³ at the peak, and can use `cheap_hours` a week on the field."""
    if not pumps:
        return Drive()
    if terms.power in ENGINES:
        return _on_fuel(pumps, terms)
    if terms.power == "solar":
        return _on_sun(pumps, terms, daily)
    return _on_the_grid(pumps, terms, cheap_hours)


def with_motors(
    pumping: Drive, power: float, energy: float, hours: float, terms: Terms, cheap_hours: float
) -> Drive:
    """With a machine's own motors too, which take `energy` in a year and run `hours` a day."""
    farm = terms.farm
    if not power:
        return pumping
    if terms.power in ENGINES:
        own = _engine(power, energy, "submersible", terms)  # Like that pump, they need a generator.
    elif terms.power == "solar":
        panels = math.ceil(10 * _panels_to_hold(power, min(hours, farm.power.sun_hours), farm)) / 10
        own = Drive(_equipment("panels", panels, terms), panels=panels)
    else:
        yearly = hours * farm.crop.seasonal_need / farm.crop.peak_need
        price, charge = grid_rates(farm, yearly, cheap_hours)
        own = Drive([] if pumping.parts else _connection(farm), price * energy, charge * power)
    sums = ("energy_cost", "demand_cost", "fuel", "panels")
    added = {name: getattr(pumping, name) + getattr(own, name) for name in sums}
    return replace(pumping, parts=[*pumping.parts, *own.parts], **added)
