"""How many moves a search needs, and why, when no number of them will do."""

import math

from irridesk import InputError, NoDesignError, Progress
from irridesk.wording import amount, count
from irridesk_handmove.inputs import MOST_SEARCHED_MOVES
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.plan import Plan, fixed_plan
from irridesk_handmove.layout.remedies import moves_that_cover, pipes_that_finish, why_late
from irridesk_handmove.layout.search.descent import Search, Stage, overrun, stays_inside, works
from irridesk_handmove.layout.search.starts import draft_of

QUICK = 0.15
"""The share of a full search that is spent on each number of moves, when several are tried."""
_SOUND_SHARE = 0.25
"""The least that the driest point may get, over the mean, when the moves are left to the search.
One move fewer would otherwise be bought with a flood."""


def optimize(case: Case, progress: Progress, until: float = 1.0) -> Plan:
    """The best plan for the user's objective. The progress bar is filled up to `until`."""
    search, moves, objective = Search(case, progress), case.inputs.moves, case.inputs.objective
    if moves is None:
        sketch = fewest_moves(search, 0.4 * until)
        if sketch is None or not works(case, sketch):
            raise NoDesignError(_why_none(case, sketch))
        moves, start = len(sketch.positions), draft_of(sketch.positions, sketch.run_times)
        stage = Stage(0.4 * until, until, f"Improving {count(moves, 'move')}")
        plan = search.find(moves, objective, stage, starts=[start])
        return plan if works(case, plan) else sketch
    if moves < least_moves(search):
        problem = f"With {count(moves, 'move')}, the spray cannot reach all of the field."
    else:
        plan = search.find(moves, objective, Stage(0, until, f"Placing {count(moves, 'move')}"))
        if works(case, plan):
            return plan
        problem = _why_not(case, plan)
    raise NoDesignError(f"{problem} {_instead(search, moves)}".strip())


def least_moves(search: Search) -> int:
    """Fewer moves than this wet less ground than the field has, even with no overlap."""
    case, radius = search.case, search.case.head.profile.reach
    between = min(2 * radius * case.inputs.pipe.spacing, math.pi * radius**2)
    wetted = math.pi * radius**2 + (search.heads - 1) * between
    return math.ceil(float(case.ground.outline.area) / wetted)


def fewest_moves(search: Search, until: float, *, limits: bool = True) -> Plan | None:
    """A quick plan with the fewest moves that work, or else the nearest miss, if any covers.

    Without `limits`, the cycle and the most water are not asked for.
    """
    case = search.case
    plans: dict[int, Plan] = {}

    def is_sound(plan: Plan) -> bool:
        return plan.watering.driest_share >= _SOUND_SHARE and stays_inside(case, plan)

    def will_do(moves: int) -> bool:
        start, end = (until * (1 - 0.8 ** (len(plans) + step)) for step in (0, 1))
        stage = Stage(start, end, f"Trying {count(moves, 'move')}")
        plan = plans[moves] = search.find(moves, "water", stage, QUICK)
        return is_sound(plan) and (overrun(case, plan) <= 1 or not limits)

    failed = least_moves(search) - 1
    while failed < MOST_SEARCHED_MOVES and search.can_afford(failed + 1):
        moves = min(failed + 1 + failed // 4, MOST_SEARCHED_MOVES)
        moves = moves if search.can_afford(moves) else failed + 1
        if will_do(moves):
            while moves - failed > 1:
                middle = (moves + failed) // 2
                failed, moves = (failed, middle) if will_do(middle) else (middle, moves)
            return plans[moves]
        failed = moves
        misses = [overrun(case, plan) for plan in plans.values() if is_sound(plan)]
        if len(misses) > 2 and min(misses[-2:]) > 0.98 * min(misses[:-2]):
            break
    covering = [plan for plan in plans.values() if plan.covers and stays_inside(case, plan)]
    return min(covering, key=lambda plan: overrun(case, plan), default=None)


def _why_not(case: Case, plan: Plan) -> str:
    moves, most = count(len(plan.positions), "move"), case.inputs.max_water
    if not stays_inside(case, plan):
        return f"No layout of {moves} was found that keeps the lateral in the field. Shorten it."
    if not plan.covers:
        wind = f" in a wind of {case.inputs.design_wind:g} m/s" if case.inputs.design_wind else ""
        return (
            f"The best layout of {moves} leaves part of the field out of the spray's reach{wind}."
        )
    if most and plan.water > most:
        return (
            f"The best layout of {moves} takes {amount(plan.water)} m³ a round, which is "
            f"{amount(plan.water - most)} m³ a round more than allowed."
        )
    return f"{why_late(case, plan)} {pipes_that_finish(case, plan)}"


def _instead(search: Search, moves: int) -> str:
    """Another number of moves that works, or what stands in the way of any."""
    sketch = fewest_moves(search, 1.0)
    if sketch is None or not works(search.case, sketch):
        covered = sketch is not None and len(sketch.positions) == moves
        return "" if covered else _why_none(search.case, sketch)
    if len(sketch.positions) == moves:
        return "Leave the moves empty, or try another seed."
    return f"{count(len(sketch.positions), 'move')} would do."


def _why_none(case: Case, nearest: Plan | None) -> str:
    if nearest is not None:
        return f"No number of moves was found that works. {_why_not(case, nearest)}"
    problem = (
        f"No layout was found that covers the field; a search takes {MOST_SEARCHED_MOVES} moves "
        f"at most. {moves_that_cover(case)}"
    )
    case = case.in_calm_air()
    try:
        rows = fixed_plan(case, "rows")
    except (InputError, NoDesignError):
        return problem
    return (
        problem
        if rows.timetable.days <= case.cycle
        else f"{problem} {why_late(case, rows)} {pipes_that_finish(case, rows)}"
    )
