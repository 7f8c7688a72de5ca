"""Any inputs within their declared bounds give a finite result, or a clear refusal."""

import math
import random
from functools import partial

import pytest

from irridesk import InputError, NoDesignError, Progress, Result, Units
from irridesk.engineering import PipeSize
from irridesk_network.inputs.rows import Node, Outlet, Pipe

SEEDS = 300


@pytest.fixture
def stirred(some_inputs):
    return partial(some_inputs, tables=False)


def some_tables(draw, share, stirred):
    """One or two sound trees, whose numbers may be anything allowed."""
    nodes, pipes, outlets = [], [], []
    for index in range(draw.randint(2, 8)):
        node = stirred(draw, Node, share) | {"node": index, "x": None, "y": None}
        if index == 0 or (index == 3 and draw.random() < 0.3):
            kind, first = draw.choice(["pump", "pump", "reservoir"]), index
            nodes.append({"elevation": 40 * (kind != "pump")} | node | {"kind": kind})
        else:
            nodes.append(node | {"kind": "junction"})
            pipe = {"length": 300, "diameter": 144} | stirred(draw, Pipe, share)
            ends = {"pipe": index, "from_node": draw.randrange(first, index), "to_node": index}
            role = draw.choice(["size", pipe["role"]])
            pipes.append(
                pipe | ends | {"role": role, "second_diameter": None, "second_length": None}
            )
            turn = {"node": index, "flow": 15, "start": draw.randrange(24), "hours": 8}
            outlets += [turn | stirred(draw, Outlet, share)] * (index == 1 or draw.random() < 0.7)
        if nodes[-1]["kind"] != "pump":
            nodes[-1]["pump_head"] = None
    catalog = [
        {"diameter": bore, "price": bore**2 / 2000} | stirred(draw, PipeSize, share)
        for bore in draw.sample([50, 72, 98, 144, 144, 192, 400], draw.randint(1, 6))
    ]
    return {"nodes": nodes, "pipes": pipes, "outlets": outlets, "catalog": catalog}


def try_seed(blank, seed, stirred, looped=False):
    """Whether the seed's inputs gave a result."""
    draw = random.Random(seed)
    share = draw.choice([0.03, 0.1, 0.2, 0.6])
    changes = stirred(draw, type(blank.inputs), share) | some_tables(draw, share, stirred)
    changes |= {"ga.preset": "own", "ga.population": draw.randint(4, 12), "ga.generations": 3}
    changes |= {"hydrants.count": draw.randint(1, 12), "time_limit": None}
    changes |= {"evaluations": None, "study": draw.choice(["none"] * 9 + ["margin"])}
    changes["layout"] = draw.choice(["tables", "tables", changes["layout"]])
    if looped:
        ends = draw.sample(range(len(changes["nodes"])), 2)
        closer = changes["pipes"][0] | {"pipe": "loop", "from_node": ends[0], "to_node": ends[1]}
        changes["pipes"].append(closer)
        changes |= {"method": draw.choice(["ga", "ga", "evaluate"]), "evaluations": 20}
        changes |= {"layout": "tables", "goal": "pipe_cost", "never_widen": False}
    try:
        result = blank.designer.run(blank.with_inputs(changes).inputs, Progress())
    except (InputError, NoDesignError) as refusal:
        assert not {"nan", "inf"} & set(str(refusal).split())  # noqa: PT017
        return False
    assert Result.from_json(result.to_json()) == result
    assert all(math.isfinite(metric.value) for metric in result.metrics.values())
    assert all(row["pressure"] is not None for row in result.tables["nodes"].rows)
    if changes["method"] == "exact":
        # A kept pipe may break a limit on velocity or gradient, and nothing can be done for it.
        assert {c.id for c in result.checks if c.status == "fail"} <= {"velocity", "gradient"}
    if seed % 15 == 0:
        assert all(chart.figure().data for chart in blank.designer.charts(result, Units()).values())
    return True


@pytest.mark.parametrize("first", range(0, SEEDS, 100))
def test_any_inputs_within_bounds_give_a_finite_result_or_a_refusal(blank, first, stirred):
    assert sum(try_seed(blank, seed, stirred) for seed in range(first, first + 100)) > 25


def test_so_do_any_inputs_on_a_looped_network(blank, stirred):
    assert sum(try_seed(blank, seed, stirred, looped=True) for seed in range(40)) > 10


def test_the_solvers_tolerance_on_a_very_steep_pipe_leaves_no_outlet_short(blank, checks):
    """The narrowest size would lose millions of metres, so a millionth of the pipe counts."""
    nodes = [{"node": 0, "kind": "pump"}, {"node": 1}, {"node": 2, "elevation": -500}]
    nodes += [{"node": 3, "max_pressure": 48.5}]
    pipes = [{"pipe": n, "from_node": n - 1, "to_node": n, "length": 300} for n in (1, 2, 3)]
    pipes[0] |= {"role": "parallel", "diameter": 144, "roughness": 96}
    outlets = [
        {"node": 2, "flow": 502_897, "start": 10, "hours": 8},
        {"node": 3, "flow": 3537, "start": 4, "hours": 8},
    ]
    catalog = [{"diameter": d, "price": p} for d, p in ((4254, 80), (739, 18.4), (144, 10.4))]
    tables = {"nodes": nodes, "pipes": pipes, "outlets": outlets, "catalog": catalog}
    settings = {"method": "exact", "goal": "annual_cost", "min_pressure": 12.8, "pump.lift": 500}
    result = blank.with_inputs(tables | settings | {"pump.price": 1e12}).run()
    assert checks(result)["min_pressure"].status == "pass"


def test_a_dead_end_high_above_the_sea_is_still_confirmed(blank, checks):
    """EPANET's friction here is 39.925 m at sea level, and about a centimetre more at 4,000 m."""
    nodes = [{"node": 0, "kind": "reservoir", "elevation": 4000}]
    nodes += [{"node": n, "elevation": 3900} for n in (1, 2)]
    pipes = [{"pipe": n, "from_node": n - 1, "to_node": n, "length": 300} for n in (1, 2)]
    tables = {"nodes": nodes, "pipes": pipes, "outlets": [{"node": 1, "flow": 15}]}
    settings = {"method": "exact", "friction.roughness": 20}
    result = blank.with_inputs(
        tables | settings | {"catalog": [{"diameter": 98, "price": 5}]}
    ).run()
    assert result.tables["nodes"].rows[1]["pressure"] == pytest.approx(100 - 39.925, abs=0.001)
    assert checks(result)["epanet"].status == "pass"
