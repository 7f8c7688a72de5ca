"""What the dealer's and the installer's papers both say: the option's standing, and its pumps."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from irridesk import Cell, Report, Result, Units
from irridesk.system import WORKS

HEAD = "mH2O"
Works = Mapping[str, Any]


def works_of(result: Result) -> Works:
    """It is empty for a result that was made by hand, or saved by an earlier version."""
    return dict(result.data.get(WORKS, {}))


def summary(report: Report) -> str:
    """What is to be built, in the designer's words."""
    return report.units.text(report.to_build.result.summary)


def standing(report: Report) -> list[Cell]:
    """Why nobody should order or dig yet: it is not recommended, or it fails a check."""
    option, best, cells = report.to_build, report.best, []
    if option is not best:
        why = f"“{best.name}” is." if best else report.verdict[0]
        cells.append(Cell(f"This is not the recommended option. {why}", tone="warn"))
    failed = (f"It fails a check. {finding}" for finding in findings(report, "fail"))
    return cells + [Cell(words, tone="fail") for words in failed]


def findings(report: Report, status: str) -> list[str]:
    """Of the checks with that status, on the option to build."""
    own = report.to_build.result.checks
    caveats = (each for each in report.caveats if each.status == status and each.check in own)
    return [f"{each.label}: {each.message}" for each in caveats]


def span(values: Sequence[float], unit: str, units: Units) -> str:
    """From the least to the most, or one amount if they read alike.

    >>> span([20, 31.5], "m", Units()), span([20, 20.01], "m", Units())
    ('20 to 31.5 m', '20 m')
    """
    least, most = (units.format(value, unit) for value in (min(values), max(values)))
    return most if least == most else f"{least.split()[0]} to {most}"


def _duty(pump: Mapping[str, Any], units: Units) -> Iterator[tuple[str, str]]:
    def metres(value: float) -> str:
        return units.format(value, "m")

    name = f" “{pump['name']}”" if pump["name"] else ""
    make = ", of any make that gives this duty" if pump["name"] is None else name
    yield (
        "Kind",
        f"{pump['kind'].capitalize()} pump{make}{', which the farmer has' * pump['owned']}",
    )
    flow, head = units.format(pump["flow"][1], "m^3/h"), metres(pump["head"])
    yield "Duty point", f"{flow} at {head} of total head, which includes the lift"
    flows, heads = span(pump["flow"], "m^3/h", units), span(pump["needed"], "m", units)
    if (flows, heads) != (flow, head):
        yield "From shift to shift", f"{flows}, needing {heads} of head"
    motor = f", from a motor of {units.format(pump['motor'], 'kW')}" if pump["motor"] else ""
    yield "Power", f"{units.format(pump['shaft'], 'kW')} at the shaft{motor}"
    speed = "variable speed" if pump["varies"] else "fixed speed"
    hours = units.format(round(pump["daily_hours"], 1), "h")
    yield "Power source", f"{pump['power']}, at {speed}, for {hours} a day at the peak"
    water = f"the lowest water is {metres(pump['depth'])} down"
    if pump["depth"] <= 0:
        yield "Suction", "Flooded: the water reaches the pump by itself"
    elif pump["setting"]:
        yield "Setting depth", f"{metres(pump['setting'])} below the ground, as {water}"
    else:
        most = metres(pump["greatest_lift"])
        yield "Suction lift", f"{metres(pump['depth'])}, and the pump is taken to suck up to {most}"


def _as_reported(result: Result, units: Units) -> Iterator[tuple[str, str]]:
    """What a result that the core did not lay out says of its pump."""
    shifts = result.tables.get("shifts")
    flows = [row.get("flow") for row in shifts.rows] if shifts and "flow" in shifts.columns else []
    if shifts and (numbers := [flow for flow in flows if isinstance(flow, float | int)]):
        yield "Flow, from shift to shift", span(numbers, shifts.columns["flow"].unit, units)
    for name in ("system_flow", "pump_flow", "pump_head", "pump_power"):
        if metric := result.metrics.get(name):
            yield metric.label, units.format(metric.value, metric.unit)


def pump_duties(result: Result, units: Units) -> dict[str, list[tuple[str, str]]]:
    """Labels and words, under a heading for each pump."""
    if not (works := works_of(result)):
        return {"Pump duty": list(_as_reported(result, units)) or [("Pump", "No duty is given.")]}
    duties = {
        "Duty of the pump that fills the store" if pump["fills"] else "Pump duty": [
            *_duty(pump, units)
        ]
        for pump in works["pumps"]
    }
    no_pump = f"No pump feeds the field. It takes {units.text(works['fed_by'])}."
    duties.setdefault("Pump duty", [("None", no_pump)])
    return duties
