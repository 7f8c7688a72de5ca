"""Pearson's correlation between the figures of many designs, as the paper tabulates it."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk import Column, Table
from irridesk_sprinkler.layout.points import Array
from irridesk_sprinkler.published.rows import paper_rows

VARIABLES = {
    "pressure": "Pressure",
    "flow": "Flow",
    "spacing": "Spacing",
    "intensity": "Application rate",
    "sprinklers_per_lateral": "Sprinklers",
    "laterals": "Laterals",
    "energy_cost": "Energy cost",
    "annual_fixed_cost": "Fixed cost",
    "annual_cost": "Annual cost",
}
_PAPERS_TABLES = {"Table 2": "1", "Table 4": "3", "Table 7": "6"}
"""Each of its matrices, and the table whose rows it is worked from."""
_LEFT_OUT = "T3-10"
"""Table 4 follows from the rows of Table 3 only without this one."""

Sample = Mapping[str, Array]


def pearson(x: Array, y: Array) -> tuple[float, float] | tuple[None, None]:
    """The coefficient and its two-sided p-value. Neither is defined for a constant.

    >>> r, p = pearson(np.array([1, 2, 3, 4]), np.array([1, 3, 2, 4]))
    >>> round(r, 3), round(p, 3)
    (0.8, 0.2)
    """
    # scipy.stats has the same test, but takes a second to import.
    from scipy.special import betainc

    if len(x) < 3 or any(np.ptp(v) <= 1e-9 * np.abs(v).max() for v in (x, y)):
        return None, None
    r = float(np.corrcoef(x / np.abs(x).max(), y / np.abs(y).max())[0, 1])
    return r, float(betainc(len(x) / 2 - 1, 0.5, 1 - r * r))


def papers_samples() -> dict[str, Sample]:
    """The printed rows behind each of the paper's matrices, misprints included."""
    samples: dict[str, Sample] = {}
    for matrix, table in _PAPERS_TABLES.items():
        rows = [
            {**dict(row.point), **row.printed}
            for row in paper_rows().values()
            if row.table == table and row.point.name != _LEFT_OUT
        ]
        names = (*VARIABLES, "lateral_spacing")
        samples[matrix] = {name: np.array([row[name] for row in rows]) for name in names}
    return samples


def correlations(samples: Mapping[str, Sample]) -> Table:
    """A row for each pair of variables in each sample. Spacing is the area of one sprinkler."""
    rows: list[dict[str, Any]] = []
    for name, sample in samples.items():
        values = {**sample, "spacing": sample["spacing"] * sample["lateral_spacing"]}
        for first, second in itertools.combinations(VARIABLES, 2):
            r, p = pearson(values[first], values[second])
            rows.append(
                {
                    "sample": name,
                    "first": VARIABLES[first],
                    "second": VARIABLES[second],
                    "r": r,
                    "p": p,
                    "designs": len(values[first]),
                }
            )
    labels = {
        "sample": "Sample",
        "first": "Between",
        "second": "And",
        "r": "Pearson's r",
        "p": "p-value",
        "designs": "Designs",
    }
    return Table("Correlations", {name: Column(label) for name, label in labels.items()}, rows)
