"""The kinds of study. Each asks for its settings, and knows how to run and how to be read."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from irridesk import Units, quantity, studies
from irridesk._contract.inputs import Inputs
from irridesk._contract.specs import own_specs
from irridesk._studies.as_built import PRICES, RESULTS
from irridesk._studies.variables import evenly
from irridesk_dashboard.state.farms import MOST_OPTIONS
from irridesk_dashboard.views.what_if import findings
from irridesk_dashboard.views.what_if.findings import Finding, Question
from irridesk_dashboard.views.what_if.subjects import Subject, Variable, variables_of
from irridesk_dashboard.widgets.controls import choose, choose_many, remembered
from irridesk_dashboard.widgets.numbers import Scale, number, number_box
from irridesk_dashboard.widgets.text import paragraph, plain

_FIRST_GUESS = "economics.tariff"
_RISKIEST = ("crop.price", "economics.tariff", "power.fuel_price", "economics.labor_rate")


class _Settings(Inputs):
    points: int = quantity(
        11,
        "",
        "Points",
        ge=2,
        le=1000,
        slider=(3, 41),
        help="How many values to try, evenly spaced.",
    )
    grid: int = quantity(
        7,
        "",
        "Points each way",
        ge=2,
        le=100,
        slider=(3, 21),
        help="How many values of each input to try.",
    )
    change: float = quantity(
        10,
        "%",
        "Move each input by",
        ge=0.1,
        le=99,
        slider=(1, 50),
        step=1,
        help="Each input goes down and up by this much, with the others held.",
    )
    samples: int = quantity(
        100,
        "",
        "Samples",
        ge=10,
        le=3000,
        slider=(20, 500),
        step=10,
        help="How many combinations to try. More give steadier figures.",
    )


@dataclass(frozen=True)
class Request:
    """A study that is ready to run. Equal requests give equal answers."""

    settings: Any
    task: Callable[..., Any] = field(compare=False)
    read: Callable[[Any, Question], Finding] = field(compare=False)
    """Turns what `task` returns into a figure, a sentence and points."""


@dataclass(frozen=True)
class Kind:
    label: str
    explanation: str
    scenarios: tuple[int, int]
    """The fewest and the most that it takes."""
    ask: Callable[[Sequence[Subject], str, Units], Request | None]
    fixed_results: Sequence[str] = ()
    """If it designs nothing afresh: the only results that it can watch."""


def _setting(name: str, units: Units) -> Any:
    spec = own_specs(_Settings)[name]
    value, change = remembered(f"study-{name}", spec.default)
    number(
        units.label(spec.label, spec.unit),
        spec.help,
        Scale(spec, units),
        value,
        change,
        key=f"study-{name}",
    )
    return value


def _variable(label: str, known: Mapping[str, Variable], units: Units, key: str) -> Variable:
    labels = {name: variable.axis(units) for name, variable in known.items()}
    shared = len(known) > 1 and next(iter(known.values())).spec.site and _FIRST_GUESS
    return known[choose(label, labels, key=key, default=shared)]


def _range(variable: Variable, units: Units) -> tuple[float, float]:
    scale, ends = Scale(replace(variable.spec, optional=False), units), []
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        for label, default in zip(("From", "To"), variable.usual_range, strict=True):
            key = f"range-{label}-{variable.name}-{variable.value}"
            value, change = remembered(
                key, round(default) if variable.spec.type is int else default
            )
            title = plain(units.label(label, variable.spec.unit, variable.currency))
            number_box(title, scale, value, change, key=key)
            ends.append(value)
    return ends[0], ends[1]


def _values(variable: Variable, span: tuple[float, float], count: int) -> list[float]:
    values = evenly(*span, count)
    return sorted({round(value) if variable.spec.type is int else value for value in values})


def _scenarios(chosen: Sequence[Subject]) -> list[Any]:
    return [subject.scenario for subject in chosen]


def _ask_line(chosen: Sequence[Subject], metric: str, units: Units) -> Request:
    variable = _variable("Input to vary", variables_of(chosen), units, "vary")
    values = _values(variable, _range(variable, units), _setting("points", units))
    vary = {variable.name: values}
    task = partial(studies.sweep, _scenarios(chosen), vary)
    return Request(vary, task, partial(findings.lines, variable, values))


def _ask_grid(chosen: Sequence[Subject], metric: str, units: Units) -> Request | None:
    known = variables_of(chosen)
    if len(known) < 2:
        return None
    across = _variable("Across", known, units, "vary")
    across_span = _range(across, units)
    up = _variable("Up", {k: v for k, v in known.items() if k != across.name}, units, "vary-up")
    up_span, count = _range(up, units), _setting("grid", units)
    vary = {up.name: _values(up, up_span, count), across.name: _values(across, across_span, count)}
    task = partial(studies.sweep, _scenarios(chosen), vary)
    return Request(vary, task, partial(findings.grid, across, up, vary))


def _ask_tornado(chosen: Sequence[Subject], metric: str, units: Units) -> Request:
    change = _setting("change", units)
    task = partial(studies.tornado, chosen[0].scenario, metric, change=change / 100)
    by_path = {variable.spec.path: variable for variable in variables_of(chosen).values()}
    return Request(change, task, partial(findings.tornado, by_path))


def _ask_break_even(chosen: Sequence[Subject], metric: str, units: Units) -> Request:
    variable = _variable("Input to vary", variables_of(chosen), units, "vary")
    low, high = _range(variable, units)
    task = partial(
        studies.break_even, chosen[0].scenario, chosen[1].scenario, variable.name, low, high, metric
    )
    return Request((variable.name, low, high, metric), task, partial(findings.break_even, variable))


def _ranges(
    known: Mapping[str, Variable], usual: Sequence[str], units: Units, key: str
) -> dict[str, tuple[float, float]]:
    labels = {name: variable.label for name, variable in known.items()}
    default = [name for name in usual if name in known] or list(itertools.islice(known, 1))
    ranges = {}
    for name in choose_many("Uncertain inputs", labels, default, key=key):
        paragraph(known[name].label)
        ranges[name] = _range(known[name], units)
    return ranges


def _ask_uncertainty(chosen: Sequence[Subject], metric: str, units: Units) -> Request | None:
    known = variables_of(chosen)
    ranges = _ranges(known, (_FIRST_GUESS, "economics.interest"), units, "uncertain")
    samples = _setting("samples", units)
    if not ranges:
        return None
    task = partial(studies.uncertainty, _scenarios(chosen), ranges, metric, samples=samples)
    varied = [known[name] for name in ranges]
    return Request((ranges, samples, metric), task, partial(findings.uncertainty, varied))


def _ask_as_built(chosen: Sequence[Subject], metric: str, units: Units) -> Request:
    known = {name: each for name, each in variables_of(chosen).items() if name in PRICES}
    priced = [name for name in known if known[name].value]
    ranges = _ranges(known, [n for n in _RISKIEST if n in priced][:2], units, "built")
    results = [each.result for each in chosen] if all(s.is_current for s in chosen) else None
    task = partial(studies.as_built, _scenarios(chosen), ranges, metric, results=results)
    varied = [known[name] for name in ranges]
    return Request((ranges, metric), task, partial(findings.uncertainty, varied))


KINDS = {
    "line": Kind(
        "Vary one input",
        "A line for each scenario, as one input moves over a range.",
        (1, MOST_OPTIONS),
        _ask_line,
    ),
    "grid": Kind(
        "Vary two inputs",
        "A heat map of one scenario, as two inputs move together.",
        (1, 1),
        _ask_grid,
    ),
    "tornado": Kind(
        "What matters most",
        "Each input moved down and up in turn, the one with most effect first.",
        (1, 1),
        _ask_tornado,
    ),
    "break_even": Kind(
        "Break-even",
        "The value of an input at which two scenarios swap places.",
        (2, 2),
        _ask_break_even,
    ),
    "uncertainty": Kind(
        "Uncertainty",
        "Inputs drawn from even ranges by Latin hypercube, and how often each scenario wins.",
        (1, MOST_OPTIONS),
        _ask_uncertainty,
    ),
    "as_built": Kind(
        "Risk as built",
        "The designs as they stand, through the years of the weather and ranges of prices.",
        (1, MOST_OPTIONS),
        _ask_as_built,
        RESULTS,
    ),
}
