"""Depths, shapes of field, and the user's own positions and profiles."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from irridesk import InputError, load_scenario, sample_folder
from irridesk.testing import check_designer
from irridesk_handmove.designer import HandMove

CATCH = [{"distance": r, "depth": depth} for r, depth in ((0, 9), (4, 5), (9, 6), (14, 0))]


def test_the_designer_keeps_the_contract(umap):
    studies = [
        umap.with_inputs({"study": study, "wind.speed": 2, "grid_step": 1}).inputs
        for study in ("wind", "lattice")
    ]
    check_designer(HandMove(), [sample_folder("handmove") / "umap.toml", *studies])


@pytest.mark.parametrize("path", ["farm/handmove.toml", "handmove/odd-field.toml"])
def test_the_samples_pass_every_check(root, path):
    result = load_scenario(root / "sample_data" / path).with_inputs({"grid_step": 0.5}).run()
    assert [check.message for check in result.checks if check.status != "pass"] == []


@pytest.mark.parametrize(("strategy", "speed"), [("lazy", 0), ("creative", 0), ("passive", 3)])
def test_halving_the_grid_step_hardly_changes_the_uniformity(run, strategy, speed):
    usual, fine = (
        run(strategy=strategy, wind__speed=speed, grid_step=step).metrics["uniformity"].value
        for step in (None, 0.125)
    )
    assert 0 < abs(usual - fine) < 0.05


@settings(max_examples=12)
@given(
    profile=st.sampled_from(["exponential", "triangular", "measured"]),
    speed=st.sampled_from([0, 1, 4, 9]),
    direction=st.floats(0, 360),
    angle=st.floats(0, 180),
)
def test_a_field_that_holds_all_the_spray_gets_all_that_does_not_evaporate(
    run, values, profile, speed, direction, angle
):
    got = values(
        run(
            strategy="custom",
            positions=[{"x": 60, "y": 60, "angle": angle, "run_time": 5}],
            field__length=120,
            field__width=120,
            grid_step=0.5,
            sprinkler__profile=profile,
            sprinkler__catch=CATCH,
            wind__speed=speed,
            wind__direction=direction,
        )
    )
    assert got["water_per_cycle"] == pytest.approx(2 * 5 * 2.9, rel=0.002)
    assert got["mean_depth"] * 14.4 == pytest.approx(0.95 * got["water_per_cycle"], rel=0.002)
    assert got["off_field"] < 0.2


def test_a_head_in_a_corner_loses_three_quarters_of_its_water(run):
    result = run(strategy="custom", positions=[{"x": 0, "y": 0, "heads": 1, "run_time": 1}])
    assert result.metrics["off_field"].value == pytest.approx(75, abs=0.05)


def test_a_turned_field_with_its_layout_turned_alike_gets_the_same_water(run, values, corners):
    turn = np.exp(1j * np.radians(33))
    outline = [(z.real, z.imag) for z in np.array([0, 80, 80 + 30j, 30j]) * turn]
    middles = np.array([20 + 15j, 60 + 15j]) * turn
    positions = [{"x": z.real, "y": z.imag, "angle": 33} for z in middles]
    turned = values(run(strategy="custom", positions=positions, field__corners=corners(*outline)))
    for name, value in values(run()).items():
        if name in ("water_per_cycle", "uniformity", "off_field", "stability_margin"):
            assert turned[name] == pytest.approx(value, rel=0.003)


@pytest.mark.parametrize(
    "outline",
    [
        [(0, 0), (90, 0), (90, 30), (35, 30), (35, 70), (0, 70)],
        [(0, 0), (140, 10), (30, 60)],
        [(0, 0), (100, 0), (100, 90), (0, 90), (0, 65), (70, 65), (70, 25), (0, 25)],
    ],
    ids=["L", "triangle", "C"],
)
def test_rows_water_any_outline_from_inside_it(run, checks, corners, by_hand, outline):
    result = run(strategy="rows", field__corners=corners(*outline))
    assert {checks(result)[name].status for name in ("min_depth", "in_field")} == {"pass"}
    assert by_hand(result, *np.array(outline).T).min() > 19.9


def test_crossing_edges_are_refused(run, corners):
    with pytest.raises(InputError, match="edges cross"):
        run(field__corners=corners((0, 0), (80, 30), (80, 0), (0, 30)))


def test_a_pipe_outside_the_field_fails_a_check(run, checks):
    check = checks(run(strategy="custom", positions=[{"x": 40, "y": 25, "angle": 90}]))["in_field"]
    assert (check.status, check.value) == ("fail", pytest.approx(5))


def test_typed_run_times_are_kept_and_a_short_one_leaves_dry_ground(run, checks):
    result = run(
        strategy="custom", positions=[{"x": 20, "y": 15, "run_time": 4}, {"x": 60, "y": 15}]
    )
    hours = [row["run_time"] for row in result.tables["positions"].rows]
    assert hours == pytest.approx([4, 9.7], rel=0.005)
    assert checks(result)["min_depth"].status == "fail"
    assert result.data["drawing"]["dry"]
    assert max(x for x, _ in result.data["drawing"]["dry"]) < 50


def test_the_downloaded_positions_give_the_same_design_again(run, values, tmp_path):
    rows = run(strategy="rows", field__width=50)
    path = tmp_path / "positions.csv"
    path.write_bytes(rows.files[0].content)
    scenario = tmp_path / "own.toml"
    text = (sample_folder("handmove") / "umap.toml").read_text(encoding="utf-8")
    text = text.replace('"lazy"', '"custom"\npositions = "positions.csv"')
    scenario.write_text(text.replace("width = 30", "width = 50"), encoding="utf-8")
    assert values(load_scenario(scenario).run()) == pytest.approx(values(rows), rel=1e-3)


def test_a_measured_catch_is_read_from_its_file_and_sets_the_throw(shared_data, tmp_path):
    (tmp_path / "cans.csv").write_bytes((shared_data / "sprinklers" / "n44_calm.csv").read_bytes())
    scenario = tmp_path / "measured.toml"
    scenario.write_text(
        'format = 1\ndesigner = "handmove"\n'
        '[inputs.sprinkler]\nprofile = "measured"\ncatch = "cans.csv"\n',
        encoding="utf-8",
    )
    assert load_scenario(scenario).run().metrics["throw"].value == pytest.approx(9)


def test_a_catch_of_rates_gives_the_same_design_as_one_of_depths(run, values):
    rates = [{"distance": can["distance"], "rate": can["depth"] / 3} for can in CATCH]
    by_depth, by_rate = (
        values(run(strategy="rows", sprinkler__profile="measured", sprinkler__catch=catch))
        for catch in (CATCH, rates)
    )
    assert by_rate == pytest.approx(by_depth)


@pytest.mark.parametrize(
    ("catch", "problem"),
    [
        (CATCH[:2], "three distances"),
        ([*CATCH, {"distance": 16}], "Row 5"),
        ([*CATCH, {"distance": 16, "rate": 0}], "Row 5"),
    ],
)
def test_an_incomplete_catch_is_refused(run, catch, problem):
    with pytest.raises(InputError, match=problem):
        run(sprinkler__profile="measured", sprinkler__catch=catch)


def test_the_pump_head_and_the_years_water_match_a_sum_by_hand(run, values):
    got = values(run())
    assert got["annual_water"] == pytest.approx(500 / 20 * 112.7, rel=0.005)
    # 42.83 m at the nozzle, 1 m of riser, 3 m of lift, 1.05 m lost in 50 m of main, and 5%.
    assert got["pump_head"] == pytest.approx(1.05 * (42.83 + 1 + 3 + 1.05), abs=0.1)
