"""The core's checks and, by a scenario's own rules, those of the paper's problem."""

from collections.abc import Iterator, Mapping

from irridesk import APPLIED_WATER, Check, Metric
from irridesk.system import CLOSE_ENOUGH, Judgement, check_system, hold, renamed
from irridesk.wording import amount, count
from irridesk_handmove.layout.case import Case
from irridesk_handmove.layout.plan import Plan
from irridesk_handmove.layout.positions import OVERHANG_ALLOWED, overhangs
from irridesk_handmove.layout.remedies import moves_that_cover, pipes_that_finish, why_late

_LEAST_MARGIN = 0.1
"""In throws. The paper calls a layout unstable when losing about this much leaves ground dry."""
_OWN_IDS = {
    "pressure_variation": "pressure_spread",
    "velocity": "main_velocity",
    "pressure_rating": "main_rating",
    **dict.fromkeys(["intensity", "cycle", "season"]),
}


def check_plan(
    case: Case, plan: Plan, found: Judgement, metrics: Mapping[str, Metric]
) -> list[Check]:
    shared = check_system(found)
    if not case.own:
        return [*shared, *_as_asked(case, plan)]
    kept = [
        check
        for check in renamed(shared, _OWN_IDS, eased=["velocity"])
        if check.limit is not None or check.id != "main_rating"
    ]
    return [
        *_depth(case, plan),
        *_schedule(case, plan, metrics["peak_hourly_depth"].value),
        *_evenness(case, plan, metrics["stability_margin"].value),
        *_pressure(case, plan),
        *_as_asked(case, plan),
        *kept,
    ]


def _more_depth(case: Case, plan: Plan) -> str:
    if not plan.covers:
        return f"Part of the field is out of the spray's reach. {moves_that_cover(case)}"
    if plan.watering.assured < case.depth * CLOSE_ENOUGH:
        return "Lengthen the run times, or leave them empty to have them worked out."
    return f"Set the design wind speed to {plan.depths.wind[0]:g} m/s, or water when it is calm."


def _depth(case: Case, plan: Plan) -> Iterator[Check]:
    depths, wind, remedy = plan.depths, case.inputs.design_wind, _more_depth(case, plan)

    def nets(id: str, label: str, depth: float, share: float, finding: str) -> Check:
        least = share * case.depth
        depth = max(depth, least) if depth >= least * CLOSE_ENOUGH else depth
        finding = finding.replace("{value}", amount(round(depth, 2), "mm"))
        return hold(id, label, depth, least, "mm", finding, remedy, least=True)

    area = plan.watering.dry_area
    dry = f", and {amount(max(area, 0.01))}% of the field gets less" if area else ""
    finding = f"The driest point nets {{value}}. It needs {{limit}}{dry}."
    yield nets("min_depth", "Driest point", depths.values.min(), case.rules.least_share, finding)
    if case.rule == "low_quarter":
        finding = "The driest quarter nets {value}, and needs {limit}."
        yield nets(
            "low_quarter", "Driest quarter", depths.mean * depths.low_quarter / 100, 1, finding
        )
    if wind:
        finding = f"In the worst wind up to {wind:g} m/s, the plan assures {{value}} of {{limit}}."
        yield nets(
            "wind_proof", "Depth at the design wind speed", plan.watering.assured, 1, finding
        )


def _schedule(case: Case, plan: Plan, peak: float) -> Iterator[Check]:
    table, rules = plan.timetable, case.rules
    yield hold(
        "hourly_cap",
        "Depth in an hour",
        peak,
        case.farm.soil.infiltration,
        "mm",
        f"At {count(table.minutes_on, 'minute')} in each hour the wettest point gets {{value}}, "
        "and the soil takes in {limit}.",
        "Leave the minutes on empty, or fit smaller nozzles or fewer sprinklers.",
    )
    remedy = pipes_that_finish(case, plan) if table.days > case.cycle else ""
    yield hold(
        "cycle", "Time for a round", table.days, case.cycle, "day", why_late(case, plan), remedy
    )
    moving = len(table.move) * rules.time_to_move(0)
    yield hold(
        "working_hours",
        "Working hours",
        (moving if case.inputs.schedule.timer else table.at_work) / case.cycle,
        rules.hours,
        "h",
        "To keep the interval, someone must be at hand for {value} a day, and {limit} are worked.",
        "Work longer days, add a lateral, or fit a pump timer.",
    )


def _evenness(case: Case, plan: Plan, margin: float) -> Iterator[Check]:
    throw = case.head.throw
    yield hold(
        "uniformity",
        "Uniformity",
        plan.depths.uniformity,
        case.inputs.schedule.min_uniformity,
        "%",
        "CU is {value}, and {limit} is wanted.",
        "Use more moves or closer sprinklers, or search for the best uniformity.",
        least=True,
        otherwise="warn",
    )
    # A plan that is simulated in wind from every side has shown more than this margin can.
    if not case.inputs.design_wind:
        yield hold(
            "stability",
            "Stability margin",
            margin,
            _LEAST_MARGIN * throw,
            "m",
            f"The farthest point is {amount(throw - margin)} m from a sprinkler that throws "
            f"{amount(throw)} m.",
            "A breeze or a drop in pressure would leave it dry. Add a move, or set a design wind "
            "speed.",
            least=True,
            otherwise="warn",
        )


def _pressure(case: Case, plan: Plan) -> Iterator[Check]:
    head, source = case.head, case.inputs.supply.flow
    if source:
        yield hold(
            "supply",
            "Water supply",
            plan.system.rated_flow / head.flow * head.full_flow,
            source,
            "m^3/h",
            "The sprinklers draw {value} at their working pressure. The source gives {limit}, "
            f"enough for {count(case.heads_fed or 0, 'sprinkler')}.",
            "The pressure falls, and the plan is simulated so. Use fewer or smaller nozzles.",
            otherwise="warn",
        )
    yield hold(
        "pressure",
        "Sprinkler pressure",
        head.pressure,
        case.inputs.sprinkler.min_pressure,
        "mH2O",
        "The sprinklers get {value}, and need {limit}.",
        "Raise the pressure, or draw less from the source.",
        least=True,
    )


def _as_asked(case: Case, plan: Plan) -> Iterator[Check]:
    """What follows from this designer's own inputs, under any rules."""
    outside, head = overhangs(plan.positions, case.ground.outline), case.head
    where = f"At position {outside.argmax() + 1} the lateral lies up to {{value}} off the field."
    finding = where if outside.max() > OVERHANG_ALLOWED else "The lateral stays in the field."
    remedy = "Move or shorten it, or choose regular rows."
    yield hold(
        "in_field", "Lateral in the field", outside.max(), OVERHANG_ALLOWED, "m", finding, remedy
    )
    if most := case.inputs.max_water:
        finding = "The plan takes {value} a round, and {limit} is allowed."
        remedy = "Search for the layout that takes the least water."
        yield hold("max_water", "Water a round", plan.water, most, APPLIED_WATER, finding, remedy)
    if case.own or case.inputs.schedule.depth:
        yield hold(
            "crop_need",
            "Crop's need",
            case.depth / case.cycle,
            case.farm.crop.peak_need,
            "mm/day",
            "The depth and interval give {value}, and the crop uses {limit} at its peak.",
            "Raise the depth or shorten the interval.",
            least=True,
            otherwise="warn" if case.own else "fail",
        )
    if case.inputs.sprinkler.profile == "unscaled":
        finding = "The published profile holds {value}, and the nozzle gives {limit}."
        remedy = "Depths are overstated: choose another profile for a real design."
        flows = head.profile.flow, head.flow
        yield hold("profile", "Spray profile", *flows, "m^3/h", finding, remedy, otherwise="warn")
