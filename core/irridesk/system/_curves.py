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

    @cached_property
    def best_efficiency(self) -> float:
        """As a fraction: the best that is listed, if that covers the curve, and else 1."""
        flows, listed = self.columns.get("efficiency", np.zeros((2, 1)))
        covers = flows[0] <= self.flow[0] and flows[-1] >= self.flow[-1]
        return float(listed.max() / 100) if covers and "input_power" not in self.columns else 1.0

    def head_at(self, flow: Any, speed: Any = 1.0) -> Array:
        """By the affinity laws, at a share of the full speed. NaN off the curve."""
        return np.asarray(speed**2 * _between(flow / speed, self.flow, self.head))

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
        # A hair faster, so that rounding cannot put the curve's last point off it.
        return np.asarray(np.clip((1 + 1e-12) * flow / np.maximum(at_full_speed, 1e-9), SLOWEST, 1))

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
    return np.asarray(np.interp(flow, flows, values, np.nan, np.nan))


@dataclass(frozen=True, eq=False)
class Offer:
    """Pumps to choose among, with their curves laid end to end so that all are read at once."""

    curves: Sequence[Curve] = ()

    def __len__(self) -> int:
        return len(self.curves)

    @cached_property
    def reach(self) -> Array:
        """By pump: its least flow, its greatest, and the highest head that may be counted on."""
        rows = [(*c.reach[:2], c.head[-1] if c.is_guessed else c.reach[2]) for c in self.curves]
        return np.reshape(rows, (-1, 3))

    @cached_property
    def _joined(self) -> tuple[Array, Array]:
        places = [2 * i + curve.flow / curve.flow[-1] for i, curve in enumerate(self.curves)]
        return np.concatenate(places), np.concatenate([curve.head for curve in self.curves])

    def assured_heads(self, flow: Array) -> Array:
        """By pump and flow, what a design may count on at full speed. NaN off a curve."""
        least, most, top = self.reach.T[..., None]
        places = 2 * np.arange(len(self))[:, None] + flow / most
        heads = np.minimum(np.interp(places, *self._joined), top)
        return np.where((flow >= least) & (flow <= most), heads, np.nan)


_by_rows: dict[int, tuple[object, Offer]] = {}
_by_models: dict[int, tuple[object, Offer]] = {}


def _kept(known: dict[int, tuple[object, Offer]], key: object, make: Callable[[], Offer]) -> Offer:
    """`key` is held too, so that nothing else can take its id."""
    if (found := known.get(id(key))) is None:
        if len(known) > 8:
            known.clear()
        found = known[id(key)] = key, make()
    return found[1]


def _offer_of(points: Sequence[PumpPoint]) -> Offer:
    def make() -> Offer:
        speeds = ([Curve.of(name, points) for points in each] for name, each in models.items())
        return Offer([replace(first, slower=tuple(rest)) for first, *rest in speeds])

    return _kept(_by_models, models := curves_in(points), make)


def pumps_on_offer(pump: FarmPump) -> Offer:
    """Or the farmer's own. The last few are kept, since every trial of a search asks again."""
    if pump.curves:
        return _kept(_by_rows, pump.curves, lambda: _offer_of(pump.curves))
    flow, head = pump.duty_flow, pump.duty_head
    return Offer([Curve.through(flow, head)] if flow and head else [])
