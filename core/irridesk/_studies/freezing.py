"""Holding a design's layout still while a study varies the rest."""

from irridesk._contract.results import LAYOUT, Result
from irridesk._runtime.scenario import Scenario


def frozen(scenario: Scenario, result: Result | None = None) -> Scenario:
    """The scenario with the layout of its `result` typed in. With none at hand, it is run.

    A small change can tip the choice of a layout, which then hides what the change itself does.
    """
    layout = (result or scenario.run()).data.get(LAYOUT)
    return scenario.with_inputs(layout) if layout else scenario
