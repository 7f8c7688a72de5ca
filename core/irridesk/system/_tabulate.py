"""A result's table from its columns."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from irridesk._contract.results import Column, Table


def tabulate(title: str, columns: Mapping[str, Column], cells: Mapping[str, Any]) -> Table:
    """A table from a list or an array for each of `columns`."""
    lists = [np.asarray(cells[name], dtype=object).tolist() for name in columns]
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]
    return Table(title, columns, rows)
