import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from irridesk import Result, Units
from irridesk.system import WORKS, plan_sheets, plan_svg


def _points(path):
    return np.reshape(re.findall(r"-?[\d.]+", path.get("d")), (-1, 2)).astype(float)


@pytest.mark.parametrize(("units", "unit"), [(Units(), 1), (Units("us"), 0.3048)])
def test_the_scale_bar_measures_the_field(drip, drip_result, to_map, units, unit):
    picture = ElementTree.fromstring(plan_svg(drip_result, units, 120, 90))
    bar = _points(picture.find("{*}path[@class='scale-bar']"))
    metres = float(picture.find("{*}text").text.split()[0]) * unit / np.ptp(bar[:, 0])
    outline = _points(picture.find("{*}path"))
    left, bottom, right, top = to_map(drip.system.outline).bounds
    assert np.ptp(outline, axis=0) * metres == pytest.approx([right - left, top - bottom], rel=0.01)
    assert (outline > 0).all()
    assert (outline < [120, 90]).all()


def test_north_is_up_and_only_an_outline_has_an_arrow(drip, drip_result, to_map):
    picture = ElementTree.fromstring(plan_svg(drip_result, Units(), 45, 45))
    outline = _points(picture.find("{*}path"))
    corners = np.vstack([part.exterior.coords for part in to_map(drip.system.outline).geoms])
    east_of_the_top = (outline[outline[:, 1].argmin(), 0] - outline[:, 0].min()) / np.ptp(
        outline.T[0]
    )
    expected = (corners[corners[:, 1].argmax(), 0] - corners[:, 0].min()) / np.ptp(corners.T[0])
    assert east_of_the_top == pytest.approx(expected, abs=0.01)
    assert picture.find("{*}path[@class='north']") is not None
    typed = replace(
        drip_result, data={"drawing": drip_result.data["drawing"] | {"north_up": False}}
    )
    assert "north" not in plan_svg(typed, Units(), 45, 45)


def test_a_crowded_plan_stays_small(drip_result):
    drawing = drip_result.data["drawing"]
    runs = [(x / 9, y, x / 9, y + 1) for x in range(900) for y in range(0, 40, 2)]
    lines = [{"role": role, "runs": runs} for role in ("lateral", "block", "manifold")]
    crowded = replace(drip_result, data={"drawing": drawing | {"lines": lines}})
    assert len(plan_svg(crowded, Units(), 180, 120)) < 30_000


@pytest.mark.parametrize("data", [{}, {"drawing": "mine"}, {"drawing": {"costs": {"Pipes": 1}}}])
def test_a_result_with_no_plan_has_no_picture(data):
    assert plan_svg(Result(metrics={}, data=data), Units(), 45, 45) is None


def test_a_sheet_of_a_turned_outline_is_true_to_its_scale(drip, drip_result, to_map):
    sheet = ElementTree.fromstring(plan_sheets(drip_result, Units(), 180, 200)[0])
    ratio = int(sheet.find("{*}text[@class='scale']").text.partition(":")[2].replace(",", ""))
    assert sheet.get("width") == f"{sheet.get('viewBox').split()[2]}mm" == "180mm"
    outline = _points(sheet.find(".//{*}path[@class='outline']")) * ratio / 1000
    left, bottom, right, top = to_map(drip.system.outline).bounds
    assert np.ptp(outline, axis=0) == pytest.approx([right - left, top - bottom], abs=0.2)
    assert "assumed" not in "".join(sheet.itertext())


def test_each_valve_is_measured_along_the_main_from_the_source(drip_result):
    """The main runs 10 m, turns for 44 m to the first valve, and goes on for 40 m and 60 m."""
    works = drip_result.data[WORKS]

    def from_source(run, metres):
        return metres + (from_source(*works["mains"][run - 1]["from"]) if run else 0)

    places = [works["takeoffs"][number - 1]["on"] for number in works["blocks"]["takeoff"]]
    assert [from_source(*place) for place in places] == pytest.approx([54, 94, 154])
