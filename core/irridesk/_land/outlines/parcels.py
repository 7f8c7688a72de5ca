"""The parcels of a file, and the one that is the field."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from irridesk._files.tables.sheet import quoted
from irridesk._land.doubts import Question
from irridesk._land.outlines.drawing import Drawing, Feature
from irridesk._land.outlines.placing import Placing
from irridesk._land.rings import signed_area
from irridesk._land.systems import to_degrees
from irridesk.wording import amount

_MOST_LISTED = 8


def labels_of(drawing: Drawing, placings: Mapping[str, Placing]) -> dict[str, str]:
    """The name and area of each parcel, by its number."""
    labels = {}
    for number, parcel in enumerate(drawing.parcels, 1):
        area = sum(_area(rings, placings[parcel.system]) for rings in parcel.parts)
        size = amount(area / 10_000, "ha") if np.isfinite(area) else "not on earth"
        labels[str(number)] = f"{parcel.name or f'Parcel {number}'}, {size}"
    return labels


def _area(rings: Sequence[Any], placing: Placing) -> float:
    """Without repair, which would be slow for thousands of parcels."""
    sizes = [_ring_area(ring, placing) for ring in rings]
    largest = int(np.argmax(sizes))
    low, high = rings[largest].min(axis=0), rings[largest].max(axis=0)
    is_hole = [((low < ring.mean(axis=0)) & (ring.mean(axis=0) < high)).all() for ring in rings]
    is_hole[largest] = False
    return abs(sum(-size if hole else size for size, hole in zip(sizes, is_hole, strict=True)))


def _ring_area(ring: Any, placing: Placing) -> float:
    if placing.system is None:
        return abs(signed_area(ring)) * placing.unit**2
    from pyproj import Geod

    return abs(Geod(ellps="WGS84").polygon_area_perimeter(*to_degrees(placing.system, *ring.T))[0])


def chosen_number(drawing: Drawing, labels: dict[str, str], typed: str) -> str:
    """A number comes before a name that looks like one, since answers are given by number."""
    if typed in labels:
        return typed
    if not typed and len(labels) == 1:
        return "1"
    named = [str(n) for n, parcel in enumerate(drawing.parcels, 1) if _is_named(parcel, typed)]
    if len(named) == 1:
        return named[0]
    if not typed:
        problem = f"holds {len(labels):,} parcels"
    else:
        problem = f"has {f'{len(named)} parcels' if named else 'no parcel'} called {quoted(typed)}"
    listed = [f"{number} ({labels[number]})" for number in named or labels]
    more = f" and {len(listed) - _MOST_LISTED:,} more" if len(listed) > _MOST_LISTED else ""
    raise Question(
        "parcel",
        f"{drawing.name} {problem}. Write the name or the number of one, such as parcel = "
        f'"{(named or ["1"])[0]}": {", ".join(listed[:_MOST_LISTED])}{more}.',
        labels,
    )


def _is_named(parcel: Feature, typed: str) -> bool:
    return bool(typed) and parcel.name.casefold() == " ".join(typed.split()).casefold()
