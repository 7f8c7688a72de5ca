"""The equipment, as the core lays it out on a field of any shape."""

from functools import lru_cache, partial

from irridesk.system import Division, Kit, Outlet, Pipe, Price, PumpSet
from irridesk_micro.layout.brief import USUAL_RATING, Brief
from irridesk_micro.layout.estimate import own_parts, typed_prices
from irridesk_micro.layout.subunit import allowed_dip

_RATING_MARGIN = 0.96
_LEAST_EXPONENT = 0.02
_BELOW_THE_MEAN = 0.45
"""The most of the allowed variation in flow that lies there."""


def equipment(brief: Brief) -> tuple[Pipe, Outlet]:
    tube, emitter, wetting = brief.lateral, brief.emitter, brief.wetting
    flow = f"{emitter.flow:g} L/h"
    if brief.is_low_head:
        usual = emitter.flow * (USUAL_RATING / emitter.pressure) ** emitter.exponent
        flow = f"{usual:.2g} L/h at {USUAL_RATING} m of pressure"
    price, name, emitters = brief.lateral_price, f"Lateral, {tube.diameter:g} mm bore", "Emitter"
    if brief.to_the_edges and price.article:
        built_in = f", with {flow} every {wetting.gap:.3g} m" * (brief.lateral_kind != "tube")
        name = price.article.label(price.size) + built_in
    if brief.to_the_edges and brief.emitter_price and brief.emitter_price.article:
        emitters = brief.emitter_price.article.name
    lateral = Pipe(
        name,
        tube.diameter,
        price,
        tube.roughness,
        tube.pressure_rating,
        price.size if brief.to_the_edges else None,
        tube.life,
    )
    return lateral, Outlet(
        f"{emitters}, {flow}",
        emitter.flow / 1000,
        emitter.pressure,
        brief.emitter_price,
        wetting,
        emitter.exponent,
        emitter.lowest_pressure,
        life=tube.life,
    )


def pump_set(brief: Brief, head: float | None = None) -> PumpSet:
    prices = Price.of("pump", brief.pump.price), Price.of("pump_power", brief.pump.price_per_kw)
    return PumpSet(head, brief.station.loss, 0, *prices)


def _window(brief: Brief) -> tuple[float, float]:
    """The lowest and highest pressure that keep the uniformity, the variation and the rating."""
    emitter, limits, dip = brief.emitter, brief.limits, allowed_dip(brief)
    flows, lowest = 1 / max(1 - limits.flow_variation / 100, 0.1), emitter.pressure
    if emitter.compensates:
        flows = min(flows, emitter.best_uniformity / limits.uniformity)
    pressures = flows ** (1 / max(emitter.exponent, _LEAST_EXPONENT))
    if not emitter.compensates:
        lowest = max(lowest - dip, lowest / pressures**_BELOW_THE_MEAN)
    rated = _RATING_MARGIN * brief.lateral.pressure_rating
    # No layout can keep a rating under the working pressure. It goes ahead, and its check says so.
    return lowest, min(
        lowest * pressures, rated if rated > emitter.pressure else 2 * emitter.pressure
    )


@lru_cache(2)
def kit_of(brief: Brief) -> Kit:
    (lateral, outlet), (lowest, highest), valves = equipment(brief), _window(brief), brief.valves
    return Kit(
        outlet=outlet,
        lateral=lateral,
        gap=brief.wetting.gap,
        spacing=brief.wetting.spacing,
        lowest=lowest,
        highest=highest,
        barb=brief.lateral.barb_length,
        pipes=brief.price_list.pipes,
        fittings=brief.pipes.fitting_losses / 100,
        valve_flow=valves.max_flow / (1.03 if valves.hold_pressure else 1.1),
        valve_loss=valves.loss,
        automatic=not valves.by_hand,
        regulated=valves.hold_pressure,
        pump=pump_set(brief),
        typed=typed_prices(brief),
        parts=partial(own_parts, brief, 0),
    )


def wanted_division(brief: Brief) -> Division:
    given = brief.layout
    return Division(
        given.direction, given.laterals, given.blocks, given.valves_at == "near", given.shifts
    )


def as_inputs(division: Division) -> dict[str, float | None]:
    """Those that ask for a `division`, by their paths."""
    names = "direction", "laterals", "blocks", "shifts"
    return {f"layout.{name}": getattr(division, name) for name in names}
