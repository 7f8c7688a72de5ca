"""The core's checks, and those that only a pivot has."""

from irridesk import Check
from irridesk.system import Judgement, check_system, hold
from irridesk.wording import amount
from irridesk_pivot.layout.design import MOST_RUNOFF, MOST_VARIATION, TREES, Design

_MOST_DRY = 40
"""Assumed, in % of the field."""


def check(design: Design, found: Judgement) -> list[Check]:
    system, depths, field = found.system, found.watering.depths, found.system.outline.area
    assert depths, "A pivot's spray is always followed."
    checks = [
        hold(
            "runoff",
            "Runoff",
            design.runoff(depths.mean),
            MOST_RUNOFF,
            "%",
            f"Under the last span, water falls at up to {amount(design.peak_rate, 'mm/h')}. Of a "
            f"pass of {amount(depths.mean, 'mm')}, {{value}} runs off, and {{limit}} may.",
            "Choose sprinklers with a longer throw, quicker passes or a shorter machine.",
        ),
        hold(
            "tower_slope",
            "Slope between towers",
            design.slopes[0],
            design.pivot.steepest,
            "%",
            "The ground between two towers slopes by up to {value}, and the machine takes {limit}.",
            "Ask the maker for a machine that takes more, or choose a shorter one.",
        ),
        hold(
            "timer",
            "Timer",
            100 * design.fastest_pass / found.watering.hours.sum(),
            100,
            "%",
            "A pass at the peak needs the timer at {value}.",
            "The towers cannot move so fast. Lengthen the interval, or fit faster drives.",
        ),
        hold(
            "corners",
            "Area left dry",
            100 - 100 * system.watered_area / field,
            _MOST_DRY,
            "%",
            "It leaves {value} of the field dry.",
            "Weigh what that ground would earn under another system.",
            otherwise="warn",
        ),
    ]
    if not design.regulated:
        finding = "Round the field, a sprinkler's flow varies by up to {value}, and may by {limit}."
        limits, label = (design.flow_variation, MOST_VARIATION), "Flow variation"
        checks.append(hold("flow_variation", label, *limits, "%", finding, "Fit regulators."))
    if found.farm.crop.grown == "trees":
        checks.append(Check("trees", "fail", "Suits the crop", TREES))
    return [*check_system(found), *checks]
