"""Checks that any designer keeps the contract."""

import operator
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from irridesk._contract.conversion import MONEY, check_unit
from irridesk._contract.designer import Chart, Designer
from irridesk._contract.errors import describe
from irridesk._contract.hookspecs import hookimpl
from irridesk._contract.inputs import Inputs
from irridesk._contract.progress import Progress
from irridesk._contract.results import Result
from irridesk._contract.specs import Spec, all_specs, own_specs
from irridesk._contract.units import Units
from irridesk._contract.values import build, to_plain
from irridesk._runtime.registry import Registry, load_plugin
from irridesk._runtime.scenario_files import load_for
from irridesk._site.binding import with_needs
from irridesk._site.farm import Site

__all__ = ["check_designer"]

_METRIC_TITLE = re.compile(r"\((?:m|mm|m³|m³/h|m/s|mm/h|L/h|L/s|kPa|ha)\)")


def check_designer(
    designer: Designer[Any], examples: Iterable[Inputs | str | os.PathLike[str]] = ()
) -> None:
    """Raise AssertionError unless `designer` keeps the contract, on its defaults and `examples`.

    An example is a set of inputs, or the path of a scenario file. For each: the inputs can be
    saved, two runs agree, every unit is known, the result survives JSON, and every chart draws
    from the saved result, in metric and US units. The designer need not be installed.
    """
    _check_loads(designer)
    for spec in all_specs(designer.inputs).values():
        _check_input(spec)
    for path in (path for paths in designer.remedies.values() for path in paths):
        _require(path in all_specs(designer.inputs), f'The remedy "{path}" is not an input.')
    with _must_not_raise("The defaults are refused"):
        defaults = build(designer.inputs, {})
    _check_run(designer, defaults, "the defaults")
    for number, example in enumerate(examples, 1):
        if isinstance(example, Inputs):
            _check_run(designer, example, f"example {number}")
        else:
            with _must_not_raise("An example does not load"):
                inputs = load_for(designer, Path(example)).inputs
            _check_run(designer, inputs, Path(example).name)


def _require(holds: object, problem: str) -> None:
    if not holds:
        raise AssertionError(problem)


@contextmanager
def _must_not_raise(problem: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise AssertionError(f"{problem}: {describe(error)}") from error


def _check_loads(designer: Designer[Any]) -> None:
    class Plugin:
        @hookimpl
        def irridesk_designers(self) -> list[Designer[Any]]:
            return [designer]

    trial = Registry()
    trial.add(load_plugin("trial", Plugin))
    _require(designer in trial.designers.values(), f"It would not load: {trial.plugins[0].error}")


def _check_input(spec: Spec) -> None:
    where = f'Input "{spec.path}"'
    _require(not spec.required, f"{where} has no default.")
    with _must_not_raise(where):
        check_unit(spec.unit)
    _require(
        spec.site in (None, *all_specs(Site)),
        f'{where} follows "{spec.site}", which the site lacks.',
    )
    if spec.slider:
        low, high = spec.slider
        _require(low < high, f"{where} has a slider that does not rise.")
        for side, bound in spec.bounds.items():
            _require(
                all(getattr(operator, side)(end, bound) for end in spec.slider),
                f"{where} has a slider that leaves its bounds.",
            )
    for column in own_specs(spec.type).values() if spec.kind == "table" else ():
        with _must_not_raise(f'{where}, column "{column.name}"'):
            check_unit(column.unit)


def _check_run(designer: Designer[Any], inputs: Inputs, case: str) -> None:
    with _must_not_raise(f"Saving the inputs fails for {case}"):
        restored = build(type(inputs), to_plain(inputs))
    _require(restored == inputs, f"The inputs change when saved, for {case}.")
    for spec in all_specs(type(inputs)).values():
        with _must_not_raise(f'The "when" of input "{spec.path}" fails for {case}'):
            spec.applies(inputs)
    with _must_not_raise(f"is_slow fails for {case}"):
        designer.is_slow(inputs)
    with _must_not_raise(f"The run fails for {case}"):
        given = with_needs(inputs)
        result, again = designer.run(given, Progress()), designer.run(given, Progress(cores=1))
    _require(isinstance(result, Result), f"run returns {type(result).__name__}, not a Result.")
    _require(again == result, f"Two runs of {case} differ. Draw random numbers from a seed input.")
    with _must_not_raise(f"The result cannot be saved for {case}"):
        saved = Result.from_json(result.to_json())
    _require(saved == result, f"The result changes on its way through JSON, for {case}.")
    _check_result(saved)
    for units in (Units(), Units("us", "acre")):
        _check_charts(designer, saved, units, case)


def _check_shown_unit(unit: str, where: str) -> None:
    with _must_not_raise(where):
        check_unit(unit)
    _require(MONEY not in unit, f'{where} has the unit "{unit}". Give the code, as in "USD/ha".')


def _check_result(result: Result) -> None:
    _require(result.metrics, "The result has no metrics.")
    for name, metric in result.metrics.items():
        _check_shown_unit(metric.unit, f'Metric "{name}"')
    ids = [check.id for check in result.checks]
    _require(len(set(ids)) == len(ids), f"Check ids repeat: {ids}.")
    for check in result.checks:
        _check_shown_unit(check.unit, f'Check "{check.id}"')
    for name, table in result.tables.items():
        for column in table.columns.values():
            _check_shown_unit(column.unit, f'Table "{name}", column "{column.label}"')
        for row in table.rows:
            _require(
                row.keys() == table.columns.keys(),
                f'Table "{name}" has a row that does not match its columns: {row}.',
            )
    _require(result.currency or not result.bill, "The bill of materials has no currency.")
    for item in result.bill:
        _check_shown_unit(item.unit, f'Item "{item.name}"')


def _check_charts(designer: Designer[Any], result: Result, units: Units, case: str) -> None:
    with _must_not_raise(f"charts fails for {case}"):
        charts = designer.charts(result, units)
    for name, chart in charts.items():
        _require(isinstance(chart, Chart), f'Chart "{name}" is not a Chart.')
        for view in {*chart.views[:1], *chart.views[-1:]} or {""}:
            with _must_not_raise(f'Chart "{name}" does not draw for {case}'):
                figure = chart.figure(view)
                figure.to_json()
            _require(figure.data, f'Chart "{name}" is empty for {case}.')
            scales = [*figure.select_xaxes(), *figure.select_yaxes()]
            scales += [axis.colorbar for axis in figure.select_coloraxes()]
            titles = [scale.title.text or "" for scale in scales]
            _require(
                units.system == "metric" or not _METRIC_TITLE.search(" ".join(titles)),
                f'Chart "{name}" ignores US units: {titles}.',
            )
