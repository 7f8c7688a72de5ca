"""The network designer."""

import time
from collections.abc import Mapping

from irridesk import Chart, Designer, InputError, Progress, Result, Units
from irridesk.site import Site
from irridesk.system import pipes_on_offer
from irridesk_network import figures
from irridesk_network.answer.remedies import REMEDIES
from irridesk_network.answer.summary import summarize
from irridesk_network.inputs import NetworkInputs
from irridesk_network.solving import design_for, load, verify
from irridesk_network.studies.margins import STUDY_SHARE, study_margins

_QUICK_PIPES = 100
_QUICK_WHOLE_PIPES = 12


class NetworkDesigner(Designer[NetworkInputs]):
    id = "network"
    title = "Pipe network"
    whole_system = False
    description = (
        "Find the cheapest pipes that bring every outlet its water at the pressure it needs, "
        "or check the sizes you have in mind. Describe it in tables, or load an EPANET file."
    )
    remedies = REMEDIES

    def run(self, inputs: NetworkInputs, progress: Progress) -> Result:
        began, inputs = time.monotonic(), _with_prices(inputs)
        network, case = load(inputs)
        design = design_for(_hurried(inputs, time.monotonic() - began), network, case, progress)
        outcome, margins = verify(inputs, network, case, design), None
        if inputs.studies_margin:
            outcome, margins = study_margins(outcome, case, progress)
        return summarize(outcome, margins, time.monotonic() - began)

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        return figures.charts(result, units)

    def is_slow(self, inputs: NetworkInputs) -> bool:
        # Someone else's file could crash the engine, so even a check of it runs in a worker.
        if inputs.network or inputs.studies_margin:
            return True
        pipes = inputs.hydrants.count if inputs.layout == "field" else len(inputs.pipes)
        if inputs.method != "exact":
            return inputs.method == "ga" or pipes > 10 * _QUICK_PIPES
        all_or_nothing = (
            not inputs.split_pipes
            or inputs.never_widen
            or inputs.head_is_free
            or any(pipe.role == "parallel" for pipe in inputs.pipes)
        )
        return pipes > (_QUICK_WHOLE_PIPES if all_or_nothing else _QUICK_PIPES)


def _with_prices(inputs: NetworkInputs) -> NetworkInputs:
    if not inputs.from_price_book:
        return inputs
    farm = Site(economics=inputs.economics)
    pipes, currency = pipes_on_offer(farm), inputs.economics.currency
    has_rate = currency == "USD" or inputs.economics.exchange_rate
    if not has_rate and any(pipe.price.quote(farm).in_dollars for pipe in pipes):
        raise InputError(
            f"economics.exchange_rate: give it, in {currency} to a dollar, for the price book's "
            "assumed pipes."
        )
    return inputs.model_copy(update={"catalog": tuple(pipe.as_row(farm) for pipe in pipes)})


def _hurried(inputs: NetworkInputs, spent: float) -> NetworkInputs:
    """With the time that is left for the design itself."""
    if inputs.time_limit is None:
        return inputs
    allowed = inputs.time_limit * (1 - STUDY_SHARE * inputs.studies_margin)
    return inputs.model_copy(update={"time_limit": max(round(allowed - spent, 1), 0.05)})
