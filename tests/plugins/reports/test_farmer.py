"""The farmer's paper, as it reads and as it prints."""

import datetime
import io
import re
from dataclasses import replace
from functools import cache
from unicodedata import normalize

import pytest
from markupsafe import Markup
from pypdf import PdfReader

from irridesk import (
    Check,
    File,
    Option,
    Particulars,
    Progress,
    Report,
    Units,
    advise,
    load_scenario,
    load_site,
    sample_folder,
)
from irridesk._runtime.registry import registry
from irridesk_reports.farmer import FarmerPaper

FARMS = {
    "brazil-citrus": ("pt_BR", Units()),
    "egypt-maize": ("ar_EG", Units("metric", "feddan")),
    "kenya-tomatoes": ("fr", Units()),
    "us-alfalfa": ("es", Units("us", "acre")),
}
LANGUAGES = ("en", "pt", "es", "fr", "ar")


def paper(report, language="en", **particulars):
    particulars = Particulars(language=language, **particulars)
    return FarmerPaper().export(replace(report, particulars=particulars)).decode()


def words(page):
    body = re.sub("<style>.*?</style>", "", page[page.index("<main>") :]).replace("<dd>", " ")
    return Markup(body).striptags().replace("\xa0", " ")


def with_checks(option, *checks, name=None):
    scenario = replace(option.scenario, name=name or option.name)
    return Option(scenario, replace(option.result, checks=[*option.result.checks, *checks]))


@pytest.fixture(scope="module")
def farm(root):
    @cache
    def report(name):
        site = load_site(root / f"tests/advice/sites/{name}.toml")
        advice = advise(site, effort=0.05, progress=Progress(cores=1))
        return advice.report("1", FARMS[name][1])

    return report


@pytest.fixture
def printed(browser):
    """The text of each page, which must be as many on Letter as on A4."""
    window = browser.new_context(offline=True, java_script_enabled=False)

    def printed(html):
        page = window.new_page()
        page.set_content(html)
        page.emulate_media(media="print")
        assert page.locator("main").evaluate("main => main.scrollWidth - main.clientWidth") == 0
        a4, letter = (PdfReader(io.BytesIO(page.pdf(format=f))).pages for f in ("A4", "Letter"))
        assert len(a4) == len(letter)
        return [" ".join(normalize("NFKC", each.extract_text()).split()) for each in letter]

    yield printed
    window.close()


def test_it_is_the_first_paper_on_offer():
    assert next(iter(registry().exporters)) == "farmer"


@pytest.mark.parametrize("name", FARMS)
def test_a_farms_paper_has_no_english_left_and_prints_on_two_pages(farm, printed, name):
    report = farm(name)
    for language in LANGUAGES[1:]:
        page = paper(report, language)
        assert 'lang="en"' not in page
        assert not re.findall(r"\b(?:the|and|year|of|days?|sprinklers)\b", words(page))
        assert 'class="unreviewed"' in page
    arabic = words(paper(report, "ar"))
    assert set(re.findall("[A-Za-z]+", arabic)) <= {report.to_build.result.currency, "N"}
    page = paper(report, FARMS[name][0])
    assert len(page) < 60_000
    assert "<script" not in page
    assert len(printed(page)) == 2


def test_page_one_has_the_answer_and_every_caveat_and_page_two_the_signatures(farm, printed):
    report = farm("us-alfalfa")
    given = {"advisor": "Advisor B", "client": "Client A", "notes": "Dig a pit 2 m deep."}
    first, second = printed(paper(report, date=datetime.date(2027, 3, 9), **given))
    for part in (*report.verdict, *(c.message for c in report.caveats), "March 9, 2027"):
        assert part in first
    assert "Drip. Laterals on the surface would be cut" in first
    assert "Dig a pit 2 m deep." in second
    assert "signature Client A" in second
    assert not re.findall(r"\d (?:m|mm|m³|ha)\b", first)


def test_the_routine_runs_as_long_as_the_valves_table_says(farm):
    report = farm("kenya-tomatoes")
    valves = report.to_build.result.tables["valves"].rows
    found = re.search(
        r"shift runs (?:(\d+) h )?(?:(\d+) min )?Shifts\D*(\d+)", words(paper(report))
    )
    hours, minutes, shifts = (int(number or 0) for number in found.groups())
    assert hours + minutes / 60 == pytest.approx(max(v["run_time"] for v in valves), abs=0.05)
    assert shifts == len({valve["shift"] for valve in valves})


def test_with_weather_the_calendar_has_local_months_and_the_warnings_their_dates(root, printed):
    months = "".join(f"{month},{10 + month},5\n" for month in range(1, 13))
    site = load_site(root / "tests/advice/sites/kenya-tomatoes.toml")
    weather = {"name": "w.csv", "content": f"month,rain (mm),ET0 (mm/day)\n{months}".encode()}
    climate = site.climate.model_copy(update={"weather": File(**weather), "latitude": 30})
    crop = site.crop.model_copy(update={"price": 30_000, "yield": 60})
    site = site.model_copy(update={"climate": climate, "crop": crop})
    report = advise(site, only=["micro"], effort=0.05, progress=Progress(cores=1)).report("1")
    page = paper(report, "pt")
    assert 'lang="en"' not in page
    assert re.search(r"a safra vai de \d+ de \w+ a \d+ de \w+\.", words(page))
    first, second = printed(page)
    assert "Ganho por ano" in first
    assert "Calendário" in second
    assert "Junho" in second


def test_eight_options_with_many_warnings_keep_every_caveat_on_page_one(farm, printed):
    best = farm("kenya-tomatoes").to_build
    warnings = [
        Check("surge", "warn", "", "", value=101 + n, limit=40, unit="mH2O") for n in range(10)
    ]
    name = "A long name for the system on the north side, number {}".format
    options = [with_checks(best, *warnings, name=name(n)) for n in range(8)]
    first, second = printed(paper(Report("Farm " * 20, options), "fr"))
    assert all(str(101 + n) in first for n in range(10))
    assert "Pas de données météo" in first
    assert "number 7" in first + second


def test_notes_that_cannot_fit_flow_on_and_lose_nothing(farm, printed):
    notes = "\n".join(f"Note {n}: " + "x" * 70 for n in range(40))
    pages = printed(paper(farm("kenya-tomatoes"), notes=notes, client="C" * 300))
    assert len(pages) == 3
    assert all(f"Note {n}:" in " ".join(pages) for n in range(40))


def test_a_check_keeps_its_figures_and_its_remedy_in_translation(farm):
    message = "The largest shift draws 30 m³/h, and the source gives 25.5 m³/h. "
    message += "With this design, that flow is enough for about 3.4 ha."
    check = Check("source_flow", "fail", "Flow", message, value=30, limit=25.5, unit="m^3/h")
    text = words(paper(Report("1", [with_checks(farm("kenya-tomatoes").to_build, check)]), "es"))
    assert "No se recomienda nada" in text
    assert "toma 30 m³/h, y la fuente da 25,5 m³/h. Con este diseño, ese caudal alcanza" in text
    assert "3,4 ha" in text
    assert "Este sistema no se recomienda" in text


def test_a_strangers_check_stays_in_english_though_its_id_is_one_of_ours(report_of):
    (option,) = report_of({"Drip": {}}).options
    check = Check("velocity", "warn", "Belt", "The belt runs fast.", value=3, limit=2, unit="m/s")
    page = paper(Report("Farm", [with_checks(option, check)]), "ar")
    assert '<html lang="ar" dir="rtl">' in page
    assert '<span lang="en" dir="ltr">The belt runs fast.</span>' in page
    assert "«<bdi>Drip</bdi>»" in page


def test_the_advisors_choice_is_told_apart_from_the_recommendation(report_of):
    text = words(paper(report_of({"A": {}, "B": {"price": 2000}}, chosen=1)))
    assert "Build “A”." in text
    assert "The advisor chose “B”. Its figures and its plan follow. To buy 2,000 USD" in text
    assert "The plan: B" in text


@pytest.mark.parametrize("language", ["en", "ar"])
def test_users_text_stays_that_text(hostile, hostile_names, language):
    typed = dict.fromkeys(["advisor", "client", "notes"], hostile_names[0] + " 1,000 m")
    page = paper(replace(hostile, units=Units("us", "acre")), language, **typed)
    assert "<script" not in page
    assert all(f"<bdi>{Markup.escape(name)}</bdi>" in page for name in hostile_names)
    assert words(page).count("1,000 m") == 5


def test_a_network_with_no_plan_lists_what_to_buy(printed):
    scenario = load_scenario(sample_folder("network") / "hydrants.toml")
    _, second = printed(paper(Report("Farm", [Option(scenario, scenario.run())]), "pt"))
    assert "O que comprar" in second
