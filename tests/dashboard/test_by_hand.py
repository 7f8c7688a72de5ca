"""Designing by hand, comparing and studying, on the built-in designers."""

import json
import re

from playwright.sync_api import expect

SYSTEMS = {"micro": "Drip", "sprinkler": "Semi-fixed", "handmove": "Hand-move"}
NAMES = ["<script>alert(1)</script>", "=1+1", "**$5 and $6**", "../x"]


def row_of(tab, label):
    """The numbers that begin the cells of a row in Compare."""
    row = tab.page.locator(".sheet tr").filter(has_text=label).first
    expect(row).to_be_visible()
    cells = row.locator("td span").all_inner_texts()[1:]
    return [float(cell.replace(",", "")) for cell in cells]


def pin_row(tab, name):
    title = tab.page.get_by_text(name, exact=True)
    return tab.page.locator("[class*=st-key-pin-]").filter(has=title)


def test_a_newcomer_sizes_ismailia_and_compares_it_with_the_manual_design(tab):
    tab.design("network")
    tab.find("button", "Run").click()
    tab.sees("Water is fastest")
    tab.pin("At 80 m")
    tab.page.get_by_role("slider", name="Pump head").press("PageDown")
    tab.sees("older than the inputs")
    expect(tab.find("button", "Pin")).to_be_disabled()
    tab.find("button", "Run").click()
    expect(tab.find("button", "Pin")).to_be_enabled()
    tab.pin("Less head")
    tab.select("Start from", "manual design")
    tab.shows("Pipe cost", "525,900")
    tab.pin("By hand")

    tab.go("Compare")

    optimised, with_less_head, manual = row_of(tab, "Pipe cost")
    assert 308_963 <= optimised <= 309_000 < with_less_head < manual == 525_900
    tab.sees("Pump head (m)")
    tab.click("Designs", "tab")
    expect(tab.page.locator(".js-plotly-plot")).to_have_count(3)


def test_a_farm_is_designed_compared_studied_reported_and_outlives_the_server(server, new_tab):
    tab = new_tab()
    tab.start_visit("Boa Vista")
    tab.type("Field length (m)", 150)
    tab.sees("Area 1.5 ha")
    for designer, name in SYSTEMS.items():
        tab.design(designer, "farm")
        tab.pin(name)

    tab.go("Compare")
    tab.sees("is the cheapest of those that pass their checks")
    tab.lacks("Not like for like")
    costs = row_of(tab, "Annual cost (USD)")
    for cost, per_hectare in zip(costs, row_of(tab, "(USD/ha)"), strict=True):
        assert abs(cost / 1.5 / per_hectare - 1) < 0.005
    tab.click("Download report")
    report = tab.download("Technical annex").decode()
    assert all(words in report for words in ("Boa Vista", *SYSTEMS.values()))

    tab.go("What if")
    tab.type("Points", 3)
    tab.find("button", "Run").click()
    tab.sees("Lowest annual cost among designs")
    expect(tab.page.locator(".xtitle")).to_contain_text("USD/kWh")
    tab.click("Points", "tab")
    points = [line.split(",") for line in tab.download("CSV").decode("utf-8-sig").splitlines()[1:]]
    for index, cost in enumerate(costs):
        low, present, high = (float(point[2]) for point in points[3 * index : 3 * index + 3])
        assert low < present < high
        assert round(present) == cost
    tab.click("Pin this point")
    tab.go("Compare")
    expect(tab.page.locator(".columns").first.locator("th")).to_have_count(5)
    tab.page.close()

    server.kill()
    server.start()

    tab = new_tab()
    tab.go("Compare")
    tab.sees("Compare: Boa Vista")
    assert row_of(tab, "Annual cost (USD)")[:3] == costs


def test_names_stay_text_through_renaming_copying_deleting_and_moving_a_farm(tab, server):
    tab.design("tank")
    for name in NAMES[:3]:
        tab.pin(name)
    tab.go("Scenarios")
    tab.click("More", within=pin_row(tab, "=1+1"))
    scenario = tab.download("Scenario file")
    tab.click("Duplicate")
    tab.click("More", within=pin_row(tab, "=1+1 (2)"))
    tab.type("Name", "../x")
    tab.click("Delete")
    expect(pin_row(tab, "../x")).to_have_count(0)
    tab.click("Undo")
    tab.go("Home")
    tab.click("Manage")
    farm = tab.download("Download this farm")
    assert [pin["name"] for pin in json.loads(farm)["scenarios"]] == NAMES
    tab.click("Delete this farm")
    tab.sees("with 0 designs")
    tab.click("Manage")
    tab.upload("farm.json", farm)
    tab.go("Scenarios")
    expect(pin_row(tab, "../x")).to_be_visible()

    tab.go("Compare")
    expect(tab.page.locator(".columns").first.locator("th")).to_have_text(["Result", *NAMES])
    tab.go("What if")
    tab.select("Scenarios", NAMES[2])
    tab.page.keyboard.press("Escape")
    tab.find("button", "Run").click()
    expect(tab.page.locator(".legendtext")).to_have_text([NAMES[0], NAMES[2]])

    tab.go("Scenarios")
    tab.click("Upload a scenario")
    tab.upload("tank.toml", scenario)
    expect(pin_row(tab, "=1+1 (2)")).to_contain_text("Checks: Pass")
    on_disk = [path.name for path in server.home.rglob("*.*")]
    assert on_disk
    assert all(re.fullmatch(r"\w+\.(json|lock)", name) for name in on_disk)


def test_the_sample_farm_opens_on_its_three_systems(tab):
    tab.click("Open the sample farm")
    tab.sees("Build “Drip tape”")
    tab.go("Compare")
    tab.sees("“Drip tape” is the cheapest")
    assert len(row_of(tab, "Annual cost (USD)")) == 3


def test_every_kind_of_study_works_on_a_strangers_designer(new_tab):
    tab = new_tab("design-pond")
    tab.pin("Small")
    tab.type("Area (m²)", 30)
    tab.pin("Large")
    tab.go("What if")
    for study, finding in [
        ("Vary two inputs", "Volume runs from 5 m³ to 45 m³."),
        ("What matters most", "From 20 m³, volume moves most with"),
        ("Uncertainty", "(P10 to P90)"),
        ("Break-even", "They do not swap places"),
    ]:
        tab.select("Study", study)
        if study == "Break-even":
            tab.select("Scenarios", "Large")
            tab.page.keyboard.press("Escape")
        tab.find("button", "Run").click()
        expect(tab.page.locator(".paragraph").filter(has_text=finding)).to_be_visible()
        expect(tab.page.locator(".js-plotly-plot")).to_be_visible()


def test_design_this_farm_can_be_cancelled_and_gives_scenarios_that_open(tab):
    tab.go("Crop and soil")
    tab.select("Crop", "Citrus")
    tab.find("button", "Design this farm").click()
    tab.find("button", "Cancel").click()
    tab.sees("Nothing is designed yet")
    for _ in range(2):
        tab.find("button", "Design this farm").click()
        tab.sees("Trying every kind")
        tab.sees("and solid-set sprinklers: Trees and vines block the spray")
        tab.go("Compare")
        assert len(costs := row_of(tab, "Annual cost (USD)")) == 2
    tab.page.reload()
    tab.sees("Trees and vines")

    tab.go("Scenarios")
    tab.sees("Deleted (2)")
    tab.click("Open", within=pin_row(tab, "Micro-sprinklers"))
    tab.sees("Micro-sprinklers of")
    assert float(tab.metric("Annual cost").inner_text().replace(",", "")) in costs


def test_an_example_farm_is_designed_and_a_contradiction_is_shown_on_its_page(tab):
    tab.click("Try “Tomatoes under a tank”")
    tab.sees("gravity gives 2 m of pressure")
    tab.go("Compare")
    assert row_of(tab, "Pump head (m)") == [0]
    tab.go("Water and power")
    tab.unfold("Source")
    tab.lacks("Drawdown")
    tab.type("Water level (m)", -4)
    tab.sees("there is no power, and the water stands 4 m below")
    tab.select("Source", "Well")
    tab.sees("Drawdown")
    tab.select("Power", "Diesel")
    tab.lacks("there is no power")


def test_a_makers_curve_goes_from_a_file_to_the_chart_and_a_false_one_is_kept_unsaved(tab):
    def load(heads):
        tab.page.get_by_role("button", name="Pump curves").click()
        tab.click("From a file", "tab")
        rows = (f"Blue,{20 * number},{head}" for number, head in enumerate(heads))
        tab.upload("pumps.csv", "\n".join(["Model,Flow (m3/h),Head (m)", *rows]).encode())
        tab.click("Use these rows")

    tab.go("Water and power")
    tab.unfold("Pump")
    load([20, 30, 40])
    tab.sees("rises without end")
    tab.sees("Pump curves · 3 rows")
    load([40, 36, 28, 15])
    tab.lacks("rises without end")
    tab.page.reload()
    tab.design("micro", "farm")
    tab.click("Pump", "tab")
    tab.sees("Operating point")
    tab.click("Power", "tab")
    tab.sees("Price of diesel")


def test_furrows_described_on_the_farm_become_the_baseline_for_a_pivot(tab):
    tab.start_visit("North quarter")
    tab.type("Field length (m)", 250)
    tab.type("Field width (m)", 250)
    tab.design("pivot", "farm")
    tab.sees("waters 4.72 ha in a full circle")
    tab.click("Checks", "tab")
    tab.sees("Runoff")
    tab.pin("Pivot")
    tab.go("Water and power")
    tab.select("Watered today by", "Furrows")
    tab.design("today", "farm")
    tab.pin("Furrows")

    tab.go("Compare")

    tab.sees("today's practice")
    tab.sees("ha of the 6.25 ha dry")
    watered, dry = row_of(tab, "Watered area (ha)"), row_of(tab, "Left dry")
    assert [round(sum(pair), 1) for pair in zip(watered, dry, strict=True)] == [6.2, 6.2]
