"""Flows, pipe sizes and the export, against EPANET 2.2 and exhaustive search."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from irridesk.system import Pipe, Tree, assumed_mains, check_system, judge, to_epanet


@given(st.lists(st.integers(0, 5), min_size=1, max_size=30), st.integers(0, 99))
def test_sums_over_a_tree_equal_those_found_by_walking_it(climbs, seed):
    parent, path = [], []
    for node, climb in enumerate(climbs):
        path = path[: max(len(path) - climb, 0)]
        parent.append(path[-1] if path else -1)
        path.append(node)
    values = np.random.default_rng(seed).random(len(parent))
    tree = replace(Tree.line(np.zeros((len(parent), 3))), parent=np.array(parent))
    upstream = np.eye(len(parent))
    for node, up in enumerate(parent):
        upstream[node] += upstream[up] * (up >= 0)
    assert tree.along(values) == pytest.approx(upstream @ values)
    assert tree.beyond(values) == pytest.approx(values @ upstream)


def test_a_tree_out_of_order_is_refused():
    tree = replace(Tree.line(np.zeros((4, 3))), parent=np.array([-1, 0, 0, 1]))
    with pytest.raises(ValueError, match="depth-first"):
        tree.beyond(np.ones(4))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("weak", [False, True], ids=["as sized", "starved"])
def test_epanet_finds_each_outlets_flow_on_uneven_ground(hillside, farm, epanet22, seed, weak):
    found = judge(hillside(seed), farm)
    if weak:
        pump = replace(found.system.pump, head=found.system.pump.head - 5)
        found = judge(replace(found.system, pump=pump), farm)
        assert (found.flows.valve_flow / found.system.rated_flows).min() < 0.95
    system, steps = found.system, epanet22(to_epanet(found))
    assert len(steps) == system.shift.max() + 1
    for node in np.flatnonzero(system.outlets):
        theirs = steps[system.shift[system.blocks.root_of[node]]].demand[f"E{node}"]
        assert 60 * found.flows.blocks.outlet_flow[node] == pytest.approx(theirs, rel=0.002)


@pytest.mark.parametrize("most_outlets", [2000, 1], ids=["whole", "lumped"])
@pytest.mark.parametrize("kind", ["drip", "compensating", "sprinklers"])
def test_epanet_draws_each_shifts_flow_and_no_shut_block_leaks(
    hillside, portable, farm, epanet22, kind, most_outlets
):
    system = (
        portable(0.04, interval=2) if kind == "sprinklers" else hillside(1, 0.5 * (kind == "drip"))
    )
    found = judge(system, farm)
    steps = epanet22(to_epanet(found, most_outlets))
    for step, flow in zip(steps, found.flows.main_flow[:, 0], strict=True):
        assert -step.demand["Pump"] == pytest.approx(flow, rel=0.002)
        assert sum(max(drawn, 0) for drawn in step.demand.values()) == pytest.approx(
            flow, rel=0.002
        )


@settings(max_examples=15)
@given(st.integers(0, 1000))
def test_a_sized_system_gives_every_block_its_flow_with_no_head_to_spare(hillside, farm, seed):
    found = judge(hillside(seed), farm)
    system, flows = found.system, found.flows
    assert flows.valve_flow == pytest.approx(system.rated_flows, rel=1e-4)
    spare = (flows.supply - 1.5 - system.valves.setting).min()
    on_crests = flows.main_pressure[flows.main_flow > 1e-9].min() - 2
    assert min(spare, on_crests) == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("tariff", [0.05, 0.4, 3])
def test_no_choice_of_sizes_makes_the_mains_cheaper_by_a_hundredth(hillside, farm, tariff):
    farm = farm.model_copy(
        update={"economics": farm.economics.model_copy(update={"tariff": tariff})}
    )
    system = hillside(3)
    system = replace(system, pipes=system.pipes[:5], main_sizes=range(1, 5))
    found = judge(system, farm)
    costs = []
    for sizes in itertools.product(range(1, 5), repeat=5):
        if sizes[0] >= sizes[1] >= sizes[2] and sizes[0] >= sizes[3] >= sizes[4]:
            mains = replace(system.mains, pipe=np.array([1, *sizes]))
            other = judge(replace(system, mains=mains), farm)
            if next(c for c in check_system(other) if c.id == "velocity").status == "pass":
                costs.append(other.year.costs.total)
    assert min(costs) <= found.year.costs.total * (1 + 1e-9) <= 1.01 * min(costs)


def test_the_pump_head_matches_a_sum_by_hand(portable, farm):
    system = portable(0.02, interval=12, depth=30)
    only = [system.pipes[0], Pipe.of(assumed_mains()[13])]
    found = judge(replace(system, pipes=only, main_sizes=[1]), farm)

    def loss(length, flow, bore, roughness):
        return 10.67 * length * (flow / 3600 / roughness) ** 1.852 / bore**4.87

    lateral = np.cumsum([loss(m, q, 0.0483, 130) for m, q in ((6, 5.7), (12, 3.8), (12, 1.9))])
    by_hand = 3 + 0.02 * 99 + loss(99, 5.7, 0.0467, 150) + lateral.mean() + 1 + 25
    assert found.system.at_once == 1
    assert found.system.pump.head == pytest.approx(by_hand, abs=0.01)


def test_downhill_the_far_pipes_get_the_class_for_shut_valves(portable, farm):
    found = judge(portable(-0.08, length=900, interval=6), farm)
    mains, head = found.system.mains, found.system.pump.head
    ratings = found.system.column("rating")[mains.pipe]
    assert (head - 3 - mains.z <= ratings)[1:].all()
    assert (ratings[1], ratings[-1]) == (40, 120)
