import json
import pickle

import pytest

from irridesk import (
    APPLIED_WATER,
    NOZZLE,
    PIPE_SIZE,
    WIND,
    Check,
    Column,
    Item,
    Metric,
    Result,
    Table,
    Units,
)
from irridesk._contract.specs import all_specs
from irridesk._decision.sheets import bill_sheet, finding, table_sheet
from irridesk._prices.articles import ARTICLES
from irridesk._prices.descriptions import Description
from irridesk._runtime.registry import registry
from irridesk.site import Site

US = Units("us", "acre")


@pytest.mark.parametrize(
    ("unit", "shown", "size"),
    [(WIND, "mph", 0.44704), (NOZZLE, "64ths in", 25.4 / 64), (APPLIED_WATER, "acre-ft", 1233.482)],
)
def test_a_measure_matches_its_definition_and_is_its_plain_unit_in_metric(unit, shown, size):
    assert US.symbol(unit) == shown
    assert US.convert(size, unit) == pytest.approx(1, rel=1e-5)
    assert US.restore(1, unit) == pytest.approx(size, rel=1e-5)
    assert Units().format(size, unit) == Units().format(size, str(unit))


def test_every_input_of_wind_is_in_mph_and_of_water_in_feet_a_second():
    models = [Site, *(designer.inputs for designer in registry().designers.values())]
    speeds = [spec for model in models for spec in all_specs(model).values() if spec.unit == "m/s"]
    shown = {("wind" in spec.path, US.symbol(spec.unit)) for spec in speeds}
    assert shown == {(True, "mph"), (False, "ft/s")}


@pytest.mark.parametrize(
    ("metric", "us"),
    [
        ("In a wind of 3.58 m/s. It runs at 3.048 m/s.", "In a wind of 8 mph. It runs at 10 ft/s."),
        ("It takes 12,335 m³ a year from 37.85 m³.", "It takes 10 acre-ft a year from 10 kgal."),
        ("PVC 200 class 80, 6.096 m length", "PVC 8 in, 114 psi, 20 ft length"),
        ("Aluminium 75", "Aluminium 3 in"),
        ("Reducer, 50 × 35 mm", "Reducer, 2 × 1¼ in"),
        ("Reducer, 110 × 75 mm", "Reducer, 4 in (110 mm) × 3 in"),
        ("Tape, 22 mm, with 3.785 L/h", "Tape, 7/8 in, with 1 gph"),
        ("3.785 L/h every 0.3048 m", "1 gph every 12 in"),
        ("Pipe 63 mm, class 60", "Pipe 2 in (63 mm), 85 psi"),
        ("A 168 mm pipe gives 25.4 mm a pass.", "A 6 5/8 in pipe gives 1 in a pass."),
        ("Lateral, 12.7 mm bore", "Lateral, 0.5 in ID"),
        ("Sprinkler, 4.37 mm nozzle", "Sprinkler, 11/64 in nozzle"),
        ("It has no pipe of class 70.3 m.", "It has no pipe of class 100 psi."),
        ("In May, 100 mm falls.", "In May, 3.94 in falls."),
    ],
)
def test_words_show_what_an_amount_measures(metric, us):
    assert US.text(metric) == us
    assert US.text(us) == us
    assert Units().text(metric) == metric


def test_no_two_metric_sizes_share_a_name_or_a_number():
    sizes = [12, 16, 17, 20, 22, 25, 32, 35, 40, 50, 60, 63, 65, 75, 80, 90, 100, 110, 125, 140]
    sizes += [150, 160, 180, 200, 225, 250, 280, 300, 315, 350, 355, 400, 450, 500, 630]
    assert len({US.format(size, PIPE_SIZE) for size in sizes}) == len(sizes)
    assert len(set(US.convert(sizes, PIPE_SIZE))) == len(sizes)


@pytest.mark.parametrize("size", ["3/4", "1", "1¼", "1½", "2", "2½", "3", "4", "6", "8", "15"])
@pytest.mark.parametrize("psi", [80, 100, 125, 160, 200, 315])
def test_a_dealers_inches_and_psi_come_back_as_they_were_given(size, psi):
    read = Description.of(f'PVC pipe {size}" {psi} psi')
    label = ARTICLES["pipe"].label(read.size, read.rating)
    assert US.text(label) == f"Buried pipe, {size} in, {psi} psi"


def test_a_users_name_for_a_pipe_stays_and_an_assumed_one_does_not():
    units = US.keeping(["PVC 100 class 160", "PVC 50 class 40 (assumed)"])
    assert units.text("PVC 100 class 160") == "PVC 100 class 160"
    assert units.text("PVC 50 class 40 (assumed)") == "PVC 2 in, 57 psi (assumed)"


def test_a_measure_survives_saving_and_leaves_the_unit_in_json_as_it_was():
    gust = Check("gust", "warn", "Gust", "It blows at 4.47 m/s.", value=4.47, unit=WIND)
    sizes = Table("Pipes", {"size": Column("Size", PIPE_SIZE)}, [{"size": 35}, {"size": 200}])
    made = Result(metrics={}, checks=[gust], tables={"pipes": sizes})
    written = json.loads(made.to_json())
    assert written["checks"][0]["unit"] == "m/s"
    assert written["tables"]["pipes"]["units"] == {"size": "mm"}
    for result in (Result.from_json(made.to_json()), pickle.loads(pickle.dumps(made))):
        assert finding(result.checks[0], US) == "It blows at 10 mph."
        cells = [row[0] for row in table_sheet(result.tables["pipes"], US).rows]
        assert [(cell.value, cell.text) for cell in cells] == [(1.25, "1¼"), (8, "8")]


def test_a_years_water_in_plain_cubic_metres_shows_as_any_other_options_does():
    water = Result(metrics={"annual_water": Metric(1233.482, "m^3", "Water")}).metrics
    assert US.format(water["annual_water"].value, water["annual_water"].unit) == "1 acre-ft"


def test_a_bill_says_once_that_its_sizes_are_the_nearest():
    names = "Pump, 4 kW", "Tee, 100 mm", "Elbow, 50 mm"
    result = Result(metrics={}, bill=[Item(name, 1, "", 1) for name in names])
    assert [bool(row[0].note) for row in bill_sheet(result, US).rows] == [False, True, False, False]
    assert not any(row[0].note for row in bill_sheet(result, Units()).rows)


def test_the_farms_water_is_priced_by_the_acre_foot_and_no_other_volume_is():
    water = all_specs(Site)["economics.water_price"].unit
    assert US.format(0.1, water, "USD") == "123 USD/acre-ft"
    assert US.format(100, "currency/m^3", "USD") == "379 USD/kgal"
