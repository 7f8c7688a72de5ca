"""What the map draws, as plain data in metres east and north."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from irridesk import InputError, Units
from irridesk._contract.units import format_number
from irridesk._land.doubts import Question
from irridesk.site import FarmField
from irridesk_dashboard.state.crossings import Row
from irridesk_dashboard.state.survey import PARTS, corner_rows, survey

if TYPE_CHECKING:
    from irridesk._land.land import Land

_MOST_PARCEL_VERTICES = 60_000
_UNSEEN = 0.05
"""In m."""
_NO_LAND: dict[str, Any] = {
    "rings": [],
    "planted": [],
    "contours": [],
    "source": None,
    "caption": "",
}


@lru_cache(4)
def picture_of(field: FarmField, units: Units) -> dict[str, Any]:
    found = survey(field)
    land, question = found.land, found.question
    frame = [getattr(field, name) for name in (*PARTS["outline"], "length", "width")]
    return {
        **(_land(land, units) if land else _NO_LAND),
        "frame": str(hash(tuple(frame))),
        "corners": _by_ring(corner_rows(field)) if land else [],
        "parcels": _parcels(field, question) if question else [],
        "isAssumed": field.source_x is None or found.part == "places",
        "direction": None if field.row_direction is None else field.row_direction % 180,
        "unit": {"symbol": units.symbol("m"), "metres": units.restore(1.0, "m")},
        "absence": "The field shows here once its outline is settled.",
    }


def _land(land: "Land", units: Units) -> dict[str, Any]:
    interval, contours = land.contours(units.restore(1.0, "m"))
    facts = [f"Area {units.format(land.outline.area / 10_000, 'ha')}"]
    if land.headland:
        facts.append(f"{units.format(land.planted.area / 10_000, 'ha')} planted")
    if contours:
        facts.append(f"contours every {units.format(interval, 'm')}")
    return {
        "rings": _rings(land.outline),
        "planted": _rings(land.planted) if land.headland else [],
        "contours": [
            {"text": format_number(units.convert(level, "m"), figures=7), "line": line.tolist()}
            for level, line in contours
        ],
        "source": [float(place) for place in land.source],
        "caption": " · ".join(facts),
    }


def _rings(area: Any) -> list[Any]:
    """A GPS track can have thousands of vertices that no zoom would show, and each slows a pan."""
    import shapely

    rings = shapely.get_rings(shapely.get_parts(area.simplify(_UNSEEN)))
    return [shapely.get_coordinates(ring)[:-1].round(2).tolist() for ring in rings]


def _by_ring(corners: Iterable[Row]) -> list[Any]:
    rings: dict[int, list[Any]] = {}
    for x, y, ring in corners:
        rings.setdefault(ring, []).append([x, y])
    return list(rings.values())


def _parcels(field: FarmField, question: Question) -> list[dict[str, Any]]:
    """On the map of the first. With too many to draw, the list alone offers them."""
    from irridesk._land.outlines.opening import open_drawing
    from irridesk._land.outlines.plot import plot_of

    if question.input != "parcel" or not field.outline:
        return []
    drawing = open_drawing(field.outline)
    if drawing.vertices > _MOST_PARCEL_VERTICES:
        return []
    try:
        frame = plot_of(field.outline, "1", field.crs, field.outline_unit, ()).frame
    except InputError:
        return []
    drawn = (
        _parcel(number, label, [frame.to_map(ring) for part in parcel.parts for ring in part])
        for (number, label), parcel in zip(question.answers.items(), drawing.parcels, strict=True)
        if parcel.system == drawing.parcels[0].system
    )
    return [parcel for parcel in drawn if parcel]


def _parcel(number: str, label: str, rings: list[Any]) -> dict[str, Any] | None:
    import numpy as np

    points = np.vstack(rings)
    if not np.isfinite(points).all():
        return None
    return {
        "value": number,
        "text": number,
        "label": label,
        "middle": ((points.min(axis=0) + points.max(axis=0)) / 2).tolist(),
        "rings": [ring.round(1).tolist() for ring in rings],
    }
