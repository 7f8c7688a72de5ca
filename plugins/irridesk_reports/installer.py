"""The installer's paper: the plan to scale, and the tables to build and commission it by."""

from dataclasses import replace

from irridesk import Exporter, Report, Result, Sheet, Table
from irridesk.system import plan_sheets, plan_svg
from irridesk_reports import commissioning, schedules, trade
from irridesk_reports.rendering import render

_PLAN = 180, 212
"""In mm: what fits under the heading, on A4 and on Letter."""
_NOT_FOR_BUILDING = ("power", "sun", "calendar", "costs", "published")
_TOLD_ALREADY = ("valves", "pipes", "worst_outlets", "surge", "pump")


class InstallerPaper(Exporter):
    id = "installer"
    title = "For the installer"
    extension = "html"
    media_type = "text/html"
    description = "The plan to scale, with its pipes, valves, shifts and the pressures to expect."

    def export(self, report: Report) -> bytes:
        result, units = report.to_build.result, report.units
        works, plans = trade.works_of(result), plan_sheets(result, units, *_PLAN)
        return render(
            "installer.html",
            report=report,
            option=report.to_build,
            summary=trade.summary(report),
            standing=trade.standing(report),
            warnings=trade.findings(report, "warn"),
            works=works,
            plans=plans,
            picture=None if plans else plan_svg(result, units, _PLAN[0], _PLAN[1] / 2),
            placing=commissioning.placing(result, units) if plans else "",
            facts=trade.pump_duties(result, units) | commissioning.equipment(result, units),
            tables=_sheets(report, schedules.schedules(result, units) | _own_tables(result)),
            parts=_parts(report),
            steps=list(commissioning.steps(report)) if works else [],
        )


def _own_tables(result: Result) -> dict[str, Table]:
    """A machine's charts; or all that a result has, if the core did not lay it out."""
    works = trade.works_of(result)
    if works and works["kind"] != "machine":
        return {}
    left_out = _NOT_FOR_BUILDING + _TOLD_ALREADY * bool(works)
    return {f"own {name}": table for name, table in result.tables.items() if name not in left_out}


def _sheets(report: Report, tables: dict[str, Table]) -> dict[str, Sheet]:
    """In the reader's units, as an option shows any table of its result."""
    sheets = replace(report.to_build, result=Result(metrics={}, tables=tables)).sheets(report.units)
    return {name: sheets[f"table:{name}"] for name, table in tables.items() if table.rows}


def _parts(report: Report) -> Sheet:
    """The bill without its prices and totals."""
    option = report.to_build
    rows = option.sheets(report.units)["bill"].rows if option.result.bill else []
    kept = [[replace(row[0], note=""), *row[1:3]] for row in rows[: len(option.result.bill)]]
    return Sheet("Parts and work", ["Item", "Quantity", "Unit"], kept)
