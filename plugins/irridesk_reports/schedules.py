"""The installer's tables, in metric units: pipe runs, valves, shifts and laterals."""

import cmath
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from irridesk import PIPE_SIZE, Column, Result, Table, Units
from irridesk_reports.trade import HEAD, Works, works_of

_ARROWS = "→↗↑↖←↙↓↘"
_JOINED = 0.05
"""In m: ends of pipe that lie closer are one place."""


def _table(title: str, columns: Sequence[Column], rows: Iterable[Sequence[Any]]) -> Table:
    named = {str(number): column for number, column in enumerate(columns)}
    return Table(title, named, [dict(zip(named, row, strict=True)) for row in rows])


def _blocks(works: Works) -> list[dict[str, Any]]:
    columns = works["blocks"]
    rows = enumerate(zip(*columns.values(), strict=True), 1)
    return [dict(zip(columns, row, strict=True), number=number) for number, row in rows]


def _place(works: Works, on: tuple[int, float], units: Units) -> str:
    """Where something stands on the mains."""
    run, metres = on
    if not run:
        return "The source"
    if metres > works["mains"][run - 1]["length"] - _JOINED:
        return f"End of M{run}"
    return f"M{run} at {round(units.convert(metres, 'm'), 1):,g} {units.symbol('m')}"


def _mains(works: Works, drawing: Mapping[str, Any], units: Units) -> Table:
    columns = [
        *map(Column, ("Run", "Starts from", "Pipe")),
        *(Column("Size", PIPE_SIZE), Column("Class", HEAD), Column("Length", "m")),
        *(Column("Ends east", "m"), Column("Ends north", "m")),
    ]
    rows = []
    for number, run in enumerate(works["mains"], 1):
        pipe, start = works["pipes"][str(run["pipe"])], _place(works, run["from"], units)
        end = [round(a - b, 1) for a, b in zip(run["points"][-1], drawing["source"], strict=True)]
        sized = pipe["name"], pipe["size"], pipe["rating"], run["length"]
        rows.append([f"M{number}", start, *sized, *end])
    return _table("Mains", columns, rows)


def _arms(runs: Sequence[Mapping[str, Any]]) -> list[list[Mapping[str, Any]]]:
    """One block's runs of manifold, in chains that each go on from the end of the last."""
    arms: list[list[Mapping[str, Any]]] = []
    for run in runs:
        before = (a for a in arms if math.dist(a[-1]["points"][-1], run["points"][0]) < _JOINED)
        if arm := next(before, None):
            arm.append(run)
        else:
            arms.append([run])
    return arms


def _arm_in_words(works: Works, arm: Sequence[Mapping[str, Any]], units: Units) -> str:
    way = complex(*arm[-1]["points"][-1]) - complex(*arm[0]["points"][0])
    arrow = _ARROWS[round(4 * cmath.phase(way) / math.pi) % 8]
    start = f" A branch at {units.format(arm[0]['from'], 'm')}:" * (arm[0]["from"] > _JOINED)
    names = (units.text(works["pipes"][str(run["pipe"])]["name"]) for run in arm)
    pieces = (f"{units.format(run['length'], 'm')} of {next(names)}" for run in arm)
    return f"{arrow}{start} {'; '.join(pieces)}"


def _manifolds(works: Works, units: Units) -> Table:
    columns = [
        *(Column("Block"), Column("Manifold, from the valve outward"), Column("Laterals")),
        *(Column("Longest", "m"), Column("In all", "m")),
    ]
    rows = []
    for block in _blocks(works):
        arms = _arms([run for run in works["manifolds"] if run["block"] == block["number"]])
        words = "\n".join(_arm_in_words(works, arm, units) for arm in arms)
        laterals = block["laterals"], block["longest"], block["lateral_length"]
        rows.append([block["number"], words or "None", *laterals])
    return _table("Manifolds and laterals", columns, rows)


def _duration(hours: float) -> str:
    """As a controller is set."""
    return "{} h {:02} min".format(*divmod(round(60 * hours), 60))


def _valves(works: Works, units: Units) -> Table:
    """A fixed block's valve, or the hydrant that feeds each position of a carried lateral."""
    is_fixed = works["kind"] == "fixed"
    after = "Set to" if works["regulated"] else "After it"
    columns = [
        *map(Column, ("Valve",) if is_fixed else ("Position", "Hydrant")),
        *(Column("Stands on"), Column("Shift"), Column("Flow", "m^3/h"), Column("Run time")),
        *(Column(label, HEAD) for label in ("Pressure before it", after, "Lowest outlet")),
        *(() if is_fixed else (Column("Lateral", "m"), Column("Heads"))),
    ]

    def row(block: Mapping[str, Any]) -> Iterator[Any]:
        number, takeoff = block["number"], block["takeoff"]
        yield from [f"V{number}"] if is_fixed else [number, f"H{takeoff}"]
        yield _place(works, works["takeoffs"][takeoff - 1]["on"], units)
        yield from (block["shift"], block["flow"], _duration(block["hours"]))
        yield from (block[key] for key in ("before", "after", "lowest"))
        yield from () if is_fixed else (block["lateral_length"], round(block["outlets"]))

    title = "Valves and pressures" if is_fixed else "Hydrants and pressures"
    return _table(title, columns, (list(row(block)) for block in _blocks(works)))


def _clock(hours: float, dawn: float) -> str:
    day, minutes = divmod(round(60 * (hours + dawn)), 24 * 60)
    return f"Day {day + 1}, {minutes // 60:02}:{minutes % 60:02}"


def _shifts(works: Works, drawing: Mapping[str, Any]) -> Table:
    is_fixed, blocks = works["kind"] == "fixed", _blocks(works)
    columns = [
        *map(Column, ("Shift", "Valves open together" if is_fixed else "Positions together")),
        *(Column("Flow", "m^3/h"), Column("Run time"), Column("Starts")),
        Column("Pressure after the filters", HEAD),
    ]
    rows = []
    turns = zip(drawing["turns"], works["station_pressure"], strict=True)
    for shift, ((_, _, start, _), pressure) in enumerate(turns, 1):
        own = [block for block in blocks if block["shift"] == shift]
        names = ", ".join(f"{'V' * is_fixed}{block['number']}" for block in own)
        flow, hours = sum(b["flow"] for b in own), max((b["hours"] for b in own), default=0)
        times = _duration(hours), _clock(start, drawing["day"][0])
        rows.append([shift, names, flow, *times, pressure])
    return _table("Shifts", columns, rows)


def schedules(result: Result, units: Units) -> dict[str, Table]:
    """There are none for a result that the core did not lay out. A machine has no valves."""
    if not (works := works_of(result)):
        return {}
    drawing = result.data["drawing"]
    tables = {"mains": _mains(works, drawing, units)}
    if works["kind"] == "fixed":
        tables["manifolds"] = _manifolds(works, units)
    if works["kind"] != "machine":
        tables |= {"valves": _valves(works, units), "shifts": _shifts(works, drawing)}
    return tables
