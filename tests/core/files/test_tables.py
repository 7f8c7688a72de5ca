# ruff: noqa: RUF001
from typing import Literal

import numpy as np
import pytest

from irridesk import InputError, Inputs, choice, quantity, switch, text
from irridesk.engineering import PipeSize

CLEAN = "diameter_mm,price_per_m\n101.6,2.5\n152.4,1250\n"
ROWS = (PipeSize(diameter=101.6, price=2.5), PipeSize(diameter=152.4, price=1250))


class Node(Inputs):
    id: str = text(..., "Node")
    elevation: float = quantity(0, "m", "Elevation")
    flow: float | None = quantity(None, "m^3/h", "Flow", ge=0)
    min_pressure: float | None = quantity(None, "mH2O", "Required pressure", aliases=["pressure"])
    start: float | None = quantity(None, "h", "Start")
    kind: Literal["tee", "outlet"] = choice("tee", "Kind", {"outlet": "Field hydrant"})
    existing: bool = switch(False, "Existing")


def test_a_clean_file_gives_no_notes(read):
    reading = read(CLEAN)
    assert (reading.rows, reading.notes, reading.currency) == (ROWS, (), "")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_make_no_difference(read, encoding, line_end):
    assert read(CLEAN.replace("\n", line_end).encode(encoding)) == read(CLEAN)


@pytest.mark.parametrize(
    "content",
    [
        "diameter_mm;price_per_m\n101,6;2,5\n152,4;1.250,00",
        "diameter_mm;price_per_m\n101,6;2,5\n152,4;1.250",
        "diameter_mm\tprice_per_m\n101,6\t2,5\n152,4\t1\u202f250",
        "sep=;\ndiameter_mm;price_per_m\n101.6;2.5\n152.4;1'250",
        'diameter_mm,price_per_m\n"101,6","2,5"\n"152,4",1.250',
        'diameter_mm,price_per_m\n101.6,$2.50\n152.4,"$1,250"',
        'diameter_mm, price_per_m\n101.6, "2.5" \n152.4, 1.25E+03',
        "diameter_mm,price_per_m\n١٠١٫٦,٢٫٥\n\u200f١٥٢٫٤,١٬٢٥٠",
        "Prices, 2026\n\n,,\n, PRICE PER M ,,DIAMETER (MM),\n,2.5,,101.6,\n,,,,\n,1250,,152.4,",
        "Diameter (in),Price per m\n4,2.5\n6,1250",
        "Diameter in inches,Price/ft\n4,0.762\n6,381",
        "diameter_in,price_usd_per_ft\n4,0.762\n6,381",
        "Pipe diameter [cm],Price ($/100 ft)\n10.16,76.2\n15.24,38100",
        "InnerDiameter,Cost per 6 m\n101.6,15\n152.4,7500",
        'Bore,Price\n4",2.5\n152.4 mm,1250',
        "Diameter,Price\nin,USD/ft\n4,0.762\n6,381",
        "diameter_in,price_per_ft\ninches,$/ft\n4,0.762\n6,381",
        "Diameter,Inner diameter,Price\n110,101.6,2.5\n160,152.4,1250",
        "Diameter (in),Diameter (mm),Price\n4.1,101.6,2.5\n6.1,152.4,1250",
        "Diâmetro interno (mm);Preço (R$/m)\n101,6;R$ 2,50\n152,4;R$ 1.250,00",
        "Diámetro en pulgadas;Precio por metro\n4;2,5 €\n6;1250 €",
        "القطر الداخلي (مم),السعر (جنيه/متر)\n101.6,2.5\n152.4,1250",
        "القطر بالبوصة,سعر المتر\n4,2.5 ج.م\n6,1250 ج.م",
        "diameter,price\n101.6,2.5\ndiameter,price\n152.4,1250\nTotal,1252.5\nPrices exclude tax",
        "diameter,price\n-,-\n101.6,2.5\n152.4,1250\n=====",
        ",diameter,price\n0,101.6,2.5\n1,152.4,1250",
        "diameter,price,Unit\n101.6,2.5,m\n152.4,1250,metro",
    ],
)
def test_each_way_of_saving_a_list_gives_the_clean_rows(read, content):
    assert read(content).rows == ROWS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('diameter,price\n100,"1,250"', 'row 2, column "price": "1,250" could mean 1250 or 1.25'),
        ("diameter;price\n100;1.250", "could mean 1250 or 1.25"),
        ("diameter,price\n100,850\n150,1.250", "could mean 1250 or 1.25"),
        ("diameter;price\n100;1.125", "Write it as 1125 or as 1.1250"),
        ("diameter;price\n1;2.5\n2;2,5\n3;1,250", 'row 4, column "price"'),
        ("diameter,price\n\n11O,2", 'row 3, column "diameter": "11O" is not a number'),
        ("diameter,price\n100,NaN", '"NaN" is not a number'),
        ("diameter,price\n100,inf", '"inf" is not a number'),
        ("diameter,price\n100,1e999", "too large"),
        ("diameter,price\n100,0", "must be more than 0"),
        ("diameter,price\n100,(5.00)", "must be more than 0, not -5"),
        ("diameter,price\n100,", 'row 2, column "price": needs a value'),
        ("diameter,price\n100-110,2", "is not a number"),
        ("diameter,price\n1.2.3,2", "is not a number"),
        ("diameter,price\n3/4,2", "is not a number"),
        ("name,diameter,price\na,1,2\nPVC,,", 'row 3, column "diameter": needs a value'),
        ("diameter,price\n100,2,5", 'row 2, column C: "5" stands under no header'),
        ("diameter (cubits),price\n1,2", 'row 1, column "diameter (cubits)": "cubits" is not'),
        ("diameter_mm,price\nin,\n1,2", "is not a unit of inner diameter"),
        ("diameter_psi,price\n1,2", '"psi" is not a unit of inner diameter'),
        ("diameter,price per roll\n1,2", "a bar or a roll. How long is it?"),
        ("diameter,price,rating (xyz)\n1,2,3", '"xyz" is not a unit'),
        ("diameter,price,roughnes\n1,2,140", 'Did you mean "Hazen-Williams C"?'),
        ("diameter,price,Presure rating (m)\n1,2,40", 'Did you mean "Pressure rating"?'),
        ("Outer diameter,price\n1,2", "an outside diameter does not give the bore"),
        ("diameter,price,price\n1,2,3", 'B ("price") and C ("price") both give'),
        ("100,2\n150,3", "row 1: there is no column"),
        ("diameter,price\n", "no rows of data"),
        (" \n,,\n", "is empty"),
        ('name,diameter,price\n"a,1,2\nb,3,4\n', "row 2: a quotation mark"),
        ("diameter,price\n1,$2\n2,€3", 'row 3, column "price": this price is in EUR'),
        ("diameter,price (USD/m)\n1,R$ 2", "Give every price in one currency"),
        ("diameter,price,currency\n1,2,USD\n2,3,EGP", "this price is in EGP"),
        ("diameter,price_per_m,unit\n1,2,ft", 'the unit "ft" is not the one'),
        ("diameter,price,unit\n1,2,roll", 'is for "roll", and has no length'),
        (b"\xd0\xcf\x11\xe0 more", "is damaged, has a password"),
        (b"\xef\xbb\xbfdiameter,price\n\xe9", "damaged"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused_with_its_place(read, content, message):
    with pytest.raises(InputError, match=r"^prices\.csv") as refusal:
        read(content)
    assert message in str(refusal.value)


def test_notes_account_for_all_that_was_skipped_converted_or_guessed(read):
    content = "Preços\nDiâmetro (pol);Preço;Cor\n4;R$ 2,5;azul\n6;R$ 1.250;azul\nSem impostos\n"
    notes = read(content.encode("cp1252")).notes
    expected = ["1252", "row 1", '"Cor"', "pol to mm", "no unit", "as 1250", "BRL", "row 5"]
    assert [word in note for word, note in zip(expected, notes, strict=True)] == [True] * 8


def test_a_bare_header_below_a_title_gets_a_note_on_its_unit(read):
    notes = read("All in inches\ndiameter,price_per_m\n4,2").notes
    assert notes[1] == 'The column "diameter" states no unit. Took it as mm.'


def test_a_number_that_a_comma_may_have_cut_into_the_next_column_is_noted(read):
    assert "If 2,5 is one number" in read("diameter,price,name\n48.1,2,5,").notes[0]
    assert read("diameter,price,name\n48.1,2,5").notes == ()


def test_a_dollar_sign_and_its_code_are_one_currency(read):
    assert read("diameter,price (USD/m)\n1,$2").currency == "USD"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Tubulação", "cp1252"),
        ("Cañería Ø50", "cp1252"),
        ("Irrigação média", "cp850"),
        ("Irrigação média", "mac_roman"),
        ("Труба малая", "cp1251"),
        ("ماسورة", "cp1256"),
        ("خط ري 2", "cp1256"),
    ],
)
def test_one_short_name_is_enough_to_tell_the_code_page(read, name, encoding):
    assert read(f"name,diameter,price\n{name},1,2".encode(encoding)).rows[0].name == name


def test_one_stray_byte_does_not_spoil_the_rest_of_a_utf8_file(read):
    content = "name,diameter,price\nTubulação,1,2\n".encode() + "Média,1,2".encode("cp1252")
    assert [row.name for row in read(content).rows] == ["Tubulação", "Média"]


def test_ids_that_look_like_numbers_or_gaps_stay_text(read):
    ids = ["007", "1E3", "1.50", "NA", "none", "Total", "-1"]
    assert [row.id for row in read("\n".join(["id", *ids]), Node).rows] == ids


@pytest.mark.parametrize(
    "content",
    [
        "id,elevation_m,flow_m3_h,min_pressure_m\na,3.048,36,20",
        "Node,Elevation (ft),Flow (L/S),Pressure (KPA)\na,10,10,196.133",
        "Nó;Cota (m);Vazão (m³/h);Pressão (m.c.a.)\na;3,048;36,0;20",
        "Nodo;Elevación;Caudal (l/min);Presión (kg/cm²)\na;3,048;600;2,0",
        "العقدة,المنسوب (م),التصرف (م3/ساعة),الضغط (بار)\na,3.048,36,1.96133",
    ],
)
def test_headers_are_understood_in_four_languages(read, content):
    assert read(content, Node).rows == (Node(id="a", elevation=3.048, flow=36, min_pressure=20),)


def test_clock_times_choices_and_switches_are_read_as_people_write_them(read):
    rows = read("id,start,kind,existing\na,6:30,FIELD HYDRANT,Sim\nb,1:15 PM,Tee,não", Node).rows
    assert [(row.start, row.kind, row.existing) for row in rows] == [
        (6.5, "outlet", True),
        (13.25, "tee", False),
    ]


def test_inches_may_be_fractions(read):
    rows = read("diameter_in,price\n3/4,1\n1 1/2,1\n1½,1\n1.1/2,1").rows
    assert [row.diameter for row in rows] == [19.05, 38.1, 38.1, 38.1]


@pytest.mark.parametrize("row", ["a,,1", "a,-,1", "a,n/a", "a", "North field"])
def test_a_blank_cell_is_never_zero(read, row):
    with pytest.raises(InputError, match='row 2, column "elevation": the cell is empty'):
        read(f"id,elevation,flow\n{row}\nb,5,", Node)


def test_a_column_that_is_wholly_blank_counts_as_absent_and_the_result_will_say_so(read):
    reading = read("id,elevation,flow\na,,-\nb,,", Node)
    assert [(row.elevation, row.flow) for row in reading.rows] == [(0, None), (0, None)]
    assert reading.rows.origin.cautions == ('The column "elevation" is empty. Took 0 m.',)


def test_a_total_is_not_taken_for_a_node(read):
    reading = read("id,flow\na,2\nb,3\nTOTAL,5", Node)
    assert [row.id for row in reading.rows] == ["a", "b"]
    assert reading.notes == ('Skipped row 4, a total: "TOTAL, 5".',)


@pytest.mark.parametrize("name", ["TLN", "HAN", "BIN", "NYT"])
def test_the_public_price_lists_read_as_numpy_reads_them(read, shared_data, name):
    path = shared_data / "networks" / f"{name}_prices.csv"
    reading = read(path.read_bytes())
    expected = np.loadtxt(path, delimiter=",", skiprows=1).tolist()
    assert ([[row.diameter, row.price] for row in reading.rows], reading.notes) == (expected, ())


def test_a_price_list_is_found_below_other_tables(read, shared_data):
    rows = read((shared_data / "networks" / "jaltantra_input.csv").read_bytes()).rows
    assert (len(rows), rows[0]) == (13, PipeSize(diameter=63, price=116, roughness=140))


def test_a_makers_table_in_us_units_is_converted(read, shared_data):
    class Point(Inputs):
        nozzle: str = text(..., "Nozzle")
        pressure: float = quantity(..., "mH2O", "Pressure")
        radius: float = quantity(..., "m", "Radius")
        flow: float = quantity(..., "m^3/h", "Flow")

    path = shared_data / "sprinklers" / "rainbird_5000_std_us.csv"
    second = read(path.read_bytes(), Point).rows[1]
    assert second.nozzle == "2.0"
    by_hand = (25 * 0.70307, 35 * 0.3048, 1.5 * 0.227125)
    assert (second.pressure, second.radius, second.flow) == pytest.approx(by_hand, rel=1e-5)
