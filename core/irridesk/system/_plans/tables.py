"""The tables from which a system is set out and checked in the field."""

from typing import Any

import numpy as np

from irridesk._contract.measures import PIPE_SIZE
from irridesk._contract.results import Column, Table
from irridesk.system._plans.plan import Plan
from irridesk.system._tabulate import tabulate
from irridesk.system._tree import Array, Role, Tree

_Cells = dict[str, tuple[Column, Any]]


def _table(title: str, cells: _Cells) -> Table:
    columns = {name: column for name, (column, _) in cells.items()}
    return tabulate(title, columns, {name: values for name, (_, values) in cells.items()})


def _where(plan: Plan, nodes: Array) -> _Cells:
    blocks, land = plan.system.blocks, plan.land
    x, y = plan.places(blocks, nodes).round(2).T + 0.0
    along, across = ("x", "y") if land.is_rectangle else ("East", "North")
    ground = "Ground" if land.terrain else "Ground above the source"
    return {
        "x": (Column(along, "m"), x),
        "y": (Column(across, "m"), y),
        "ground": (Column(ground, "m"), (land.datum + blocks.z[nodes]).round(2) + 0.0),
    }


def _block(plan: Plan) -> Column:
    return Column("Position" if plan.system.carried else "Block")


def block_table(plan: Plan) -> Table:
    """What each block waters, where its valve stands, and the pressures to expect."""
    system, flows, outlets = plan.system, plan.found.flows, plan.outlets
    cells: _Cells = {
        "block": (_block(plan), np.arange(len(system.shift)) + 1),
        "shift": (Column("Shift"), system.shift + 1),
        "area": (Column("Area", "ha"), plan.areas),
        "flow": (Column("Flow", "m^3/h"), flows.valve_flow),
        "run_time": (Column("Run time", "h"), plan.found.watering.hours),
        **_where(plan, system.blocks.roots),
        "pressure": (Column("Before the valve", "mH2O"), flows.supply),
        "inlet_pressure": (Column("After the valve", "mH2O"), flows.blocks.inlet),
        "lowest_pressure": (Column("Lowest outlet", "mH2O"), outlets.lowest),
        "highest_pressure": (Column("Highest outlet", "mH2O"), outlets.highest),
    }
    if outlets.uniformity is not None:
        cells["uniformity"] = Column("Uniformity", "%"), outlets.uniformity
    return _table("Positions" if system.carried else "Blocks", cells)


def worst_outlets(plan: Plan) -> Table:
    """The outlets with the least and the most pressure: where to put a gauge."""
    outlets, system = plan.outlets, plan.system
    nodes = np.array([outlets.worst, outlets.hardest_pressed])
    cells: _Cells = {
        "outlet": (Column("Outlet"), ["Least pressure", "Most pressure"]),
        "block": (_block(plan), system.blocks.root_of[nodes] + 1),
        **_where(plan, nodes),
        "pressure": (Column("Pressure", "mH2O"), outlets.pressure[nodes]),
        "rated_pressure": (Column("Rated at", "mH2O"), [system.outlet.pressure] * 2),
        "flow_share": (Column("Of its rated flow", "%"), outlets.share_of_rated(nodes)),
    }
    return _table("Worst outlets", cells)


def _metres(tree: Tree, sizes: int) -> Array:
    """By role and pipe."""
    kinds = tree.role.astype(int) * sizes + tree.pipe % sizes
    return np.bincount(kinds, tree.length, len(Role) * sizes).reshape(-1, sizes)


def pipe_table(plan: Plan) -> Table:
    """The pipe that stays in the field, as it is laid. The bill adds waste, and joins the roles."""
    system = plan.system
    trees = [system.mains] if system.carried else [system.mains, system.blocks]
    metres = np.sum([_metres(tree, len(system.pipes)) for tree in trees], axis=0)
    roles, indices = np.nonzero(metres > 1e-6)
    order = np.lexsort((-system.column("bore")[indices], roles))
    roles, indices = roles[order], indices[order]
    pipes = [system.pipes[index] for index in indices.tolist()]
    cells: _Cells = {
        "line": (Column("Line"), [Role(role).name.lower() for role in roles.tolist()]),
        "pipe": (Column("Pipe"), [pipe.product for pipe in pipes]),
        "diameter": (Column("Diameter", PIPE_SIZE), [pipe.size or pipe.bore for pipe in pipes]),
        "length": (Column("Length", "m"), metres[roles, indices]),
    }
    return _table("Pipes as laid", cells)
