from functools import cache
from pathlib import Path

import pytest

from irridesk import File, Progress, advise, sample_folder
from irridesk._runtime.scenario_files import read_site_as_typed

SITES = {path.stem: path for path in (Path(__file__).parent / "sites").glob("*.toml")}
SITES["sample"] = sample_folder("farm") / "site.toml"


@pytest.fixture(scope="session")
def sites():
    return SITES


@pytest.fixture(scope="session")
def site():
    """A farm by its file's name, with changes in which `__` stands for a dot."""

    def read(name, /, **changes):
        file = File(name, SITES[name].read_bytes())
        return read_site_as_typed(file, {k.replace("__", "."): v for k, v in changes.items()})[0]

    return read


@pytest.fixture(scope="session")
def quick():
    """Advice from a short search, which is enough where its quality is not what is tested."""
    return cache(
        lambda farm, only=(): advise(farm, only=only, effort=0.25, progress=Progress(cores=1))
    )
