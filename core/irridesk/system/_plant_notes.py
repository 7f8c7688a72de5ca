"""What is taken for granted about a system's source, pumps and power."""

from collections.abc import Iterator

from irridesk.system._judge import Judgement
from irridesk.system._plant import equations, sun
from irridesk.system._plant.plant import FILLING_LOSS
from irridesk.system._plant.power import GENERATOR, POWER, fuel_price
from irridesk.system._plant.pumps import DRIVE_EFFICIENCY, Running, Terms
from irridesk.system._plant.season import follows_weather, latitude_of
from irridesk.system._supply import RISING_MAIN, Supply
from irridesk.wording import amount


def plant_assumptions(found: Judgement) -> Iterator[str]:
    yield from _on_source(found, Supply(found.farm))
    for run in found.plant.pumps:
        yield from _on_pump(run, found.plant.terms)
    yield from _on_power(found)


def _share(fraction: float) -> str:
    return amount(round(100 * fraction), "%")


def _on_source(found: Judgement, supply: Supply) -> Iterator[str]:
    source = found.farm.source
    if found.plant.field_pump is None:
        head, daily = amount(-supply.lift(), "m"), amount(found.plant.demand.daily, "m^3")
        yield (
            f"No pump feeds the field. Its water is taken to keep a head of {head} while {daily} "
            "a day is drawn at the peak."
        )
    if source.kind == "well" and source.level is not None:
        falls = "falls in step with the flow" if source.drawdown else "is the same at any flow"
        yield f"The well's level {falls}. Its pipe adds {_share(RISING_MAIN)} to the depth."
    if supply.store:
        yield (
            f"The {supply.store} holds a day's water at the peak, and fills in "
            f"{amount(supply.filling_hours, 'h')}. Its evaporation and land are not counted."
        )
    if supply.fills_by_pump:
        yield f"Filling it takes {amount(FILLING_LOSS, 'm')} of head more than its floor's height."


def _on_pump(run: Running, terms: Terms) -> Iterator[str]:
    pump, curve, typed = (
        "The filling pump" if run.duty.fills else "The pump",
        run.curve,
        terms.farm.pump,
    )
    if curve is None:
        heads = "just the head that each shift needs" if terms.varies else "one head in every shift"
        heads = "one head" if run.duty.fills else heads
        efficiency = _share(terms.pump_efficiency(run.duty.flow.max()))
        how = "" if typed.efficiency or terms.plain else ", assumed from its size"
        yield f"{pump} gives {heads}, at a steady efficiency of {efficiency}{how}."
    elif curve.is_guessed:
        yield (
            f"{pump} is known at one point, and no more flow or head is counted on. For its "
            "energy, it is assumed to give a third more head at no flow."
        )
    if curve and not curve.columns.keys() & {"efficiency", "power", "input_power"}:
        efficiency = _share(terms.pump_efficiency(curve.best_flow))
        yield f"No efficiency or power is listed for it, so {efficiency} at best is assumed."
    if curve and not terms.varies and not run.duty.fills:
        yield (
            "A valve at the station takes off the head that the design does not need. The pipework "
            f"before it must hold up to {amount(curve.reach[2], 'm')} of head."
        )
    if run.owned:
        yield "Nothing is charged for the farmer's pump, nor for the motor or engine on it."
    is_listed = curve and "input_power" in curve.columns
    if terms.has_motor(run.kind) and not (typed.motor_efficiency or terms.plain or is_listed):
        efficiency = _share(terms.motor_efficiency(run.motor, run.kind))
        drive = f", behind a drive of {_share(DRIVE_EFFICIENCY)}" if terms.varies else ""
        yield f"A motor of that size is assumed to be {efficiency} efficient{drive}."


def _on_fuel(found: Judgement) -> Iterator[str]:
    farm, kind, plant = found.farm, found.farm.power.kind, found.plant
    litres = equations.LITRES_PER_KWH[kind] * 100 / farm.power.engine_efficiency
    price = fuel_price(farm, kind)
    yield (
        f"The engine burns {amount(litres, 'L')} of {kind} for each kWh at its shaft, from the "
        f"Nebraska criteria, at {'an assumed ' * price.assumed}"
        f"{amount(price.on(farm), f'{farm.economics.currency}/L')}."
    )
    if any(plant.terms.has_motor(run.kind) for run in plant.pumps):
        yield f"It drives the submersible by a generator, assumed {_share(GENERATOR)} efficient."


def _on_sun(found: Judgement) -> Iterator[str]:
    farm = found.farm
    light = (
        "the sunshine given"
        if farm.climate.sunshine
        else f"an assumed {_share(sun.CLEARNESS)} of the sunlight above the air"
    )
    yield (
        f"The panels face the equator at {sun.tilt_at(latitude_of(farm)):.0f}°, lose an assumed "
        f"{_share(sun.LOSS)}, and are sized on each month's mean day, with {light}. The soil must "
        "carry the crop through a dull spell."
    )


def _on_power(found: Judgement) -> Iterator[str]:
    farm, drive = found.farm, found.plant.drive
    if drive.fuel:
        yield from _on_fuel(found)
    if drive.panels:
        yield from _on_sun(found)
    if found.system.machine:
        source = " from a generator of their own" * bool(drive.fuel)
        energy = amount(found.plant.demand.motors[1], "kWh")
        yield f"The machine's motors take {energy} a year{source}, which is counted."
    for line in [line for line in found.plant.bill if line.group == POWER][:1]:
        if line.life and (upkeep := line.part.upkeep) is not None:
            life = amount(min(line.life, farm.economics.life), "yr")
            yield f"“{line.name}” is paid off in {life}, with upkeep of {upkeep:g}% a year."
    has_cheap_hours = farm.power.kind == "grid" and farm.power.cheap_hours and found.plant.energy
    if has_cheap_hours:
        mean = amount(drive.energy_cost / found.plant.energy, f"{farm.economics.currency}/kWh")
        yield f"The pump runs off-peak first, as far as it can. Energy then averages {mean}."
    if (drive.panels or has_cheap_hours) and not follows_weather(farm):
        yield "The need is assumed to rise and fall evenly round the month of greatest need."
