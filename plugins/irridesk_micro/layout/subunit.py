"""What one valve waters: a manifold with a pair of level laterals at each outlet."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from irridesk import NoDesignError
from irridesk.engineering import FLOW_POWER, friction_gradient
from irridesk.system import Array
from irridesk_micro.layout.brief import Brief

LITRES_AN_HOUR = 3.6e6
"""In one m³/s."""
PAPER_FRICTION_SHARE = 0.63
# Keller's rule: a subunit's whole spread is 2.5 times the dip from its mean to its lowest pressure.
_SPREAD_PER_DIP = 2.5
# Pipes are sized with equal flows at all emitters; this leaves room for the true ones.
_DIP_MARGIN = 0.97


def _gaps(count: int, spacing: float) -> Array:
    """The pipe before each of `count` outlets, the first of them half a spacing from the inlet."""
    return np.append(spacing / 2, np.full(count - 1, spacing))


@dataclass(frozen=True)
class LateralLine:
    """One lateral, with every emitter at its rated flow."""

    emitters: int
    length: float
    flow: float
    """In m³/s."""
    loss: float
    """From the inlet to the last emitter, in m."""
    mean_loss: float
    """From the inlet to the average emitter, in m."""


@dataclass(frozen=True)
class Allowance:
    """How far the pressure along a manifold may vary, in m."""

    spread: float
    """From the highest to the lowest."""
    dip: float = math.inf
    """From the mean to the lowest."""
    rise: float = math.inf
    """From the mean to the highest."""


@dataclass(frozen=True)
class Subunit:
    lateral: LateralLine
    allowance: Allowance
    outlets: int
    spacing: float
    grade: float
    """The manifold's fall in m per m, in the direction of flow."""

    @property
    def emitters(self) -> int:
        return 2 * self.outlets * self.lateral.emitters

    @property
    def flow(self) -> float:
        """In m³/s."""
        return 2 * self.outlets * self.lateral.flow

    @cached_property
    def section_lengths(self) -> Array:
        return _gaps(self.outlets, self.spacing)

    @cached_property
    def section_flows(self) -> Array:
        return 2 * self.lateral.flow * np.arange(self.outlets, 0, -1)

    @cached_property
    def distances(self) -> Array:
        """Along the manifold, of its inlet and then of each outlet."""
        return np.append(0, np.cumsum(self.section_lengths))

    @property
    def falls(self) -> Array:
        """Below the inlet, of the inlet and then of each outlet."""
        return self.grade * self.distances

    def friction(self, resistance: Array) -> Array:
        """Head lost at design flow up to the inlet and each outlet, by sections' `resistance`."""
        losses = np.cumsum(resistance * self.section_flows**FLOW_POWER, axis=-1)
        return np.concatenate([np.zeros_like(losses[..., :1]), losses], axis=-1)


def lay_lateral(brief: Brief, count: int, length: float) -> LateralLine:
    emitter, tube = brief.emitter, brief.lateral
    lengths = _gaps(count, length / count) + tube.barb_length
    resistance = lengths * friction_gradient(1, tube.diameter / 1000, tube.roughness)
    flows = emitter.flow / LITRES_AN_HOUR * np.arange(count, 0, -1)
    losses = np.cumsum(resistance * flows**FLOW_POWER)
    return LateralLine(count, length, flows[0], losses[-1], losses.mean())


def allowed_dip(brief: Brief) -> float:
    """How far in m the lowest pressure may lie below the mean, at the target uniformity."""
    emitter, target = brief.emitter, brief.limits.uniformity
    if target >= emitter.best_uniformity:
        raise NoDesignError(
            f"The emitters' own variation limits uniformity to {emitter.best_uniformity:.1f}%, and "
            f"the target is {target:g}%. Lower the target, or use better emitters or more a plant."
        )
    share = (target / emitter.best_uniformity) ** (1 / max(emitter.exponent, 1e-3))
    lowest = max(share * emitter.pressure, emitter.lowest_pressure)
    return float(_DIP_MARGIN * (emitter.pressure - lowest))


def allow(brief: Brief, lateral: LateralLine) -> Allowance:
    """What the lateral leaves to the manifold, of the pressure range that the subunit may have."""
    if brief.limits.manifold_spread is not None:
        _check_lateral(lateral, brief.emitter.pressure, "a higher working pressure")
        return Allowance(brief.limits.manifold_spread)
    dip = allowed_dip(brief)
    _check_lateral(lateral, _SPREAD_PER_DIP * dip, "a lower target uniformity")
    rise = _DIP_MARGIN * (brief.lateral.pressure_rating - brief.emitter.pressure)
    if rise <= 0:
        # No sizing can keep this rating. The design goes ahead, and its check says so.
        rise = math.inf
    _check_lateral(lateral, rise * lateral.loss / lateral.mean_loss, "a higher pressure rating")
    return Allowance(
        spread=_SPREAD_PER_DIP * dip - lateral.loss,
        dip=dip - (lateral.loss - lateral.mean_loss),
        rise=rise - lateral.mean_loss,
    )


def _check_lateral(lateral: LateralLine, most: float, remedy: str) -> None:
    if lateral.loss >= most:
        raise NoDesignError(
            f"A lateral of {lateral.length:,.1f} m loses {lateral.loss:,.2f} m of pressure, where "
            f"the limit is {most:.2f} m of pressure. Use more columns of subunits, a wider "
            f"lateral, smaller emitters or {remedy}."
        )


def inlet_terms(brief: Brief, subunit: Subunit) -> tuple[float, Array]:
    """The pressure that a manifold's inlet needs: a constant, and weights on its `friction`."""
    lateral_inlet = brief.emitter.pressure + subunit.lateral.mean_loss
    weights = np.zeros(subunit.outlets + 1)
    if brief.limits.inlet_rule == "paper":
        weights[-1] = PAPER_FRICTION_SHARE
        return lateral_inlet - subunit.falls[-1] / 2, weights
    weights[1:] = 1 / subunit.outlets
    return lateral_inlet - subunit.falls[1:].mean(), weights
