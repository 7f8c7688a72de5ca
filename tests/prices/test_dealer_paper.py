"""The dealer's paper, as a spreadsheet program works it out and as it comes back filled in."""

import datetime
import io
from dataclasses import replace

import openpyxl
import pytest

from irridesk import Check, Item, Option, Particulars, Report, Result, Units
from irridesk_reports.dealer import DealerBill

US = Units("us", "acre")


@pytest.fixture(scope="module")
def option(designs):
    """It has a pond, which is priced by its volume, and a pump on either side of it."""
    well = {"source.kind": "well", "source.level": -40, "source.storage": True}
    scenario = designs["drip"].with_inputs({"economics.tax": 8, "economics.subsidy": 20, **well})
    return Option(scenario, Result.from_json(scenario.run().to_json()))


def paper(*options, title="Farm", **settings):
    return DealerBill().export(Report(title, options, **settings))


def opened(content, **settings):
    (sheet,) = openpyxl.load_workbook(io.BytesIO(content), **settings).worksheets
    return sheet


def amounts(content):
    return {row[0]: row[6] for row in opened(content, data_only=True).values if row[6]}


def words(content):
    return " | ".join(str(value) for row in opened(content).values for value in row if value)


def priced(content, price_of):
    """With a price typed on each line, and no formula's value saved."""
    sheet, file = opened(content), io.BytesIO()
    lines = [row for row in sheet if str(row[6].value).startswith("=B")]
    for number, row in enumerate(lines):
        row[5].value = price_of(number, row[3].value)
    sheet.parent.save(file)
    return file.getvalue()


@pytest.mark.parametrize("units", [Units(), US])
def test_a_viewer_that_cannot_calculate_shows_the_investment(option, units):
    shown, metrics = amounts(paper(option, units=units)), option.result.metrics
    assert shown["Total before tax"] == pytest.approx(metrics["investment"].value)
    assert shown["Total for the farmer to pay"] == pytest.approx(metrics["outlay"].value)


def test_the_formulas_come_to_the_investment_and_follow_a_price(option, saved_as):
    content, pump = paper(option, units=US), option.result.bill[0]
    investment = option.result.metrics["investment"].value
    untouched = amounts(saved_as(priced(content, lambda *_: None), "bill.xlsx", "xlsx")[0])
    assert untouched["Total before tax"] == pytest.approx(investment)
    assert untouched == pytest.approx(amounts(content))

    dearer = priced(content, lambda number, estimate: None if number else estimate + 1000)
    changed = amounts(saved_as(dearer, "bill.xlsx", "xlsx")[0])
    assert changed["Pump"] == pytest.approx(untouched["Pump"] + 1000)
    assert changed["Of that, still at the estimate"] == pytest.approx(investment - pump.cost)
    assert changed["Total for the farmer to pay"] == pytest.approx((investment + 1000) * 0.88)


@pytest.mark.parametrize("units", [Units(), US])
def test_filled_in_it_reads_back_as_a_price_list(option, read, units):
    rows = read(priced(paper(option, units=units), lambda _, old: 2 * old), "filled.xlsx").rows
    result = option.scenario.with_inputs({"economics.price_book": rows}).run()
    assert result.metrics["assumed_share"].value == 0
    # In US units, the pond comes back as sold by the thousand gallons, and is rounded up to them.
    doubled = [2 * item.cost for item in option.result.bill]
    assert [item.cost for item in result.bill] == pytest.approx(doubled, rel=0.02)


def test_it_gives_each_pumps_duty_and_marks_what_is_assumed(option):
    content, metrics = paper(option), option.result.metrics
    flow, head = (
        Units().format(metrics[n].value, metrics[n].unit) for n in ("system_flow", "pump_head")
    )
    assert f"Duty point | {flow} at {head} of total head" in words(content)
    assert "Setting depth | 43 m below the ground" in words(content)
    assert "Suction lift | 2 m" in words(content)
    assert words(content).count("| Assumed |") == len(option.result.bill)


def test_it_prints_one_page_wide_under_a_repeated_header(option):
    sheet = opened(paper(option))
    header = next(row[0].row for row in sheet if row[0].value == "Description")
    assert sheet.print_title_rows == f"${header}:${header}"
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.page_setup.fitToHeight == 0


def test_it_says_when_the_option_is_not_recommended_and_fails(option):
    failed = replace(option.result, checks=[Check("leak", "fail", "Leaks", "It leaks.")])
    unsound = Option(replace(option.scenario, name="Other"), failed)
    said = words(paper(option, unsound, chosen=1))
    assert f"not the recommended option. “{option.name}” is. | It fails a check. Leaks" in said
    assert "not the recommended" not in words(paper(option, unsound))


def test_users_text_is_never_a_formula(option):
    names = ["=1+1", "+1", "-2", "@SUM(A1)", '<c r="G1"><f>1</f><v/>', "bell\a", "long " * 9000]
    bill = [Item(name, 2, "", 5, source=name) for name in names]
    by_hand = Option(replace(option.scenario, name="=2+2"), Result(metrics={}, bill=bill))
    given = Particulars(advisor="=A1", client="@x\0", date=datetime.date(2026, 3, 1))
    content = paper(by_hand, title="=3+3", particulars=given)
    cells = [cell for row in opened(content) for cell in row]
    assert {cell.column_letter for cell in cells if cell.data_type == "f"} == {"G"}
    assert {*names[:5], "bell", "=A1", "@x", "2026-03-01"} <= {cell.value for cell in cells}
    assert amounts(content)["Total before tax"] == 70


def test_an_option_with_no_bill_has_nothing_to_quote(option):
    assert "no bill to quote" in words(paper(replace(option, result=Result(metrics={}))))
