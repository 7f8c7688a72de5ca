"""Drip on made-up fields, against hand calculations, conservation and EPANET."""

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from irridesk import InputError, NoDesignError
from irridesk.system import Division, Role, Rules, check_system, judge_fixed, to_epanet

ELL = shapely.Polygon([(0, 0), (240, 0), (240, 70), (100, 70), (100, 180), (0, 180)])


def metres(lay, found, role):
    return shapely.length(lay.pipes(found.system, role)).sum()


def test_a_rectangle_has_the_pipe_that_a_tape_would_measure(lay):
    """30 rows from x = 1.5 to 88.5, each with 60 drippers from y = 0.5 to 59.5."""
    farm = lay.farm(length=90, width=60)
    found = lay.design(farm, direction=0, laterals=2, blocks=2, valves_near=True)
    assert found.system.block_outlets.tolist() == [900, 900]
    assert metres(lay, found, Role.LATERAL) == pytest.approx(30 * 59)
    assert metres(lay, found, Role.MANIFOLD) == pytest.approx(2 * 14 * 3)
    assert metres(lay, found, Role.MAIN) == pytest.approx(46.5)
    # The main shares the first manifold's trench. It has its own to the first row, and for a gap.
    trench = next(line for line in found.year.bill if line.name.startswith("Trench"))
    assert trench.part.quantity == pytest.approx(84 + 1.5 + 3)


def test_every_emitter_stands_at_its_own_height(lay):
    def ground(x, y):
        return 100 + 0.03 * x + 2 * np.sin(y / 40)

    found = lay.design(lay.farm(ELL, ground, source_x=0, source_y=0))
    system, wet = found.system, found.system.outlets > 0
    x, y = system.land.on_map(system.blocks.x[wet], system.blocks.y[wet])
    assert system.outlets.max() == 1
    assert system.blocks.z[wet] == pytest.approx(ground(x, y) - 100, abs=0.1)
    assert not lay.failed(found)


def test_epanet_finds_the_same_flow_in_each_shift_with_every_emitter_on_a_hill(lay, epanet22):
    field = shapely.Polygon([(0, 0), (130, 10), (120, 90), (60, 60), (10, 100)])
    farm = lay.farm(field, lambda x, y: 300 + 0.01 * x + 0.4 * np.cos(y / 30))
    found = lay.design(farm, lay.dripline(farm, compensating=False))
    for most_outlets in (np.inf, 10):
        drawn = [-step.demand["Pump"] for step in epanet22(to_epanet(found, most_outlets))]
        assert drawn == pytest.approx(found.flows.main_flow[:, 0], rel=0.003)


@st.composite
def fields(draw):
    """A star of 4 to 9 corners, perhaps with a hole and a second part."""
    radii = draw(st.lists(st.integers(50, 130), min_size=4, max_size=9))
    corners = radii * np.exp(
        2j * np.pi * (np.arange(len(radii)) + draw(st.floats(0, 1))) / len(radii)
    )
    field = shapely.Polygon(np.column_stack([corners.real, corners.imag]))
    if size := draw(st.sampled_from([0, 4, 15])):
        field -= shapely.Point(draw(st.integers(-12, 12)), 3).buffer(size, quad_segs=2)
    return field | shapely.box(160, -20, 220, 35) if draw(st.booleans()) else field


@settings(max_examples=25)
@given(fields(), st.floats(0, 180), st.sampled_from([1, 2, 3, 4]), st.integers(4, 9))
def test_any_field_gets_each_plant_watered_once_by_a_system_that_can_be_dug(
    lay, field, direction, laterals, blocks
):
    assume(field.is_valid)
    farm = lay.farm(field, slope=2)
    found = judge_fixed(
        lay.dripline(farm), Division(direction, laterals, blocks), farm, Rules.of(farm)
    )
    lay.assert_buildable(found, 0.97)
    system, wet = found.system, found.system.outlets > 0
    places = (system.blocks.x[wet] + 1j * system.blocks.y[wet]).round(3)
    assert len(np.unique(places)) == len(places)
    assert np.ptp(np.cos(2 * np.pi * (places - places[0]).imag)) < 1e-3
    assert len(system.shift) == blocks
    delivered = (system.outlets * found.flows.blocks.outlet_flow).sum()
    assert found.flows.main_flow[:, 0].sum() == pytest.approx(delivered, rel=1e-5)


def test_the_rows_that_are_there_win_over_any_other_direction(lay):
    found = lay.design(lay.farm(ELL, row_direction=40), direction=90)
    (x0, y0), (x1, y1) = lay.pipes(found.system, Role.LATERAL)[0].coords
    assert np.degrees(np.arctan2(x1 - x0, y1 - y0)) % 180 == pytest.approx(40)


def test_plain_drippers_follow_the_contour_of_a_slope(lay):
    farm = lay.farm(shapely.Point(0, 0).buffer(80), lambda x, y: 0.04 * (0.6 * x + 0.8 * y))
    found = lay.design(farm, lay.dripline(farm, compensating=False))
    bearing = np.radians(found.system.land.bearing)
    # A little fall makes up for friction, so the rows need not be quite level.
    assert abs(0.04 * (0.6 * np.sin(bearing) + 0.8 * np.cos(bearing))) < 0.01


def test_hills_are_refused_to_plain_drippers_and_take_few_valves_with_compensating_ones(lay):
    farm = lay.farm(shapely.box(0, 0, 300, 240), lambda x, y: 7 * np.sin(x / 45) * np.cos(y / 35))
    with pytest.raises(NoDesignError, match="This ground needs compensating emitters"):
        lay.design(farm, lay.dripline(farm, compensating=False))
    found = lay.design(farm)
    assert len(found.system.shift) <= 12
    assert not lay.failed(found)


def test_shifts_keep_within_the_source_where_the_cheapest_would_not(lay):
    """8,490 drippers of 4 L/h draw 34 m³/h, so a source of 5.8 m³/h takes six shifts."""
    sections = {"economics": {"tariff": 0.01}, "source": {"quality": "clean"}}
    free = lay.design(lay.farm(ELL, sections=sections))
    sections["source"]["flow"] = 5.8
    held = lay.design(lay.farm(ELL, sections=sections))
    assert held.flows.main_flow[:, 0].max() <= 5.8 < free.flows.main_flow[:, 0].max()
    assert not lay.failed(held)


def test_a_headland_is_left_unplanted(lay):
    found = lay.design(lay.farm(length=102, width=72, headland=6))
    assert found.system.outlets.sum() == 30 * 60
    assert shapely.covers(shapely.box(6, 6, 96, 66), lay.pipes(found.system, Role.LATERAL)).all()


def test_a_main_goes_round_a_pond_and_under_a_track(lay):
    field = shapely.box(0, 0, 200, 120) - shapely.box(20, 3, 30, 117)
    wanted = {"direction": 90, "laterals": 2, "blocks": 3}
    pond, track = (
        lay.design(lay.farm(field, source_x=0, source_y=60, cross_holes=crosses), **wanted)
        for crosses in (False, True)
    )
    lay.assert_buildable(pond, 0.97)
    assert shapely.intersects(
        shapely.box(22, 10, 28, 110), lay.pipes(track.system, Role.MAIN)
    ).any()
    assert metres(lay, track, Role.MAIN) < metres(lay, pond, Role.MAIN)


def test_a_main_that_must_leave_the_field_is_measured_and_warned_of(lay):
    found = lay.design(lay.farm(shapely.box(0, 0, 90, 60), source_x=-40, source_y=30))
    check = next(check for check in check_system(found) if check.id == "right_of_way")
    assert (check.status, check.value) == ("warn", pytest.approx(40, abs=0.5))


@pytest.mark.parametrize(
    ("size", "gap", "error", "words"),
    [
        ((20_000, 20_000), 1, InputError, "the limit is 50,000,000"),
        ((1, 1), 30, NoDesignError, "no room for outlets|shortest lateral"),
    ],
)
def test_a_field_out_of_all_proportion_is_refused(lay, size, gap, error, words):
    farm = lay.farm(length=size[0], width=size[1], headland=0.49)
    with pytest.raises(error, match=words):
        lay.design(farm, lay.dripline(farm, gap=gap))
