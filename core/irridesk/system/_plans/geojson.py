"""A plan as GeoJSON, after RFC 7946."""

import json
from collections.abc import Iterable, Sequence

from irridesk.system._plans.features import AREAS, DECIMALS, PIPES, Feature, spelt

_POINT = f"[{{:.{DECIMALS}f}},{{:.{DECIMALS}f}}]"
_encode = json.JSONEncoder(separators=(",", ":")).encode


def _array(items: Iterable[str]) -> str:
    return f"[{','.join(items)}]"


def _geometry(kind: str, parts: list[list[list[str]]]) -> tuple[str, str]:
    if kind in PIPES:
        return "LineString", _array(parts[0][0])
    if kind not in AREAS:
        return "Point", parts[0][0][0]
    polygons = [_array(map(_array, rings)) for rings in parts]
    return ("MultiPolygon", _array(polygons)) if polygons[1:] else ("Polygon", polygons[0])


def to_geojson(features: Sequence[Feature]) -> bytes:
    """Of features that are on earth, with one to a line."""
    lines = []
    for feature, parts in zip(features, spelt(features, _POINT), strict=True):
        shape, points = _geometry(feature.kind, parts)
        facts = _encode({"kind": feature.kind, "name": feature.name, **feature.facts})
        geometry = f'{{"type":"{shape}","coordinates":{points}}}'
        lines.append(f'{{"type":"Feature","properties":{facts},"geometry":{geometry}}}')
    body = ",\n".join(lines)
    return f'{{"type":"FeatureCollection","features":[\n{body}\n]}}\n'.encode("ascii")
