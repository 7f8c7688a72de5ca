"""From the outlets' daily turns to the loadings that a design must serve."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from irridesk import InputError
from irridesk.site import Crop
from irridesk_network.inputs.rows import Outlet
from irridesk_network.network import Floats, Loadings, Turn

MAX_LOADINGS = 200
MAX_PRESSURES = 200_000  # loadings × nodes
_DAY = 86_400  # s
_MINUTE = 60


def outlet_flow(outlet: Outlet, crop: Crop) -> float:
    """In m³/s: as given, or the day's gross need delivered in the outlet's hours.

    >>> mango = Outlet(node="i", area=52.5, kc=0.56, et0=8, efficiency=85, hours=6)
    >>> round(outlet_flow(mango, Crop()) * 3600, 1)
    461.2
    """
    if outlet.flow is not None:
        return outlet.flow / 3600
    depth = (outlet.et0 or crop.et0) * (outlet.kc or crop.kc) / (outlet.efficiency / 100)
    return 10 * depth * (outlet.area or 0) / outlet.hours / 3600


def find_loadings(turns: Sequence[Turn], running: Floats, idle: Floats) -> Loadings:
    """One loading for each set of outlets that run together.

    A node needs the pressure `running` while it draws water, and `idle` otherwise.
    """
    shifts = _shifts(turns)
    if len(shifts) * len(idle) > MAX_PRESSURES:
        raise InputError(
            f"outlets: {len(shifts)} different shifts on {len(idle):,} nodes are too many; shifts "
            f"times nodes may be {MAX_PRESSURES:,}. Start and stop more outlets together."
        )
    nodes, flows = np.array([t.node for t in turns]), np.array([t.flow for t in turns])
    demand = np.array(
        [np.bincount(nodes, flows * np.frombuffer(key, dtype=bool), len(idle)) for key in shifts],
        dtype=float,
    )
    return Loadings(
        names=tuple(_name(spans) for spans in shifts.values()),
        hours=np.array([sum(b - a for a, b in spans) / 3600 for spans in shifts.values()]),
        demand=demand,
        min_pressure=np.where(demand > 0, running, idle),
    )


def _shifts(turns: Sequence[Turn]) -> dict[bytes, list[tuple[int, int]]]:
    """The spans of the day, in seconds, for each set of open outlets."""
    # To the minute, so that a turn of 0.333 h neither overlaps the next nor leaves a gap.
    opens = np.array([round(turn.start * 60) for turn in turns]) * _MINUTE
    closes = np.array([round((turn.start + turn.hours) * 60) for turn in turns]) * _MINUTE
    lasts = np.clip(closes - opens, _MINUTE, _DAY)
    changes = np.concatenate([opens[lasts < _DAY], (opens + lasts)[lasts < _DAY]]) % _DAY
    times = np.unique(changes).tolist() or [0]
    shifts: dict[bytes, list[tuple[int, int]]] = {}
    for begin, finish in pairwise([*times, times[0] + _DAY]):
        is_open = (begin - opens) % _DAY < lasts
        if is_open.any():
            shifts.setdefault(is_open.tobytes(), []).append((begin, finish))
        if len(shifts) > MAX_LOADINGS:
            raise InputError(
                f"outlets: their times make more than {MAX_LOADINGS} different shifts. "
                "Start and stop more outlets together."
            )
    return shifts


def _name(spans: list[tuple[int, int]]) -> str:
    return " and ".join(
        f"{clock(begin / 3600)}–{clock(finish / 3600 if finish <= _DAY else finish / 3600 - 24)}"
        for begin, finish in spans
    )


def clock(hour: float) -> str:
    """An hour of the day as a clock shows it.

    >>> clock(6.5)
    '06:30'
    """
    return "{:02}:{:02}".format(*divmod(round(hour * 60), 60))
