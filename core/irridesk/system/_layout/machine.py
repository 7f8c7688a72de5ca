"""A system of one machine that moves by itself about one inlet, on a field of any shape."""

from collections.abc import Sequence

import numpy as np

from irridesk.site import Site
from irridesk.system._bill.controls import filter_loss
from irridesk.system._layout.mains import route_mains
from irridesk.system._model import Machine, Outlet, PumpSet, Round, System, Valves
from irridesk.system._pipes import Pipe, pipes_on_offer
from irridesk.system._portable import FITTINGS, lay_positions
from irridesk.system._tree import Array


def lay_machine(
    machine: Machine,
    inlet: tuple[float, float],
    positions: Sequence[Array],
    farm: Site,
    *,
    outlet: Outlet,
    lateral: Pipe,
    interval: int,
) -> System:
    """With a buried main from the source to the `inlet`, which is left to be sized.

    Places are on the field's map. The machine spends as long at each of its `positions`, which is
    a row for each head from the inlet outward: x, y, and its flow as a multiple of the `outlet`'s.
    """
    import shapely

    land, inlets = farm.field.land, np.full(len(positions), complex(*inlet))
    straight = np.array([shapely.LineString([land.source, inlet])])
    mains, node = route_mains(land, np.array([inlet]), straight)
    blocks, outlets = lay_positions(
        [each[:, :2] for each in positions], inlets, inlets, land.height
    )
    outlets[outlets > 0] = np.concatenate([each[:, 2] for each in positions])
    buried, turns = pipes_on_offer(farm), np.arange(len(positions))
    return System(
        outline=land.planted,
        land=land,
        pipes=[lateral, *buried],
        main_sizes=range(1, len(buried) + 1),
        mains=mains,
        blocks=blocks,
        outlets=outlets,
        outlet=outlet,
        valves=Valves(node.repeat(len(turns)), shift=turns, automatic=True, throttled=False),
        round=Round(interval),
        pump=PumpSet(None, filter_loss(farm), FITTINGS),
        carried=True,
        machine=machine,
    )
