"""The arithmetic behind the tables of Tambo and others (2021), errors included."""

import numpy as np

from irridesk.engineering import (
    PipeSize,
    annual_costs,
    friction_gradient,
    outlet_factor,
    readily_available_water,
)
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.design import Designs, pump_cost_curve
from irridesk_sprinkler.layout.grid import Grid, lay_out
from irridesk_sprinkler.layout.laterals import size_laterals
from irridesk_sprinkler.layout.mainline import size_mains
from irridesk_sprinkler.layout.overlap import overlap_uniformity
from irridesk_sprinkler.layout.points import Array, Points, round_down
from irridesk_sprinkler.layout.pricelist import PriceList
from irridesk_sprinkler.layout.schedule import Schedule, days_of_water, working_days
from irridesk_sprinkler.published.rows import OFF_RULE, PaperRow, find_row

ALLOWANCE = 1.05
"""For fittings, on the whole head."""
_KW_PER_FLOW_AND_HEAD = 0.736 / 270
"""The paper works in metric horsepower."""
_MONTHS = 12
_PAPERS_CASE = (436, 150, 40, 6, 14, 0.75)
"""Its main and lateral in m, gross depth in mm, working days, and working day and move in h."""


def printed_rows(inputs: SprinklerInputs, points: Points) -> dict[int, PaperRow]:
    """The points, by index, that the paper prints. There are none on any field but its own."""
    field, operation = inputs.field, inputs.operation
    case = (
        field.length,
        field.width / field.sides,
        readily_available_water(inputs.soil, inputs.crop) / (operation.efficiency / 100),
        working_days(operation, _interval(inputs)),
        operation.working_day,
        operation.move_time,
    )
    if not np.allclose(case, _PAPERS_CASE):
        return {}
    columns = points.pressure, points.flow, points.spacing, points.lateral_spacing
    rows = (find_row(*point) for point in np.column_stack(columns).tolist())
    return {index: row for index, row in enumerate(rows) if row}


def _interval(inputs: SprinklerInputs) -> int:
    return int(round_down(days_of_water(inputs) + 0.5))


def _schedule(inputs: SprinklerInputs, points: Points, grid: Grid) -> Schedule:
    operation = inputs.operation
    interval = _interval(inputs)
    period = working_days(operation, interval)
    net_depth = readily_available_water(inputs.soil, inputs.crop)
    gross_depth = np.full(len(points), net_depth / (operation.efficiency / 100))
    printed = printed_rows(inputs, points) if inputs.published.as_printed else {}
    intensity = points.intensity
    for index, row in printed.items():
        if row.works_from_printed_intensity:
            intensity[index] = row.printed["intensity"]
    set_time = gross_depth / intensity
    set_and_move = set_time + operation.move_time
    # The paper rounds sets to the nearest, rounds laterals down, and counts one side of the main.
    planned_sets = np.maximum(round_down(operation.working_day / set_and_move + 0.5), 1)
    by_rule = round_down(inputs.field.length / points.lateral_spacing / period / planned_sets)
    laterals = np.clip(by_rule, 1, grid.positions)
    for index, row in printed.items():
        if row.point.name == OFF_RULE:
            laterals[index] = row.printed["laterals"]
    return Schedule(
        interval,
        period,
        net_depth,
        gross_depth,
        intensity,
        set_time,
        planned_sets * set_and_move,
        laterals,
    )


def _pump_head(inputs: SprinklerInputs, points: Points, grid: Grid, flow: Array) -> Array:
    """With every lateral at the far end of the main."""
    field, fitted = inputs.field, inputs.published

    def friction(length: float, flow: Array, bore: float) -> Array:
        loss: Array = length * friction_gradient(flow / 3600, bore / 1000, coefficient=10.64)
        return loss

    reach = field.width / field.sides
    in_lateral = friction(reach, grid.sprinklers * points.flow, fitted.lateral_bore)
    inlet = (
        points.pressure
        + inputs.sprinkler.riser
        + 0.75 * outlet_factor(grid.sprinklers) * in_lateral
        + 0.5 * reach * max(field.side_slopes)
    )
    rise = max(field.slope, 0) / 100 * field.length
    in_main = friction(field.length, flow, fitted.main_bore)
    head: Array = ALLOWANCE * np.maximum(
        np.maximum(inlet, 0) + rise + in_main + inputs.pump.lift, 0
    )
    return head


def reproduce(inputs: SprinklerInputs, points: Points) -> Designs:
    fitted = inputs.published
    lateral_pipes, main_pipes = (
        # The price is never read: the fitted costs are lump sums.
        PriceList.of([PipeSize(name=f"Fitted bore of {bore:.0f} mm", diameter=bore, price=1)])
        for bore in (fitted.lateral_bore, fitted.main_bore)
    )
    grid = lay_out(inputs.field, points, published=True)
    schedule = _schedule(inputs, points, grid)
    lateral = size_laterals(inputs, points, grid, lateral_pipes)
    main = size_mains(inputs, points, grid, lateral, schedule.laterals, main_pipes, np.zeros_like)
    flow = schedule.laterals * lateral.flow
    head = _pump_head(inputs, points, grid, flow)
    power = _KW_PER_FLOW_AND_HEAD * flow * head / inputs.pump.overall_efficiency
    # The paper runs the pump for one set an irrigation, not for the whole round.
    hours = fitted.irrigations * schedule.set_time
    pump_price = pump_cost_curve(flow, head)
    investment = (
        pump_price + fitted.fixed_investment + fitted.lateral_investment * schedule.laterals
    )
    without_upkeep = inputs.economics.model_copy(update={"maintenance": 0})
    return Designs(
        points=points,
        grid=grid,
        schedule=schedule,
        lateral_pipes=lateral_pipes,
        main_pipes=main_pipes,
        lateral=lateral,
        main=main,
        overlap_uniformity=overlap_uniformity(
            points, inputs.sprinkler.profile, lateral.flow_deviation
        ),
        flow=flow,
        head=head,
        power=power,
        irrigations=np.full(len(points), fitted.irrigations),
        water=flow * hours,
        energy=power * hours,
        labor=np.zeros(len(points)),
        pump_price=pump_price,
        investment=investment,
        costs=annual_costs(
            without_upkeep, investment=investment, energy=power * hours, power=power, months=_MONTHS
        ),
    )
