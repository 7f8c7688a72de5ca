"""What would do instead, for a plan that falls short."""

from irridesk import InputError
from irridesk.wording import amount, count
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.plan import Plan, with_any_pipes
from irridesk_handmove.layout.positions import rows_layout


def moves_that_cover(case: Case) -> str:
    try:
        rows = rows_layout(case.ground.outline, case.inputs.pipe, case.head.throw)
    except InputError as error:
        return str(error)
    return f"Regular rows a throw apart would cover the field in {count(len(rows), 'move')}."


def why_late(case: Case, plan: Plan) -> str:
    table = plan.timetable
    rests = f" at {table.minutes_on} minutes in each hour" if table.minutes_on < 60 else ""
    day = "" if table.day.run == 24 else f" of {table.day.run:g} h"
    return (
        f"With {count(plan.pipes, 'lateral')}, {count(len(plan.positions), 'move')} and "
        f"{amount(plan.run_times.sum())} h of spraying{rests} take {amount(table.days)} days{day}, "
        f"and the interval is {count(case.cycle, 'day')}."
    )


def pipes_that_finish(case: Case, plan: Plan) -> str:
    enough = with_any_pipes(case, plan)
    if enough.timetable.days > case.cycle:
        return (
            "More laterals would not do, for one set alone takes too long. Fit larger nozzles "
            "if the soil takes the water, work longer days, or use a pump timer."
        )
    heads = enough.pipes * max(position.head_count for position in plan.positions)
    draw, source = heads * case.head.full_flow, case.source_flow
    lack = f", and the source gives {amount(source)} m³/h" if source and source < draw else ""
    return f"{count(enough.pipes, 'lateral')} would do. They draw {amount(draw)} m³/h{lack}."
