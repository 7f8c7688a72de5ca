"""The Limeira sample against Castro, Saad and Gabriel Filho (2022)."""

from itertools import pairwise

import pytest

# (slope, tolerance): metres of ND50 in submains 1 to 3, and US$ a hectare. Tables 1 to 3.
PRINTED = {
    (3, 0): ([77.85, 52.2, 6.3], 240.43),
    (6, 0): ([163.4, 118.2, 39.3], 251.52),
    (9, 0): ([248.9, 184.2, 72.3], 263.54),
    (3, 1): ([79.58, 54.37, 8.66], 5769.08 / 24),
    (3, 30): ([129.95, 117.46, 76.543], 5729.88 / 24),
    (6, 1): ([165.17, 120.63, 42.08], 6035.09 / 24),
    (6, 30): ([215.53, 188.11, 118.78], 5993.43 / 24),
}


@pytest.fixture(scope="module")
def runs(limeira):
    return {
        (slope, tolerance): limeira.with_inputs({"slope": slope, "tolerance": tolerance}).run()
        for slope in (3, 6, 9)
        for tolerance in range(31)
    }


def metres(result, line, section=None, size=None):
    return sum(
        row["length"]
        for row in result.tables["pipes"].rows
        if row["line"] == line
        and section in (None, row["section"])
        and size in (None, row["nominal_diameter"])
    )


@pytest.mark.parametrize("case", PRINTED)
def test_submains_and_cost_are_those_of_tables_1_to_3(runs, values, case):
    lengths, cost = PRINTED[case]
    ours = [metres(runs[case], "submain", row, 50) for row in (1, 2, 3)]
    assert ours == pytest.approx(lengths, abs=2.5)
    assert metres(runs[case], "submain", 4, 100) == pytest.approx(250)
    assert values(runs[case])["annual_cost_per_area"] == pytest.approx(cost, abs=0.2)


@pytest.mark.parametrize(
    ("slope", "wide", "pressure"), [(3, 66.5, 17.1), (6, 66.5, 17.2), (9, 41.3, 17.6)]
)
def test_manifolds_are_those_of_table_1(runs, values, slope, wide, pressure):
    result = runs[slope, 0]
    assert metres(result, "manifold", size=50) == pytest.approx(wide, abs=0.1)
    assert metres(result, "manifold", size=35) == pytest.approx(94.5 - wide, abs=0.1)
    assert values(result)["mean_manifold_pressure"] == pytest.approx(pressure, abs=0.1)


def test_theta_is_as_printed(runs, values):
    at_6 = [0.5] * 25 + [0.49] * 3 + [0.48] * 2
    for slope, printed, within in ((3, [0.5] * 30, 1e-4), (6, at_6, 0.01)):
        ours = [values(runs[slope, tolerance])["theta"] for tolerance in range(1, 31)]
        assert ours == pytest.approx(printed, abs=within)


def test_all_90_fuzzy_designs_can_be_built(runs, checks, findings, assert_buildable):
    for result in runs.values():
        assert_buildable(result)
        assert metres(result, "manifold") == pytest.approx(94.5)
        for row in range(1, 5):
            assert metres(result, "submain", row) == pytest.approx(250)
            assert metres(result, "main", row) == pytest.approx(98)
        assert "pressure_rating" not in findings(result)
        assert checks(result)["velocity"].status == "pass"


@pytest.mark.parametrize("slope", [3, 6, 9])
def test_each_step_of_tolerance_saves_money_and_costs_water(runs, values, slope):
    for less, more in pairwise(values(runs[slope, tolerance]) for tolerance in range(31)):
        assert more["annual_cost"] < less["annual_cost"]
        assert more["water_lost"] > less["water_lost"]


@pytest.mark.parametrize("slope", [3, 6, 9])
def test_the_crisp_designs_pass_every_check(runs, values, findings, slope):
    assert not findings(runs[slope, 0])
    for name in ("theta", "worst_pressure_deficit", "water_lost", "annual_saving"):
        assert values(runs[slope, 0])[name] == 0


def test_the_shortfall_is_half_the_tolerance_on_the_third_rows_head(runs, values):
    head = 34.84 + (3 * 98 - 94.5 / 2) * 0.03
    deficit = values(runs[3, 30])["worst_pressure_deficit"]
    assert deficit == pytest.approx(0.5 * 0.3 * head, abs=0.01)


def test_a_design_that_starves_a_subunit_says_so_beside_its_saving(runs, checks):
    # The paper's own figure for the saving is US$40.55.
    assert "saves 41 USD a year (0.7%), but starves a subunit" in runs[3, 30].summary
    assert checks(runs[3, 30])["valve_shortfall"].status == "fail"
    assert "leaves a valve short" in runs[3, 1].summary
    assert checks(runs[3, 1])["valve_shortfall"].status == "warn"


def test_the_study_repeats_the_single_designs(limeira, runs, values):
    rows = limeira.with_inputs({"slope": 9, "study": "tolerance"}).run().tables["study"].rows
    assert [row["tolerance"] for row in rows] == list(range(31))
    for row in rows:
        single = values(runs[9, row["tolerance"]])
        for name in row.keys() - {"tolerance"}:
            assert row[name] == pytest.approx(single[name], abs=1e-6)
