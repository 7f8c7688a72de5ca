"""`irridesk compare`."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from pathlib import Path
from typing import Annotated

import typer

from irridesk._contract.errors import InputError, IrrideskError
from irridesk._contract.offers import Exporter
from irridesk._contract.results import Result
from irridesk._decision.option import Option
from irridesk._decision.report import Report, export
from irridesk._decision.sheets import Sheet, finding
from irridesk._files.writing import check_writable, write_files
from irridesk._runtime.registry import registry
from irridesk._runtime.scenario import Scenario
from irridesk._runtime.scenario_files import load_scenario, usual_units
from irridesk.charts import PALETTE
from irridesk.cli.options import Area, Reports
from irridesk.cli.printing import columns, paragraphs
from irridesk.cli.streams import answering


@answering
def compare(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="The first is the baseline.")
    ],
    report: Reports = None,
    title: Annotated[str, typer.Option(help="The report's title.")] = "Irrigation options",
    us: Annotated[bool, typer.Option("--us", help="Use US customary units.")] = False,
    area: Area = None,
) -> str:
    """Run scenarios and print them side by side."""
    exporters = {path: exporter_for(path) for path in report or ()}
    scenarios = _load_all(files)
    for path in exporters:
        check_writable(path)  # Before the designs, which may take minutes.
    options = [
        Option(scenario, _run(scenario, file), color)
        for scenario, file, color in zip(scenarios, files, cycle(PALETTE))
    ]
    units = usual_units("us" if us else "metric", area)
    comparison = Report(title, options, units=units)
    write_files({path: export(exporter, comparison) for path, exporter in exporters.items()})
    return _describe(comparison)


def exporter_for(path: Path) -> Exporter:
    """Of those with the file's ending, the one whose id is that ending, or else the first."""
    listed = sorted(registry().exporters.values(), key=lambda item: item.id != item.extension)
    by_ending = {f".{item.extension}": item for item in reversed(listed)}
    if path.suffix.lower() not in by_ending:
        raise InputError(
            f"{path.name}: a report's name must end in one of {', '.join(sorted(by_ending))}."
        )
    return by_ending[path.suffix.lower()]


def _load_all(files: Sequence[Path]) -> list[Scenario]:
    """A copied file often keeps its original's name, so those that share one are told apart."""
    scenarios = [load_scenario(file) for file in files]
    names = [scenario.name for scenario in scenarios]
    stems = [file.stem for file in files]
    tags = stems if len(set(stems)) == len(stems) else range(1, len(files) + 1)
    return [
        replace(own, name=f"{own.name} ({tag})") if names.count(own.name) > 1 else own
        for own, tag in zip(scenarios, tags, strict=True)
    ]


def _run(scenario: Scenario, file: Path) -> Result:
    try:
        return scenario.run()
    except IrrideskError as error:
        error.args = (f"{file.name}: {error}",)
        raise


def _describe(report: Report) -> str:
    findings = [
        f"{check.status.upper()}  {option.name}: {finding(check, report.units)}"
        for option in report.options
        for check in option.result.checks
        if check.status != "pass"
    ]
    return paragraphs(
        "\n".join([report.recommendation, *report.warnings]),
        _table(report.metrics),
        _table(report.differences),
        _table(report.checks, notes=False),
        "\n".join(findings),
    )


def _table(sheet: Sheet, *, notes: bool = True) -> str:
    rows = [
        [f"{c.text} ({c.note})" if notes and c.note else c.text for c in row] for row in sheet.rows
    ]
    return columns([sheet.header, *rows]) if rows else ""
