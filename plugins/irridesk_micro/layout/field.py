"""A sized design as the core's `System`, with every pipe in its place."""

import numpy as np

from irridesk.system import Array, Role, Round, System, Tree, Valves
from irridesk_micro.layout.design import Design
from irridesk_micro.layout.estimate import own_parts, typed_prices
from irridesk_micro.layout.kit import equipment, pump_set
from irridesk_micro.layout.subunit import LateralLine

_MOST_NODES = 60_000
_LUMPS = (8, 16)
"""The fewest and the most groups in which the emitters of a long lateral are simulated."""


class _Nodes:
    """A tree that grows depth first. A row is parent, x, y, length, fittings, pipe and role."""

    def __init__(self, design: Design, role: Role) -> None:
        self.design, self.rows = design, [(-1, 0.0, 0.0, 0.0, 0.0, 0, role)]
        self.fittings = design.network.brief.pipes.fitting_losses / 100

    def lay(self, node: int, stretch: int, way: complex, role: Role) -> int:
        """Lay a stretch from `node` in the direction `way`, and return the node at its end."""
        lengths = self.design.lengths[stretch]
        for pipe in np.flatnonzero(lengths).tolist():
            length = float(lengths[pipe])
            end = complex(*self.rows[node][1:3]) + way * length
            self.rows.append((node, end.real, end.imag, length, self.fittings * length, pipe, role))
            node = len(self.rows) - 1
        return node


def _tree(rows: Array, slope: float, middle: float) -> Tree:
    parent, x, y, length, fittings, pipe, role = rows.T[:7]
    parent, pipe, role = (whole.astype(int) for whole in (parent, pipe, role))
    return Tree(parent, x, y + middle, slope * x, length, pipe, role, fittings)


def _mains(design: Design) -> tuple[Array, Array]:
    """The rows of the main and the submains, and the node of each subunit's valve."""
    layout, nodes, tee = design.network.layout, _Nodes(design, Role.MAIN), 0
    steps, valves = layout.columns // 2, []
    for row in range(layout.rows):
        tee = nodes.lay(tee, row, 1, Role.MAIN)
        sides = []
        for way in (-1j, 1j):
            ends = [tee]
            for step in range(steps):
                ends.append(
                    nodes.lay(ends[-1], layout.rows + row * steps + step, way, Role.SUBMAIN)
                )
            sides.append(ends[1:])
        valves += [*sides[0][::-1], *[tee] * (layout.columns % 2), *sides[1]]
    return np.array(nodes.rows), np.array(valves)


def _lumps(lateral: LateralLine, barb: float, most: int) -> tuple[Array, Array, Array, Array]:
    """Each group's place, pipe, fittings and emitters. The first and the last stand alone."""
    count, gap = lateral.emitters, lateral.length / lateral.emitters
    inner = np.linspace(1, count - 1, most - 1).round()
    edges = np.arange(count + 1) if count <= most else np.r_[0, inner, count]
    middles = (edges[:-1] + edges[1:]) / 2
    length = np.diff(gap * middles, prepend=0)
    fittings = barb * np.diff(middles, prepend=-0.5)
    # The tail past the last emitter is bought, but loses nothing.
    length[-1] += gap / 2
    fittings[-1] -= gap / 2
    return gap * middles, length, fittings, np.diff(edges)


def _subunit(design: Design) -> tuple[Array, list[int]]:
    """The rows of one subunit, with its emitters last, and the row at which each outlet ends."""
    network, layout = design.network, design.network.layout
    most = int(np.clip(_MOST_NODES / (2 * layout.subunits * layout.subunit.outlets), *_LUMPS))
    place, *along, emitters = _lumps(
        layout.subunit.lateral, network.brief.lateral.barb_length, most
    )
    tube = np.full(len(place), len(network.pipes.pipes)), np.full(len(place), Role.LATERAL)
    lateral = np.column_stack(
        [np.arange(len(place)) - 1, 0 * place, place, *along, *tube, emitters]
    )
    pair = np.vstack([lateral, lateral * [1, 1, -1, 1, 1, 1, 1, 1]])
    pair[len(place) :, 0] += len(place)
    inlets, parts = [0, len(place)], [np.array([[-1, 0, 0, 0, 0, 0, Role.MANIFOLD, 0]])]
    tee, x, ends, way = 0, 0.0, [1], 1 if layout.valves_near else -1
    for stretch in range(*network.manifold.indices(len(network.stretches))):
        pieces = _Nodes(design, Role.MANIFOLD)
        last = pieces.lay(0, stretch, way, Role.MANIFOLD)
        rows = np.vstack([np.c_[pieces.rows[1:], np.zeros(last)], pair])
        rows[:, 0] += ends[-1] + np.r_[np.full(last, -1), np.full(len(pair), last)]
        rows[last:, 1] = rows[last - 1, 1]
        rows[:, 1] += x
        rows[0, 0], tee, x = tee, ends[-1] + last - 1, rows[-1, 1]
        rows[np.add(inlets, last), 0] = tee
        parts.append(rows)
        ends.append(ends[-1] + len(rows))
    return np.vstack(parts), ends


def _blocks(design: Design, at_valves: Array) -> Array:
    layout = design.network.layout
    whole, ends = _subunit(design)
    short_row = layout.rows - 1 if layout.valves_near else 0
    blocks, first = [], 0
    for number, (_, x, y, *_) in enumerate(at_valves.tolist()):
        spare = layout.spare if number // layout.columns == short_row else 0
        rows = np.add(whole[: ends[-1 - spare]], [first, x, y, 0, 0, 0, 0, 0])
        rows[0, 0], first = -1, first + len(rows)
        blocks.append(rows)
    return np.vstack(blocks)


def to_system(design: Design, *, regulators: bool) -> System:
    import shapely

    brief, layout = design.network.brief, design.network.layout
    field, (mains, valves), (lateral, outlet) = brief.farm.field, _mains(design), equipment(brief)
    blocks = _blocks(design, mains[valves])
    setting = np.full(layout.subunits, design.inlet_pressure if regulators else np.inf)
    automatic = not brief.valves.by_hand
    return System(
        outline=shapely.box(0, 0, field.length, field.width),
        pipes=[*design.network.pipes.pipes, lateral],
        mains=_tree(mains, field.slope / 100, field.width / 2),
        blocks=_tree(blocks, field.slope / 100, field.width / 2),
        outlets=blocks[:, 7],
        outlet=outlet,
        valves=Valves(valves, brief.valves.loss, setting, layout.shift_of, automatic),
        round=Round(interval=1),
        pump=pump_set(brief, design.pump_head),
        typed=typed_prices(brief),
        parts=own_parts(brief, layout.subunits, 3600 * layout.flow),
        served_area=None if brief.to_the_edges else 10_000 * layout.watered_area,
    )
