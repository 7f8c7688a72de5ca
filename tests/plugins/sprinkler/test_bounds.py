"""Any inputs within their declared bounds give a finite result, or a clear refusal."""

import json
import random
from dataclasses import replace

import pytest

from irridesk import InputError, NoDesignError, Result, Units
from irridesk.system import WORKS

SEEDS = 240
MAY_BE_EMPTY = {"ranking", "parameters", "correlations", "power", "pump"}


def try_seed(scenario, seed, some_inputs):
    """Whether the seed's inputs gave a result."""
    draw = random.Random(seed)
    changes = some_inputs(draw, type(scenario.inputs), draw.choice([0.05, 0.15, 0.3, 1]))
    if (changes["method"], changes["rules"]) != ("design", "shared"):
        del changes["laterals"]  # No other rules judge a solid set.
    try:
        result = scenario.with_inputs(changes).run()
    except (InputError, NoDesignError):
        return False
    assert Result.from_json(result.to_json()) == result
    assert {name for name, metric in result.metrics.items() if not metric.value >= 0} == set()
    assert all(
        None not in (check.value, check.limit)
        for check in result.checks
        if check.id not in ("currency", "latitude", "crop", "exchange_rate")
        and check.id != "pressure_rating"
    )
    for name in result.tables.keys() - MAY_BE_EMPTY:
        assert all(None not in row.values() for row in result.tables[name].rows)
    if (changes["method"], changes["rules"]) == ("design", "own"):
        assert {c.status for c in result.checks if c.id in ("coverage", "hydrant_pressure")} == {
            "pass"
        }
    if seed % 10 == 0:
        assert all(
            chart.figure().data for chart in scenario.designer.charts(result, Units()).values()
        )
    return True


@pytest.mark.parametrize("sample", ["beans", "farm"])
def test_any_inputs_within_bounds_give_a_finite_result_or_a_refusal(request, sample, some_inputs):
    scenario = request.getfixturevalue(sample)
    seeds = range(SEEDS // 2) if sample == "beans" else range(SEEDS // 2, SEEDS)
    assert sum(try_seed(scenario, seed, some_inputs) for seed in seeds) > len(seeds) / 4


def test_the_largest_field_allowed_is_designed(beans):
    largest = {
        "field.length": 3000,
        "field.width": 2400,
        "field.slope": 0,
        "sprinkler.flow": 0.2,
        "sprinkler.throw": 30,
    }
    result = beans.with_inputs(
        {
            **largest,
            "sprinkler.spacing": 6,
            "sprinkler.lateral_spacing": 6,
            "pipes.main": [{"diameter": 1500, "price": 900}],
        }
    ).run()
    assert result.metrics["positions"].value == 1000
    assert result.metrics["sprinklers_per_lateral"].value == 200
    data = dict(result.data)
    assert len(json.dumps(data.pop(WORKS))) < 100 * 1000  # The installer's, for each position.
    assert len(replace(result, files=(), data=data).to_json()) < 400_000
