"""The Field page in a tab, driven by places on its map."""

import pytest
from playwright.sync_api import expect

from irridesk import File
from irridesk._projects.store import read_project


class Map:
    """Places are metres east and north."""

    def __init__(self, tab, server):
        self.tab, self.page, self.home = tab, tab.page, server.home
        self.plan = tab.page.get_by_role("application", name="Map of the field")
        expect(self.plan).to_be_visible()
        tab.settle()

    @property
    def saved(self):
        (path,) = (self.home / "projects").glob("*.json")
        return read_project(File(path.name, path.read_bytes())).farm.field

    @property
    def corners(self):
        return [(round(corner.x), round(corner.y)) for corner in self.saved.corners]

    def upload(self, kind, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f".st-key-drop-{kind} input[type=file]").set_input_files(file)
        self.tab.sees(name)
        self.tab.settle()

    def pixel(self, place):
        return self.page.locator(".world").evaluate(
            """(world, [x, y]) => {
                const point = new DOMPoint(x, y).matrixTransform(world.getScreenCTM());
                return [point.x, point.y];
            }""",
            list(place),
        )

    def click(self, *places):
        for place in places:
            self.page.mouse.click(*self.pixel(place))
        self.tab.settle()

    def drag(self, start, end):
        start, end = self.pixel(start), self.pixel(end)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()
        self.tab.settle()

    def tool(self, name):
        self.tab.find("button", name).press("Enter")
        expect(self.plan).to_be_focused()

    def press(self, keys):
        for key in keys.split():
            self.page.keyboard.press(key)
        self.tab.settle()

    def says(self, words):
        expect(self.page.locator(".caption")).to_contain_text(words)


@pytest.fixture
def field(new_tab, server):
    return Map(new_tab("field"), server)
