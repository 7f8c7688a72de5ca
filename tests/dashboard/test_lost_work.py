"""Work outlasts a refresh and a damaged file."""

from playwright.sync_api import expect

from irridesk._projects.project import Project
from irridesk._projects.store import dump_project
from irridesk.site import Site


def refresh(tab):
    tab.page.reload()
    tab.sees("Start from")
    tab.settle()


def test_a_refresh_keeps_edits_uploads_the_start_and_a_slow_result(new_tab):
    tab = new_tab("design-tank")
    tab.pin("Base")
    tab.select("Start from", "Pinned: Base")
    tab.type("Depth (m)", 3)
    tab.unfold("Tables and files")
    tab.upload("survey.txt", b"Plot 10 ha")
    tab.click("Basins · 1 row")
    tab.click("From a file", "tab")
    tab.upload("basins.csv", b"name,area\nNorth,2\nSouth,5\n")
    tab.click("Use these rows")
    tab.select("Mode", "Slow")
    tab.find("button", "Run").click()
    expect(tab.find("button", "Pin")).to_be_enabled()
    tab.type("Name to pin it under", "Deeper")

    refresh(tab)

    tab.sees("Your earlier edits are kept")
    tab.shows("Volume", "21")
    tab.lacks("older than the inputs")
    expect(tab.box("Name to pin it under")).to_have_value("Deeper")
    tab.click("Metric, ha")
    tab.click("US customary", "radio")
    tab.shows("Volume", "5.55")
    tab.sees("Surveyed: Plot 10 ha.")
    tab.page.keyboard.press("Escape")
    tab.click("Reset")
    refresh(tab)
    tab.shows("Volume", "5.28")  # 20 m³ in thousands of gallons.


def test_a_damaged_farm_is_listed_and_its_last_good_copy_opens(new_tab, server):
    tab = new_tab("field")
    tab.type("Field length (m)", 150)
    tab.start_visit("Boa Vista")
    tab.go("Home")
    first = server.home / "projects/first.json"
    first.write_bytes(damaged := first.read_bytes()[:99])

    tab.page.reload()

    tab.sees("The farm “My farm” cannot be opened.")
    assert first.read_bytes() == damaged
    tab.click("Open the last good copy")
    tab.lacks("cannot be opened")
    tab.go("Field")
    expect(tab.box("Field length (m)")).to_have_value("150")
    assert [path.read_bytes() for path in server.home.glob("damaged/*")] == [damaged]


def test_a_folder_with_no_readable_farm_opens_though_it_cannot_be_written(new_tab, server):
    (server.home / "write.lock").mkdir(parents=True)  # Permissions would not stop an administrator.
    (server.home / "projects").mkdir()
    (server.home / "projects/first.json").write_bytes(
        dump_project(Project.start("Oasis", Site()))[:99]
    )
    tab = new_tab()
    tab.sees("The farm “Oasis” cannot be opened.")
    tab.go("Field")
    tab.type("Field length (m)", 150)
    tab.sees("Not changed. Cannot save in")
