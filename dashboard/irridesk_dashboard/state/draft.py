"""A design while it is being edited."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from irridesk import InputError, IrrideskError, Metric, Result, Scenario, Units
from irridesk._contract.specs import Spec, all_specs
from irridesk._contract.values import build, currency_of, values_of
from irridesk._decision.sheets import input_cell
from irridesk._projects.project import new_id
from irridesk._site.binding import site_values
from irridesk._site.farm import Site

_CHANGES_IN_A_NAME = 2
_EDITED = "Edited since this was written: "


@dataclass(frozen=True)
class Outcome:
    """What came of running `scenario`."""

    scenario: Scenario
    result: Result | None = None
    error: IrrideskError | None = None


class Draft:
    """`values` are as the user left them, so they may be wrong. `scenario()` checks them."""

    def __init__(self, start: Scenario, following: Collection[str] = ()) -> None:
        self.id = new_id()
        self.start = start
        self.specs = all_specs(type(start.inputs))
        self.values = values_of(start.inputs)
        self.following = set(following)
        """The inputs that take the farm's value."""
        self.priced_in = currency_of(self.values)
        """The currency of the prices that it started with, until the user vouches for them."""
        self._followed_at_first = frozenset(following)
        self.name = ""
        """What the user typed to pin it under."""
        self.is_restored = False
        """Whether it began with edits from an earlier tab."""
        self.outcome: Outcome | None = None
        self.searched: Outcome | None = None
        """The last result of a slow run, which is worth keeping on disk."""
        self.first_metrics: Mapping[str, Metric] = {}

    @property
    def overrides(self) -> list[str]:
        """The inputs that could follow the farm, and do not."""
        return [path for path, s in self.specs.items() if s.site and path not in self.following]

    @property
    def price_warning(self) -> str:
        currency = currency_of(self.values).strip().upper()
        if currency == self.priced_in:
            return ""
        prices = [path for path, s in self.specs.items() if "currency" in s.unit or s.catalog]
        # Given an exchange rate to ask for, the run itself converts assumed prices, or warns.
        has_rate = any(spec.site == "economics.exchange_rate" for spec in self.specs.values())
        converts = has_rate and self.start.designer.whole_system
        if not any(not converts or self._is_typed(path) for path in prices):
            return ""
        return (
            f"Its equipment prices were given in {self.priced_in}, and are now read as {currency}."
        )

    def _is_typed(self, path: str) -> bool:
        spec = self.specs[path]
        is_own = not spec.site and self.values[path] not in (None, (), spec.default)
        return is_own and spec.applies(self.start.inputs)

    def accept_prices(self) -> None:
        self.priced_in = currency_of(self.values).strip().upper()

    def set(self, path: str, value: Any) -> None:
        self.values[path] = value
        self.following.discard(path)

    def follow(self, site: Site) -> None:
        with suppress(InputError):  # A field that is in doubt, which the page names.
            given = site_values(type(self.start.inputs), site, self.overrides)
            self.values |= {path: given[path] for path in self.following & given.keys()}

    def scenario(self) -> Scenario:
        inputs = build(type(self.start.inputs), self.values)
        # Rows that are checked once need not be checked on every rerun.
        self.values |= values_of(inputs)
        return replace(self.start, inputs=inputs)

    def record(self, outcome: Outcome, *, searched: bool = False) -> None:
        self.outcome = outcome
        self.searched = outcome if searched else None
        if outcome.result and not self.first_metrics:
            self.first_metrics = outcome.result.metrics

    @property
    def changed(self) -> list[Spec]:
        """The inputs that the user has changed since the start."""
        before = values_of(self.start.inputs)
        return [
            spec
            for path, spec in self.specs.items()
            if self.values[path] != before[path] and path not in self.following
        ]

    @property
    def edited(self) -> list[Spec]:
        """Those, and the inputs that the user has parted from the farm, whatever their value."""
        parted = sorted(self._followed_at_first - self.following)
        return list(dict.fromkeys([*self.changed, *(self.specs[path] for path in parted)]))

    @property
    def description(self) -> str:
        """The start's own, marked once it may no longer fit: it goes into reports."""
        words = self.start.description
        return _EDITED + words.removeprefix(_EDITED) if words and self.changed else words

    def suggested_name(self, units: Units) -> str:
        """The starting name, with what was changed if that is quickly said."""
        changed = self.changed
        name = self.start.name or self.start.designer.title
        if len(changed) > _CHANGES_IN_A_NAME or any(spec.kind == "table" for spec in changed):
            return f"{name}, edited"
        words = [name]
        for spec in changed:
            value = self.values[spec.path]
            if spec.kind == "number" and value is not None:
                amount = units.format(value, spec.unit, currency_of(self.values))
            else:
                amount = input_cell(spec, value, units).text.lower()
            words.append(amount if spec.kind == "choice" else f"{spec.label.lower()} {amount}")
        return ", ".join(words)
