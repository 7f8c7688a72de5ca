"""A way of watering that is described and not laid out, judged by the same rules as a design."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from irridesk._contract.measures import APPLIED_WATER
from irridesk._contract.results import Check, Result
from irridesk._season.schedule import Delivery, classes_of_low_quarter
from irridesk._site.conditions import has_weather
from irridesk._site.needs import worked_out
from irridesk.engineering import annual_costs, common_metrics
from irridesk.site import Site
from irridesk.system._answer import area_metrics
from irridesk.system._costing import Year
from irridesk.system._harvest.harvest import Harvest, Waterer
from irridesk.system._harvest_answer import harvest_drawing, harvest_metrics
from irridesk.system._harvest_checks import check_harvest
from irridesk.system._harvest_notes import harvest_assumptions
from irridesk.system._hold import hold
from irridesk.system._model import PumpSet
from irridesk.system._plant.plant import Demand, Plant, meet
from irridesk.system._plant.power import fuel_price
from irridesk.system._plant.pumps import ENGINES, Duty, Terms
from irridesk.system._prices import Price
from irridesk.system._rules import Rules
from irridesk.system._supply import Supply
from irridesk.wording import amount

_HEADLINE = "annual_cost", "annual_water", "annual_energy", "annual_labor"
_ENOUGH = 90
"""Assumed: the % of its need that the driest quarter must get for a fair race by cost."""


@dataclass(frozen=True, kw_only=True)
class Described:
    """It waters the whole field, and is paid for already. What is None is worked out."""

    name: str
    low_quarter: float
    """DU, in %."""
    losses: float
    """The % of the water that never soaks into the field."""
    dose: float
    """The net depth of a watering, in mm."""
    wetted: float = 1.0
    """The share of the surface that it wets."""
    head: float
    """In m at the pump, besides the lift."""
    labor_a_round: float
    """In hours for a hectare."""
    upkeep_by_area: Price
    """For a hectare. The pump's wear comes on top."""
    water: float | None = None
    energy: float | None = None
    """In kWh from the mains, or in litres of fuel. Like the rest, it is for a year."""
    labor: float | None = None
    upkeep: float | None = None

    @property
    def efficiency(self) -> float:
        """The share of the water drawn that the driest quarter's depth stands for."""
        return self.low_quarter / 100 * (1 - self.losses / 100)


def _is_rationed(way: Described, farm: Site) -> bool:
    """Whether it gets only the water that there is, and pays for any lack in yield."""
    return way.water is None and has_weather(farm) and farm.crop.is_priced


def _through_the_years(way: Described, farm: Site, area: float) -> Harvest:
    def labor(rounds: np.ndarray, _: np.ndarray) -> np.ndarray:
        typed = None if way.labor is None else way.labor / (rounds.mean() or 1)
        return np.asarray(rounds * (way.labor_a_round * area / 10_000 if typed is None else typed))

    classes = tuple(classes_of_low_quarter(way.low_quarter / 100).tolist())
    delivery = Delivery(way.dose, classes, 1 - way.losses / 100, way.wetted)
    if rationed := _is_rationed(way, farm):
        delivery = replace(delivery, capacity=1000 * Supply(farm).most_in_a_day / area)
    waterer = Waterer(farm, delivery, np.array([100 / way.low_quarter]), area, area, labor)
    harvest = waterer.harvest((rationed and farm.source.allowance) or None)
    for _ in range(3 * bool(way.water and harvest.outlook.water.any())):
        deeper = (way.water or 0) / harvest.outlook.water.mean()
        waterer = replace(waterer, factors=waterer.factors * deeper)
        harvest = waterer.harvest()
    return harvest


def _pumping(way: Described, water: float, daily: float, farm: Site) -> Plant:
    """By an assumed pump, which gives a day's water at the peak in the working hours."""
    supply, rules = Supply(farm), Rules.of(farm)
    hours = min(rules.hours, rules.pump_hours)
    flow = min(daily / hours, farm.source.flow or np.inf)
    head, duties = float(way.head + supply.source_lift(flow)), []
    if head > 0 and farm.power.kind != "none" and not supply.gives_head:
        flows, heads, running = np.array([[flow], [head], [water / flow]])
        duties.append(Duty(flows, heads, running, head, hours, float(supply.depth(flow))))
    return meet(Demand(duties, daily, 0), Terms(farm, farm.power.kind, PumpSet()))


def _as_typed(plant: Plant, typed: float | None) -> tuple[float, float, float]:
    """The kWh, the litres of fuel, and the cost of either."""
    farm, drive = plant.terms.farm, plant.drive
    if typed is None:
        return plant.energy, drive.fuel, drive.energy_cost
    if farm.power.kind not in ENGINES:
        return typed, 0, typed * farm.economics.tariff
    work = plant.energy * typed / drive.fuel if drive.fuel else 0
    return work, typed, typed * fuel_price(farm, farm.power.kind).on(farm)


def _checks(way: Described, water: float, daily: float, area: float, farm: Site) -> Iterator[Check]:
    """It fails only if its cost rests on water that is neither typed nor there."""
    is_real = way.water or _is_rationed(way, farm)
    short: Literal["warn", "fail"] = "warn" if is_real else "fail"
    remedy = "Check both." if way.water else "Type the water that the farmer really uses."
    if not has_weather(farm):
        yield hold(
            "need_met",
            "Need met",
            min(100 * water * way.efficiency / (area / 1000 * farm.crop.seasonal_need), 100),
            _ENOUGH,
            "%",
            "With that water, the driest quarter of the field gets {value} of its need.",
            "It is cheap partly because it waters less. Weather and a crop price would weigh that.",
            least=True,
            otherwise="warn",
        )
    if allowance := farm.source.allowance:
        finding, label = "It takes {value} a year, and the allowance is {limit}.", "Water allowance"
        yield hold(
            "allowance", label, water, allowance, APPLIED_WATER, finding, remedy, otherwise=short
        )
    if farm.source.flow:
        finding = (
            "To meet the crop's peak it must draw {value} a day, and the source gives {limit}."
        )
        most, label = Supply(farm).most_in_a_day, "Water at the peak"
        remedy = "So the crop goes short at the peak." if is_real else remedy
        yield hold("peak_water", label, daily, most, "m^3", finding, remedy, otherwise=short)


def judge_described(way: Described, farm: Site, assumptions: Sequence[str] = ()) -> Result:
    """What the farmer does today, as an option with nothing to buy. Its charts are a system's."""
    farm = worked_out(farm)
    crop, economics, area = farm.crop, farm.economics, farm.field.land.planted.area
    water = way.water or area / 1000 * crop.seasonal_need / way.efficiency
    labor = way.labor_a_round * area / 10_000 * crop.seasonal_need / way.dose
    labor = labor if way.labor is None else way.labor
    if harvest := _through_the_years(way, farm, area) if has_weather(farm) else None:
        water, labor = float(harvest.outlook.water.mean()), float(harvest.outlook.labor.mean())
    daily = area / 1000 * crop.peak_need / way.efficiency
    plant = _pumping(way, water, daily, farm)
    energy, fuel, energy_cost = _as_typed(plant, way.energy)
    wear = (
        0 if Supply(farm).owned else sum(line.annual_cost(farm) for line in plant.bill if line.life)
    )
    usual = way.upkeep_by_area.on(farm) * area / 10_000 + wear
    upkeep = usual if way.upkeep is None else way.upkeep
    costs = annual_costs(economics, investment=0, water=water, labor=labor, upkeep=upkeep)
    costs = replace(costs, energy=energy_cost, demand=plant.drive.demand_cost)
    harvest = harvest and harvest.costed(Year(water, labor, 0, (), 0, costs), farm)
    metrics = common_metrics(
        economics.currency,
        headline=_HEADLINE,
        annual_cost=costs.total,
        investment=0,
        low_quarter_uniformity=way.low_quarter,
        pump_head=plant.pumps[0].duty.rated_head if plant.pumps else 0,
        annual_water=water,
        annual_energy=energy,
        annual_fuel=fuel or None,
        annual_labor=labor,
        **area_metrics(costs.total, area, area),
    )
    names = {"Energy": "Fuel"} if fuel else {}
    return Result(
        summary=f"{way.name}: {amount(water, 'm^3')} of water a year and "
        f"{amount(labor, 'h')} of labour, for {amount(costs.total, economics.currency)} a year.",
        metrics=harvest_metrics(harvest, farm) | metrics,
        checks=[*_checks(way, water, daily, area, farm), *check_harvest(harvest, farm)],
        currency=economics.currency,
        assumptions=[*assumptions, *harvest_assumptions(harvest, farm)],
        data={
            "drawing": {
                "costs": {names.get(name, name): cost for name, cost in costs.parts().items()},
                **harvest_drawing(harvest, farm),
            },
            "irridesk.basis": {
                "is_today": True,
                "departures": [],
                "assumed_cost": usual * (way.upkeep is None),
                "power": farm.power.kind,
                "fuel_price": energy_cost / fuel if fuel else 0,
                "unconverted": way.upkeep is None
                and economics.currency != "USD"
                and economics.exchange_rate is None,
            },
        },
    )
