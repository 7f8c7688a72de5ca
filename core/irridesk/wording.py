"""Numbers as they stand in a result's sentences."""

from irridesk._contract.units import Units, with_unit

__all__ = ["MONTHS", "amount", "count", "with_unit"]

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def amount(value: float, unit: str = "") -> str:
    """A rounded number with its metric unit, in the form that is converted for the reader.

    >>> amount(102.4, "m^3/h"), amount(308963.2, "EGP"), amount(6.2345)
    ('102 m³/h', '308,963 EGP', '6.23')
    """
    return Units().format(float(value), unit)


def count(number: int, noun: str) -> str:
    """So many of a thing whose plural ends in "s".

    >>> count(1, "day"), count(1200, "row")
    ('1 day', '1,200 rows')
    """
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
