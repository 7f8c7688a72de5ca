"""A search with too little time still gives a sensible design, and says that it was cut short."""

import psutil
import pytest

from irridesk import Progress
from irridesk_network.answer import timing
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.reading import read_inp
from irridesk_network.trees import exact

MOMENT = 0.1  # s, the least time limit


def cost(result):
    return result.metrics["pipe_cost"].value


@pytest.mark.parametrize("limits", [{"time_limit": MOMENT}, {"evaluations": 10}], ids=str)
def test_the_first_design_of_a_grid_is_not_the_widest(from_inp, made_up_inp, epanet22, limits):
    scenario = from_inp(made_up_inp(900, 800), split_pipes=False, **limits)
    result = scenario.run(Progress(cores=1))
    length = sum(row["length"] for row in result.tables["pipes"].rows)
    # No design is cheaper than the narrowest pipes, and the widest cost 170 times as much.
    assert cost(result) < 4 * length * scenario.inputs.catalog[0].price
    assert min(epanet22(result.files[0].content)[0].pressure.values()) > 20 - 1e-3


def test_a_search_cut_short_warns_and_says_why_it_ran_over(
    from_inp, made_up_inp, checks, monkeypatch
):
    monkeypatch.setattr(timing, "_GRACE", -1)
    result = from_inp(made_up_inp(400, 300), time_limit=MOMENT).run(Progress(cores=1))
    check = checks(result)["time_limit"]
    assert (check.status, result.status) == ("warn", "warn")
    assert "for a limit of 0.1 s: reading 700 pipes" in check.message
    assert "cut short" in result.summary


def test_a_search_that_ends_in_time_does_not_warn(from_inp, made_up_inp, checks):
    scenario = from_inp(made_up_inp(9, 2), evaluations=100)
    assert "time_limit" not in checks(scenario.run())
    assert checks(scenario.with_inputs({"time_limit": 600}).run())["time_limit"].status == "pass"


def test_so_it_is_on_a_tree(some_tree, checks):
    tree = some_tree(1, 100, method="ga", pump_head=150, time_limit=MOMENT)
    assert checks(tree.with_inputs({"ga.generations": 5000}).run())["time_limit"].status == "warn"
    ample = tree.with_inputs({"ga.generations": 2, "time_limit": 600})
    assert checks(ample.run())["time_limit"].status == "pass"


def test_a_proof_with_no_time_for_any_design_still_gives_one(some_tree, monkeypatch):
    tree = some_tree(1, 12, split_pipes=False)
    least, solve = cost(tree.run()), exact.solve

    def slow_computer(*arguments, time_limit=exact.TIME_LIMIT, **options):
        return solve(*arguments, time_limit=0 if time_limit < 1 else time_limit, **options)

    monkeypatch.setattr(exact, "solve", slow_computer)
    assert least <= cost(tree.with_inputs({"time_limit": MOMENT}).run()) <= least / 0.9


def test_solving_again_and_again_takes_no_more_memory(made_up_inp):
    with Engine(read_inp(made_up_inp(2000).encode(), "farm.inp")) as engine:
        engine.solve()
        before = psutil.Process().memory_info().rss
        for _ in range(1000):
            engine.solve()
        # The heads and flows of these solves come to 32 MB.
        assert psutil.Process().memory_info().rss - before < 8e6
