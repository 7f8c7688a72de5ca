"""The numbers of the answer."""

import numpy as np

from irridesk import Metric
from irridesk.engineering import common_metrics
from irridesk.system import find_depths, system_metrics
from irridesk_sprinkler.answer.outcome import Outcome
from irridesk_sprinkler.layout.design import Designs

_HEADLINE = "annual_cost", "investment", "pump_head", "uniformity"


def _as_published(outcome: Outcome, designs: Designs) -> dict[str, Metric]:
    """The paper's figures in place of the true ones, and how evenly its days water the field."""
    currency, area = outcome.inputs.economics.currency, outcome.inputs.field.area
    found, hours = outcome.found, outcome.found.watering.hours * outcome.in_time
    depths = find_depths(
        found.system, found.flows.blocks, hours, found.rules, found.rules.winds[:1]
    )
    return common_metrics(
        currency,
        headline=_HEADLINE,
        annual_cost=designs.costs.total[0],
        investment=designs.investment[0],
        annual_cost_per_area=designs.costs.total[0] / area,
        annual_water=designs.water[0],
        annual_energy=designs.energy[0],
        system_flow=designs.flow[0],
        uniformity=depths[0].uniformity if depths else None,
        low_quarter_uniformity=depths[0].low_quarter if depths else None,
        pump_power=designs.power[0],
    )


def metrics(outcome: Outcome) -> dict[str, Metric]:
    inputs, system, watering = outcome.inputs, outcome.found.system, outcome.found.watering
    currency, costs, designs = inputs.economics.currency, outcome.costs, outcome.designs
    common = system_metrics(outcome.found, _HEADLINE)
    intensity = 1000 * system.outlet.flow / system.area_of_an_outlet
    if designs and outcome.published:
        common |= _as_published(outcome, designs)
        intensity = designs.schedule.intensity[0]
        del common["annual_labor"]
    return {
        **common,
        "energy_cost": Metric(
            np.sum(costs.energy + costs.demand),
            currency,
            "Energy cost a year",
            better="lower",
            headline=watering.depths is None,
            help="Fuel, or electricity and the demand charge.",
        ),
        "annual_fixed_cost": Metric(
            np.sum(costs.capital),
            currency,
            "Fixed cost a year",
            better="lower",
            help="The investment, repaid with interest over the system's life.",
        ),
        "laterals": Metric(
            system.at_once, "", "Laterals", headline=True, help="That run at the same time."
        ),
        "sprinklers_per_lateral": Metric(outcome.sprinklers, "", "Sprinklers per lateral"),
        "positions": Metric(len(system.shift), "", "Lateral positions"),
        "pump_hours": Metric(
            common["annual_water"].value / system.rated_flow,
            "h",
            "Pumping hours a year",
            help="At the full flow.",
        ),
        "intensity": Metric(intensity, "mm/h", "Application rate", help="The mean, over a set."),
        "net_depth": Metric(
            watering.depth, "mm", "Net depth", help="That the crop uses in an interval."
        ),
        "gross_depth": Metric(
            intensity * watering.hours[0], "mm", "Gross depth", help="That one set applies."
        ),
        "set_time": Metric(
            watering.hours[0], "h", "Set time", help="Of watering at each position."
        ),
    }
