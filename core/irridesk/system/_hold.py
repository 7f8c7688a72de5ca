"""Holding a figure to its limit."""

from typing import Literal

from irridesk._contract.results import Check
from irridesk.wording import amount


def hold(
    id: str,
    label: str,
    value: float,
    limit: float,
    unit: str,
    finding: str,
    remedy: str,
    *,
    least: bool = False,
    otherwise: Literal["warn", "fail"] = "fail",
) -> Check:
    """A check that `value` is at most `limit`, or with `least` at least it, but for rounding.

    `finding` may have the places {value} and {limit}. `remedy` follows it if the limit is broken.

    >>> hold("speed", "Speed", 2.04, 1.5, "m/s", "It runs at {value}.", "Widen it.").message
    'It runs at 2.04 m/s. Widen it.'
    """
    broken = (limit - value if least else value - limit) > 1e-5 * (abs(limit) or 10)
    message = finding.replace("{value}", amount(value, unit))
    message = message.replace("{limit}", amount(limit, unit)) + (f" {remedy}" if broken else "")
    status = otherwise if broken else "pass"
    return Check(id, status, label, message, value=float(value), limit=float(limit), unit=unit)
