"""Price lists as suppliers write them. Each expected value is worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from irridesk import InputError

BAR = 10.19716  # metres of water


def column(reading, name):
    return [getattr(row, name) for row in reading.rows]


@pytest.mark.parametrize(
    "content",
    [
        "Bore (mm),Length (m),Price\n48.1,6,54\n72.5,6,102",
        "Bore (mm),Length (mm),Price each\n48.1,6000,54\n72.5,3000,51",
        "Bore (mm),Pipe length,Price per length\n48.1,6 m,54\n72.5,6m,102",
        "Bore (mm),Coil length (ft),Price per coil\n48.1,100,274.32\n72.5,100,518.16",
        "Bore (mm),Unit,Price\n48.1,6 m length,54\n72.5,100 m coil,1700",
        "Bore (mm),UOM,Price\n48.1,LF,2.7432\n72.5,20' stick,103.632",
        "Bore (mm),Sold as,Length,Price\n48.1,m,100,9\n72.5,each,6,102",
        "Bore (mm),Length (m),Price per m\n48.1,6,9\n72.5,6,17",
        "Bore (mm),Length (m),Price\n48.1,6,9/m\n72.5,6,102",
        "Bore (mm),Length (m),Price,Price per m\n48.1,6,54,9\n72.5,6,102,17",
        "Bore (mm),Price per bar,Price per m\n48.1,54,9\n72.5,102,17",
        "Bore (mm),Price per 6 m length\n48.1,54\n72.5,102",
        "Bore (mm),Price (6m bar) excl. VAT\n48.1,54\n72.5,102",
        'Bore (mm),"Price per 1,000 ft"\n48.1,2743.2\n72.5,5181.6',
        "Bore (mm),m/bar,Price\n48.1,6,54\n72.5,6,102",
        "Bore (mm),Roll price,Metres per roll\n48.1,900,100\n72.5,850,50",
        "DI (mm);R$/m\n48,1;9\n72,5;17",
        "Bore (mm),Price\n48.1,54/6 m\n72.5,102 per 6 m",
        "DI (mm);Preço (R$/barra de 5,8 m)\n48,1;52,20\n72,5;98,60",
        "DI (mm);Barra (m);Valor unit.\n48,1;6;54,00\n72,5;6;102,00",
        "DI (mm);Un.;Preço\n48,1;BR 6M;54,00\n72,5;RL 50M;850,00",
        "DI (mm);Embalagem;Preço (R$/m)\n48,1;barra 6 m;9,00\n72,5;rolo;17,00",
        "Ø int. (mm);Largo (m);Precio por tubo\n48,1;6;54\n72,5;6;102",
        "Ø interior;Presentación;Precio sin IVA\n48,1;Rollo de 100 mts;900\n72,5;Tira 6 m;102",
        "Diamètre intérieur;Longueur (m);P.U. HT (€)\n48,1;6;54\n72,5;6;102",
        "Diamètre intérieur;Unité;Prix HT\n48,1;ml;9\n72,5;barre de 6 ml;102",
        "Innendurchmesser (mm);Länge (m);Preis (€/Stück)\n48,1;6;54\n72,5;6;102",
        "Diametro interno;Prezzo al metro\n48,1;9\n72,5;17",
        "القطر الداخلي,الطول (م),السعر\n48.1,6,54\n72.5,6,102",
        "Bore (mm),Length (m),Price\n48.1,6,54\n72.5,6,102\nTotal,,156",
    ],
)
def test_the_price_of_a_bar_or_a_roll_becomes_that_of_a_metre(read, content):
    reading = read(content)
    assert column(reading, "diameter") == [48.1, 72.5]
    assert column(reading, "price") == pytest.approx([9, 17])


@pytest.mark.parametrize(
    "content",
    [
        "Diameter (mm),Wall (mm),Price\n75,6.8,1\n110,10,2",
        "diameter_mm,wall_thickness_mm,price\n75,6.8,1\n110,10,2",
        "Size (mm),Wall (mm),Price\n75,6.8,1\n110,10,2",
        "OD,WT (mm),Price\n75,6.8,1\n110,10,2",
        "O.D. (mm),Min. wall (mm),Price\n75,6.8,1\n110,10,2",
        "OD (mm),ID (mm),Price\n75,61.4,1\n110,90,2",
        "ID,Outside diameter,Wall,Price\n1,75,6.8,1\n2,110,10,2",
        "Diameter,Outside diameter,Wall,Price\n65,75,6.8,1\n100,110,10,2",
        "Outside diameter,SDR,Price\n75,11.029412,1\n110,SDR 11,2",
        "Diameter (mm),Wall (mm),Price\n61.4,6.8,1\n90,10,2",
        "Diameter (mm),Outer diameter (mm),Price\n61.4,75,1\n90,110,2",
        "Inner diameter,Wall,SDR,Price\n61.4,ask,11,1\n90,10,11,2",
        "DE (mm);e (mm);Preço\n75;6,8;1\n110;10,0;2",
        "DN;Espessura da parede (mm);Preço\n75;6,8;1\n110;10,0;2",
        "Ø ext. (mm);Ép. (mm);Prix\n75;6,8;1\n110;10;2",
        "Diámetro (mm);Precio\n75 x 6,8;1\n110x10;2",
        "Außendurchmesser;Wandstärke;Preis\n75;6,8;1\n110;10;2",
        "Diametro esterno;Spessore;Prezzo\nØ75;6,8;1\nØ110;10;2",
        "القطر الخارجي,السمك,السعر\n75,6.8,1\n110,10,2",
    ],
)
def test_the_bore_is_the_outside_diameter_less_two_walls(read, content):
    assert column(read(content), "diameter") == pytest.approx([61.4, 90])


@pytest.mark.parametrize(
    ("header", "cells", "metres"),
    [
        ("PN", "4 10", (4 * BAR, 10 * BAR)),
        ("PN (MPa)", "0.4 1.0", (4 * BAR, 10 * BAR)),
        ("PN (mca)", "40 80", (40, 80)),
        ("Class", "PN4 PN-10", (4 * BAR, 10 * BAR)),
        ("Clase (kg/cm²)", "C-4 C-10", (40, 100)),
        ("Timbraje (atm)", "4 10", (41.329, 103.323)),
        ("Pression de service (bar)", "4 10", (4 * BAR, 10 * BAR)),
        ("Pressione di esercizio (bar)", "4 10", (4 * BAR, 10 * BAR)),
        ("Max. working pressure (psi)", "100 200", (70.307, 140.614)),
        ("Nenndruck (bar)", "4 10", (4 * BAR, 10 * BAR)),
        ("Pressure class", "40 80", (40, 80)),
    ],
)
def test_a_pressure_class_is_read_under_its_usual_names(read, header, cells, metres):
    first, second = cells.split()
    reading = read(f"Bore (mm),{header},Price\n71.4,{first},1\n67.8,{second},2")
    assert column(reading, "pressure_rating") == pytest.approx(metres, rel=1e-4)


def test_a_class_that_stands_only_in_the_name_is_read(read):
    reading = read("Name,Bore,Price\nPE 75 PN4,71,2\nPE 75 PN 10,67,4")
    assert column(reading, "pressure_rating") == pytest.approx([4 * BAR, 10 * BAR])


def test_a_pipe_with_no_class_among_others_gets_a_caution(read):
    reading = read("PN (mca),Bore (mm),Price per m\n,48,1\n40,72,2")
    assert "is empty in places, first in row 2" in reading.rows.origin.cautions[0]


def test_a_class_written_once_holds_for_its_group(read):
    reading = read("PN (mca),Bore,Price\n40,48,1\n,72,2\n80,46,3\n,70,4")
    assert column(reading, "pressure_rating") == [40, 40, 80, 80]


@pytest.mark.parametrize("sizes", [("2", "2 1/2"), ('2"', "2½"), ("2", "2-1/2"), ("2", "2.5")])
def test_a_nominal_size_near_the_bore_only_in_inches_is_in_inches(read, sizes):
    reading = read("Nominal size\tBore (mm)\tPrice\n{}\t55.7\t1\n{}\t67.4\t2".format(*sizes))
    assert column(reading, "nominal_diameter") == [50.8, 63.5]


@pytest.mark.parametrize(
    ("content", "question", "choices", "name", "value"),
    [
        ("Bore,Price per bar\n48,54", "How long", "price (per 6 m)", "price", 9),
        ("Bore,Price,Unit\n48,54,each", "has no length", "price (per 6 m)", "price", 9),
        ("Bore,Price,Name\n48,54,PVC 50 x 6m", "What length", "price (per 6 m)", "price", 9),
        ("Prices per 6 m bar\nBore,Price\n48,54", "What length", "price (per 6 m)", "price", 9),
        ("Bore,Roll price\n48,900", "How long", "price (per 100 m)", "price", 9),
        ("Bore,Qty per pack,Price\n48,6,54", "the length sold", "sold_length", "price", 9),
        ("Bore,Boy (m),Price\n48,6,54", "the length sold", "sold_length", "price", 9),
        ("Bore,Birim,Price\n48,6 m boy,54", "the length sold", "sale_unit", "price", 9),
        ("Bore (ft),Price\n0.2,3.048", "US units", "price (per ft)", "price", 10),
        ("Diameter,Kalinlik (mm),Price\n110,10,1", "wall thickness", "wall", "diameter", 90),
        ("Price,Diameter,Wall\n1,100,5", "or the bore?", "outer_diameter", "diameter", 90),
        ("Price,Diameter,Wall\n1,100,5", "or the bore?", "diameter", "diameter", 100),
        ("Bore,Basinc (bar),Price\n48,10,1", "rating", "pressure_rating", "pressure_rating", 102),
        ("Bore,Class,Price\n48,10,1", "bar", "pressure_rating (bar)", "pressure_rating", 102),
        ("Bore,PN,Price\n48,60,1", "bar", "pressure_rating (m)", "pressure_rating", 60),
        (
            "Bore (in),Class,Price/ft\n2,100,1",
            "US",
            "pressure_rating (psi)",
            "pressure_rating",
            70.3,
        ),
        ("Bore,Class,Price\n48,C,1", "not a number", "unused", "pressure_rating", None),
        ("Bore,Roughness (mm),Price\n48,1.5,1", "rougher", "unused", "roughness", None),
        ("Bore,Prix HT,Prix TTC\n48,10,12", "both give", "unused", "price", 10),
    ],
)
def test_where_a_guess_could_change_the_answer_it_asks_and_a_choice_settles_it(
    read, content, question, choices, name, value
):
    with pytest.raises(InputError) as asked:
        read(content)
    assert question in str(asked.value)
    assert "rename" not in str(asked.value).lower()
    *_, key = asked.value.answers
    answered = read(content, choices={key: choices})
    assert column(answered, name) == [value and pytest.approx(value, rel=1e-3)]


@pytest.mark.parametrize(
    "others",
    [
        ("Code", "1042", "1043"),
        ("Item No.", "7", "9"),
        ("Size", "50 mm", "large"),
        ("Life (years)", "20", "20"),
        ("Manning n", "0.009", "0.009"),
        ("Stock", "12", "40"),
        ("Weight (kg/m)", "0.4", "0.9"),
        ("Peso", "0.4", "0.9"),
        ("Discount (%)", "10", "10"),
        ("Warehouse", "North", "South"),
        ("Description", "PVC 50 class 40 m", "PVC 75"),
        ("Roughness (mm)", "0.0015", "0.007"),
        ("Velocity (m/s)", "1.5", "2"),
    ],
)
def test_a_column_that_cannot_change_the_answer_is_not_asked_about(read, others):
    reading = read("Diameter,Price,{}\n48.1,9,{}\n72.5,17,{}".format(*others))
    assert (column(reading, "diameter"), column(reading, "price")) == ([48.1, 72.5], [9, 17])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("OD,Wall,Price\n75,6.8,1\n110,,2", "row 3: the outside diameter needs a wall"),
        ("OD,Wall,Price\n75,40,1", "row 2: a wall of 40 mm leaves no bore"),
        ("Diameter,OD,Price\n75,75,1", "does not give the bore"),
        ("Bore,Length,Price\n48,6,54\n72,,102", "the price in row 3 has no length"),
        ("Bore,Length,Price\n48,n/a,54\n72,6,102", "the price in row 2 has no length"),
        ("OD,Wall,Price\n,6.8,1\n110,10,2", "row 2, Inner diameter: needs a value"),
        ("Bore,Length,Price\n48,0,54", 'row 2, column "Length": must be at least'),
    ],
)
def test_a_list_that_lacks_what_it_takes_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_bores_that_look_like_outside_diameters_get_a_caution(read):
    (caution,) = read("Diameter (mm),Price per m\n63,1\n75,2\n90,3").rows.origin.cautions
    assert "those of outside diameters" in caution


@given(
    st.lists(
        st.tuples(st.integers(50, 400), st.integers(10, 200), st.sampled_from([1, 5.8, 6, 100])),
        min_size=1,
        max_size=4,
    ),
    st.permutations(range(4)),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), (";", ".")]),
    st.sampled_from([str.upper, str.lower, str]),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
    st.sampled_from(["", "Tarif 2026\n\n"]),
)
def test_a_list_reads_the_same_however_it_is_saved(read, pipes, order, marks, case, coding, title):
    header = ["Diamètre extérieur (mm)", "Épaisseur (mm)", "Longueur (m)", "Prix HT (€)"]
    cells = [
        [f"{n:.2f}".replace(".", marks[1]) for n in (outside, tenths / 10, length, 7 * length)]
        for outside, tenths, length in pipes
    ]
    lines = (marks[0].join(row[index] for index in order) for row in (header, *cells))
    reading = read(case(title + "\n".join(lines)).encode(coding))
    assert column(reading, "diameter") == pytest.approx([d - t / 5 for d, t, _ in pipes])
    assert column(reading, "price") == pytest.approx([7] * len(pipes))
