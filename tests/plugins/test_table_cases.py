"""Tables as they come, each beside a `clean.toml` that holds the same data in the plainest form."""

from pathlib import Path

import pytest

from irridesk import File, InputError, load_scenario
from irridesk._files.tables import read_table
from irridesk._runtime.scenario_files import load_with_changes
from irridesk_network.inputs.rows import Node, NodeLimit, Outlet, Pipe
from irridesk_sprinkler.inputs.studies import CatalogRow

CASES = Path(__file__).with_name("table_cases")


def run(case, name="scenario"):
    return load_scenario(CASES / case / f"{name}.toml").run()


def read(content, row_type, choices=None):
    return read_table(File("table.csv", content.encode()), row_type, choices).rows


@pytest.mark.parametrize(
    ("case", "cost"),
    [
        ("price-per-bar", 15_373.40),
        ("price-per-bar-c", 15_373.40),
        ("header-price", 15_373.40),
        ("outside-as-bore", 5_125.46),
        ("outside-refused", 5_125.46),
        ("rating-dropped", 3_441.82),
        ("elevation-dropped", 3_853.84),
        ("header-elevation", 3_853.84),
        ("limits-dropped", 4_973.16),
        ("header-roughness", 3_790.02),
        ("french", 3_790.02),
        ("old-workbook", 3_790.02),
    ],
)
def test_a_network_from_a_real_table_has_its_right_cost(case, cost):
    assert run(case).metrics["pipe_cost"].value == pytest.approx(cost, abs=0.005)


def test_nominal_inches_cost_what_their_clean_list_does():
    found, clean = (run("nominal-inches", n).metrics["pipe_cost"] for n in ("scenario", "clean"))
    assert found.value == pytest.approx(clean.value, rel=1e-5)  # The clean list has six figures.


def test_a_class_in_a_list_in_inches_is_asked_about_and_right_in_psi():
    with pytest.raises(InputError, match="What is the unit of the pressure rating"):
        run("rating-unit")
    stated = {"file": "prices.csv", "columns": {"Pressure class": "pressure_rating (psi)"}}
    result = load_with_changes(CASES / "rating-unit/scenario.toml", {"catalog": stated}).run()
    assert result.metrics["pipe_cost"].value == pytest.approx(5_273.43, abs=0.02)


def test_a_blank_height_is_refused_by_its_row():
    with pytest.raises(InputError, match=r'nodes\.csv, row 3, column "elevation_m"'):
        run("elevation-blank")


@pytest.mark.parametrize(
    "case", ["throw-dropped", "part-circle", "header-sprinkler", "spacing-pair", "grouped-rows"]
)
def test_a_makers_table_ranks_as_its_clean_one_does(case):
    def numbers(table):
        return [[v for v in row.values() if not isinstance(v, str)] for row in table.rows]

    found, clean = run(case), run(case, "clean")
    assert found.metrics == clean.metrics
    assert list(map(numbers, found.tables.values())) == list(map(numbers, clean.tables.values()))


def test_the_result_names_the_rows_that_were_left_out():
    assert "Left out rows 2, 3: part circles" in run("part-circle").assumptions[-1]


@pytest.mark.parametrize(
    "header",
    [
        *("Z", "z (m)", "Height", "Ground level (m AOD)", "RL (m)", "Elev. (m a.s.l.)"),
        *("Cota do terreno (m)", "Altura (msnm)", "Altitude (m NGF)", "Höhe (m ü. NN)"),
        "Quota (m s.l.m.)",
    ],
)
def test_a_height_is_read_under_its_usual_names(header):
    rows = read(f"Nodo;Tipo;{header}\nA;bomba;212,4\nZ;;227,9", Node)
    assert [(row.kind, row.elevation) for row in rows] == [("pump", 212.4), ("junction", 227.9)]


@pytest.mark.parametrize(
    "headers",
    [
        *("P min,P max", "Pmin (m),Pmax (m)", "Min. head,Max. head", "H min (mca),H max (mca)"),
        *("Pression mini (mCE),Pression maxi (mCE)", "Presión mínima,Presión máxima"),
    ],
)
def test_pressure_limits_are_read_under_their_usual_names(headers):
    limit = NodeLimit(node="B", min_pressure=35, max_pressure=60)
    assert read(f"Node,{headers}\nB,35,60", NodeLimit) == (limit,)


def test_a_pipe_in_the_ground_has_the_bore_that_its_wall_leaves():
    (pipe,) = read("Pipe,From,To,Length,Role,OD,Wall\na,1,2,50,existing,110,10", Pipe)
    assert (pipe.role, pipe.length, pipe.diameter) == ("keep", 50, 90)


def test_an_outlet_runs_from_its_start_to_its_end():
    rows = read("Node,Q (L/s),Start,End\na,5,6:30,10:00\nb,5,22:00,4:00\nc,5", Outlet)
    assert [(row.flow, row.hours) for row in rows] == [(18, 3.5), (18, 6), (18, 24)]


@pytest.mark.parametrize(
    "content",
    [
        "Pressure,Flow,Diameter of throw (m),Spacing,Arc\n30,1.4,30,12x18,Full\n30,1,30,9x9,Half",
        "P (mca);Q (m³/h);Diámetro mojado;Marco (m);Sector\n30;1,4;30;12 × 18;40-360°\n30;1;9;;90",
        "Pression (mCE);Débit (m³/h);Portée (m);Maillage\n30;1,4;15;12 m x 18 m",
        "Druck (mWS);Durchfluss (l/h);Wurfweite (m);Abstand (m)\n30;1400;15;12*18",
    ],
)
def test_a_makers_throw_spacing_and_arc_are_read_in_other_words(content):
    (row,) = read(content, CatalogRow)
    assert (row.pressure, row.flow, row.radius) == pytest.approx((30, 1.4, 15))
    assert (row.spacing, row.lateral_spacing) == (12, 18)


@pytest.mark.parametrize(
    ("content", "row_type", "message"),
    [
        ("node,kind,Hoogte\na,pump,212\nb,junction,227", Node, "could be the elevation"),
        ("node,Soort,elevation\na,pump,212\nb,junction,227", Node, "could be the kind"),
        ("Node,Druk (bar)\nB,3.5", NodeLimit, "could be the required pressure"),
        ("Node,Altura mínima (m)\nB,35", NodeLimit, "could be the required pressure"),
        ("Node,P min\nB,3.5", NodeLimit, "small for metres"),
        ("Node,Flow,Start,Hours\na,5,6,2\nb,5,,2", Outlet, "a blank is not taken for 0"),
        ("Pressure,Flow\n2.5,1\n3,1.1", CatalogRow, "small for metres"),
        ("Node,Flow,Uren\nB,5,12", Outlet, "the hours"),
        ("Pressure,Flow,Diameter (m)\n30,1.4,30", CatalogRow, "the wetted diameter"),
        ("Pressure,Flow,Throw,Hoek\n30,1,9,90°\n30,4,9,360°", CatalogRow, "could be the arc"),
        ("Pressure (psi),Flow (gpm),Radius\n40,3.6,30", CatalogRow, "US units"),
        ("Pressure,Flow,Arc\n30,1,90", CatalogRow, "no row is left"),
        ("Pressure,Flow\n30,1\n35,2\n,3\n45,4", CatalogRow, 'row 4, column "Pressure": needs'),
    ],
)
def test_what_could_change_the_answer_is_not_guessed(content, row_type, message):
    with pytest.raises(InputError, match=message):
        read(content, row_type)


def test_a_public_makers_table_is_read_without_a_question(shared_data):
    table = (shared_data / "sprinklers/rainbird_5000_std_us.csv").read_text("utf-8")
    assert read(table, CatalogRow)[0].throw == pytest.approx(33 * 0.3048)
