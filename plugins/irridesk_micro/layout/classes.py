"""Which pipes may be laid in each stretch: by velocity and by pressure class."""

import numpy as np

from irridesk import InputError, NoDesignError
from irridesk.system import Array
from irridesk_micro.layout.design import Design
from irridesk_micro.layout.network import Network, Stretch
from irridesk_micro.layout.price_list import PriceList

# The true flows can be a little below the design's, which leaves more pressure in the pipes.
_LOW_FLOW = 0.975


def pressures_to_hold(design: Design) -> Array:
    """The pressure that the class of each stretch must stand."""
    network, brief = design.network, design.network.brief
    flows = network.design_flows * (0 if brief.pipes.class_rule == "static" else _LOW_FLOW)
    in_manifold = design.manifold_pressures.max()
    if not brief.valves.hold_pressure:
        running = network.pressures(
            design.pump_head, design.resistance, network.design_flows * _LOW_FLOW
        )
        in_manifold += max(network.at_valves(running).max() - design.inlet_pressure, 0)
    return network.highest_pressures(design.pump_head, design.resistance, flows, in_manifold)


def _fixed_class(network: Network, stretch: Stretch) -> Array:
    given, ratings = network.brief.pipes, network.pipes.rating
    if stretch.line == "manifold":
        wanted, where = given.manifold_class, "pipes.manifold_class"
    else:
        row = min(stretch.section, len(given.classes))
        wanted, where = getattr(given.classes[row - 1], stretch.line), f"pipes.classes, row {row}"
    # Wide enough for a class typed in bar or psi.
    matches = np.abs(ratings - wanted) <= 0.025 * wanted
    if not matches.any():
        listed = ", ".join(f"{rating:g} m" for rating in np.unique(ratings[np.isfinite(ratings)]))
        raise InputError(
            f"{where}: the price list has no pipe of class {wanted:g} m. Its classes are: "
            f"{listed or 'none'}. Give one of them, or choose the classes by pressure."
        )
    return np.asarray(matches)


def _outdone(pipes: PriceList, allowed: Array) -> Array:
    """[stretch, pipe]: where another allowed pipe of that size is both cheaper and no tighter."""
    better = (
        np.equal.outer(pipes.size, pipes.size)
        & np.less.outer(pipes.price, pipes.price)
        & np.less_equal.outer(pipes.resistance, pipes.resistance)
    )
    return np.asarray(allowed @ better)


def allowed_pipes(network: Network, pressures: Array) -> Array:
    """[stretch, pipe]: what may be laid, when the stretches must stand `pressures`."""
    given, pipes = network.brief.pipes, network.pipes
    if given.class_rule == "fixed":
        in_class = np.array([_fixed_class(network, stretch) for stretch in network.stretches])
    else:
        in_class = np.less_equal.outer(pressures, pipes.rating)
    flows = network.by_stretch(network.design_flows, network.layout.subunit.section_flows)
    allowed = in_class & np.less_equal.outer(flows, pipes.capacity)
    for index in np.flatnonzero(~allowed.any(axis=1) & (network.lengths > 0)):
        raise _no_pipe(network, network.stretches[index], flows[index], in_class[index])
    return np.asarray(allowed & ~_outdone(pipes, allowed))


def _no_pipe(network: Network, stretch: Stretch, flow: float, in_class: Array) -> NoDesignError:
    remedy = "run fewer subunits at once" if stretch.line == "main" else "use smaller subunits"
    return NoDesignError(
        f"The flow in {stretch.name} is {3600 * flow:,.1f} m³/h. The widest pipe of its class "
        f"takes {3600 * network.pipes.capacity[in_class].max():,.1f} m³/h, with a margin below the "
        f"limit of {network.brief.pipes.max_velocity:g} m/s. Add a wider pipe to the price list, "
        f"allow a higher velocity, or {remedy}."
    )
