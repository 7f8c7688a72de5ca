"""From what the advisor gives of a field to its land."""

import math
from functools import lru_cache

import shapely

from irridesk._files.tables.sheet import quoted
from irridesk._land.doubts import fault
from irridesk._land.given import Given
from irridesk._land.heights.ground import Ground, ground_of
from irridesk._land.land import Land
from irridesk._land.limits import MAX_SOURCE_DISTANCE
from irridesk._land.outlines.plot import Plot, plot_of
from irridesk._land.rings import corners_of
from irridesk._land.source import end_of, nearest_well
from irridesk.wording import amount

__all__ = ["Given", "corners_of", "land_of"]

Point = tuple[float, float]


@lru_cache(8)
def land_of(given: Given) -> Land:
    """It raises `Question` where one more input would settle a doubt, or else `InputError`."""
    is_rectangle = not (given.outline or given.corners)
    plot = _rectangle(given.length, given.width) if is_rectangle else _plot(given)
    source, on_source = _known_source(given, plot, is_rectangle)
    ground = _ground(given, plot, source)
    if source is None:
        source = end_of(plot.outline, plot.start, ground.terrain)
        end = "the field's lower end" if ground.terrain else "one end of the field"
        on_source = f"The source is assumed to be at the middle of {end}."
    notes = (
        *plot.notes,
        _on_place(plot),
        _on_unused_heights(given, plot),
        *ground.notes,
        on_source,
    )
    land = Land(
        outline=plot.outline,
        source=source,
        slope=(0, 0) if ground.terrain else _slope(given.slope, plot, source, is_rectangle),
        terrain=ground.terrain,
        place=plot.frame.place,
        headland=given.headland,
        crosses_holes=given.cross_holes,
        row_direction=given.row_direction,
        is_rectangle=is_rectangle,
        parcels=plot.parcels,
        notes=tuple(filter(None, notes)),
        warnings=(*plot.warnings, *ground.warnings, *ground.on_source(source, plot.outline)),
    )
    if land.planted.is_empty:
        raise fault(
            "headland",
            f"a headland of {amount(given.headland, 'm')} leaves nothing of the field to plant. "
            "Make it narrower.",
        )
    return land


@lru_cache(8)
def _rectangle(length: float, width: float) -> Plot:
    return Plot(shapely.box(0, 0, length, width), (0, width / 2))


def _plot(given: Given) -> Plot:
    return plot_of(given.outline, given.parcel, given.crs, given.outline_unit, given.corners)


def _ground(given: Given, plot: Plot, source: Point | None) -> Ground:
    if given.terrain is None:
        return Ground()
    return ground_of(given.terrain, given.terrain_crs, given.terrain_unit, plot, source)


def _known_source(given: Given, plot: Plot, is_rectangle: bool) -> tuple[Point | None, str]:
    """The source, unless it has yet to be chosen, and a note on where it came from."""
    x, y = given.source_x, given.source_y
    if x is not None and y is not None:
        if (distance := plot.outline.distance(shapely.Point(x, y))) > MAX_SOURCE_DISTANCE:
            raise fault(
                "source_x",
                f"the source is {amount(distance, 'm')} from the field, past the limit of "
                f"{amount(MAX_SOURCE_DISTANCE, 'm')}. Give its place east and north of the "
                "field's south-western limits.",
            )
        return (x, y), ""
    if x is not None or y is not None:
        lacking = "source_x" if x is None else "source_y"
        raise fault(lacking, "give the source's place both east and north, or neither.")
    if is_rectangle:
        return plot.start, ""
    if well := nearest_well(plot.wells, plot.outline):
        return well[1:], f"The source is taken to be the outline's point {quoted(well[0])}."
    return None, ""


def _slope(percent: float, plot: Plot, source: Point, is_rectangle: bool) -> Point:
    centre = plot.outline.centroid
    east, north = centre.x - source[0], centre.y - source[1]
    distance = math.hypot(east, north)
    if is_rectangle or distance < 0.01:
        return percent / 100, 0
    return percent / 100 * east / distance, percent / 100 * north / distance


def _on_place(plot: Plot) -> str:
    """Swapped axes can give a field that is sound but elsewhere, and only the advisor can tell."""
    if (place := plot.frame.place) is None:
        return ""
    north, east = "NS"[place.latitude < 0], "EW"[place.longitude < 0]
    return (
        f"The field lies at {abs(place.latitude):.3f}° {north}, {abs(place.longitude):.3f}° {east}."
    )


def _on_unused_heights(given: Given, plot: Plot) -> str:
    if given.terrain or not (given.outline and plot.has_heights):
        return ""
    return f"{given.outline.name} has heights too. To design on them, give it as the terrain."
