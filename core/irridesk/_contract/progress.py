"""The line from a running designer back to whoever is waiting for it."""

import os
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Update:
    """One report from a run."""

    fraction: float
    message: str
    best: float | None
    label: str
    unit: str


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Progress:
    """Passed to `Designer.run`. `listener` hears each report, and raises `Cancelled` to stop."""

    def __init__(
        self,
        listener: Callable[[Update], None] | None = None,
        *,
        cores: int | None = None,
        trial: bool = False,
        files_on_demand: bool = False,
    ) -> None:
        self._listener = listener
        self.cores = cores or available_cores()
        """How many processes the run may use. Its result must not depend on this."""
        self.trial = trial
        """Whether only the metrics and checks will be read, so that the rest may be left out."""
        self.files_on_demand = files_on_demand
        """Whether the core may put off writing each of a result's files until it is read."""

    def report(
        self,
        fraction: float,
        message: str = "",
        *,
        best: float | None = None,
        label: str = "Best so far",
        unit: str = "",
    ) -> None:
        """Say how far the run is, from 0 to 1, and the best value found, with its label and unit.

        Call it at least every second or so: this is where a cancelled run stops.
        """
        if self._listener is not None:
            fraction = min(max(float(fraction), 0.0), 1.0)
            self._listener(
                Update(fraction, message, best if best is None else float(best), label, unit)
            )
