"""The base class of a designer's inputs."""

from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationInfo, field_validator

from irridesk._contract.conversion import parse_quantity
from irridesk._contract.file import File, decode_file
from irridesk._contract.specs import Spec, own_specs

EMPTY = "none"
"""How a scenario file, which has no null, empties an optional input."""


class Inputs(BaseModel):
    """A frozen pydantic model of a designer's inputs, of a section of them, or of a table's row.

    Declare each input with `quantity`, `choice`, `switch`, `text`, `table`, `file` or `section`.
    To refuse a combination of values, raise `InputError` from `run` or from a pydantic validator.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        validate_default=True,
        defer_build=True,
    )

    @field_validator("*", mode="before")
    @classmethod
    def _read_as_written(cls, value: Any, info: ValidationInfo) -> Any:
        return _read(own_specs(cls)[str(info.field_name)], value)


def _is_part_of(value: Any, section: type[Inputs]) -> bool:
    """Whether `value` is another section, all of whose inputs this one has too."""
    is_other = isinstance(value, Inputs) and not isinstance(value, section)
    return is_other and own_specs(type(value)).keys() <= own_specs(section).keys()


def _read(spec: Spec, value: Any) -> Any:
    if isinstance(value, str) and spec.kind != "text":
        if spec.optional and value not in spec.options and value.strip().lower() in ("", EMPTY):
            return None
        if spec.kind == "number":
            return parse_quantity(value, spec.reading_unit)
        if spec.kind == "choice":
            # The command line gives every value as text, and a choice may be among numbers.
            return next((option for option in spec.options if str(option) == value), value)
    if spec.kind == "number" and isinstance(value, bool):
        raise ValueError(f"must be a number, not {str(value).lower()}")
    if spec.kind == "file" and not isinstance(value, File | None):
        return decode_file(value)
    if spec.kind == "section" and _is_part_of(value, spec.type):
        value = dict(value)
    if spec.kind == "section" and isinstance(value, dict) and spec.default is not None:
        # A section given in part keeps this designer's defaults, not the shared section's.
        return {**dict(spec.default), **value}
    return value
