"""The paper's sprinkler and layouts, and public catch-can tests."""

import numpy as np
import pytest

from irridesk.engineering import christiansen_uniformity, low_quarter_uniformity
from irridesk_handmove.inputs.equipment import Sprinkler
from irridesk_handmove.layout.sprinkler import operate


def test_the_sprinkler_has_the_papers_speed_flow_and_throw():
    head = operate(Sprinkler(), None)
    assert head.jet.speed == pytest.approx(28.5, rel=0.002)
    assert head.flow * 1000 / 60 == pytest.approx(48.3, rel=0.002)
    assert head.throw == pytest.approx(19.5, rel=0.002)


def test_the_published_profile_holds_8_percent_too_much_and_says_so(run, checks):
    profile = operate(Sprinkler(profile="unscaled"), None).profile
    assert profile.at(np.array([0, 18.03]), 0) == pytest.approx([10.68, 2.17], rel=0.005)
    assert profile.flow == pytest.approx(3.14, rel=0.005)
    assert checks(run())["profile"].status == "warn"


def test_a_cone_peaks_at_three_times_its_mean_rate():
    head = operate(Sprinkler(profile="triangular"), None)
    assert head.profile.rates[0] == pytest.approx(3000 * head.flow / np.pi / head.throw**2, 1e-4)


def test_the_source_feeds_three_heads_and_a_fourth_drops_the_pressure_too_far(run, checks):
    assert run().metrics["heads_fed"].value == 3
    assert checks(run(pipe__heads=3))["supply"].status == "pass"
    pressure = checks(run(pipe__heads=4))["pressure"]
    assert pressure.status == "fail"
    assert pressure.value * 9.80665 == pytest.approx(252, rel=0.01)


@pytest.mark.parametrize(
    ("strategy", "variance", "uniformity", "farthest"),
    [
        ("lazy", 1.69e-6, 71.3, 18.03),
        ("passive", 2.26e-6, 76.7, 16.66),
        ("conservative", 4.02e-6, 74.4, 14.14),
        ("creative", 3.21e-6, 75.3, 13.47),
    ],
)
def test_each_layout_matches_an_independent_computation(
    run, values, strategy, variance, uniformity, farthest
):
    got = values(run(strategy=strategy))
    assert got["rate_variance"] == pytest.approx(variance, rel=0.01)
    assert got["uniformity"] == pytest.approx(uniformity, abs=0.3)
    assert got["throw"] - got["stability_margin"] == pytest.approx(farthest, abs=0.01)
    assert got["min_depth"] == pytest.approx(20)


def test_the_lazy_layout_takes_the_papers_water_and_time(run, values):
    result = run()
    assert values(result)["water_per_cycle"] == pytest.approx(112.7, rel=0.005)
    assert values(result)["efficiency"] == pytest.approx(42, abs=1)
    rows = result.tables["sprinklers"].rows
    assert [(row["position"], row["x"], row["y"]) for row in rows] == [
        (1, 10, 15),
        (1, 30, 15),
        (2, 50, 15),
        (2, 70, 15),
    ]
    assert [row["run_time"] for row in rows] == pytest.approx([9.7] * 4, rel=0.005)


def test_the_papers_45_minutes_break_its_own_cap_and_40_keep_it(run, checks):
    assert run().metrics["minutes_on"].value == 40
    cap = checks(run(schedule__minutes_on=45))["hourly_cap"]
    assert (cap.status, cap.value) == ("fail", pytest.approx(8.4, abs=0.05))
    assert checks(run(schedule__minutes_on=41))["hourly_cap"].status == "fail"


@pytest.mark.parametrize(("lattice", "best"), [("Square", 1.05), ("Triangular", 0.9)])
def test_cones_on_a_lattice_are_most_even_a_step_from_the_papers_spacing(run, lattice, best):
    rows = run(study="lattice", sprinkler__profile="triangular").tables["lattice"].rows
    wide = [row for row in rows if row["lattice"] == lattice and row["throws"] >= 0.8]
    assert min(wide, key=lambda row: row["rate_variance"])["throws"] == pytest.approx(best)


def cans(shared_data, name):
    path = shared_data / "sprinklers" / name
    return np.genfromtxt(path, delimiter=",", skip_header=1, encoding="utf-8")[:, 1:]


def evenness(depths):
    return round(christiansen_uniformity(depths)), round(low_quarter_uniformity(depths))


def test_the_solid_set_catch_has_its_published_uniformity(shared_data):
    assert evenness(cans(shared_data, "solid_set_in.csv")) == (75, 55)


def test_the_lateral_catch_overlapped_at_50_ft_has_its_published_uniformity(shared_data):
    caught = cans(shared_data, "lateral_in_per_h.csv")
    overlapped = np.pad(caught[:, 4:], ((0, 0), (0, 2))) + np.pad(caught[:, :4], ((0, 0), (1, 0)))
    assert evenness(overlapped[:3]) == (87, 82)
    assert evenness(overlapped[3:]) == (86, 75)
