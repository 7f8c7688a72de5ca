"""The whole visit, from a blank farm to its papers, with the answers that it takes counted."""

import io
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

from irridesk import File, load_site
from irridesk._contract.values import values_of
from irridesk._projects.store import read_project

NEXT = ("Next: Water and power", "Next: Crop and soil", "Next: Money")
CHOSEN = ("Source", "Power", "Crop", "Soil", "Watered today by")
# For each farm: its units, the answers of each step, and what to build.
VISITS = {
    "brazil-citrus": (
        "Metric, with hectares",
        {"Field length (m)": 400, "Field width (m)": 300, "Slope (%)": 4},
        {"Source": "Well", "Water level (m)": -60, "Available flow (m³/h)": 25},
        {
            **{"Crop": "Citrus", "Soil": "Sandy loam", "Row spacing (m)": 7},
            **{"Irrigation need a year (mm)": 350, "Irrigation season (month)": 6},
        },
        {
            **{"Currency": "BRL", "Exchange rate": 5.4},
            **{"Labour cost (BRL/h)": 18, "Energy price (BRL/kWh)": 0.65},
        },
        "Drip",
    ),
    "egypt-maize": (
        "Metric, with feddans",
        {"Field length (m)": 400, "Field width (m)": 210},
        {"Water level (m)": -2, "Available flow (m³/h)": 90, "Power": "Diesel"},
        {
            **{"Crop": "Maize", "Soil": "Loamy sand", "Design wind speed (m/s)": 2},
            "Peak reference evapotranspiration (mm/day)": 7.5,
            **{"Irrigation need a year (mm)": 700, "Irrigation season (month)": 4},
        },
        {
            **{"Currency": "EGP", "Exchange rate": 50, "Labour cost (EGP/h)": 40},
            **{"Fuel price (EGP/L)": 17, "Interest rate (%)": 10},
        },
        "Hand-move sprinklers",
    ),
    "kenya-tomatoes": (
        "Metric, with hectares",
        {"Field length (m)": 80, "Field width (m)": 50, "Slope (%)": -1},
        {"Source": "tank", "Water level (m)": 2, "Power": "None"},
        {
            **{"Crop": "Tomatoes", "Soil": "Loam", "Irrigation need a year (mm)": 400},
            "Peak reference evapotranspiration (mm/day)": 4.5,
        },
        {
            **{"Currency": "KES", "Exchange rate": 130},
            **{"Labour cost (KES/h)": 60, "Interest rate (%)": 12},
        },
        "Drip",
    ),
    "us-alfalfa": (
        "US customary",
        {"Field length (ft)": 1320, "Field width (ft)": 1320, "Slope (%)": 0.5},
        {"Water level (ft)": -8, "Available flow (gpm)": 600, "Power": "Diesel"},
        {
            **{"Crop": "Alfalfa", "Soil": "Silt loam", "Design wind speed (mph)": 8},
            "Peak reference evapotranspiration (in/day)": 0.2559,
            **{"Irrigation need a year (in)": 27.56, "Irrigation season (month)": 6},
        },
        {"Labour cost (USD/h)": 18, "Fuel price (USD/gal)": 3.785, "Interest rate (%)": 6},
        "Centre pivot",
    ),
}
ANSWERS = {"brazil-citrus": 15, "egypt-maize": 16, "kenya-tomatoes": 14, "us-alfalfa": 15}


def answer(tab, label, value):
    if label in CHOSEN:
        tab.page.get_by_role("combobox", name=label, exact=True).fill(value)
        whole = tab.page.get_by_role("option", name=value, exact=True)
        (whole if whole.count() else tab.page.get_by_role("option", name=value).first).click()
        tab.settle()
    elif label in ("outline", "terrain", "weather"):
        tab.page.locator(f".st-key-drop-{label} input[type=file]").set_input_files(value)
        tab.sees(value.name)
        tab.settle()
    else:
        tab.type(label, value)


def visit(tab, units, steps):
    """It opens no fold, and returns the count of its answers."""
    tab.start_visit("<b>North</b> 10 ha", units)
    for step, onward in zip(steps, (*NEXT, None), strict=True):
        for label, value in step.items():
            answer(tab, label, value)
        if onward:
            tab.click(onward, "link")
    tab.find("button", "Design this farm").click()
    expect(tab.page.get_by_text("Check before signing")).to_be_visible(timeout=240_000)
    tab.settle()
    return sum(map(len, steps))


def saved(server):
    (path,) = (server.home / "projects").glob("*.json")
    return read_project(File(path.name, path.read_bytes()))


def figures(tab, label):
    cells = tab.page.locator(".figures tr").filter(has_text=label).first.locator("td")
    return [float(cell.replace(",", "")) for cell in cells.all_inner_texts()]


def is_one_screen(tab):
    return tab.page.get_by_test_id("stMain").evaluate(
        "main => main.scrollHeight <= main.clientHeight && main.scrollWidth <= main.clientWidth"
    )


def takes_its_papers(tab, name):
    tab.click("Papers to sign", "link")
    tab.type("Advisor", "Advisor A")
    tab.box("Client").fill("=Client & <Sons>")  # The next click both enters it and downloads.
    farmer, dealer, installer = (
        tab.download(f"For the {reader}") for reader in ("farmer", "dealer", "installer")
    )
    for page in (farmer.decode(), installer.decode()):
        assert all(words in page for words in (name, "Advisor A", "=Client &amp; &lt;Sons&gt;"))
        assert "&lt;b&gt;North&lt;/b&gt; 10 ha" in page
    (sheet,) = openpyxl.load_workbook(io.BytesIO(dealer))
    assert any(cell.data_type == "f" for row in sheet.rows for cell in row)


@pytest.mark.parametrize("farm", VISITS)
def test_a_visit_describes_the_farm_of_its_site_file_and_ends_in_papers(tab, server, root, farm):
    units, *steps, best = VISITS[farm]

    assert visit(tab, units, steps) == ANSWERS[farm]

    typed, wanted = saved(server).farm, load_site(root / f"tests/advice/sites/{farm}.toml")
    for path, value in values_of(wanted).items():
        same = pytest.approx(value, rel=2e-4) if isinstance(value, float) else value
        assert values_of(typed)[path] == same, path
    tab.sees(f"Build “{best}”.")
    expect(tab.page.get_by_role("img", name=f"Plan of {best}")).to_be_visible()
    assert is_one_screen(tab)
    tab.sees("Water a year (acre-ft)" if units.startswith("US") else "Water a year (m³)")
    takes_its_papers(tab, best)


def test_a_visit_with_an_outline_and_weather_tells_whether_it_pays(tab, shared_data):
    steps = (
        {"outline": shared_data / "fields/catalonia_apricots.kml"},
        {"Source": "Well", "Water level (m)": -30, "Available flow (m³/h)": 90},
        {
            **{"Crop": "Peaches", "Soil": "Loam"},
            "weather": shared_data / "weather/tunis_climate.txt",
            **{"Yield (t/ha)": 25, "Crop price (USD/t)": 500},
        },
        {"Labour cost (USD/h)": 14, "Energy price (USD/kWh)": 0.2},
    )

    assert visit(tab, None, steps) == 11

    tab.sees("Build “Drip”.")
    assert is_one_screen(tab)
    assert min(figures(tab, "Annual gain")) > 0
    tab.type("Crop price (USD/t)", 20)
    tab.sees("Do not irrigate")
    assert max(figures(tab, "Annual gain")) < 0
    tab.click("Reset")
    takes_its_papers(tab, "Drip")


def test_a_slider_costs_every_option_again_and_its_price_can_be_designed_for(tab, server):
    tab.click("Try “Tomatoes under a tank”")
    tab.sees("Check before signing")
    costs, water = figures(tab, "Annual cost"), figures(tab, "Water a year")

    tab.type("Water price (KES/m³)", 10)

    dearer = [cost + 10 * volume for cost, volume in zip(costs, water, strict=True)]
    assert figures(tab, "Annual cost") == pytest.approx(dearer, abs=6)
    assert saved(server).farm.economics.water_price == 0
    tab.find("button", "Keep these and redesign").click()
    tab.sees("Trying every kind")
    tab.sees("Each option is costed again")
    assert saved(server).farm.economics.water_price == 10
    assert costs[0] < figures(tab, "Annual cost")[0] <= dearer[0] + 6


def test_a_failed_check_leads_to_the_input_that_mends_it(tab):
    tab.go("Water and power")
    tab.type("Available flow (m³/h)", 0.5)
    tab.select("Source", "tank")
    tab.click("Design this farm")
    tab.sees("Mend this first")
    tab.outlines("Water level (m)")
    tab.select("Source", "River")
    tab.go("Crop and soil")
    tab.select("Crop", "Citrus")
    tab.find("button", "Design this farm").click()
    tab.sees("The source cannot water this field")

    tab.click("Available flow")

    tab.outlines("Available flow (m³/h)", "Hours of supply a day (h)", "Build a pond or tank")
    tab.go("Money")
    tab.outlines()


def test_what_was_not_typed_is_marked_as_assumed(tab):
    def mark(label):
        words = tab.page.get_by_test_id("stWidgetLabel").filter(has_text=label).locator("p")
        return words.evaluate("label => getComputedStyle(label, '::after').content")

    tab.go("Money")
    tab.type("Interest rate (%)", 11)
    assert (mark("Interest rate"), mark("Labour cost")) == ("none", '"assumed"')


def test_each_farm_keeps_its_own_units_through_a_restart(tab, new_tab):
    tab.start_visit("Iowa", "US customary")
    tab.start_visit("Minya", "Metric, with feddans")
    tab.sees("Area 4.76 feddan")

    tab = new_tab()
    tab.sees("Metric, feddan")
    tab.select("Open farm", "Iowa")

    tab.go("Field")
    tab.sees("Area 4.94 acres")


def test_a_released_farm_opens_on_every_page_in_the_units_that_were_chosen(new_tab, server, root):
    (server.home / "projects").mkdir(parents=True)
    shutil.copy(root / "tests/core/projects/saved/farm-1.json", server.home / "projects/old.json")
    chosen = '{"format": 1, "project": "old", "units": {"system": "us", "area": "acre"}}'
    (server.home / "preferences.json").write_text(chosen, encoding="utf-8")
    before = (server.home / "projects/old.json").read_bytes()
    tab = new_tab()
    tab.sees("“Sample farm”, with 5 designs")
    tab.sees("US, acre")

    for page in ("Field", "Water and power", "Crop and soil", "Money", "Answer", "Papers"):
        tab.go(page)
        tab.sees(f"{page}: Sample farm")
        # One of its designs fails a check.
        expect(tab.page.get_by_role("alert")).to_have_count(int(page == "Answer"))
        expect(tab.page.locator(".st-key-plans .plan")).to_have_count(5 * (page == "Answer"))

    assert b"Sample farm" in tab.download("For the farmer")
    assert (server.home / "projects/old.json").read_bytes() == before


def test_a_designers_failed_check_opens_the_fold_of_its_input(tab):
    tab.go("Water and power")
    tab.type("Available flow (m³/h)", 1)
    tab.design("sprinkler", "farm")
    tab.sees("the source gives 1 m³/h")

    tab.page.locator(".st-key-remedies button").first.click()

    tab.sees("Hours of supply a day")
    tab.outlines(
        "Sprinkler flow (m³/h)",
        "Available flow (m³/h)",
        "Hours of supply a day (h)",
        "Build a pond or tank",
    )
