"""Builds the network from the advisor's tables, and names the row of whatever does not fit."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from irridesk import InputError
from irridesk.engineering import PipeSize, friction_gradient
from irridesk_network.hydrants import hydrant_main
from irridesk_network.inputs import NetworkInputs
from irridesk_network.inputs.rows import Pipe
from irridesk_network.network import Floats, Loadings, Network, Piece, Turn
from irridesk_network.schedule import find_loadings, outlet_flow

MAX_PIPES = 20_000
MAX_SIZES = 200
_SAME_BORE = 0.051  # mm: a bore typed to one decimal still finds its price


def assemble(inputs: NetworkInputs) -> Network:
    if inputs.layout == "field":
        if inputs.method == "evaluate":
            raise InputError(
                "method: a main laid out on the field has no sizes to check. Choose another "
                "method, or describe the network in tables."
            )
        inputs = hydrant_main(inputs)
    _check_counts(inputs)
    nodes, pipes = inputs.nodes, inputs.pipes
    places = _number("nodes", [node.node for node in nodes])
    turns = _turns(inputs, places)
    network = Network(
        node_ids=tuple(places),
        elevation=np.array([node.elevation for node in nodes], dtype=float),
        coordinates=np.array([(node.x, node.y) for node in nodes], dtype=float),
        is_source=np.array([node.kind != "junction" for node in nodes]),
        is_pump=np.array([node.kind == "pump" for node in nodes]),
        source_head=_source_heads(inputs),
        max_pressure=_max_pressures(inputs),
        pipe_ids=tuple(_number("pipes", [pipe.pipe for pipe in pipes])),
        start=np.array(_find("pipes", [pipe.from_node for pipe in pipes], places)),
        end=np.array(_find("pipes", [pipe.to_node for pipe in pipes], places)),
        length=np.array([pipe.length for pipe in pipes], dtype=float),
        role=tuple("size" if pipe.role == "optional" else pipe.role for pipe in pipes),
        optional=np.array([pipe.role == "optional" for pipe in pipes]),
        given=tuple(_given(index, pipe, inputs) for index, pipe in enumerate(pipes)),
        roughness=np.array([_new_roughness(pipe, inputs) for pipe in pipes], dtype=float),
        friction=partial(
            friction_gradient,
            coefficient=inputs.friction.coefficient,
            diameter_exponent=inputs.friction.diameter_exponent,
        ),
        loadings=_loadings(inputs, turns),
        turns=turns,
    )
    _check_connected(network)
    return network


def listed_size(catalog: Sequence[PipeSize], diameter: float) -> PipeSize | None:
    """The cheapest size on the price list with this bore, in mm."""
    matches = [size for size in catalog if abs(size.diameter - diameter) <= _SAME_BORE]
    return min(matches, key=lambda size: size.price, default=None)


def check_catalog(inputs: NetworkInputs) -> None:
    if not inputs.catalog and inputs.method != "evaluate":
        raise InputError(
            "catalog, row 1: the price list is empty. Add a diameter and a price for each size."
        )
    if (rows := len(inputs.catalog)) > MAX_SIZES:
        raise InputError(f"catalog: {rows:,} rows are too many. Keep to {MAX_SIZES}.")


def _check_counts(inputs: NetworkInputs) -> None:
    for name in ("nodes", "pipes", "outlets"):
        if not getattr(inputs, name):
            raise InputError(f"{name}, row 1: the table is empty. Add at least one row.")
    if len(inputs.pipes) > MAX_PIPES:
        raise InputError(f"pipes: {len(inputs.pipes):,} rows are too many. Keep to {MAX_PIPES:,}.")


def _number(table: str, ids: Sequence[str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for index, name in enumerate(ids):
        if places.setdefault(name, index) != index:
            raise InputError(
                f'{table}, row {index + 1}: "{name}" is also the name in row {places[name] + 1}. '
                "Give each its own."
            )
    return places


def _find(table: str, ids: Sequence[str], places: Mapping[str, int]) -> list[int]:
    for index, name in enumerate(ids):
        if name not in places:
            raise InputError(
                f'{table}, row {index + 1}: there is no node "{name}". '
                "Correct the name, or add it to the nodes."
            )
    return [places[name] for name in ids]


def _turns(inputs: NetworkInputs, places: Mapping[str, int]) -> tuple[Turn, ...]:
    nodes = _find("outlets", [outlet.node for outlet in inputs.outlets], places)
    turns = []
    for row, (node, outlet) in enumerate(zip(nodes, inputs.outlets, strict=True), start=1):
        if inputs.nodes[node].kind != "junction":
            raise InputError(
                f'outlets, row {row}: "{outlet.node}" is a {inputs.nodes[node].kind}. '
                "Put the outlet on a junction, with a short pipe to it."
            )
        flow = outlet_flow(outlet, inputs.crop)
        turns.append(Turn(node, outlet.crop, flow, outlet.start % 24, outlet.hours, outlet.area))
    return tuple(turns)


def _loadings(inputs: NetworkInputs, turns: Sequence[Turn]) -> Loadings:
    own = np.array([node.min_pressure for node in inputs.nodes], dtype=float)
    running = np.where(np.isnan(own), inputs.min_pressure, own)
    running[[node.kind != "junction" for node in inputs.nodes]] = -np.inf
    idle = running.copy()
    outlets = [turn.node for turn in turns]
    idle[outlets] = np.minimum(running[outlets], inputs.min_pressure)
    return find_loadings(turns, running, idle)


def _source_heads(inputs: NetworkInputs) -> Floats:
    heads = np.array([node.elevation for node in inputs.nodes], dtype=float)
    for index, node in enumerate(inputs.nodes):
        if node.kind == "pump":
            head = inputs.pump_head if node.pump_head is None else node.pump_head
            heads[index] += head - inputs.pump.lift
    return heads


def _max_pressures(inputs: NetworkInputs) -> Floats:
    return np.array([node.max_pressure or inputs.max_pressure or np.inf for node in inputs.nodes])


def _new_roughness(pipe: Pipe, inputs: NetworkInputs) -> float:
    # The roughness of an old pipe says nothing of a new one beside it.
    return (None if pipe.role == "parallel" else pipe.roughness) or inputs.friction.roughness


def _given(index: int, pipe: Pipe, inputs: NetworkInputs) -> tuple[Piece, ...]:
    kept = pipe.role in ("keep", "parallel")
    if not kept and inputs.method != "evaluate":
        return ()
    if pipe.diameter is None:
        raise InputError(
            f'pipes, row {index + 1}: "{pipe.pipe}" has no diameter to check. '
            "Enter one, or choose a method that sizes the pipes."
        )
    parts = [(pipe.length - (pipe.second_length or 0), pipe.diameter)]
    if pipe.second_length and pipe.second_diameter:
        parts.append((pipe.second_length, pipe.second_diameter))
    pieces = []
    for length, diameter in parts:
        size = None if kept else listed_size(inputs.catalog, diameter)
        roughness = (size and size.roughness) or pipe.roughness or inputs.friction.roughness
        pieces.append(Piece(index, length, diameter / 1000, roughness, size, kept))
    return tuple(pieces)


def _check_connected(network: Network) -> None:
    if not network.is_source.any():
        raise InputError(
            'nodes: water enters nowhere. Set the kind of one to "pump" or "reservoir".'
        )
    joined = np.isin(np.arange(len(network.node_ids)), [network.start, network.end])
    for node in np.flatnonzero((network.forest.root < 0) | ~joined):
        lacks = "any pipe" if network.is_source[node] else "a pump or a reservoir"
        raise InputError(
            f'nodes, row {node + 1}: "{network.node_ids[node]}" is not connected to {lacks}. '
            "Add a pipe to it, or remove it."
        )
