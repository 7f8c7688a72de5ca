"""What a dealer and an installer need to know of a judged system, to be saved with its result."""

import math
from typing import Any

import numpy as np

from irridesk._site.power import POWER_NAMES
from irridesk.system._flows import COMPENSATING
from irridesk.system._judge import Judgement
from irridesk.system._owning import Line
from irridesk.system._plans import setting_out
from irridesk.system._plans.plan import Plan
from irridesk.system._plant.pumps import SUBMERGENCE, Running
from irridesk.system._plant_answer import fed_by
from irridesk.system._tree import Array
from irridesk.system._wetting import Drip

WORKS = "irridesk.works"
"""The key, in a result's data, of its pumps, pipe runs, valves and shifts as they are built."""


def _ends(values: Array) -> list[float]:
    return [values.min(), values.max()]


def _sale(line: Line) -> dict[str, Any]:
    article = line.part.price.article
    return {"group": line.group, "sold_as": article and article.sold_as(line.quote.pack)}


def _pump(run: Running, found: Judgement) -> dict[str, Any]:
    duty, terms = run.duty, found.plant.terms
    return {
        "fills": duty.fills,
        "kind": run.kind,
        "name": run.curve.name if run.curve else None,
        "owned": run.owned,
        "flow": _ends(duty.flow),
        "head": duty.rated_head,
        "needed": _ends(duty.head),
        "shaft": run.shaft.max(),
        "motor": run.motor if terms.has_motor(run.kind) else None,
        "power": POWER_NAMES[terms.power],
        "varies": terms.varies,
        "depth": duty.depth,
        "setting": duty.depth + SUBMERGENCE if run.kind == "submersible" else None,
        "greatest_lift": run.greatest_lift,
        "daily_hours": duty.daily_hours,
    }


def _blocks(plan: Plan) -> dict[str, Any]:
    """Each entry has a value for each block."""
    system, flows = plan.system, plan.found.flows
    exact = {
        "flow": flows.valve_flow,
        "hours": plan.found.watering.hours,
        "before": flows.supply,
        "after": flows.blocks.inlet,
        "lowest": plan.outlets.lowest,
        "outlets": system.block_outlets,
    }
    rounded = {name: np.round(values, 3) for name, values in exact.items()}
    return {"shift": system.shift + 1, **rounded, **setting_out.laterals_by_block(plan)}


def _outlet(plan: Plan) -> dict[str, Any]:
    outlet, wetting = plan.system.outlet, plan.system.outlet.wetting
    return {
        "name": outlet.name,
        "flow": outlet.flow,
        "pressure": outlet.pressure,
        "height": outlet.height,
        "drips": isinstance(wetting, Drip),
        "holds_its_flow": outlet.exponent < COMPENSATING,
        "gaps": [wetting.gap] if isinstance(wetting, Drip) else setting_out.head_gaps(plan),
        "row_gaps": setting_out.row_gaps(plan),
        "pipes": np.unique(plan.laterals.pipe),
    }


def works(plan: Plan) -> dict[str, Any]:
    """Places are on the map. Runs, take-offs, blocks and shifts are numbered from 1."""
    found, system, place = plan.found, plan.system, plan.land.place
    laid = setting_out.mains_and_takeoffs(plan)
    blocks = _blocks(plan) | {"takeoff": laid.pop("takeoff_of")}
    outlet, manifolds = _outlet(plan), [] if system.carried else setting_out.manifolds(plan)
    used = {*outlet["pipes"].tolist(), *(run["pipe"] for run in (*laid["mains"], *manifolds))}
    source = plan.places(system.mains, [0])[0].tolist()
    return {
        "kind": "machine" if system.machine else "carried" if system.carried else "fixed",
        "bill": {line.name: _sale(line) for line in found.year.bill},
        "fed_by": fed_by(found),
        "pumps": [_pump(run, found) for run in found.plant.pumps],
        "source_on_earth": place and place.to_earth(*source),
        "pipes": {
            index: {
                "name": pipe.product,
                "size": pipe.size or pipe.bore,
                "rating": pipe.rating if pipe.rating < math.inf else None,
            }
            for index, pipe in enumerate(system.pipes)
            if index in used
        },
        **laid,
        "manifolds": manifolds,
        "blocks": blocks,
        "outlet": outlet,
        "regulated": system.valves.setting is not None
        and bool(np.isfinite(system.valves.setting).any()),
        "station_pressure": found.flows.main_pressure[:, 0],
        "station_loss": system.pump.station_loss,
        "minutes_on": found.timetable.minutes_on,
        "closing_time": found.farm.work.closing_time,
    }
