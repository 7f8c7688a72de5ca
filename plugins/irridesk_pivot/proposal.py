"""The pivots that are worth trying on a farm."""

from typing import Any

from irridesk import Proposal
from irridesk.site import Site
from irridesk.system import Supply
from irridesk.wording import amount
from irridesk_pivot.equipment import BORES, PACKAGES
from irridesk_pivot.inputs import Pivot, Sweep
from irridesk_pivot.layout.design import TREES, Design
from irridesk_pivot.layout.fit import Circle, fit_circle

_SMALLEST, _LEAST_SHARE = 30_000, 0.25
"""Assumed: the m², and the share of the field, under which no pivot is worth building."""


def _circles(farm: Site) -> dict[Sweep, Circle]:
    pivot, land = Pivot(), farm.field.land
    full, part = (fit_circle(land, each, pivot.clearance, pivot.longest) for each in (False, True))
    found: dict[Sweep, Circle | None] = {"full": full, "part": None if part == full else part}
    least = max(_SMALLEST, _LEAST_SHARE * land.planted.area)
    return {sweep: circle for sweep, circle in found.items() if circle and circle.area >= least}


def _why_not(farm: Site) -> str:
    if farm.crop.grown == "trees":
        return TREES
    if (area := farm.field.land.planted.area) < _SMALLEST:
        return f"The field is too small: a pivot needs at least {amount(_SMALLEST / 10_000, 'ha')}."
    if farm.power.kind == "none":
        return "It needs power to move, and the farm has none."
    if not _circles(farm):
        least = amount(max(_SMALLEST, _LEAST_SHARE * area) / 10_000, "ha")
        return (
            f"The field is too small or too narrow: no full or part circle of {least} fits in it."
        )
    return Supply(farm).too_low("Its sprays", PACKAGES["spray"].pressure + 2)


def propose(farm: Site) -> Proposal:
    if reason := _why_not(farm):
        return Proposal("pivot", "Centre pivot", unsuitable=reason)
    circles, sizes = _circles(farm), list(BORES)

    def settings(sweep: Sweep, package: str, end_gun: bool, wider: int) -> dict[str, Any] | None:
        usual = Design(Pivot(package=package, end_gun=end_gun), farm, circles[sweep])  # type: ignore[arg-type]
        place = sizes.index(usual.pipe) + wider
        if not 0 <= place < len(sizes) or (end_gun and not usual.gun_flow):
            return None
        chosen = {"sweep": sweep, "package": package, "end_gun": end_gun, "pipe": sizes[place]}
        return {f"pivot.{name}": value for name, value in chosen.items()}

    guns = False, True
    choices = {"sweep": [*circles], "package": [*PACKAGES], "end_gun": guns, "wider": (-1, 0, 1)}
    starts = [
        {"sweep": sweep, "package": package, "end_gun": gun, "wider": 0}
        for gun in guns
        for package in ("rotator", "spray", "impact")
        for sweep in circles
    ]
    search: dict[str, Any] = {"choices": choices, "starts": starts, "trials": 10 * len(circles) + 4}
    return Proposal("pivot", "Centre pivot", settings=settings, **search)
