"""A table as a scenario file states it: rows, a path, or a path with what its columns hold."""

import json
import logging
from collections.abc import Callable
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.inputs import EMPTY
from irridesk._contract.origin import Origin, read_origin
from irridesk._contract.specs import Spec
from irridesk._files.tables import read_table
from irridesk._files.tables.choices import InDoubt
from irridesk._files.tables.sheet import MAX_ROWS, check_limit

logger = logging.getLogger("irridesk")
_MOST_SHOWN = 8


def open_stated(spec: Spec, value: Any, open_file: Callable[[str], File]) -> Any:
    """The `Reading` of the file that `value` names, or `value` itself if it names none."""
    rows = value.get("rows") if isinstance(value, dict) else value
    if isinstance(rows, list):
        check_limit(len(rows), MAX_ROWS, "rows", f'The table "{spec.path}"')
        return value
    if not isinstance(value, str | dict) or value in ("", EMPTY):
        return value
    try:
        origin = Origin(value) if isinstance(value, str) else read_origin(value)
    except ValueError as error:
        raise InputError(f"{spec.path}: {error}.") from None
    file = open_file(origin.file)
    try:
        reading = read_table(file, spec.type, origin.columns)
    except InDoubt as asked:
        raise InputError(f"{asked}{how_to_answer(spec.path, origin, asked)}") from None
    for note in reading.notes:
        logger.warning("%s: %s", file.name, note)
    return reading


def how_to_answer(path: str, origin: Origin, asked: InDoubt) -> str:
    """The line to write, with the answers left for the advisor to choose."""
    open_ = {key or "its header": found for key, found in asked.answers.items() if found}
    open_ = dict(list(open_.items())[:_MOST_SHOWN])
    if not open_:
        return ""
    columns = {**origin.columns, **dict.fromkeys(open_, "?")}
    pairs = ", ".join(f"{_toml(key)} = {_toml(choice)}" for key, choice in columns.items())
    stated = f"file = {_toml(origin.file)}, columns = {{ {pairs} }}"
    lines = [
        "",
        f"Answer in the scenario: {path} = {{ {stated} }}",
        *(f"For {_toml(key)}, write {' or '.join(map(_toml, a))}." for key, a in open_.items()),
    ]
    return "\n".join(lines)


def _toml(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
