"""How the farmer waters today. What is left empty takes a usual value, which is assumed."""

from typing import Any, Literal

from irridesk._contract.fields import choice, quantity
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import APPLIED_WATER
from irridesk._site.conditions import site_value


def _figure(name: str, unit: str, label: str, help: str, *powers: str, **bounds: Any) -> Any:
    def applies(inputs: Any) -> bool:
        is_powered = not powers or site_value(inputs, "power.kind") in powers
        return bool(site_value(inputs, "practice.method")) and is_powered

    bounds = {"ge": 0, "le": 1e12} | bounds
    return quantity(None, unit, label, site=f"practice.{name}", when=applies, help=help, **bounds)


class Practice(Inputs):
    method: Literal["furrow", "basin", "hose", "sprinklers", "drip"] | None = choice(
        None,
        "Watered today by",
        {
            "furrow": "Furrows",
            "basin": "Basins or borders",
            "hose": "A hose",
            "sprinklers": "Old sprinklers",
            "drip": "Old drip",
        },
        site="practice.method",
        key=True,
        help="It becomes the baseline, and the verdict says what a change would save.",
    )
    water: float | None = _figure(
        "water",
        APPLIED_WATER,
        "Water a year",
        "All that is drawn. Empty: what meets the crop's need at its uniformity and losses.",
        ge=1,
    )
    uniformity: float | None = _figure(
        "uniformity",
        "%",
        "Low-quarter uniformity",
        "DU. Empty: usual for the method.",
        ge=20,
        le=100,
    )
    losses: float | None = _figure(
        "losses",
        "%",
        "Conveyance and runoff losses",
        "Lost in ditches and leaks, off the field's end, or to the air. Empty: usual.",
        le=80,
    )
    head: float | None = _figure(
        "head", "m", "Pressure at the pump", "Besides the lift. Empty: usual.", le=300
    )
    energy: float | None = _figure(
        "energy", "kWh", "Electricity a year", "Empty: from the water and the head.", "grid"
    )
    fuel: float | None = _figure(
        "fuel", "L", "Fuel a year", "Empty: from the water and the head.", "diesel", "petrol"
    )
    labor: float | None = _figure(
        "labor", "h", "Labour a year", "Empty: usual for each watering of a hectare."
    )
    upkeep: float | None = _figure(
        "upkeep",
        "currency",
        "Upkeep a year",
        "Ditches, levelling, repairs and renewals, the pump's included. Empty: usual.",
    )
