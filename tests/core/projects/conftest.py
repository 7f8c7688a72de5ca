import pytest

from irridesk._projects.project import Project
from irridesk._projects.store import Store
from irridesk._runtime.scenario import make_scenario
from irridesk._site.farm import Site

PLUGIN = """
from irridesk import *
from irridesk.site import Economics

class BillInputs(Inputs):
    energy: float = quantity(1000, "kWh", "Energy", ge=0)
    notes: File | None = file("Notes", ["txt"])
    economics: Economics = section(Economics(), "Costs")

class Bill(Designer[BillInputs]):
    id = "bill"
    title = "Energy bill"

    def run(self, inputs, progress):
        if inputs.economics.tariff > 5:
            raise NoDesignError("Too dear.")
        cost = inputs.energy * inputs.economics.tariff
        return Result(metrics={"annual_cost": Metric(cost, "USD", "Annual cost")})

@hookimpl
def irridesk_designers():
    return [Bill()]
"""


@pytest.fixture(scope="session")
def bill_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugins")
    (folder / "bill.py").write_text(PLUGIN, encoding="utf-8")
    return folder


@pytest.fixture
def bill(bill_folder, monkeypatch):
    """A scenario whose annual cost is 1,000 kWh times the tariff."""
    monkeypatch.setenv("IRRIDESK_PLUGINS", str(bill_folder))
    return make_scenario("bill", {}, "Bill")


@pytest.fixture
def store():
    return Store()


@pytest.fixture
def farm(bill):
    return Project.start("Farm", Site()).with_pin(bill, bill.run())
