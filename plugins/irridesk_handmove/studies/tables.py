"""The extras that a run makes only when asked. Each gives one table."""

import contextlib
from dataclasses import replace

import numpy as np

from irridesk import APPLIED_WATER, WIND, Column, InputError, NoDesignError, Progress, Table
from irridesk.engineering import christiansen_uniformity, low_quarter_uniformity
from irridesk.wording import count
from irridesk_handmove.inputs import MOST_SEARCHED_MOVES, Objective
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.plan import Plan, fixed_plan
from irridesk_handmove.layout.positions import PUBLISHED
from irridesk_handmove.layout.search.descent import Search, Stage, stays_inside, works
from irridesk_handmove.layout.search.moves import QUICK, fewest_moves
from irridesk_handmove.layout.search.starts import draft_of
from irridesk_handmove.studies.lattice import SHAPES, lattice_rates

GOALS: dict[Objective, str] = {"water": "Least water", "uniformity": "Best uniformity"}
_WIND_SPEEDS = (0, 1, 2, 3, 4, 5, 6, 8)
_SPACINGS = np.arange(12, 33) / 20
"""In throws."""
_MOVES_COMPARED = 4
_UNIFORMITY = Column("Uniformity", "%")


def run_study(case: Case, plan: Plan, progress: Progress) -> dict[str, Table]:
    match case.inputs.study:
        case "wind":
            return {"wind": _wind(case, plan, progress)}
        case "tradeoff":
            return {"tradeoff": _tradeoff(case, progress)}
        case "lattice":
            return {"lattice": _lattice(case)}
    return {}


def _rivals(case: Case, plan: Plan) -> dict[str, Plan]:
    """This plan, and each other fixed layout that covers the field, timed for calm air."""
    calm, plans = case.in_calm_air(), {"This design": plan}
    for name in (*PUBLISHED, "rows"):
        if name != case.inputs.strategy:
            with contextlib.suppress(InputError, NoDesignError):
                rival = fixed_plan(calm, name)
                if rival.covers and stays_inside(case, rival):
                    plans[name.capitalize()] = rival
    return plans


def _wind(case: Case, plan: Plan, progress: Progress) -> Table:
    columns = {
        "layout": Column("Layout"),
        "speed": Column("Wind speed", WIND),
        "uniformity": _UNIFORMITY,
        "dry_area": Column("Underwatered area", "%"),
        "min_depth": Column("Driest point", "mm"),
        "water_per_cycle": Column("Water a round", APPLIED_WATER),
    }
    plans, rows = _rivals(case, plan), []
    for done, speed in enumerate(_WIND_SPEEDS):
        for name, rival in plans.items():
            progress.report(done / len(_WIND_SPEEDS), "Raising the wind")
            (got,) = rival.depths_in(case, [(speed, case.inputs.wind.direction)])
            dry = got.share_under(rival.watering.dry_below)
            values = (name, speed, got.uniformity, dry, got.values.min(), rival.water)
            rows.append(dict(zip(columns, values, strict=True)))
    return Table("Layouts in rising wind", columns, rows)


def _thrifty_and_even(
    search: Search, moves: int, stage: Stage, known: list[Plan]
) -> tuple[Plan, Plan]:
    def find(objective: Objective, part: Stage, starts: list[Plan]) -> Plan:
        drafts = [draft_of(plan.positions, plan.run_times) for plan in starts]
        return search.find(moves, objective, part, 2 * QUICK, drafts)

    half = (stage.start + stage.end) / 2
    thrifty = find("water", replace(stage, end=half), known)
    even = find("uniformity", replace(stage, start=half), [thrifty])
    if even.water < thrifty.water:
        # The second search found a better layout, which may save more water still.
        thrifty = find("water", replace(stage, start=stage.end), [even])
    return thrifty, even


def _tradeoff(case: Case, progress: Progress) -> Table:
    columns = {
        "moves": Column("Moves"),
        "objective": Column("Searched for"),
        "water_per_cycle": Column("Water a round", APPLIED_WATER),
        "uniformity": _UNIFORMITY,
        "days_needed": Column("Time for a round", "day"),
        "works": Column("Keeps the limits"),
    }
    search = Search(case, progress)
    sketch = fewest_moves(search, 0.3, limits=False)
    if sketch is None:
        raise NoDesignError(
            f"The study found no layout of up to {MOST_SEARCHED_MOVES} moves that covers the "
            "field. Turn the study off, or make it on a part of the field."
        )
    fewest, rows = len(sketch.positions), []
    counts = range(fewest, MOST_SEARCHED_MOVES + 1, max(fewest // 6, 1))[:_MOVES_COMPARED]
    for done, moves in enumerate(filter(search.can_afford, counts)):
        start, end = (0.3 + 0.7 * (done + step) / len(counts) for step in (0, 1))
        stage = Stage(start, end, f"Comparing {count(moves, 'move')}")
        plans = _thrifty_and_even(search, moves, stage, [sketch] if moves == fewest else [])
        for goal, plan in zip(GOALS.values(), plans, strict=True):
            if plan.covers and stays_inside(case, plan):
                uniformity = plan.depths_in(case, case.rules.winds[:1])[0].uniformity
                values = (
                    moves,
                    goal,
                    plan.water,
                    uniformity,
                    plan.timetable.days,
                    works(case, plan),
                )
                rows.append(dict(zip(columns, values, strict=True)))
    return Table("Moves, water and uniformity", columns, rows)


def _lattice(case: Case) -> Table:
    columns = {
        "lattice": Column("Lattice"),
        "throws": Column("Spacing in throws"),
        "spacing": Column("Sprinkler spacing", "m"),
        "row_spacing": Column("Lateral spacing", "m"),
        "uniformity": _UNIFORMITY,
        "low_quarter_uniformity": Column("Low-quarter uniformity", "%"),
        "rate_variance": Column("Variance of the rate", "m^2/h^2"),
    }
    rows = []
    for shape, (gap, _) in SHAPES.items():
        for throws in _SPACINGS:
            spacing = throws * case.head.throw
            rates = lattice_rates(case.pattern, shape, spacing)
            evenness = christiansen_uniformity(rates), low_quarter_uniformity(rates)
            values = (shape, throws, spacing, gap * spacing, *evenness, (rates / 1000).var())
            rows.append(dict(zip(columns, values, strict=True)))
    return Table("Spacing and uniformity", columns, rows)
