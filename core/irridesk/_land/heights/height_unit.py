"""What a survey's heights are in. That is independent of the unit of its map."""

import shapely

from irridesk._land.doubts import Question
from irridesk._land.frame import Frame
from irridesk._land.heights.survey import Points, Raster
from irridesk._land.systems import height_unit, is_in_feet
from irridesk._land.units import HEIGHT_UNITS, METRES

# Longitude and latitude, drawn by eye and a little outside the borders: a needless question does
# less harm than feet read as metres. The states between Canada and Mexico, Alaska, and Hawaii.
_UNITED_STATES = (
    "MULTIPOLYGON (((-125.5 49.1, -95.3 49.1, -95.3 49.5, -88.3 48.4, -84 46.6, -82.3 45.3, "
    "-82.3 42.5, -82.9 42, -82.4 41.8, -78.9 42.8, -79.2 43.5, -76.5 44.3, -74.9 45.1, "
    "-71.5 45.2, -69.3 47.6, -67.7 47.3, -66.7 44.8, -69 41, -75 35, -79.7 27, -80 24.3, "
    "-97.3 25.7, -99.3 26.3, -101.5 29.6, -103.2 28.8, -104.8 29.7, -106.5 31.6, -108.1 31.6, "
    "-108.1 31.2, -111.1 31.2, -114.9 32.4, -117.3 32.4, -121.5 34, -125.5 40, -125.5 49.1)), "
    "((-180 51, -140.9 58, -130 54.5, -130 56.5, -135.5 60, -140.9 60.5, -140.9 72, -168 72, "
    "-180 51)), ((-161 18.5, -154 18.5, -154 22.5, -161 22.5, -161 18.5)))"
)


def unit_of(survey: Raster | Points, frame: Frame, typed: str | None) -> tuple[float, str]:
    """Its size in m, and a warning if it is in doubt."""
    name = survey.name
    if stated := survey.unit or (frame.system and height_unit(frame.system)):
        differs = typed and abs(METRES[typed] / stated - 1) > 0.01
        warning = f'{name} states the unit of its heights, so terrain_unit = "{typed}" is not used.'
        return stated, warning if differs else ""
    if typed:
        return METRES[typed], ""
    if reason := _reason_for_feet(survey, frame):
        raise Question(
            "terrain_unit",
            f"{name} does not say what its heights are in, and {reason}. "
            'Write terrain_unit = "m" or "ft".',
            HEIGHT_UNITS,
        )
    if isinstance(survey, Points) and survey.is_cad and frame.unit < 1:
        return frame.unit, f"The heights of {name} are taken to be in the unit of the drawing."
    return 1.0, (
        f"The heights of {name} are taken to be in metres, as it does not say. "
        "Give the unit of the heights to be sure."
    )


def _reason_for_feet(survey: Raster | Points, frame: Frame) -> str:
    if is_in_feet(frame.system) if frame.system else frame.unit in (METRES["ft"], METRES["in"]):
        return "its map is not in metres"
    is_table = isinstance(survey, Points) and not survey.is_cad
    if is_table and (place := frame.place):
        country = shapely.from_wkt(_UNITED_STATES)
        if shapely.contains_xy(country, place.longitude, place.latitude):
            return "in and near the United States they are often feet"
    return ""
