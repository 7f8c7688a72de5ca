"""Our engine has faults of its own, so EPANET 2.2 and hand calculations judge it."""

import pytest


def test_the_second_judge_agrees_with_a_hand_calculation(epanet22):
    first, second = epanet22(
        "[JUNCTIONS]\nA 10 30 day\n[RESERVOIRS]\nR 50\n[PIPES]\n1 R A 1000 200 140\n"
        "[PATTERNS]\nday 1 0.5\n[TIMES]\nDuration 1\n[OPTIONS]\nUnits LPS\n"
    )
    loss = 10.667 * 1000 * (0.030 / 140) ** 1.852 / 0.2**4.871
    assert first.pressure == pytest.approx({"A": 40 - loss}, abs=1e-3)
    assert first.demand == pytest.approx({"A": 108, "R": -108})
    assert (second.time, second.flow) == (3600, pytest.approx({"1": 54}))
