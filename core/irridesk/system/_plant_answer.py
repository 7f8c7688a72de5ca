"""A system's pumps and power in its result."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from irridesk._contract.results import Column, Metric, Table
from irridesk._site.power import POWER_NAMES
from irridesk._site.pump_points import WATER_KW
from irridesk.system._judge import Judgement
from irridesk.system._plant.comparison import Alternative, compare_power
from irridesk.system._plant.pumps import ENGINES, Running
from irridesk.system._plant_checks import drawn_from_source, unthrottled_flows
from irridesk.system._supply import Supply
from irridesk.system._tabulate import table_of
from irridesk.wording import MONTHS, amount


def fed_by(found: Judgement) -> str:
    """A phrase for a summary, such as "a diesel pump for 20 m³/h at 35 m of head"."""
    supply, run, power = Supply(found.farm), found.plant.field_pump, found.farm.power.kind
    filled = " that the sun fills" if supply.store == "raised tank" else ""
    store = f" from a {supply.store}{filled}" if supply.store else ""
    if run is None:
        giver = "the hydrant" if supply.giver == "the hydrant" else "gravity"
        return f"{amount(found.system.rated_flow, 'm^3/h')} by {giver}{store}"
    if run.owned:
        return f"the farmer's pump at {run.duty}{store}"
    words = [power] * (power != "grid") + [run.kind] * (run.kind == "submersible")
    pump = " ".join([*words, "booster" if supply.gives_head else "pump"])
    return f"a {pump} for {run.duty}{store}"


def plant_metrics(found: Judgement, common: Mapping[str, Metric]) -> dict[str, Metric]:
    """Those that are added to the `common` ones, or that mean something else on this plant."""
    plant, terms = found.plant, found.plant.terms
    metrics = {}
    if any(not terms.has_motor(run.kind) for run in plant.pumps):
        meaning = "The power at the engine's shaft in the largest shift."
        metrics["pump_power"] = replace(common["pump_power"], help=meaning)
        meaning = "The work that the engine does on the pump."
        metrics["annual_energy"] = replace(common["annual_energy"], help=meaning)
    if plant.drive.panels:
        meaning = "Their rated power, for the month that needs most."
        metrics["panels"] = Metric(
            plant.drive.panels, "kWp", "Solar panels", better="lower", help=meaning
        )
    if plant.demand.store:
        meaning = "The least that keeps the store full at the peak."
        flow = drawn_from_source(found)
        metrics["source_flow"] = Metric(
            flow, "m^3/h", "Flow from the source", better="lower", help=meaning
        )
    return metrics


@dataclass(frozen=True)
class PlantAnswer:
    """The tables and the drawings. A paper's plain pump on the mains has none."""

    found: Judgement

    @cached_property
    def _on_curve(self) -> Running | None:
        return next((run for run in self.found.plant.pumps if run.duty.offer), None)

    @cached_property
    def _alternatives(self) -> list[Alternative]:
        plant = self.found.plant
        is_a_papers = plant.terms.plain and plant.terms.power == "grid"
        return compare_power(plant) if plant.energy and not is_a_papers else []

    @property
    def tables(self) -> dict[str, Table]:
        tables, plant = {}, self.found.plant
        if (run := self._on_curve or plant.field_pump) and (run.curve or plant.terms.varies):
            tables["pump"] = self._pump_table(run)
        if self._alternatives:
            tables["power"] = self._power_table()
        if plant.drive.sun:
            tables["sun"] = self._sun_table()
        return tables

    @property
    def drawing(self) -> dict[str, Any]:
        drawn: dict[str, Any] = {}
        if (run := self._on_curve) and (run.curve or len(run.duty.offer) == 1):
            curve = run.curve or run.duty.offer.curves[0]
            shifts = run.duty.flow, run.duty.head, run.head if run.curve else run.head * np.nan
            drawn["pump"] = {
                "name": curve.name,
                "is_guessed": curve.is_guessed,
                "curve": np.column_stack([curve.flow, curve.head]).round(3),
                "shifts": np.column_stack(shifts).round(3),
                "slowest": run.speed.min() if run.curve else 1,
            }
        if fuel := self._fuel:
            drawn["power"] = {
                "fuel": fuel.kind,
                "price": fuel.fuel_price,
                "lines": [self._line(each, fuel) for each in self._alternatives],
            }
        return drawn

    @property
    def _fuel(self) -> Alternative | None:
        """The farm's own, or else diesel."""
        return next((each for each in self._alternatives if each.kind in ENGINES), None)

    def _line(self, each: Alternative, fuel: Alternative) -> dict[str, Any]:
        """Its cost as the price of `fuel` moves. Any other fuel keeps its own price."""
        moves = each is fuel
        return {
            "name": POWER_NAMES[each.kind],
            "kind": each.kind,
            "fixed": each.without_fuel if moves else each.annual_cost,
            "litres": each.fuel * moves,
            "swap": None if moves else fuel.swaps_with(each),
            "is_a_bound": bool(each.note),
        }

    def _pump_table(self, run: Running) -> Table:
        duty = run.duty
        columns = {
            "shift": (Column("Shift"), np.arange(1, len(duty.flow) + 1)),
            "flow": (Column("Flow", "m^3/h"), duty.flow),
            "needed": (Column("Head needed", "m"), duty.head),
            "head": (Column("Head given", "m"), run.head),
            "speed": (Column("Speed", "%"), 100 * run.speed),
            "efficiency": (
                Column("Pump efficiency", "%"),
                100 * WATER_KW * duty.flow * run.head / np.maximum(run.shaft, 1e-9),
            ),
            "shaft_power": (Column("Shaft power", "kW"), run.shaft),
            "hours": (Column("Hours a year", "h"), duty.hours),
            "energy": (Column("Energy a year", "kWh"), run.taken * duty.hours),
        }
        if np.isfinite(free := unthrottled_flows(self.found, run)).any():
            columns["unthrottled_flow"] = Column("Flow if unthrottled", "m^3/h"), free
        return table_of("Pump by shift", **columns)

    def _power_table(self) -> Table:
        kinds, fuel, money = self._alternatives, self._fuel, self.found.farm.economics.currency
        rest = self.found.year.costs.total - kinds[0].annual_cost
        swaps = [fuel.swaps_with(each) if fuel and each is not fuel else None for each in kinds]
        columns = {
            "kind": (Column("Power"), [POWER_NAMES[each.kind] for each in kinds]),
            "annual_cost": (Column("System a year", money), [rest + k.annual_cost for k in kinds]),
            "plant_cost": (Column("Pumping a year", money), [k.annual_cost for k in kinds]),
            "investment": (Column("Pumping plant", money), [k.investment for k in kinds]),
            "fuel": (Column("Fuel a year", "L"), [k.fuel or None for k in kinds]),
            "swap_price": (Column(f"Break-even {fuel and fuel.kind} price", f"{money}/L"), swaps),
            "note": (Column("Note"), ["As designed.", *(each.note for each in kinds[1:])]),
        }
        return table_of("Kinds of power", **columns)

    def _sun_table(self) -> Table:
        months = self.found.plant.drive.sun
        columns = {
            "month": (Column("Month"), MONTHS),
            "yield": (Column("Energy a day for a kWp", "kWh"), months["yield"]),
            "needed": (Column("Needed a day", "m^3"), months["needed"]),
            "pumped": (Column("The sun can pump", "m^3"), months["pumped"]),
        }
        return table_of("Sun by month", **columns)
