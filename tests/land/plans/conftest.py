"""Systems that are laid out here by hand, so that these tests depend on no designer."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
import shapely.affinity

from irridesk._land.place import Place
from irridesk._land.terrain import Terrain
from irridesk.site import Site
from irridesk.system import (
    Drip,
    Land,
    Outlet,
    Pipe,
    Price,
    PumpSet,
    Role,
    Round,
    System,
    Tree,
    Valves,
    answer,
    assumed_mains,
    assumed_portable,
    assumed_spray,
    impact_jet,
    judge,
    portable_system,
)

BEARING = 30
HOLE = shapely.box(12, 12, 28, 24)
FIELD = shapely.MultiPolygon(
    [shapely.Polygon([(0, 0), (80, 0), (80, 40), (0, 80)]) - HOLE, shapely.box(100, 0, 140, 60)]
)
"""With its rows along y: 4,800 m² less a hole of 192, and a second part of 2,400."""


def _ground(east, north):
    """As high as the Altiplano, where a solver has the fewest digits to spare."""
    return 3800 + 0.01 * east + 0.6 * np.sin(east / 25) * np.cos(north / 20)


def _land(outline, source):
    axis = np.arange(-200.0, 201, 2)
    terrain = Terrain(-200, -200, 2, _ground(axis[None, :], axis[:, None]))
    return Land(
        outline=outline,
        source=source,
        bearing=BEARING,
        terrain=terrain,
        place=Place(-117.08, 46.78, 60, 10),
        notes=("The outline was drawn for a test.",),
    )


def _tree(land, rows):
    parent, x, y, pipe, role = np.array(rows).T[:5]
    parent = parent.astype(int)
    length = np.where(parent < 0, 0, np.hypot(x - x[parent], y - y[parent]))
    return Tree(parent, x, y, land.height(x, y), length, pipe.astype(int), role.astype(int))


def _add_block(rows, land, xs, feed):
    """Emitters every 2 m, to both sides of a manifold that keeps as near to y = `feed` as it can.

    A row that the hole cuts has a second tee, on a branch.
    """
    rows.append((-1, xs[0] - 2, feed, 1, Role.MANIFOLD, 0))
    last = len(rows) - 1
    for x in xs:
        ys = np.arange(1.0, 80, 2)
        ys = ys[shapely.contains_xy(land.outline, x, ys)]
        for piece in np.split(ys, np.flatnonzero(np.diff(ys) > 2) + 1):
            y = np.clip(feed, piece[0] - 1, piece[-1] + 1)
            tee = len(rows)
            rows.append((last, x, y, 1, Role.MANIFOLD, 0))
            for side in (piece[piece > y], piece[piece < y][::-1]):
                for step, emitter in enumerate(side):
                    rows.append((len(rows) - 1 if step else tee, x, emitter, 0, Role.LATERAL, 1))
        last = tee


def _drip(cuts=((0, 40), (40, 80), (100, 140)), exponent=0.5, tube="Tube 16", land=None):
    land, rows = land or _land(FIELD, (-10, 0)), []
    for left, right in cuts:
        _add_block(rows, land, np.arange(left + 2.0, right, 4), feed=44)
    corners = [land.source, (0, 0), *((left, 44) for left, _ in cuts)]
    mains = [(n - 1, x, y, -1, Role.MAIN) for n, (x, y) in enumerate(corners)]
    return System(
        outline=land.outline,
        land=land,
        pipes=[
            Pipe(tube, 13.6, Price(0.3), rating=40, size=16),
            Pipe("Manifold", 36.2, Price(1), rating=60),
            *map(Pipe.of, assumed_mains()),
        ],
        main_sizes=range(2, len(assumed_mains()) + 2),
        mains=_tree(land, mains),
        blocks=_tree(land, rows),
        outlets=np.array(rows)[:, 5],
        outlet=Outlet("Dripper", 0.012, 10, Price(0.1), Drip(2, 4, 0.95), exponent, 5),
        valves=Valves(np.arange(len(cuts)) + 2, loss=1.5, automatic=True),
        round=Round(interval=1),
        pump=PumpSet(station_loss=4),
    )


def _carried(positions=None, source=(0, 36)):
    """Six positions of six heads, each of which the main crosses in its middle."""
    land = _land(shapely.box(0, 0, 108, 72), source)
    ys = np.arange(6, 72, 12.0)
    system = portable_system(
        land.outline,
        positions or [np.column_stack([np.full(6, x), ys]) for x in range(9, 108, 18)],
        source=source,
        slope=(0, 0),
        outlet=Outlet(
            "Sprinkler",
            1.9,
            25,
            Price.of("sprinkler"),
            assumed_spray("triangular", 1.9, 16, impact_jet(25, 1), 0),
            height=1,
        ),
        lateral=Pipe.of(assumed_portable()[0]),
        main_pipes=[Pipe.of(row) for row in assumed_mains()],
        turn=Round(interval=6),
        pump=PumpSet(),
    )
    mains, blocks = (replace(t, z=land.height(t.x, t.y)) for t in (system.mains, system.blocks))
    return replace(system, land=land, mains=mains, blocks=blocks)


@pytest.fixture(scope="session")
def lay_drip():
    return _drip


@pytest.fixture(scope="session")
def lay_carried():
    return _carried


@pytest.fixture(scope="session")
def drip():
    return judge(_drip(), Site())


@pytest.fixture(scope="session")
def drip_result(drip):
    return answer(drip)


@pytest.fixture(scope="session")
def to_map():
    """From the rows' frame, by a turn that is independent of the land's own."""
    return lambda shape: shapely.affinity.rotate(shape, -BEARING, origin=(0, 0))


@pytest.fixture(scope="session")
def ground():
    return _ground
