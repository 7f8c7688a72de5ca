"""Pressure-driven demand, a pump's suction side, and the least velocity."""

import math

import pytest

from irridesk import NoDesignError

TWO_OUTLETS = """[JUNCTIONS]
A 5 10
B 8 10 {pattern}
[RESERVOIRS]
R 60
[PIPES]
P1 R A 800 {bore} 140
P2 A B 800 {bore} 140
[OPTIONS]
Units LPS
Demand Model PDA
Minimum Pressure 0
{required}
"""
PRICES = {40: 1.83, 50: 2.61, 63: 3.78, 80: 5.55, 100: 7.92, 125: 11.32, 150: 15.16}
PVC = {48.1: 1.6, 72.5: 3, 97.6: 5, 120: 7.5}


def listed(prices):
    return [{"diameter": bore, "price": price} for bore, price in prices.items()]


def two_outlets(required="Required Pressure 30", bore=150, pattern=""):
    return TWO_OUTLETS.format(required=required, bore=bore, pattern=pattern)


@pytest.mark.parametrize(
    ("required", "changes"),
    [
        ("Required Pressure 30", {}),
        ("required pressure 30", {"method": "exact", "pressure_at": "outlets"}),
        ("Required Pressure 30", {"node_limits": [{"node": "B", "min_pressure": 5}]}),
        ("Required Pressure 294.06\nPressure KPA", {}),
    ],
)
def test_pressure_driven_outlets_get_their_full_flow(from_inp, epanet22, required, changes):
    scenario = from_inp(two_outlets(required), catalog=listed(PRICES), min_pressure=10, **changes)
    result = scenario.run()
    assert (result.metrics["pipe_cost"].value, result.status) == (
        pytest.approx(17_698, 1e-4),
        "pass",
    )
    assert epanet22(result.files[0].content)[0].demand["R"] == pytest.approx(-72, abs=0.01)


@pytest.mark.parametrize("features", [["pattern"], ["pattern", "tank", "us"]])
def test_nor_are_they_starved_on_loops(from_inp, made_up_inp, epanet22, features):
    text = made_up_inp(9, 2, features)
    driven = text + "[OPTIONS]\nDemand Model PDA\nRequired Pressure 30"
    design = from_inp(driven, min_pressure=5, time_steps="all", evaluations=100).run()
    for asked, given in zip(epanet22(text), epanet22(design.files[0].content), strict=True):
        outlets = list(asked.pressure)
        assert [given.demand[n] for n in outlets] == pytest.approx(
            [asked.demand[n] for n in outlets], rel=1e-3
        )


def test_a_required_pressure_out_of_reach_is_named(from_inp):
    with pytest.raises(NoDesignError, match="the file's Required Pressure of 55 m"):
        from_inp(two_outlets("Required Pressure 55")).run()


def test_a_required_pressure_left_out_is_no_requirement(from_inp, checks):
    result = from_inp(two_outlets(""), min_pressure=0).run()
    assert checks(result)["outlet_pressure"].status == "warn"


def test_sizes_that_starve_an_outlet_warn_with_the_flow_that_they_give(evaluate, checks, epanet22):
    text = two_outlets(bore=100)
    check = checks(evaluate(text, min_pressure=1))["full_flow"]
    assert (check.status, check.limit) == ("warn", pytest.approx(72))
    assert check.value == pytest.approx(-epanet22(text)[0].demand["R"], abs=0.01)


def test_an_outlet_starved_at_another_time_is_pointed_out(evaluate, checks):
    text = two_outlets(bore=100, pattern="late") + "[PATTERNS]\nlate 0 1\n[TIMES]\nDuration 1"
    found = checks(evaluate(text, min_pressure=1))
    assert (found["full_flow"].status, found["other_times"].status) == ("pass", "warn")
    assert "B is" in found["other_times"].message


@pytest.fixture(scope="module")
def lifting(farm, from_inp):
    """A pump whose inlet stands `lift` above the water, at the end of 6 m of pipe."""

    def make(lift=2, bend=False, length=6, **changes):
        text = farm("[CURVES]\nc 7 45", pump="HEAD c").replace("P R S", "P In S")
        nodes, pipes = f"In {10 + lift} 0", f"p0 R In {length} 100 140"
        if bend:
            nodes, pipes = f"{nodes}\nBend 11 0", "p0 R Bend 3 100 140\np00 Bend In 3 100 140"
        text = text.replace("S 10 0", f"S 12 0\n{nodes}").replace("[PIPES]", f"[PIPES]\n{pipes}")
        usual = {"method": "exact", "min_pressure": 25, "catalog": listed(PVC)}
        return from_inp(text, **usual | changes)

    return make


@pytest.mark.parametrize(
    "changes",
    [{"pressure_at": "outlets"}, {}, {"bend": True}, {"method": "ga"}, {"study": "margin"}],
    ids=str,
)
def test_pressure_limits_spare_a_pumps_suction_side(lifting, changes):
    result = lifting(**changes).run()
    assert result.metrics["pipe_cost"].value == pytest.approx(2928.36, abs=0.05)
    assert result.status == "pass"
    if "study" in changes:
        assert result.tables["margins"].rows[-1]["cost"] > 2928.36


def test_sizing_does_not_save_on_a_suction_pipe_past_what_a_pump_can_draw(lifting, epanet22):
    result = lifting(length=500, min_pressure=5).run()
    assert epanet22(result.files[0].content)[0].pressure["In"] == pytest.approx(-7, abs=0.005)


def test_a_deep_lift_warns_and_one_past_a_vacuum_is_impossible(lifting, checks):
    assert checks(lifting(lift=8).run())["suction"].status == "warn"
    assert lifting(lift=11, method="evaluate").run().status == "fail"
    with pytest.raises(NoDesignError, match="Node In is 1"):
        lifting(lift=11).run()


def test_an_inlets_own_limit_holds(lifting):
    with pytest.raises(NoDesignError, match="Node In"):
        lifting(node_limits=[{"node": "In", "min_pressure": 0}]).run()


def test_on_a_main_only_the_boosters_inlet_is_spared(evaluate, farm):
    text = farm("[PUMPS]\nP In B POWER 1").replace("p2 A B", "p2 A In")
    result = evaluate(text.replace(" A 10 0", " A 10 0\n In 45 0"), max_pressure=60)
    required = {row["node"]: row["required"] for row in result.tables["nodes"].rows}
    assert [required[name] for name in ("A", "In", "B")] == [20, -10, 20]


@pytest.mark.parametrize(("limit", "status"), [(0.5, "pass"), ("4 ft/s", "warn")])
def test_the_least_velocity_is_checked(blank, checks, limit, status):
    scenario = blank.with_inputs(
        {
            "method": "exact",
            "pump_head": 45,
            "min_pressure": 25,
            "catalog": listed(PVC),
            "nodes": [{"node": "Well", "kind": "pump"}, {"node": "Field", "elevation": 8}],
            "pipes": [{"pipe": "Main", "from_node": "Well", "to_node": "Field", "length": 600}],
            "outlets": [{"node": "Field", "flow": 30}],
        }
    )
    assert "min_velocity" not in checks(scenario.run())
    check = checks(scenario.with_inputs({"min_velocity": limit}).run())["min_velocity"]
    assert (check.status, check.value) == (status, pytest.approx(30 / 900 / math.pi / 0.0976**2))


def test_a_pipe_is_flushed_by_its_fastest_step_and_a_closed_one_is_no_matter(
    evaluate, farm, checks
):
    more = "[PIPES]\nspare B C 99 99 140 0 Closed\n[PATTERNS]\n1 0.1 1\n[TIMES]\nDuration 1"
    check = checks(evaluate(farm(more), min_velocity=0.5, time_steps="all"))["min_velocity"]
    assert (check.status, check.value) == ("pass", pytest.approx(0.028 / math.pi / 0.1**2, 1e-4))
