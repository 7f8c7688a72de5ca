"""The files of a design: for EPANET, CAD and GIS."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property, partial
from typing import Any

from irridesk._contract.file import File
from irridesk.system._epanet import to_epanet
from irridesk.system._plans.dxf import to_dxf
from irridesk.system._plans.features import features_of, on_earth
from irridesk.system._plans.geojson import to_geojson
from irridesk.system._plans.kml import to_kml
from irridesk.system._plans.plan import Plan

Writer = Callable[[], bytes]


class _OnDemand(File):
    """A file that is written when it is first read. It equals, and pickles as, a plain one."""

    def __init__(self, name: str, write: Writer) -> None:
        vars(self).update(name=name, _write=write)

    @cached_property
    def content(self) -> bytes:
        return bytes(vars(self)["_write"]())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, File) and (self.name, self.content) == (other.name, other.content)

    __hash__ = File.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        return File, (self.name, self.content)


def _writers(plan: Plan) -> Iterator[tuple[str, Writer]]:
    found, features = plan.found, cache(partial(features_of, plan))
    yield "design.inp", partial(to_epanet, found)
    if (run := found.plant.field_pump) and run.curve:
        yield "pump.inp", partial(to_epanet, found, curve=True)
    yield "design.dxf", lambda: to_dxf(plan, features())
    if place := plan.land.place:
        placed = cache(lambda: on_earth(features(), place))
        yield "design.geojson", lambda: to_geojson(placed())
        yield "design.kml", lambda: to_kml(placed())


def design_files(plan: Plan, *, on_demand: bool) -> list[File]:
    """Those for GIS need a land with a place on earth. Files `on_demand` keep `plan` in memory."""
    return [
        _OnDemand(name, write) if on_demand else File(name, write())
        for name, write in _writers(plan)
    ]
