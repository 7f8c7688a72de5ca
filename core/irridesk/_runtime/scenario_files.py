"""Scenario files and site files, in TOML."""

import logging
import os
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from irridesk._contract.designer import Designer
from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.inputs import EMPTY, Inputs
from irridesk._contract.origin import read_origin
from irridesk._contract.specs import all_specs
from irridesk._contract.units import Units
from irridesk._contract.values import (
    InputsT,
    build,
    currency_of,
    find_spec,
    flatten,
    nest,
    suggest,
    to_plain,
    values_of,
)
from irridesk._files.tables import Reading
from irridesk._files.tables.currencies import may_be_same
from irridesk._files.tables.stated import open_stated
from irridesk._files.text import read_bytes
from irridesk._files.toml import read_toml, written_path
from irridesk._files.writing import guard
from irridesk._runtime.registry import Plugin, Registry, find_designer
from irridesk._runtime.scenario import Scenario
from irridesk._site.binding import site_values
from irridesk._site.farm import Site
from irridesk._site.filling import filled_in
from irridesk._weather.companions import with_companions

FORMAT = 1
_WEATHER = "climate.weather"
_SCENARIO_KEYS = {
    "format": int,
    "designer": str,
    "name": str,
    "description": str,
    "site": str,
    "inputs": dict,
}
_SITE_KEYS = {
    "format": int,
    "name": str,
    "description": str,
    "shown_units": str,
    "shown_area": str,
    "site": dict,
}
_UNITS = {"shown_units": ("metric", "us"), "shown_area": ("ha", "acre", "feddan")}
_TYPE_WORDS = {int: "a whole number", str: "text in quotes", dict: "a [section]"}

logger = logging.getLogger("irridesk")


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """The scenario in a TOML file. Paths inside it are relative to it."""
    return load_with_changes(Path(path), {})


def load_with_changes(path: Path, changes: Mapping[str, Any]) -> Scenario:
    """As `load_scenario`, with `changes` taking the place of the file's values before any check."""
    return read_scenario(File(path.name, read_bytes(path)), path.parent, changes)


def read_scenario(
    file: File, folder: Path | None = None, changes: Mapping[str, Any] | None = None
) -> Scenario:
    """The scenario in `file`. With no `folder`, as for an upload, it may name no other file."""
    return _read_scenario(file, folder, changes or {}, find_designer)


def load_for(designer: Designer[Any], path: Path) -> Scenario:
    """As `load_scenario`, for a file that names `designer`, which need not be installed."""
    alone = Registry([Plugin(designer.id, "", "", designers=[designer])])
    return _read_scenario(File(path.name, read_bytes(path)), path.parent, {}, alone.designer)


def _read_scenario(
    file: File,
    folder: Path | None,
    changes: Mapping[str, Any],
    find: Callable[[str], Designer[Any]],
) -> Scenario:
    document = _read_document(file, _SCENARIO_KEYS)
    try:
        if "designer" not in document:
            raise InputError('It names no designer. Add a line such as: designer = "..."')
        designer = find(document["designer"])
        model, farm = designer.inputs, None
        if "site" in document:
            its_folder = folder and (folder / written_path(document["site"])).parent
            farm, _ = read_site(_open_beside(folder, document["site"]), its_folder)
        values = _typed(model, document.get("inputs", {}), changes, folder)
        by_own_rules = "rules" in model.model_fields and values.get("rules", "own") == "own"
        from_site = site_values(model, farm, values, usual=by_own_rules) if farm else {}
        inputs = _build(model, filled_in(model, values, from_site))
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    name = document.get("name") or Path(file.name).stem
    return Scenario(designer, inputs, name, document.get("description", ""))


def load_site(path: str | os.PathLike[str]) -> Site:
    """The farm in a site file."""
    return read_site(File(Path(path).name, read_bytes(Path(path))), Path(path).parent)[0]


def read_site(file: File, folder: Path | None = None) -> tuple[Site, str]:
    """The site in a site file, and its name. The tables that it names lie in `folder`."""
    return read_site_as_typed(file, {}, folder)[:2]


def read_site_as_typed(
    file: File, changes: Mapping[str, Any], folder: Path | None = None
) -> tuple[Site, str, set[str]]:
    """As `read_site`, with `changes` over the file's values; and the paths that were typed."""
    document = _read_document(file, _SITE_KEYS)
    try:
        typed = _typed(Site, document.get("site", {}), changes, folder)
        return _build(Site, filled_in(Site, typed)), document.get("name", ""), set(typed)
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None


def site_units(file: File) -> Units:
    """Those in which a site file asks to be shown. Its bare numbers are metric all the same."""
    document = _read_document(file, _SITE_KEYS)
    for key, known in _UNITS.items():
        if document.get(key, known[0]) not in known:
            raise InputError(f'{file.name}: "{key}" must be one of {", ".join(known)}.')
    return usual_units(document.get("shown_units", "metric"), document.get("shown_area"))


def usual_units(system: Any, area: Any = None) -> Units:
    """With the area that goes with the system, unless another is given."""
    return Units(system, area or ("acre" if system == "us" else "ha"))


def _typed(
    model: type[Inputs], written: Mapping[str, Any], changes: Mapping[str, Any], folder: Path | None
) -> dict[str, Any]:
    """A file's values with `changes` over them, and each file that they name opened."""
    values = {}
    changes = _with_columns_apart(model, changes)
    for path, value in _with_columns_apart(model, flatten(model, written)).items():
        if path not in changes:
            values[path] = _open_if_path(model, path, value, folder)
        elif folder and isinstance(value, str):
            guard(folder / written_path(value))  # Unread this time, but still the scenario's.
    for path, value in changes.items():
        # A path typed on the command line is relative to where it was typed, if it is there.
        typed_here = folder and isinstance(value, str) and os.path.isfile(value)  # noqa: PTH113
        values[path] = _open_if_path(model, path, value, Path() if typed_here else folder)
    return values


def _with_columns_apart(model: type[Inputs], values: Mapping[str, Any]) -> dict[str, Any]:
    """Weather may be stated as a table is, with its columns. Those are an input of their own."""
    paths, found = {spec.site: path for path, spec in all_specs(model).items()}, dict(values)
    path = paths.get(_WEATHER, "")
    if isinstance(stated := values.get(path), dict) and "file" in stated:
        try:
            origin = read_origin(stated)
        except ValueError:
            raise InputError(
                f'{path}: must be a path, or {{ file = "...", columns = {{ "Header" = "..." }} }}.'
            ) from None
        rows = [{"column": column, "holds": holds} for column, holds in origin.columns.items()]
        found |= {path: origin.file, paths.get("climate.columns", "climate.columns"): rows}
    return found


def dump_scenario(scenario: Scenario) -> str:
    """A scenario file that stands alone: every input is written, tables and files included."""
    import tomli_w

    document = {"format": FORMAT, "designer": scenario.designer.id, "name": scenario.name}
    if scenario.description:
        document["description"] = scenario.description
    return tomli_w.dumps({**document, "inputs": nest(to_plain(scenario.inputs))})


def _read_document(file: File, keys: Mapping[str, type]) -> dict[str, Any]:
    document = read_toml(file)
    if not document:
        raise InputError(f"{file.name} is empty.")
    version = document.get("format", FORMAT)
    if type(version) is int and version != FORMAT:
        advice = "Update Irridesk to open it." if version > FORMAT else "Correct that line."
        raise InputError(
            f"{file.name} has format {version}, and this Irridesk reads format {FORMAT}. {advice}"
        )
    for key, value in document.items():
        if key not in keys:
            holder = next(name for name, kind in keys.items() if kind is dict)
            raise InputError(
                f'{file.name}: "{key}" is not a known key. {suggest(key, keys)} '
                f"Values go below the line [{holder}]."
            )
        if type(value) is not keys[key]:
            raise InputError(f'{file.name}: "{key}" must be {_TYPE_WORDS[keys[key]]}.')
    return document


def _open_beside(folder: Path | None, name: str) -> File:
    if folder is None:
        raise InputError(
            f'It names the file "{name}", and an uploaded scenario cannot open other files. '
            "Remove that line and upload the file on the designer's page."
        )
    path = folder / written_path(name)
    return File(path.name, read_bytes(path))


def _open_if_path(model: type[Inputs], path: str, value: Any, folder: Path | None) -> Any:
    spec = find_spec(model, path)
    if spec.kind == "table":
        return open_stated(spec, value, partial(_open_beside, folder))
    if spec.kind == "file" and isinstance(value, str) and value not in ("", EMPTY):
        file = _open_beside(folder, value)
        if spec.site == _WEATHER and folder:
            beside = partial(_open_beside, (folder / written_path(value)).parent)
            return with_companions(file, beside)
        return file
    return value


def _build(model: type[InputsT], values: dict[str, Any]) -> InputsT:
    """Checked inputs, with a warning for each table whose prices are in another currency."""
    readings = {path: value for path, value in values.items() if isinstance(value, Reading)}
    inputs = build(model, values | {path: reading.rows for path, reading in readings.items()})
    currency = currency_of(values_of(inputs))
    for path, reading in readings.items():
        if currency and reading.currency and not may_be_same(reading.currency, currency):
            logger.warning(
                'The prices of "%s" are in %s, but costs will be labelled %s. Set the currency.',
                path,
                reading.currency,
                currency,
            )
    return inputs
