"""The installer's paper, measured as a browser lays it out."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from irridesk import (
    Check,
    Column,
    File,
    Option,
    Particulars,
    Report,
    Result,
    Table,
    Units,
    load_scenario,
    sample_folder,
)
from irridesk._projects.store import read_project
from irridesk_reports.installer import InstallerPaper

PIXELS = 96 / 25.4
SAMPLES = {
    "drip": "farm/advised/drip",
    "hand-move": "farm/advised/hand-move",
    "pivot": "pivot/alfalfa",
    "crowded": "micro/limeira",
    "network": "network/ismailia-manual",
    "today": "today/furrows",
}
TABLES = """Object.fromEntries([...document.querySelectorAll("section:has(table)")].map(s => {
    const header = [...s.querySelectorAll("th")].map(cell => cell.textContent);
    const rows = [...s.querySelectorAll("tbody tr")].map(row =>
        Object.fromEntries([...row.cells].map((cell, n) => [header[n], cell.textContent])));
    return [s.querySelector("h2").textContent, rows];
}))"""
LABELS = """[...document.querySelectorAll(".labels")].map(sheet =>
    [...sheet.querySelectorAll("text")].map(text => {
        const {x, width} = text.getBBox(), foot = +text.getAttribute("y");
        const top = foot - 0.72 * text.getAttribute("font-size");
        const corners = [[x, foot], [x + width, foot], [x + width, top], [x, top]]
            .map(corner => new DOMPoint(...corner).matrixTransform(text.getScreenCTM()));
        return [text.textContent, corners.map(point => [point.x, point.y])];
    }))"""


@pytest.fixture(scope="module")
def sample():
    made = {}

    def option(name):
        if name not in made:
            folder, _, file = SAMPLES[name].partition("/")
            scenario = load_scenario(sample_folder(folder) / f"{file}.toml")
            made[name] = Option(scenario, Result.from_json(scenario.run().to_json()))
        return made[name]

    return option


@pytest.fixture(scope="module")
def printed(browser):
    page = browser.new_page()
    page.emulate_media(media="print")

    def show(*options, title="Farm", **settings):
        page.set_content(InstallerPaper().export(Report(title, options, **settings)).decode())
        return page

    yield show
    page.close()


def number(text):
    return float(text.replace(",", ""))


@pytest.mark.parametrize("units", [Units(), Units("us", "acre")])
def test_the_field_measures_its_true_size_at_the_stated_scale(sample, printed, units):
    page = printed(sample("drip"), units=units)
    stated = page.text_content(".scale")
    if units.system == "us":
        ratio = 12 * number(re.fullmatch(r"Scale 1 in = (\d+) ft", stated)[1])
    else:
        ratio = number(stated.removeprefix("Scale 1:"))
    box = page.evaluate("document.querySelector('.outline').getBoundingClientRect().toJSON()")
    metres = [box[side] / PIXELS * ratio / 1000 for side in ("width", "height")]
    assert metres == pytest.approx([180, 120], abs=0.3)
    assert "N (assumed)" in page.text_content("figure")


@pytest.mark.parametrize("name", ["drip", "pivot", "crowded"])
def test_nothing_is_too_large_for_a4_or_letter_so_nothing_shrinks(sample, printed, name):
    page = printed(sample(name), title="W" * 300, particulars=Particulars(client="W" * 300))
    assert page.evaluate("document.querySelector('main').scrollWidth") <= 181 * PIXELS
    heights = page.evaluate("[...document.querySelectorAll('figure')].map(f => f.offsetHeight)")
    assert 0 < max(heights) < 253 * PIXELS


def test_the_runs_add_up_to_the_pipe_on_the_bill(sample, printed):
    """This design's own rules buy pipe by the metre, with no waste."""
    option, laid = sample("crowded"), Counter()
    tables = printed(option).evaluate(TABLES)
    for row in tables["Mains"]:
        laid[row["Pipe"]] += number(row["Length (m)"])
    for row in tables["Manifolds and laterals"]:
        arms = row["Manifold, from the valve outward"]
        for metres, pipe in re.findall(r"([\d.]+) m of ([^;\n]+)", arms):
            laid[pipe] += float(metres)
        laid["Lateral"] += number(row["In all (m)"])
    bought = Counter()
    for item in (item for item in option.result.bill if item.unit == "m"):
        bought[re.search(r"PVC \d+ class \d+|Lateral", item.name)[0]] += item.quantity
    assert laid == pytest.approx(bought, rel=0.005)


@pytest.mark.parametrize(
    ("name", "title"), [("drip", "Valves and pressures"), ("hand-move", "Hydrants and pressures")]
)
def test_epanet_finds_the_pressure_and_flow_at_each_valve(sample, printed, epanet22, name, title):
    option = sample(name)
    content = next(file.content for file in option.result.files if file.name == "design.inp")
    hours, tables = epanet22(content), printed(option).evaluate(TABLES)
    valves = re.findall(r"(?m)^\s*(V\d+)\s+(M\d+)\s+(B\d+)", content.decode())
    assert len(valves) > 5
    for (valve, before, after), row in zip(valves, tables[title], strict=True):
        found = hours[int(row["Shift"]) - 1]
        expected = found.pressure[before], found.pressure[after], found.flow[valve]
        shown = (row[label] for label in ("Pressure before it (m)", "Set to (m)", "Flow (m³/h)"))
        assert list(map(number, shown)) == pytest.approx(expected, rel=0.01)
    for row, found in zip(tables["Shifts"], hours, strict=False):
        assert number(row["Flow (m³/h)"]) == pytest.approx(-found.demand["Pump"], rel=0.01)


def test_a_valve_stands_on_its_main_where_the_design_has_it(sample, printed):
    """The sample's one main runs east from the source."""
    option = sample("drip")
    tables = printed(option).evaluate(TABLES)
    end = f"M1 at {tables['Mains'][0]['Length (m)']} m"
    places = [row["Stands on"].replace("End of M1", end) for row in tables["Valves and pressures"]]
    east = [row["x"] for row in option.result.tables["valves"].rows]
    assert [float(place.split()[2]) for place in places] == pytest.approx(east, abs=0.5)


@pytest.mark.parametrize("name", ["drip", "hand-move", "crowded"])
def test_every_run_and_valve_has_a_label_and_none_covers_another(sample, printed, name):
    import shapely

    page = printed(sample(name))
    sheets, tables = page.evaluate(LABELS), page.evaluate(TABLES)
    assert (len(sheets) > 1) == (name == "crowded")
    for labels in sheets:
        boxes = shapely.polygons([corners for _, corners in labels])
        assert shapely.intersects(boxes[:, None], boxes).sum() == len(boxes)
    rows = [row for table in tables.values() for row in table]
    wanted = {row[key] for row in rows for key in ("Run", "Valve", "Hydrant") if key in row}
    assert len(wanted) > 5
    assert wanted <= {text.split()[0] for labels in sheets for text, _ in labels}


def test_a_pivot_has_its_towers_and_its_nozzle_chart(sample, printed):
    option = sample("pivot")
    page, nozzles = printed(option), option.result.tables["nozzles"].rows
    towers = page.text_content("dt:has-text('Towers') + dd").split(", ")
    assert len(towers) == option.result.metrics["spans"].value
    assert len(page.evaluate(TABLES)["Nozzle chart"]) == len(nozzles)


def test_what_the_core_did_not_lay_out_gets_its_own_tables_and_no_plan(root, sample, printed):
    saved = File("farm.json", (root / "tests/core/projects/saved/farm-1.json").read_bytes())
    released = [Option(pin.as_pinned, pin.saved_result) for pin in read_project(saved).pins]
    for option in [sample("network"), *released]:
        page = printed(option)
        assert "no plan to build from" in page.text_content("main")
        assert page.evaluate(TABLES)
    assert "nothing to install" in printed(sample("today")).text_content("main")


def test_users_text_stays_text_and_a_failed_check_is_told(sample, printed, hostile_names):
    for name in hostile_names:
        table = Table(name, {"a": Column(name)}, [{"a": name}])
        checks = [Check("own", "fail", "Own", name)]
        result = Result(metrics={}, summary=name, tables={name: table}, checks=checks)
        option = Option(replace(sample("drip").scenario, name=name), result)
        given = Particulars(advisor=name, client=name)
        page = printed(option, title=name, particulars=given)
        assert page.text_content("main").count(name) >= 9
        assert f"It fails a check. Own: {name}" in page.text_content("main")
        assert not page.query_selector("script")
