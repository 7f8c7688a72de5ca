"""What pressure, spacing and intensity do to the annual cost on this field."""

import itertools
from collections.abc import Mapping

import numpy as np

from irridesk import Column, Progress
from irridesk.system import tabulate
from irridesk.wording import amount
from irridesk_sprinkler.inputs import SprinklerInputs
from irridesk_sprinkler.layout.grid import LEAST_FIT
from irridesk_sprinkler.layout.points import Array, Points, exceeds
from irridesk_sprinkler.studies.batch import Study, design_all, figure_columns, whole
from irridesk_sprinkler.studies.correlation import Sample, correlations, papers_samples

PARAMETERS = ("pressure", "spacing", "intensity")
_WORDS = ("pressure", "spacing", "application rate")
_STEPS = 13
"""Along each curve. It is odd, so that the middle one is the design itself."""
_LEVELS = 5
"""Of each parameter, in the grid of designs that is correlated."""


def _scaled(inputs: SprinklerInputs, factors: Array) -> Points:
    """The sprinkler with each of `PARAMETERS` (columns) multiplied by its factor."""
    base = Points.of(inputs.sprinkler, len(factors))
    pressure, spacing, intensity = factors.T
    by_pressure = np.sqrt(pressure) if inputs.parameters.flow == "nozzle" else 1
    return Points(
        base.pressure * pressure,
        base.flow * by_pressure * spacing**2 * intensity,
        base.spacing * spacing,
        base.lateral_spacing * spacing,
        base.throw * spacing,
        base.price,
    )


def _best_change(inputs: SprinklerInputs, curves: Sample, changes: Array) -> str:
    """A clause on the cheapest step along any curve that an advisor could recommend."""
    sound = (curves["faults"] == 0) & ~exceeds(LEAST_FIT, curves["fit"])
    savings = np.where(sound, curves["annual_cost"][_STEPS // 2] - curves["annual_cost"], 0)
    if savings.max() <= 0:
        return "no single change that passes the checks is cheaper"
    parameter, step = divmod(int(savings.argmax()), _STEPS)
    return (
        f"the best single change that passes the checks, {amount(100 * abs(changes[step]), '%')} "
        f"{'more' if changes[step] > 0 else 'less'} {_WORDS[parameter]}, saves "
        f"{amount(savings.max(), inputs.economics.currency)}"
    )


def _finding(inputs: SprinklerInputs, curves: Sample, changes: Array) -> str:
    costs = curves["annual_cost"].reshape(-1, _STEPS)
    swings = np.nanmax(costs, axis=1) - np.nanmin(costs, axis=1)
    span, currency = amount(inputs.parameters.span, "%"), inputs.economics.currency
    if not swings.any():
        return f"Within {span} either way, no change of pressure, spacing or rate moves the cost."
    first, *rest = np.argsort(-swings, kind="stable").tolist()
    others = " and ".join(f"{amount(swings[i], currency)} for {_WORDS[i]}" for i in rest)
    return (
        f"Within {span} either way, {_WORDS[first]} moves the annual cost most on this field "
        f"(by {amount(swings[first], currency)}, against {others}); "
        f"{_best_change(inputs, curves, changes)}."
    )


def _buildable(figures: Mapping[str, Array]) -> Sample:
    kept = ~np.isnan(figures["annual_cost"])
    return {name: values[kept] for name, values in figures.items()}


def vary_parameters(inputs: SprinklerInputs, progress: Progress) -> Study:
    span = inputs.parameters.span / 100
    changes = span * np.linspace(-1, 1, _STEPS)
    one_at_a_time = 1 + np.kron(np.eye(len(PARAMETERS)), changes[:, None])
    levels = 1 + span * np.linspace(-1, 1, _LEVELS)
    together = np.array(list(itertools.product(levels, repeat=len(PARAMETERS))))
    figures = design_all(inputs, _scaled(inputs, np.vstack([one_at_a_time, together])), progress)
    curves = {name: values[: len(one_at_a_time)] for name, values in figures.items()}
    grid = {name: values[len(one_at_a_time) :] for name, values in figures.items()}

    columns = {
        "parameter": Column("Parameter"),
        "change": Column("Change", "%"),
        **figure_columns(inputs.economics.currency),
    }
    cells = {
        **curves,
        "parameter": np.repeat(PARAMETERS, _STEPS),
        "change": np.tile(100 * changes, len(PARAMETERS)).round(6),
        "laterals": whole(curves["laterals"]),
    }
    samples = {"This field": _buildable(grid)}
    if inputs.method == "published":
        samples |= papers_samples()
    return Study(
        _finding(inputs, curves, changes),
        {
            "parameters": tabulate("Cost against each parameter", columns, cells),
            "correlations": correlations(samples),
        },
        [
            "In the parameter study, a wider spacing takes a sprinkler of the same price and "
            "rate whose throw grows with it. Pressure does not change the throw, and designs "
            "that fail a check are counted."
        ],
    )
