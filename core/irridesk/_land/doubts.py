"""How a field's files are refused, or asked about."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from irridesk._contract.errors import InputError


class Question(InputError):
    """A file can be read once the advisor has given one more of the field's inputs."""

    input: str
    """Such as "parcel" or "crs"."""
    answers: dict[str, str]
    """The label of each value that would do. It is empty where any text may be the answer."""

    def __init__(self, input: str, asked: str, answers: Mapping[str, str] | None = None) -> None:
        super().__init__(f"field.{input}: {asked}")
        self.input, self.answers, self._asked = input, dict(answers or {}), asked

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.input, self._asked, self.answers)


class Fault(InputError):
    """An error that already names its input."""


def fault(input: str, problem: str) -> Fault:
    return Fault(f"field.{input}: {problem}")


@contextmanager
def blaming(input: str) -> Iterator[None]:
    """Put the input's path before any error that has none."""
    try:
        yield
    except (Question, Fault):
        raise
    except InputError as error:
        raise fault(input, str(error)) from None


@contextmanager
def reading(name: str, kind: str) -> Iterator[None]:
    """Libraries raise every kind of exception for a damaged file."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        line = getattr(error, "position", [getattr(error, "lineno", None)])[0]
        where = f" at line {line}" if line else ""
        raise InputError(
            f"{name} is damaged or cut short{where}, and cannot be read as {kind}. Export it again."
        ) from error
