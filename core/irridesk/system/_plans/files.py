"""The plan's files."""

from collections.abc import Iterator

from irridesk._contract.file import File
from irridesk.system._plans.dxf import to_dxf
from irridesk.system._plans.features import features_of, on_earth
from irridesk.system._plans.geojson import to_geojson
from irridesk.system._plans.kml import to_kml
from irridesk.system._plans.plan import Plan


def plan_files(plan: Plan) -> Iterator[File]:
    """A drawing for CAD, and where the land has a place on earth, files for GIS."""
    features = features_of(plan)
    yield File("design.dxf", to_dxf(plan, features))
    if plan.land.place:
        placed = on_earth(features, plan.land.place)
        yield File("design.geojson", to_geojson(placed))
        yield File("design.kml", to_kml(placed))
