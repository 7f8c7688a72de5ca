"""What a designer thinks worth trying on a farm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any


@dataclass(frozen=True)
class Proposal:
    """One kind of system. The core searches its `choices` for the cheapest design that is sound."""

    id: str
    """The option's name in JSON and as a folder: letters, digits, "_" and "-"."""
    title: str
    _: KW_ONLY
    choices: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    """The values to try for each name, in an order in which neighbours give like designs."""
    settings: Callable[..., Mapping[str, Any] | None] = dict
    """Takes one value of each choice as keywords, and returns inputs by their paths, or None for
    a combination that is not worth a run. Left out, the choices' names are the paths."""
    starts: Sequence[Mapping[str, Any]] = ()
    """Likely combinations, which are tried first."""
    trials: int = 60
    """How many runs the search may take."""
    unsuitable: str = ""
    """One sentence on why this kind cannot serve the farm. Nothing is then tried."""
