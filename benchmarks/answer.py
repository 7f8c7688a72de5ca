"""The farm's sliders on the answer, beside a bare Streamlit page that shows the same words.

Run it from the checkout: python benchmarks/answer.py [memory]
"""

import math
import statistics
import sys

from browser import (
    APP,
    STEPS,
    THERE_AND_BACK,
    bare_slider,
    by_fifths,
    chromium,
    opened,
    serving,
    tab_memory,
    wait_for_rest,
)
from playwright.sync_api import Browser, Page

from irridesk import File, advise, sample_folder
from irridesk._advice.pinning import with_advice
from irridesk._projects.project import Project
from irridesk._projects.store import dump_project
from irridesk._runtime.scenario_files import read_site_as_typed

SLIDERS = ("Labour cost", "Energy price", "Water price", "Crop price")
MANY_MOVES = 500
MONTHS = [{"rain": 20, "et0": 4 - 2.5 * math.cos(month * math.pi / 6)} for month in range(12)]
WITH_A_SEASON = {"climate.months": MONTHS, "crop.sowing": "04-01", "crop.yield": 40}
TIME_NEXT_CHANGE = """() => {
    const figures = () => document.querySelector('.figures')?.textContent;
    const before = figures();
    window.redrawn = new Promise(done => addEventListener('keydown', press => {
        const look = () => {
            if (figures() && figures() !== before)
                return requestAnimationFrame(() => done(performance.now() - press.timeStamp));
            performance.now() - press.timeStamp > 20000 ? done(null) : requestAnimationFrame(look);
        };
        look();
    }, {once: true, capture: true}));
}"""
WORDS_ON_PAGE = """() => [...document.querySelectorAll('.note, .figures')]
    .map(part => part.outerHTML).join('')"""


def designed_farm() -> Project:
    """The sample farm with made-up weather and a crop price, so that it has all four sliders."""
    path = sample_folder("farm") / "site.toml"
    changes = WITH_A_SEASON | {"crop.price": 250, "practice.method": "furrow"}
    farm, name, _ = read_site_as_typed(File(path.name, path.read_bytes()), changes)
    return with_advice(Project.start(name, farm), advise(farm))


def move(page: Page, slider: str, key: str, pause: int = 250) -> float:
    """Milliseconds from a key press on the slider to the frame that shows the new costs."""
    page.wait_for_function("!!document.querySelector('.figures')")
    page.wait_for_timeout(pause)
    wait_for_rest(page)
    page.evaluate(TIME_NEXT_CHANGE)
    page.get_by_role("slider", name=slider).first.press(key)
    return page.evaluate("window.redrawn") or sys.exit(f'"{slider}" did not change the costs.')


def compare(browser: Browser, page: Page, slider: str) -> str:
    shown = []
    for key in THERE_AND_BACK:
        move(page, slider, key)
        wait_for_rest(page)
        shown.append(page.evaluate(WORDS_ON_PAGE))
    with bare_slider(browser, shown[STEPS - 1 :][::-1]) as other:
        times = [(move(page, slider, k), move(other, "Figure", k)) for k in THERE_AND_BACK * 2]
    ours, bare = map(statistics.median, zip(*times, strict=True))
    result = f"{ours:.0f} ms, {ours / bare:.2f} times"
    return f"| Farm's slider: {slider.lower()} | At most 2 times | {bare:.0f} ms | {result} |"


def memory(browser: Browser, page: Page) -> str:
    sizes = []
    for turn in range(MANY_MOVES // len(THERE_AND_BACK)):
        for key in THERE_AND_BACK:
            move(page, SLIDERS[turn % len(SLIDERS)], key, pause=20)
        sizes.append(tab_memory(browser))
    measure = f"Tab's memory after each {MANY_MOVES // 5} moves of the farm's sliders"
    return f"| {measure} | Level | | {by_fifths(sizes)} |"


if __name__ == "__main__":
    farm = dump_project(designed_farm())
    print("| Measure | Target | Bare page | Irridesk |\n|---|---|---|---|")
    with chromium() as browser, serving(APP) as server:
        (server.home / "projects").mkdir(parents=True)
        (server.home / "projects" / "farm.json").write_bytes(farm)
        with opened(browser, f"{server.url}/answer") as page:
            for slider in SLIDERS:
                print(compare(browser, page, slider), flush=True)
            if "memory" in sys.argv:
                print(memory(browser, page))
