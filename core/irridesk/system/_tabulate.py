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


def table_of(title: str, /, **columns: tuple[Column, Any]) -> Table:
    """A table from each column with its cells.

    >>> table_of("Pipes", length=(Column("Length", "m"), [6, 12])).rows
    [{'length': 6}, {'length': 12}]
    """
    heads, cells = ({name: pair[place] for name, pair in columns.items()} for place in (0, 1))
    return tabulate(title, heads, cells)
