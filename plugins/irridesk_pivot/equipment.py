"""What a pivot is built of. Every size and price is assumed: typical, and no maker's."""

from dataclasses import dataclass, replace

from irridesk import Article

SPANS = (41.1, 47.9, 54.6, 61.3)
OVERHANGS = (0.0, 6.7, 13.4, 20.1, 26.8)
"""Both in m."""
BORES = {114: 108.7, 141: 135.7, 168: 162.7, 219: 213.5, 254: 248.4}
"""Of span pipe, by its outside diameter, in mm."""
ROUGHNESS = 140
NOZZLES = tuple(range(8, 57))
"""In 128ths of an inch, as makers number them."""
TOWER_POWER = 0.75
"""In kW, while a tower moves."""
GUN_REACH, GUN_PRESSURE, BOOSTER_EFFICIENCY = 20.0, 40.0, 0.55
"""Of an end gun: the m that it waters well, the m of pressure that it needs, and its pump's."""


@dataclass(frozen=True)
class Package:
    """A kind of sprinkler. Its pressure, throw and widest spacing are in m."""

    name: str
    pressure: float
    throw: float
    spacing: float
    height: float | None = None
    """None: it hangs on a drop, just above the crop."""


PACKAGES = {
    "spray": Package("Fixed sprays on drops", 10.5, 5.5, 3.0),
    "rotator": Package("Rotating sprays on drops", 14.0, 9.5, 5.0),
    "impact": Package("Impact sprinklers on the pipe", 28.0, 13.5, 7.0, 4.0),
}


def _point(size: float) -> float:
    return float(round(9000 * (size / 114) ** 0.9, -2))


def _span(size: float) -> float:
    return float(round(65 * (size / 168) ** 1.1))


_ALL = (
    Article("point", "Pivot point, pad and panel", "outlets", _point, life=25, size=168),
    Article("span", "Span pipe with truss", "outlets", _span, life=25, unit="m", size=168),
    Article("tower", "Tower with drive and wheels", "outlets", 3000, life=15),
    Article("spray", "Fixed spray with drop", "outlets", 20, life=10),
    Article("rotator", "Rotating spray with drop", "outlets", 40, life=10),
    Article("impact", "Impact sprinkler for a pivot", "outlets", 30, life=10),
    Article("gun", "End gun with booster and valve", "outlets", 3500, life=12),
    Article("stop", "End stop and reversing gear", "station", 600, life=15),
    Article("cable", "Buried power cable", "station", 6, life=25, unit="m"),
    Article("erection", "Erecting a span", "work", 500, life=25),
)
ARTICLES = {each.key: replace(each, key=f"centre-pivot.{each.key}") for each in _ALL}
