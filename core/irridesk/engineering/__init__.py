"""Engineering that designers share. The equations take floats or NumPy arrays."""

from irridesk._files.tables.bores import BoreListing
from irridesk.engineering._costs import Costs, annual_costs, capital_recovery_factor, rate_of_return
from irridesk.engineering._hydraulics import (
    FLOW_POWER,
    GRAVITY,
    friction_gradient,
    outlet_factor,
    pump_power,
    pumping_energy,
    velocity,
)
from irridesk.engineering._metrics import common_metrics
from irridesk.engineering._pipes import PipeSize, assumed_pvc
from irridesk.engineering._water import (
    christiansen_uniformity,
    leaching_requirement,
    low_quarter_uniformity,
    readily_available_water,
)

__all__ = [
    "FLOW_POWER",
    "GRAVITY",
    "BoreListing",
    "Costs",
    "PipeSize",
    "annual_costs",
    "assumed_pvc",
    "capital_recovery_factor",
    "christiansen_uniformity",
    "common_metrics",
    "friction_gradient",
    "leaching_requirement",
    "low_quarter_uniformity",
    "outlet_factor",
    "pump_power",
    "pumping_energy",
    "rate_of_return",
    "readily_available_water",
    "velocity",
]
