"""What it costs to have pressure to spare at every node."""

from dataclasses import replace

import numpy as np

from irridesk import Column, NoDesignError, Progress, Table
from irridesk.wording import amount
from irridesk_network.epanet.case import Case
from irridesk_network.outcome import Outcome
from irridesk_network.solving import design_for, verify

STUDY_SHARE = 0.5  # of a time limit
_POINTS = 5


def study_margins(outcome: Outcome, case: Case | None, progress: Progress) -> tuple[Outcome, Table]:
    """Size for greater margins until one cannot be met.

    A design with more to spare serves for less too. So where the search was luckier with a greater
    margin, that design stands for the lesser ones, and for the outcome in hand.
    """
    inputs, network = outcome.inputs, outcome.network
    share = inputs.time_limit and inputs.time_limit * STUDY_SHARE / _POINTS
    inputs = inputs.model_copy(update={"time_limit": share})
    margins = np.linspace(0, inputs.max_margin, _POINTS + 1).round(6).tolist()
    costs = [outcome.goal_cost]
    for margin in margins[1:]:
        quiet = _step_of(progress, margin / inputs.max_margin, margin)
        needed = network.loadings.min_pressure + np.where(network.suction, 0, margin)
        raised = replace(network, loadings=replace(network.loadings, min_pressure=needed))
        try:
            design = design_for(inputs, raised, case, quiet)
        except NoDesignError:
            break
        stricter = verify(inputs, raised, case, design)
        if stricter.margin.min() < -1e-3:
            break
        costs.append(stricter.goal_cost)
        if stricter.goal_cost < outcome.goal_cost:
            outcome = _adopted(outcome, stricter)
    return outcome, _table(outcome, margins, np.minimum.accumulate(costs[::-1])[::-1].tolist())


def _adopted(outcome: Outcome, stricter: Outcome) -> Outcome:
    """The stricter design, held against the limits and the bound that were first asked for."""
    search = outcome.design.search
    if search and search.history:
        search = replace(
            search, history=(*search.history, (search.history[-1][0], stricter.goal_cost))
        )
    design = replace(stricter.design, search=search)
    return replace(stricter, inputs=outcome.inputs, network=outcome.network, design=design)


def _step_of(progress: Progress, done: float, margin: float) -> Progress:
    """Passes on Cancel, but no costs: another design's do not belong on the live plot."""
    message = f"Sizing for {amount(margin, 'm')} of pressure to spare"
    return Progress(lambda _: progress.report(done, message), cores=progress.cores)


def _table(outcome: Outcome, margins: list[float], costs: list[float]) -> Table:
    columns = {
        "margin": Column("Pressure to spare", "mH2O"),
        "cost": Column(outcome.goal_label, outcome.inputs.economics.currency),
        "extra": Column("Extra cost", "%"),
    }
    padded: list[float | None] = [*costs, *[None] * (len(margins) - len(costs))]
    rows = [
        {
            "margin": margin,
            "cost": cost,
            "extra": round(100 * (cost / costs[0] - 1), 4) if cost and costs[0] else None,
        }
        for margin, cost in zip(margins, padded, strict=True)
    ]
    return Table("Cost of a pressure margin", columns, rows)
