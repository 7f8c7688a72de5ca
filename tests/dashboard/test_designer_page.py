"""A designer's page, on a plugin that the dashboard has never heard of."""

import tomllib

import psutil
import pytest
from playwright.sync_api import expect


@pytest.fixture
def tank(new_tab):
    tab = new_tab("design-tank")
    tab.shows("Volume", "20")
    return tab


def edit_cell(tab, column, value):
    """Type into the first row of the grid, which is a canvas."""
    tab.page.locator(".stDataFrame .dvn-scroller").first.click(
        position={"x": 100 + 160 * column, "y": 48}
    )
    tab.settle()
    tab.page.keyboard.press("Enter")
    editor = tab.page.locator("#portal :is(input, textarea)")
    editor.fill(value)
    tab.settle()
    editor.press("Enter")
    tab.settle()


def test_the_answer_follows_sliders_and_edits_and_they_survive_a_change_of_page(tank):
    tank.page.get_by_role("slider", name="Depth").press("ArrowRight")
    tank.shows("Volume", "25")
    expect(tank.box("Depth (m)")).to_have_value("2.5")
    tank.sees("+25%")
    for area, volume in (("20", "50"), ("30", "75"), ("40", "100")):
        edit_cell(tank, 1, area)
        tank.shows("Volume", volume)
    tank.unfold("Tables and files")
    tank.upload("survey.txt", b"<b>clay</b>")
    tank.sees("Surveyed: <b>clay</b>.")

    tank.design("tank")

    tank.shows("Volume", "100")
    tank.sees("Surveyed: <b>clay</b>.")
    tank.click("Reset")
    tank.shows("Volume", "20")


def test_refusals_failed_checks_and_faults_are_told_in_words(tank):
    tank.lacks("Liner thickness")
    tank.page.get_by_text("Lined").click()
    tank.type("Liner thickness (mm)", 0)
    tank.sees("Liner thickness: must be more than 0 mm")
    tank.type("Liner thickness (mm)", 2)
    tank.type("Largest volume (m³)", 15)
    tank.sees("No design is possible. It is 5 m³ too large.")
    tank.type("Largest volume (m³)", "")
    tank.type("Depth (m)", 12)
    tank.shows("Volume", "120")
    tank.sees("Keep to 8 m.")
    tank.click("Faulty", "tab")
    tank.sees("The figure could not be drawn.")
    tank.select("Mode", "Fault")
    tank.sees('The designer "tank" failed.')
    tank.go("Plugins")
    tank.sees("It needs plugin API 99")


def test_an_upload_is_shown_before_it_is_used(tank):
    tank.click("Basins · 1 row")
    tank.click("From a file", "tab")
    assert b"007" in tank.download("Download a template")
    tank.upload("basins.csv", b"name;area\nNorth;1O\n")
    tank.sees("row 2")
    tank.upload("basins.csv", "Name;Area (m²)\nNorth;2,5\nSouth;4,5\n".encode("cp1252"))
    tank.sees("Read 2 rows from basins.csv.")
    tank.shows("Volume", "20")
    tank.click("Use these rows")
    tank.shows("Volume", "14")


def test_an_advisor_says_what_a_column_holds_and_the_scenario_keeps_it(tank):
    def say(column, label, option):
        card = tank.page.locator("[class*=st-key-column-]").filter(has_text=column)
        card.get_by_role("combobox", name=label).click()
        tank.page.get_by_role("option", name=option, exact=True).click()
        tank.settle()

    def upload(hectares):
        tank.click("Basins · 1 row")
        tank.click("From a file", "tab")
        tank.upload("basins.csv", f"Name;Oppervlak;<i>Kleur</i>\nNorth;{hectares};rood".encode())

    upload("0,5")
    tank.sees("there is no column")
    tank.lacks("Use these rows")
    say("Oppervlak", "Read as", "Area")
    say("Oppervlak", "Unit", "ha")
    tank.click("Use these rows")
    tank.shows("Volume", "10,000")
    tank.click("Details", "tab")
    tank.sees('Basins, from basins.csv: Did not use the column "<i>Kleur</i>".')

    upload("0,25")
    tank.click("Use these rows")
    tank.shows("Volume", "5,000")
    tank.click("Download")
    saved = tomllib.loads(tank.download("Scenario file").decode())["inputs"]["basins"]
    assert saved["columns"] == {"Oppervlak": "area (ha)"}


def test_switching_units_changes_what_is_shown_and_nothing_that_is_stored(tank):
    tank.type("Depth (m)", 2.345)
    tank.click("Metric, ha")
    tank.click("US customary", "radio")
    expect(tank.box("Depth (ft)")).to_have_value("7.694")
    tank.shows("Volume", "6.19")  # 23.45 m³ in thousands of gallons of 3.785 L.
    expect(tank.page.locator(".ytitle")).to_have_text("Depth (ft)")
    tank.click("US, acre")
    tank.click("Metric", "radio")
    tank.click("Download")
    inputs = tomllib.loads(tank.download("Scenario file").decode())["inputs"]
    assert (inputs["depth"], inputs["basins"]) == (2.345, [{"name": "007", "area": 10}])


def test_a_slow_run_can_be_watched_cancelled_and_can_crash_without_loss(tank, server):
    tank.select("Mode", "Endless")
    tank.sees("older than the inputs")
    tank.find("button", "Run").click()
    expect(tank.page.locator(".ytitle")).to_have_text("Spoil (m³)")
    tank.click("Cancel")
    tank.shows("Volume", "20")
    assert not psutil.Process(server.process.pid).children()

    tank.select("Mode", "Crash")
    tank.find("button", "Run").click()
    tank.sees("The worker process crashed")
    tank.shows("Volume", "20")

    tank.select("Mode", "Slow")
    tank.type("Depth (m)", 3)
    tank.find("button", "Run").click()
    tank.go("Plugins")
    tank.design("tank")
    tank.shows("Volume", "30")
    tank.lacks("older than the inputs")


def test_a_closed_tab_leaves_no_worker_running(tank, server):
    tank.select("Mode", "Endless")
    tank.find("button", "Run").click()
    tank.sees("Digging")
    workers = psutil.Process(server.process.pid).children()
    tank.page.close()
    gone, alive = psutil.wait_procs(workers, timeout=60)
    assert (len(gone), alive) == (1, [])


def test_ten_sessions_at_once_each_get_their_own_answer(new_tab):
    tabs = [new_tab("design-pond") for _ in range(10)]
    for depth, tab in enumerate(tabs, 3):
        tab.shows("Volume", "20")
        tab.box("Depth (m)").fill(str(depth))
    for tab in tabs:
        tab.box("Depth (m)").press("Enter")
    for depth, tab in enumerate(tabs, 3):
        tab.shows("Volume", str(10 * depth))


def test_the_server_listens_on_this_computer_only(server):
    assert server.addresses
    assert server.addresses <= {"127.0.0.1", "::1"}
