"""The centre-pivot designer."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from irridesk import Chart, Designer, Progress, Proposal, Result, Units
from irridesk.site import Site, farm_of
from irridesk.system import Rules, judge, set_valves, system_charts, water_field
from irridesk_pivot.answer.remedies import REMEDIES
from irridesk_pivot.answer.summary import summarize
from irridesk_pivot.figures import pivot_charts
from irridesk_pivot.inputs import PivotInputs
from irridesk_pivot.layout.design import Design, place, to_system
from irridesk_pivot.proposal import propose

_SPARE = 1.015
"""On the flow, for other nozzles give a slightly other evenness."""


def _with_its_evenness(design: Design) -> Design:
    """Simulated once at a usual evenness, so that its flow can just meet the need."""
    rules = Rules.of(design.farm)
    system, flows = set_valves(to_system(design))
    hours = water_field(system, flows, design.farm, rules).hours.sum() / design.interval
    gross = design.rate * hours * rules.kept(True) * _SPARE
    return replace(design, evenness=design.farm.crop.peak_need / gross)


class PivotDesigner(Designer[PivotInputs]):
    id = "pivot"
    title = "Centre pivot"
    description = (
        "Spans on wheels that turn about one point. Find the largest circle that fits, its pipe "
        "and its nozzles."
    )
    remedies = REMEDIES

    def run(self, inputs: PivotInputs, progress: Progress) -> Result:
        farm = farm_of(inputs)
        design = _with_its_evenness(Design(inputs.pivot, farm, place(inputs.pivot, farm)))
        return summarize(design, judge(to_system(design), farm), progress)

    def propose(self, farm: Site) -> Sequence[Proposal]:
        return [propose(farm)]

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        shared = system_charts(result.data["drawing"], units, result.currency)
        del shared["turns"]  # The timer chart tells that.
        return {"plan": shared["plan"], "map": shared["map"]} | pivot_charts(result, units) | shared
