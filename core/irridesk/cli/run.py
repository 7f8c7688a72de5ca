"""`irridesk run`."""

import json
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any

import typer

from irridesk._contract.results import Result, result_to_dict
from irridesk._contract.units import Units
from irridesk._decision.option import Option, distinct_names
from irridesk._files.names import file_stem
from irridesk._files.writing import write_files
from irridesk._runtime.scenario import Scenario
from irridesk.cli.options import AsJson, ScenarioFile, Settings, load
from irridesk.cli.printing import columns, paragraphs
from irridesk.cli.streams import answering


@answering
def run(
    file: ScenarioFile,
    settings: Settings = None,
    as_json: AsJson = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the result's files here.")
    ] = None,
) -> str:
    """Run a scenario and print its result."""
    scenario = load(file, settings)
    result = scenario.run()
    if out:
        write_files(
            {out / name: content for name, content in result_files(scenario, result).items()}
        )
    return json.dumps(public_parts(scenario, result)) if as_json else _describe(scenario, result)


def public_parts(scenario: Scenario, result: Result) -> dict[str, Any]:
    public = {k: v for k, v in result_to_dict(result).items() if k not in ("data", "files")}
    return {"designer": scenario.designer.id, "name": scenario.name, **public}


def _describe(scenario: Scenario, result: Result) -> str:
    metrics = [[m.label, Units().format(m.value, m.unit)] for m in result.metrics.values()]
    checks = [[check.status.upper(), f"{check.label}: {check.message}"] for check in result.checks]
    return paragraphs(
        f"{scenario.name} ({scenario.designer.title})\n{result.summary}".strip(),
        columns(metrics, "  "),
        columns(checks, "  "),
    )


def result_files(scenario: Scenario, result: Result) -> dict[str, bytes]:
    """The designer's own files come before the tables, so that they keep their names."""
    files = [
        ("result.json", result.to_json().encode()),
        *((_safe_name(file.name), file.content) for file in result.files),
        *Option(scenario, result).csv_files(Units()).items(),
    ]
    names = distinct_names(name for name, _ in files)
    return {name: content for name, (_, content) in zip(names, files, strict=True)}


def _safe_name(name: str) -> str:
    """A designer may name a file after an upload, so the name could be anything.

    >>> _safe_name("../../net work.inp"), _safe_name("..")
    ('net-work.inp', 'untitled')
    """
    path = PureWindowsPath(name)
    ending = path.suffix[1:]
    return file_stem(path.stem) + (f".{ending}" if ending.isalnum() else "")
