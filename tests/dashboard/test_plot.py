"""The plot that every figure of the dashboard is drawn in."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def tank(new_tab):
    tab = new_tab("design-tank")
    shows_depth(tab, 2)
    return tab


def shows_depth(tab, depth):
    # It returns a boolean, since Playwright would keep an object alive, and the plot with it.
    drawn = "depth => document.querySelector('.js-plotly-plot')?.calcdata?.[0][0].s === depth"
    tab.page.wait_for_function(drawn, arg=depth)


def held(tab):
    """The nodes and listeners that outlive a collection of garbage, on the page or off it."""
    tab.settle()
    session = tab.page.context.new_cdp_session(tab.page)
    for _ in range(2):
        session.send("HeapProfiler.collectGarbage")
    counts = session.send("Memory.getDOMCounters")
    return counts["nodes"], counts["jsEventListeners"]


def test_a_tab_keeps_nothing_of_the_figures_that_it_has_shown(tank):
    def there_and_back():
        for key, depth in (("ArrowRight", 2.5), ("ArrowLeft", 2)):
            tank.page.get_by_role("slider", name="Depth").press(key)
            shows_depth(tank, depth)
        tank.click("Checks", "tab")
        tank.click("Section", "tab")
        shows_depth(tank, 2)

    there_and_back()
    nodes, listeners = held(tank)
    for _ in range(4):
        there_and_back()
    nodes_after, listeners_after = held(tank)
    # React holds its last render, so one plot more or less is no leak.
    assert nodes_after - nodes < 2 * tank.page.locator(".js-plotly-plot *").count()
    assert listeners_after - listeners < 40


def test_a_plot_is_redrawn_in_place_and_follows_the_window_and_the_theme(tank):
    page, plot = tank.page, tank.page.locator(".js-plotly-plot")
    plot.evaluate("plot => { plot.dataset.first = 'yes'; }")
    tank.type("Depth (m)", 7)
    shows_depth(tank, 7)
    expect(plot).to_have_attribute("data-first", "yes")

    paper = page.get_by_role("figure", name="Section").locator(".main-svg").first
    narrower = int(paper.get_attribute("width")) - 200
    page.set_viewport_size({"width": page.viewport_size["width"] - 200, "height": 768})
    expect(paper).to_have_attribute("width", str(narrower))

    app = page.locator(".stApp")
    light = app.evaluate("app => getComputedStyle(app).color")
    page.emulate_media(color_scheme="dark")
    expect(app).not_to_have_css("color", light)
    dark = app.evaluate("app => ['color', 'backgroundColor'].map(n => getComputedStyle(app)[n])")
    expect(plot.locator(".xtick text")).to_have_css("fill", dark[0])
    expect(paper).to_have_css("background-color", dark[1])

    plot.hover()
    buttons = plot.locator(".modebar-btn").evaluate_all("all => all.map(b => b.dataset.title)")
    assert not [title for title in buttons if "share" in title.lower() or "cloud" in title.lower()]
    plot.locator("[data-title='Full screen']").click()
    expect(paper).to_have_attribute("height", "768")
