import random

import pytest

from irridesk import Progress, Scenario, load_scenario, sample_folder
from irridesk_micro.designer import MicroDesigner
from irridesk_micro.inputs import MicroInputs
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.division import size_cheapest


@pytest.fixture(scope="session")
def limeira():
    return load_scenario(sample_folder("micro") / "limeira.toml")


@pytest.fixture(scope="session")
def vegetables():
    return load_scenario(sample_folder("micro") / "vegetables.toml")


@pytest.fixture(scope="session")
def farm():
    return load_scenario(sample_folder("farm") / "micro.toml")


@pytest.fixture(scope="session")
def defaults():
    return Scenario(MicroDesigner(), MicroInputs())


@pytest.fixture(scope="session")
def sized():
    """A scenario's crisp sizing, from which its fuzzy designs are drawn."""
    return lambda scenario: size_cheapest(Brief.of(scenario.inputs), Progress())


@pytest.fixture(scope="session")
def assert_buildable():
    """From the table of pipes alone: each line is unbroken, and none widens downstream."""

    def check(result):
        lines = {}
        for row in result.tables["pipes"].rows:
            line = row["line"], row["section"] if row["line"] == "submain" else None
            lines.setdefault(line, []).append(row)
        for (line, section), rows in lines.items():
            sizes = [row["nominal_diameter"] for row in rows]
            if line == "submain":
                main = [row for row in lines.get(("main", None), []) if row["section"] <= section]
                sizes = [row["nominal_diameter"] for row in main] + sizes
            assert sizes == sorted(sizes, reverse=True)
            assert all(row["length"] > 0 for row in rows)
            ends = [0] + [row["start"] + row["length"] for row in rows[:-1]]
            assert [row["start"] for row in rows] == pytest.approx(ends)

    return check


@pytest.fixture(scope="session")
def some_farm(defaults):
    """An orchard or a row crop such as an advisor might meet, from a seed."""

    def make(seed):
        draw = random.Random(seed)
        spacing, gap, per_plant, flow = draw.choice(
            [(7, 5, 1, 50), (6, 4, 1, 35), (5, 3, 4, 4), (3, 1.5, 2, 2.3), (1.5, 0.4, 1, 1.2)]
        )
        return defaults.with_inputs(
            {
                "slope": draw.choice([0, draw.uniform(-6, 10), draw.uniform(-2, 4)]),
                "field.length": draw.uniform(60, 500),
                "field.width": draw.uniform(40, 500),
                "layout.lateral_spacing": spacing,
                "layout.plant_spacing": gap,
                "layout.valves_at": draw.choice(["high", "high", "near"]),
                "limits.uniformity": draw.uniform(84, 93),
                "emitter.flow": flow,
                "emitter.per_plant": per_plant,
                "emitter.pressure": draw.uniform(8, 22),
                "emitter.exponent": draw.choice([0.03, 0.45, 0.5, 0.7]),
                "emitter.variation": draw.uniform(1, 4),
                "lateral.diameter": draw.choice([13.6, 16, 17.6]),
                "pipes.class_rule": draw.choice(["running", "static"]),
                "pipes.max_velocity": draw.choice([1.5, 2, 2.5]),
                "source.kind": "well",
                "source.level": -draw.uniform(0, 30),
                "crop.et0": draw.uniform(3, 8),
                "economics.tariff": draw.uniform(0.02, 0.4),
            }
        )

    return make


@pytest.fixture(scope="session")
def findings():
    """The checks that do not pass, but for the warning that a class chosen by running pressure
    would be passed with the valves shut.
    """
    return lambda result: {
        check.id
        for check in result.checks
        if check.status != "pass"
        and not (check.status == "warn" and "valves shut" in check.message)
    }
