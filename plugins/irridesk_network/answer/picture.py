"""What the charts need beyond the result's tables, as plain data."""

from typing import Any

import numpy as np

from irridesk_network.answer.listings import lengths_by_size
from irridesk_network.graph import main_feeders
from irridesk_network.network import Floats
from irridesk_network.outcome import Outcome
from irridesk_network.positions import positions

_MOST_HEADS = 30_000
_MOST_STEPS = 400
_MOST_BENDS = 20_000


def picture(outcome: Outcome) -> dict[str, Any]:
    """Lists run by node, by pipe, or by row of the table of pipes."""
    network, search = outcome.network, outcome.design.search
    places = positions(network)
    span = max(float(np.ptp(places, axis=0).max()), 1e-9)
    history = search.history if search else ()
    hardest_flow = outcome.export.link_flow[outcome.margin.min(axis=1).argmin()]
    bends = outcome.case.model.bends
    stride = len(history) // _MOST_STEPS + 1
    return {
        "places": places.round(5 - int(np.log10(span))).T,
        "sketched": bool(np.isnan(network.coordinates).any()),
        "sources": np.flatnonzero(network.is_source),
        "outlets": np.flatnonzero(network.loadings.drawing.any(axis=0)),
        "ends": np.array([network.start, network.end]),
        "feeder": main_feeders(network.start, network.end, network.is_source, hardest_flow),
        "bends": bends if sum(map(len, bends.values())) <= _MOST_BENDS else {},
        "in_metres": outcome.inputs.network is None,
        "gravity": network.gravity,
        "listed_bores": sorted({round(size.diameter, 1) for size in outcome.inputs.catalog}),
        "nominal_sizes": [
            (round(s.diameter, 1), s.nominal_diameter) for s in outcome.inputs.catalog
        ],
        "piece_pipe": outcome.pipe,
        "critical": outcome.critical,
        "heads": _heads(outcome),
        "turn_starts": [turn.start for turn in network.turns],
        "history": [*history[:-1:stride], *history[-1:]],
        "bound": search and search.bound,
        "proven": bool(search and search.proven),
        "goal": outcome.goal_label,
        "size_costs": [
            (size.name, size.diameter, length * size.price)
            for size, length in lengths_by_size(outcome).items()
        ],
    }


def _heads(outcome: Outcome) -> dict[int, Floats]:
    """The heads in each loading that is some node's hardest; on a vast network, the tightest."""
    loadings = sorted(set(outcome.critical.tolist()), key=lambda row: outcome.margin[row].min())
    most = max(_MOST_HEADS // len(outcome.critical), 1)
    return {row: outcome.operation.head[row].round(3) for row in loadings[:most]}
