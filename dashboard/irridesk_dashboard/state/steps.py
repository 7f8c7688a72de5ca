"""The steps of a visit: where among them each of the site's inputs is found."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    title: str
    folds: Mapping[str, tuple[str, ...]]
    """The inputs of each, by path. A section's name stands for all of it that has no other place.
    Those that the step asks are left out."""


STEPS = {
    "field": Step("Field", {"Source and rows": ("field",)}),
    "water": Step(
        "Water and power",
        {
            "Source": ("source",),
            "Power": ("power",),
            "Pump": ("pump",),
            "Today's practice": ("practice",),
        },
    ),
    "crop": Step(
        "Crop and soil",
        {
            "Soil": ("soil",),
            "Crop": ("crop",),
            "Costs of the crop": (
                *("crop.rainfed_yield", "crop.harvest_cost"),
                *("crop.growing_cost", "crop.other_margin"),
            ),
            "Climate": ("climate",),
        },
    ),
    "money": Step(
        "Money",
        {
            "Other costs": ("economics", "power.fuel_price"),
            "Working hours": ("work",),
            "Design limits": ("limits",),
        },
    ),
}
_ON_PRICES = ("economics.price_book", "economics.price_scales", "economics.listed_only")
_PLACES = dict.fromkeys(_ON_PRICES, ("prices", "")) | {
    name: (page, fold)
    for page, step in STEPS.items()
    for fold, names in step.folds.items()
    for name in names
}


def place_of(path: str) -> tuple[str, str]:
    """The page of one of the site's inputs, and its fold there unless it is asked.

    >>> place_of("power.kind"), place_of("power.fuel_price")
    (('water', 'Power'), ('money', 'Other costs'))
    """
    return _PLACES.get(path) or _PLACES[path.partition(".")[0]]
