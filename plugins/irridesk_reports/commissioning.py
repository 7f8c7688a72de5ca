"""What the installer is told in words: where the plan lies, what to lay, and how to start it up."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any

from irridesk import Report, Result, Units
from irridesk.wording import count
from irridesk_reports.trade import HEAD, Works, span, works_of

_FLUSHED = {
    "fixed": "each manifold, and the laterals",
    "carried": "each lateral",
    "machine": "the spans",
}


def placing(result: Result, units: Units) -> str:
    """How far the north arrow can be trusted."""
    drawing = result.data["drawing"]
    if place := works_of(result)["source_on_earth"]:
        return f"The source is at latitude {place[1]:.6f}, longitude {place[0]:.6f}."
    if drawing["north_up"]:
        return "The outline has no place on earth, so north is that of the file that it came from."
    xs, ys = zip(*(point for point in drawing["outline"] if point[0] is not None), strict=True)
    size = " by ".join(units.format(max(axis) - min(axis), "m") for axis in (xs, ys))
    return (
        f"The field, {size}, was typed and not surveyed, so it has no true north. Turn the sheet "
        "until its source lies as on the ground."
    )


def _gaps(gaps: list[float], units: Units) -> str:
    return " and ".join(units.format(gap, "m") for gap in gaps) + " by turns" * (len(gaps) > 1)


def _pipes(works: Works, units: Units) -> str:
    names = (works["pipes"][str(pipe)]["name"] for pipe in works["outlet"]["pipes"])
    return "; ".join(map(units.text, names))


def _machine(works: Works, drawing: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    blocks, centre = works["blocks"], works["takeoffs"][0]["point"]
    runs = (run for line in drawing["lines"] if line["role"] == "track" for run in line["runs"])
    radii = sorted(math.dist(centre, run[:2]) for run in runs)
    tracks = [far for near, far in itertools.pairwise([0, *radii]) if far - near > 1]
    yield "Pipe", _pipes(works, units)
    if tracks:
        yield "Towers, from the centre", ", ".join(units.format(far, "m") for far in tracks)
    yield "Sprinklers", units.text(works["outlet"]["name"])
    yield "Flow", span(blocks["flow"], "m^3/h", units)
    yield "Pressure after the filters", span(works["station_pressure"], HEAD, units)
    yield "At the pivot point", span(blocks["after"], HEAD, units)
    yield "At the lowest sprinkler", span(blocks["lowest"], HEAD, units)


def _outlets(works: Works, units: Units) -> Iterator[tuple[str, str]]:
    outlet, kind = works["outlet"], works["kind"]
    yield "Laterals", _pipes(works, units)
    if outlet["row_gaps"]:
        between = "laterals" if kind == "fixed" else "positions"
        yield f"Between {between}", _gaps(outlet["row_gaps"], units)
    is_regulated = outlet["holds_its_flow"] and not outlet["drips"]
    flow = (1000 * outlet["flow"], "L/h") if outlet["drips"] else (outlet["flow"], "m^3/h")
    rated = f"{units.format(*flow)} at {units.format(outlet['pressure'], HEAD)}"
    yield "Outlets", units.text(outlet["name"])
    yield "Each gives", rated + " before its regulator" * is_regulated
    if outlet["gaps"]:
        yield "Between outlets", _gaps(outlet["gaps"], units)
    if outlet["height"] > 0:
        yield "Height above the pipe", units.format(outlet["height"], "m")


def equipment(result: Result, units: Units) -> dict[str, list[tuple[str, str]]]:
    """Labels and words, under a heading."""
    if not (works := works_of(result)):
        return {}
    if works["kind"] == "machine":
        return {"The machine": list(_machine(works, result.data["drawing"], units))}
    return {"Laterals and outlets": list(_outlets(works, units))}


def _on_pressures(works: Works, units: Units) -> Iterator[str]:
    valve = "valve" if works["kind"] == "fixed" else "hydrant"
    if works["kind"] == "machine":
        yield "Fit the nozzles from the centre outward, and set the timer, by their charts."
    elif works["regulated"]:
        yield (
            f"Open one whole shift. Set each {valve}, or its regulator, until a gauge just past "
            "it reads the table's “Set to”. Do the same for every shift."
        )
    else:
        yield f"Open one whole shift at a time. Each {valve} runs wide open."
    yield (
        "Compare the gauges and the flow with this paper. If one is well out, look for a leak, a "
        "blockage or a wrong size before you hand over."
    )
    if loss := works["station_loss"]:
        yield (
            f"The design allows {units.format(loss, HEAD)} for the filters and the rest of the "
            "station. Clean the filters before they lose more."
        )
    if any(p["varies"] or p["name"] is not None for p in works["pumps"] if not p["fills"]):
        yield (
            "The pressures before the valves are for the duty point's head. A pump that is slowed "
            "to each shift gives less. One that is stronger needs its reducing valve set to that."
        )


def steps(report: Report) -> Iterator[str]:
    """From an open trench to the first round."""
    result, units = report.to_build.result, report.units
    works, days = works_of(result), result.data["drawing"]["interval"]
    is_fixed = works["kind"] == "fixed"
    yield (
        "Set out the mains, and check them against the ground before you dig. The design's file "
        "design.dxf has every bend, lateral and sprinkler. Depth of cover, bedding and thrust "
        "blocks are not designed here: follow the pipe's maker and local rules."
    )
    yield (
        f"Air valves go at the station{', past each block valve' * is_fixed}, and on each crest "
        "of a main. Space the rest along the longest mains."
    )
    yield (
        f"Fill slowly, with the ends open. Flush the mains, then {_FLUSHED[works['kind']]}, until "
        "the water runs clear."
    )
    for check in result.checks:
        if check.id == "flushing" and check.status == "pass":
            finding = units.text(check.message, pressures=[check.value or 0, check.limit or 0])
            yield f"{finding} Open one lateral at a time, and flush again through the season."
    yield from _on_pressures(works, units)
    change = "Open the next shift before you close the last. " * is_fixed
    yield f"{change}Take {works['closing_time']:g} s or more to close a valve, to limit surge."
    if works["minutes_on"] < 60:
        yield f"Water only {works['minutes_on']} minutes in each hour, or it will run off."
    every = "day" if days == 1 else count(days, "day")
    yield f"At the peak of the season, start a round every {every}."
