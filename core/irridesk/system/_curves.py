"""A pump's curve. Flows are in m³/h, heads in m and powers in kW. Nothing is extrapolated."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from irridesk._site.pump_points import PumpPoint, curves_in
from irridesk.site import FarmPump
from irridesk.system._tree import Array

SLOWEST = 0.5
"""Assumed: the least share of its full speed at which a pump is run."""
_FINE = 128
_COLUMNS = ("efficiency", "power", "input_power", "npsh")


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    flow: Array
    head: Array
    columns: dict[str, Array] = field(default_factory=dict)
    """By a `PumpPoint`'s name for it: the flows at which a figure is given, and the figures."""
    motor: float | None = None
    price: float | None = None
    kind: str | None = None
    slower: tuple["Curve", ...] = ()
    """The maker's curves at other speeds or voltages."""
    is_guessed: bool = False
    """Whether only its last point is known."""

    @classmethod
    def of(cls, name: str, points: Sequence[PumpPoint]) -> "Curve":
        def first(column: str) -> Any:
            return next((v for point in points if (v := getattr(point, column)) is not None), None)

        def given(column: str) -> Array:
            return np.array(
                [(p.flow, v) for p in points if (v := getattr(p, column)) is not None]
            ).T

        columns = {column: given(column) for column in _COLUMNS if first(column) is not None}
        kind = first("kind") or ("surface" if "npsh" in columns else None)
        flow, head = given("head")
        curve = cls(name, flow, head) if np.ptp(flow) else cls.through(flow[0], head[0])
        known = {"motor": first("motor"), "price": first("price"), "kind": kind}
        return replace(curve, name=name, columns=columns, **known)

    @classmethod
    def through(cls, flow: float, head: float) -> "Curve":
        """Up to one duty point, with the shape that EPANET assumes: a third more at no flow."""
        share = np.linspace(0, 1, 17)
        return cls("", flow * share, head * (4 - share**2) / 3, is_guessed=True)

    @cached_property
    def reach(self) -> tuple[float, float, float]:
        """The least flow, the greatest, and the highest head."""
        return float(self.flow[0]), float(self.flow[-1]), float(self.head.max())

    @cached_property
    def _fine(self) -> tuple[Array, Array]:
        flow = np.union1d(self.flow, np.linspace(self.flow[0], self.flow[-1], _FINE))
        return flow, np.interp(flow, self.flow, self.head)

    @cached_property
    def best_flow(self) -> float:
        """Where it is taken to be most efficient, if the maker does not say."""
        flow, head = self._fine
        # On a parabola through its duty point, a pump gives most power at 1.15 times that flow.
        return float(flow[-1] if self.is_guessed else flow[(flow * head).argmax()] / 1.15)

    def head_at(self, flow: Any, speed: Any = 1.0) -> Array:
        """By the affinity laws, at a share of the full speed. NaN off the curve."""
        return np.asarray(speed**2 * _between(flow / speed, self.flow, self.head))

    def assured_head(self, flow: Any) -> Array:
        """What a design may count on: of a guessed curve, no more than its known point."""
        head = self.head_at(flow)
        return np.minimum(head, self.head[-1]) if self.is_guessed else head

    def at(self, name: str, flow: Array) -> Array:
        """One of `columns` at full speed. NaN where the maker gives none."""
        return _between(flow, *self.columns[name]) if name in self.columns else flow * np.nan

    def speed_for(self, flow: Array, head: Array) -> Array:
        """The least share of the full speed that gives `head` at `flow`, or else the full speed.

        Points of like efficiency share their flow over the root of their head.
        """
        flows, heads = self._fine
        likeness = np.maximum.accumulate(flows / np.sqrt(np.maximum(heads, 1e-9)))
        at_full_speed = np.interp(flow / np.sqrt(np.maximum(head, 1e-9)), likeness, flows)
        return np.asarray(np.clip(flow / np.maximum(at_full_speed, 1e-9), SLOWEST, 1))

    def meets(self, asked: Callable[[Array], Array]) -> float:
        """The flow at which it gives the head that is `asked` there. NaN off the curve."""
        flow, head = self._fine
        spare = head - asked(flow)
        if spare[-1] > 0 or not (spare >= 0).any():
            return np.nan
        # On a curve with a hump, only the crossing at the greater flow is stable.
        last = min(int(np.flatnonzero(spare >= 0)[-1]), len(flow) - 2)
        return float(np.interp(0, -spare[last : last + 2], flow[last : last + 2]))


def _between(flow: Any, flows: Array, values: Array) -> Array:
    inside = (flow >= flows[0] * (1 - 1e-9)) & (flow <= flows[-1] * (1 + 1e-6))
    return np.where(inside, np.interp(flow, flows, values), np.nan)


_kept: dict[int, tuple[object, list[Curve]]] = {}


def curves_of(pump: FarmPump) -> list[Curve]:
    """Each pump on offer, or the farmer's own, at its full speed."""
    if not pump.curves:
        known = pump.duty_flow and pump.duty_head
        return [Curve.through(pump.duty_flow or 0, pump.duty_head or 0)] if known else []
    models = curves_in(pump.curves)
    if (found := _kept.get(id(models))) is None:
        speeds = ([Curve.of(name, points) for points in curves] for name, curves in models.items())
        found = models, [replace(first, slower=tuple(rest)) for first, *rest in speeds]
        if len(_kept) > 8:
            _kept.clear()
        _kept[id(models)] = found
    return found[1]
