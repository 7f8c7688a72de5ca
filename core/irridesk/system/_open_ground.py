"""Where on a field a pipe may be buried."""

from functools import lru_cache
from typing import Any

import numpy as np

from irridesk._land.land import Land
from irridesk.system._tree import Array

_SPARE = 0.3
"""In m."""


def filled(outline: Any) -> Any:
    """With no holes."""
    import shapely

    shells = shapely.get_exterior_ring(shapely.get_parts(outline))
    return shapely.union_all(shapely.polygons(shells))


@lru_cache(32)
def open_ground(land: Land) -> Any:
    """The field with a little to spare, and with its holes if those may be crossed."""
    import shapely

    outline = filled(land.outline) if land.crosses_holes else land.outline
    ground = outline.buffer(_SPARE, join_style="mitre", mitre_limit=2)
    shapely.prepare(ground)
    return ground


def stay_inside(land: Land, x0: Array, y0: Array, x1: Array, y1: Array) -> Array:
    """Whether each straight pipe does."""
    import shapely

    ends = np.column_stack([x0, y0, x1, y1]).reshape(-1, 2, 2)
    return np.asarray(shapely.covers(open_ground(land), shapely.linestrings(ends)), dtype=bool)
