import pytest

FARM = """[TITLE]
Made-up farm
[JUNCTIONS]
 A 10 0
 B 12 4
 C 9 3
[RESERVOIRS]
 R 50
[PIPES]
 p1 R A 400 100 140
 p2 A B 300 75 140
 p3 A C 250 60 140
[OPTIONS]
 Units LPS
 Headloss H-W
[END]
"""


@pytest.fixture(scope="session")
def farm():
    """A small tree, with more lines before its [END]. A `pump` lifts from a river at 10 m."""

    def make(more="", pump=None):
        text = FARM
        if pump:
            text = text.replace(" A 10", " S 10 0\n A 10").replace("R 50", "R 10")
            text, more = text.replace("p1 R", "p1 S"), f"[PUMPS]\n P R S {pump}\n{more}"
        return text.replace("[END]", f"{more}\n[END]")

    return make


@pytest.fixture(scope="session")
def evaluate(from_inp):
    return lambda content, **changes: from_inp(content, method="evaluate", **changes).run()


@pytest.fixture(scope="session")
def pressures():
    """Of a result, by node."""
    return lambda result: {row["node"]: row["pressure"] for row in result.tables["nodes"].rows}


@pytest.fixture(scope="session")
def lowest():
    return lambda result: result.metrics["lowest_pressure"].value
