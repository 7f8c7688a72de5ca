"""Choosing how to divide a field: a rough cost ranks the ways, and the best few are judged."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from irridesk._contract.errors import InputError, NoDesignError
from irridesk._contract.progress import Progress
from irridesk._contract.results import Check
from irridesk.site import Site
from irridesk.system._judge import Judgement
from irridesk.system._layout.blocks import fewest_blocks
from irridesk.system._layout.directions import row_directions, turn_to_rows
from irridesk.system._layout.estimate import Estimate
from irridesk.system._layout.fixed import (
    Division,
    judge_fixed,
    longest_lateral,
    scrap_flow,
)
from irridesk.system._layout.kit import Kit
from irridesk.system._layout.laterals import Laterals
from irridesk.system._layout.scraps import join_scraps
from irridesk.system._rules import Rules
from irridesk.system._supply import Supply
from irridesk.wording import amount

MOST_BLOCKS = 1000
_SKETCHED_ROWS, _COUNTS = 60, 9
_MOST_STRAIN = 0.93
_DOUBT = 0.2
"""The power by which a rough cost is raised where there seem to be too few blocks."""
_LATERALS = (1, 2, 4, 6, 8, 10, 12, 16, 20, 24, 30, 36, 44, 54, 66, 80, 100)
_SHORTEST = 20
"""Assumed, in m. Ground that needs shorter laterals than this needs other outlets."""
_VALVES_A_HECTARE, _FEW_VALVES = 1.5, 12
"""Assumed: the relief may ask for this many, or for twice those that the flow does."""
_SOUND, _MOST_TRIED = 3, 9


@dataclass(frozen=True)
class Sketch:
    """A division with its rough annual cost, and the flow of its largest shift in m³/h."""

    division: Division
    cost: float
    flow: float


def _ways(
    estimate: Estimate, direction: float, typed: int | None
) -> Iterator[tuple[int, Laterals]]:
    """The two fewest laterals along a row that keep within the window, laid on some of the rows."""
    kit, land = estimate.kit, turn_to_rows(estimate.farm.field.land, direction)
    left, bottom, right, top = land.planted.bounds
    spacing = max((right - left) / _SKETCHED_ROWS, kit.spacing)
    longest = longest_lateral(kit, land, estimate.rules)
    if typed:
        yield typed, Laterals.lay(land, kit, typed, longest, spacing)
        return
    lengths = {count: (top - bottom) / count for count in _LATERALS}
    shortest = min(_SHORTEST, longest / 2, lengths[2])
    counts = (count for count, length in lengths.items() if shortest <= length <= longest)
    laid = ((count, Laterals.lay(land, kit, count, longest, spacing)) for count in counts)
    yield from islice((way for way in laid if way[1].strain <= _MOST_STRAIN), 2)


def _block_counts(estimate: Estimate, laterals: Laterals, shifts: int) -> tuple[int, list[int]]:
    """The fewest that seem to work, and those to try. None, where the ground asks for too many."""
    kit, share = estimate.kit, laterals.flow.sum() / estimate.flow
    # The rows that are laid draw only a share of the flow, so the valves are counted apart.
    unlimited = replace(laterals, kit=replace(kit, valve_flow=np.inf))
    chains = join_scraps(unlimited, share * scrap_flow(kit, estimate.flow, estimate.most_shifts))
    lines = chains.flows / share
    by_flow = int(np.maximum(np.ceil(1.02 * lines / kit.valve_flow), 1).sum())
    if by_flow > MOST_BLOCKS:
        raise InputError(
            f"This field would need {by_flow:,} valves; the limit is {MOST_BLOCKS:,}. Use larger "
            "valves, or design the field in parts."
        )
    by_relief = fewest_blocks(chains)
    if by_relief > max(2 * by_flow, _FEW_VALVES, _VALVES_A_HECTARE * estimate.area / 10_000):
        return by_relief, []
    fewest = max(by_flow, by_relief, round(0.7 * (by_flow + by_relief - len(lines))))
    # Friction can use up some of a manifold's fall, so that fewer blocks may do.
    least, most = max(by_flow, round(0.7 * fewest)), max(round(1.7 * fewest), shifts + len(lines))
    even = shifts * (math.ceil(fewest / shifts) + np.arange(2))
    counts = {
        *np.geomspace(least, most, _COUNTS).round().astype(int).tolist(),
        fewest,
        *even.tolist(),
    }
    return fewest, sorted(count for count in counts if count <= MOST_BLOCKS)


def _sketches(estimate: Estimate, wanted: Division, direction: float) -> Iterator[Sketch]:
    shifts = wanted.shifts or estimate.most_shifts
    for count, laterals in _ways(estimate, direction, wanted.laterals):
        fewest, counts = _block_counts(estimate, laterals, shifts)
        for blocks in [wanted.blocks] if wanted.blocks else counts:
            flow = estimate.flow / min(blocks, shifts)
            cost = estimate.cost(laterals, blocks, flow) * max(fewest / blocks, 1) ** _DOUBT
            yield Sketch(
                replace(wanted, direction=direction, laterals=count, blocks=blocks), cost, flow
            )


def sketch_divisions(
    kit: Kit, wanted: Division, farm: Site, rules: Rules, directions: Sequence[float] = ()
) -> list[Sketch]:
    """Those that have what is `wanted`, from the cheapest up, in any likely direction of rows.

    It raises `NoDesignError` if the ground is too uneven for the kit's outlets.
    """
    land, estimate = farm.field.land, Estimate(kit, farm, rules)
    if wanted.direction is not None:
        directions = [wanted.direction]
    directions = directions or row_directions(land)
    found = [each for way in directions for each in _sketches(estimate, wanted, way)]
    if not found:
        low, high = land.relief
        remedy = "stronger laterals" if kit.compensates else "compensating emitters"
        raise NoDesignError(
            f"This ground needs {remedy}. It rises {amount(high - low, 'm')}, and outlets that "
            f"must stay within {amount(kit.highest - kit.lowest, 'm')} of pressure would take "
            "more valves or shorter laterals than anyone would lay."
        )
    return sorted(found, key=lambda sketch: float(f"{sketch.cost:.6g}"))


def choose_division(
    kit: Kit,
    wanted: Division,
    farm: Site,
    rules: Rules,
    checks: Callable[[Judgement], Sequence[Check]],
    progress: Progress,
) -> Division:
    """The cheapest that passes `checks` among the likeliest, or else the one that fails fewest."""
    if farm.field.land.row_direction is not None:
        wanted = replace(wanted, direction=farm.field.land.row_direction % 180)
    if None not in (wanted.direction, wanted.laterals, wanted.blocks):
        return wanted
    most = Supply(farm).most_flow
    waiting = sorted(sketch_divisions(kit, wanted, farm, rules), key=lambda s: max(s.flow, most))
    tried: list[tuple[int, float, Division]] = []
    refusals: list[NoDesignError] = []
    while waiting and len(tried + refusals) < _MOST_TRIED:
        progress.report(len(tried) / _MOST_TRIED, "Laying out the field")
        division, failed = waiting.pop(0).division, 1
        try:
            found = judge_fixed(kit, division, farm, rules, trial=True)
            failed = sum(check.status == "fail" for check in checks(found))
            tried.append((failed, found.year.costs.total, division))
        except NoDesignError as refusal:
            refusals.append(refusal)
        if sum(not each[0] for each in tried) == _SOUND:
            break
        if failed:
            # What fails with so many blocks will fail with fewer, so those go last.
            waiting.sort(key=lambda sketch: _is_coarser(sketch.division, division))
    if not tried:
        raise refusals[0]
    return min(tried, key=lambda each: each[:2])[2]


def _is_coarser(one: Division, other: Division) -> bool:
    is_alike = (one.direction, one.laterals) == (other.direction, other.laterals)
    return is_alike and (one.blocks or 0) < (other.blocks or 0)
