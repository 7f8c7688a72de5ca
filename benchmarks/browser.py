"""The dashboard in Chromium, beside a bare Streamlit page: first page, sliders and memory.

Run it from the checkout: python benchmarks/browser.py [first] [sliders] [memory]
"""

import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, Page

sys.path.append(str(Path(__file__).resolve().parents[1] / ".ci"))
from harness import Server, chromium, streamlit_run

APP, BARE = "dashboard/app.py", "benchmarks/bare_page.py"
# The bare page has no settings file, and must be as private and as lean as the dashboard.
FLAGS = [
    "--server.address=localhost",
    "--server.fileWatcherType=none",
    "--browser.gatherUsageStats=false",
    "--runner.postScriptGC=false",
]


class Case(NamedTuple):
    designer: str
    slider: str
    start: str = "example"
    method: str = ""
    """To choose first."""
    typed: str = ""
    """The slider's first value, where the start's own is beyond the range that moves the figure."""


CASES = {
    "drip, the paper's orchard": Case("micro", "Slope"),
    "semi-fixed sprinklers, the paper's field": Case("sprinkler", "Sprinkler spacing"),
    "hand-move, the paper's field in wind": Case("handmove", "Wind speed"),
    "network, exact": Case("network", "Pump head", method="Exact optimum"),
    "centre pivot, forty acres in wind": Case("pivot", "Longest machine", typed="140"),
    "drip, on the farm": Case("micro", "Slope", "farm"),
    "semi-fixed sprinklers, on the farm": Case("sprinkler", "Sprinkler spacing", "farm"),
    "hand-move, on the farm in wind": Case("handmove", "Design wind speed", "farm"),
}
MANY_MOVES = 500
STEPS = 5
THERE_AND_BACK = ["ArrowRight"] * STEPS + ["ArrowLeft"] * STEPS

TIME_NEXT_REDRAW = """() => {
    const plot = () => document.querySelector('.js-plotly-plot');
    const content = () => JSON.stringify(plot().data);
    let drawn = plot().calcdata;
    const before = content();
    window.redrawn = new Promise(done => addEventListener('keydown', press => {
        const look = () => {
            if (plot()?.calcdata && plot().calcdata !== drawn) {
                drawn = plot().calcdata;
                if (content() !== before)
                    return requestAnimationFrame(() => done(performance.now() - press.timeStamp));
            }
            performance.now() - press.timeStamp > 20000 ? done(null) : requestAnimationFrame(look);
        };
        look();
    }, {once: true, capture: true}));
}"""
FIGURE_ON_PAGE = """() => {
    const {data, layout} = document.querySelector('.js-plotly-plot');
    const hidden = (key, value) => key.startsWith('_') || key === 'template' ? undefined : value;
    return JSON.stringify({data, layout}, hidden);
}"""


@contextmanager
def serving(script: str, *arguments: str) -> Iterator[Server]:
    command = streamlit_run(script, *FLAGS, *arguments)
    with tempfile.TemporaryDirectory() as home, Server(command, Path(home), os.environ) as server:
        yield server


@contextmanager
def opened(browser: Browser, url: str) -> Iterator[Page]:
    """A page with nothing cached."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.goto(url)
        yield page


def wait_for_rest(page: Page) -> None:
    page.wait_for_selector(".stApp[data-test-script-state=notRunning]")


def first_page(browser: Browser, script: str, last_words: str) -> tuple[float, float]:
    """Seconds to the whole first page: from the command, and from opening its address."""
    started = time.perf_counter()
    with serving(script) as server:
        asked = time.perf_counter()
        with opened(browser, server.url) as page:
            page.wait_for_function(
                "words => document.body.innerText.includes(words)", arg=last_words
            )
            shown = time.perf_counter()
    return shown - started, shown - asked


def compare_first_pages(browser: Browser) -> Iterator[tuple[str, ...]]:
    runs = [
        first_page(browser, BARE, "Bare page") + first_page(browser, APP, "The open farm is")
        for _ in range(5)
    ]
    medians = [statistics.median(column) for column in zip(*runs, strict=True)]
    for index, since in enumerate(("the command", "opening the address")):
        bare, ours = medians[index], medians[index + 2]
        result = f"{ours:.2f} s, {ours / bare:.2f} times"
        yield f"First page, from {since}", "At most 2 times", f"{bare:.2f} s", result


def open_designer(page: Page, case: Case) -> None:
    page.get_by_role("link", name="Design one system by hand").click()
    page.locator(f".st-key-{case.start}-{case.designer} button").click()
    if case.start == "farm":
        page.get_by_role("tab", name="Water applied").click()
        page.get_by_text("What the ground nets").wait_for()
    if case.method:
        page.get_by_role("combobox", name="Method").click()
        page.get_by_role("option", name=case.method).click()
    if case.typed:
        box = page.get_by_role("spinbutton", name=case.slider)
        box.fill(case.typed)
        box.press("Enter")
    page.get_by_role("slider", name=case.slider).first.wait_for()


def move(page: Page, slider: str, key: str, pause: int = 250) -> float:
    """Milliseconds from a key press on the slider to the frame that shows the new figure."""
    # Playwright never lets go of an object that a wait returns: the plot would stay in the tab.
    page.wait_for_function("!!document.querySelector('.js-plotly-plot')?.calcdata")
    page.wait_for_timeout(pause)
    wait_for_rest(page)
    page.evaluate(TIME_NEXT_REDRAW)
    page.get_by_role("slider", name=slider).first.press(key)
    return page.evaluate("window.redrawn") or sys.exit(f'"{slider}" did not change the figure.')


def figures_along(page: Page, slider: str) -> list[object]:
    """The figure at each of the slider's steps. It ends where it began."""
    figures = []
    for key in THERE_AND_BACK:
        move(page, slider, key)
        figures.append(json.loads(page.evaluate(FIGURE_ON_PAGE)))
    return figures[STEPS - 1 :][::-1]


@contextmanager
def bare_slider(browser: Browser, figures: list[object]) -> Iterator[Page]:
    with tempfile.TemporaryDirectory() as folder:
        ready = Path(folder) / "figures.json"
        ready.write_text(json.dumps(figures), encoding="utf-8")
        with serving(BARE, str(ready)) as server, opened(browser, server.url) as page:
            yield page


def in_turn(page: Page, slider: str, bare: Page) -> tuple[float, float]:
    """The median move on each page. They take turns, so that a busy moment slows both alike."""
    times = [(move(page, slider, key), move(bare, "Figure", key)) for key in THERE_AND_BACK * 2]
    return statistics.median(ours for ours, _ in times), statistics.median(b for _, b in times)


def compare_sliders(browser: Browser) -> Iterator[tuple[str, ...]]:
    for name, case in CASES.items():
        with serving(APP) as server, opened(browser, server.url) as page:
            open_designer(page, case)
            with bare_slider(browser, figures_along(page, case.slider)) as bare_page:
                ours, bare = in_turn(page, case.slider, bare_page)
        result = f"{ours:.0f} ms, {ours / bare:.2f} times"
        yield f"Slider: {name}", "At most 2 times", f"{bare:.0f} ms", result


def tab_memory(browser: Browser) -> float:
    """In MB, of the largest process that draws a page. No collection of garbage is forced."""
    found = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    renderers = [psutil.Process(each["id"]) for each in found if each["type"] == "renderer"]
    return max(process.memory_info().rss for process in renderers) / 1e6


def memory_while_moving(browser: Browser, page: Page, slider: str, moves: int) -> list[float]:
    """The tab's, after each time there and back."""
    sizes = []
    for _ in range(moves // len(THERE_AND_BACK)):
        for key in THERE_AND_BACK:
            move(page, slider, key, pause=50)
        sizes.append(tab_memory(browser))
    return sizes


def by_fifths(sizes: list[float]) -> str:
    fifth = len(sizes) // 5
    return f"{', '.join(f'{size:.0f}' for size in sizes[fifth - 1 :: fifth])} MB"


def measure_memory(browser: Browser) -> Iterator[tuple[str, ...]]:
    """The moves are made in one tab, and shared among the designers' examples."""
    cases = [case for case in CASES.values() if case.start == "example"]
    share, ours, bare, figures = MANY_MOVES // len(cases), [], [], []
    with serving(APP) as server, opened(browser, server.url) as page:
        page.get_by_text("The open farm is").wait_for()
        at_first = server.process.memory_info().rss / 1e6
        for case in cases:
            page.get_by_role("link", name="Home").first.click()
            open_designer(page, case)
            figures += figures_along(page, case.slider)
            ours += memory_while_moving(browser, page, case.slider, share)
        used = sum(process.memory_info().rss for process in server.processes) / 1e6
    with bare_slider(browser, figures) as page:
        for number in range(len(cases)):
            for _ in range((STEPS + 1) * bool(number)):
                move(page, "Figure", "ArrowRight", pause=50)
            bare += memory_while_moving(browser, page, "Figure", share)
    result = f"{used:.0f} MB, from {at_first:.0f} MB"
    yield f"Server's memory after {MANY_MOVES} moves", "Under 500 MB", "", result
    measure = f"Tab's memory after each {MANY_MOVES // 5} moves"
    yield measure, "Level", by_fifths(bare), by_fifths(ours)


if __name__ == "__main__":
    parts = {"first": compare_first_pages, "sliders": compare_sliders, "memory": measure_memory}
    print("| Measure | Target | Bare page | Irridesk |\n|---|---|---|---|")
    with chromium() as browser:
        for part in sys.argv[1:] or parts:
            for line in parts[part](browser):
                print(f"| {' | '.join(line)} |", flush=True)
