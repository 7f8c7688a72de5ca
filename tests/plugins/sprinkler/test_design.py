import math

import pytest

from irridesk import InputError, NoDesignError, Units
from irridesk.testing import check_designer


@pytest.fixture(scope="module")
def farms(some_farm):
    runs = []
    for seed in range(200):
        scenario = some_farm(seed)
        try:
            runs.append((scenario.inputs, scenario.run()))
        except NoDesignError:
            continue
    assert len(runs) > 180
    return runs


def test_the_designer_keeps_the_contract(beans, published, farm):
    studies = farm.with_inputs({"study": "catalog"}), published.with_inputs({"study": "parameters"})
    check_designer(beans.designer, [scenario.inputs for scenario in (beans, *studies)])


def test_the_defaults_and_the_design_samples_pass_their_checks(beans, farm):
    defaults = beans.designer.run(beans.designer.inputs(), None)
    assert [result.status for result in (defaults, beans.run(), farm.run())] == ["pass"] * 3


def test_the_bean_field_matches_a_hand_calculation(beans, values):
    by_hand = {
        "interval": 6,  # 34 mm at 5.06 mm/day
        "net_depth": 30.36,
        "gross_depth": 35.718,
        "intensity": 9.8765,
        "set_time": 3.6164,
        "sprinklers_per_lateral": 8,
        "positions": 48,
        "laterals": 4,  # 3 sets a day for 5 days
        "system_flow": 102.4,
        "annual_water": 130_800 * 0.4 / 0.85,
        "annual_labor": 61_553 / (25.6 * 3.6164) * 0.75,
    }
    result = values(beans.run())
    assert {name: result[name] for name in by_hand} == pytest.approx(by_hand, rel=1e-4)
    power = 9.80665 * 102.4 / 3600 * result["pump_head"] / 0.63
    energy_cost = power * (61_553 / 102.4 * 0.26811 + 4 * 11.05)
    fixed_cost = 0.176984 * result["investment"]
    assert result["energy_cost"] == pytest.approx(energy_cost, rel=1e-4)
    assert result["annual_fixed_cost"] == pytest.approx(fixed_cost, rel=1e-4)
    assert result["annual_cost"] == pytest.approx(
        energy_cost + fixed_cost + 10 * by_hand["annual_labor"], rel=1e-4
    )


def test_every_position_is_watered_once_within_the_period(farms):
    for inputs, result in farms:
        moves, set_time = result.tables["schedule"].rows, result.metrics["set_time"].value
        interval = result.metrics["interval"].value
        hydrants = round(inputs.field.length / inputs.sprinkler.lateral_spacing)
        sides = "AB" if inputs.field.main_line == "middle" else "A"
        wanted = [f"{side}{number + 1}" for side in sides for number in range(hydrants)]
        assert sorted(move["position"] for move in moves) == sorted(wanted)
        free_from = {}
        for move in moves:
            start = 24 * (move["day"] - 1) + move["start"]
            assert start >= free_from.get(move["lateral"], 0) - 1e-9
            free_from[move["lateral"]] = start + set_time + inputs.operation.move_time
        assert len(free_from) == result.metrics["laterals"].value
        assert max(free_from.values()) <= 24 * max(interval - inputs.operation.days_off, 1)


def test_the_soil_never_dries_past_the_allowed_depletion(farms):
    for inputs, result in farms:
        soil, crop = inputs.soil, inputs.crop
        allowed = (soil.field_capacity - soil.wilting_point) * crop.root_depth * crop.depletion
        assert result.metrics["interval"].value * crop.et0 * crop.kc <= allowed


def test_one_lateral_fewer_would_not_finish_in_time(farms, values):
    for inputs, result in farms:
        design, operation = values(result), inputs.operation
        sets = operation.working_day // (design["set_time"] + operation.move_time)
        period = max(design["interval"] - operation.days_off, 1)
        assert (design["laterals"] - 1) * sets * period < design["positions"]


def test_energy_equals_volume_times_head_over_efficiency(farms, values):
    for inputs, result in farms:
        design = values(result)
        work = 1000 * 9.80665 * design["annual_water"] * design["pump_head"] / 3.6e6
        assert design["annual_energy"] == pytest.approx(work / (inputs.pump.efficiency / 100 * 0.9))
        assert design["annual_energy"] == pytest.approx(design["pump_power"] * design["pump_hours"])
        assert design["annual_water"] >= inputs.field.area * 10 * inputs.crop.seasonal_need / 0.8501


def test_the_bill_and_the_costs_add_up(farms):
    for _, result in farms:
        assert sum(item.cost for item in result.bill) == pytest.approx(
            result.metrics["investment"].value
        )
        parts = sum(row["cost"] for row in result.tables["costs"].rows)
        assert parts == pytest.approx(result.metrics["annual_cost"].value)


def test_the_pump_costs_the_papers_curve_or_the_price_typed(beans):
    result = beans.run()
    head = result.metrics["pump_head"].value
    assert result.bill[0].cost == pytest.approx(
        3.5 * math.exp(3.75 + math.log(102.4) + 0.083 * math.log(head) ** 2)
    )
    assert beans.with_inputs({"pump.price": 9000}).run().bill[0].cost == 9000


def test_the_labour_of_the_busiest_day_is_stated(beans):
    # Four laterals make three sets a day, and each move takes two people 0.75 h.
    result = beans.with_inputs({"operation.workers": 2}).run()
    assert "12 moves, or 18 h of labour" in " ".join(result.assumptions)


def test_a_size_of_main_keeps_its_colour_from_one_design_to_another(beans):
    def colours(result):
        traces = beans.designer.charts(result, Units())["plan"].figure().data
        return {t.name: t.line.color for t in traces if (t.name or "").endswith("mm")}

    wide, narrow = (colours(beans.with_inputs({"sprinkler.flow": q}).run()) for q in (3.2, 0.9))
    assert wide.keys() != narrow.keys()
    assert wide["150 mm"] == narrow["150 mm"]
    assert len(set(wide.values())) == len(wide)


def test_us_readers_get_the_sprinklers_pressure_in_psi_and_the_pumps_head_in_feet(beans):
    pump, *_, sprinkler = (Units("us").text(item.name) for item in beans.run().bill)
    assert "131 ft" in pump
    assert "28.4 psi" in sprinkler


def test_laterals_that_never_move_take_no_labour(farm):
    result = farm.with_inputs(
        {"field.length": 18, "crop.root_depth": 200, "operation.working_day": 1.2}
    ).run()
    assert result.metrics["laterals"].value == result.metrics["positions"].value
    assert result.metrics["annual_labor"].value == 0


ONE_SMALL_PIPE = [{"diameter": 60, "price": 5}]


@pytest.mark.parametrize(
    ("changes", "name", "status", "words"),
    [
        ({"sprinkler.flow": 3.6}, "intensity", "fail", "too fast for this soil"),
        ({"sprinkler.flow": 0.8}, "working_day", "fail", "longer than the working day"),
        ({"field.cross_slope": 4}, "pressure_variation", "fail", "more nearly level"),
        ({"pipes.main": [{"diameter": 120, "price": 5}]}, "velocity", "fail", "larger main"),
        ({"pipes.lateral": ONE_SMALL_PIPE}, "lateral_velocity", "fail", "larger lateral"),
        ({"sprinkler.pressure": 90}, "pipe_rating", "fail", "stronger class"),
        ({"sprinkler.throw": 12}, "spacing", "fail", "within 15.6 m"),
        ({"sprinkler.throw": 12}, "uniformity", "fail", "closer together"),
        ({"sprinkler.throw": 14}, "edges", "warn", "stays dry"),
        ({"field.width": 88}, "fit", "warn", "Strips along the edges"),
        ({"crop.season_months": 2}, "season", "warn", "Lengthen the season"),
        ({"economics.currency": "EUR"}, "currency", "warn", "Type a pump price"),
        ({"method": "published", "field.cross_slope": -3}, "pressure_variation", "fail", "20%"),
    ],
)
def test_a_broken_limit_is_named_with_what_to_do(beans, checks, changes, name, status, words):
    check = checks(beans.with_inputs(changes).run())[name]
    assert check.status == status
    assert words in check.message


def test_the_interval_advised_for_a_long_set_mends_it(beans, checks):
    slow = beans.with_inputs({"sprinkler.flow": 0.8})
    assert "longest interval to 5 days" in checks(slow.run())["working_day"].message
    assert slow.with_inputs({"operation.max_interval": 5}).run().status == "pass"


def test_a_sprinkler_exactly_at_the_infiltration_rate_passes(beans, checks):
    result = beans.with_inputs({"sprinkler.flow": 10.5 * 18 * 18 / 1000}).run()
    assert checks(result)["intensity"].status == "pass"


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"soil.wilting_point": 0.4}, InputError, "wilting point .* below field capacity"),
        ({"crop.root_depth": 50}, NoDesignError, "more than once a day"),
        ({"sprinkler.flow": 0.05}, NoDesignError, "longer than the working day"),
        ({"field.cross_slope": 30}, NoDesignError, "friction and slope"),
        ({"pipes.main": [{"diameter": 20, "price": 1}]}, NoDesignError, "limit is 2,000 m"),
        ({"field.width": 7300}, InputError, "203 sprinklers; the limit is 200"),
        ({"field.length": 9018}, InputError, "501 hydrants; the limit is 500"),
        ({"sprinkler.throw": 100, "sprinkler.spacing": 6}, InputError, "16.7 times the spacing"),
        ({"pipes.main": []}, InputError, "from 1 to 200 sizes"),
        ({"pipes.lateral": ONE_SMALL_PIPE * 201}, InputError, "from 1 to 200 sizes"),
        ({"study": "catalog", "catalog.sprinklers": []}, InputError, "no sprinkler to rank"),
    ],
)
def test_what_cannot_be_designed_is_refused_with_the_reason(beans, changes, error, words):
    with pytest.raises(error, match=words):
        beans.with_inputs(changes).run()
