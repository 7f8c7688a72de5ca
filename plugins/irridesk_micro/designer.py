"""The micro-irrigation designer."""

from collections.abc import Mapping, Sequence
from functools import partial

from irridesk import Chart, Designer, IrrideskError, Progress, Proposal, Result, Units
from irridesk.site import Site
from irridesk.system import choose_division, judge_fixed, require_rectangle
from irridesk_micro.answer.blocks import check_blocks, summarize_blocks
from irridesk_micro.answer.operation import Operation
from irridesk_micro.answer.remedies import REMEDIES
from irridesk_micro.answer.summary import summarize
from irridesk_micro.figures import charts
from irridesk_micro.inputs import MicroInputs, by_the_paper
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.division import shortlist, size_cheapest
from irridesk_micro.layout.kit import kit_of, wanted_division
from irridesk_micro.layout.model import Tolerance
from irridesk_micro.proposal import propose
from irridesk_micro.studies.tolerance import study_tolerance

_TO_THE_CORE = (
    'Set rules to "shared", and leave out the tolerance, its study, and the rows and columns of '
    "subunits."
)
_QUICK_EMITTERS = 250_000
_QUICK_LATERALS = 15_000
_QUICK_LENGTHS = 12_000
"""Stretches times pipes in the price list."""


def _on_the_field(inputs: MicroInputs, progress: Progress) -> Result:
    brief = Brief.of(inputs)
    kit, farm, rules, checks = kit_of(brief), brief.farm, brief.rules, partial(check_blocks, brief)
    division = choose_division(kit, wanted_division(brief), farm, rules, checks, progress)
    found = judge_fixed(kit, division, farm, rules, trial=progress.trial)
    return summarize_blocks(brief, division, found, progress)


def _by_the_paper(inputs: MicroInputs, progress: Progress) -> Result:
    require_rectangle(inputs, "The paper's equal subunits", _TO_THE_CORE)
    sizing = size_cheapest(Brief.of(inputs), progress)
    tolerance = Tolerance(inputs.head_tolerance, inputs.tolerance / 100)
    design = sizing.fuzzy(tolerance, progress)
    operation = Operation.of(design, regulators=inputs.valves.hold_pressure)
    study = study_tolerance(inputs, sizing, progress) if inputs.study == "tolerance" else {}
    saving = sizing.crisp.annual_cost - design.annual_cost
    return summarize(operation, None if tolerance == Tolerance() else saving, study, progress)


class MicroDesigner(Designer[MicroInputs]):
    id = "micro"
    title = "Drip and micro-sprinklers"
    description = (
        "The cheapest pipes and pump to water an orchard or a row crop evenly, on a field of any "
        "shape. See what easing the pressure limits saves, and what it costs in water."
    )
    remedies = REMEDIES

    def run(self, inputs: MicroInputs, progress: Progress) -> Result:
        return (_by_the_paper if by_the_paper(inputs) else _on_the_field)(inputs, progress)

    def propose(self, farm: Site) -> Sequence[Proposal]:
        return propose(farm)

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        return charts(result, units)

    def is_slow(self, inputs: MicroInputs) -> bool:
        if inputs.study != "none":
            return True
        try:
            brief = Brief.of(inputs)
            if not by_the_paper(inputs):
                area = brief.wetting.gap * brief.wetting.spacing
                return 10_000 * brief.farm.field.area > _QUICK_EMITTERS * area
            layouts = shortlist(brief)
        except IrrideskError:
            return False
        stretches = sum(
            each.subunit.outlets + each.rows * (1 + each.columns // 2) for each in layouts
        )
        return (
            2 * layouts[0].subunits * layouts[0].subunit.outlets > _QUICK_LATERALS
            or stretches * len(brief.price_list.pipes) > _QUICK_LENGTHS
        )
