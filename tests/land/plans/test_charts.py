from dataclasses import replace

import numpy as np
import pytest
import shapely

from irridesk import Result, Units
from irridesk.site import Site
from irridesk.system import Rules, answer, judge, survey, system_charts

METRIC = Units()


def figure(result, name, units=METRIC):
    saved = Result.from_json(result.to_json())
    return system_charts(saved.data["drawing"], units, "USD")[name].figure()


def pieces(trace):
    points = np.column_stack([trace.x, trace.y])
    parts = np.split(points, np.flatnonzero(np.isnan(trace.x)))
    return [shapely.LineString(p[~np.isnan(p[:, 0])]) for p in parts if len(p) > 1]


def named(chart, start):
    return next(trace for trace in chart.data if (trace.name or "").startswith(start))


def value_at(chart, point):
    cells = chart.data[1]
    return cells.z[np.abs(cells.y - point.y).argmin(), np.abs(cells.x - point.x).argmin()]


def test_the_plan_has_north_up_with_every_part_and_hole(drip, drip_result, to_map):
    plan = figure(drip_result, "plan")
    assert (plan.layout.xaxis.title.text, plan.layout.yaxis.title.text) == ("East (m)", "North (m)")
    edges = shapely.MultiLineString(pieces(plan.data[0]))
    assert len(edges.geoms) == 3
    assert edges.hausdorff_distance(to_map(drip.system.outline).boundary) < 0.01
    for lateral in pieces(named(plan, "Laterals")):
        east, north = np.subtract(*lateral.coords[::-1])
        assert east == pytest.approx(north * np.tan(np.radians(30)), abs=0.02)


def test_a_typed_rectangle_keeps_its_axes(drip):
    result = answer(replace(drip, system=replace(drip.system, land=None)))
    assert figure(result, "plan").layout.xaxis.title.text == "Along the field (m)"


def test_contours_lie_at_their_heights(drip_result, ground):
    contours = named(figure(drip_result, "plan"), "Contours")
    heights = ground(contours.x, contours.y)
    assert contours.customdata == pytest.approx(heights, abs=0.02, nan_ok=True)


def test_each_label_lies_in_its_block_and_off_its_manifold(drip, drip_result, to_map):
    labels = shapely.points(np.array(drip_result.data["drawing"]["labels"])[:, :2])
    for label, left in zip(labels, (0, 40, 100), strict=True):
        block = drip.system.outline & shapely.box(left, 0, left + 40, 80)
        assert to_map(block.buffer(-5)).contains(label)
    assert shapely.distance(labels, to_map(shapely.LineString([(0, 44), (140, 44)]))).min() > 5


def test_crowded_labels_slide_apart_along_their_laterals(lay_carried, to_map):
    xs, ys = np.arange(50, 60, 2), np.arange(6, 72, 12.0)
    result = answer(judge(lay_carried([np.c_[np.full(6, x), ys] for x in xs]), Site()))
    labels = shapely.points(np.array(result.data["drawing"]["labels"])[:, :2])
    laterals = [to_map(shapely.LineString([(x, 6), (x, 66)])) for x in xs]
    assert shapely.distance(labels, laterals).max() < 0.01
    assert shapely.distance(labels[1:], labels[:-1]).min() > 6
    assert list(figure(result, "plan").data[-1].text) == ["1", "2", "3", "4", "5"]


def test_a_manifold_in_a_mains_trench_is_drawn_beside_it(drip_result, to_map):
    lines = drip_result.data["drawing"]["lines"]
    runs = np.vstack([line["runs"] for line in lines if line["role"] == "manifold"])
    manifolds = shapely.MultiLineString(runs.reshape(-1, 2, 2).tolist())
    shared, alone = (to_map(shapely.Point(x, 44)) for x in (60, 120))
    assert 1 < manifolds.distance(shared) < 4
    assert manifolds.distance(alone) < 0.01


@pytest.mark.parametrize("name", ["map", "pressure"])
def test_ground_without_emitters_is_blank_on_a_map(lay_drip, to_map, name):
    result = answer(judge(lay_drip(cuts=((0, 40), (100, 140))), Site()))
    chart = figure(result, name)
    places = {"wet": (20, 50), "left out": (60, 20), "hole": (20, 18), "between": (90, 20)}
    blank = {k for k, p in places.items() if np.isnan(value_at(chart, to_map(shapely.Point(p))))}
    assert blank == {"left out", "hole", "between"}
    dry = shapely.points(result.data["drawing"]["dry"])
    assert len(dry) > 10
    assert shapely.contains(to_map(shapely.box(40, -0.1, 80.1, 60)), dry).all()


def test_a_field_that_is_all_watered_has_no_dry_marks(drip_result):
    assert drip_result.data["drawing"]["dry"] == []


def test_the_pressure_map_shows_a_hill_where_it_is_with_the_worst_outlet(drip, to_map):
    blocks, top = drip.system.blocks, to_map(shapely.Point(62, 21))
    hill = replace(
        blocks, z=blocks.z + np.maximum(4 - np.hypot(blocks.x - 62, blocks.y - 21) / 3, 0)
    )
    result = answer(judge(replace(drip.system, blocks=hill), drip.farm))
    chart, least = figure(result, "pressure"), result.tables["worst_outlets"].rows[0]["pressure"]
    mark = named(chart, "Worst outlet")
    assert (*mark.x, *mark.y) == pytest.approx((top.x, top.y), abs=0.005)
    assert value_at(chart, top) == pytest.approx(least, abs=0.005)
    in_psi = figure(result, "pressure", Units("us"))
    assert np.nanmin(in_psi.data[1].z) == pytest.approx(1.4223 * least, abs=0.01)
    assert "psi" in Units("us").text(
        system_charts(result.data["drawing"], METRIC, "")["pressure"].caption
    )


def test_a_sprays_map_is_turned_with_its_field(lay_carried, to_map):
    """The two grids' nearest cells lie up to a metre apart."""
    found = judge(lay_carried(), Site())
    turned = figure(answer(found), "map")
    plain = figure(answer(replace(found, system=replace(found.system, land=None))), "map")
    for point in shapely.points([(9, 30), (18, 36), (54, 12), (94, 60)]):
        assert value_at(turned, to_map(point)) == pytest.approx(value_at(plain, point), rel=0.06)


def test_the_wind_blows_across_the_map_not_across_the_rows(lay_carried):
    """From the rows' left is from 300°, so toward the south-east."""
    rules = replace(Rules.of(Site()), winds=((2.0, 270.0),), design_winds=((2.0, 270.0),))
    result = answer(judge(lay_carried(), Site(), rules))
    assert result.data["drawing"]["wind"] == [2, 300]
    assert named(figure(result, "map"), "↘").name == "↘ Wind 2 m/s"


def test_a_survey_follows_every_edge_and_leaves_out_the_hole(drip):
    field = drip.system.outline
    ground = survey(field, 1)
    assert ground.areas.sum() == pytest.approx(7008)
    assert shapely.intersects_xy(field.buffer(1e-9), *ground.points.T).all()
    assert shapely.MultiPoint(ground.edge).buffer(0.51).contains(field.boundary)
