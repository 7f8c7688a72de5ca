"""Tables with a column for each option."""

from collections.abc import Hashable, Sequence
from typing import Any

from irridesk._contract.conversion import convert
from irridesk._contract.results import Check, Metric
from irridesk._contract.specs import Spec
from irridesk._contract.units import Units, format_number
from irridesk._contract.values import currency_of, values_of
from irridesk._decision.gain import to_whole_field
from irridesk._decision.option import Option, same_value
from irridesk._decision.sheets import STATUS_WORDS, Cell, Sheet, finding, input_cell
from irridesk._runtime.scenario import used_inputs
from irridesk.engineering._metrics import COMMON_METRICS


def _sheet(title: str, options: Sequence[Option], rows: Sequence[Sequence[Cell]]) -> Sheet:
    return Sheet(title, [title, *(option.name for option in options)], rows)


def needless(options: Sequence[Option]) -> tuple[str, ...]:
    """The metrics that say nothing new, or the one that flatters a system with dry corners."""
    is_any_dry = any(to_whole_field(option.result) > 1 for option in options)
    return ("annual_cost_per_area",) if is_any_dry else ("cost_per_watered_area", "unwatered_area")


def metrics_side_by_side(options: Sequence[Option], baseline: int, units: Units) -> Sheet:
    """The common metrics, then each designer's own where two of the options have it.

    A metric in two currencies takes two rows, so that they are never held against each other.
    """
    found: dict[tuple[str, str, str], dict[int, Metric]] = {}
    for index, option in enumerate(options):
        metrics = option.result.metrics
        common = {metrics[name] for name in metrics.keys() & COMMON_METRICS}
        for name, metric in metrics.items():
            owner = "" if name in COMMON_METRICS else option.scenario.designer.id
            if not (owner and metric in common):  # A designer's own name for a common one.
                found.setdefault((name, owner, metric.unit), {})[index] = metric
    one_designer, hidden = len({o.scenario.designer.id for o in options}) == 1, needless(options)
    keys = [key for key in found if not key[1] or one_designer or len(found[key]) > 1]
    keys = [key for key in keys if key[0] not in hidden]
    if not one_designer:
        keys.sort(key=lambda key: len(COMMON_METRICS) if key[1] else COMMON_METRICS.index(key[0]))
    rows = []
    for key in keys:
        by_option = found[key]
        first = next(iter(by_option.values()))
        cells = [
            metric_cell(
                by_option.get(index), None if index == baseline else by_option.get(baseline), units
            )
            for index in range(len(options))
        ]
        rows.append([Cell(units.label(first.label, first.unit)), *cells])
    return _sheet("Result", options, rows)


def metric_cell(metric: Metric | None, base: Metric | None, units: Units) -> Cell:
    if metric is None:
        return Cell(None)
    value = units.convert(metric.value, metric.unit)
    if base is None or abs(metric.value - base.value) <= 1e-6 * max(abs(base.value), 1):
        return Cell(value)
    change = metric.value - base.value
    if metric.unit == "%":
        points = format_number(abs(change), figures=2)
        amount = f"{points} point{'s' * (points != '1')}"
    elif base.value > 0 and 0.001 <= abs(change) / base.value < 10 and metric.value >= 0:
        amount = f"{format_number(100 * abs(change) / base.value, figures=2)}%"
    else:
        amount = format_number(units.convert(abs(change), metric.unit), figures=2)
    note = f"{'+' if change > 0 else '−'}{amount}"
    if metric.better is None:
        return Cell(value, note)
    return Cell(value, note, "better" if (change > 0) == (metric.better == "higher") else "worse")


def inputs_that_differ(options: Sequence[Option], units: Units) -> Sheet:
    """Inputs are the same input when one designer declares them, or they follow one site value."""
    found: dict[Hashable, dict[int, tuple[Spec, Any]]] = {}
    for index, option in enumerate(options):
        for spec, value in used_inputs(option.scenario).items():
            entries = found.setdefault(spec.site or (option.scenario.designer.id, spec.path), {})
            first = next((first for first, _ in entries.values()), spec)
            if first.unit != spec.unit and value is not None:
                spec, value = first, convert(value, spec.unit, first.unit)
            entries[index] = spec, value
    currencies = {currency_of(values_of(option.scenario.inputs)) for option in options}
    currency = currencies.pop() if len(currencies) == 1 else ""
    rows = []
    if len({option.scenario.designer.id for option in options}) > 1:
        rows.append(
            [Cell("Designer"), *(Cell(option.scenario.designer.title) for option in options)]
        )
    for entries in found.values():
        spec, first = next(iter(entries.values()))
        if not all(same_value(value, first) for _, value in entries.values()):
            cells = [
                _input_cell(*entries[index], first, units) if index in entries else Cell(None)
                for index in range(len(options))
            ]
            rows.append([Cell(units.label(spec.full_label, spec.unit, currency)), *cells])
    return _sheet("Input", options, rows)


def _input_cell(spec: Spec, value: Any, first: Any, units: Units) -> Cell:
    cell = input_cell(spec, value, units)
    if not same_value(value, first) and cell.text == input_cell(spec, first, units).text:
        return Cell(cell.value, "a little different" if spec.kind == "number" else "other content")
    return cell


def checks_side_by_side(options: Sequence[Option], units: Units) -> Sheet:
    """Each option's overall result, then every check that one of them does not pass."""
    overall = [
        Cell(
            STATUS_WORDS[result.status],
            f"{sum(c.status == 'pass' for c in result.checks)} of {len(result.checks)} pass",
            result.status,
        )
        if result.checks
        else Cell("No checks")
        for result in (option.result for option in options)
    ]
    rows = [[Cell("All checks"), *overall]]
    by_label = [_by_label(option.result.checks) for option in options]
    troubled = (
        label for checks in by_label for label, check in checks.items() if check.status != "pass"
    )
    for label in dict.fromkeys(troubled):
        cells = [
            Cell(
                STATUS_WORDS[check.status],
                "" if check.status == "pass" else finding(check, units),
                check.status,
            )
            if (check := checks.get(label))
            else Cell(None)
            for checks in by_label
        ]
        rows.append([Cell(label), *cells])
    return _sheet("Check", options, rows)


def _by_label(checks: Sequence[Check]) -> dict[str, Check]:
    """Where checks share a label, the worst stands for them."""
    mildest_first = sorted(checks, key=lambda check: list(STATUS_WORDS).index(check.status))
    worst = {check.label: check for check in mildest_first}
    return {check.label: worst[check.label] for check in checks}
