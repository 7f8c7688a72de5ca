"""A scenario with its result."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain, count
from pathlib import PurePath
from typing import Any

from irridesk._contract.conversion import convert
from irridesk._contract.designer import Chart
from irridesk._contract.results import Result
from irridesk._contract.specs import all_specs
from irridesk._contract.units import Units
from irridesk._contract.values import currency_of, values_of
from irridesk._decision import sheets
from irridesk._decision.sheets import Cell, Sheet
from irridesk._files.names import file_stem
from irridesk._runtime.scenario import Scenario, used_inputs
from irridesk._site.farm import Site
from irridesk.charts import PALETTE


@dataclass(frozen=True, eq=False)
class Option:
    """One of the designs in a comparison."""

    scenario: Scenario
    result: Result
    color: str = PALETTE[0]

    @property
    def name(self) -> str:
        return self.scenario.name or self.scenario.designer.title

    def charts(self, units: Units) -> Mapping[str, Chart]:
        """The designer's charts. If it fails to list them, one that raises its fault when drawn."""
        try:
            return self.scenario.designer.charts(self.result, units.keeping(self.scenario.names))
        except Exception as error:
            return {"fault": Chart("Figures", partial(_raise, error))}

    def sheets(self, units: Units) -> dict[str, Sheet]:
        """Its "results", "checks", "bill", "assumptions" and "inputs", then "table:NAME" for each
        table of the result and "input:PATH" for each among the inputs. Empty ones are left out.
        """
        units = units.keeping(self.scenario.names)
        currency = currency_of(values_of(self.scenario.inputs))
        listed = [
            [
                Cell(spec.parents[-1].label if spec.parents else None),
                Cell(spec.label),
                sheets.input_cell(spec, value, units),
                Cell(units.symbol(spec.unit, currency)),
            ]
            for spec, value in used_inputs(self.scenario).items()
            if value not in (None, (), "")
        ]
        found = {
            "results": sheets.metrics_sheet(self.result, units),
            "checks": sheets.checks_sheet(self.result, units),
            "bill": sheets.bill_sheet(self.result, units),
            "assumptions": sheets.assumptions_sheet(self.result, units),
            "inputs": Sheet("Inputs", ["Section", "Input", "Value", "Unit"], listed),
        }
        for name, table in self.result.tables.items():
            found[f"table:{name}"] = sheets.table_sheet(table, units)
        for spec, rows in used_inputs(self.scenario).items():
            # The bill gives the source of each price, and the rest of the book is the advisor's.
            if spec.kind == "table" and rows and spec.site != "economics.price_book":
                found[f"input:{spec.path}"] = sheets.input_table_sheet(spec, rows, units, currency)
        return {name: sheet for name, sheet in found.items() if sheet.rows}

    def csv_files(self, units: Units) -> dict[str, bytes]:
        """Each of its sheets as a CSV file, under a name that is safe on every system."""
        found = self.sheets(units)
        stems = (file_stem(name.removeprefix("table:")) for name in found)
        names = distinct_names(f"{stem}.csv" for stem in stems)
        return {name: sheet.to_csv() for name, sheet in zip(names, found.values(), strict=True)}


def _raise(error: Exception) -> None:
    raise error


def site_of(scenario: Scenario) -> dict[str, Any]:
    """What the scenario takes the site to be, as far as it uses it, in the site's own terms."""
    site = all_specs(Site)
    return {
        spec.site: convert(value, spec.unit, site[spec.site].unit)
        for spec, value in used_inputs(scenario).items()
        if spec.site in site and value is not None
    }


def same_value(first: Any, second: Any) -> bool:
    """Equal, but for the last bits that a change of unit leaves."""
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second)
    return bool(first == second)


def distinct_names(names: Iterable[str]) -> list[str]:
    """File names, numbered where they would overwrite one another on a disk that ignores case.

    >>> distinct_names(["a.csv", "A.csv", "b.csv"])
    ['a.csv', 'A-2.csv', 'b.csv']
    """
    taken: dict[str, str] = {}
    for name in names:
        path = PurePath(name)
        numbered = (f"{path.stem}-{number}{path.suffix}" for number in count(2))
        free = next(new for new in chain([name], numbered) if new.casefold() not in taken)
        taken[free.casefold()] = free
    return list(taken.values())
