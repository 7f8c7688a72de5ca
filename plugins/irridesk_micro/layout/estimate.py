"""The annual cost before anything is simulated. It is linear in pipe lengths and pump head."""

import math
from functools import lru_cache

from irridesk import system
from irridesk.system import Part, Price, annual_cost_of, laying, valve_parts
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.subunits import Layout

_AUTOMATIC = ("Valve", "valve"), ("Filter", "filter"), ("Control station", "control_station")
_BY_HAND = ("Hand valve", "hand_valve"), ("Screen filter", "screen_filter"), ("", "headworks")
"""The name of each part, and that of its price."""
_CORES_FILTERS = ("screen_filter", "disc_filter", "media_filter", "separator")


def typed_prices(brief: Brief) -> dict[str, float | None]:
    """For the core's count. A filter or a station that is priced here takes the place of its."""
    valves, station = brief.valves, brief.station
    typed = {"valve": valves.price, "hand_valve": valves.price, "regulator": valves.regulator_price}
    if station.filter_price is not None:
        typed |= dict.fromkeys(_CORES_FILTERS, 0)
    if station.price is not None:
        typed |= dict.fromkeys(("controller", "injector", "meter"), 0)
    return typed


def own_parts(brief: Brief, subunits: int, flow: float) -> list[Part]:
    """The valves and the station or, where the core counts those, what is priced here."""
    valves, station = brief.valves, brief.station
    filters = math.ceil(flow / station.filter_flow - 1e-9)
    valve, screen, head = _BY_HAND if valves.by_hand else _AUTOMATIC
    filter_name = f"{screen[0]}, {station.filter_flow:g} m³/h"
    in_station = [
        Part(filter_name, filters, Price.of(screen[1], station.filter_price)),
        Part(head[0], 1, Price.of(head[1], station.price)),
    ]
    if brief.rules.whole_bill:
        return [part for part in in_station if not part.price.assumed]
    regulators = subunits * (valves.regulators and not valves.by_hand)
    return [
        Part(valve[0], subunits, Price.of(valve[1], valves.price)),
        Part("Pressure regulator", regulators, Price.of("regulator", valves.regulator_price)),
        *in_station,
    ]


def head_price(brief: Brief, layout: Layout) -> float:
    """The annual cost of each metre of pump head."""
    return _head_price(brief, 3600 * layout.flow)


@lru_cache(4)
def _head_price(brief: Brief, flow: float) -> float:
    water = brief.gross_volume(brief.farm.crop.seasonal_need)
    by_power = Price.of("pump_power", brief.pump.price_per_kw)
    return system.head_price(brief.farm, brief.rules, flow, water, by_power)


def _cost_of_dividing(brief: Brief, layout: Layout) -> float:
    """A year's, of the parts of the core's bill that grow with the rows and columns."""
    valves, farm = brief.valves, brief.farm
    kind = not valves.by_hand, valves.regulators and not valves.by_hand
    at_a_valve = valve_parts(3600 * layout.subunit.flow, valves.loss, *kind, typed_prices(brief))
    manifolds = layout.subunits * layout.subunit.distances[-1]
    submains, main = 2 * layout.rows * layout.column_offsets[-1], layout.row_distances[-1]
    # The manifolds of a middle column lie in the main's trench.
    trench = manifolds + submains + main * (layout.columns % 2 == 0)
    laterals = 2 * layout.subunits * layout.subunit.outlets
    parts = [
        *laying(trench, manifolds + submains + main, layout.subunits),
        Part("", layout.subunits, Price.of("flush_valve")),
        Part("", (submains + main) * kind[0], Price.of("control_cable")),
        *(Part("", laterals, Price.of(key)) for key in ("connector", "lateral_end")),
    ]
    return annual_cost_of(parts, farm) + layout.subunits * annual_cost_of(at_a_valve, farm)


def estimate_cost(brief: Brief, layout: Layout, pipes_a_year: float, pump_head: float) -> float:
    farm, lateral, life = brief.farm, layout.subunit.lateral, brief.lateral.life
    metres, whole = 10_000 * layout.watered_area / layout.subunit.spacing, brief.rules.whole_bill
    emitters = metres * lateral.emitters / lateral.length
    parts = [
        Part("", metres, brief.lateral_price, life=life),
        Part("", emitters, brief.emitter_price or Price(0), life=life),
        Part("", brief.supply.pumped, Price.of("pump", brief.pump.price)),
        *own_parts(brief, layout.subunits, 3600 * layout.flow),
    ]
    owning = annual_cost_of(parts, farm, book_lives=whole) + pipes_a_year
    owning += _cost_of_dividing(brief, layout) if whole else 0
    water = brief.gross_volume(farm.crop.seasonal_need) * farm.economics.water_price
    labor = brief.rules.labor_by_area * farm.field.area * farm.economics.labor_rate
    return owning + pump_head * head_price(brief, layout) + water + labor
