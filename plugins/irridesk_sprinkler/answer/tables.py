"""What the builder and the irrigator are handed: the pipes, the moves and the costs."""

import itertools

import numpy as np

from irridesk import Column, Table
from irridesk.system import table_of
from irridesk_sprinkler.answer.outcome import Outcome
from irridesk_sprinkler.published.arithmetic import printed_rows

_SIDES = "AB"


def _pipes(outcome: Outcome) -> Table:
    system, runs, start = outcome.found.system, [], 0.0
    links = zip(system.mains.pipe[1:].tolist(), system.mains.x[1:].tolist(), strict=True)
    for pipe, run in itertools.groupby(links, key=lambda link: link[0]):
        runs.append(("Main", system.pipes[pipe], start, start := list(run)[-1][1]))
    runs.append(
        ("Each lateral", system.pipes[0], 0.0, float(system.by_block(system.blocks.length).max()))
    )
    parts, pipes, starts, ends = zip(*runs, strict=True)
    return table_of(
        "Pipes",
        part=(Column("Part"), parts),
        pipe=(Column("Pipe"), [pipe.name for pipe in pipes]),
        diameter=(Column("Inner diameter", "mm"), [pipe.bore for pipe in pipes]),
        start=(Column("From", "m"), starts),
        length=(Column("Length", "m"), np.subtract(ends, starts)),
    )


def _schedule(outcome: Outcome) -> Table:
    system, flows = outcome.found.system, outcome.found.flows
    moves, lateral = outcome.found.timetable.move[system.shift], np.cumsum(system.shift == 0)
    hydrants = np.unique(system.valves.node, return_inverse=True)[1] + 1
    places = zip(outcome.sides, hydrants, strict=True)
    names = np.array([f"{_SIDES[side]}{hydrant}" for side, hydrant in places])
    distances = system.mains.along(system.mains.length)[system.valves.node]
    order = np.lexsort((lateral, system.shift))
    return table_of(
        "Sets",
        day=(Column("Day"), (moves[order] // 24).astype(int) + 1),
        start=(Column("Starts after", "h"), moves[order] % 24),
        lateral=(Column("Lateral"), lateral[order]),
        position=(Column("Position"), names[order]),
        distance=(Column("From the pump", "m"), distances[order]),
        main_pressure=(Column("Pressure in the main", "mH2O"), flows.supply[order]),
        valve_pressure=(Column("Set the valve to", "mH2O"), outcome.settings[order]),
        in_time=(Column("In time"), outcome.in_time[order]),
    )


def _sprinklers(outcome: Outcome) -> Table:
    system, flows = outcome.found.system, outcome.found.flows.blocks
    blocks = system.blocks
    # The first of the longest positions on each side stands for them all.
    order = np.argsort(-system.block_outlets, kind="stable")
    shown = order[np.unique(outcome.sides[order], return_index=True)[1]]
    heads = np.isin(blocks.root_of, shown) & (system.outlets > 0)
    return table_of(
        "Sprinklers on a lateral",
        side=(Column("Side"), np.array(list(_SIDES))[outcome.sides[blocks.root_of[heads]]]),
        distance=(Column("From the main", "m"), blocks.along(blocks.length)[heads].round(9)),
        pressure=(Column("Pressure", "mH2O"), flows.pressure[heads] - system.outlet.height),
        flow=(Column("Flow", "m^3/h"), flows.outlet_flow[heads]),
    )


def _costs(outcome: Outcome) -> Table:
    columns = {
        "part": Column("Part"),
        "cost": Column("Cost a year", outcome.inputs.economics.currency),
    }
    parts = outcome.costs.parts()
    rows = [{"part": part, "cost": np.ravel(cost)[0]} for part, cost in parts.items()]
    return Table("Annual cost", columns, rows)


def _against_paper(outcome: Outcome) -> dict[str, Table]:
    designs = outcome.designs
    row = designs and printed_rows(outcome.inputs, designs.points).get(0)
    if designs is None or not row:
        return {}
    computed = designs.figures()
    labels = {"energy_cost": "Energy", "annual_fixed_cost": "Fixed", "annual_cost": "Total"}
    columns = {
        "cost": Column("Cost a year"),
        "printed": Column("Printed", "BRL"),
        "computed": Column("Computed", outcome.inputs.economics.currency),
    }
    rows = [
        {"cost": label, "printed": row.printed[name], "computed": computed[name][0]}
        for name, label in labels.items()
    ]
    return {"published": Table(f"The paper's row {row.point.name}", columns, rows)}


def design_tables(outcome: Outcome) -> dict[str, Table]:
    return {
        **(_against_paper(outcome) if outcome.published else {}),
        **({"pipes": _pipes(outcome)} if outcome.designs else {}),
        "schedule": _schedule(outcome),
        "sprinklers": _sprinklers(outcome),
        "costs": _costs(outcome),
    }
