"""From a file of readings to the rate of watering at each can."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from irridesk import File, InputError
from irridesk.tables import read_grid
from numpy.typing import NDArray

from .inputs import AuditInputs

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

SAMPLES = Path(__file__).with_name("samples")
MAX_CANS_A_SIDE = 200
MAX_READING = 1e6


@dataclass(frozen=True)
class Catch:
    rates: Array
    """In mm/h. Each row crosses the lateral. NaN where no can stood."""
    filled_cells: int
    notes: tuple[str, ...]


def read_catch(inputs: AuditInputs) -> Catch:
    file = inputs.cans or File("made-up-cans.csv", (SAMPLES / "made-up-cans.csv").read_bytes())
    grid = read_grid(file, inputs.reading)
    readings = np.array(grid.values, dtype=float)
    _check(readings, inputs, file.name)
    absent = _without_cans(readings, inputs, file.name)
    empty = np.isnan(readings) & ~absent
    filled = np.nan_to_num(readings) if inputs.empty == "dry" else _fill(readings, empty, file.name)
    notes = tuple(f"{file.name}: {note}" for note in grid.notes)
    return Catch(filled * _rate_of_one(inputs), int(empty.sum()), notes)


def _check(readings: Array, inputs: AuditInputs, name: str) -> None:
    if max(readings.shape) > MAX_CANS_A_SIDE:
        raise InputError(f"{name} has more than the limit of {MAX_CANS_A_SIDE} cans a side.")
    has_gaps = inputs.empty == "absent"
    if readings.size - has_gaps * np.isnan(readings).sum() < 4:
        raise InputError(f"{name} has fewer than four cans, too few for a driest quarter.")
    for row, column in np.argwhere((readings < 0) | (readings > MAX_READING))[:1]:
        raise InputError(
            f"{name}: can {column + 1} in row {row + 1} of the readings holds "
            f"{readings[row, column]:g}. Correct it, or remove the row if it gives distances."
        )
    for column in np.flatnonzero(np.isnan(readings).all(axis=0) & (not has_gaps))[:1]:
        raise InputError(
            f"{name}: column {column + 1} of the readings is empty. "
            "Remove it if no cans stood there, or type 0 for dry cans."
        )
    if np.nanmax(readings) < 1 / MAX_READING:
        raise InputError(f"{name}: every can is dry.")


def _without_cans(readings: Array, inputs: AuditInputs, name: str) -> Mask:
    """The places that had no can, and so are no part of the block."""
    from scipy.ndimage import binary_dilation, binary_fill_holes

    empty = np.isnan(readings)
    if inputs.empty == "absent":
        if inputs.test != "block" and empty.any():
            raise InputError(
                f"{name}: an overlap needs a reading at every place. Say that an empty cell is a "
                "dry can if it lay beyond the spray, or else a lost can."
            )
        return empty
    # Empty cells at the rim that lie beyond every can's neighbours are no lost cans.
    outside: Mask = ~binary_fill_holes(~empty)
    is_odd = inputs.empty == "lost" and (outside & ~binary_dilation(~empty)).any()
    return outside if is_odd and inputs.test == "block" else np.zeros_like(empty)


def _fill(readings: Array, lost: Mask, name: str) -> Array:
    """Each lost can as the mean of the four next to it."""
    framed, filled = np.pad(readings, 1, constant_values=np.nan), readings.copy()
    for row, column in np.argwhere(lost):
        beside = framed[row + np.array([0, 1, 1, 2]), column + np.array([1, 0, 2, 1])]
        if np.isnan(beside).all():
            raise InputError(
                f"{name}: can {column + 1} in row {row + 1} of the readings is empty, and so are "
                "those next to it. Fill them in, or say what an empty cell is."
            )
        filled[row, column] = np.nanmean(beside)
    return filled


def _rate_of_one(inputs: AuditInputs) -> float:
    """The rate in mm/h that a reading of 1 stands for."""
    mouth = math.pi * inputs.can_mouth**2 / 4
    amount, per_hour, _ = inputs.reading.partition("/h")
    depth = {"mm": 1, "in": 25.4, "mL": 1000 / mouth}[amount]
    return depth if per_hour else depth / inputs.duration
