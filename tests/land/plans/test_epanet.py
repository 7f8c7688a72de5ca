from dataclasses import replace

import numpy as np
import pytest
import shapely
from epanet_plus import EpanetAPI, EpanetConstants

from irridesk.site import Site
from irridesk.system import Role, judge, to_epanet


@pytest.fixture
def drawn(tmp_path, epanet22):
    """The m³/h that leave the reservoir in each shift: by EPANET 2.3, and by 2.2."""

    def by_both(content, reservoir="Pump"):
        # Warning 6 is of negative pressure, which rounding can give a shut emitter at this height.
        engine = EpanetAPI(use_project=True, ignore_error_codes=[6])
        path, flows = tmp_path / "design.inp", []
        path.write_bytes(content)
        engine.createproject()
        engine.open(str(path), str(tmp_path / "report.txt"), "")
        engine.openH()
        engine.initH(0)
        while not flows or engine.nextH():
            engine.runH()
            node = engine.getnodeindex(reservoir)
            flows.append(-engine.getnodevalue(node, EpanetConstants.EN_DEMAND))
        engine.closeH()
        engine.close()
        engine.deleteproject()
        return flows, [-step.demand[reservoir] for step in epanet22(content)]

    return by_both


def section(content, name):
    lines = content.decode().split(f"[{name}]\n")[1].split("\n\n")[0].splitlines()
    return {line.split()[0]: line.split()[1:] for line in lines}


@pytest.mark.parametrize("most_outlets", [2000, 1], ids=["every outlet", "lumped"])
@pytest.mark.parametrize("kind", ["drip", "compensating", "sprinklers"])
def test_both_epanets_draw_each_shifts_flow_on_a_turned_and_uneven_land(
    lay_drip, lay_carried, drawn, kind, most_outlets
):
    system = lay_carried() if kind == "sprinklers" else lay_drip(exponent=0.5 * (kind == "drip"))
    found = judge(system, Site())
    for flows in drawn(to_epanet(found, most_outlets)):
        assert flows == pytest.approx(found.flows.main_flow[:, 0], rel=0.002)


def test_epanet_finds_each_emitters_pressure_at_its_true_height(drip, epanet22):
    steps, system = epanet22(to_epanet(drip)), drip.system
    for node in np.flatnonzero(system.outlets):
        theirs = steps[system.shift[system.blocks.root_of[node]]].pressure[f"E{node}"]
        assert drip.flows.blocks.pressure[node] == pytest.approx(theirs, abs=0.02)


def test_junctions_stand_on_the_map_at_the_terrains_height(drip, ground, to_map):
    content = to_epanet(drip)
    places, heights = section(content, "COORDINATES"), section(content, "JUNCTIONS")
    east, north = np.array([places[name] for name in heights], dtype=float).T
    assert [float(row[0]) for row in heights.values()] == pytest.approx(
        ground(east, north), abs=0.002
    )
    valve = to_map(shapely.Point(100, 44))
    assert list(map(float, places["M4"])) == pytest.approx([valve.x, valve.y], abs=0.001)


@pytest.mark.parametrize("most_outlets", [2000, 1], ids=["every outlet", "lumped"])
def test_a_pump_on_its_curve_lifts_from_the_waters_true_level(lay_drip, drawn, most_outlets):
    curve = [
        {"flow": 8 * share, "head": 30 * (1.25 - share**2 / 4), "efficiency": 60}
        for share in (0.2, 0.6, 1, 1.4, 1.8)
    ]
    found = judge(lay_drip(), Site(pump={"curves": curve}, source={"level": -4}))
    content = to_epanet(found, most_outlets, curve=True)
    assert float(section(content, "PATTERNS")["Level"][0]) == pytest.approx(
        found.system.land.datum - 4, abs=0.001
    )
    for flows in drawn(content, "Water"):
        assert flows == pytest.approx(found.flows.main_flow[:, 0], rel=0.002)


def test_a_branch_that_hangs_from_a_lateral_stays_joined_when_lumped(lay_drip, drawn):
    system = lay_drip()
    role = system.blocks.role.copy()
    role[-5] = Role.MANIFOLD
    found = judge(replace(system, blocks=replace(system.blocks, role=role)), Site())
    for flows in drawn(to_epanet(found, 1)):
        assert flows == pytest.approx(found.flows.main_flow[:, 0], rel=0.002)


def test_laterals_that_fall_from_a_crest_keep_their_flow_when_lumped(lay_drip, drawn):
    system = lay_drip()
    blocks = system.blocks
    ridge = replace(blocks, z=blocks.z - 9.9 * (blocks.role == Role.LATERAL))
    found = judge(replace(system, blocks=ridge), Site())
    assert found.flows.blocks.pressure[blocks.role == Role.MANIFOLD].min() < 0
    for flows in drawn(to_epanet(found, 1)):
        assert flows == pytest.approx(found.flows.main_flow[:, 0], rel=0.002)
