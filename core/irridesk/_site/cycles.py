"""How each known crop usually grows.

Stages and sowing months are from FAO-56's Table 11, and Kcb from its Table 17, as transcribed in
pyfao56. docs/reference/season.md lists the source of the rest.
"""

from typing import NamedTuple


class Cycle(NamedTuple):
    sowing: str
    """North of the equator. The day of the month is assumed."""
    stages: tuple[int, int, int, int]
    region: str
    """Whose stages they are. Empty: they are assumed."""
    basal: tuple[float, float, float]
    yield_response: float | None
    """Ky, if FAO-56's Table 24 has one."""
    salt_tolerance: float | None
    """ECe in dS/m, if FAO-56's Table 23 has one."""
    life: str = "dried"
    """It is "dried" off before harvest, picked "fresh", or "perennial"."""


_MED, _CAL = "the Mediterranean", "California"
_ALL_YEAR = (60, 90, 120, 95)
_FRESH, _LASTS = "fresh", "perennial"
CYCLES = {
    "alfalfa": Cycle("04-01", (10, 30, 150, 20), "", (0.30, 0.90, 0.85), 1.1, 2.0, _LASTS),
    "almonds": Cycle("03-01", (30, 50, 130, 30), _CAL, (0.20, 0.85, 0.60), None, 1.5, _LASTS),
    "apples": Cycle(
        "03-15", (20, 70, 90, 30), "high latitudes", (0.35, 0.90, 0.65), None, None, _LASTS
    ),
    "avocados": Cycle("01-01", _ALL_YEAR, "", (0.50, 0.80, 0.70), None, None, _LASTS),
    "bananas": Cycle("02-01", (120, 60, 180, 5), _MED, (0.60, 1.10, 1.05), 1.27, None, _LASTS),
    "barley": Cycle("04-01", (20, 25, 60, 30), "35° to 45°", (0.15, 1.10, 0.15), None, 8.0),
    "beans": Cycle("06-01", (20, 30, 40, 20), "continental climates", (0.15, 1.10, 0.25), 1.15, 1),
    "berseem": Cycle("10-15", (10, 30, 150, 20), "", (0.30, 0.85, 0.80), None, 1.5, _FRESH),
    "cabbages": Cycle("09-15", (40, 60, 50, 15), _CAL, (0.15, 0.95, 0.85), 0.95, 1.8, _FRESH),
    "citrus": Cycle("01-01", _ALL_YEAR, _MED, (0.65, 0.60, 0.65), 1.2, 1.7, _LASTS),
    "coffee": Cycle("01-01", _ALL_YEAR, "", (0.80, 0.90, 0.90), None, None, _LASTS),
    "cotton": Cycle("04-15", (30, 50, 60, 55), "Egypt and Pakistan", (0.15, 1.12, 0.45), 0.85, 7.7),
    "dates": Cycle("01-01", _ALL_YEAR, "", (0.80, 0.85, 0.85), None, 4.0, _LASTS),
    "groundnuts": Cycle("06-01", (35, 45, 35, 25), _MED, (0.15, 1.10, 0.50), 0.7, 3.2),
    "lettuce": Cycle("04-15", (20, 30, 15, 10), _MED, (0.15, 0.90, 0.90), None, 1.3, _FRESH),
    "maize": Cycle(
        "04-15", (30, 40, 50, 30), "Spain and California", (0.15, 1.15, 0.15), 1.25, 1.7
    ),
    "olives": Cycle("03-01", (30, 90, 60, 185), "", (0.55, 0.65, 0.65), None, None, _LASTS),
    "onions": Cycle("04-15", (15, 25, 70, 40), _MED, (0.15, 0.95, 0.65), 1.1, 1.2),
    "peaches": Cycle("03-01", (30, 50, 130, 30), _CAL, (0.35, 0.85, 0.60), None, 1.7, _LASTS),
    "peppers": Cycle("05-01", (30, 35, 40, 20), _MED, (0.15, 1.00, 0.80), 1.1, 1.5, _FRESH),
    "potatoes": Cycle("04-15", (30, 35, 50, 30), "Europe", (0.15, 1.10, 0.65), 1.1, 1.7),
    "sorghum": Cycle("06-01", (20, 35, 40, 30), _MED, (0.15, 1.00, 0.35), 0.9, 6.8),
    "soybeans": Cycle("05-15", (20, 35, 60, 25), "the central USA", (0.15, 1.10, 0.30), 0.85, 5.0),
    "sugar beet": Cycle("05-01", (25, 35, 50, 50), _MED, (0.15, 1.15, 0.50), 1.0, 7.0),
    "sugarcane": Cycle("03-01", (30, 50, 180, 60), "the tropics", (0.15, 1.20, 0.70), 1.2, 1.7),
    "sunflowers": Cycle("05-01", (25, 35, 45, 25), _MED, (0.15, 1.10, 0.25), 0.95, None),
    "table grapes": Cycle("03-15", (20, 50, 75, 60), _CAL, (0.15, 0.80, 0.40), 0.85, 1.5, _LASTS),
    "tomatoes": Cycle("05-01", (30, 40, 45, 30), _MED, (0.15, 1.10, 0.70), 1.05, 2.5, _FRESH),
    "watermelons": Cycle("04-15", (20, 30, 30, 30), "Italy", (0.15, 0.95, 0.70), 1.1, None, _FRESH),
    "wheat": Cycle("04-01", (20, 25, 60, 30), "35° to 45°", (0.15, 1.10, 0.15), 1.15, 6.0),
    "wine grapes": Cycle(
        "04-01", (30, 60, 40, 80), "middle latitudes", (0.15, 0.65, 0.40), 0.85, 1.5, _LASTS
    ),
    "winter wheat": Cycle("11-01", (30, 140, 40, 30), _MED, (0.15, 1.10, 0.15), 1.05, 6.0),
}


def cycle_of_any(kc: float, grown: str | None) -> Cycle:
    """All assumed, for a crop that is not known by name."""
    basal = max(kc - 0.05, 0.05)
    if grown in ("trees", "mown"):
        return Cycle("01-01", _ALL_YEAR, "", (basal,) * 3, None, None, _LASTS)
    return Cycle("04-15", (30, 40, 50, 30), "", (0.15, basal, basal / 2), None, None, _FRESH)
