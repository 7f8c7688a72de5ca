"""What a system asks of its supply, and the plant that gives it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from irridesk.site import Site
from irridesk.system._curves import pumps_on_offer
from irridesk.system._flows import Flows, spare_pressure
from irridesk.system._model import Part, PumpSet, System
from irridesk.system._owning import Line, buy
from irridesk.system._plant.choice import choose_pump, pump_key, pump_name, pump_parts
from irridesk.system._plant.power import Drive, drive, rates, with_motors
from irridesk.system._plant.pumps import Duty, Running, Terms, assumed_pump
from irridesk.system._prices import Price
from irridesk.system._rules import Rules
from irridesk.system._supply import Supply
from irridesk.system._timetable import Timetable
from irridesk.system._tree import Array
from irridesk.system._watering import Watering

SUCTION_LOSS, FILLING_LOSS = 0.5, 2.0
"""Assumed, in m: in a suction pipe with its foot valve, and from the ground into a full store."""
_USUAL_PRESSURE = 30.0
"""In m. Before the head is known, a motor's efficiency is taken for this."""
_A_KILOWATT = (22, 1 / 20), (2, -1 / 20)
"""The sizes of pump, and the shares of each, whose prices add up to that of one kW more."""
_SUNK = 0.01
"""The share of its price that head keeps when a pump gives it anyway, so that none is wasted."""


@dataclass(frozen=True, eq=False)
class Demand:
    """All that a system asks, whatever the power."""

    duties: Sequence[Duty]
    daily: float
    """In m³, on a day at the peak."""
    cheap_hours: float
    """Those of a week in which the field can be watered."""
    store: Sequence[Part] = ()
    motors: tuple[float, float, float] = (0.0, 0.0, 0.0)
    """Of a machine: their kW, their kWh a year, and their hours on a day at the peak."""


@dataclass(frozen=True, eq=False)
class Plant:
    demand: Demand
    terms: Terms
    pumps: Sequence[Running]
    """From the source to the field. There is none where gravity or a hydrant does the work."""
    drive: Drive

    @cached_property
    def bill(self) -> list[Line]:
        terms = self.terms
        pumps = (
            part for run in self.pumps for part in pump_parts(run, terms, pump_name(run, terms))
        )
        parts = *pumps, *self.drive.parts, *self.demand.store
        return [buy(part, terms.farm, as_sold=not terms.plain) for part in parts]

    @property
    def field_pump(self) -> Running | None:
        return next((run for run in self.pumps if not run.duty.fills), None)

    @property
    def energy(self) -> float:
        """In kWh a year: electric, or at the shaft where an engine turns the pump."""
        return float(sum(run.energy for run in self.pumps) + self.demand.motors[1])

    @property
    def power(self) -> float:
        """In kW, at most."""
        return float(sum(run.taken.max() for run in self.pumps))


def head_price(farm: Site, rules: Rules, flow: float, water: float, price_per_kw: Price) -> float:
    """The annual cost of each metre of pump head, for `flow` in m³/h and `water` in m³ a year."""
    supply = Supply(farm)
    if not supply.pumped:
        return 0.0
    terms = Terms(farm, farm.power.kind, PumpSet(), rules.plain_pump)
    lift, hours = float(supply.lift(flow)), water / flow
    head = _USUAL_PRESSURE + max(lift, 0)
    run = assumed_pump(
        Duty(np.array([flow]), np.array([head]), np.array([hours]), head, 0, lift), terms
    )
    per_kwh, per_kw = rates(terms, run.kind, hours, farm.power.cheap_hours)
    if supply.owned and supply.offer:
        return float(run.taken[0] / head * hours * per_kwh * (1 if terms.varies else _SUNK))
    by_power = [Part("", 1, price_per_kw)]
    if price_per_kw.assumed and not terms.plain:
        key = pump_key(run.kind, terms)
        by_power = [Part("", share, Price.of(key, size=size)) for size, share in _A_KILOWATT]
    per_kw += max(terms.owning(by_power), 0)
    return float(run.taken[0] / head * (hours * per_kwh + per_kw))


def _suction_loss(farm: Site) -> float:
    """A typed suction lift has it in already."""
    return 0.0 if farm.source.level is None else SUCTION_LOSS


def _to_the_field(
    system: System, flows: Flows, watering: Watering, hours: float, supply: Supply, rules: Rules
) -> Duty:
    pump, shift, farm = system.pump, system.shift, supply.farm
    as_rated = rules.plain_pump and not supply.offer
    flow = np.bincount(shift, system.rated_flows) if as_rated else flows.main_flow[:, 0]
    shares = np.bincount(shift, flows.valve_flow * watering.hours)
    volume = shares * watering.yearly_volume / (shares.sum() or 1)
    pressure = supply.pressure_from(pump.head or 0, system.rated_flow, pump.allowance)
    needed = supply.head_for(pressure - spare_pressure(system, flows), flow, pump.allowance)
    from_pond = supply.store == "pond"
    return Duty(
        flow,
        np.clip(needed, 0, pump.head),
        volume / np.maximum(flow, 1e-9),
        pump.head or 0,
        hours,
        depth=float(supply.lift() if from_pond else supply.depth(flow.max())),
        suction_loss=SUCTION_LOSS if from_pond else _suction_loss(farm),
        offer=supply.offer,
        owned=supply.owned and bool(supply.offer),
    )


def _to_the_store(supply: Supply, daily: float, water: float) -> Duty:
    """At the least flow that keeps up. The farmer's own pump runs as fast as the source lets it."""
    farm, offer = supply.farm, pumps_on_offer(supply.farm.pump)
    height = FILLING_LOSS + (-supply.lift() if supply.store == "raised tank" else 0)
    flow = daily / supply.filling_hours
    if supply.owned and supply.store == "pond":
        free = offer.curves[0].meets(lambda flow: supply.source_lift(flow) + height)
        fastest = offer.curves[0].reach[1] if math.isnan(free) else 0.99 * free
        flow = max(flow, min(fastest, farm.source.flow or math.inf))
    head = float(supply.source_lift(flow) + height)
    flows, heads, hours = np.array([[flow], [head], [water / flow]])
    place = float(supply.depth(flow)), _suction_loss(farm)
    return Duty(flows, heads, hours, head, daily / flow, *place, True, offer, supply.owned)


def store_parts(supply: Supply, volume: float) -> list[Part]:
    if supply.store is None:
        return []
    parts = [Part("", math.ceil(volume), Price.of(supply.store.split()[-1]))]
    if supply.store == "raised tank":
        parts.append(Part("", math.ceil(volume) * -supply.lift(), Price.of("stand")))
    return parts


def _cheap_hours(system: System, table: Timetable, farm: Site) -> float:
    """Off-peak hours lie at night first, and only a controller or a timer waters then."""
    cheap, day = farm.power.cheap_hours, table.day
    if system.valves.automatic:
        return min(cheap, 7 * day.run)
    at_night = min(cheap, 7 * (24 - day.work))
    return cheap - at_night + min(at_night, 7 * max(day.run - day.work, 0))


def meet(demand: Demand, terms: Terms) -> Plant:
    """The pumps and the drive that meet a demand at the least annual cost."""

    def choose(duty: Duty) -> Running:
        @cache
        def rates_of(kind: str) -> tuple[float, float]:
            return rates(terms, kind, duty.hours.sum(), demand.cheap_hours)

        def running_cost(power: Array, kind: str) -> float:
            per_kwh, per_kw = rates_of(kind)
            return float(per_kwh * (power * duty.hours).sum() + per_kw * power.max())

        return choose_pump(duty, terms, running_cost)

    pumps = [choose(duty) for duty in demand.duties]
    pumping = drive(pumps, terms, demand.daily, demand.cheap_hours)
    return Plant(
        demand, terms, pumps, with_motors(pumping, *demand.motors, terms, demand.cheap_hours)
    )


def match_plant(
    system: System, flows: Flows, watering: Watering, table: Timetable, farm: Site, rules: Rules
) -> Plant:
    """The pumps, the power and any store that feed a system on its farm."""
    supply, interval = Supply(farm), system.round.interval
    daily = watering.volume / interval
    # A day's water, and what a round that ends early draws ahead of the source.
    store = store_parts(
        supply, daily + watering.volume * max(1 - math.ceil(table.days) / interval, 0)
    )
    duties = []
    if supply.fills_by_pump:
        duties.append(_to_the_store(supply, daily, watering.yearly_volume))
    hours = table.day.run * min(table.days / interval, 1)
    if supply.pumped and (system.pump.head or rules.plain_pump):
        duties.append(_to_the_field(system, flows, watering, hours, supply, rules))
    demand = Demand(duties, daily, _cheap_hours(system, table, farm), store)
    if machine := system.machine:
        a_round = machine.travel + machine.running * watering.share * watering.hours.sum()
        demand = replace(demand, motors=(machine.power, float(watering.rounds * a_round), hours))
    return meet(demand, Terms(farm, farm.power.kind, system.pump, rules.plain_pump))
