"""The limits that every system is held to."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

import numpy as np

from irridesk._contract.measures import WIND
from irridesk._contract.results import Check
from irridesk.engineering import readily_available_water, velocity
from irridesk.system._flows import COMPENSATING
from irridesk.system._harvest_checks import check_harvest
from irridesk.system._hold import hold
from irridesk.system._judge import Judgement
from irridesk.system._land_checks import check_land
from irridesk.system._model import System
from irridesk.system._money import check_prices
from irridesk.system._plant.season import DAYS_IN_MONTH
from irridesk.system._plant_checks import check_plant
from irridesk.system._supply import Supply
from irridesk.system._timetable import days_allowed
from irridesk.system._tree import Array, Role, Tree
from irridesk.system._upsets import check_flushing, check_surge
from irridesk.system._wetting import Drip, Spray
from irridesk.wording import amount, count

_TRUSTED_WIND = 5.0


def check_system(found: Judgement) -> list[Check]:
    """Every check that applies to the system, under its rules."""
    of_pipes = (_velocities, _classes, check_flushing, *[check_surge] * found.rules.whole_bill)
    groups = (
        check_plant,
        _timing,
        _evenness,
        _soil,
        _outlets,
        *of_pipes,
        _farm,
        lambda found: check_harvest(found.harvest, found.farm),
        check_prices,
        check_land,
    )
    return [check for group in groups for check in group(found)]


def renamed(
    checks: list[Check], ids: Mapping[str, str | None], *, eased: Collection[str] = ()
) -> list[Check]:
    """The checks with some under other ids, and without those whose id becomes None.

    Those whose id was among `eased` only warn.
    """
    kept = (
        replace(c, status="warn") if c.id in eased and c.status == "fail" else c for c in checks
    )
    named = ((ids.get(check.id, check.id), check) for check in kept)
    return [replace(check, id=id) for id, check in named if id]


def _timing(found: Judgement) -> Iterator[Check]:
    system, table, rules = found.system, found.timetable, found.rules
    allowed, shifts = days_allowed(system, rules), len(table.move)
    if system.valves.automatic:
        takes = "the machine runs" if system.machine else f"{count(shifts, 'shift')} take"
        yield hold(
            "hours",
            "Pumping hours at the peak",
            table.days * table.day.run / allowed,
            table.day.run,
            "h",
            f"At the peak, {takes} {{value}} a day, of {{limit}} allowed.",
            "Give it more flow."
            if system.machine
            else "Run more blocks at once, or use more or larger outlets.",
        )
    else:
        yield hold(
            "cycle",
            "Time for a round",
            table.days,
            allowed,
            "day",
            f"A round of {count(shifts, 'set')} takes {{value}}, of {{limit}} allowed.",
            "Run more laterals at once, fit larger nozzles, or work longer days.",
        )


def _evenness(found: Judgement) -> Iterator[Check]:
    depths, rules, system = found.watering.depths, found.rules, found.system
    if depths is None:
        return
    air = f" in a wind of {amount(depths.wind[0], 'm/s')}" if depths.wind[0] else ""
    ground = "the watered ground" if system.machine else "the whole field"
    if rules.low_quarter is not None:
        yield hold(
            "low_quarter_uniformity",
            "Low-quarter uniformity",
            depths.low_quarter,
            rules.low_quarter,
            "%",
            f"Over {ground}{air}, DU is {{value}}, and should be at least {{limit}}.",
            "Bring the outlets closer together, or even out their pressures.",
            least=True,
        )
    if rules.dry_area is not None:
        watered = min(depths.areas.sum() / system.watered.area, 1)
        yield hold(
            "dry_area",
            "Underwatered area",
            round(100 - watered * (100 - found.watering.dry_area), 2),
            rules.dry_area,
            "%",
            f"{{value}} of {ground} gets under half of its need, and {{limit}} may.",
            "Choose spacings that divide the field more evenly, or a longer throw.",
        )
    if (wind := max(speed for speed, _ in (*rules.winds, *rules.design_winds))) and depths.ground:
        finding = "The wind model was fitted in a light breeze, and is used here at {value}."
        remedy = "Take the figures as a rough guide, and water in less wind."
        label = "Range of the wind model"
        yield hold(
            "wind_model", label, wind, _TRUSTED_WIND, WIND, finding, remedy, otherwise="warn"
        )


def _soil(found: Judgement) -> Iterator[Check]:
    system, farm, outlet = found.system, found.farm, found.system.outlet
    wetted = 1.0
    if isinstance(outlet.wetting, Drip):
        wetted = outlet.wetting.share(outlet.flow, farm)
        yield from _wetted(found, outlet.wetting, wetted)
    elif not system.machine:  # It wets each point only briefly, and checks its own runoff.
        area, soil = system.area_of_an_outlet, farm.soil.infiltration
        on = found.timetable.minutes_on / 60
        yield hold(
            "intensity",
            "Application rate",
            1000 * on * found.flows.valve_flow.sum() / system.outlets.sum() / area,
            soil,
            "mm/h",
            "The sprinklers apply {value}, and the soil's infiltration rate is {limit}.",
            "That is too fast for this soil, and water will run off. Choose a flow of at most "
            f"{amount(soil * area / 1000 / on, 'm^3/h')}, or a wider spacing.",
        )
    yield hold(
        "soil_store",
        "Root zone storage",
        found.watering.depth,
        wetted * readily_available_water(farm.soil, farm.crop),
        "mm",
        "Each watering nets {value}, and the wetted root zone has room for {limit}.",
        "The rest drains away. Water less, and more often.",
        otherwise="warn",
    )


def _wetted(found: Judgement, drip: Drip, share: float) -> Iterator[Check]:
    farm = found.farm
    width, (least, reach) = drip.width(found.system.outlet.flow, farm), drip.needs(farm)
    remedy = "Lay the laterals closer together, or use more or larger emitters."
    yield hold(
        "wetted_area",
        "Wetted area",
        100 * share,
        100 * least,
        "%",
        f"In this soil a lateral wets a width of about {amount(round(width, 2), 'm')}. That is "
        "{value} of the field, and this crop needs {limit}.",
        remedy,
        least=True,
    )
    if reach > 0.01:
        finding = "A lateral wets a width of {value}, and must wet {limit} to reach every row."
        yield hold("wetted_width", "Wetted width", width, reach, "m", finding, remedy, least=True)
    if farm.crop.grown == "mown":
        message = "Laterals on the surface would be cut at each mowing. Choose sprinklers."
        yield Check("crop", "fail", "Suits the crop", message)


def _outlet_pressures(found: Judgement) -> tuple[Array, Array]:
    """The lowest and the highest pressure at an outlet of each block."""
    system = found.system
    pressure = np.where(system.outlets > 0, found.flows.blocks.pressure, np.nan)
    lowest, highest = (f.reduceat(pressure, system.blocks.roots) for f in (np.fmin, np.fmax))
    return lowest - system.outlet.height, highest - system.outlet.height


def _outlets(found: Judgement) -> Iterator[Check]:
    outlet, (lowest, highest) = found.system.outlet, _outlet_pressures(found)
    if outlet.least_pressure:
        yield hold(
            "outlet_pressure",
            "Lowest outlet pressure",
            max(lowest.min(), 0),
            outlet.least_pressure,
            "mH2O",
            "The lowest pressure at an outlet is {value}; it needs {limit}.",
            "Raise the pressure, or use wider or shorter laterals.",
            least=True,
        )
    is_alike = not (isinstance(outlet.wetting, Drip) or found.system.machine)
    if is_alike and outlet.exponent >= COMPENSATING:
        yield hold(
            "pressure_variation",
            "Pressure variation",
            round(100 * (highest - lowest).max() / outlet.pressure, 9),
            found.rules.pressure_variation,
            "%",
            "Pressure varies by {value} along a lateral, and may vary by {limit}.",
            "Use a larger lateral pipe, raise the pressure, or lay the laterals more nearly level.",
        )


def _speeds(system: System, tree: Tree, flow: Array) -> Array:
    bore = system.column("bore")[tree.pipe] / 1000
    return np.asarray(velocity(flow / 3600, bore) * (tree.length > 1e-6))


def _velocities(found: Judgement) -> Iterator[Check]:
    system, flows, rules = found.system, found.flows, found.rules
    in_blocks = _speeds(system, system.blocks, flows.blocks.pipe_flow)
    in_mains = _speeds(system, system.mains, flows.main_flow.max(axis=0))
    lateral = system.blocks.role == Role.LATERAL
    yield hold(
        "velocity",
        "Velocity",
        max(in_mains.max(), in_blocks[~lateral].max(initial=0)),
        rules.velocity,
        "m/s",
        "The pipes that feed the laterals run at up to {value}, and may run at {limit}.",
        "Add a larger main pipe to the price list, or run fewer blocks at once.",
    )
    if rules.lateral_velocity is not None:
        yield hold(
            "lateral_velocity",
            "Velocity in a lateral",
            in_blocks[lateral].max(initial=0),
            rules.lateral_velocity,
            "m/s",
            "A lateral runs at up to {value}, and may run at {limit}.",
            "Use a larger lateral pipe, or outlets with less flow.",
        )


def _most_strained(system: System, held: list[tuple[Tree, Array, Array]]) -> tuple[float, float]:
    """Of some pipes of each tree: the pressure and the rating where the two come closest."""
    pressure, rating = [], []
    for tree, at_nodes, chosen in held:
        laid = chosen & (tree.length > 1e-6)
        pressure.append(np.maximum(at_nodes, at_nodes[tree.feeder])[laid])
        rating.append(system.column("rating")[tree.pipe[laid]])
    pressures, ratings = np.concatenate(pressure), np.concatenate(rating)
    if not np.isfinite(ratings).any():
        return max(float(pressures.max(initial=0)), 0.0), np.inf if len(ratings) else 0.0
    worst = np.argmax(np.where(np.isfinite(ratings), pressures / ratings, -np.inf))
    return float(pressures[worst]), float(ratings[worst])


def _classes(found: Judgement) -> Iterator[Check]:
    system, flows = found.system, found.flows
    mains, blocks = system.mains, system.blocks
    lateral, every = blocks.role == Role.LATERAL, np.ones(len(mains), dtype=bool)
    manifolds = (blocks, flows.blocks.pressure, ~lateral)
    standing = (system.pump.head or 0) - Supply(found.farm).lift(system.rated_flow) - mains.z
    shut = _most_strained(system, [(mains, standing, every), manifolds])
    running = _most_strained(system, [(mains, flows.main_pressure.max(axis=0), every), manifolds])
    remedy = "Use a stronger class there, or a lower pressure."
    if np.isinf(shut[1]):
        message = (
            f"The price list gives these pipes no rating, and pressure reaches {shut[0]:.1f} m. "
            "Add the ratings to have the classes chosen and checked."
        )
        yield Check(
            "pressure_rating", "warn", "Pressure class", message, value=shut[0], unit="mH2O"
        )
    elif running[0] > running[1] and not found.rules.valves_shut:
        finding = (
            "While running, the pipe nearest its class holds {value}, and is rated for {limit}."
        )
        yield hold("pressure_rating", "Pressure class", *running, "mH2O", finding, remedy)
    else:
        yield hold(
            "pressure_rating",
            "Pressure class",
            *shut,
            "mH2O",
            "With valves shut, the pipe nearest its class holds {value}, and is rated for {limit}.",
            remedy if found.rules.valves_shut else f"{remedy} Or fit a relief valve.",
            otherwise="fail" if found.rules.valves_shut else "warn",
        )
    held, rating = _most_strained(system, [(blocks, flows.blocks.pressure, lateral)])
    if 0 < rating < np.inf:
        finding = "The highest pressure in a lateral is {value}; it is rated for {limit}."
        remedy = (
            "Use a stronger class of lateral, a lower working pressure, or pressure regulators."
        )
        yield hold("lateral_pressure", "Lateral pressure", held, rating, "mH2O", finding, remedy)


def _farm(found: Judgement) -> Iterator[Check]:
    crop = found.farm.crop
    yield hold(
        "season",
        "Length of the season",
        crop.seasonal_need / crop.peak_need / DAYS_IN_MONTH,
        crop.season_months,
        "",
        "At the crop's peak use, the year's need takes {value} of the season's {limit} months.",
        "Lengthen the season, or check the year's need and the peak evapotranspiration.",
        otherwise="warn",
    )
    if isinstance(found.system.outlet.wetting, Spray) and crop.grown == "trees":
        message = "Trees stand in the way of the spray, which is simulated over open ground."
        yield Check("crop", "warn", "Suits the crop", message)
