"""A draft's edits as plain data, and back. Wrong values are kept as well as right ones."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from typing import Any

from irridesk import InputError, IrrideskError
from irridesk._contract.file import decode_file, encode_file
from irridesk._contract.origin import Rows, origin_of, read_origin, with_origin
from irridesk._contract.results import result_from_dict, result_to_dict
from irridesk._contract.specs import Spec
from irridesk._contract.values import build, to_plain
from irridesk._projects.drafts import Part
from irridesk_dashboard.state.draft import Draft, Outcome

_OUTCOME = "(outcome)"
_TYPES: dict[str, Any] = {"number": int | float, "switch": bool, "text": str}


def take_apart(draft: Draft) -> tuple[dict[str, Any], dict[str, Part]]:
    """Its small fields and its large parts. This is quick: no part is turned into text here."""
    values, parts = {}, {}
    for spec in draft.edited:
        value = draft.values[spec.path]
        if spec.kind in ("table", "file") and value is not None:
            parts[spec.path] = Part(value, _plain_rows if spec.kind == "table" else encode_file)
        else:
            values[spec.path] = value
    if draft.searched:
        parts[_OUTCOME] = Part(draft.searched, _plain_outcome)
    fields = {
        "values": values,
        "following": sorted(draft.following),
        "priced_in": draft.priced_in,
        "name": draft.name,
    }
    return fields, parts


def restore(draft: Draft, fields: Mapping[str, Any], parts: Mapping[str, Any]) -> None:
    """Make the edits again on a fresh `draft`, less any that its designer no longer takes."""
    draft.following = set(fields["following"]) & draft.specs.keys()
    draft.priced_in, draft.name = str(fields["priced_in"]), str(fields["name"])
    for path, saved in {**fields["values"], **parts}.items():
        if path in draft.specs:
            with suppress(TypeError, ValueError):
                draft.set(path, _value(draft.specs[path], saved))
    if (saved := parts.get(_OUTCOME)) and saved["made_by"] == _version():
        with suppress(IrrideskError):  # The edits matter more than a result, which can be rerun.
            scenario = replace(draft.start, inputs=build(type(draft.start.inputs), saved["inputs"]))
            draft.record(Outcome(scenario, result_from_dict(saved["result"])), searched=True)


@cache
def _version() -> str:
    return version("irridesk")


def _plain_rows(rows: Any) -> Any:
    return with_origin([dict(row) for row in rows], origin_of(rows))


def _plain_outcome(outcome: Outcome) -> dict[str, Any]:
    result = outcome.result and result_to_dict(outcome.result)
    return {"inputs": to_plain(outcome.scenario.inputs), "result": result, "made_by": _version()}


def _value(spec: Spec, saved: Any) -> Any:
    if saved is None:
        return None
    if spec.kind == "table":
        rows, origin = (saved["rows"], read_origin(saved)) if "rows" in saved else (saved, None)
        return Rows((_row(spec, dict(row)) for row in rows), origin)
    if spec.kind == "file":
        return decode_file(saved)
    if saved in spec.options if spec.kind == "choice" else isinstance(saved, _TYPES[spec.kind]):
        return saved
    raise ValueError(f'"{spec.path}" has changed its kind.')


def _row(spec: Spec, cells: dict[str, Any]) -> Any:
    try:
        return build(spec.type, cells)
    except InputError:
        return cells
