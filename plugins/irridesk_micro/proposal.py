"""The tape, dripline and micro-sprinklers that are worth trying on a farm. All are assumed."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from irridesk import Inputs, IrrideskError, Proposal
from irridesk.site import Site
from irridesk.system import Division, Drip, Sketch, Supply, pipes_on_offer, sketch_divisions
from irridesk_micro.inputs import Arrangement
from irridesk_micro.inputs.equipment import Emitter, Lateral, Station, Valves
from irridesk_micro.layout.brief import USUAL_RATING, Brief
from irridesk_micro.layout.kit import as_inputs, kit_of

_BED_SPACINGS = (2, 1.5, 1.2, 1, 0.8, 0.6, 0.5, 0.4, 0.3)
_LIKELIEST, _WAYS, _DIRECTIONS = 10, 6, 3
_CHOICES = "product", "way", "blocks"
_Place = tuple[int, int, int]
_USUAL_BORE, _MOST_BORES = 16, 4


@dataclass(frozen=True)
class _Range:
    """A family of products. Each emitter is a flow in L/h, and a gap in m along the lateral."""

    emitter: Mapping[str, float]
    lateral: Mapping[str, float]
    key: str
    """Of its lateral in the price book."""
    emitters: tuple[tuple[float, float], ...]


_TAPE = _Range(
    {"pressure": USUAL_RATING, "exponent": 0.5, "variation": 3},
    {"pressure_rating": 14, "barb_length": 0},
    "tape",
    ((0.6, 0.3), (1, 0.3), (1.6, 0.3)),
)
_DRIPLINE = _Range(
    {"pressure": 10, "min_pressure": 7, "exponent": 0, "variation": 4},
    {"pressure_rating": 35, "barb_length": 0.1},
    "pc_dripline",
    ((1.6, 0.6), (2.3, 0.5), (3.8, 0.5)),
)
_PLAIN_DRIPLINE = _Range(
    {"pressure": USUAL_RATING, "exponent": 0.5, "variation": 4},
    _DRIPLINE.lateral,
    "dripline",
    ((2, 0.3), (4, 0.5), (8, 0.5)),
)
"""For trees, where there is too little head to open a compensating dripper."""
_SPRAYS = {"pressure": 20, "variation": 4}, {"pressure": 18, "min_pressure": 15, "exponent": 0}
_SPRAY_FLOWS = (25, 35, 50, 70, 105, 160)

_FOR_EMITTERS = (0.7, 0.5)
"""The shares of a scarce head at which plain drippers are tried. Pipes get what is left."""
_FOR_FITTINGS = 0.18
"""The most of it that the station and a valve may take."""
_LEAST_PRESSURE = 0.5
"""Assumed, in m: with less, the unevenness of any bed decides the flow."""
_MOST_BY_HAND = 25
"""In m. Under a higher head, a valve that is opened too far would burst the laterals."""


@dataclass(frozen=True)
class _Product:
    emitter: Emitter
    lateral: Lateral
    gap: float
    spacing: float

    def settings(self) -> dict[str, Any]:
        return {
            **_by_path(emitter=self.emitter, lateral=self.lateral),
            "layout.lateral_spacing": self.spacing,
            "layout.plant_spacing": self.gap,
        }


def _by_path(**sections: Inputs) -> dict[str, Any]:
    return {f"{name}.{k}": v for name, section in sections.items() for k, v in section}


def _fittings(supply: Supply) -> tuple[Valves, Station]:
    """The usual ones, or where head is scarce, as much larger as loses a small share of it."""
    valves, station = (
        Valves(price=None, regulator_price=None),
        Station(filter_price=None, price=None),
    )
    scale = min(_FOR_FITTINGS * supply.room / (valves.loss + station.loss), 1)
    by_hand = not supply.pumped and -supply.lift() <= _MOST_BY_HAND
    in_station = {
        "filter_loss": round(scale * station.filter_loss, 2),
        "other_loss": round(scale * station.other_loss, 2),
    }
    at_valves = {"by_hand": by_hand, "loss": round(scale * valves.loss, 2)}
    return valves.model_copy(update=at_valves), station.model_copy(update=in_station)


def _emitters(flow: float, kind: Mapping[str, float], room: float) -> Iterator[Emitter]:
    """As it is rated if there is `room` for that, and a plain dripper at lower pressures too."""
    rated = Emitter(flow=flow, per_plant=1, price=None, **kind)
    if rated.pressure <= _FOR_EMITTERS[0] * room:
        yield rated
    elif rated.exponent and not rated.spray_diameter:
        for pressure in (float(f"{share * room:.2g}") for share in _FOR_EMITTERS):
            if pressure >= _LEAST_PRESSURE:
                less = round(flow * (pressure / rated.pressure) ** rated.exponent, 2)
                yield rated.model_copy(update={"pressure": pressure, "flow": less})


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


def _bores(farm: Site, key: str) -> list[float]:
    """Of the sizes on offer, those nearest to the usual ones."""
    bores = {pipe.bore for pipe in pipes_on_offer(farm, key) if 4 <= pipe.bore <= 100}
    return sorted(sorted(bores, key=lambda bore: abs(bore - _USUAL_BORE))[:_MOST_BORES])


def _drippers(farm: Site) -> Iterator[_Product]:
    """Each product at the widest spacing that wets enough. Trees outlive tape."""
    # A crop of which nothing is known is watered as if it covered the ground.
    crop = farm.crop.model_copy(update={"habit": farm.crop.grown or "close"})
    farm = farm.model_copy(update={"crop": crop})
    room = Supply(farm).room
    opens = _DRIPLINE.emitter["pressure"] <= _FOR_EMITTERS[0] * room
    for_trees = _DRIPLINE if opens else _PLAIN_DRIPLINE
    for family in (for_trees,) if crop.grown == "trees" else (_TAPE, _DRIPLINE):
        for bore, (flow, gap) in itertools.product(_bores(farm, family.key), family.emitters):
            for emitter in _emitters(flow, family.emitter, room):
                fitting = (s for s in _spacings(farm) if _wets_enough(emitter, gap, s, farm))
                if spacing := next(fitting, None):
                    lateral = Lateral(diameter=bore, price=None, **family.lateral)
                    yield _Product(emitter, lateral, gap, spacing)


def _micro_sprinklers(farm: Site) -> Iterator[_Product]:
    """The three smallest that wet enough, one to a tree, or to a few that stand close."""
    row, plant = farm.crop.row_spacing or 6, farm.crop.plant_spacing or 4
    gap, room = plant * math.ceil(2 / plant), Supply(farm).room
    for kind, bore in itertools.product(_SPRAYS, _bores(farm, "tube")):
        emitters = (each for q in _SPRAY_FLOWS for each in _emitters(q, kind, room))
        lateral = Lateral(diameter=bore, pressure_rating=40, price=None)
        for emitter in [each for each in emitters if _wets_enough(each, gap, row, farm)][:3]:
            yield _Product(emitter, lateral, gap, row)


def _sketches(products: list[_Product], farm: Site) -> list[list[Sketch]]:
    """For each product. Rows are tried in every direction for the first of each family alone."""
    found, refusals, fittings = [], [], _fittings(Supply(farm))
    directions: dict[tuple[float, float], list[float]] = {}
    for product in products:
        arrangement = Arrangement(lateral_spacing=product.spacing, plant_spacing=product.gap)
        brief = Brief.assumed(farm, arrangement, product.emitter, product.lateral, *fittings)
        family = product.emitter.pressure, product.emitter.exponent
        try:
            likely = directions.get(family, ())
            sketches = sketch_divisions(kit_of(brief), Division(), farm, brief.rules, likely)
        except IrrideskError as refusal:
            refusals.append(refusal)
            sketches = []
        ways = dict.fromkeys(sketch.division.direction or 0 for sketch in sketches)
        directions[family] = directions.get(family) or list(ways)[:_DIRECTIONS]
        found.append([each for each in sketches if each.division.direction in directions[family]])
    if not any(found):
        raise refusals[-1]
    return found


def _by_way(sketches: list[Sketch]) -> list[list[Sketch]]:
    """Those with like rows and laterals together, the likeliest first, each by its blocks."""
    ways: dict[object, list[Sketch]] = {}
    for sketch in sketches:
        ways.setdefault((sketch.division.direction, sketch.division.laterals), []).append(sketch)
    return [sorted(way, key=lambda each: each.division.blocks or 0) for way in ways.values()]


def _starts(sketches: dict[_Place, Sketch]) -> list[dict[str, Any]]:
    """By rough cost: the likeliest designs, then each that draws less than all cheaper ones."""
    found = sorted(sketches, key=lambda place: float(f"{sketches[place].cost:.6g}"))
    least = list(itertools.accumulate((sketches[place].flow for place in found), min))
    leaner = [found[i] for i in range(1, len(found)) if least[i] < 0.98 * least[i - 1]]
    of_a_way = list({place[:2]: place for place in found[::-1]}.values())
    of_a_way.sort(key=found.index)
    # The one that draws least comes early: it says how small a source will do.
    first = *of_a_way[:2], *leaner[-1:], *found[:_LIKELIEST], *of_a_way[2:_WAYS]
    in_order = dict.fromkeys([*first, *leaner[:-1]])
    starts = [dict(zip(_CHOICES, place, strict=True)) for place in in_order]
    return [starts[0], starts[0] | {"valves_at": "near"}, *starts[1:]]


def _proposal(id: str, title: str, products: list[_Product], farm: Site) -> Proposal:
    supply = Supply(farm)
    if not products:
        outlets, least = (
            ("Drippers", _LEAST_PRESSURE) if id == "drip" else (title, _SPRAYS[0]["pressure"])
        )
        too_low = supply.too_low(outlets, least / _FOR_EMITTERS[0])
        return Proposal(
            id, title, unsuitable=too_low or "No emitter on offer wets enough of this soil."
        )
    try:
        found = _sketches(products, farm)
    except IrrideskError as refusal:
        return Proposal(id, title, unsuitable=str(refusal))
    sketches = {
        (product, way, blocks): sketch
        for product, its in enumerate(found)
        for way, alike in enumerate(_by_way(its))
        for blocks, sketch in enumerate(alike)
    }
    valves, station = _fittings(supply)
    common = {"rules": "shared", "pipes.catalog": (), **_by_path(valves=valves, station=station)}

    def settings(product: int, way: int, blocks: int, valves_at: str) -> dict[str, Any] | None:
        if (sketch := sketches.get((product, way, blocks))) is None:
            return None
        layout = as_inputs(sketch.division) | {"layout.valves_at": valves_at}
        return common | products[product].settings() | layout

    counts = (range(max(each) + 1) for each in zip(*sketches, strict=True))
    choices = {**dict(zip(_CHOICES, counts, strict=True)), "valves_at": ("high", "near")}
    return Proposal(
        id, title, choices=choices, settings=settings, starts=_starts(sketches), trials=32
    )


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
