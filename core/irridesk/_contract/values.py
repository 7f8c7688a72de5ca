"""Inputs as flat values by dotted path: the form in which they are edited, compared and stored."""

import difflib
from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from irridesk._contract.conversion import symbol
from irridesk._contract.errors import InputError, IrrideskError, PluginError, describe
from irridesk._contract.file import encode_file
from irridesk._contract.inputs import EMPTY, Inputs
from irridesk._contract.origin import origin_of, with_origin
from irridesk._contract.specs import Spec, all_specs, own_specs

InputsT = TypeVar("InputsT", bound=Inputs)

_MOST_PROBLEMS = 8
_BOUNDS = {
    "greater_than": "more than",
    "greater_than_equal": "at least",
    "less_than": "less than",
    "less_than_equal": "at most",
}
_EXPECTED = {
    "finite_number": "a finite number",
    "float_type": "a number",
    "int_type": "a whole number",
    "int_from_float": "a whole number",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "string_type": "text",
    "tuple_type": "a list of rows, or the path of a table",
    "model_type": "a set of named values",
}


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of `known` for a name that is not among them."""
    known = list(known)
    last = name.rpartition(".")[2]
    nearest = [path for path in known if path.rpartition(".")[2] == last]
    nearest = nearest or difflib.get_close_matches(name.lower(), known, n=1)
    if nearest:
        return f'Did you mean "{nearest[0]}"?'
    return f"Choose from: {', '.join(known) or 'nothing'}."


def find_spec(model: type[Inputs], path: str) -> Spec:
    """The input at `path`, or an InputError with the nearest name."""
    specs = all_specs(model)
    if path not in specs:
        raise InputError(f'There is no input "{path}". {suggest(path, specs)}')
    return specs[path]


def flatten(model: type[Inputs], nested: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested values by their dotted paths."""
    flat: dict[str, Any] = {}
    for name, value in nested.items():
        if isinstance(value, dict) and prefix + name not in all_specs(model):
            flat |= flatten(model, value, f"{prefix}{name}.")
        else:
            flat[prefix + name] = value
    return flat


def nest(flat: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse of `flatten`."""
    nested: dict[str, Any] = {}
    for path, value in flat.items():
        *sections, name = path.split(".")
        level = nested
        for section in sections:
            level = level.setdefault(section, {})
        level[name] = value
    return nested


def values_of(inputs: Inputs) -> dict[str, Any]:
    """Every input's value by its dotted path."""
    return {path: attrgetter(path)(inputs) for path in all_specs(type(inputs))}


def cautions_of(inputs: Inputs) -> list[str]:
    """What was left unread or taken for granted in the files of the tables that apply."""
    specs = all_specs(type(inputs))
    return [
        f"{specs[path].label}, from {origin.file}: {caution}"
        for path, value in values_of(inputs).items()
        if (origin := origin_of(value)) and origin.cautions and specs[path].applies(inputs)
        for caution in origin.cautions
    ]


def currency_of(values: Mapping[str, Any]) -> str:
    """The value of the input named "currency", in whichever section it stands."""
    return next((str(v) for path, v in values.items() if path.split(".")[-1] == "currency"), "")


def build(model: type[InputsT], flat: Mapping[str, Any]) -> InputsT:
    """Checked inputs from flat values. Those left out take their defaults."""
    for path in flat:
        find_spec(model, path)
    try:
        return model.model_validate(nest(flat))
    except ValidationError as error:
        problems = [_locate(model, details) for details in error.errors()]
        raise InputError(join_problems(problems)) from None
    except IrrideskError:
        raise
    except Exception as error:
        raise PluginError(f"The designer failed to check its inputs. {describe(error)}") from error


def join_problems(problems: list[str]) -> str:
    """The first few problems, one a line."""
    rest = len(problems) - _MOST_PROBLEMS
    return "\n".join(problems[:_MOST_PROBLEMS] + ([f"And {rest} more."] if rest > 0 else []))


def explain(details: ErrorDetails, unit: str = "") -> str:
    """What is wrong with a value, to follow its name: "must be at least 0 m, not -5."."""
    kind, value, context = details["type"], details["input"], details.get("ctx", {})
    given = f"{value:g}" if isinstance(value, float) else repr(value)[:60].replace("'", '"')
    if kind == "missing" or (value is None and kind in _EXPECTED):
        return "needs a value."
    if kind in _BOUNDS:
        limit = f"{next(iter(context.values())):,.10g} {'' if 'currency' in unit else symbol(unit)}"
        return f"must be {_BOUNDS[kind]} {limit.strip()}, not {given}."
    if kind in _EXPECTED:
        return f"must be {_EXPECTED[kind]}, not {given}."
    if kind == "literal_error":
        return f"must be {context['expected']}, not {given}.".replace("'", '"')
    return str(context.get("error", details["msg"])).rstrip(".") + "."


def _locate(model: type[Inputs], details: ErrorDetails) -> str:
    where, spec = "", None
    for step in details["loc"]:
        if isinstance(step, int):
            where += f", row {step + 1},"
            continue
        known = own_specs(model)
        if step not in known:
            return f'{where} there is no column "{step}". {suggest(step, known)}'
        spec = known[step]
        where += f" {step}" if where.endswith(",") else f".{step}"
        where, model = where.lstrip("."), spec.type
    problem = explain(details, spec.unit if spec else "")
    return f"{where.rstrip(',')}: {problem}" if where else problem


def to_plain(inputs: Inputs) -> dict[str, Any]:
    """Flat values that TOML and JSON can hold and `build` reads back to equal inputs."""
    plain: dict[str, Any] = {}
    specs = all_specs(type(inputs))
    for path, value in values_of(inputs).items():
        spec = specs[path]
        if value is None:
            if spec.default is not None or spec.required:
                plain[path] = EMPTY
        elif spec.kind == "table":
            plain[path] = with_origin([to_plain(row) for row in value], origin_of(value))
        else:
            plain[path] = encode_file(value) if spec.kind == "file" else value
    return plain
