"""The pressures that each junction of a file must keep."""

from collections.abc import Sequence

import numpy as np

from irridesk_network.epanet.model import LinkKind, Model
from irridesk_network.inputs import NetworkInputs
from irridesk_network.network import Flags, Floats

USUAL_SUCTION = -7.0  # m: about the most that a surface pump draws before it cavitates
VACUUM = -10.0  # m
_SUCTION_FRICTION = 1.0  # m, allowed where the lift alone takes up the usual suction


def pressure_limits(
    model: Model, demand: Floats, inputs: NetworkInputs, named: Sequence[int]
) -> tuple[Floats, Floats, Flags]:
    """The least by time step and node, the most by node, and the nodes that a pump draws through.

    `named` is the node of each row of `node_limits`.
    """
    is_junction = np.arange(len(model.node_ids)) < model.junctions
    drawing = (demand > 0) | model.emitter
    # The other junctions must still stay clear of suction, which sizing would otherwise exploit.
    held = drawing | (inputs.pressure_at == "junctions")
    lowest = np.where(is_junction, held * float(inputs.min_pressure), -np.inf)
    highest = np.where(is_junction, inputs.max_pressure or np.inf, np.inf)
    suction, lift = _suction_side(model, np.asarray(drawing.any(axis=0)))
    sized_for = np.clip(-lift * model.gravity - _SUCTION_FRICTION, VACUUM, USUAL_SUCTION)
    lowest[:, suction] = VACUUM if inputs.method == "evaluate" else sized_for[suction]
    highest[suction] = np.inf
    for node, row in zip(named, inputs.node_limits, strict=True):
        if row.min_pressure is not None:
            lowest[:, node], suction[node] = row.min_pressure, False
        highest[node] = row.max_pressure or highest[node]
    return lowest, highest, suction


def for_full_flow(model: Model, demand: Floats, lowest: Floats) -> Floats:
    """Under pressure-driven demand, a lower limit could be met by giving an outlet less water."""
    if model.demand_law is None:
        return lowest
    return np.where(demand > 0, np.maximum(lowest, model.demand_law.full), lowest)


def _suction_side(model: Model, is_outlet: Flags) -> tuple[Flags, Floats]:
    """Each pump's inlet, and every junction of a line that only takes water from a source to pumps.

    With them comes each node's height over the water that reaches it with no pump between.
    """
    nodes, is_pump = len(model.node_ids), model.kind == LinkKind.PUMP
    is_junction = np.arange(nodes) < model.junctions
    if not is_pump.any():
        return np.zeros(nodes, dtype=bool), np.zeros(nodes)
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    start, end = model.start[~is_pump], model.end[~is_pump]
    inner = is_junction[start] & is_junction[end]
    joined = coo_array((np.ones(inner.sum()), (start[inner], end[inner])), (nodes, nodes))
    part = connected_components(joined)[1]
    level = np.full(nodes, -np.inf)
    for near, far in ((start, end), (end, start)):
        fed = ~is_junction[far]
        np.maximum.at(level, part[near[fed]], model.elevation[far[fed]])
    level[part[model.end[is_pump]]] = np.inf
    serving = np.isin(part, part[is_outlet]) | (level[part] == np.inf)
    suction = np.isin(part, part[model.start[is_pump]]) & ~serving
    suction[model.start[is_pump]] = True
    return suction & is_junction & ~is_outlet, model.elevation - level[part]
