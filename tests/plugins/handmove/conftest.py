import numpy as np
import pytest

from irridesk import load_scenario, sample_folder
from irridesk_handmove.layout.search import descent as search


@pytest.fixture(scope="session")
def umap():
    return load_scenario(sample_folder("handmove") / "umap.toml")


@pytest.fixture(scope="session")
def run(umap):
    """The paper's case with some inputs changed. `__` in a name stands for a dot."""
    return lambda **changes: umap.with_inputs(
        {name.replace("__", "."): value for name, value in changes.items()}
    ).run()


@pytest.fixture(scope="session")
def corners():
    return lambda *points: [{"x": x, "y": y} for x, y in points]


@pytest.fixture(scope="session")
def by_hand():
    """Net depths at points, from a result's table of sprinklers and the paper's formula alone."""

    def depths(result, xs, ys):
        total = 0
        for head in result.tables["sprinklers"].rows:
            r = np.hypot(xs - head["x"], ys - head["y"])
            rate = 2.67 * (1 + 3 * np.exp(-0.7 * r)) * np.exp(-((r / 19.5) ** 20))
            total = total + 0.95 * rate * head["run_time"]
        return total

    return depths


@pytest.fixture
def quick_search(monkeypatch):
    monkeypatch.setattr(search, "FULL_EFFORT", search.FULL_EFFORT / 40)
