"""All that the core buys. Every price, life and unit of sale here is assumed, and no maker's."""

import bisect
import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from irridesk._contract.article import Article, Group

PVC = {35: 1, 50: 1.5, 75: 2.9, 100: 4.8, 125: 7.4, 150: 10.5, 200: 18, 250: 28, 300: 40}
PVC |= {350: 54, 400: 70, 500: 108}
"""By size, a metre of the lightest class."""
DEARER = {40: 1, 80: 1.5, 120: 2.1, 160: 2.7}
"""By class, a pipe's price over that of the lightest."""
ALUMINIUM = {50: 5.5, 75: 8, 100: 11.5, 125: 16}
PUMP_FIXED, PUMP_PER_KW = 600, 250
"""The two parts of a pump set's price."""
WITHOUT_MOTOR = 0.6
"""What is left of its price by power, when an engine turns the pump."""

RATED = ("pipe", "portable_pipe")
"""Those that come in pressure classes."""
LATERALS = {"tape": (16, 22), "dripline": (16, 20), "pc_dripline": (16, 20), "tube": (16, 20, 25)}
"""With the sizes that are assumed to be on sale."""


def _between(table: Mapping[int, float], at: float) -> float:
    """From the nearest two figures, on logarithmic scales.

    >>> round(_between({10: 1, 40: 16}, 20), 9)
    4.0
    """
    known = list(table)
    upper = min(max(bisect.bisect(known, at), 1), len(known) - 1)
    low, high = known[upper - 1 : upper + 1]
    power = math.log(table[high] / table[low]) / math.log(high / low)
    return float(table[low] * (at / low) ** power)


def _grows(dollars: float, power: float, usual: float, size: float) -> float:
    return float(f"{dollars * (size / usual) ** power:.2g}")


def _pump(size: float, per_kw: float = PUMP_PER_KW) -> float:
    """A fixed part and one by power. The smallest pumps cost less than that fixed part."""
    dollars = PUMP_FIXED + per_kw * size if size >= 1 else (PUMP_FIXED + per_kw) * size**0.7
    return float(round(dollars))


def _sized(
    key: str, name: str, group: Group, at_50: float, power: float, life: float, **more: Any
) -> Article:
    return Article(key, name, group, partial(_grows, at_50, power, 50), life=life, size=50, **more)


def _by_power(
    key: str, name: str, group: Group, dollars: Callable[[float], float], life: float
) -> Article:
    return Article(key, name, group, dollars, life=life, size=4, size_unit="kW", at_least=True)


def _per_kw(dollars: float) -> Callable[[float], float]:
    return partial(float.__mul__, float(dollars))


def _lateral(key: str, name: str, at_16: float, power: float, life: float, pack: int) -> Article:
    dollars = partial(_grows, at_16, power, 16)
    return Article(key, name, "outlets", dollars, life=life, unit="m", pack=pack, size=16)


_pipe = partial(Article, unit="m", pack=6, size=50)
_by_flow = partial(_sized, at_least=True)
_bare_pump = partial(_pump, per_kw=WITHOUT_MOTOR * PUMP_PER_KW)

_ALL = (
    _pipe("pipe", "Buried pipe", "pipes", partial(_between, PVC), life=25),
    _pipe("portable_pipe", "Portable pipe", "outlets", partial(_between, ALUMINIUM), life=15),
    _lateral("tape", "Drip tape", 0.12, 1.3, 3, 1000),
    _lateral("dripline", "Dripline", 0.35, 1.2, 10, 400),
    _lateral("pc_dripline", "Compensating dripline", 0.4, 1.1, 10, 400),
    _lateral("tube", "Plain tube", 0.25, 1.6, 10, 200),
    Article("dripper", "Dripper", "outlets", 0.1, life=8),
    Article("pc_dripper", "Compensating dripper", "outlets", 0.2, life=8),
    Article("micro_sprinkler", "Micro-sprinkler with stake", "outlets", 1.2, life=8),
    Article(
        "pc_micro_sprinkler", "Compensating micro-sprinkler with stake", "outlets", 2.2, life=8
    ),
    Article("sprinkler", "Sprinkler", "outlets", 18, life=8),
    Article("sprinkler_regulator", "Regulator for one sprinkler", "outlets", 9, life=8),
    Article("riser", "Riser", "outlets", 5, life=15),
    Article("tall_riser", "Tall riser with tripod", "outlets", 18, life=15),
    _sized("coupler", "Coupler with a riser outlet", "outlets", 6, 1, 15),
    Article("connector", "Start connector with grommet", "outlets", 0.4, life=8),
    Article("lateral_end", "End closure for a lateral", "outlets", 0.2, life=8),
    _sized("lateral_fittings", "Valve elbow, gauge and end plug", "fittings", 50, 1, 15),
    _sized("hydrant", "Hydrant", "fittings", 35, 1, 15),
    _sized("tee", "Tee", "fittings", 3, 2.2, 25),
    _sized("elbow", "Elbow", "fittings", 2.2, 2.2, 25),
    _sized("reducer", "Reducer", "fittings", 1.5, 2.2, 25),
    _sized("end_cap", "End cap", "fittings", 1.2, 2.2, 25),
    _by_flow("valve", "Automatic valve", "fittings", 120, 1.3, 10),
    _by_flow("hand_valve", "Hand valve", "fittings", 20, 2, 15),
    _by_flow("regulator", "Pressure regulator", "fittings", 40, 1.5, 8),
    _by_flow("flush_valve", "Flush valve with riser", "fittings", 18, 2, 15),
    _by_flow("air_valve", "Air and vacuum valve", "fittings", 45, 1.5, 10),
    _by_flow("relief_valve", "Pressure relief valve", "fittings", 120, 1.3, 10),
    _by_flow("check_valve", "Backflow check valve", "fittings", 40, 1.8, 15),
    _by_flow("backflow_preventer", "Backflow preventer for injection", "fittings", 220, 1.3, 15),
    _by_flow("screen_filter", "Screen filter", "station", 60, 2, 10),
    _by_flow("disc_filter", "Disc filter", "station", 150, 2, 10),
    _by_flow("media_filter", "Sand media filter", "station", 1100, 1.5, 15),
    _by_flow("separator", "Sand separator", "station", 220, 1.5, 15),
    _by_flow("meter", "Water meter", "station", 140, 1.4, 10),
    Article("gauge", "Pressure gauge", "station", 12, life=5),
    Article("injector", "Fertiliser injector", "station", 180, life=8),
    Article("controller", "Valve controller", "station", 300, life=10),
    Article("control_cable", "Control cable", "station", 0.6, life=15, unit="m", pack=50),
    Article("timer", "Timer", "station", 150, life=10),
    _by_power("surface_pump", "Surface pump with motor", "pump", _pump, 12),
    _by_power("submersible_pump", "Submersible pump", "pump", _pump, 10),
    _by_power("bare_pump", "Pump for an engine", "pump", _bare_pump, 12),
    _by_power("drive", "Variable-speed drive", "pump", _per_kw(120), 10),
    _by_flow("suction", "Suction pipe with foot valve", "pump", 60, 1.5, 10),
    _by_flow("rising_main", "Rising main and cable", "pump", 13, 0.7, 15, unit="m"),
    Article("reducing_valve", "Pressure-reducing valve at the station", "fittings", 200, life=10),
    _by_power("diesel_engine", "Diesel engine", "power", _per_kw(200), 10),
    _by_power("petrol_engine", "Petrol engine", "power", _per_kw(80), 4),
    _by_power("diesel_generator", "Diesel generator", "power", _per_kw(300), 10),
    _by_power("petrol_generator", "Petrol generator", "power", _per_kw(120), 4),
    Article("panels", "Solar panels", "power", 450, life=20, unit="kWp", pack=None),
    Article(
        "solar_kit",
        "Frames and controller for the panels",
        "power",
        450,
        life=20,
        unit="kWp",
        pack=None,
    ),
    Article("pond", "Lined pond", "storage", 6, life=15, unit="m^3"),
    Article("tank", "Storage tank", "storage", 100, life=20, unit="m^3"),
    Article("stand", "Tank stand, for each m³ raised by a metre", "storage", 15, life=25),
    Article("trench", "Trenching and backfill", "work", 1.2, life=25, unit="m"),
    Article("labor", "Installation labour", "work", 10, life=25, unit="h"),
)
ARTICLES = {article.key: article for article in _ALL}


def assumed_dollars(article: Article, size: float | None, rating: float | None) -> float | None:
    """The assumed price of one of its unit.

    >>> assumed_dollars(ARTICLES["pipe"], 75, 80), assumed_dollars(ARTICLES["tee"], 100, None)
    (4.35, 14.0)
    """
    if not callable(article.dollars):
        return article.dollars
    dollars = article.dollars(size or article.size or 1)
    if article.key in RATED:
        return round(dollars * (_between(DEARER, rating or 40) if article.key == "pipe" else 1), 2)
    return dollars
