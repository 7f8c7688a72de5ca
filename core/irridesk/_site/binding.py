"""Handing the site's values to the inputs that follow them, and reading them back."""

from operator import attrgetter
from typing import Any

from irridesk._contract.conversion import convert
from irridesk._contract.inputs import Inputs
from irridesk._contract.specs import all_specs
from irridesk._contract.values import nest, values_of
from irridesk._site.farm import Site
from irridesk._site.sections import Pump


def _in_unit(value: Any, unit: str, wanted: str) -> Any:
    return None if value is None else convert(value, unit, wanted)


def site_values(model: type[Inputs], site: Site, *, usual: bool = False) -> dict[str, Any]:
    """What `site` gives to a designer's inputs, in the designer's own paths and units.

    Where the site is silent, an input that cannot be empty keeps its default. An efficiency then
    takes the usual one, as it does anyway if that is asked for.
    """
    values, site_specs = values_of(site), all_specs(Site)
    of_a_pump = {spec.site: spec.default for spec in all_specs(Pump).values()}
    return {
        path: of_a_pump.get(spec.site, spec.default)
        if values[spec.site] is None and (not spec.optional or (usual and spec.site in of_a_pump))
        else _in_unit(values[spec.site], site_specs[spec.site].unit, spec.unit)
        for path, spec in all_specs(model).items()
        if spec.site in values
    }


def farm_of(inputs: Inputs) -> Site:
    """The farm that a designer's inputs describe. What they leave out takes the site's default."""
    site = all_specs(Site)
    values = {
        spec.site: _in_unit(attrgetter(path)(inputs), spec.unit, site[spec.site].unit)
        for path, spec in all_specs(type(inputs)).items()
        if spec.site in site
    }
    return Site.model_validate(nest(values))
