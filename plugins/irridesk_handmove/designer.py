"""The hand-move designer: place the pipe, time it, and simulate what the field receives."""

from collections.abc import Mapping, Sequence

from irridesk import Chart, Designer, Progress, Proposal, Result, Units
from irridesk.site import Site
from irridesk.system import judge
from irridesk_handmove.answer.remedies import REMEDIES
from irridesk_handmove.answer.summary import summarize
from irridesk_handmove.figures import all_charts
from irridesk_handmove.inputs import HandMoveInputs, by_the_core
from irridesk_handmove.layout.case import is_large, prepare
from irridesk_handmove.layout.plan import Plan, fixed_positions, lay_on_the_field, lay_system
from irridesk_handmove.layout.search.moves import optimize
from irridesk_handmove.proposal import propose
from irridesk_handmove.studies.tables import run_study


class HandMove(Designer[HandMoveInputs]):
    id = "handmove"
    title = "Hand-move sprinklers"
    description = (
        "Where to lay the lateral that you carry round the field, how long to run it there, and "
        "what the field gets when the wind blows."
    )
    remedies = REMEDIES

    def run(self, inputs: HandMoveInputs, progress: Progress) -> Result:
        case = prepare(inputs)
        if inputs.strategy == "optimize":
            best = optimize(case, progress, until=0.3 if inputs.study == "tradeoff" else 1.0)
            positions, system = best.positions, best.system
        elif by_the_core(inputs):
            positions, system = lay_on_the_field(case)
        else:
            positions, typed = fixed_positions(case, inputs.strategy)
            system = lay_system(case, positions, typed=typed)
        plan = Plan.of(positions, found := judge(system, case.farm, case.rules))
        return summarize(case, plan, found, run_study(case, plan, progress), progress)

    def propose(self, farm: Site) -> Sequence[Proposal]:
        return [propose(farm)]

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        return all_charts(result, units)

    def is_slow(self, inputs: HandMoveInputs) -> bool:
        extra = inputs.strategy == "optimize" or inputs.study != "none" or inputs.design_wind > 0
        return extra or is_large(inputs)
