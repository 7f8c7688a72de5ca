"""`irridesk sweep`."""

import json
import sys
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from irridesk._contract.conversion import parse_quantity
from irridesk._contract.errors import InputError
from irridesk._contract.progress import Progress, Update
from irridesk._contract.results import metrics_to_dict
from irridesk._contract.units import Units
from irridesk._decision.sheets import Cell
from irridesk._runtime.scenario import Scenario
from irridesk._studies import sweeps
from irridesk._studies.freezing import frozen
from irridesk._studies.points import MAX_POINTS, Point
from irridesk._studies.variables import evenly, require
from irridesk.cli.options import AsJson, ScenarioFile, Settings, load, split_assignment
from irridesk.cli.printing import columns, paragraphs
from irridesk.cli.streams import answering


@answering
def sweep(
    file: ScenarioFile,
    vary: Annotated[
        list[str], typer.Option(metavar="NAME=START:STOP:COUNT", help="An input and its values.")
    ],
    settings: Settings = None,
    as_json: AsJson = False,
    cores: Annotated[
        int | None, typer.Option(min=1, max=256, help="How many to use; all by default.")
    ] = None,
    freeze: Annotated[
        bool, typer.Option("--freeze", help="Keep the layout that the scenario has now.")
    ] = False,
) -> str:
    """Design a scenario afresh for every combination of the values."""
    scenario = load(file, settings)
    scenario = frozen(scenario) if freeze else scenario
    values = dict(_read_range(scenario, text) for text in vary)
    specs = [require([scenario], name) for name in values]
    if len(set(specs)) < len(vary):
        raise InputError("--vary names the same input twice.")
    for spec in specs:
        if not spec.applies(scenario.inputs):
            print(f'"{spec.path}" is not used under the choices in {file.name}.', file=sys.stderr)
    progress = Progress(_show if sys.stderr.isatty() else None, cores=cores)
    (points,) = sweeps.sweep([scenario], values, progress=progress)
    if as_json:
        return json.dumps([_to_dict(point, list(values)) for point in points])
    kept = ", on the same layout" * freeze
    return paragraphs(_table(points, list(values)), f"Each point is designed afresh{kept}.")


def _read_range(scenario: Scenario, text: str) -> tuple[str, list[float]]:
    name, span = split_assignment(text, "--vary")
    spec = require([scenario], name)
    parts = [part.strip() for part in span.split(":")]
    if len(parts) != 3 or not parts[2].isdecimal() or not 1 <= float(parts[2]) <= MAX_POINTS:
        raise InputError(
            f'--vary "{text}" must be NAME=START:STOP:COUNT, with a count from 1 to the limit '
            f"of {MAX_POINTS:,} points."
        )
    try:
        start, stop = (parse_quantity(part, spec.reading_unit) for part in parts[:2])
    except InputError as error:
        raise InputError(f"--vary {name}: {error}") from None
    return name, evenly(start, stop, round(float(parts[2])))


def _show(update: Update) -> None:
    line = update.message if update.fraction < 1 else ""
    print(line.ljust(30), end="\r", file=sys.stderr)


def _to_dict(point: Point, names: Sequence[str]) -> dict[str, Any]:
    inputs = dict(zip(names, point.inputs.values(), strict=True))
    if point.error is not None:
        return {"inputs": inputs, "error": point.error}
    return {"inputs": inputs, "metrics": metrics_to_dict(point.metrics), "status": point.status}


def _table(points: Sequence[Point], names: Sequence[str]) -> str:
    metrics = {name: metric for point in points for name, metric in point.metrics.items()}
    shown = [name for name, metric in metrics.items() if metric.headline] or list(metrics)[:5]
    labels = [Units().label(metrics[name].label, metrics[name].unit) for name in shown]
    rows = [
        [
            *(f"{value:.8g}" for value in point.inputs.values()),
            *(Cell(m.value).text if (m := point.metrics.get(name)) else "" for name in shown),
            point.status or str(point.error),
        ]
        for point in points
    ]
    return columns([[*names, *labels, "Checks"], *rows])
