"""The sprinklers, pipes and rows that are worth trying on a farm."""

import math
from typing import Any

from irridesk import Proposal
from irridesk.engineering import friction_gradient, outlet_factor, velocity
from irridesk.site import Site
from irridesk.system import (
    SprinklerChoice,
    choose_sprinkler,
    pipes_on_offer,
    spans,
    sprinkler_search,
)

_MOST_HEADS = 200


def _bore(farm: Site, chosen: SprinklerChoice, heads: int) -> float:
    """Of the narrowest portable pipe that keeps the farm's limits, or else of the widest."""
    flow, limits = heads * chosen.flow / 3600, farm.limits
    length = outlet_factor(heads) * heads * chosen.spacing
    for pipe in sorted(pipes_on_offer(farm, "portable_pipe"), key=lambda pipe: pipe.bore):
        loss = length * friction_gradient(flow, pipe.bore / 1000, pipe.roughness)
        slow = velocity(flow, pipe.bore / 1000) <= limits.lateral_velocity
        if slow and loss <= chosen.pressure * limits.pressure_variation / 100:
            break
    return pipe.bore


def propose(farm: Site) -> Proposal:
    def settings(interval: int, bands: int, mains: int, **size: float) -> dict[str, Any] | None:
        """The pipe is long enough to cross what each main serves in so many `bands`."""
        if (chosen := choose_sprinkler(farm, **size)) is None:
            return None
        heads = math.ceil(math.ceil(spans(farm)[1] / mains / chosen.spacing - 1e-9) / bands)
        length = (heads - 1) * chosen.spacing
        if not 2 <= heads <= _MOST_HEADS or length > 2000:
            return None
        return {
            "rules": "shared",
            "row_spacing": chosen.lateral_spacing,
            "mains": mains,
            "pipe.length": length,
            "pipe.heads": heads,
            "pipe.diameter": _bore(farm, chosen, heads),
            "sprinkler.pressure": chosen.pressure,
            "sprinkler.min_pressure": 0.8 * chosen.pressure,
            "sprinkler.nozzle": chosen.nozzle,
            "sprinkler.discharge_coefficient": 0.96,
            "sprinkler.profile": "triangular",
            "sprinkler.throw": chosen.throw,
            "sprinkler.height": chosen.height,
            "schedule.cycle": interval,
            "schedule.timer": True,
            "supply.main_sizes": (),
        }

    search = sprinkler_search(farm, bands=(2, 1, 3, 4))
    return Proposal("hand-move", "Hand-move sprinklers", settings=settings, **search)
