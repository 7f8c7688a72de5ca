"""The field divided into equal subunits, and those into shifts.

The main runs from the pump up the middle of the field. At each row of subunits a level submain
leaves it to either side. Subunits are numbered row by row from the pump, left to right.
"""

import math
from dataclasses import dataclass

import numpy as np

from irridesk import InputError
from irridesk.system import Array
from irridesk_micro.inputs import MOST_SUBUNITS
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.subunit import Subunit, allow, lay_lateral

MOST_OUTLETS = 400
MOST_ON_A_LATERAL = 2000
MOST_EMITTERS = 10_000_000


@dataclass(frozen=True)
class Layout:
    rows: int
    columns: int
    shifts: int
    subunit: Subunit
    column_width: float
    valves_near: bool
    """Whether a valve stands at its subunit's edge nearest the pump, or at the farthest."""
    shift_hours: float
    """How long each subunit runs on the hottest day."""
    spare: int
    """The outlets left off the end of each manifold in one row, where the field ends."""

    @property
    def subunits(self) -> int:
        return self.rows * self.columns

    @property
    def at_once(self) -> int:
        return math.ceil(self.subunits / self.shifts)

    @property
    def flow(self) -> float:
        """The pump's, in m³/s, in the largest shift."""
        return self.at_once * self.subunit.flow

    @property
    def row_depth(self) -> float:
        return self.subunit.outlets * self.subunit.spacing

    @property
    def watered_area(self) -> float:
        """In hectares."""
        depth = self.rows * self.row_depth - self.spare * self.subunit.spacing
        return self.columns * depth * 2 * self.subunit.lateral.length / 10_000

    @property
    def row_distances(self) -> Array:
        """From the pump to each row's submains."""
        if self.valves_near:
            return self.row_depth * np.arange(self.rows)
        return self.row_depth * np.arange(1, self.rows + 1) - self.spare * self.subunit.spacing

    @property
    def column_offsets(self) -> Array:
        """From the main to each column's valves; negative to the left."""
        return self.column_width * (np.arange(self.columns) - (self.columns - 1) / 2)

    @property
    def shift_of(self) -> Array:
        """Each subunit's shift. Dealing them out in turn spreads a shift over rows and sides."""
        return np.arange(self.subunits) % self.shifts


def _whole(count: float) -> int:
    return math.floor(count + 1e-9)


def _count_outlets(brief: Brief, rows: int) -> tuple[int, int]:
    """On a manifold, and how many fewer one row of subunits has."""
    depth, spacing = brief.farm.field.length / rows, brief.layout.lateral_spacing
    outlets, spare = _whole(depth / spacing), 0
    if brief.to_the_edges:
        in_field = _whole(rows * depth / spacing + 0.5)
        outlets, spare = math.ceil(in_field / rows), -in_field % rows
    if outlets <= spare:
        raise InputError(
            f"layout.rows: a subunit {depth:.3g} m long has no room for laterals {spacing:g} m "
            "apart. Use fewer rows or a closer lateral spacing."
        )
    if outlets > MOST_OUTLETS:
        raise InputError(
            f"layout.rows: a manifold would have {outlets:,} outlets; the limit is "
            f"{MOST_OUTLETS}. Use more rows of subunits, or design the field in parts."
        )
    return outlets, spare


def _count_emitters(brief: Brief, columns: int) -> tuple[int, float]:
    """On a lateral, and its length."""
    reach, spacing = brief.farm.field.width / columns / 2, brief.layout.plant_spacing
    plants = _whole(reach / spacing)
    emitters, length = plants * brief.emitter.per_plant, plants * spacing
    if brief.to_the_edges:
        emitters, length = _whole(reach / spacing * brief.emitter.per_plant + 0.5), reach
    if emitters < 1:
        raise InputError(
            f"layout.columns: a lateral of {reach:.3g} m has no room for plants {spacing:g} m "
            "apart. Use fewer columns or a closer plant spacing."
        )
    if emitters > MOST_ON_A_LATERAL:
        raise InputError(
            f"layout.columns: a lateral would have {emitters:,} emitters; the limit is "
            f"{MOST_ON_A_LATERAL:,}. Use more columns of subunits, or design the field in parts."
        )
    return emitters, length


def _check_size(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(
            f"layout: this field would have {count:,} {things}; the limit is {most:,}. "
            "Use fewer, or design the field in parts."
        )


def lay_out(brief: Brief, rows: int, columns: int) -> Layout:
    subunits = rows * columns
    _check_size(subunits, MOST_SUBUNITS, "subunits")
    outlets, spare = _count_outlets(brief, rows)
    emitters, length = _count_emitters(brief, columns)
    _check_size(subunits * outlets * 2 * emitters, MOST_EMITTERS, "emitters")

    valves_near = brief.layout.valves_at == "near" or brief.farm.field.slope < 0
    grade = (-brief.farm.field.slope if valves_near else brief.farm.field.slope) / 100
    lateral = lay_lateral(brief, emitters, length)
    subunit = Subunit(lateral, allow(brief, lateral), outlets, brief.layout.lateral_spacing, grade)

    flow = 3600 * subunit.flow * (subunits - columns * spare / outlets)
    shift_hours = brief.gross_volume(brief.farm.crop.peak_need) / flow
    most_shifts = max(_whole(brief.hours / brief.hours_taken(shift_hours)), 1)
    at_once = brief.layout.at_once or math.ceil(subunits / most_shifts)
    shifts = math.ceil(subunits / at_once)
    width = brief.farm.field.width / columns
    return Layout(rows, columns, shifts, subunit, width, valves_near, shift_hours, spare)
