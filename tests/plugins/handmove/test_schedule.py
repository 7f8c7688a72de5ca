"""Timetables, and what is said when the cycle cannot be kept."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk.system._timetable import Day, timetable


def test_the_lazy_timetable_matches_a_sum_by_hand(run):
    # 9.72 h at 40 minutes an hour is 14 whole hours and 23 minutes. Work is from 06:00 to 22:00.
    rows = run().tables["timetable"].rows
    assert [(row["move"], row["start"], row["end"]) for row in rows] == [
        ("Day 1, 06:00", "Day 1, 06:30", "Day 1, 20:53"),
        ("Day 1, 20:53", "Day 1, 21:23", "Day 2, 19:47"),
    ]


def hours_at_work(start, end, day):
    days = range(int(start // 24), int(end // 24) + 1)
    return sum(max(min(end, 24 * n + day) - max(start, 24 * n), 0) for n in days)


@given(
    run_times=st.lists(st.floats(0.1, 40), min_size=1, max_size=9),
    minutes=st.integers(5, 60),
    day=st.floats(1, 24),
    move=st.floats(0, 200),
    timer=st.booleans(),
)
def test_every_position_gets_its_time_and_rests_within_working_hours(
    run_times, minutes, day, move, timer
):
    table = timetable(np.array(run_times), move / 60, minutes, Day(day, 24 if timer else day))
    for moved, start, end, hours in zip(table.move, table.start, table.end, run_times, strict=True):
        whole, part = divmod(hours_at_work(start, end, 24 if timer else day) + 1e-7, 1)
        assert whole * minutes / 60 + min(part, minutes / 60) == pytest.approx(hours, abs=1e-5)
        assert hours_at_work(moved, start, day) >= move / 60 - 1e-6
    assert (table.start[1:] - table.end[:-1] >= 1 - minutes / 60 - 1e-6).all()


def test_a_late_plan_names_the_fewest_pipes_that_finish(run, checks):
    large = {"strategy": "rows", "field__length": 200, "field__width": 70, "supply__flow": None}
    late = checks(run(**large))
    assert late["cycle"].status == late["working_hours"].status == "fail"
    pipes = int(re.search(r"(\d+) laterals would do", late["cycle"].message)[1])
    assert checks(run(**large, pipe__count=pipes))["cycle"].status == "pass"
    assert checks(run(**large, pipe__count=pipes - 1))["cycle"].status == "fail"
    assert run(**large, pipe__count=None).metrics["pipes"].value == pipes


def test_a_layout_too_small_for_its_field_names_the_moves_that_cover_it(run, checks):
    check = checks(run(field__length=200))["min_depth"]
    assert check.status == "fail"
    moves = int(re.search(r"out of the spray's reach.* (\d+) moves", check.message)[1])
    rows = run(field__length=200, strategy="rows")
    assert (rows.metrics["moves"].value, checks(rows)["min_depth"].status) == (moves, "pass")


def test_a_timer_rescues_a_short_working_day(run, checks):
    assert checks(run(schedule__working_hours=4))["cycle"].status == "fail"
    assert checks(run(schedule__working_hours=4, schedule__timer=True))["cycle"].status == "pass"
