"""Any source, pump and power within bounds give every field designer a result or a refusal."""

import math
import random

import pytest

from irridesk import InputError, NoDesignError, Result, Units, load_scenario, sample_folder
from irridesk._contract.specs import all_specs

SEEDS = 60


def some_curves(draw):
    rows = []
    for model in range(draw.choice([1, 1, 6])):
        flow, head = draw.uniform(5, 60), draw.uniform(20, 120)
        extra = draw.choice([{}, {"efficiency": 60}, {"power": flow * head / 150}, {"npsh": 4}])
        for speed in draw.choice([[1], [1, 0.8]]):
            rows += [
                {"model": model, "speed": speed, "flow": speed * flow * x, **extra}
                | {"head": speed**2 * head * (1 - x**2 / 3)}
                for x in draw.choice([(0, 0.5, 1, 1.6), (0.2, 1.2), (1,)])
            ]
    return rows


def some_supply(seed, model):
    """A likely supply, with a few of its numbers anywhere within their bounds."""
    draw = random.Random(seed)
    kind = draw.choice(["surface", "well", "tank", "pressurised"])
    level = draw.uniform(2, 70) * (1 if kind in ("tank", "pressurised") else -1)
    powers = ["grid", "diesel", "petrol", "solar", "solar", *["none"] * (level > 0)]
    curves = draw.choice([[], some_curves(draw)])
    changes = {
        "source.kind": kind,
        "source.level": level,
        "source.tested_flow": 20,
        "power.kind": draw.choice(powers),
        "power.tank_height": draw.choice([None, 45]),
        "power.cheap_hours": draw.choice([0, 72]),
        "pump.curves": curves,
        "pump.owned": len(curves) < 5 and draw.random() < 0.7,
        "pump.efficiency": None,
    }
    if draw.random() < 0.3:
        changes |= {"pump.duty_flow": draw.uniform(3, 60), "pump.duty_head": draw.uniform(20, 120)}
    for path, spec in all_specs(model).items():
        if path.startswith(("source.", "power.", "pump.", "climate.")) and path not in changes:
            bounds = spec.bounds.get("ge", 0.01), spec.bounds.get("le")
            if spec.kind == "switch":
                changes[path] = draw.random() < 0.3
            elif spec.kind == "number" and draw.random() < 0.08 and path != "climate.wind":
                number = draw.choice([*bounds, draw.uniform(*bounds)])
                changes[path] = round(number) if spec.type is int else number
    return changes


def answers(scenario, seed):
    try:
        result = scenario.with_inputs(some_supply(seed, type(scenario.inputs))).run()
    except (InputError, NoDesignError) as refusal:
        words = str(refusal).lower().split()
        assert not {"nan", "inf"} & set(words)
        return False
    values = {name: metric.value for name, metric in result.metrics.items()}
    assert Result.from_json(result.to_json()) == result
    assert all(math.isfinite(item.cost) and item.cost >= 0 for item in result.bill)
    words = " ".join([result.summary, *result.assumptions, *(c.message for c in result.checks)])
    assert not {"nan", "inf"} & set(words.lower().split())
    assert (values["annual_energy"] > 0) >= (values["pump_head"] > 0)
    charts = scenario.designer.charts(result, Units("us"))
    assert all(charts[name].figure().data for name in charts.keys() & {"pump", "power"})
    return True


@pytest.mark.parametrize(
    ("batch", "name"),
    list(
        enumerate(["advised/drip", "advised/semi-fixed", "advised/hand-move", "micro", "sprinkler"])
    ),
)
def test_any_supply_gives_a_finite_result_or_a_refusal(batch, name):
    scenario = load_scenario(sample_folder("farm") / f"{name}.toml")
    seeds = range(batch * SEEDS, (batch + 1) * SEEDS)
    assert sum(answers(scenario, seed) for seed in seeds) > SEEDS / 2
