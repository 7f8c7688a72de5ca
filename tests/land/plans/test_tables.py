from dataclasses import replace

import numpy as np
import pytest
import shapely

from irridesk import Table
from irridesk.site import Site
from irridesk.system import answer, judge, to_epanet


def column(result, table, name):
    return [row[name] for row in result.tables[table].rows]


def test_a_blocks_row_gives_its_valve_on_the_map_and_its_area(drip_result, ground, to_map):
    valves = shapely.get_coordinates(to_map(shapely.MultiPoint([(0, 44), (40, 44), (100, 44)])))
    assert column(drip_result, "valves", "block") == [1, 2, 3]
    assert column(drip_result, "valves", "x") == pytest.approx(valves[:, 0], abs=0.005)
    assert column(drip_result, "valves", "y") == pytest.approx(valves[:, 1], abs=0.005)
    assert column(drip_result, "valves", "ground") == pytest.approx(ground(*valves.T), abs=0.01)
    assert column(drip_result, "valves", "area") == pytest.approx([0.2608, 0.2, 0.24], rel=0.015)


def test_pressures_and_uniformity_by_block_are_those_of_epanets_emitters(
    drip, drip_result, epanet22
):
    steps, system = epanet22(to_epanet(drip)), drip.system
    for block, row in enumerate(drip_result.tables["valves"].rows):
        nodes = np.flatnonzero(system.outlets * (system.blocks.root_of == block))
        step = steps[row["shift"] - 1]
        pressures = [step.pressure[f"E{node}"] for node in nodes]
        flows = [step.demand[f"E{node}"] for node in nodes]
        assert row["lowest_pressure"] == pytest.approx(min(pressures), abs=0.02)
        assert row["highest_pressure"] == pytest.approx(max(pressures), abs=0.02)
        assert row["uniformity"] == pytest.approx(95 * min(flows) / np.mean(flows), abs=0.1)


def test_the_worst_outlet_is_the_one_on_a_mound(drip, to_map):
    blocks = drip.system.blocks
    mound = replace(blocks, z=blocks.z + 4 * ((blocks.x == 62) & (blocks.y == 21)))
    result = answer(judge(replace(drip.system, blocks=mound), drip.farm))
    worst, place = result.tables["worst_outlets"].rows[0], to_map(shapely.Point(62, 21))
    assert (worst["block"], worst["x"], worst["y"]) == pytest.approx(
        (2, place.x, place.y), abs=0.005
    )
    assert worst["pressure"] == pytest.approx(6, abs=1)
    assert worst["flow_share"] == pytest.approx(100 * (worst["pressure"] / 10) ** 0.5)


def test_pipes_are_listed_by_role_with_the_metres_that_are_laid(drip, drip_result):
    rows = drip_result.tables["pipes"].rows
    assert [row["line"] for row in rows][-2:] == ["manifold", "lateral"]
    assert sum(row["length"] for row in rows[:-2]) == pytest.approx(10 + 44 + 100)
    # Two metres for each emitter, but one for the first on each of 61 laterals.
    assert rows[-1]["length"] == pytest.approx(2 * drip.system.outlets.sum() - 61)


def test_a_carried_system_lists_positions_and_only_the_pipe_that_stays(lay_carried):
    result = answer(judge(lay_carried(), Site()))
    assert "uniformity" not in result.tables["valves"].columns
    assert column(result, "valves", "area") == pytest.approx([18 * 72 / 10_000] * 6)
    assert sum(column(result, "pipes", "length")) == pytest.approx(99)


def test_on_a_land_a_designers_tables_replace_only_those_of_their_names(drip):
    own = {"pipes": Table("Mine", {}, [])}
    result = answer(drip, details=lambda: {"tables": own})
    assert (result.tables["pipes"].title, result.tables["valves"].title) == ("Mine", "Blocks")
    flat = replace(drip, system=replace(drip.system, land=None))
    assert "valves" not in answer(flat, details=lambda: {"tables": own}).tables


def test_the_lands_notes_are_among_the_assumptions(drip_result):
    assert "The outline was drawn for a test." in drip_result.assumptions
