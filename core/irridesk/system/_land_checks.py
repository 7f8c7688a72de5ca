"""What the field's own shape and data say against a design."""

from collections.abc import Iterator

import numpy as np

from irridesk._contract.results import Check
from irridesk.system._hold import hold
from irridesk.system._judge import Judgement
from irridesk.system._open_ground import open_ground

_ASTRAY = 10
"""Assumed, in m of main: less than this outside the field is only its way in."""


def check_land(found: Judgement) -> Iterator[Check]:
    import shapely

    land, mains = found.system.land, found.system.mains
    if found.farm.field.is_plain:
        return
    if land is None:
        message = "This designer does not use the field's outline, terrain, source or rows."
        yield Check("field_data", "warn", "Survey of the field", f"{message} It takes a rectangle.")
        return
    ground = open_ground(land)
    if land.warnings:
        yield Check("field_data", "warn", "Survey of the field", " ".join(land.warnings))
    ends = np.column_stack([mains.feeder, np.arange(len(mains))])[mains.length > 0]
    pipes = np.asarray(shapely.linestrings(mains.x[ends], mains.y[ends]))
    astray = pipes[~shapely.covers(ground, pipes)]
    yield hold(
        "right_of_way",
        "Main outside the field",
        round(float(shapely.length(shapely.difference(astray, ground)).sum()), 1),
        _ASTRAY,
        "m",
        "The main runs for {value} outside the field, to reach the source or another part.",
        "Make sure that it may be dug there.",
        otherwise="warn",
    )
