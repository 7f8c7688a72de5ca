import itertools
import json
import math
import random

import numpy as np
import pytest
from scipy.stats import pearsonr

from irridesk import InputError, IrrideskError, NoDesignError, Progress, Units, load_scenario
from irridesk_sprinkler.inputs.studies import MOST_CATALOG_ROWS
from irridesk_sprinkler.studies.correlation import pearson

FIGURES = "annual_cost", "investment", "energy_cost", "annual_fixed_cost", "pump_head", "laterals"


def ranking(scenario, rows=None):
    changes = {"study": "catalog"} | ({"catalog.sprinklers": rows} if rows else {})
    return scenario.with_inputs(changes).run().tables["ranking"].rows


def curve(result, parameter):
    return [row for row in result.tables["parameters"].rows if row["parameter"] == parameter]


@pytest.mark.parametrize("seed", range(6))
def test_a_ranked_row_has_the_numbers_and_the_verdict_of_its_own_run(
    some_farm, at_point, values, seed
):
    draw = random.Random(seed)
    listed = [
        {
            "pressure": draw.uniform(10, 90),
            "flow": draw.uniform(0.2, 5),
            "spacing": draw.choice([None, 6, 12, 18]),
            "lateral_spacing": draw.choice([None, 12, 18, 24]),
            "throw": draw.choice([None, draw.uniform(8, 24)]),
            "price": draw.uniform(10, 90),
        }
        for _ in range(30)
    ]
    scenario = some_farm(seed).with_inputs({"method": "design" if seed else "published"})
    rows = ranking(scenario, listed)
    assert sorted(row["row"] for row in rows) == list(range(1, 31))
    for row in rows:
        given = listed[row["row"] - 1]
        alone = at_point(scenario, row, throw=given["throw"], price=given["price"])
        if row["annual_cost"] is None:
            with pytest.raises(IrrideskError) as refusal:
                alone.run()
            assert row["reason"] in str(refusal.value)
            continue
        result = alone.run()
        assert [row[name] for name in FIGURES] == pytest.approx(
            [values(result)[name] for name in FIGURES], rel=1e-8
        )
        assert bool(row["reason"]) == (result.status == "fail") == (row["rank"] is None)


def test_the_papers_points_are_ranked_by_cost_with_those_too_intense_last(beans):
    rows = ranking(beans.with_inputs({"soil.infiltration": 8}))
    passing, rejected = rows[:-11], rows[-11:]
    assert [row["rank"] for row in passing] == list(range(1, 18))
    assert [row["annual_cost"] for row in passing] == sorted(row["annual_cost"] for row in passing)
    assert all(row["intensity"] > 8 and row["reason"].startswith("Too intense") for row in rejected)


def test_a_row_that_cannot_be_built_is_kept_with_its_reason(beans):
    listed = [
        {"pressure": 30, "flow": 0.01},
        {"pressure": 30, "flow": 0.5},
        {"pressure": 30, "flow": 3},
    ]
    good, slow, hopeless = ranking(beans, listed)
    assert (good["row"], good["spacing"], good["reason"]) == (3, 18, "")
    assert "longer than the working day" in slow["reason"]
    assert (hopeless["annual_cost"], hopeless["laterals"]) == (None, None)
    assert "whole round" in hopeless["reason"]


@pytest.mark.parametrize(("throw", "flow"), [(13, 1), (17, 2), (24, 5)])
def test_an_open_spacing_is_the_cheapest_pair_of_pipe_lengths_that_passes(beans, throw, flow):
    point = {"pressure": 35, "flow": flow, "throw": throw}
    pairs = itertools.combinations_with_replacement(range(3 * int(0.24 * throw), 40, 3), 2)
    every = ranking(beans, [point | {"spacing": a, "lateral_spacing": b} for a, b in pairs])
    best = next(row for row in every if row["rank"] and row["fit"] >= 90)
    assert ranking(beans, [point])[0]["annual_cost"] == pytest.approx(best["annual_cost"])


def test_a_row_too_intense_at_every_spacing_is_rejected_at_its_widest(beans):
    (row,) = ranking(beans, [{"pressure": 30, "flow": 6, "throw": 14}])
    assert (row["spacing"], row["lateral_spacing"], row["rank"]) == (18, 18, None)
    assert row["reason"].startswith("Too intense: 18.5 mm/h")


def test_an_impossible_sprinkler_is_refused_with_the_catalogues_cheapest(beans):
    cheapest = ranking(beans)[0]["name"]
    with pytest.raises(NoDesignError, match=f"whole round.* the cheapest is {cheapest} "):
        ranking(beans.with_inputs({"sprinkler.flow": 0.05}))


def test_a_makers_table_in_us_units_is_ranked(shared_data, tmp_path):
    table = shared_data / "sprinklers" / "rainbird_5000_std_us.csv"
    path = tmp_path / "maker.toml"
    path.write_text(
        'format = 1\ndesigner = "sprinkler"\n[inputs]\nstudy = "catalog"\n'
        f"catalog.sprinklers = {json.dumps(str(table))}\n",
        encoding="utf-8",
    )
    rows = load_scenario(path).run().tables["ranking"].rows
    first = next(row for row in rows if row["row"] == 1)  # 25 psi, 1.12 gpm, 33 ft
    assert len(rows) == 40
    assert (first["pressure"], first["flow"]) == pytest.approx((17.577, 0.25438), rel=1e-4)
    assert first["nozzle"] == "1.5"
    assert first["spacing"] <= first["lateral_spacing"] <= 0.65 * 2 * 33 * 0.3048
    assert first["throw"] == pytest.approx(33 * 0.3048)
    assert rows[0]["rank"] == 1


def test_a_wetted_diameter_counts_as_twice_the_throw(farm):
    point = {"pressure": 30, "flow": 1.5}
    assert ranking(farm, [point | {"wetted_diameter": 30}]) == ranking(
        farm, [point | {"throw": 15}]
    )
    with pytest.raises(InputError, match="not half the wetted diameter"):
        ranking(farm, [point | {"wetted_diameter": 30, "throw": 30}])


def test_the_imaginary_sprinklers_follow_their_stated_formulas(farm):
    for row in farm.inputs.catalog.sprinklers:
        bore = float(row.nozzle.removesuffix(" mm"))
        jet = math.pi / 4 * (bore / 1000) ** 2 * math.sqrt(2 * 9.81 * row.pressure) * 3600
        assert row.flow == pytest.approx(0.96 * jet, abs=0.006)
        assert row.throw == pytest.approx(1.35 * math.sqrt(bore * row.pressure), abs=0.051)


def test_a_long_catalogue_is_slow_and_reports_its_best(beans):
    rows = beans.inputs.catalog.sprinklers * 400
    scenario, heard = beans.with_inputs({"study": "catalog", "catalog.sprinklers": rows}), []
    result = scenario.run(Progress(heard.append))
    assert scenario.designer.is_slow(scenario.inputs)
    assert len(heard) > 1
    assert heard[-1].best == result.tables["ranking"].rows[0]["annual_cost"]


def test_a_catalogue_past_the_limit_is_refused(beans):
    rows = beans.inputs.catalog.sprinklers[:1] * (MOST_CATALOG_ROWS + 1)
    with pytest.raises(InputError, match="at most 50,000 rows"):
        beans.with_inputs({"catalog.sprinklers": rows})


def test_a_models_name_stays_text_in_the_charts(beans):
    listed = [{"name": "<a href=x>", "pressure": 30, "flow": 3}]
    result = beans.with_inputs({"study": "catalog", "catalog.sprinklers": listed}).run()
    for name in ("ranking", "catalog"):
        drawn = str(beans.designer.charts(result, Units())[name].figure().to_dict())
        assert "&lt;a href=x&gt;" in drawn
        assert "<a href" not in drawn


@pytest.mark.parametrize(("flow", "exponent"), [("nozzle", 0.5), ("fixed", 0)])
def test_flow_follows_pressure_or_stays_fixed(beans, flow, exponent):
    rows = curve(
        beans.with_inputs({"study": "parameters", "parameters.flow": flow}).run(), "pressure"
    )
    assert (rows[0]["pressure"], rows[-1]["pressure"]) == pytest.approx((14, 26))
    assert [row["flow"] for row in rows] == pytest.approx(
        [3.2 * (row["pressure"] / 20) ** exponent for row in rows]
    )


def test_each_point_of_a_curve_costs_what_its_own_run_does(beans, at_point):
    result = beans.with_inputs({"study": "parameters"}).run()
    assert [row["intensity"] for row in curve(result, "spacing")] == pytest.approx(
        [3200 / 324] * 13
    )
    for row in result.tables["parameters"].rows:
        assert row["annual_cost"] == pytest.approx(
            at_point(beans, row).run().metrics["annual_cost"].value
        )


@pytest.mark.parametrize(
    ("changes", "driver"),
    [({"economics.tariff": 5}, "pressure"), ({"economics.labor_rate": 200}, "spacing")],
)
def test_dear_energy_makes_pressure_matter_most_and_dear_labour_spacing(beans, changes, driver):
    summary = beans.with_inputs({"study": "parameters", **changes}).run().summary
    assert f"{driver} moves the annual cost most" in summary


@pytest.mark.parametrize("infiltration", [10.5, 8])
def test_the_change_advised_is_the_cheapest_that_passes_its_checks(beans, infiltration):
    result = beans.with_inputs({"study": "parameters", "soil.infiltration": infiltration}).run()
    sound = [r for r in result.tables["parameters"].rows if not r["reason"] and r["fit"] >= 90]
    best = min(sound, key=lambda row: row["annual_cost"])
    saving = result.metrics["annual_cost"].value - best["annual_cost"]
    way = "more" if best["change"] > 0 else "less"
    what = best["parameter"].replace("intensity", "application rate")
    assert f"{abs(best['change']):g}% {way} {what}, saves {saving:,.0f} BRL" in (result.summary)


@pytest.mark.parametrize("size", [3, 9, 125])
def test_pearson_agrees_with_scipy(size):
    x, noise = np.random.default_rng(size).normal(size=(2, size))
    assert pearson(x, x + 3 * noise) == pytest.approx(tuple(pearsonr(x, x + 3 * noise)))


def test_the_heat_map_marks_a_constant_as_undefined(published):
    result = published.with_inputs({"study": "parameters"}).run()
    marks = published.designer.charts(result, Units())["correlations"].figure("Table 4").data[1]
    assert marks.text == "undefined"
    assert ["Laterals" in pair for pair in zip(marks.x, marks.y, strict=True)] == [True] * 8
