"""The annual cost before anything is simulated. It is linear in pipe lengths and pump head."""

import math
from functools import lru_cache

from irridesk import system
from irridesk.system import Part, Price, annual_cost_of
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.subunits import Layout

_STATION = "Control station"
_AUTOMATIC = ("Valve", "valve"), ("Filter", "filter"), (_STATION, "control_station")
_BY_HAND = (
    ("Hand valve", "hand_valve"),
    ("Screen filter", "screen_filter"),
    ("Main valve and sight tube or gauge", "headworks"),
)
"""The name of each part, and that of its price."""


def valves_and_station(brief: Brief, layout: Layout) -> list[Part]:
    valves, station = brief.valves, brief.station
    filters = math.ceil(3600 * layout.flow / station.filter_flow - 1e-9)
    regulators = layout.subunits * (valves.regulators and not valves.by_hand)
    valve, screen, head = _BY_HAND if valves.by_hand else _AUTOMATIC
    filter_name = f"{screen[0]}, {station.filter_flow:g} m³/h"
    return [
        Part(valve[0], layout.subunits, Price.of(valve[1], valves.price)),
        Part("Pressure regulator", regulators, Price.of("regulator", valves.regulator_price)),
        Part(filter_name, filters, Price.of(screen[1], station.filter_price), group=_STATION),
        Part(head[0], 1, Price.of(head[1], station.price), group=_STATION),
    ]


def head_price(brief: Brief, layout: Layout) -> float:
    """The annual cost of each metre of pump head."""
    return _head_price(brief, 3600 * layout.flow)


@lru_cache(4)
def _head_price(brief: Brief, flow: float) -> float:
    water = brief.gross_volume(brief.farm.crop.seasonal_need)
    by_power = Price.of("pump_power", brief.pump.price_per_kw)
    return system.head_price(brief.farm, brief.rules, flow, water, by_power)


def estimate_cost(brief: Brief, layout: Layout, pipe_cost: float, pump_head: float) -> float:
    farm, lateral, life = brief.farm, layout.subunit.lateral, brief.lateral.life
    metres = 10_000 * layout.watered_area / layout.subunit.spacing
    parts = [
        Part("", metres, brief.lateral_price, life=life),
        Part("", metres * lateral.emitters / lateral.length, brief.emitter_price, life=life),
        Part("", 1, Price(pipe_cost)),
        Part("", brief.supply.pumped, Price.of("pump", brief.pump.price)),
        *valves_and_station(brief, layout),
    ]
    water = brief.gross_volume(farm.crop.seasonal_need) * farm.economics.water_price
    labor = brief.rules.labor_by_area * farm.field.area * farm.economics.labor_rate
    return annual_cost_of(parts, farm) + pump_head * head_price(brief, layout) + water + labor
