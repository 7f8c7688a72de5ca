"""Says which limit the search could not meet, and by how much."""

import numpy as np

from irridesk.engineering import velocity
from irridesk.wording import amount
from irridesk_network.design import Design
from irridesk_network.epanet.case import Export
from irridesk_network.epanet.model import DRY
from irridesk_network.inputs import NetworkInputs
from irridesk_network.network import Floats, Network, worst
from irridesk_network.wording import at_least


def no_design(
    inputs: NetworkInputs, network: Network, closest: Design, run: Export, wide: Export
) -> str:
    """`run` is the closest design's simulation, and `wide` that with the largest pipes."""
    if not run.balanced:
        return (
            "EPANET could not balance the network with any of the sizes tried. Check its pumps, "
            "valves and closed pipes, or raise Trials in the file's [OPTIONS]."
        )
    pressure = network.pressure(run.operation.head)
    short = network.loadings.min_pressure - pressure
    over = pressure - network.max_pressure
    short_when_wide = network.head_for(network.loadings.min_pressure) - wide.operation.head
    if short.max() > 0 and short_when_wide.max() > 0:
        return _too_little_head(inputs, network, short_when_wide)
    breaches = _overloads(inputs, network, closest, run)
    if short.max() > 0:
        loading, node = worst(short)
        gap, when = amount(short.max(), "m"), network.during(loading)
        breaches.append(f"{network.node_name(node)} is {gap} short{when}.")
    if over.max() > 0:
        loading, node = worst(over)
        breaches.append(
            f"{network.node_name(node)} stays {amount(over.max(), 'm')} over its maximum pressure "
            f"of {amount(network.max_pressure[node], 'm')}{network.during(loading)}."
        )
    return (
        f"No design was found within all the limits. The closest: {' '.join(breaches)} Ease a "
        "limit, add sizes, or let the search run longer."
    )


def _too_little_head(inputs: NetworkInputs, network: Network, short: Floats) -> str:
    loading, node = worst(short)
    where, when = network.node_name(node), network.during(loading)
    if short.max() > DRY:
        return (
            f"{where} gets next to no water{when}, even with the largest pipes. Look for a closed "
            "pipe, a stopped pump or a kept pipe that is far too narrow on the way to it."
        )
    if np.broadcast_to(network.suction, short.shape)[loading, node]:
        return (
            f"{where} is {amount(short.max(), 'm')} higher than a pump can draw water{when}, even "
            "with the largest pipes. Lower the pump, or use a submersible."
        )
    message = (
        f"{where} is {amount(short.max(), 'm')} short{when} even with the largest pipes. Raise "
        f"the head at the source by {at_least(short.max())}, add a larger size, or ask for less "
        "pressure."
    )
    if inputs.network and not network.loadings.drawing[loading, node]:
        message += ' If it is no outlet, set pressure_at to "outlets", or list it in node_limits.'
    return message


def _overloads(inputs: NetworkInputs, network: Network, closest: Design, run: Export) -> list[str]:
    bores = np.array([piece.diameter for piece in closest.pieces])
    sentences = []
    for figures, limit, verb, unit in (
        (velocity(run.operation.flow, bores), inputs.max_velocity, "runs at", "m/s"),
        (1000 * run.operation.gradient, inputs.max_gradient, "loses", "m/km"),
    ):
        if limit and figures.max() > limit:
            piece = closest.pieces[worst(figures)[1]]
            sentences.append(
                f"Pipe {network.pipe_ids[piece.pipe]} ({amount(1000 * piece.diameter, 'mm')}) "
                f"{verb} {amount(figures.max(), unit)}, over the limit of {amount(limit, unit)}."
            )
    return sentences
