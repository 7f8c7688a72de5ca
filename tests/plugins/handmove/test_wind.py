"""What the wind does to one sprinkler, and to a layout."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from irridesk.system import Jet
from irridesk.system._wind import blown, landings
from irridesk_handmove.inputs.equipment import Catch, Sprinkler
from irridesk_handmove.layout.sprinkler import operate

HEAD = operate(Sprinkler(), None)
SIDE = np.linspace(-45, 45, 451)


def rates_in(speed, direction=270):
    return blown(HEAD.profile, HEAD.jet, speed, [direction])[0].on_grid(SIDE, SIDE)


def test_a_drop_lands_where_a_general_solver_puts_it():
    def slopes(_, state):
        wind = 4 * np.log1p(max(state[2], 0) / 0.02) / np.log1p(100)
        through_air = state[3:] - [wind, 0, 0]
        return [*state[3:], *(-0.08 * np.linalg.norm(through_air) * through_air - [0, 0, 9.81])]

    def height(_, state):
        return state[2]

    height.terminal = True
    across_the_wind = [0, 0, 1, 0, 25 * np.cos(0.4), 25 * np.sin(0.4)]
    x, y = solve_ivp(slopes, (0, 20), across_the_wind, events=height, rtol=1e-8).y[:2, -1]
    landed = landings(Jet(25, np.degrees(0.4), 1), np.full((1, 9), 0.08), 4)[0, 4]
    assert (landed.real, landed.imag) == pytest.approx((x, y), rel=0.04)


def test_no_wind_gives_the_calm_profile_and_a_breath_nearly_so():
    calm = HEAD.profile.on_grid(SIDE, SIDE)
    assert np.array_equal(rates_in(0), calm)
    assert np.abs(rates_in(0.01) - calm).sum() < 0.01 * calm.sum()


@pytest.mark.parametrize("speed", [0.5, 3, 8, 15])
def test_wind_conserves_water(speed):
    (pattern,) = blown(HEAD.profile, HEAD.jet, speed, [200])
    side, step = np.linspace(-pattern.reach, pattern.reach, 400, retstep=True)
    assert pattern.on_grid(side, side).sum() * step**2 / 1000 == pytest.approx(HEAD.flow, 1e-3)


@pytest.mark.parametrize(("direction", "towards"), [(0, -1j), (90, -1), (225, (1 + 1j) / 2**0.5)])
def test_the_spray_drifts_away_from_the_compass_direction(direction, towards):
    middle = np.average(SIDE + 1j * SIDE[:, None], weights=rates_in(3, direction))
    assert middle / abs(middle) == pytest.approx(towards, abs=0.01)


def test_the_windy_catch_is_missed_by_less_than_12_mm(shared_data):
    calm, windy = (
        np.loadtxt(shared_data / "sprinklers" / name, delimiter=",", skiprows=1)
        for name in ("n44_calm.csv", "n44_wind.csv")
    )
    cans = tuple(Catch(distance=r, depth=depth) for r, depth in calm[:, 2:])
    spray = Sprinkler(pressure=14.07, nozzle=8.7, height=2, profile="measured", catch=cans)
    head = operate(spray, None)
    (pattern,) = blown(head.profile, head.jet, 2.84, [193.6])
    x, y, r, caught = windy.T
    assert np.sqrt(np.mean((np.interp(r, *calm[:, 2:].T) - caught) ** 2)).round(1) == 19.0
    assert np.sqrt(np.mean((pattern.at(x, y) - caught) ** 2)) < 12


def test_a_lattice_grows_less_even_as_the_wind_rises(run):
    def uniformity(speed):
        result = run(study="lattice", sprinkler__profile="triangular", wind__speed=speed)
        rows = result.tables["lattice"].rows
        return next(r["uniformity"] for r in rows if (r["lattice"], r["throws"]) == ("Square", 1.2))

    assert (np.diff([uniformity(speed) for speed in (0, 2, 4, 8)]) < 0).all()


def test_the_wind_study_agrees_with_running_each_layout(run, values):
    rows = run(study="wind").tables["wind"].rows
    for name, strategy in (("This design", "lazy"), ("Creative", "creative")):
        row = next(row for row in rows if (row["layout"], row["speed"]) == (name, 4))
        alone = values(run(strategy=strategy, wind__speed=4))
        assert row["dry_area"] > 0
        for measure in ("uniformity", "dry_area", "min_depth", "water_per_cycle"):
            assert row[measure] == pytest.approx(alone[measure])


def test_a_breeze_dries_the_lazy_layouts_corners_and_the_check_says_what_to_do(run, checks):
    check = checks(run(wind__speed=3))["min_depth"]
    assert check.status == "fail"
    assert "design wind speed to 3 m/s" in check.message
