"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.units import Units
from irridesk._files.text import read_bytes
from irridesk._runtime.scenario import Scenario
from irridesk._runtime.scenario_files import (
    load_with_changes,
    read_site_as_typed,
    site_units,
    usual_units,
)
from irridesk.site import Site

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
ScenarioFile = Annotated[Path, typer.Argument(metavar="FILE", help="A scenario file.")]
SiteFile = Annotated[Path, typer.Argument(metavar="SITE", help="A site file.")]
Reports = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Write a report; its ending gives the format."),
]
Area = Annotated[Literal["ha", "acre", "feddan"] | None, typer.Option(help="The unit of area.")]
System = Annotated[
    bool | None, typer.Option("--us/--metric", help="Use these units, and not the site file's.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change an input, such as field.length=200."),
]


def split_assignment(assignment: str, option: str) -> tuple[str, str]:
    name, equals, value = assignment.partition("=")
    if not equals or not name.strip():
        raise InputError(f'{option} "{assignment}" needs a name, "=" and a value.')
    return name.strip(), value.strip()


def load(file: Path, settings: list[str] | None) -> Scenario:
    """The scenario in `file`, with each `--set` applied."""
    return load_with_changes(file, _changes(settings))


def load_farm(file: Path, settings: list[str] | None) -> tuple[Site, str, set[str]]:
    """The site in `file` with each `--set` applied, its name, and the paths that were typed."""
    changes = {name.removeprefix("site."): value for name, value in _changes(settings).items()}
    return read_site_as_typed(File(file.name, read_bytes(file)), changes, file.parent)


def load_units(file: Path, us: bool | None, area: str | None) -> Units:
    """Those that were asked for, or else the site file's."""
    own = site_units(File(file.name, read_bytes(file)))
    if us is None:
        return usual_units(own.system, area or own.area)
    return usual_units("us" if us else "metric", area)


def _changes(settings: list[str] | None) -> dict[str, object]:
    pairs = (split_assignment(setting, "--set") for setting in settings or ())
    return {name: _as_written(value) for name, value in pairs}


def _as_written(value: str) -> object:
    """Quoted text, lists and inline tables are TOML; the input itself reads anything else."""
    import tomllib

    if not value.startswith(("[", "{", '"', "'")):
        return value
    try:
        return tomllib.loads(f"value = {value}")["value"]
    except (ValueError, RecursionError):
        return value
