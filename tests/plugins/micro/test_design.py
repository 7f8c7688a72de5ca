import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from irridesk import InputError, NoDesignError, Units
from irridesk.system import Outlet, Price
from irridesk.testing import check_designer
from irridesk_micro import irridesk_examples
from irridesk_micro.answer.lengths import whole_lengths
from irridesk_micro.designer import MicroDesigner
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.design import Piece

SEEDS = st.integers(0, 10**6)
# The layout's fit and the flow variation are reported, but the pipes are not sized to them.
ADVISORY = {"coverage", "flow_variation"}


def test_the_designer_keeps_the_contract(vegetables):
    study = vegetables.with_inputs({"study": "tolerance", "field.length": 45, "head_tolerance": 1})
    check_designer(MicroDesigner(), [*irridesk_examples(), study.inputs])


@pytest.mark.parametrize("sample", ["limeira", "vegetables", "farm", "defaults"])
def test_each_sample_passes_its_checks_and_runs_live(request, findings, sample):
    scenario = request.getfixturevalue(sample)
    assert not findings(scenario.run())
    assert not scenario.designer.is_slow(scenario.inputs)


@settings(max_examples=25)
@given(SEEDS)
@example(404)  # compensating emitters, whose wide range would pass the lateral's rating
def test_every_crisp_design_keeps_its_limits(some_farm, findings, assert_buildable, seed):
    result = some_farm(seed).run()
    assert findings(result) <= ADVISORY
    assert result.metrics["worst_pressure_deficit"].value == 0
    assert result.metrics["water_lost"].value < 0.1
    assert_buildable(result)


@settings(max_examples=10)
@given(SEEDS, st.sampled_from([("tolerance", 30), ("head_tolerance", 6)]))
def test_more_tolerance_never_costs_more(some_farm, values, assert_buildable, seed, rule):
    name, most = rule
    results = [
        some_farm(seed).with_inputs({name: most * share}).run() for share in (0, 0.1, 0.5, 1)
    ]
    for less, more in pairwise(map(values, results)):
        assert more["annual_cost"] <= less["annual_cost"] * (1 + 1e-8)
        assert 0 <= more["theta"] <= 1
    assert_buildable(results[-1])


def test_a_tolerance_in_metres_leaves_valves_short_by_theta_times_it(limeira, values):
    found = values(limeira.with_inputs({"head_tolerance": "2 m"}).run())
    assert found["theta"] == pytest.approx(0.5)
    assert found["worst_pressure_deficit"] == pytest.approx(1)


def test_a_saving_that_costs_the_target_uniformity_says_so(vegetables, checks):
    result = vegetables.with_inputs({"head_tolerance": 2}).run()
    assert checks(result)["uniformity"].status == "fail"
    assert result.summary.endswith("below the target of 90%.")


def test_the_layout_chosen_is_the_cheapest_of_its_neighbours(farm, values):
    def cost(changes):
        return values(farm.with_inputs(changes).run())["annual_cost"]

    # These divisions all cover the whole field.
    others = [cost({"layout.rows": r, "layout.columns": c}) for r in (4, 6, 9) for c in (1, 2)]
    assert cost({}) <= min(others) + 1e-6


@pytest.mark.parametrize(
    ("changes", "unit", "last"), [({}, "mH2O", 6), ({"tolerance": 10}, "%", 30)]
)
def test_the_study_is_in_the_unit_of_the_tolerance_given(defaults, changes, unit, last):
    small = defaults.with_inputs({"field.length": 40, "study": "tolerance", **changes})
    table = small.run().tables["study"]
    assert (table.columns["tolerance"].unit, table.rows[-1]["tolerance"]) == (unit, last)


@pytest.mark.parametrize("slope", [-9, -3, 0, 1])
def test_limeira_is_designed_on_level_and_falling_ground(
    limeira, findings, assert_buildable, slope
):
    result = limeira.with_inputs({"slope": slope, "pipes.class_rule": "running"}).run()
    assert not findings(result)
    assert_buildable(result)


def test_the_papers_classes_lie_between_those_by_running_and_by_static_pressure(limeira, values):
    running, fixed, static = (
        values(limeira.with_inputs({"pipes.class_rule": rule}).run())["annual_cost"]
        for rule in ("running", "fixed", "static")
    )
    assert running < fixed < static


def test_a_fixed_class_that_is_too_weak_fails_its_check(limeira, checks):
    weak = {"slope": 9, "pipes.classes": [{"main": 40, "submain": 40}]}
    result = limeira.with_inputs(weak).run()
    check = checks(result)["pressure_rating"]
    assert (check.status, check.limit) == ("fail", 40)
    assert check.value == pytest.approx(result.metrics["pump_head"].value - 15.569, abs=0.2)


def test_a_class_that_only_holds_while_running_is_warned_of(limeira, checks):
    result = limeira.with_inputs({"pipes.class_rule": "running"}).run()
    check, head = checks(result)["pressure_rating"], result.metrics["pump_head"].value
    assert (check.status, check.limit) == ("warn", 40)
    # Class 40 pipe starts at the pump, which lifts the water 2 m.
    assert check.value == pytest.approx(head - 2)
    assert (
        checks(limeira.with_inputs({"pipes.class_rule": "static"}).run())[check.id].status == "pass"
    )


def test_a_price_list_with_no_ratings_is_used_with_a_warning(defaults, checks):
    bare = [{"diameter": bore, "price": bore**2 / 2000} for bore in (40, 60, 90, 130)]
    result = defaults.with_inputs({"pipes.catalog": bare}).run()
    assert checks(result)["pressure_rating"].status == "warn"


def test_without_regulators_near_valves_get_too_much(limeira, checks):
    found = checks(limeira.with_inputs({"slope": 9, "valves.regulators": False}).run())
    assert (found["valve_surplus"].status, found["uniformity"].status) == ("warn", "fail")
    assert "Fit pressure regulators" in found["uniformity"].message


def test_too_few_subunits_at_once_overrun_the_day(limeira, checks):
    check = checks(limeira.with_inputs({"layout.at_once": 2}).run())["hours"]
    assert check.status == "fail"
    assert check.value == pytest.approx(3.5 * 240 / (0.9 * 0.95) / (2 * 4.1163 * 3.6), rel=1e-4)


def test_the_farms_water_and_energy_follow_from_its_crop(farm, values):
    found = values(farm.run())
    assert farm.inputs.slope == 1
    assert found["annual_water"] == pytest.approx(180 * 120 * 0.5 / (0.9 * 0.95))
    work = 9.80665 * found["annual_water"] * found["pump_head"] / 3600
    assert found["annual_energy"] == pytest.approx(work / (0.7 * 0.9))


def test_the_annual_cost_is_the_sum_by_hand_and_of_the_charts_bars(farm, values):
    result = farm.run()
    found, tape = values(result), 180 * 120 * 0.12
    capital = 0.116830 * (found["investment"] - tape) + 0.388034 * tape
    running = 0.15 * found["annual_energy"] + 0.05 * found["annual_water"] + 10 * 12 * 2.16
    by_hand = capital + 0.02 * found["investment"] + running
    assert found["annual_cost"] == pytest.approx(by_hand, rel=1e-5)
    bars = farm.designer.charts(result, Units())["costs"].figure().data[0]
    assert sum(bars.x) == pytest.approx(found["annual_cost"])


def test_the_design_is_the_same_in_a_currency_worth_a_millionth(limeira):
    inputs = limeira.inputs
    dear = {
        "pipes.catalog": [
            pipe.model_dump() | {"price": pipe.price * 1e6} for pipe in inputs.pipes.catalog
        ],
        "pump.price_per_kw": inputs.pump.price_per_kw * 1e6,
        "economics.tariff": inputs.economics.tariff * 1e6,
    }
    ours, theirs = (
        [row["length"] for row in limeira.with_inputs(changes).run().tables["pipes"].rows]
        for changes in ({"tolerance": 10}, {"tolerance": 10, **dear})
    )
    assert theirs == pytest.approx(ours, abs=1e-3)


def test_limeiras_pipes_are_ordered_in_lengths_rounded_toward_the_wider_size(limeira):
    result = limeira.run()
    order = {row["pipe"]: row["count"] for row in result.tables["lengths"].rows}
    # A manifold's 66.5 m and 28 m are 12 and 4 lengths. Submain 2's 198.3 m and 51.7 m are 34 and
    # 8, and submain 3's 243.8 m and 6.2 m are 41 and 1.
    assert order["PVC 35 class 40"] == 24 * 4
    assert order["PVC 50 class 40"] == 24 * 12 + 2 * (8 + 1)
    assert order["PVC 75 class 40"] == 2 * (34 + 41)
    assert {item.name: item.quantity for item in result.bill}["Emitter, 52.924 L/h"] == 24 * 28 * 10


@settings(max_examples=15)
@given(SEEDS)
def test_the_order_has_enough_pipe_of_each_size_or_wider(some_farm, seed):
    result = some_farm(seed).run()
    laid = result.tables["pipes"].rows
    bought = {row["pipe"]: 6 * row["count"] for row in result.tables["lengths"].rows}
    sizes = {row["pipe"]: row["nominal_diameter"] for row in laid}
    for least in set(sizes.values()):
        need = sum(row["count"] * row["length"] for row in laid if sizes[row["pipe"]] >= least)
        assert sum(bought.get(name, 0) for name in sizes if sizes[name] >= least) >= need - 1e-3


def test_rounding_never_carries_a_weak_pipe_into_the_reach_of_a_stronger(defaults):
    pipes = Brief.of(defaults.inputs).price_list
    names = [pipe.name for pipe in pipes.pipes]
    weak, strong = (names.index(f"PVC 75 class {rating} (assumed)") for rating in (40, 80))
    runs = [Piece(weak, 1, 0, 20), Piece(strong, 2, 20, 40)]
    assert list(whole_lengths(runs, pipes, 6)) == [(weak, 3), (strong, 4)]


def test_a_compensating_emitter_holds_its_flow_down_to_its_lowest_pressure():
    emitter = Outlet("Dripper", 0.004, 20, Price(1), None, exponent=0, least_pressure=8)
    assert emitter.flow_at(np.array([-1, 2, 8, 35.0])) == pytest.approx([0, 0.002, 0.004, 0.004])


def test_a_pipe_size_keeps_its_colour_from_one_design_to_the_next(defaults):
    def colors(changes):
        result = defaults.with_inputs(changes).run()
        traces = defaults.designer.charts(result, Units())["plan"].figure().data
        return {trace.name: trace.line.color for trace in traces if "mm" in (trace.name or "")}

    few, many = colors({"layout.at_once": 1}), colors({"pipes.max_velocity": 0.5})
    assert few.keys() != many.keys()
    assert {few[size] == many[size] for size in few.keys() & many.keys()} == {True}


@pytest.mark.parametrize("width", [300, 600])
def test_the_flow_map_shows_the_starved_subunits_where_they_are(limeira, width):
    result = limeira.with_inputs({"tolerance": 30, "field.width": width}).run()
    cells = limeira.designer.charts(result, Units())["map"].figure().data[1]
    y, x = np.unravel_index(np.argmin(cells.z), (len(cells.y), len(cells.x)))
    driest = min(result.tables["valves"].rows, key=lambda valve: valve["flow"])
    assert math.floor(cells.x[x] / 98) + 1 == driest["row"]
    column = min(math.floor(cells.y[y] / (width / 6)) + 1, 6)
    assert column in (
        driest["column"],
        7 - driest["column"],
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"slope": 20}, "too steep: a manifold falls 18.90 m.*2.48 m.*more rows"),
        ({"layout.valves_at": "near"}, "manifold climbs 2.83 m.*high edge"),
        ({"slope": 0, "limits.manifold_spread": 0.01}, "too much to friction.*wider pipe"),
        ({"slope": 9, "pump.max_head": 60}, r"must give 7\d.\d m.*60 m. Raise"),
        ({"layout.at_once": 24}, "section 1 of the main is 355.6 m³/h.*fewer subunits"),
        ({"lateral.diameter": 6}, "lateral of 50.0 m loses.*wider lateral"),
        ({"limits.manifold_spread": None, "limits.uniformity": 97}, "to 96.2%.*Lower the target"),
        (
            {"pipes.class_rule": "running", "pump.max_head": None, "emitter.pressure": 90},
            "takes a pressure of 80 m. Add a stronger class",
        ),
    ],
)
def test_an_impossible_case_names_the_limit_and_a_way_out(limeira, changes, words):
    with pytest.raises(NoDesignError, match=words):
        limeira.with_inputs(changes).run()


def test_the_rows_suggested_do_cure_ground_that_is_too_steep(limeira):
    steep = {"slope": 14, "pump.max_head": None, "pipes.class_rule": "running"}
    with pytest.raises(NoDesignError, match=r"more rows of subunits \(try 15\)"):
        limeira.with_inputs(steep).run()
    assert limeira.with_inputs(steep | {"layout.rows": 15, "layout.at_once": 15}).run().metrics


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pipes.manifold_class": 60}, "no pipe of class 60 m. Its classes are: 40 m, 80 m"),
        ({"layout.rows": 40, "layout.columns": 40}, "1,600 subunits; the limit is 400"),
        ({"field.length": 20_000}, "714 outlets; the limit is 400"),
        ({"field.length": 20}, "no room for laterals"),
        ({"emitter.min_pressure": 20}, "must be below the working pressure"),
        ({"pump.min_head": 90}, "above the highest"),
    ],
)
def test_inputs_that_make_no_sense_are_refused_by_name(limeira, changes, words):
    with pytest.raises(InputError, match=words):
        limeira.with_inputs(changes).run()


def test_the_study_throttles_manual_valves_as_the_design_does(defaults):
    manual = {"valves.by_hand": True, "valves.regulators": False, "slope": -6}
    result = defaults.with_inputs({"field.length": 120, "study": "tolerance", **manual}).run()
    at_no_tolerance = result.tables["study"].rows[0]
    assert at_no_tolerance["uniformity"] == pytest.approx(result.metrics["uniformity"].value)
