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
CASES = {
    "Drip": ("micro", "Slope", None),
    "Semi-fixed and solid set": ("sprinkler", "Sprinkler spacing", None),
    "Hand-move, in wind": ("handmove", "Wind speed", None),
    "Network, exact": ("network", "Pump head", "Exact optimum"),
}
ON_THE_FARM = {
    "Drip, by the farm's rules": ("micro", "Slope", "farm"),
    "Semi-fixed, by the farm's rules": ("sprinkler", "Sprinkler spacing", "farm"),
    "Hand-move, in the farm's wind": ("handmove", "Design wind speed", "farm"),
}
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
        result = f"{ours:.2f} s ({ours / bare:.2f} times)"
        yield f"First page, from {since}", "at most 2 times", f"{bare:.2f} s", result


def open_designer(page: Page, designer: str, method: str | None) -> None:
    start = "farm" if method == "farm" else "example"
    page.get_by_role("link", name="Design one system by hand").click()
    page.locator(f".st-key-{start}-{designer} button").click()
    if method == "farm":
        page.get_by_role("tab", name="Water applied").click()
        page.get_by_text("What the ground nets").wait_for()
    elif method:
        page.get_by_role("combobox", name="Method").click()
        page.get_by_role("option", name=method).click()


def move(page: Page, slider: str, key: str, pause: int = 250) -> float:
    """Milliseconds from a key press on the slider to the frame that shows the new figure."""
    page.wait_for_function("!!document.querySelector('.js-plotly-plot')?.calcdata")
    page.wait_for_timeout(pause)
    wait_for_rest(page)
    page.evaluate(TIME_NEXT_REDRAW)
    page.get_by_role("slider", name=slider).first.press(key)
    return page.evaluate("window.redrawn") or sys.exit(f'"{slider}" did not change the figure.')


def median_move(page: Page, slider: str) -> float:
    return statistics.median(move(page, slider, key) for key in THERE_AND_BACK * 2)


def compare_sliders(browser: Browser) -> Iterator[tuple[str, ...]]:
    for name, (designer, slider, method) in (CASES | ON_THE_FARM).items():
        with serving(APP) as server, opened(browser, server.url) as page:
            open_designer(page, designer, method)
            ours = median_move(page, slider)
            figures = [json.loads(page.evaluate(FIGURE_ON_PAGE))]
            for key in THERE_AND_BACK[:STEPS]:
                move(page, slider, key)
                figures.append(json.loads(page.evaluate(FIGURE_ON_PAGE)))
        with tempfile.TemporaryDirectory() as folder:
            ready = Path(folder) / "figures.json"
            ready.write_text(json.dumps(figures), encoding="utf-8")
            with serving(BARE, str(ready)) as server, opened(browser, server.url) as page:
                bare = median_move(page, "Figure")
        result = f"{ours:.0f} ms ({ours / bare:.2f} times)"
        yield f"Slider to figure: {name}", "at most 2 times", f"{bare:.0f} ms", result


def measure_memory(browser: Browser) -> Iterator[tuple[str, ...]]:
    """500 moves in one tab, shared among the designers."""
    with serving(APP) as server, opened(browser, server.url) as page:
        page.get_by_text("The open farm is").wait_for()
        at_first = server.process.memory_info().rss / 1e6
        for designer, slider, method in CASES.values():
            page.get_by_role("link", name="Home").first.click()
            open_designer(page, designer, method)
            page.get_by_role("slider", name=slider).first.wait_for()
            for count in range(500 // len(CASES)):
                move(page, slider, THERE_AND_BACK[count % len(THERE_AND_BACK)], pause=50)
        used = sum(p.memory_info().rss for p in server.processes) / 1e6
    yield "Server after 500 moves", "under 500 MB", f"{at_first:.0f} MB at first", f"{used:.0f} MB"


if __name__ == "__main__":
    parts = {"first": compare_first_pages, "sliders": compare_sliders, "memory": measure_memory}
    print("| Measure | Target | Baseline | Result |\n|---|---|---|---|")
    with chromium() as browser:
        for part in sys.argv[1:] or parts:
            for line in parts[part](browser):
                print(f"| {' | '.join(line)} |", flush=True)
