"""The answer in words, figures and tables."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from irridesk import Column, Metric, Progress, Result, Table
from irridesk.engineering import christiansen_uniformity
from irridesk.system import Judgement, Swept, answer, fed_by, system_metrics, table_of
from irridesk.wording import amount, count
from irridesk_pivot import equipment
from irridesk_pivot.answer.checks import check
from irridesk_pivot.layout.design import Design

_SETTINGS = (100, 90, 80, 70, 60, 50, 40, 30, 25, 20, 15, 10, 5)
_HEADLINE = "annual_cost", "investment", "watered_area", "system_flow", "pump_head"


def _line_of_cans(design: Design, found: Judgement) -> tuple[Any, Any]:
    """The radii under the machine, and the depth of a pass at each, in calm air on level ground."""
    swept, nozzles = found.system.outlet.wetting, design.nozzles
    assert isinstance(swept, Swept)
    hours = nozzles.flows(nozzles.pressures) * found.watering.hours.sum() * found.rules.kept(True)
    rings, depths = swept.along_a_radius(swept.profile, 0, hours)
    return rings[rings <= design.circle.length], depths[rings <= design.circle.length]


def _metrics(design: Design, found: Judgement) -> dict[str, Metric]:
    circle, hours = design.circle, found.watering.hours.sum()
    radii, depths = _line_of_cans(design, found)
    meaning = "Christiansen's CU along the machine, weighted by radius, in calm air."
    even, energy = christiansen_uniformity(depths, radii), found.plant.demand.motors[1]
    return system_metrics(found, _HEADLINE) | {
        "heermann_hein": Metric(even, "%", "Heermann-Hein CU", better="higher", help=meaning),
        "length": Metric(circle.length, "m", "Length of the machine"),
        "spans": Metric(circle.spans, "", "Spans"),
        "sweep": Metric(math.degrees(circle.angle), "deg", "Angle swept"),
        "peak_rate": Metric(design.peak_rate, "mm/h", "Peak application rate", better="lower"),
        "pass_time": Metric(hours, "h", "Time for a pass", help="At the peak of the season."),
        "timer": Metric(100 * design.fastest_pass / hours, "%", "Timer at the peak"),
        "drive_energy": Metric(energy, "kWh", "Drive and booster energy", better="lower"),
    }


def _nozzle_chart(design: Design) -> Table:
    nozzles, circle = design.nozzles, design.circle
    span = np.ceil(nozzles.radii / circle.span - 1e-9).astype(int).tolist()
    return table_of(
        "Nozzle chart",
        outlet=(Column("Outlet"), np.arange(len(span)) + 1),
        span=(Column("Span"), [str(n) if n <= circle.spans else "Overhang" for n in span]),
        radius=(Column("From the centre", "m"), nozzles.radii.round(2)),
        nozzle=(Column("Nozzle, in 128ths of an inch"), nozzles.numbers.astype(int)),
        bore=(Column("Bore", "mm"), nozzles.bores.round(2)),
        pressure=(Column("Pressure", "mH2O"), nozzles.pressures),
        wanted=(Column("Flow wanted", "m^3/h"), nozzles.wanted),
        flow=(Column("Flow", "m^3/h"), nozzles.flows(nozzles.pressures)),
    )


def _timer_chart(design: Design, found: Judgement) -> Table:
    hours, peak = 100 * design.fastest_pass / np.array(_SETTINGS), found.watering.hours.sum()
    gross = 1000 * found.watering.volume / found.system.watered_area
    return table_of(
        "Timer chart",
        timer=(Column("Timer", "%"), _SETTINGS),
        hours=(Column("A pass takes", "h"), hours),
        gross=(Column("Gross depth", "mm"), gross * hours / peak),
        net=(Column("Net depth", "mm"), found.watering.depth * hours / peak),
    )


def _describe(design: Design, found: Judgement) -> str:
    circle, gun = design.circle, " and an end gun" * bool(design.gun_flow)
    sweep = "a full circle" if circle.is_full else f"{math.degrees(circle.angle):.0f}°"
    heads = "regulated " * design.regulated + design.package.name.lower()
    cost = amount(found.year.costs.total, found.farm.economics.currency)
    return (
        f"A machine of {count(circle.spans, 'span')}, {amount(circle.length, 'm')} long, with "
        f"{heads}{gun}, waters {amount(found.system.watered_area / 10_000, 'ha')} in {sweep}, with "
        f"{fed_by(found)}, for {cost} a year."
    )


def _assumptions(design: Design) -> Iterator[str]:
    circle, package = design.circle, design.package
    yield (
        f"The machine is assumed: spans of {amount(circle.span, 'm')} in {design.pipe} mm "
        f"pipe, an overhang of {amount(circle.overhang, 'm')}, and motors "
        f"of {amount(equipment.TOWER_POWER, 'kW')}. On the field's map, its centre is "
        f"{amount(circle.centre.real, 'm')} east and {amount(circle.centre.imag, 'm')} north."
    )
    yield (
        f"Every sprinkler is assumed to throw {amount(package.throw, 'm')} at a pressure of "
        f"{amount(package.pressure, 'm')}. Have the maker draw the final nozzle chart."
    )
    yield (
        f"It is simulated in {count(design.sectors, 'position')}, each at the angle of its sector "
        "that asks most of the pump."
    )
    yield "Runoff is for an assumed curve of intake that slows to the soil's infiltration rate."
    if design.gun_flow:
        yield (
            f"The gun gives {amount(design.gun_flow, 'm^3/h')} through a booster, and is assumed "
            f"to water {amount(equipment.GUN_REACH, 'm')} well, whatever the wind."
        )
    if not circle.is_full:
        yield "It waters both ways, so the ends of its sweep wait up to two passes for water."


def summarize(design: Design, found: Judgement, progress: Progress) -> Result:
    def details() -> dict[str, Any]:
        return {
            "tables": {"nozzles": _nozzle_chart(design), "timer": _timer_chart(design, found)},
            "assumptions": list(_assumptions(design)),
            "data": {"cans": np.round(_line_of_cans(design, found), 2)},
        }

    words, metrics, checks = _describe(design, found), _metrics(design, found), check(design, found)
    return answer(found, progress, summary=words, metrics=metrics, checks=checks, details=details)
