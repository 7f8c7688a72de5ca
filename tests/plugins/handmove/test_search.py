"""The search, held to a simulation that shares no code with it."""

import re
from dataclasses import replace

import numpy as np
import pytest

from irridesk import Cancelled, NoDesignError, Progress, Units
from irridesk_handmove.layout.case import prepare
from irridesk_handmove.layout.search import descent as search
from irridesk_handmove.layout.search.score import Draft, Estimate, Goal

XS, YS = np.meshgrid(np.linspace(0, 80, 801), np.linspace(0, 30, 301))


def water_and_uniformity(result, by_hand):
    """After checking that the plan is one that the paper's farmer could lay."""
    rows = result.tables["sprinklers"].rows
    heads = np.array([row["x"] + 1j * row["y"] for row in rows])
    assert np.abs(heads[::2] - heads[1::2]) == pytest.approx(20)
    assert all(0 <= head.real <= 80 and 0 <= head.imag <= 30 for head in heads)
    assert result.status != "fail"
    depths = by_hand(result, XS, YS)
    assert depths.min() > 19.9
    uniformity = 100 * (1 - np.abs(depths / depths.mean() - 1).mean())
    return 2.901 * sum(row["run_time"] for row in rows), uniformity


def test_two_moves_need_at_most_101_cubic_metres(run, by_hand):
    result = run(strategy="optimize", moves=2)
    assert water_and_uniformity(result, by_hand)[0] <= 101


def test_four_moves_reach_a_uniformity_of_88_within_the_papers_water(run, by_hand):
    result = run(strategy="optimize", moves=4, objective="uniformity", max_water=226)
    water, uniformity = water_and_uniformity(result, by_hand)
    assert water <= 226
    assert uniformity >= 88


def test_a_wind_proof_plan_beats_the_conservative_layout_in_any_wind_up_to_3(
    run, values, by_hand, monkeypatch
):
    monkeypatch.setattr(search, "FULL_EFFORT", search.FULL_EFFORT / 4)
    found = run(strategy="optimize", moves=4, objective="uniformity", max_water=180, wind__speed=3)
    assert water_and_uniformity(found, by_hand)[0] <= 180.1
    names = "x", "y", "angle", "run_time"
    positions = [{name: row[name] for name in names} for row in found.tables["positions"].rows]
    winds = [(0, 0), (0.6, 77), (1.5, 200), (2.5, 310), *((3, side) for side in range(5, 360, 90))]
    for speed, direction in winds:
        wind = {"wind__speed": speed, "wind__direction": direction}
        ours = values(run(strategy="custom", positions=positions, **wind))
        theirs = values(run(strategy="conservative", **wind))
        assert ours["min_depth"] >= 20
        assert ours["water_per_cycle"] < theirs["water_per_cycle"]
        assert ours["uniformity"] > theirs["uniformity"]


@pytest.mark.parametrize("rule", ["driest", "low_quarter"])
@pytest.mark.parametrize("objective", ["water", "uniformity"])
def test_the_estimates_slopes_match_finite_differences(umap, objective, rule):
    case = prepare(umap.with_inputs({"wind.speed": 2, "schedule.rule": rule}).inputs)
    estimate = Estimate(case, [case.head.profile, case.pattern], 2)
    goal, nudge = Goal(objective, 100), np.array([0, 1e-6, 0])
    middles = np.array([12.3 + 14.1j, 41.7 + 23.9j, 67.1 + 13.3j])
    draft = Draft(middles, np.array([1.2, 1.9, 0.4]), np.array([0, -0.3, -0.1]), np.full(3, 2))
    score = estimate.score(draft, goal, 20)
    nudged = [
        replace(draft, middles=middles + nudge),
        replace(draft, middles=middles + 1j * nudge),
        replace(draft, angles=draft.angles + nudge),
        replace(draft, log_hours=draft.log_hours + nudge),
    ]
    slopes = [(estimate.score(other, goal, 20).loss - score.loss) / 1e-6 for other in nudged]
    assert score.slopes[:, 1] == pytest.approx(slopes, rel=1e-3)


@pytest.mark.usefixtures("quick_search")
class TestQuickSearches:
    def test_a_seed_gives_one_plan_and_another_seed_another(self, run, monkeypatch):
        monkeypatch.setattr(search, "FULL_EFFORT", 2e7)
        wanted = {"strategy": "optimize", "moves": 3, "objective": "uniformity", "grid_step": 3}
        first, again, other = (run(**wanted, seed=seed) for seed in (7, 7, 8))
        assert first == again
        assert first.tables["positions"] != other.tables["positions"]

    def test_the_fewest_moves_on_the_papers_field_are_two(self, run):
        assert run(strategy="optimize").metrics["moves"].value == 2

    def test_an_l_shaped_field_takes_less_water_than_in_rows(self, run, values, corners):
        outline = corners((0, 0), (90, 0), (90, 30), (35, 30), (35, 70), (0, 70))
        field = {"field__corners": outline, "schedule__cycle": 10, "grid_step": 1}
        found = run(strategy="optimize", moves=5, **field)
        assert found.status != "fail"
        rows = values(run(strategy="rows", **field))
        assert values(found)["water_per_cycle"] < 0.85 * rows["water_per_cycle"]

    def test_too_few_moves_are_refused_with_a_number_that_does(self, run):
        field = {"strategy": "optimize", "field__length": 130, "grid_step": 1}
        with pytest.raises(NoDesignError, match="reach") as refusal:
            run(moves=2, **field)
        moves = int(re.search(r"(\d+) moves would do", str(refusal.value))[1])
        assert run(moves=moves, **field).status != "fail"

    def test_water_that_is_enough_for_a_thrifty_plan_is_enough_for_an_even_one(self, run):
        wanted = {"strategy": "optimize", "moves": 4, "wind__speed": 3}
        enough = 1.015 * run(**wanted).metrics["water_per_cycle"].value
        even = run(**wanted, objective="uniformity", max_water=enough)
        assert even.metrics["water_per_cycle"].value <= enough

    def test_too_little_water_is_refused_with_the_shortfall(self, run):
        with pytest.raises(NoDesignError, match=r"m³ a round more than allowed"):
            run(strategy="optimize", moves=2, max_water=60)

    def test_too_short_a_cycle_is_refused_with_the_pipes_that_would_do(self, run):
        with pytest.raises(NoDesignError, match=r"the interval is 1 day\. 2 laterals would do"):
            run(strategy="optimize", moves=2, schedule__cycle=1)

    def test_progress_rises_and_a_search_can_be_cancelled(self, umap):
        fractions = []

        def listen(update):
            fractions.append(update.fraction)
            if update.fraction > 0.5 and update.best:
                raise Cancelled

        inputs = umap.with_inputs({"strategy": "optimize", "moves": 3}).inputs
        with pytest.raises(Cancelled):
            umap.designer.run(inputs, Progress(listen))
        assert len(fractions) > 5
        assert fractions == sorted(fractions)

    def test_the_trade_off_shows_uniformity_bought_with_water(self, umap, run):
        result = run(study="tradeoff", grid_step=1)
        rows = result.tables["tradeoff"].rows
        assert [row["moves"] for row in rows] == [2, 2, 3, 3, 4, 4, 5, 5]
        for thrifty, even in zip(rows[::2], rows[1::2], strict=True):
            assert thrifty["water_per_cycle"] < even["water_per_cycle"]
            assert thrifty["uniformity"] < even["uniformity"]
        assert umap.designer.charts(result, Units())["tradeoff"].figure().data
