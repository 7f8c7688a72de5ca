"""What the pressure profiles need, kept small enough to save with a result."""

from typing import Any

import numpy as np

from irridesk.system import Role
from irridesk_micro.answer.operation import Operation


def _manifold(operation: Operation) -> dict[str, Any]:
    design, subunit = operation.design, operation.design.network.layout.subunit
    blocks, flows = operation.found.system.blocks, operation.found.flows.blocks

    def profile(block: int) -> Any:
        nodes = (blocks.root_of == block) & (blocks.role == Role.MANIFOLD)
        distance = np.abs(blocks.x[nodes] - blocks.x[nodes][0])
        return np.interp(subunit.distances, distance, flows.pressure[nodes]).round(3)

    return {
        "distance": subunit.distances.round(3),
        "design": design.manifold_pressures.round(3),
        "spread": subunit.allowance.spread,
        "lowest": profile(int(flows.inlet.argmin())),
        "highest": profile(int(flows.inlet.argmax())),
    }


def _main(operation: Operation) -> dict[str, Any]:
    design, network, mains = (
        operation.design,
        operation.design.network,
        operation.found.system.mains,
    )
    on_main, distance = mains.role == Role.MAIN, np.r_[0, network.layout.row_distances]
    pressure = operation.found.flows.main_pressure[:, on_main]
    return {
        "distance": distance,
        "lowest": np.interp(distance, mains.x[on_main], pressure.min(axis=0)).round(3),
        "highest": np.interp(distance, mains.x[on_main], pressure.max(axis=0)).round(3),
        "ratings": design.ratings[: network.layout.rows],
        "need": design.inlet_pressure + network.brief.valves.loss,
    }


def chart_data(operation: Operation) -> dict[str, Any]:
    design, sizes = operation.design, operation.design.network.pipes.size
    runs = [
        {"line": "manifold", "size": sizes[run.pipe], "start": run.start, "end": run.end}
        for run in design.runs("manifold")
    ]
    plan = {
        "length": design.network.brief.farm.field.length,
        "sizes": np.unique(sizes),
        "runs": runs,
    }
    return {"plan": plan, "manifold": _manifold(operation), "main": _main(operation)}
