import io
import re
from dataclasses import replace
from datetime import date
from importlib.metadata import version

import pytest
from pypdf import PdfReader

from irridesk import Chart, Check, Option, Particulars, Report, Units, load_scenario, sample_folder
from irridesk_reports.document import HtmlDocument


def words(report):
    """The page's text, less its scripts, style and tags."""
    page = HtmlDocument().export(report).decode()
    body = re.sub(
        r"(?s)<script.*?</script>", "", page[page.index("<main>") : page.index("</main>")]
    )
    return " ".join(re.sub("<[^>]*>", " ", body).split())


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens a report in Chromium. Any request, dialog or error on the page fails the test."""
    window, complaints = browser.new_context(offline=True), []

    def open_report(report):
        path = tmp_path / "report.html"
        path.write_bytes(HtmlDocument().export(report))
        page = window.new_page()
        page.on("request", lambda r: r.url.startswith("http") and complaints.append(r.url))
        page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        page.on("pageerror", lambda error: complaints.append(error))
        page.goto(path.as_uri(), timeout=120_000)
        page.wait_for_selector("body.drawn", timeout=120_000)
        return page

    yield open_report
    window.close()
    assert complaints == []


def test_the_page_holds_all_that_a_farmer_is_left_with(report_of):
    text = words(report_of({"A": {}, "B": {"pressure": 5, "economics.tariff": 0.2}}))
    for part in (
        "Recommendation “A” is the only one that passes its checks",
        "Not like for like: they differ in energy price.",
        "Annual cost (USD) 150 200 +33%",
        "Checks that need attention",
        "has 5 m, and needs 10 m",
        "PVC 100 m 10.00 1,000",
        "The pipe lies 0.3048 m deep.",
        "Costs Currency USD Energy price 0.2 USD/kWh",
        f"Made with Irridesk {version('irridesk')}",
    ):
        assert part in text


def test_no_metric_unit_is_left_on_a_page_in_us_units(report_of):
    text = words(report_of({"A": {}, "B": {"pressure": 5}}, units=Units("us", "acre")))
    assert "It lays 328 ft of pipe on 2.47 acres." in text
    assert "A mark every 100 ft." in text
    assert not re.findall(r"[\d(/] ?(?:m|mm|m³|ha)\b", text)


def test_one_option_is_not_compared_with_itself(report_of):
    text = words(report_of({"A": {}}))
    assert "Bill of materials" in text
    assert "Side by side" not in text


def test_a_check_whose_message_has_no_number_is_given_its_value_and_limit(report_of):
    (option,) = report_of({"A": {}}).options
    check = Check("speed", "warn", "Speed", "Use a wider pipe.", value=4, limit=2, unit="m/s")
    terse = replace(option, result=replace(option.result, checks=[check]))
    assert "Use a wider pipe. Found: 4 m/s. Limit: 2 m/s." in words(Report("Farm", [terse]))


@pytest.mark.parametrize(
    "charts", [lambda *_: {"map": Chart("Map", lambda: 1 / 0)}, lambda *_: 1 / 0]
)
def test_a_plugins_faulty_chart_does_not_cost_the_report(report_of, monkeypatch, charts):
    report = report_of({"A": {}, "B": {}})
    monkeypatch.setattr(type(report.options[0].scenario.designer), "charts", charts)
    text = words(report)
    assert "could not be drawn. ZeroDivisionError" in text
    assert "Bill of materials" in text


def test_a_hostile_name_stays_that_text_on_the_page_and_in_the_charts(
    open_report, hostile, hostile_names
):
    page = open_report(hostile)
    assert page.title() == hostile_names[0]
    assert page.locator("article h2 bdi").all_text_contents() == hostile_names
    assert page.locator(".bill tr:first-child td:first-child").all_text_contents() == hostile_names
    for chart in page.locator(".plot").all()[:2]:
        assert chart.locator(".legendtext").all_text_contents() == hostile_names


def test_the_sample_farms_report_draws_offline_and_fits_a4_and_letter(open_report):
    scenarios = map(load_scenario, sorted(sample_folder("farm").glob("advised/*.toml")))
    report = Report("Sample farm", [Option(own, own.run()) for own in scenarios])
    page = open_report(report)
    assert page.locator(".warning").all_text_contents() == []
    assert page.locator(".js-plotly-plot").count() == page.locator(".plot").count() > 5
    page.emulate_media(media="print")
    assert page.locator("main").evaluate("main => main.scrollWidth - main.clientWidth") == 0
    for size, points in {"A4": (595, 842), "Letter": (612, 792)}.items():
        pages = PdfReader(io.BytesIO(page.pdf(format=size, prefer_css_page_size=True))).pages
        for each in pages:
            assert (each.mediabox.width, each.mediabox.height) == pytest.approx(points, abs=1.5)
        first = " ".join(pages[0].extract_text().split())
        assert report.caveats
        assert all(caveat.label in first for caveat in report.caveats)


def test_the_annex_has_the_particulars(report_of):
    given = {"advisor": "Advisor B", "client": "<b>", "notes": "Dig 2 m.", "date": date(2027, 3, 9)}
    text = words(report_of({"A": {}}, particulars=Particulars(**given), units=Units("us")))
    assert "Technical annex · 9 March 2027 Farm Client: &lt;b&gt; Advisor: Advisor B" in text
    assert "Notes Dig 2 m." in text
