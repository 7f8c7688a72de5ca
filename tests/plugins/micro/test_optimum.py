"""The solver against a textbook, and against the model written out the long way."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from irridesk_micro.layout.fuzzy import compromise
from irridesk_micro.layout.model import Tolerance, build_program
from irridesk_micro.layout.program import ABSENT, Program, rows, solve, stack


def product_mix(tolerance):
    """The usual example of Werners' method: four products and three resources."""
    use = np.array([[1, 1, 1, 1], [7, 5, 3, 2], [3, 5, 10, 15]])
    limits = rows((np.arange(4)[None], use), limit=[15, 120, 100], tolerance=np.array(tolerance))
    return Program(-np.array([4.0, 5, 9, 11]), limits, np.zeros(4), np.full(4, np.inf))


def test_the_product_mix_lands_halfway_between_its_crisp_and_relaxed_optima():
    # By hand: only products 1 and 3 are made, and the first and last resources bind.
    program = product_mix([3, 0, 20])
    crisp = solve(program)
    assert -program.cost @ crisp == pytest.approx(695 / 7)
    assert -program.cost @ solve(program.relaxed()) == pytest.approx(834 / 7)
    best = compromise(program, crisp)
    assert best.theta == pytest.approx(0.5)
    assert best.x == pytest.approx([55 / 7, 0, 60.5 / 7, 0])


def test_theta_is_below_a_half_when_a_hard_limit_ends_the_saving_early():
    # Most x with x <= 1 + 3 theta and x <= 2: the goal x >= 2 - theta is met at theta = 1/4.
    limits = rows((0, 1), limit=[1], tolerance=3)
    program = Program(np.array([-1.0]), limits, np.zeros(1), np.array([2.0]))
    best = compromise(program, solve(program))
    assert (best.theta, *best.x) == pytest.approx((0.25, 1.75))


def test_tolerance_on_a_limit_that_does_not_bind_changes_nothing():
    program = product_mix([0, 40, 0])
    best = compromise(program, solve(program))
    assert best.theta == 0
    assert best.x == pytest.approx([50 / 7, 0, 55 / 7, 0])


def least_with_binaries(sizing, program):
    """The optimum with a binary for each joint and size to keep the sizes in order."""
    network, columns, count = sizing.network, sizing.at.lengths, len(program.cost)
    joints = [
        (index, stretch.upstream, size)
        for index, stretch in enumerate(network.stretches)
        if stretch.upstream is not None
        for size in np.unique(network.pipes.size)[1:]
    ]
    own = np.zeros((len(program.rows.limit), count + len(joints)))
    np.add.at(own, (program.rows.row, program.rows.column), program.rows.coefficient)
    order = np.zeros((len(joints), 2, own.shape[1]))
    for number, (index, upstream, size) in enumerate(joints):
        for side, stretch, sign in ((0, index, 1), (1, upstream, -1)):
            wide = (network.pipes.size >= size) & (columns[stretch] != ABSENT)
            order[number, side, columns[stretch, wide]] = sign
            order[number, side, count + number] = -sign * network.lengths[stretch]
    none, all_ = np.zeros(len(joints)), np.ones(len(joints))
    return milp(
        np.r_[program.cost, none],
        constraints=[
            LinearConstraint(own, program.rows.floor, program.rows.limit),
            LinearConstraint(order.reshape(-1, own.shape[1]), ub=0),
        ],
        bounds=Bounds(np.r_[program.lower, none], np.r_[program.upper, all_]),
        integrality=np.r_[np.zeros(count), all_],
        options={"mip_rel_gap": 1e-7},
    ).fun


@pytest.mark.parametrize("seed", [98, 121, 151])
def test_branching_finds_the_cheapest_order_where_the_free_optimum_widens(
    some_farm, sized, assert_buildable, seed
):
    sizing = sized(some_farm(seed))
    program = build_program(sizing.network, sizing.at, Tolerance(), sizing.highest_head)
    ordered = program.cost @ sizing.x
    assert ordered > program.cost @ solve(program) * (1 + 1e-5)
    assert ordered == pytest.approx(least_with_binaries(sizing, program), rel=1e-6)
    assert_buildable(some_farm(seed).run())


@pytest.mark.parametrize(("slope", "spread"), [(0, 2.481), (3, 1), (9, 2.481), (-8, 2.2)])
@pytest.mark.parametrize("share", [0, 0.2])
def test_the_compact_spread_rows_equal_the_papers_row_for_every_pair(
    limeira, sized, slope, spread, share
):
    sizing = sized(limeira.with_inputs({"slope": slope, "limits.manifold_spread": spread}))
    network, at = sizing.network, sizing.at
    compact = build_program(network, at, Tolerance(share=share), 80).relaxed()

    loose = sized(limeira.with_inputs({"slope": slope, "limits.manifold_spread": 50}))
    free = build_program(loose.network, at, Tolerance(share=share), 80).relaxed()
    upper, lower = np.array(list(combinations(range(15), 2))).T
    distance = np.r_[0, 7 * (np.arange(14) + 0.5)]
    fall = abs(slope) / 100 * (distance[lower] - distance[upper])
    pairs = [
        rows(
            (at.friction[lower], sign),
            (at.friction[upper], -sign),
            limit=spread + sign * fall + share * abs(spread + sign * fall),
        )
        for sign in (1, -1)
    ]
    in_full = replace(free, rows=stack([free.rows, *pairs]))
    assert compact.cost @ solve(compact) == pytest.approx(in_full.cost @ solve(in_full), rel=1e-7)
