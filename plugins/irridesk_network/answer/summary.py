"""Turns a simulated design into the result."""

from irridesk import Check, File, Metric, Result, Table
from irridesk.engineering import common_metrics
from irridesk.wording import amount
from irridesk_network.answer import listings
from irridesk_network.answer.checks import check_design, describe_gap
from irridesk_network.answer.epanet_checks import file_assumptions
from irridesk_network.answer.picture import picture
from irridesk_network.answer.timing import time_check
from irridesk_network.costs import peak_days
from irridesk_network.outcome import Outcome


def summarize(outcome: Outcome, margins: Table | None, seconds: float) -> Result:
    checks = check_design(outcome)
    if timing := time_check(outcome, seconds):
        checks.append(timing)
    return Result(
        summary=_sentences(outcome, checks),
        metrics=_cost_metrics(outcome) | _hydraulic_metrics(outcome) | _gap_metric(outcome),
        checks=checks,
        tables=listings.tables(outcome) | ({"margins": margins} if margins else {}),
        bill=listings.bill(outcome),
        currency=outcome.inputs.economics.currency,
        assumptions=_assumptions(outcome),
        files=[File("design.inp", outcome.export.inp.to_bytes())],
        data=picture(outcome),
    )


def _has_gap(outcome: Outcome) -> bool:
    """A search that met no feasible design has a cost that means nothing beside the optimum."""
    search = outcome.design.search
    failed = outcome.inputs.method == "ga" and not (search and search.history)
    return outcome.gap is not None and not failed


def _sentences(outcome: Outcome, checks: list[Check]) -> str:
    inputs, cost = outcome.inputs, outcome.design.pipe_cost
    currency, heads = inputs.economics.currency, outcome.budget.pump_head
    if cost is None:
        lack = "the price list lacks their sizes" if inputs.has_own_prices else "no price list"
        first = f"The pipes are checked, but not costed: {lack}"
    elif inputs.head_is_free:
        pump = f" and a pump head of {amount(heads.max(), 'm')}" if len(heads) else ""
        annual = amount(outcome.budget.annual.total, currency)
        first = f"Pipes for {amount(cost, currency)}{pump} cost {annual} a year"
    else:
        first = f"The pipes cost {amount(cost, currency)}"
    if _has_gap(outcome):
        first += f", which is {describe_gap(outcome)}"
    elif any(check.id == "time_limit" and check.status == "warn" for check in checks):
        first += ", by a search that was cut short"
    failed = [f"“{check.label}”" for check in checks if check.status == "fail"]
    if failed:
        return f"{first}. The design fails the check{'s' * (len(failed) > 1)} {', '.join(failed)}."
    if any(check.id == "full_flow" and check.status == "warn" for check in checks):
        return f"{first}. Some outlets have too little pressure for their full flow."
    return f"{first}. Every node has the pressure that it needs{_when(outcome, checks)}."


def _when(outcome: Outcome, checks: list[Check]) -> str:
    names = outcome.network.loadings.names
    if any(check.id == "other_times" and check.status == "warn" for check in checks):
        return f" at {names[0]}, but not at every time step"
    if len(names) == 1:
        return ""
    return " at every time step" if outcome.inputs.network else f" in all {len(names)} shifts"


def _cost_metrics(outcome: Outcome) -> dict[str, Metric]:
    budget, cost = outcome.budget, outcome.design.pipe_cost
    currency, pumped = outcome.inputs.economics.currency, len(budget.pump_head) > 0
    metrics = {}
    if cost is not None:
        metrics["pipe_cost"] = Metric(
            cost, currency, "Pipe cost", better="lower", headline=True, help="New pipe only."
        )
        bill = listings.bill(outcome)
        if assumed := sum(item.cost for item in bill if item.name.endswith("(assumed)")):
            share = 100 * assumed / sum(item.cost for item in bill)
            metrics |= common_metrics(currency, assumed_share=share)
    if outcome.inputs.network:  # a file says nothing of a year's running
        return metrics | common_metrics(currency, investment=cost)
    area = _area(outcome)
    annual = None if cost is None else budget.annual.total
    return metrics | common_metrics(
        currency,
        headline=["annual_cost"] + ([] if outcome.inputs.method == "ga" else ["pump_head"]),
        annual_cost=annual,
        investment=None if cost is None else budget.investment,
        annual_cost_per_area=annual / area if annual is not None and area else None,
        pump_head=budget.pump_head.max() if pumped else None,
        annual_water=budget.water,
        annual_energy=budget.energy if pumped else None,
    )


def _area(outcome: Outcome) -> float | None:
    """In ha, if every outlet states its own."""
    areas = [turn.area for turn in outcome.network.turns]
    return sum(area or 0 for area in areas) if all(areas) else None


def _hydraulic_metrics(outcome: Outcome) -> dict[str, Metric]:
    junctions, operation = ~outcome.network.is_source, outcome.operation
    pressure = outcome.pressure[:, junctions]
    return {
        "lowest_pressure": Metric(
            pressure.min(),
            "mH2O",
            "Lowest pressure",
            headline=True,
            help="At any junction, in any shift.",
        ),
        "highest_velocity": Metric(
            outcome.speed.max(),
            "m/s",
            "Highest velocity",
            better="lower",
            headline=True,
            help="In any pipe, in any shift.",
        ),
        "pressure_margin": Metric(
            round(outcome.margin.min(), 4) + 0.0,
            "mH2O",
            "Pressure to spare",
            better="higher",
            headline=outcome.design.pipe_cost is None,
            help="At the tightest node. The source's head could fall by this much.",
        ),
        "highest_pressure": Metric(
            pressure.max(), "mH2O", "Highest pressure", help="At any junction, while water flows."
        ),
        "head_loss": Metric(
            (operation.static_head - operation.head)[:, junctions].max(),
            "m",
            "Worst head loss",
            better="lower",
            help="The most head lost on the way from the source to any junction.",
        ),
    }


def _gap_metric(outcome: Outcome) -> dict[str, Metric]:
    if not _has_gap(outcome):
        return {}
    gap = Metric(
        outcome.gap or 0.0,
        "%",
        "Above the optimum",
        better="lower",
        headline=outcome.inputs.method == "ga",
        help="How much dearer the design is than the least cost that any design can have.",
    )
    return {"optimality_gap": gap}


def _assumptions(outcome: Outcome) -> list[str]:
    inputs, search = outcome.inputs, outcome.design.search
    notes = file_assumptions(outcome) if inputs.network else _table_assumptions(outcome)
    new = [piece.pipe for piece in outcome.design.pieces if not piece.kept]
    if search and len(set(new)) < len(new):
        notes.append(
            "Where a pipe has two sizes, their lengths are exact. On site, round the wider one up "
            "to whole lengths of pipe."
        )
    if search and search.bound is None and len(outcome.network.forest.closers):
        notes.append(
            "On loops no optimum can be proven. The cheapest designs close each loop with a "
            "narrow pipe, and are not checked for a main out of service."
        )
    if search and search.timed_out:
        notes.append("The search ran to its time limit, so another run may end elsewhere.")
    if any(piece.size and piece.size.pressure_rating for piece in outcome.design.pieces):
        notes.append("Pressure ratings are held against the pressure at rest, with no surge.")
    if not inputs.has_own_prices and outcome.design.pipe_cost:
        notes.append("The price list is the built-in one, whose prices are assumed.")
    return notes


def _table_assumptions(outcome: Outcome) -> list[str]:
    inputs, network = outcome.inputs, outcome.network
    friction = inputs.friction
    notes = [
        f"Friction is by Hazen-Williams, with constants {friction.coefficient:g} and "
        f"{friction.diameter_exponent:g}. Losses in fittings and valves are left out.",
        "Each outlet draws its stated flow whatever the pressure, and the ground runs straight "
        "from node to node.",
        "Costs cover pipes and pumps at the prices given: no fittings, trenching, labour or "
        "equipment beyond the outlets.",
        f"A year's water is {amount(peak_days(inputs))} days of the peak schedule: the crop's "
        "yearly need over its peak daily use.",
    ]
    if network.is_pump.any():
        notes.append("A pump gives the same head, at the same efficiency, in every shift.")
    return notes
