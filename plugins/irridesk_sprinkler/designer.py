"""The designer of semi-fixed sprinklers and solid sets."""

from collections.abc import Mapping, Sequence

from irridesk import Chart, Designer, InputError, NoDesignError, Progress, Proposal, Result, Units
from irridesk.site import Site, farm_of
from irridesk.system import judge
from irridesk_sprinkler.answer.outcome import try_out
from irridesk_sprinkler.answer.remedies import REMEDIES
from irridesk_sprinkler.answer.solid import summarize_solid_set
from irridesk_sprinkler.answer.summary import summarize
from irridesk_sprinkler.figures import charts
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.inputs.operation import is_shared, is_solid
from irridesk_sprinkler.layout.field import on_farm
from irridesk_sprinkler.layout.solid import lay_solid_set
from irridesk_sprinkler.proposal import propose, propose_solid_set
from irridesk_sprinkler.studies.batch import Study
from irridesk_sprinkler.studies.catalog import rank_catalog
from irridesk_sprinkler.studies.parameters import vary_parameters

_QUICK_ROWS = 1000
"""A catalogue up to this long is ranked as the sliders move."""


class SprinklerDesigner(Designer[SprinklerInputs]):
    id = "sprinkler"
    title = "Semi-fixed and solid set"
    description = (
        "A buried main, with laterals that are moved along it, or a solid set. Find which "
        "sprinkler, pressure and spacing cost least."
    )
    remedies = REMEDIES

    def run(self, inputs: SprinklerInputs, progress: Progress) -> Result:
        farm = farm_of(inputs)
        if is_solid(inputs):
            return _solid_set(inputs, farm, progress)
        try:
            outcome = try_out(inputs, farm)
        except NoDesignError as error:
            if inputs.study != "catalog":
                raise
            # Whoever asks for a ranking is looking for a sprinkler that does work.
            raise NoDesignError(f"{error} {_study(inputs, farm, progress).finding}") from None
        study = _study(inputs, farm, progress)
        return summarize(outcome, study.finding, study.tables, study.assumptions, progress)

    def propose(self, farm: Site) -> Sequence[Proposal]:
        return [propose(farm), propose_solid_set(farm)]

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        return charts(result, units)

    def is_slow(self, inputs: SprinklerInputs) -> bool:
        if is_shared(inputs):
            return inputs.study != "none" and not is_solid(inputs)
        return inputs.study == "catalog" and len(inputs.catalog.sprinklers) > _QUICK_ROWS


def _solid_set(inputs: SprinklerInputs, farm: Site, progress: Progress) -> Result:
    if not is_shared(inputs):
        raise InputError(
            'laterals: only the farm\'s rules judge a solid set. Set rules to "shared", and the '
            'method to "design".'
        )
    found = judge(lay_solid_set(inputs, farm), farm)
    return summarize_solid_set(inputs.sprinkler, found, progress)


def _study(inputs: SprinklerInputs, farm: Site, progress: Progress) -> Study:
    if inputs.study == "none":
        return Study()
    priced = on_farm(inputs, farm)
    if is_shared(inputs):  # The core prices each point, and must see what was left to the book.
        priced = inputs.model_copy(update={"limits": priced.limits})
    return (rank_catalog if inputs.study == "catalog" else vary_parameters)(priced, progress)
