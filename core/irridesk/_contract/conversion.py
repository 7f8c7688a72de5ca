"""Unit names, and conversion between them with pint."""

import re
from functools import cache, lru_cache
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.numerals import either_way, read_fraction, read_numeral
from irridesk._contract.unit_words import standard_spelling

HEAD = "mH2O"
"""A pressure in metres of water: shown as m, or as psi in US units."""

MONEY = "currency"
"""Stands for the scenario's currency in the unit of an input, as in "currency/m"."""

PASCALS_PER_METRE = 9806.65

CURRENCY_CODE = re.compile(r"^[A-Z]{3}(?=/|$)")
# Pint evaluates arithmetic, so only names with one-digit powers ever reach it.
_NAME = r"[A-Za-z\u00b5\u03bc°%_]+(?:H2O)?(?:\^-?\d)?"
_PLAIN_UNIT = re.compile(rf"(?:(?:1|{_NAME})(?:[/* ]{_NAME}){{0,4}})?")
_LOT = re.compile(r"/([1-9]\d{0,3}(?:\.\d\d?)?)? ?(\D.*)")
_TRADE_UNITS = (
    "currency = [currency]",
    "feddan = 4200 * meter ** 2 = fed",
    "gpm = gallon / minute = GPM",
    "gph = gallon / hour = GPH",
    "kWp = kilowatt",
    "sixty_fourth = inch / 64",
    "lps = liter / second = LPS",
    "lpm = liter / minute = LPM",
    "lph = liter / hour = LPH",
    "cfs = foot ** 3 / second = CFS",
    f"metre_of_water = {PASCALS_PER_METRE} * pascal = {HEAD} = mca",
    "@alias psi = PSI",
    "@alias acre = ac",
)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    for definition in _TRADE_UNITS:
        registry.define(definition)
    return registry


def _parse(unit: str) -> Any:
    spelled = re.sub(r"\s*(/|\bper\b)\s*", "/", unit.strip())
    spelled = spelled.replace("²", "^2").replace("³", "^3").replace("**", "^").replace("·", "*")
    spelled = re.sub(r"(?<=[a-z])([23])\b", r"^\1", spelled)
    try:
        if len(spelled) <= 60 and _PLAIN_UNIT.fullmatch(spelled):
            return _registry().parse_units(spelled)
    except Exception:  # Pint raises many kinds of error for text that it cannot read.
        pass
    raise InputError(f'"{unit}" is not a known unit.')


def check_unit(unit: str) -> None:
    """Raise InputError unless `unit` is a unit, a currency code standing for money."""
    _parse(CURRENCY_CODE.sub(MONEY, unit))


@lru_cache(maxsize=1024)
def _scale_and_offset(source: str, target: str) -> tuple[float, float]:
    # Parsed first, so that what is plainly no unit is refused without waiting for pint to load.
    given, wanted = _parse(source), _parse(target)
    registry = _registry()
    if HEAD in (source, target):
        given, wanted = (
            unit * registry.metre_of_water / registry.meter
            if unit.is_compatible_with("m")
            else unit
            for unit in (given, wanted)
        )
    try:
        if "deg" in (source, target) and {"%", ""} & {source, target}:
            raise TypeError("Pint would take the angle's radians for a ratio.")
        zero, one = (float(registry.Quantity(x, given).m_as(wanted)) for x in (0.0, 1.0))
    except (TypeError, ArithmeticError):
        expected = symbol(target) or "a plain number"
        raise InputError(f'"{source}" cannot be converted to {expected}.') from None
    return one - zero, zero


def convert(value: Any, source: str, target: str) -> Any:
    """A number or an array in another unit. Lengths and pressures both convert to and from HEAD.

    >>> round(convert(29, "psi", HEAD), 2)
    20.39
    """
    if source == target or {source, target} == {"m", HEAD}:
        return value
    scale, offset = _scale_and_offset(source, target)
    return value * scale + offset


def convert_written(number: float, written: str, unit: str) -> float:
    """A number in the unit that a person wrote, converted to the declared `unit`.

    >>> convert_written(4, "Inches", "mm"), convert_written(30, "per 6 m", "currency/m")
    (101.6, 5.0)
    """
    if written in ("", unit):
        return number
    source, count = standard_spelling(written), 1.0
    if unit.startswith(MONEY) and (lot := _LOT.fullmatch(source)):
        source, count = f"{MONEY}/{standard_spelling(lot[2])}", float(lot[1] or 1)
    converted = float(convert(number, source, unit)) / count
    # Rounding away the conversion's last bits makes 4 in equal to 101.6 mm.
    return number if converted == number else float(f"{converted:.13g}")


def parse_quantity(text: str, unit: str) -> float:
    """The number that `text` gives in `unit`; it may carry a unit of its own.

    A lone point is a decimal point, as it is in TOML. "1,250" could be either, and is refused.

    >>> round(parse_quantity("100 gpm", "m^3/h"), 2)
    22.71
    >>> round(parse_quantity("3 per ft", "currency/m"), 2)
    9.84
    >>> parse_quantity("2,5", "m")
    2.5
    """
    fraction = read_fraction(text)
    numeral = fraction if fraction and fraction.rest else read_numeral(text)
    if numeral is None:
        raise InputError(f'"{text[:100]}" is not a number.')
    if numeral.is_ambiguous and abs(numeral.values["."]) > abs(numeral.values[","]):
        raise InputError(f'"{text}" {either_way(numeral)}')
    try:
        return convert_written(numeral.value, numeral.rest, unit)
    except InputError as error:
        hint = " Leave out the currency." if unit.startswith(MONEY) else ""
        raise InputError(f'"{text}" is not a usable number: {error}{hint}') from None


def symbol(unit: str, currency: str = "") -> str:
    """A unit as it is printed.

    >>> symbol("currency/m^3", "EGP"), symbol(HEAD)
    ('EGP/m³', 'm')
    """
    if unit == "deg":
        return "°"
    printed = unit.replace(HEAD, "m").replace(MONEY, currency or MONEY)
    return (
        printed.replace("^2", "²")
        .replace("^3", "³")
        .replace("*", "·")
        .replace("acre_foot", "acre-ft")
        .replace("sixty_fourth", "64ths in")
    )
