"""The core's errors, in the words of a form."""

import re

from irridesk import Inputs, Units
from irridesk._contract.specs import all_specs


def in_words(message: str, model: type[Inputs], units: Units) -> str:
    """An error with each input's label in place of the path that begins its line."""
    specs = all_specs(model).values()
    labels = {parent.path: parent.label for spec in specs for parent in spec.parents}
    labels |= {spec.path: spec.full_label for spec in specs}
    return units.text(re.sub(r"(?m)^[\w.]+(?=[:,])", lambda m: labels.get(m[0], m[0]), message))
