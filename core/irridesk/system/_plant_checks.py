"""The limits of the source, the pump and the sun."""

import math
from collections.abc import Iterator

import numpy as np

from irridesk._contract.measures import APPLIED_WATER
from irridesk._contract.results import Check
from irridesk.system._curves import Offer
from irridesk.system._flows import COMPENSATING
from irridesk.system._hold import hold
from irridesk.system._judge import Judgement
from irridesk.system._plant.pumps import SUBMERGENCE, Running
from irridesk.system._supply import Supply
from irridesk.system._tree import Array
from irridesk.wording import amount


def check_plant(found: Judgement) -> Iterator[Check]:
    supply = Supply(found.farm)
    yield from _source(found, supply)
    yield from _well(found)
    if pumps := found.plant.pumps:
        yield from _suction(found, pumps[0])
        yield from _curve(found, pumps[0])
    yield from _sun(found)


def drawn_from_source(found: Judgement) -> float:
    """In m³/h: by the largest shift, or else the least that keeps a store full."""
    supply = Supply(found.farm)
    if supply.store:
        return found.plant.demand.daily / supply.filling_hours
    return float(found.flows.main_flow[:, 0].max())


def _source(found: Judgement, supply: Supply) -> Iterator[Check]:
    source, hectares = found.farm.source, found.system.watered.area / 10_000
    if most := source.flow:
        draw = drawn_from_source(found)
        drawer = "Keeping the store full takes" if supply.store else "The largest shift draws"
        finding = f"{drawer} {{value}}, and the source gives {{limit}}."
        area = amount(hectares * most / (draw or most), "ha")
        remedy = f"With this design, that flow is enough for about {area}."
        yield hold("source_flow", "Source flow", draw, most, "m^3/h", finding, remedy)
    if found.timetable.day.whole_sets and supply.hours < 24:
        finding = "The working day is {value}, and water can be had for {limit}."
        day, remedy = found.timetable.day.work, "Shorten the day, or judge by the farm's rules."
        yield hold("source_hours", "Hours of supply", day, supply.hours, "h", finding, remedy)
    if source.allowance:
        water = found.harvest.dry_year_water if found.harvest else found.year.water
        when = "in a dry year" if found.harvest else "a year"
        share = source.allowance / (water or 1)
        yield hold(
            "allowance",
            "Water allowance",
            water,
            source.allowance,
            APPLIED_WATER,
            f"The system takes {{value}} {when}, and the allowance is {{limit}}, or "
            f"{amount(100 * share, '%')} of that.",
            f"It is enough for {amount(share * hectares, 'ha')}, or for a net depth of "
            f"{amount(share * found.farm.crop.seasonal_need, 'mm')} on the whole field.",
        )


def _well(found: Judgement) -> Iterator[Check]:
    source, pumps = found.farm.source, found.plant.pumps
    if source.kind != "well" or not pumps:
        return
    duty = pumps[0].duty
    if source.intake_depth:
        yield hold(
            "intake",
            "Pump submergence",
            duty.depth + SUBMERGENCE,
            source.intake_depth,
            "m",
            f"To stay {amount(SUBMERGENCE, 'm')} under water, the intake must hang {{value}} down, "
            "and it can hang {limit} down.",
            "Draw less at a time, or fill a pond slowly.",
        )
    if source.drawdown and source.tested_flow:
        yield hold(
            "tested_flow",
            "Range of the well's test",
            duty.flow.max(),
            source.tested_flow,
            "m^3/h",
            "The pump draws {value}, and the well was tested at {limit}.",
            "Drawdown grows faster than flow, so test the well at the higher one.",
            otherwise="warn",
        )


def _suction(found: Judgement, run: Running) -> Iterator[Check]:
    farm, depth, most = found.farm, run.duty.depth, max(run.greatest_lift, 0)
    is_asked_for = farm.pump.kind or (run.curve and run.curve.kind)
    is_a_well = farm.source.kind == "well" and farm.source.level is not None
    if depth <= 0 or (run.kind == "submersible" and (is_asked_for or is_a_well)):
        return
    remedies = {
        "surface": "It would cavitate. Set it nearer the water, or choose a submersible.",
        "submersible": "So a submersible is assumed. If this is a well, enter it as the source, "
        "with its water level.",
    }
    yield hold(
        "suction",
        "Suction lift",
        depth,
        most,
        "m",
        "The water lies {value} below the ground, and a surface pump can lift {limit} here.",
        remedies[run.kind],
        otherwise="fail" if run.kind == "surface" else "warn",
    )


def unthrottled_flows(found: Judgement, run: Running) -> Array:
    """By shift, where the pump's curve at full speed meets that of the shift as its valves stand.

    It is NaN off the curve, and where the outlets hold their own flow.
    """
    system, supply, duty = found.system, Supply(found.farm), run.duty
    if not duty.offer or duty.fills or system.outlet.exponent < COMPENSATING:
        return duty.flow * math.nan
    curve, shift = run.curve or duty.offer.curves[0], system.shift[system.blocks.root_of]
    outlets = np.bincount(shift, system.outlets)
    heights = np.bincount(shift, system.outlets * system.blocks.z) / outlets + system.outlet.height

    def meets(flow: float, head: float, height: float) -> float:
        def static(flow: Array | float) -> Array:
            return np.asarray(supply.head_for(height, flow, system.pump.allowance))

        return curve.meets(lambda q: static(q) + (head - static(flow)) * (q / flow) ** 2)

    return np.array([meets(*each) for each in zip(duty.flow, duty.head, heights, strict=True)])


def _at_a_shift(flow: float, needed: float, pump: str, given: float) -> str:
    return (
        f"At {amount(flow, 'm^3/h')} the design needs {amount(needed, 'm')} of head, and {pump} "
        f"gives {amount(given, 'm')}."
    )


def _unmet(found: Judgement, run: Running) -> Check:
    """Of a duty that no curve gives: by how much the closest misses."""
    duty = run.duty
    flow, head = float(duty.flow.max()), float(duty.head[duty.flow.argmax()])
    pump = "the farmer's pump" if duty.owned else "the closest pump on offer"
    heads = duty.offer.assured_heads(duty.flow)
    least, most, _ = duty.offer.reach.T
    on_curve = np.isfinite(heads).all(axis=1)
    value, limit, unit = flow, float(most.max()), "m^3/h"
    if on_curve.any():
        best = heads[on_curve][(heads - duty.head)[on_curve].min(axis=1).argmax()]
        shift = (best - duty.head).argmin()
        value, limit, unit = float(duty.head[shift]), float(best[shift]), "m"
        finding = _at_a_shift(duty.flow[shift], value, pump, limit)
        if len(duty.offer) == 1 and (short := unthrottled_flows(found, run)[shift]) > 0:
            finding += f" That shift would get about {amount(short, 'm^3/h')}."
        if value <= limit:
            finding = f"No pump on offer is of the kind asked for and gives {duty}."
    elif flow > limit:
        finding = (
            f"The design draws {amount(flow, 'm^3/h')}, at {amount(head, 'm')} of head, and {pump} "
            f"is known only up to {amount(limit, 'm^3/h')}."
        )
    else:
        value = float(duty.flow.min())
        limit = float(least[most >= flow].min())
        finding = (
            f"The design draws as little as {amount(value, 'm^3/h')}, and {pump} is known only "
            f"from {amount(limit, 'm^3/h')}."
        )
    message = f"{finding} The figures are for a new pump that is assumed to fit."
    return Check("pump_curve", "fail", "Pump curve", message, value=value, limit=limit, unit=unit)


def _curve(found: Judgement, run: Running) -> Iterator[Check]:
    duty = run.duty
    if duty.offer and run.curve is None:
        yield _unmet(found, run)
    elif run.curve:
        given = Offer([run.curve]).assured_heads(duty.flow)[0]
        shift = np.where(np.isnan(given), np.inf, given - duty.head).argmin()
        value, limit = float(duty.head[shift]), float(np.fmax(given[shift], duty.head[shift]))
        message = _at_a_shift(duty.flow[shift], value, "the pump", limit)
        yield Check("pump_curve", "pass", "Pump curve", message, value=value, limit=limit, unit="m")


def _sun(found: Judgement) -> Iterator[Check]:
    if not (months := found.plant.drive.sun):
        return
    in_season = months["needed"] > 0
    yield hold(
        "sun",
        "Sun in the season",
        round(100 * (months["pumped"][in_season] / months["needed"][in_season]).min(), 1),
        100,
        "%",
        "In the worst month, the panels pump {value} of the need.",
        "The days are too short or dull for more panels to help. Allow fewer hours of solar "
        "pumping, or choose another kind of power.",
        least=True,
    )
    if found.farm.climate.latitude is None:
        message = "The panels are sized for an assumed latitude of 30° north. Give the farm's own."
        yield Check("latitude", "warn", "Latitude", message)
