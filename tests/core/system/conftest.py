from dataclasses import replace

import numpy as np
import pytest
import shapely

from irridesk.site import Site
from irridesk.system import (
    Drip,
    Outlet,
    Pipe,
    Price,
    PumpSet,
    Role,
    Round,
    System,
    Tree,
    Valves,
    assumed_mains,
    assumed_portable,
    assumed_spray,
    impact_jet,
    portable_system,
)


@pytest.fixture(scope="session")
def farm():
    return Site(field={"length": 108, "width": 72}, economics={"tariff": 0.2})


@pytest.fixture(scope="session")
def portable():
    """Six hydrants 18 m apart, with a lateral of three sprinklers to either side of each."""

    def make(slope=0.0, wind=0.0, length=108, **turn):
        xs, ys = np.arange(9, length, 18.0), np.array([6, 18, 30.0])
        rows = [(x, 1) for x in xs] + [(x, -1) for x in xs[::-1]]
        spray = assumed_spray("triangular", 1.9, 16, impact_jet(25, 1), wind)
        return portable_system(
            shapely.box(0, 0, length, 72),
            [np.column_stack([np.full(3, x), 36 + side * ys]) for x, side in rows],
            source=(0, 36),
            slope=(slope, 0),
            outlet=Outlet("Sprinkler", 1.9, 25, Price.of("sprinkler"), spray, height=1),
            lateral=Pipe.of(assumed_portable()[0]),
            main_pipes=[Pipe.of(row) for row in assumed_mains()],
            turn=Round(**{"interval": 6, **turn}),
            pump=PumpSet(),
            hydrant=Price.of("hydrant"),
        )

    return make


@pytest.fixture(scope="session")
def hillside():
    """Unlike drip blocks on rolling ground, behind a main that forks, from a seed."""

    def make(seed, exponent=0.5):
        draw = np.random.default_rng(seed)
        x, y = np.array([0, 40, 80, 120, 40, 40.0]), np.array([0, 0, 0, 0, 50, 90.0])
        main = replace(
            Tree.line(np.column_stack([x, y, np.r_[0, draw.uniform(-6, 9, 5)]])),
            parent=np.array([-1, 0, 1, 2, 1, 4]),
            length=np.array([0, 40, 40, 40, 50, 40.0]),
        )
        rows, nodes = [], np.array([2, 3, 4, 5])
        for node in nodes:
            rows.append((-1, x[node], y[node], main.z[node], 0, 0))
            for step in range(1, draw.integers(5, 14)):
                ground = rows[-1][3] + draw.normal(0, 0.3)
                rows.append((len(rows) - 1, x[node], y[node] + 3 * step, ground, 3, 60))
        parent, *place, length, outlets = np.array(rows).T
        every = np.ones(len(rows), dtype=int)
        return System(
            outline=shapely.box(0, 0, 120, 130),
            pipes=[Pipe("Tube", 35, Price(1), rating=40), *map(Pipe.of, assumed_mains())],
            main_sizes=range(1, len(assumed_mains()) + 1),
            mains=main,
            blocks=Tree(parent.astype(int), *place, length, 0 * every, Role.LATERAL * every),
            outlets=outlets,
            outlet=Outlet("Dripper", 0.008, 12, Price(0.1), Drip(0.5, 1), exponent, 5),
            valves=Valves(nodes, loss=1.5, automatic=True),
            round=Round(interval=1),
            pump=PumpSet(station_loss=4),
        )

    return make
