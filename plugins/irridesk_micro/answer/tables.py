"""The result's tables."""

import math

import numpy as np

from irridesk import PIPE_SIZE, Column, Table
from irridesk.system import table_of
from irridesk_micro.answer.operation import Operation
from irridesk_micro.layout.design import Design


def pipe_table(design: Design) -> Table:
    pipes = design.network.pipes
    ratings = [rating if math.isfinite(rating) else None for rating in pipes.rating]
    columns = {
        "line": Column("Line"),
        "section": Column("Section"),
        "pipe": Column("Pipe"),
        "nominal_diameter": Column("Nominal diameter", PIPE_SIZE),
        "pressure_rating": Column("Class", "mH2O"),
        "start": Column("Starts at", "m"),
        "length": Column("Length", "m"),
        "count": Column("Such lines"),
    }
    rows = [
        {
            "line": line,
            "section": piece.section,
            "pipe": pipes.pipes[piece.pipe].name,
            "nominal_diameter": pipes.size[piece.pipe],
            "pressure_rating": ratings[piece.pipe],
            "start": piece.start,
            "length": piece.length,
            "count": copies,
        }
        for line, row, copies in design.lines
        # A manifold has a section for every outlet, too many to list.
        for piece in (design.runs if line == "manifold" else design.pieces)(line, row)
    ]
    return Table("Pipes", columns, rows)


def valve_table(operation: Operation) -> Table:
    design, layout = operation.design, operation.design.network.layout
    row, column = np.divmod(np.arange(layout.subunits), layout.columns)
    flows = operation.found.flows
    return table_of(
        "Valves",
        row=(Column("Row"), row + 1),
        column=(Column("Column"), column + 1),
        shift=(Column("Shift"), layout.shift_of + 1),
        margin=(Column("Surplus at design flow", "mH2O"), design.valve_margins.round(5) + 0),
        pressure=(Column("Before the valve", "mH2O"), flows.supply),
        inlet_pressure=(Column("At the manifold", "mH2O"), flows.blocks.inlet),
        flow=(Column("Flow", "m^3/h"), flows.valve_flow),
        water_gain=(Column("Water gained", "%"), operation.water_gains.round(2) + 0),
    )
