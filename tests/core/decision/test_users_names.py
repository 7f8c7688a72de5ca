"""Amounts are converted for the reader, and the names that users chose are not."""

import io
import pickle
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk import Check, File, NoDesignError, Option, Report, Result, Units, load_scenario
from irridesk._contract.origin import Origin, Rows
from irridesk._contract.progress import Progress
from irridesk._decision.report import export
from irridesk._decision.sheets import finding
from irridesk._files.users_text import names_in
from irridesk._projects.refresh import run_each
from irridesk._runtime.registry import registry

US = Units("us", "acre")
NAME = "Plot 10 ha"


@pytest.mark.parametrize(
    ("name", "metric", "us"),
    [
        (NAME, "Plot 10 ha waters 10 ha.", "Plot 10 ha waters 24.7 acres."),
        ("plot  10 ha", "Plot 10 ha is 3.048 m up.", "Plot 10 ha is 10 ft up."),
        ("Plot 10", "Raise Plot 10 by 3.048 m.", "Raise Plot 10 by 10 ft."),
        ("J-4", "from J-4 to 3.048 m, J-4-3.048 m", "from J-4 to 10 ft, J-4-10 ft"),
        ("7", "Raise 7 by 3.048 m, or 7 m.", "Raise 7 by 3.048 m, or 23 ft."),
        ("m", "Node m is 3.048 m short.", "Node m is 10 ft short."),
        (
            "20 m",
            "20 m: 120 m, 1.20 m, 20 m/s, 20 mm",
            "20 m: 394 ft, 3.94 ft, 65.6 ft/s, 0.787 in",
        ),
        ("(2 ha) [a+", "x(2 ha) [a+ 3.048 m", "x(2 ha) [a+ 10 ft"),
        ("حقل 5 ha", "حقل 5 ha: 3.048 m", "حقل 5 ha: 10 ft"),
        ("Tap 5 mH2O", "Tap 5 mH2O at 3.048 m", "Tap 5 mH2O at 10 ft"),
        ("", '“Lot 2 ha” and "6 m" at 3.048 m', '“Lot 2 ha” and "6 m" at 10 ft'),
        ("", 'a 2" pipe of 3.048 m and a 3" one', 'a 2" pipe of 10 ft and a 3" one'),
    ],
)
def test_a_name_stays_and_the_amounts_round_it_convert(name, metric, us):
    assert US.keeping([name]).text(metric) == us
    assert Units().keeping([name]).text(metric) == metric


@given(
    st.from_regex(
        r"[A-Z][a-z]{0,3} ([0-9.,×\-] ?|by |m |ha |L/s |mm ){0,5}\d( m| ha)?", fullmatch=True
    )
)
def test_no_name_is_rewritten_or_hides_the_amount_after_it(name):
    assert US.keeping([name]).text(f"Raise {name} by 3.048 m.") == f"Raise {name} by 10 ft."


def test_a_name_that_repeats_a_checks_pressure_is_no_pressure():
    message = "Bay 20 m needs 20 m."
    check = Check("head", "fail", "Head", message, value=5, limit=20, unit="mH2O")
    assert finding(check, US.keeping(["Bay 20 m"])) == "Bay 20 m needs 28.4 psi."


def test_keeping_names_changes_neither_the_units_nor_their_original():
    keeping = pickle.loads(pickle.dumps(US.keeping([NAME])))
    assert keeping == US
    assert (keeping.text(NAME), US.text(NAME)) == (NAME, "Plot 24.7 acres")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "line", [' "João 10 ha"  12  3 ;a note', "4;João 10 ha;6 m", "<name>João 10 ha</name>"]
)
def test_names_inside_a_file_that_a_designer_reads_itself_are_kept(line, encoding):
    units = US.keeping(names_in(File("Lot 2 ha.txt", f"head\n{line}\n".encode(encoding))))
    assert units.text("João 10 ha, in Lot 2 ha: 6 m") == "João 10 ha, in Lot 2 ha: 19.7 ft"


def test_a_saved_result_keeps_a_name_in_its_bill_and_tables(toy):
    scenario = toy(pipe_name="PVC 110 mm")
    sheets = Option(scenario, Result.from_json(scenario.run().to_json())).sheets(US)
    assert sheets["bill"].rows[0][0].text == sheets["table:pipes"].rows[0][0].text == "PVC 110 mm"
    assert sheets["assumptions"].rows[0][0].text == "The pipe lies 1 ft deep."


def test_the_progress_of_a_farm_keeps_its_scenarios_names(toy):
    heard = []
    run_each({"a": toy(NAME)}, Progress(heard.append))
    assert NAME in US.text(heard[0].message)


@pytest.fixture(scope="module")
def network(root):
    scenario = load_scenario(root / "sample_data/network/ismailia-manual.toml")
    return scenario.with_inputs(
        {
            "nodes": [
                {"node": "Well 40 m", "kind": "pump", "elevation": 0},
                {"node": NAME, "elevation": 0, "min_pressure": 30},
            ],
            "pipes": [
                {
                    "pipe": "Main 6 m",
                    "from_node": "Well 40 m",
                    "to_node": NAME,
                    "length": 900,
                    "diameter": 180,
                }
            ],
            "outlets": [{"node": NAME, "flow": 300}],
        }
    )


@pytest.mark.parametrize("ending", ["html", "xlsx", "zip"])
def test_every_report_keeps_the_names_of_nodes_and_pipes(network, ending):
    exporter = next(
        e for e in registry().exporters.values() if e.id == {"zip": "csv"}.get(ending, ending)
    )
    content = export(exporter, Report("Farm", [Option(network, network.run())], units=US))
    if ending != "html":
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = b"".join(map(archive.read, archive.namelist()))
    text = content.decode()
    assert f"{NAME} has the least to spare" in text
    assert "fastest in pipe Main 6 m, at 10.7 ft/s" in text
    assert not [word for word in ("24.7 acres", "Main 19.7", "Well 131") if word in text]


def test_a_refusal_keeps_the_name_of_its_node(network):
    with pytest.raises(NoDesignError) as refusal:
        network.with_inputs({"method": "exact", "pump_head": 20}).run()
    shown = US.keeping(network.names).text(str(refusal.value))
    assert NAME in shown
    assert " ft" in shown or " psi" in shown


def test_a_note_on_a_table_keeps_the_name_of_its_file(network):
    rows = Rows(network.inputs.nodes, Origin("Lot 2 ha.csv", cautions=("Took 3.048 m.",)))
    noted = network.with_inputs({"nodes": rows})
    sheet = Option(noted, noted.run()).sheets(US)["assumptions"]
    assert sheet.rows[-1][0].text.endswith("from Lot 2 ha.csv: Took 10 ft.")
