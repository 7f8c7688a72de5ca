"""What the advisor says that a column holds, in the preview and in a scenario file."""

import tomllib

import pytest

from irridesk import File, InputError, Option, Report, load_scenario
from irridesk._files.tables.preview import choices_that_fit, preview_table
from irridesk._runtime.registry import registry
from irridesk._runtime.scenario_files import dump_scenario
from irridesk.cli.options import load
from irridesk.engineering import PipeSize

DUTCH = "Prijslijst\n\nMaat (mm);Kleur;Prijs\n97,6;blauw;168,00\n144,0;blauw;300,00\n"
CHOICES = {"Maat (mm)": "diameter", "Prijs": "price (per 6 m)"}
ROWS = (PipeSize(diameter=97.6, price=28), PipeSize(diameter=144, price=50))
SCENARIO = """designer = "network"
[inputs]
method = "exact"
pump_head = 45
min_pressure = 25
nodes = [{ node = "Well", kind = "pump" }, { node = "Field", elevation = 8 }]
pipes = [{ pipe = "Main", from_node = "Well", to_node = "Field", length = 600 }]
outlets = [{ node = "Field", flow = 30 }]
"""


def preview(content, choices):
    return preview_table(File("prices.csv", content.encode()), PipeSize, choices)


@pytest.fixture
def scenario_with(tmp_path):
    def write(line):
        (tmp_path / "prices.csv").write_text(DUTCH, "utf-8")
        (tmp_path / "farm.toml").write_text(SCENARIO + line, "utf-8")
        return tmp_path / "farm.toml"

    return write


@pytest.mark.parametrize(
    "choices",
    [
        CHOICES,
        {"A": "diameter", "C": "price (per 6 m)"},
        {"MAAT (MM)": "Inner diameter (mm)", "prijs": "Price per 6 m", "Kleur": "unused"},
    ],
)
def test_choices_read_a_list_in_any_language(read, choices):
    assert read(DUTCH, choices=choices).rows == ROWS


def test_a_choice_comes_before_a_header_and_its_unit(read):
    choices = {"Size": "diameter (in)", "Bore (mm)": "unused"}
    assert read("Bore (mm),Size,Price\n50,4,2", choices=choices).rows[0].diameter == 101.6
    assert read("Bore (mm),Price\n4,2", choices={"A": "diameter (in)"}).rows[0].diameter == 101.6


def test_a_chosen_column_keeps_the_unit_in_its_header(read):
    assert read("Maat (cm),Price\n5,2", choices={"A": "diameter"}).rows[0].diameter == 50
    with pytest.raises(InputError, match='"kg" is not a unit of inner diameter'):
        read("Maat (kg),Price\n5,2", choices={"A": "diameter"})


def test_a_row_of_units_is_seen_under_unknown_headers(read):
    content = "Maat;Lengte;Prijs\ncm;m;EUR\n9,76;6;168"
    choices = {"Maat": "diameter", "Lengte": "sold_length", "Prijs": "price"}
    assert read(content, choices=choices).rows == ROWS[:1]


def test_a_table_with_no_header_loses_no_row(read):
    assert read("97.6,28\n144,50", choices={"A": "diameter", "B": "price"}).rows == ROWS


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"Mate": "diameter"}, 'no one column is called "Mate". It has "Maat (mm)", "Kleur"'),
        ({"A": "diamter"}, 'Did you mean "diameter"?'),
        ({"A": "diameter (psi)"}, '"psi" is not a unit of inner diameter'),
        ({"A": "price", "C": "price"}, "both give the price"),
    ],
)
def test_a_wrong_choice_is_refused_with_its_cause(read, choices, message):
    with pytest.raises(InputError, match=r"^prices\.csv, row 3") as refusal:
        read(DUTCH, choices=choices)
    assert message in str(refusal.value)


def test_the_preview_shows_the_columns_of_a_file_that_cannot_be_read_yet():
    before, after = preview(DUTCH, {}), preview(DUTCH, CHOICES)
    assert [(c.title, c.first[0], c.holds) for c in before.columns] == [
        ("Maat (mm)", "97,6", ""),
        ("Kleur", "blauw", ""),
        ("Prijs", "168,00", ""),
    ]
    assert before.reading is None
    assert 'no column "Inner diameter (mm)", "Price (per m)"' in before.problem
    assert [(c.holds, c.unit) for c in after.columns] == [
        ("diameter", "mm"),
        ("", ""),
        ("price", "per 6 m"),
    ]
    assert after.reading.rows == ROWS


def test_a_wrong_unit_is_a_question_on_its_own_column_alone():
    bore, price = preview("Bore,Price\n48,9", {"Bore": "diameter (cubits)"}).columns
    assert (bore.unit_in_doubt, price.holds, price.question) == (True, "price", "")


def test_choices_carry_over_to_a_file_with_the_same_headers():
    later = File("2027.csv", b"PRIJS,Bore\n170,97.6")
    assert choices_that_fit(later, PipeSize, CHOICES) == {"PRIJS": "price (per 6 m)"}


def test_a_scenario_file_states_choices_and_a_download_keeps_them(scenario_with):
    stated = 'columns = { "Maat (mm)" = "diameter", Prijs = "price (per 6 m)" }'
    scenario = load_scenario(scenario_with(f'[inputs.catalog]\nfile = "prices.csv"\n{stated}'))
    assert scenario.inputs.catalog == ROWS
    assert tomllib.loads(dump_scenario(scenario))["inputs"]["catalog"]["columns"] == CHOICES
    result = scenario.run()
    assert result.metrics["pipe_cost"].value == pytest.approx(600 * 28)
    assert 'Price list, from prices.csv: Did not use the column "Kleur".' in result.assumptions
    report = Report("Farm", [Option(scenario, result)])
    assert b"Kleur" in registry().exporters["html"].export(report)


def test_set_states_choices(scenario_with):
    stated = 'catalog={file="prices.csv", columns={A="diameter", C="price (per 6 m)"}}'
    assert load(scenario_with(""), [stated]).inputs.catalog == ROWS


def test_a_question_says_how_a_scenario_answers_it(scenario_with):
    line = 'catalog = { file = "prices.csv", columns = { "A" = "diameter" } }'
    with pytest.raises(InputError) as asked:
        load_scenario(scenario_with(line))
    assert 'columns = { "A" = "diameter", ' in str(asked.value)
    assert '"Prijs" = "?"' in str(asked.value)
