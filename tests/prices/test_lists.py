"""Dealers' lists, all made up, and a request for quotation on its way out and back."""

import datetime
import io

import openpyxl
import pytest

from irridesk import InputError, Option
from irridesk._decision.pricing import quotation_file
from irridesk._files.csv_out import table_template
from irridesk.site import PriceEntry, farm_of


@pytest.mark.parametrize(
    ("words", "unit", "wanted"),
    [
        ("Tubo PVC irrigação DN 50 PN 40 6m", "barra", ("pipe", 50, 40, 6)),
        ("Tubería PEAD 63 mm PN 10", "rollo 100 m", ("pipe", 63, 102, 100)),
        ("Tuyau PVC pression 90 PN 16", "barre de 6 m", ("pipe", 90, 163.2, 6)),
        ('PVC pipe 3" class 160, 20 ft', "each", ("pipe", 76.2, 112.5, 6.096)),
        ("PE100 110 SDR 17 PN10", "m", ("pipe", 110, 102, None)),
        ("Aluminium pipe with coupler 3 in x 9 m", "each", ("portable_pipe", 76.2, None, 9)),
        ("LDPE tube 16 mm", "400 m coil", ("tube", 16, None, 400)),
        ("Fita gotejadora 16 mm 1,6 L/h 30 cm", "rolo 1000 m", ("tape", 16, None, 1000)),
        ("Dripline PC 20 mm 2.3 L/h", "roll 300 m", ("pc_dripline", 20, None, 300)),
        ("Dripline non-PC 16 mm", "roll 400 m", ("dripline", 16, None, 400)),
        ("Gotero autocompensante 4 L/h", "caja de 100", ("pc_dripper", None, None, 100)),
        ('Impact sprinkler 3/4" 4.4 mm', "each", ("sprinkler", None, None, None)),
        ("Tê PVC 75 mm", "un", ("tee", 75, None, None)),
        ("Codo 90º PVC 63", "ud", ("elbow", 63, None, None)),
        ("Pipe reducer 75 x 50 mm", "", ("reducer", 75, None, None)),
        ('Solenoid valve 1½"', "", ("valve", 38.1, None, None)),
        ('Ball valve 2" with union', "", ("hand_valve", 50.8, None, None)),
        ('Air release valve 1"', "", ("air_valve", 25.4, None, None)),
        ('Filtro de disco 2" 120 mesh', "", ("disc_filter", 50.8, None, None)),
        ("Motobomba 5 cv", "", ("surface_pump", 3.678, None, None)),
        ("Submersible pump 7.5 kW", "", ("submersible_pump", 7.5, None, None)),
        ("Solar panel 550 W", "", ("panels", None, None, 0.55)),
        ("Trenching, 60 cm deep", "m", ("trench", None, None, None)),
        ("Codo de 90° PVC 50 mm", "ud", ("elbow", 50, None, None)),
        ("Curva de 90 graus 75 mm", "un", ("elbow", 75, None, None)),
        ("Codo 45 grados PVC 63", "ud", ("elbow", 63, None, None)),
        ("Codo de 50 M-H", "ud", ("elbow", 50, None, None)),
        ("Tubo PVC DE 75 PN 6", "m", ("pipe", 75, 61.2, None)),
        ("Tubo de 63 polietileno PN 6", "m", ("pipe", 63, 61.2, None)),
        ('Tubo PVC de 10"', "m", ("pipe", 254, None, None)),
        ("Tubo PEBD rolo de 100 m 16 mm", "rolo", ("tube", 16, None, 100)),
        ('Filtro de disco de 120 mesh 2"', "", ("disc_filter", 50.8, None, None)),
        ('Electroválvula de 24 V 2"', "", ("valve", 50.8, None, None)),
        ("Te PVC, caja de 25, 50 mm", "", ("tee", 50, None, 25)),
        ("Drip tape 16 mm, 2,500 m", "roll", ("tape", 16, None, 2500)),
        ("Drip tape 16 mm", "7,500 ft", ("tape", 16, None, 2286)),
        ("Fita gotejadora 16 mm", "rolo 3.000 m", ("tape", 16, None, 3000)),
        ("Tubo PEAD 32 mm, bobina 1.500 m", "", ("pipe", 32, None, 1500)),
        ("Tubo PEBD 16 mm", "rolo 100,000 m", ("tube", 16, None, 100)),
        ("Tubo PVC 50 mm 1.000 kPa", "barra 5.800 m", ("pipe", 50, 102, 5.8)),
        ("Gotero 4 L/h", "caja de 1.000", ("dripper", None, None, 1000)),
        ("Dripper 4 L/h", "2,500 pcs", ("dripper", None, None, 2500)),
        ("Centrifugal pump 2,200 W", "", ("surface_pump", 2.2, None, None)),
        ("Centrifugal pump 1.125 kW", "", ("surface_pump", 1.125, None, None)),
    ],
)
def test_a_description_gives_the_article_its_size_and_its_unit_of_sale(read, words, unit, wanted):
    (entry,) = read(f"Description\tUnit\tPrice\n{words}\t{unit}\t90").rows
    assert ((*entry.slot, entry.pack), entry.price) == (pytest.approx(wanted, abs=1e-3), 90)


@pytest.mark.parametrize(
    ("words", "unit", "price", "why"),
    [
        ("PVC pipe glue 250 ml", "", 9, "nothing that a design buys"),
        ("Valve box 12 in", "", 9, "nothing that a design buys"),
        ("Tubo esgoto PVC 100 mm", "6 m", 9, "nothing that a design buys"),
        ("Filter cartridge, disc, 2 in", "", 9, "nothing that a design buys"),
        ("Diesel pump set 5 hp", "", 9, "nothing that a design buys"),
        ("", "each", 9, "nothing that a design buys"),
        ("PVC tee", "", 9, "no size"),
        ("Centrifugal pump", "", 9, "no power"),
        ("Drip tape 16 mm", "roll", 9, "how long"),
        ("Water meter 50 mm", "", "", "no price"),
        ("Water meter 50 mm", "", 0, "no price"),
        ("Water meter 50 mm", "", "on request", "no price"),
    ],
)
def test_a_row_that_cannot_be_used_is_named_and_never_priced(read, words, unit, price, why):
    reading = read(f"Description\tUnit\tPrice\nSprinkler\teach\t12\n{words}\t{unit}\t{price}")
    ((number, name, reason),) = reading.left_out
    assert (len(reading.rows), number, name, why in reason) == (1, 3, words, True)
    assert any(words in caution for caution in reading.rows.origin.cautions)


@pytest.mark.parametrize(
    "text",
    [
        "Inner diameter (mm),Pressure rating (m),Price per m\n57,61.2,2",
        "name,diameter,price,nominal_diameter,pressure_rating\nPVC 63,57,2,63,61.2",
        "Outside diameter (mm);Wall (mm);PN (bar);Length (m);Price\n63;3;6;6;12,00",
        "Item,Description,Size,SDR,PN,Price (per 6 m)\n1,Pipe,63,21,6,12",
        'Product,Price per ft\n"PVC pipe 63 mm SDR 21 PN 6",0.6096',
    ],
)
def test_a_plain_list_of_pipes_is_a_price_book(read, text):
    (pipe,) = read(text).rows
    found = pipe.key, pipe.bore, pipe.pressure_rating, pipe.unit_price
    assert found == ("pipe", 57, pytest.approx(61.2, abs=0.05), pytest.approx(2))


@pytest.mark.parametrize(
    ("row", "pack"), [("Drip tape 16 mm;3,000 m;90.50", 3000), ("PVC pipe 50 mm;3,000 m;90,50", 3)]
)
def test_the_tables_decimal_mark_settles_a_length_sold(read, row, pack):
    (entry,) = read(f"Description;Length;Price\n{row}").rows
    assert (entry.pack, entry.price) == (pack, 90.5)


def test_of_rows_for_one_thing_a_pipe_is_the_cheapest_and_any_other_the_middle_one(read):
    rows = [f"{name},{price}" for name in ("Pipe 50 mm PN 6", "Sprinkler") for price in (9, 1, 4)]
    reading = read("\n".join(["Description,Price (R$)", *rows]))
    assert [(row.price, row.currency) for row in reading.rows] == [(1, "BRL"), (4, "BRL")]
    assert len(reading.left_out) == 4


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("Irridesk key,Price\nvalv,12", 'row 2: there is no key "valv". Did you mean "valve"'),
        ("Description,Price\nSprinkler,-4", 'row 2, column "Price": must be more than 0'),
        ("Description,Price\nSprinkler,", 'no row is left. Left out row 2 \\("Sprinkler"\\)'),
        ("Description,Size,Bore,Price\nPipe,110,48,3", "size of 110 mm and an inner diameter"),
        ("Description,Price\nSprinkler,R$ 4\nRiser,€ 3", "one currency"),
        ("Description,Colour\nSprinkler,red", 'no column "Price"'),
    ],
)
def test_a_faulty_list_is_refused_with_its_place(read, text, problem):
    with pytest.raises(InputError, match=problem):
        read(text)


def test_a_downloaded_book_reads_back_as_it_was(read):
    entries = [
        PriceEntry(key="pipe", name="=PVC 50", size=50, pressure_rating=40, pack=6, price=1.125),
        PriceEntry(key="trench", price=2, listed=False, source="Your own", date="2026-03-01"),
        PriceEntry(key="panels", pack=0.55, price=900, currency="BRL", life=12),
        PriceEntry(key="surface_pump", power=2.2, price=1200),
        PriceEntry(key="gun.nozzle", price=40),
    ]
    assert list(read(table_template(PriceEntry, entries)).rows) == entries


@pytest.fixture(scope="module")
def options(designs):
    money = {"economics.currency": "BRL", "economics.exchange_rate": 5.4}
    scenarios = [scenario.with_inputs(money) for scenario in designs.values()]
    return [Option(scenario, scenario.run()) for scenario in scenarios]


def request(options, extension, title="Farm"):
    return quotation_file(options, farm_of(options[0].scenario.inputs), title, extension)


def fill_in(content):
    """As a dealer would: all that has a quantity, at made-up prices. Returns those too."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    header = next(row for row in book.active if row[0].value == "Description")
    names, prices = [cell.value for cell in header], []
    for row in book.active.iter_rows(min_row=header[0].row + 1):
        cells = dict(zip(names, row, strict=True))
        assert cells["Unit price (BRL)"].value is None
        if cells["Quantity"].value:
            prices.append(1234.5 if cells["Power (kW)"].value else 20.25 + len(prices))
            cells["Unit price (BRL)"].value = prices[-1]
            cells["Unit price (BRL)"].number_format = "[$-416]#,##0.00"
        if len(prices) == 1:
            cells["Supplier"].value, cells["Date"].value = "Irrigação", datetime.date(2026, 3, 1)
    filled = io.BytesIO()
    book.save(filled)
    return filled.getvalue(), prices


def test_a_filled_request_prices_every_line_of_every_bill(options, read):
    content, prices = fill_in(request(options, "xlsx", "=1+1"))
    rows = read(content, "filled.xlsx").rows
    assert [row.price for row in rows] == prices
    assert {(row.source, row.date, row.currency) for row in rows} == {
        ("Irrigação", "2026-03-01", "BRL")
    }
    result = options[2].scenario.with_inputs({"economics.price_book": rows}).run()
    assert result.metrics["assumed_share"].value == 0
    assert {item.unit_price for item in result.bill} <= set(prices)


TEXT = "csv:Text - txt - csv (StarCalc)"


@pytest.mark.parametrize(
    "kind",
    [
        "xlsx",
        "xls",
        "ods",
        pytest.param(f"{TEXT}:44,34,76", id="commas-utf8"),
        pytest.param(f"{TEXT}:59,34,1", id="semicolons-windows"),
        pytest.param(f"{TEXT}:9,34,65535", id="tabs-utf16"),
    ],
)
def test_a_request_comes_back_whole_from_a_spreadsheet_program(options, read, saved_as, kind):
    content, _ = fill_in(request(options, "xlsx"))
    assert read(*saved_as(content, "request.xlsx", kind)).rows == read(content, "a.xlsx").rows


def test_the_request_as_csv_is_filled_in_a_spreadsheet_program_too(options, read, saved_as):
    opened, _ = saved_as(request(options, "csv"), "request.csv", "xlsx", "--infilter=CSV:44,34,76")
    filled, plain = (fill_in(content)[0] for content in (opened, request(options, "xlsx")))
    assert read(filled, "a.xlsx").rows == read(plain, "b.xlsx").rows
