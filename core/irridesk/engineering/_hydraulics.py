"""Pipe friction and pumping, in SI."""

import math
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

Values: TypeAlias = "float | NDArray[Any]"

GRAVITY = 9.80665
"""In m/s²."""
FLOW_POWER = 1.852
"""Hazen-Williams: head loss is a resistance times the flow to this power."""


def friction_gradient(
    flow: Values,
    diameter: Values,
    roughness: Values = 150.0,
    *,
    coefficient: float = 10.67,
    diameter_exponent: float = 4.87,
) -> Any:
    """Hazen-Williams head loss in m per m of pipe, for `flow` in m³/s and inner `diameter` in m.

    It holds for turbulent flow of cool water. `roughness` is C: 150 for PVC. Authors round the
    constants differently; EPANET has 10.667 and 4.871.

    >>> round(friction_gradient(0.01, 0.1), 4)
    0.0146
    """
    magnitude: Any = abs(flow)
    return coefficient * (magnitude / roughness) ** FLOW_POWER / diameter**diameter_exponent


def outlet_factor(outlets: Values, first_outlet: float = 1.0) -> Any:
    """Friction in a pipe with equal, evenly spaced outlets, as a share of that at its full flow.

    Christiansen's factor with Scaloppi's adjustment, for Hazen-Williams. `first_outlet` is the
    distance to the first outlet, in spacings.

    >>> round(outlet_factor(10), 3), round(outlet_factor(10, 0.5), 3)
    (0.402, 0.371)
    """
    factor = 1 / 2.852 + 1 / (2 * outlets) + math.sqrt(0.852) / (6 * outlets**2)
    return (outlets * factor + first_outlet - 1) / (outlets + first_outlet - 1)


def velocity(flow: Values, diameter: Values) -> Any:
    """Mean speed in m/s of `flow` in m³/s through a full pipe of inner `diameter` in m.

    >>> round(velocity(0.01, 0.1), 2)
    1.27
    """
    magnitude: Any = abs(flow)
    return magnitude / (math.pi / 4 * diameter**2)


def pump_power(flow: Values, head: Values, efficiency: Values) -> Any:
    """Power drawn, in kW, for `flow` in m³/s at `head` in m; `efficiency` is a fraction.

    >>> round(pump_power(0.01, 50, 0.7), 2)
    7.0
    """
    return GRAVITY * flow * head / efficiency


def pumping_energy(volume: Values, head: Values, efficiency: Values) -> Any:
    """Energy drawn, in kWh, to pump `volume` in m³ at `head` in m; `efficiency` is a fraction.

    >>> round(pumping_energy(1000, 50, 0.7))
    195
    """
    return pump_power(volume / 3600, head, efficiency)
