"""What the advisor tells the designer."""

from typing import Literal, Self

from pydantic import model_validator

from irridesk import Inputs, choice, section, site
from irridesk.system import Whose, require_pipes, whose_rules
from irridesk_sprinkler.inputs.equipment import MOST_PIPE_SIZES, Pipes, PricedPump
from irridesk_sprinkler.inputs.field import SprinklerField
from irridesk_sprinkler.inputs.operation import (
    Limits,
    Operation,
    is_design,
    is_own,
    is_shared,
    is_solid,
)
from irridesk_sprinkler.inputs.published import Published
from irridesk_sprinkler.inputs.sprinkler import Sprinkler
from irridesk_sprinkler.inputs.studies import CatalogStudy, ParameterStudy


class SprinklerInputs(Inputs):
    sprinkler: Sprinkler = section(Sprinkler(), "Sprinkler")
    laterals: Literal["moved", "solid"] = choice(
        "moved",
        "Laterals",
        {"moved": "Moved along the main", "solid": "Solid set, buried"},
        key=True,
        when=lambda inputs: is_shared(inputs) or is_solid(inputs),
        help="A solid set has pipe everywhere, and none to carry.",
    )
    study: Literal["none", "catalog", "parameters"] = choice(
        "none",
        "Study",
        {"none": "None", "catalog": "Rank a catalogue", "parameters": "Cost drivers"},
        key=True,
        when=lambda inputs: not is_solid(inputs),
        help="Also design every sprinkler in a catalogue, or vary its pressure, spacing and rate.",
    )
    method: Literal["design", "published"] = choice(
        "design",
        "Method",
        {"design": "Design", "published": "As published"},
        key=True,
        help="The published method repeats the arithmetic of Tambo and others (2021), errors "
        "included. Its systems do not water the whole field.",
    )
    catalog: CatalogStudy = section(
        CatalogStudy(), "Catalogue", when=lambda inputs: inputs.study == "catalog"
    )
    parameters: ParameterStudy = section(
        ParameterStudy(), "Parameter study", when=lambda inputs: inputs.study == "parameters"
    )
    field: SprinklerField = section(SprinklerField(), "Field")
    soil: site.Soil = section(site.Soil(), "Soil")
    crop: site.FarmCrop = section(site.FarmCrop(), "Crop")
    source: site.Source = section(site.Source(), "Water")
    power: site.Power = section(site.Power(), "Power")
    climate: site.Climate = section(site.Climate(), "Climate")
    work: site.Work = section(site.Work(), "Work", when=is_shared)
    operation: Operation = section(Operation(), "Operation")
    pipes: Pipes = section(Pipes(), "Pipes", when=is_design)
    pump: PricedPump = section(PricedPump(), "Pump")
    economics: site.FarmEconomics = section(site.FarmEconomics(), "Costs")
    limits: Limits = section(Limits(), "Limits", when=is_own)
    farm_limits: site.Limits = section(site.Limits(), "Farm's limits", when=is_shared)
    published: Published = section(
        Published(), "Published method", when=lambda inputs: inputs.method == "published"
    )
    rules: Whose = whose_rules()

    @model_validator(mode="after")
    def _has_pipes(self) -> Self:
        for path in ("pipes.main", "pipes.lateral"):
            require_pipes(self, path, MOST_PIPE_SIZES)
        return self
