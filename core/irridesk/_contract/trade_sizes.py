"""The names by which the US trade knows pipes, fittings and nozzles."""

import math
import re
from fractions import Fraction

from irridesk._contract.conversion import HEAD, convert

_INCH = 25.4
_TWINS = {12: 1 / 2, 16: 5 / 8, 20: 3 / 4, 22: 7 / 8, 25: 1, 35: 1.25, 40: 1.5, 50: 2, 65: 2.5}
_TWINS |= {25 * inches: inches for inches in (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24)}
_TWINS |= {114: 4.5, 141: 5 + 9 / 16, 168: 6 + 5 / 8, 219: 8 + 5 / 8}
"""For each trade size in inches, the one size in mm that goes by it with no more said."""
_SPANS = (114, 141, 168, 219)
"""A pivot's pipes, which go by their outside diameter."""
_BY_OUTSIDE = {63: 2, 90: 3, 140: 5, 225: 8, 280: 10}
"""Metric plastic pipe is sold by its outside diameter, so its like is not the nearest number."""
_GLYPHS = {Fraction(1, 4): "¼", Fraction(1, 2): "½", Fraction(3, 4): "¾"}

_N = r"\d+(?:\.\d+)?"
_CLASS = rf"(?:,? class (?P<rating>{_N})(?: m)?\b)?"
_PIPE = r"(?:[Pp]ipe|main|manifold|lateral|tube|tape|dripline|valve|hydrant)s?"
_SIZED = [
    re.compile(pattern)
    for pattern in (
        # The built-in lists, a line of a bill, and a size on either side of its noun.
        rf"\b(?P<name>PVC |Aluminium )(?P<sizes>{'|'.join(map(str, _TWINS))})"
        rf"(?= class \d|$|, \d| \(assumed){_CLASS}",
        rf"^(?P<name>[^\d.]+, )(?P<sizes>{_N}(?: × {_N})?) mm(?=$|, ){_CLASS}",
        rf"\b(?P<name>{_PIPE} (?:of )?)(?P<sizes>{_N}) mm(?![\w/]| bore){_CLASS}",
        rf"(?P<name>^|(?<=[ (]))(?P<sizes>{_N}) mm(?= {_PIPE}\b){_CLASS}",
    )
]
BUILT_IN_PIPE = re.compile(r"(?:PVC \d+ class|Aluminium) \d+")
ASSUMED_PIPE = re.compile(rf"{BUILT_IN_PIPE.pattern} \(assumed\)")
"""The name of an assumed pipe, which stands among a scenario's inputs but is no user's."""
_BORE = re.compile(r"(?<=\d mm )bore\b")
_EMITTER_GAP = re.compile(r"(?<=L/h every )([01](?:\.\d+)?) m\b")
_NOZZLE = re.compile(rf"(?<![\w.,])({_N}) mm(?= nozzle)")


def _fraction(inches: float) -> str:
    whole, part = divmod(Fraction(inches).limit_denominator(128), 1)
    if not (whole and part):
        return str(whole or part)
    return f"{whole}{_GLYPHS.get(part, f' {part}')}"


def _own_size(size: float) -> float | None:
    """In inches, if `size` in mm is a trade size's twin or was given in inches."""
    if size in _TWINS:
        return _TWINS[int(size)]
    step = 1 / 8 if size < 1.5 * _INCH else 1 / 2 if size < 4 * _INCH else 1
    inches = step * round(size / _INCH / step)
    # A name has three figures, and so gives 101.6 mm as 102.
    return inches if abs(inches * _INCH - size) < (0.06 if size < 100 else 0.5) else None


def trade_inches(size: float) -> float:
    """The trade size of `size` in mm. One that has none of its own is merely converted.

    >>> trade_inches(200), trade_inches(31.8), round(trade_inches(110), 2)
    (8, 1.25, 4.33)
    """
    return (_own_size(size) if math.isfinite(size) else None) or size / _INCH


def trade_size(size: float, unit: str = " in") -> str:
    """The name of `size` in mm. It keeps its millimetres where two sizes would share a name.

    >>> [trade_size(size) for size in (16, 35, 100, 110, 152.4, 168)]
    ['5/8 in', '1¼ in', '4 in', '4 in (110 mm)', '6 in', '6 5/8 in']
    """
    if inches := _own_size(size):
        return _fraction(inches) + unit
    usual = [inches for twin, inches in _TWINS.items() if twin not in _SPANS]
    if not 0.9 * min(usual) < size / _INCH < 1.1 * max(usual):
        return f"{size / _INCH:.3g}{unit}"
    nearest = min(usual, key=lambda inches: abs(math.log(inches * _INCH / size)))
    return f"{_fraction(_BY_OUTSIDE.get(round(size), nearest))}{unit} ({size:.4g} mm)"


def nozzle_size(bore: float) -> str:
    """The nearest that is made to `bore` in mm.

    >>> nozzle_size(6), nozzle_size(4.76)
    ('15/64 in', '3/16 in')
    """
    return f"{_fraction(max(round(128 * bore / _INCH), 1) / 128)} in"


def _psi(rating: float) -> int:
    """A name gives a class of 160 psi as 112 m, which must not come back as 159."""
    psi = convert(rating, HEAD, "psi")
    usual = 5 * round(psi / 5)
    return int(usual if rating >= 100 and abs(usual - psi) < 0.8 else round(psi))


def _renamed(match: re.Match[str]) -> str:
    *larger, last = map(float, match["sizes"].split(" × "))
    sizes = [trade_size(size, "" if _own_size(size) else " in") for size in larger]
    rating = f", {_psi(float(match['rating']))} psi" if match["rating"] else ""
    return match["name"] + " × ".join([*sizes, trade_size(last)]) + rating


def has_trade_size(words: str) -> bool:
    """Whether `words` name a pipe or a fitting by its metric size."""
    return any(pattern.search(words) for pattern in _SIZED)


def with_trade_sizes(words: str) -> str:
    """`words` with their pipes, fittings, nozzles and emitter spacings given as in the US.

    >>> with_trade_sizes("PVC 200 class 80"), with_trade_sizes("Reducer, 100 × 75 mm")
    ('PVC 8 in, 114 psi', 'Reducer, 4 × 3 in')
    """
    for pattern in _SIZED:
        words = pattern.sub(_renamed, words)
    words = _EMITTER_GAP.sub(lambda match: f"{1000 * float(match[1]) / _INCH:.3g} in", words)
    return _NOZZLE.sub(lambda match: nozzle_size(float(match[1])), _BORE.sub("ID", words))
