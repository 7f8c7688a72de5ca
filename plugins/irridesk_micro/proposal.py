"""The tape, dripline and micro-sprinklers that are worth trying on a farm. All are assumed."""

import contextlib
import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from irridesk import IrrideskError, Proposal
from irridesk.site import Site
from irridesk.system import Drip, assumed_mains
from irridesk_micro.inputs import MOST_ACROSS, Arrangement
from irridesk_micro.inputs.equipment import Emitter, Lateral
from irridesk_micro.layout.brief import Brief
from irridesk_micro.layout.division import ROW_COUNTS, overloaded, rough_costs

_BED_SPACINGS = (2, 1.5, 1.2, 1, 0.8, 0.6, 0.5, 0.4, 0.3)
_LIKELIEST = 6


@dataclass(frozen=True)
class _Range:
    """A family of products. Each emitter is a flow in L/h, and a gap in m along the lateral."""

    emitter: Mapping[str, float]
    lateral: Mapping[str, float]
    bores: tuple[float, ...]
    emitters: tuple[tuple[float, float], ...]


_TAPE = _Range(
    {"pressure": 9, "exponent": 0.5, "variation": 3},
    {"pressure_rating": 14, "barb_length": 0, "life": 3},
    (16, 22),
    ((0.6, 0.3), (1, 0.3), (1.6, 0.3)),
)
_DRIPLINE = _Range(
    {"pressure": 15, "min_pressure": 7, "exponent": 0, "variation": 4},
    {"pressure_rating": 35, "barb_length": 0.1, "life": 10},
    (13.6, 17.6),
    ((1.6, 0.6), (2.3, 0.5), (3.8, 0.5)),
)
_SPRAYS = {"pressure": 20, "variation": 4}, {"pressure": 24, "min_pressure": 15, "exponent": 0}
_SPRAY_FLOWS = (25, 35, 50, 70, 105, 160)


@dataclass(frozen=True)
class _Product:
    emitter: Emitter
    lateral: Lateral
    gap: float
    spacing: float

    def settings(self) -> dict[str, Any]:
        sections = {"emitter": self.emitter, "lateral": self.lateral}
        return {
            **{f"{name}.{k}": v for name, section in sections.items() for k, v in section},
            "layout.lateral_spacing": self.spacing,
            "layout.plant_spacing": self.gap,
        }


def _wets_enough(emitter: Emitter, gap: float, spacing: float, farm: Site) -> bool:
    drip, flow = Drip(gap, spacing, diameter=emitter.spray_diameter), emitter.flow / 1000
    share, width = drip.needs(farm)
    return drip.share(flow, farm) >= share and drip.width(flow, farm) >= width


def _spacings(farm: Site) -> tuple[float, ...]:
    """Between laterals, widest first: one for two rows, or one or more for each."""
    row = farm.crop.row_spacing
    if row is None or farm.crop.grown == "close":
        return _BED_SPACINGS
    return tuple(row / lines for lines in (0.5, 1, 2, 3, 4) if 0.2 <= row / lines <= 30)


def _drippers(farm: Site) -> Iterator[_Product]:
    """Each product at the widest spacing that wets enough. Trees outlive tape."""
    # A crop of which nothing is known is watered as if it covered the ground.
    crop = farm.crop.model_copy(update={"habit": farm.crop.grown or "close"})
    farm = farm.model_copy(update={"crop": crop})
    for family in (_DRIPLINE,) if crop.grown == "trees" else (_TAPE, _DRIPLINE):
        for bore, (flow, gap) in itertools.product(family.bores, family.emitters):
            emitter = Emitter(flow=flow, per_plant=1, price=None, **family.emitter)
            fitting = (each for each in _spacings(farm) if _wets_enough(emitter, gap, each, farm))
            if spacing := next(fitting, None):
                lateral = Lateral(diameter=bore, price=None, **family.lateral)
                yield _Product(emitter, lateral, gap, spacing)


def _micro_sprinklers(farm: Site) -> Iterator[_Product]:
    """The two smallest that wet enough, one to a tree, or to a few that stand close."""
    row, plant = farm.crop.row_spacing or 6, farm.crop.plant_spacing or 4
    gap = plant * math.ceil(2 / plant)
    for kind, bore in itertools.product(_SPRAYS, (13.6, 17.6, 22)):
        emitters = (Emitter(flow=q, per_plant=1, price=None, **kind) for q in _SPRAY_FLOWS)
        lateral = Lateral(diameter=bore, pressure_rating=40, price=None, life=8)
        for emitter in [each for each in emitters if _wets_enough(each, gap, row, farm)][:2]:
            yield _Product(emitter, lateral, gap, row)


def _starts(
    products: list[_Product], farm: Site, valves_at: Literal["high", "near"]
) -> list[dict[str, Any]]:
    """By rough cost: the likeliest designs, then each that draws less than all cheaper ones."""
    found = []
    for number, product in enumerate(products):
        arrangement = Arrangement(
            lateral_spacing=product.spacing, plant_spacing=product.gap, valves_at=valves_at
        )
        brief = Brief.assumed(farm, arrangement, product.emitter, product.lateral)
        with contextlib.suppress(IrrideskError):
            found += [
                (cost, each.flow, {"product": number, "rows": each.rows, "columns": each.columns})
                for each, cost in rough_costs(brief)
                if cost < math.inf and not overloaded(brief, each)
            ]
    found.sort(key=lambda each: each[0])
    least = list(itertools.accumulate((flow for _, flow, _ in found), min))
    leaner = [found[i] for i in range(_LIKELIEST, len(found)) if least[i] < 0.98 * least[i - 1]]
    return [start for *_, start in (*found[:_LIKELIEST], *leaner)]


def _proposal(id: str, title: str, products: list[_Product], farm: Site) -> Proposal:
    if not products:
        return Proposal(id, title, unsuitable="No emitter on offer wets enough of this soil.")
    valves_at: Literal["high", "near"] = "high" if farm.field.slope > 0.2 else "near"
    common = {"rules": "shared", "pipes.catalog": assumed_mains(), "layout.valves_at": valves_at}

    def settings(product: int, rows: int, columns: int) -> dict[str, Any]:
        division = {"layout.rows": rows, "layout.columns": columns}
        return common | products[product].settings() | division

    choices = {
        "product": range(len(products)),
        "rows": ROW_COUNTS,
        "columns": range(1, MOST_ACROSS + 1),
    }
    starts = _starts(products, farm, valves_at)
    return Proposal(id, title, choices=choices, settings=settings, starts=starts, trials=24)


def propose(farm: Site) -> list[Proposal]:
    if farm.crop.grown == "mown":
        reason = (
            "Laterals on the surface would be cut at each mowing, and buried ones are not designed."
        )
        return [Proposal("drip", "Drip", unsuitable=reason)]
    proposals = [_proposal("drip", "Drip", list(_drippers(farm)), farm)]
    if farm.crop.grown == "trees":
        sprays = list(_micro_sprinklers(farm))
        proposals.append(_proposal("micro-sprinklers", "Micro-sprinklers", sprays, farm))
    return proposals
