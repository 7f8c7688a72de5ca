"""The tables and the bill of materials of a result."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from irridesk import Column, Item, Table
from irridesk.engineering import PipeSize
from irridesk.wording import amount
from irridesk_network.outcome import Outcome
from irridesk_network.schedule import clock


def tables(outcome: Outcome) -> dict[str, Table]:
    listed = {"pipes": _pipes(outcome), "nodes": _nodes(outcome), "shifts": _shifts(outcome)}
    return listed | ({"outlets": _outlets(outcome)} if outcome.network.turns else {})


def lengths_by_size(outcome: Outcome) -> dict[PipeSize, float]:
    """What is to be bought, narrowest first."""
    lengths: dict[PipeSize, float] = defaultdict(float)
    for piece in outcome.design.pieces:
        if piece.size and not piece.kept:
            lengths[piece.size] += piece.length
    return dict(sorted(lengths.items(), key=lambda entry: (entry[0].diameter, entry[0].price)))


def bill(outcome: Outcome) -> list[Item]:
    """Empty if some pipe has no price, as its total would mislead."""
    if outcome.design.pipe_cost is None:
        return []
    items = [
        Item(size.name or f"Pipe, {size.diameter:g} mm bore", length, "m", size.price)
        for size, length in lengths_by_size(outcome).items()
    ]
    budget, pumps = outcome.budget, outcome.network.is_pump
    flows = outcome.operation.supply.max(axis=0)[pumps] * 3600
    for flow, head, price in zip(flows, budget.pump_head, budget.pump_price, strict=True):
        if price:
            items.append(
                Item(f"Pump, {amount(flow, 'm^3/h')} at {amount(head, 'm')}", 1, "", price)
            )
    return items


def _table(title: str, columns: Mapping[str, tuple[str, str, Iterable[Any]]]) -> Table:
    """From each column's label, unit and cells."""
    cells: list[Sequence[Any]] = [
        values.tolist() if isinstance(values, np.ndarray) else list(values)
        for _, _, values in columns.values()
    ]
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]
    return Table(title, {name: Column(*column[:2]) for name, column in columns.items()}, rows)


def _pipes(outcome: Outcome) -> Table:
    pieces, ids = outcome.design.pieces, outcome.network.pipe_ids
    length = np.array([piece.length for piece in pieces])
    gradient = outcome.operation.gradient.max(axis=0)
    states = ("kept" if p.kept else "parallel" if p.parallel else "new" for p in pieces)
    return _table(
        "Pipes",
        {
            "pipe": ("Pipe", "", (ids[piece.pipe] for piece in pieces)),
            "diameter": ("Inner diameter", "mm", (1000 * outcome.diameter).round(6)),
            "length": ("Length", "m", length),
            "cost": ("Cost", outcome.inputs.economics.currency, (p.cost for p in pieces)),
            "state": ("State", "", states),
            "flow": ("Peak flow", "m^3/h", (3600 * outcome.peak_flow).round(4)),
            "velocity": ("Velocity", "m/s", outcome.speed.round(4)),
            "head_loss": ("Head loss", "m", (gradient * length).round(4)),
        },
    )


def _nodes(outcome: Outcome) -> Table:
    network = outcome.network
    critical = outcome.critical, np.arange(len(network.node_ids))
    return _table(
        "Nodes, each in its hardest shift",
        {
            "node": ("Node", "", network.node_ids),
            "elevation": ("Elevation", "m", network.elevation),
            "pressure": ("Pressure", "mH2O", outcome.pressure[critical].round(4) + 0.0),
            "required": ("Required", "mH2O", network.loadings.min_pressure[critical]),
            "margin": ("To spare", "mH2O", outcome.margin[critical].round(4) + 0.0),
            "shift": ("Shift", "", (network.loadings.names[index] for index in outcome.critical)),
            "highest_pressure": ("Highest", "mH2O", outcome.pressure.max(axis=0).round(4) + 0.0),
        },
    )


def _shifts(outcome: Outcome) -> Table:
    network, loadings = outcome.network, outcome.network.loadings
    tightest = (network.node_ids[node] for node in outcome.margin.argmin(axis=1))
    return _table(
        "Shifts",
        {
            "shift": ("Shift", "", loadings.names),
            "outlets": ("Outlets open", "", loadings.drawing.sum(axis=1)),
            "flow": ("Flow", "m^3/h", (3600 * outcome.operation.supply.sum(axis=1)).round(4)),
            "node": ("Tightest node", "", tightest),
            "margin": ("To spare", "mH2O", outcome.margin.min(axis=1).round(4) + 0.0),
        },
    )


def _outlets(outcome: Outcome) -> Table:
    turns, ids = outcome.network.turns, outcome.network.node_ids
    return _table(
        "Outlets",
        {
            "node": ("Node", "", (ids[turn.node] for turn in turns)),
            "crop": ("Crop", "", (turn.crop for turn in turns)),
            "flow": ("Flow", "m^3/h", (round(3600 * turn.flow, 4) for turn in turns)),
            "opens": ("Opens", "", (clock(turn.start) for turn in turns)),
            "hours": ("Runs", "h", (turn.hours for turn in turns)),
            "volume": ("Water a day", "m^3", (round(3600 * t.flow * t.hours, 3) for t in turns)),
        },
    )
