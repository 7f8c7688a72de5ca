from types import SimpleNamespace

import numpy as np
import pytest
import shapely

from irridesk import File, Progress
from irridesk.site import Site
from irridesk.system import (
    Division,
    Drip,
    Kit,
    Outlet,
    Pipe,
    Price,
    Role,
    Rules,
    check_system,
    choose_division,
    judge_fixed,
    pipes_on_offer,
)

CROP = {"habit": "trees", "row_spacing": 3, "kc": 0.7, "root_depth": 1200, "seasonal_need": 400}


def farm_on(shape=None, ground=None, sections=(), **field):
    """A farm on a Shapely `shape` in local metres, whose heights are `ground(x, y)`."""
    if shape is not None:
        rings = shapely.get_rings(shapely.get_parts(shape))
        field["corners"] = [
            {"x": x, "y": y, "ring": number}
            for number, ring in enumerate(rings, 1)
            for x, y in ring.coords[:-1]
        ]
    if ground:
        left, bottom, right, top = shape.bounds
        x, y = np.meshgrid(np.arange(left - 10, right + 15, 5), np.arange(bottom - 10, top + 15, 5))
        rows = zip(x.ravel(), y.ravel(), ground(x, y).ravel(), strict=True)
        text = "x,y,z\n" + "".join(f"{a:.3f},{b:.3f},{c:.4f}\n" for a, b, c in rows)
        field |= {"terrain": File("ground.csv", text.encode()), "terrain_unit": "m"}
    return Site(field=field, **{"crop": CROP, **dict(sections)})


def dripline(farm, *, compensating=True, gap=1.0, **changes):
    """4 L/h at 10 m on rows 3 m apart. Plain drippers may lie from 8.8 m to 13 m."""
    wetting, exponent = Drip(gap, 3, 0.96), 0 if compensating else 0.5
    parts = {
        "outlet": Outlet("Dripper", 0.004, 10, None, wetting, exponent, 7),
        "lateral": Pipe("Dripline", 13.6, Price.of("dripline"), 140, 35),
        "lowest": 10 if compensating else 8.8,
        "highest": 33 if compensating else 13,
        "pipes": pipes_on_offer(farm),
        "valve_flow": 40,
        "valve_loss": 2,
    }
    return Kit(gap=gap, spacing=3, **parts | changes)


def design(farm, kit=None, **wanted):
    kit, rules = kit or dripline(farm), Rules.of(farm)
    division = choose_division(kit, Division(**wanted), farm, rules, check_system, Progress())
    return judge_fixed(kit, division, farm, rules)


def pipes_of(system, *roles):
    """As Shapely lines on the map."""
    found = []
    for tree in (system.mains, system.blocks):
        first, last = tree.runs()
        ends = np.column_stack([tree.feeder[first], last])[np.isin(tree.role[last], roles)]
        found += [*shapely.linestrings(*system.land.on_map(tree.x[ends], tree.y[ends]))]
    return np.array(found)


def assert_buildable(found, least_share=0.99):
    """Laterals water the rows and stay in the field, and no buried pipe crosses a hole."""
    system, land = found.system, found.farm.field.land
    wetting = system.outlet.wetting
    rows = land.planted.area / wetting.spacing
    assert system.outlets.sum() * wetting.gap == pytest.approx(rows, rel=1 - least_share)
    assert system.served_area >= least_share * land.planted.area
    inside = land.planted.buffer(0.001)
    shapely.prepare(inside)
    assert shapely.covers(inside, pipes_of(system, Role.LATERAL)).all()
    assert shapely.covers(land.outline.buffer(0.65), pipes_of(system, Role.MANIFOLD)).all()
    parts = shapely.get_parts(land.outline)
    holes = [shapely.Polygon(ring).buffer(-0.7) for part in parts for ring in part.interiors]
    assert not shapely.intersects(shapely.union_all(holes), pipes_of(system, Role.MAIN)).any()
    roots, node = system.blocks.roots, system.valves.node
    assert system.mains.x[node] == pytest.approx(system.blocks.x[roots], abs=0.01)
    assert system.mains.y[node] == pytest.approx(system.blocks.y[roots], abs=0.01)


@pytest.fixture(scope="session")
def lay():
    return SimpleNamespace(
        farm=farm_on,
        dripline=dripline,
        design=design,
        pipes=pipes_of,
        assert_buildable=assert_buildable,
        failed=lambda found: [c.id for c in check_system(found) if c.status == "fail"],
    )
