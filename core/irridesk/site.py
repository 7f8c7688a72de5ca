"""The farm, described once. A designer subclasses `Site`, or embeds the sections that it uses."""

from irridesk._site.binding import farm_of
from irridesk._site.economics import Economics, FarmEconomics
from irridesk._site.farm import Site
from irridesk._site.planting import FarmCrop
from irridesk._site.sections import Crop, Field, Pump, Soil
from irridesk._site.supply import Climate, Power, Source
from irridesk._site.working import Limits, Work

__all__ = [
    "Climate",
    "Crop",
    "Economics",
    "FarmCrop",
    "FarmEconomics",
    "Field",
    "Limits",
    "Power",
    "Pump",
    "Site",
    "Soil",
    "Source",
    "Work",
    "farm_of",
]
