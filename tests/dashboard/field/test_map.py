"""Editing a rectangle of 200 by 100 m on the map, by mouse and by keyboard."""

import pytest
from playwright.sync_api import expect

from irridesk._projects.store import Store


def test_the_mouse_places_the_source_turns_the_rows_and_corrects_corners(field):
    tab = field.tab
    tab.sees("Source, assumed")
    field.click((50, 80))
    tab.lacks("Source, assumed")
    assert (field.saved.source_x, field.saved.source_y) == pytest.approx((50, 80), abs=0.5)

    field.tool("Set the rows")
    field.drag((20, 20), (80, 80))
    assert field.saved.row_direction == 45
    field.click((20, 80), (80, 20))
    tab.unfold("Source and rows")
    expect(tab.box("Row direction (°)")).to_have_value("135")
    tab.click("Choose the rows for me")
    assert field.saved.row_direction is None

    field.tool("Correct corners")
    field.drag((200, 100), (100, 100))
    field.says("Area 1.5 ha")
    field.drag((100, 0), (100, 20))
    assert set(field.corners) == {(0, 0), (100, 20), (200, 0), (100, 100), (0, 100)}
    field.drag((100, 20), (190, 90))
    tab.sees("Two edges would cross")
    field.says("Area 1.3 ha")
    field.click((200, 0))
    tab.click("Delete this corner")
    field.says("Area 0.9 ha")
    tab.click("Undo")
    field.says("Area 1.3 ha")


def test_an_outline_and_its_hole_are_drawn_and_a_crossing_edge_loses_nothing(field):
    field.tool("Draw an outline")
    field.click((0, 0), (150, 0), (150, 100), (75, -10))
    field.tab.sees("Two edges would cross")
    field.click((0, 100), (0, 0))
    field.says("Area 1.5 ha")

    field.tool("Add a hole or part")
    field.click((50, 30), (100, 30), (100, 70), (50, 70))
    field.tab.click("Finish")

    field.says("Area 1.3 ha")
    field.tab.unfold("Source and rows")
    field.tab.sees("Pipes may cross the holes")
    field.tab.click("Back to a rectangle")
    field.says("Area 2 ha")


def test_the_keyboard_does_all_that_the_mouse_does(field):
    field.tool("Place the source")
    field.press("ArrowRight ArrowRight ArrowUp Enter")
    step = field.saved.source_y - 50
    assert step in (2, 5)
    assert field.saved.source_x == 2 * step
    field.press("Delete")
    field.tab.unfold("Source and rows")
    field.tab.type("Source, east (m)", 30)
    assert (field.saved.source_x, field.saved.source_y) == (30, 50)

    field.tool("Set the rows")
    field.press("ArrowRight ArrowRight Shift+ArrowLeft Enter")
    assert field.saved.row_direction == 9

    field.tool("Correct corners")
    field.press("n ArrowUp Enter a ArrowRight Enter n Delete")
    assert len(field.corners) == 4
    field.press("Control+z Control+z")
    assert sorted(north % 100 for _, north in field.corners) == [0, 0, 0, step]

    field.tool("Draw an outline")
    field.press("Enter" + " ArrowRight" * 10 + " Enter" + " ArrowUp" * 10 + " Enter f")
    assert field.saved.area == pytest.approx((10 * step) ** 2 / 2 / 10_000)


def test_edits_made_while_the_disk_is_slow_are_each_taken_once(field, monkeypatch):
    monkeypatch.setenv("IRRIDESK_HOME", str(field.home))

    def press_while_it_waits(*presses):
        with Store().writing():
            for keys in presses:
                for key in keys.split():
                    field.page.keyboard.press(key)
                field.page.wait_for_timeout(300)  # For the server to begin on this one.
        field.tab.settle()

    field.tool("Set the rows")
    press_while_it_waits(*["Shift+ArrowRight Enter"] * 4)
    assert field.saved.row_direction == 4

    press_while_it_waits("Control+z", "Control+z")
    assert field.saved.row_direction == 2
    field.press("Control+z")
    assert field.saved.row_direction == 1
    field.press("Control+z")
    assert field.saved.row_direction is None


def test_the_table_keeps_corners_that_cross_until_they_are_mended(field):
    def type_in_first_cell(value):
        field.page.locator("[data-testid=stDataFrame]").click(position={"x": 260, "y": 50})
        field.press("Enter")
        field.page.locator("#portal input").fill(str(value))
        field.press("Enter")

    field.tab.click("Table of 4 corners")
    type_in_first_cell(-100)
    field.tab.sees("would cross the edge from corner")
    assert not list(field.home.glob("projects/*.json"))

    type_in_first_cell(300)
    field.tab.click("Done")

    field.says("Area 2.5 ha")
