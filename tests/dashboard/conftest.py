"""The real dashboard in real Chromium. Any console error or outside request fails the test."""

import os
import re
import shutil
from pathlib import Path

import pytest
from harness import Server, streamlit_run
from playwright.sync_api import expect

PLUGINS = Path(__file__).parent / "plugins"
PATIENCE_MS = 60_000
MENUS = {
    **dict.fromkeys(["Prices", "Scenarios", "Compare", "What if"], "More"),
    **dict.fromkeys(["All designers", "Plugins"], "Designers"),
}
collect_ignore = ["plugins"]
expect.set_options(timeout=PATIENCE_MS)


def is_error(message):
    # Opened at a page's own address, Streamlit first looks for its server under that address.
    probe = re.search(r"/[\w-]+/_stcore/(health|host-config)$", message.location["url"])
    return message.type == "error" and not probe


class Tab:
    """One browser tab, driven by the words on the page."""

    def __init__(self, page, complaints, url, path):
        self.page = page
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", lambda message: is_error(message) and complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        page.on(
            "request",
            lambda r: (
                r.url.startswith((url, "blob:", "data:", "file:")) or complaints.append(r.url)
            ),
        )
        page.goto(f"{url}/{path}")

    def settle(self):
        """Wait until the page has been at rest for longer than a widget holds back its value."""
        self.page.evaluate(
            """() => new Promise(done => {
                let since = performance.now();
                const look = () => {
                    const state = document.querySelector('.stApp').dataset.testScriptState;
                    if (state !== 'notRunning') since = performance.now();
                    performance.now() - since > 300 ? done() : setTimeout(look, 15);
                };
                look();
            })"""
        )

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def lacks(self, text):
        expect(self.page.get_by_text(text).locator("visible=true")).to_have_count(0)

    def find(self, role, name, within=None):
        # An icon's name may stand before the label.
        pattern = re.compile(
            rf"^(\w+ icon |[a-z_]+ )?{re.escape(name)}( \w+ icon| [a-z_]+)?$".replace("/", r"\/")
        )
        return (within or self.page).get_by_role(role, name=pattern).locator("visible=true").first

    def click(self, name, role="button", within=None):
        self.find(role, name, within).click()
        self.settle()

    def go(self, name):
        self.page.evaluate("document.activeElement.blur()")  # Or Escape would empty a box.
        self.page.keyboard.press("Escape")
        header = self.page.locator("header")
        if name in MENUS:
            header.get_by_text(MENUS[name], exact=True).locator("visible=true").click()
            self.click(name, "menuitem")
        else:
            header.get_by_role("link", name=re.compile(rf"^(\d\. )?{name}$")).first.click()
            self.settle()

    def start_visit(self, name, units=None):
        self.go("Home")
        self.box("Name of the farm").fill(name)
        if units:
            self.page.get_by_text(units).click()
        self.click("Start the visit")
        self.sees(f"Field: {name}")

    def design(self, designer_id, start="example"):
        self.go("All designers")
        self.page.locator(f".st-key-{start}-{designer_id} button").click()
        self.sees("Start from")
        self.settle()

    def type(self, label, value):
        box = self.box(label)
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def box(self, label):
        return self.page.locator("input:is([type=number], [type=text]):visible").and_(
            self.page.get_by_label(label, exact=True)
        )

    def select(self, label, option):
        self.page.get_by_role("combobox", name=label).first.click()
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def unfold(self, section):
        self.page.locator("summary").filter(has_text=section).first.click()
        self.settle()

    def outlines(self, *labels):
        """Wait until just these inputs are outlined, as those that mend a check."""
        self.page.wait_for_function(
            """labels => labels === [...new Set(
                [...document.querySelectorAll('.stElementContainer:has(label)')]
                    .filter(input => getComputedStyle(input).outlineStyle === 'solid')
                    .map(input => input.querySelector('label').textContent)
            )].join('|')""",
            arg="|".join(labels),
        )

    def metric(self, label):
        return self.page.locator(".card").filter(has_text=label).locator("strong").first

    def shows(self, label, value):
        expect(self.metric(label)).to_have_text(value)

    def pin(self, name):
        self.box("Name to pin it under").fill(name)
        self.click("Pin")

    def download(self, name):
        with self.page.expect_download() as started:
            self.find("button", name).click()
        return Path(started.value.path()).read_bytes()

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f"input[type=file][accept*='{Path(name).suffix}']").last.set_input_files(
            file
        )
        self.settle()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """One for all the tests, as starting it takes longer than most of them."""
    command, folder = streamlit_run("dashboard/app.py"), tmp_path_factory.mktemp("server")
    with Server(command, folder, {**os.environ, "IRRIDESK_PLUGINS": str(PLUGINS)}) as server:
        yield server


@pytest.fixture(scope="session")
def window(browser):
    """Its tabs share a cache, so Streamlit's scripts are compiled once."""
    return browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")


@pytest.fixture
def new_tab(window, server):
    """Opens tabs for a user who has no farms yet."""
    shutil.rmtree(server.home, ignore_errors=True)
    complaints = []
    yield lambda path="": Tab(window.new_page(), complaints, server.url, path)
    for page in window.pages:
        page.close()
    assert not complaints
    assert not re.search("deprecat|Warning|A page failed", server.output), server.output


@pytest.fixture
def tab(new_tab):
    tab = new_tab()
    tab.sees("The open farm is")
    return tab
