"""A designer with its inputs: the unit that is run, saved and compared."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from irridesk._contract.designer import Designer
from irridesk._contract.errors import InputError, IrrideskError, PluginError, describe
from irridesk._contract.inputs import Inputs
from irridesk._contract.progress import Progress
from irridesk._contract.results import Result
from irridesk._contract.specs import Spec, all_specs
from irridesk._contract.values import build, cautions_of, to_plain, values_of
from irridesk._files.users_text import names_in
from irridesk._runtime.registry import find_designer
from irridesk._site.binding import with_needs


@dataclass(frozen=True)
class Scenario:
    """A design to run. It pickles as plain data, so any process with its plugin can run it."""

    designer: Designer[Any]
    inputs: Inputs
    name: str = ""
    description: str = ""

    @cached_property
    def names(self) -> frozenset[str]:
        """Its own name and every text in its inputs, for `Units.keeping`."""
        return frozenset([self.name, *names_in(self.inputs)])

    @cached_property
    def _used(self) -> dict[Spec, Any]:
        values, specs = values_of(self.inputs), all_specs(type(self.inputs)).values()
        return {spec: values[spec.path] for spec in specs if spec.applies(self.inputs)}

    def run(self, progress: Progress | None = None) -> Result:
        """The result. Raises `InputError`, `NoDesignError`, or for other faults `PluginError`."""
        try:
            result = self.designer.run(with_needs(self.inputs), progress or Progress())
            if not isinstance(result, Result):
                raise TypeError(f"run returned {type(result).__name__}, not a Result")
            if cautions := cautions_of(self.inputs):
                result = replace(result, assumptions=[*result.assumptions, *cautions])
        except IrrideskError:
            raise
        except (Exception, SystemExit) as error:
            raise PluginError(
                f'The designer "{self.designer.id}" failed. {describe(error)}'
            ) from error
        return result

    def with_inputs(self, changes: Mapping[str, Any]) -> Self:
        """A copy with some inputs changed, each named by its path, such as "field.length"."""
        return replace(self, inputs=build(type(self.inputs), {**values_of(self.inputs), **changes}))

    def __reduce__(self) -> tuple[Any, ...]:
        if not _is_registered(self.designer):
            return Scenario, (self.designer, self.inputs, self.name, self.description)
        return make_scenario, (self.designer.id, to_plain(self.inputs), self.name, self.description)


def used_inputs(scenario: Scenario) -> Mapping[Spec, Any]:
    """The inputs that apply under the scenario's choices, with their values."""
    return scenario._used


def _is_registered(designer: Designer[Any]) -> bool:
    try:
        return type(find_designer(designer.id)) is type(designer)
    except InputError:
        return False


def make_scenario(
    designer_id: str, values: Mapping[str, Any], name: str = "", description: str = ""
) -> Scenario:
    """A scenario from flat values, which name no files on disk."""
    designer = find_designer(designer_id)
    return Scenario(designer, build(designer.inputs, values), name, description)
