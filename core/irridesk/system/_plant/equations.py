"""The equations of suction, motors and engines."""

import math

import numpy as np

from irridesk.engineering import GRAVITY

VAPOUR_PRESSURE = 0.24
"""In m, of water at 20 °C."""
SUCTION_MARGIN = 0.5
"""Assumed, in m."""
LITRES_PER_KWH = {"diesel": 0.305, "petrol": 0.441}
"""At the shaft, by the Nebraska Pumping Plant Performance Criteria."""
_MOTOR_MARGIN = 1.1
"""Assumed."""
_IEC_SIZES = (
    *(0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90),
    *(110, 132, 160, 200, 250, 315, 355, 400),
)
_PUMPS = np.log([1, 3, 10, 50, 300, 2000]), (0.30, 0.44, 0.58, 0.72, 0.81, 0.85)
_MOTORS = np.log([0.37, 1.1, 4, 15, 55, 160]), (0.68, 0.78, 0.855, 0.90, 0.935, 0.95)
_SUBMERGED = 0.93
"""Assumed: a slim, flooded motor's efficiency, over that of an ordinary one."""


def air_pressure(elevation: float) -> float:
    """In m of water, at `elevation` in m above the sea (FAO-56, Eq. 7).

    >>> round(air_pressure(1000), 1)
    9.2
    """
    return float(101.3 * (1 - 0.0065 * elevation / 293) ** 5.26 / (0.998 * GRAVITY))


def greatest_lift(
    air: float,
    npsh: float,
    loss: float,
    vapour: float = VAPOUR_PRESSURE,
    margin: float = SUCTION_MARGIN,
) -> float:
    """How high a surface pump can suck without cavitating. All are in m of water.

    >>> round(greatest_lift(10.35, npsh=3, loss=0.5), 2)
    6.11
    """
    return air - vapour - loss - npsh - margin


def motor_size(shaft: float) -> float:
    """The next standard motor in kW, a tenth above the greatest power at the `shaft`.

    >>> motor_size(3.78)
    5.5
    """
    needed = _MOTOR_MARGIN * shaft
    return next((size for size in _IEC_SIZES if size >= needed), 50 * math.ceil(needed / 50))


def pump_efficiency(flow: float) -> float:
    """Assumed, as a fraction: that of a centrifugal pump chosen for `flow` in m³/h."""
    return float(np.interp(math.log(max(flow, 1e-9)), *_PUMPS))


def motor_efficiency(size: float, *, submerged: bool = False) -> float:
    """Assumed, as a fraction: that of a motor of `size` in kW."""
    return float(np.interp(math.log(size), *_MOTORS)) * (_SUBMERGED if submerged else 1)


def engine_derating(elevation: float) -> float:
    """Assumed: the share of its rating that an engine gives, 1% less for each 100 m up."""
    return 1 - max(elevation, 0) / 10_000
