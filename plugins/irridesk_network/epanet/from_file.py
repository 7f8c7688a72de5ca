"""Builds the network from an EPANET file and the choices that go with it."""

from collections.abc import Sequence

import numpy as np

from irridesk import File, InputError
from irridesk.engineering import PipeSize
from irridesk_network.assembly import listed_size
from irridesk_network.epanet.case import Case
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.errors import check_numbers
from irridesk_network.epanet.limits import for_full_flow, pressure_limits
from irridesk_network.epanet.model import Formula, LinkKind, Model
from irridesk_network.epanet.reading import read_inp
from irridesk_network.inputs import NetworkInputs
from irridesk_network.inputs.rows import Role
from irridesk_network.network import Loadings, Network, Piece
from irridesk_network.schedule import MAX_LOADINGS, MAX_PRESSURES, clock


def read_network(file: File, inputs: NetworkInputs) -> tuple[Network, Case]:
    inp = read_inp(file.content, file.name)
    with Engine(inp) as engine:
        model = engine.model
        times, other_times = _times(engine, inputs)
        # At the other times, only a limit that follows the demand needs to know it.
        varying = other_times * bool(model.demand_law or inputs.pressure_at == "outlets")
        demand = np.array([engine.demands(time) for time in times + varying])
    check_numbers(inp, model, demand)
    nodes, links = np.arange(len(model.node_ids)), np.arange(len(model.link_ids))
    junctions = model.node_ids[: model.junctions]
    named = _find("node_limits", [row.node for row in inputs.node_limits], junctions, "junction")
    lowest, highest, suction = pressure_limits(model, demand, inputs, named)
    steps, full = len(times), for_full_flow(model, demand, lowest)
    # A file may be checked just to see how much its outlets get. Another check reports on that.
    lowest = lowest if inputs.method == "evaluate" else full
    loadings = Loadings(
        time_names(times), np.zeros(steps), demand[:steps], lowest[:steps], model.emitter
    )
    roles = _roles(model, inputs)
    # The built-in prices are assumed, and say nothing of what a file's own pipes cost.
    prices = inputs.catalog if inputs.has_own_prices else ()
    network = Network(
        node_ids=model.node_ids,
        elevation=model.elevation,
        coordinates=model.coordinates,
        is_source=nodes >= model.junctions,
        is_pump=np.zeros(len(nodes), dtype=bool),
        source_head=model.elevation,
        max_pressure=highest,
        pipe_ids=model.link_ids,
        start=model.start,
        end=model.end,
        length=model.length * model.is_pipe,
        role=tuple("size" if role == "optional" else role for role in roles),
        optional=np.array(roles) == "optional",
        given=tuple(_given(model, link, role, inputs, prices) for link, role in enumerate(roles)),
        roughness=np.where(model.is_pipe, model.roughness, 1.0),
        friction=model.friction_gradient,
        loadings=loadings,
        turns=(),
        takes_c=model.formula == Formula.HAZEN_WILLIAMS,
        gravity=model.gravity,
        suction=suction,
    )
    _check_shape(file.name, model, network)
    other_limits = full[steps:] if varying else full[0]
    return network, Case(inp, model, nodes, links, times, other_times, other_limits)


def time_names(times: Sequence[int]) -> tuple[str, ...]:
    return tuple(f"step {clock(time / 3600)}" for time in times)


def _times(engine: Engine, inputs: NetworkInputs) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The time steps to design for, and the others."""
    steps = engine.pattern_times()
    most = max(min(MAX_LOADINGS, MAX_PRESSURES // len(engine.model.node_ids)), 1)
    most = int(min(most, engine.latest_time() / steps.step + 1))
    if inputs.time_steps != "first" and len(steps) > most:
        raise InputError(
            f"time_steps: the file has {len(steps):,} pattern steps, and a network of this size "
            f"may have {most}. Shorten its Duration in [TIMES], or design for the first step."
        )
    if inputs.time_steps == "all":
        return tuple(steps), ()
    chosen = 0
    if inputs.time_steps == "peak":
        chosen = max(steps, key=lambda time: engine.demands(time).sum())
    return (chosen,), tuple(time for time in steps[:most] if time != chosen)


def _roles(model: Model, inputs: NetworkInputs) -> tuple[Role, ...]:
    in_use = model.is_pipe & ~model.closed & ~model.is_placeholder
    sized = model.is_placeholder | (in_use & (inputs.pipes_to_size == "all"))
    if inputs.pipes_to_size == "listed":
        sized[:] = False
    # The engine cannot close a check valve, and a control could open a pipe that is not there.
    closable = (model.kind == LinkKind.PIPE) & ~model.controlled
    roles = np.full(len(sized), "keep", dtype=object)
    roles[sized] = "size"
    roles[sized & closable & inputs.allow_no_pipe] = "optional"
    roles[in_use & closable & (inputs.pipes_to_size == "parallels")] = "parallel"
    named = _find("pipe_roles", [row.pipe for row in inputs.pipe_roles], model.link_ids, "pipe")
    for number, (link, row) in enumerate(zip(named, inputs.pipe_roles, strict=True), start=1):
        place = f'pipe_roles, row {number}: "{row.pipe}"'
        if row.role != "keep" and not model.is_pipe[link]:
            raise InputError(f"{place} is a pump or a valve, which is always kept. Remove the row.")
        if row.role in ("optional", "parallel") and not closable[link]:
            raise InputError(f"{place} has a check valve or a control. Size it or keep it.")
        roles[link] = row.role
    if inputs.method == "evaluate":
        roles[model.closed] = "keep"
    return tuple(roles.tolist())


def _find(table: str, names: Sequence[str], ids: Sequence[str], kind: str) -> list[int]:
    places = {name: index for index, name in enumerate(ids)}
    rows: dict[str, int] = {}
    for row, name in enumerate(names, start=1):
        if name not in places:
            raise InputError(
                f'{table}, row {row}: the EPANET file has no {kind} "{name}". Use its id there.'
            )
        if rows.setdefault(name, row) != row:
            raise InputError(f'{table}, row {row}: "{name}" is also in row {rows[name]}. Keep one.')
    return [places[name] for name in names]


def _given(
    model: Model, link: int, role: Role, inputs: NetworkInputs, prices: Sequence[PipeSize]
) -> tuple[Piece, ...]:
    kept = role in ("keep", "parallel")
    if not model.is_pipe[link] or not (kept or inputs.method == "evaluate"):
        return ()
    length, diameter, roughness = (
        float(sizes[link]) for sizes in (model.length, model.diameter, model.roughness)
    )
    size = None if kept else listed_size(prices, 1000 * diameter)
    return (Piece(link, length, diameter, roughness, size, kept),)


def _check_shape(name: str, model: Model, network: Network) -> None:
    if not model.is_pipe.any():
        raise InputError(f"{name} has no pipes. Add them under [PIPES].")
    for node in np.flatnonzero(network.forest.root < 0):
        raise InputError(
            f'{name}: junction "{model.node_ids[node]}" is not connected to a reservoir or a tank. '
            "Add a pipe to it, or remove it."
        )
