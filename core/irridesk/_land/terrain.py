"""The ground's heights on an even grid over a field's map."""

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Terrain:
    """All is in m. The grid has a height everywhere: beyond the data, that of the nearest."""

    left: float
    bottom: float
    step: float
    heights: Any
    """With a row for each step north of `bottom`, and a column for each east of `left`."""
    covered: float = 1.0
    """The share of the field that the data itself covers."""
    spacing: float = 0.0
    """Between the data's own cells or points."""

    def at(self, x: Any, y: Any) -> Any:
        """Bilinear, and level beyond the grid.

        >>> float(Terrain(0, 0, 10, np.array([[0.0, 2], [4, 6]])).at(5, 2.5))
        2.0
        """
        from scipy.ndimage import map_coordinates

        row, column = np.broadcast_arrays(
            (y - self.bottom) / self.step, (x - self.left) / self.step
        )
        cells = [row.ravel(), column.ravel()]
        return map_coordinates(self.heights, cells, order=1, mode="nearest").reshape(row.shape)
