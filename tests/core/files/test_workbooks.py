import datetime
import io
import zipfile

import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from irridesk import InputError, Inputs, quantity, text
from irridesk.engineering import PipeSize

HEADER = ["name", "diameter", "price"]


def formats(**by_cell):
    def edit(sheet):
        for cell, number_format in by_cell.items():
            sheet[cell].number_format = number_format

    return edit


def test_a_workbooks_numbers_are_never_ambiguous(read, workbook):
    reading = read(workbook(List=[HEADER, ["1E3", 1.125, "2,5"]]))
    assert (reading.rows, reading.notes) == ((PipeSize(name="1E3", diameter=1.125, price=2.5),), ())


def test_the_sheet_that_has_the_columns_is_read_and_named(read, workbook):
    reading = read(workbook(Cover=[["Our pipes"]], List=[HEADER, ["a", 1, 2]], Empty=[]))
    assert reading.rows[0].price == 2
    assert reading.notes == ('Read the sheet "List", and not "Cover".',)


def test_cells_mean_what_their_format_shows(read, workbook):
    class Outlet(Inputs):
        id: str = text(..., "Id")
        efficiency: float = quantity(..., "%", "Efficiency")
        share: float = quantity(..., "", "Share")
        start: float = quantity(..., "h", "Start")

    rows = [["id", "efficiency", "share", "start"], [7, 0.7, 0.25, datetime.time(6, 30)]]
    content = workbook(formats(A2="000", B2="0%", C2="0.0%"), List=rows)
    assert read(content, Outlet).rows == (Outlet(id="007", efficiency=70, share=0.25, start=6.5),)


def test_currencies_in_number_formats_are_seen(read, workbook):
    rows = [HEADER, ["a", 1, 2], ["b", 2, 3]]
    accounting = r'_-[$R$-416]\ * #,##0.00_-;\-[$R$-416]\ * #,##0.00_-;_-* "-"??_-'
    assert read(workbook(formats(C2=accounting, C3='"R$" 0.00'), List=rows)).currency == "BRL"
    with pytest.raises(InputError, match="one currency"):
        read(workbook(formats(C2=accounting, C3="0.00 €"), List=rows))


def test_a_cell_merged_down_holds_for_each_of_its_rows(read, workbook):
    rows = [[*HEADER, "rating"], ["a", 1, 2, 40], ["b", 2, 3], ["c", 3, 4]]
    content = workbook(lambda sheet: sheet.merge_cells("D2:D3"), List=rows)
    assert [row.pressure_rating for row in read(content).rows] == [40, 40, None]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("=B2*2", "formula with no saved value"),
        ("#REF!", "error"),
        (datetime.date(2026, 1, 2), "date"),
    ],
)
def test_a_cell_without_a_usable_value_is_refused_even_if_optional(read, workbook, value, message):
    with pytest.raises(InputError, match=f'sheet "List", row 2, column "rating": .*{message}'):
        read(workbook(List=[[*HEADER, "rating"], ["a", 1, 2, value]]))


def old_excel():
    book = xlwt.Workbook()
    book.add_sheet("Cover").write(0, 0, "Our pipes")
    hidden, sheet = book.add_sheet("Last year"), book.add_sheet("List")
    hidden.visibility = 1
    for page, price in ((hidden, 1), (sheet, 2.5)):
        for row, values in enumerate([[*HEADER, "rating"], [7, 1.125, price], ["b", 2, "3,5"]], 2):
            for column, value in enumerate(values, 1):
                page.write(row, column, value)
    sheet.write_merge(3, 4, 4, 4, 40)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def open_document(*rows, last=""):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p>'
        return f'<table:table-cell office:value-type="float" office:value="{value}">'

    lines = ("".join(f"{cell(value)}</table:table-cell>" for value in row) for row in rows)
    body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines) + last
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="List">{body}</table:table>')
    return saved.getvalue()


def test_an_old_excel_file_is_read_from_its_visible_sheet_with_merged_cells(read):
    assert read(old_excel()).rows == (
        PipeSize(name="7", diameter=1.125, price=2.5, pressure_rating=40),
        PipeSize(name="b", diameter=2, price=3.5, pressure_rating=40),
    )


def test_an_open_document_sheet_is_read_and_its_faults_are_placed(read):
    assert read(open_document(HEADER, ["a", 1.125, 2])).rows[0].diameter == 1.125
    with pytest.raises(InputError, match='sheet "List", row 3, column "price"'):
        read(open_document(["Our pipes"], HEADER, ["a", 1, "ask"], ["b", 2, 3]))


def test_an_open_document_may_trail_empty_rows_but_not_a_cell_in_its_far_corner(read):
    empty = '<table:table-cell table:number-columns-repeated="90"/>'
    gap = f'<table:table-row table:number-rows-repeated="1048000">{empty}</table:table-row>'
    stray = f'{empty}<table:table-cell office:value-type="float" office:value="1"/>'
    assert len(read(open_document(HEADER, ["a", 1, 2], last=gap)).rows) == 1
    with pytest.raises(InputError, match="1,000,000 cells"):
        read(open_document(HEADER, last=f"{gap}<table:table-row>{stray}</table:table-row>"))


@given(st.lists(st.tuples(st.integers(8, 2500), st.integers(0, 255)), max_size=5))
def test_a_damaged_old_excel_file_is_read_or_refused_by_name(read, damage):
    content = bytearray(old_excel())
    for place, byte in damage:
        content[place] = byte
    try:
        outcome = read(bytes(content)).rows.origin.file
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith("prices.csv")
