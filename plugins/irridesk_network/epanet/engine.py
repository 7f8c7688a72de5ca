"""The EPANET engine, kept open on one file for fast repeated solves."""

import struct
from collections.abc import Sequence
from typing import Any, Self

import epanet
import numpy as np
from epanet_plus import EpanetConstants as Code

from irridesk import InputError
from irridesk_network.epanet.binding import FIRST_ERROR, close_project, open_project
from irridesk_network.epanet.corrections import corrected, with_plain_ids
from irridesk_network.epanet.errors import explain
from irridesk_network.epanet.inp import InpFile
from irridesk_network.epanet.model import (
    FOOT,
    KPA,
    PSI,
    DemandLaw,
    FileUnits,
    Formula,
    LinkKind,
    Model,
    State,
)
from irridesk_network.epanet.options import read_options
from irridesk_network.network import Floats

MAX_LINKS = 50_000
_UNBALANCED = 1
_GALLON, _DAY = 3.785411784e-3, 86_400
# m³/s in each flow unit, in the engine's order; the first five bring feet and inches with them.
_FLOW_UNITS = (
    *(FOOT**3, _GALLON / 60, 1e6 * _GALLON / _DAY, 4546.09 / _DAY, 43_560 * FOOT**3 / _DAY),
    *(1e-3, 1e-3 / 60, 1e3 / _DAY, 1 / 3600, 1 / _DAY, 1.0),
)
# The same, as the engine rounds them: so many to the cubic foot a second.
_PER_CUBIC_FOOT = (
    1,
    448.831,
    0.64632,
    0.5382,
    1.9837,
    28.317,
    1699,
    2.4466,
    101.94,
    2446.6,
    0.028317,
)
_PRESSURE_UNITS = (PSI, KPA, 1.0, PSI / 0.068948, FOOT)
_ABSURD = 1e60  # past what even placeholder diameters give
_MOST_TRIALS = 1000  # a file could ask for enough to hang on
_MOST_STEPS = 10_000  # of one simulation, likewise
_TRICKLE = 1e-4  # of the demands: with none at all, the engine does not converge


class Engine:
    """An open network. Use it in a `with` block.

    Every solve starts cold, so its answer depends on the pipes alone and not on earlier solves.
    """

    def __init__(self, inp: InpFile, *, solves: bool = True) -> None:
        """An engine that never `solves` gives only its model, and opens far sooner."""
        self._inp, self._options = inp, read_options(inp)
        self._project: int | None = None
        try:
            self._open(solves)
            self.model = self._read_model()
        except BaseException:
            self.close()
            raise
        self._pattern_start = self._get("timeparam", Code.EN_PATTERNSTART)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._project is not None:
            close_project(self._project)
            self._project = None

    def set_pipe(self, link: int, diameter: float, roughness: float) -> None:
        """Lay a pipe of this size; a diameter of 0 closes it."""
        project, model, index = self._project, self.model, link + 1
        epanet.EN_setlinkvalue(project, index, Code.EN_INITSTATUS, float(diameter > 0))
        if diameter > 0:
            units = model.units
            epanet.EN_setlinkvalue(project, index, Code.EN_DIAMETER, diameter / units.diameter)
            epanet.EN_setlinkvalue(project, index, Code.EN_ROUGHNESS, roughness / units.roughness)
            # The engine rescales this with each diameter, and the rounding would build up.
            epanet.EN_setlinkvalue(project, index, Code.EN_MINORLOSS, model.minor_loss[link])

    def solve(self, times: Sequence[int] = (0,)) -> State:
        """Heads and flows at rising times, in seconds from the start of the file's simulation."""
        project, model = self._project, self.model
        head = np.empty((len(times), len(model.node_ids)))
        flow = np.empty((len(times), len(model.link_ids)))
        codes, clock = set(), 0
        for row, time in enumerate(times):
            if row == 0 or not model.has_memory:
                clock = 0 if model.has_memory else time
                epanet.EN_settimeparam(project, Code.EN_PATTERNSTART, self._pattern_start + clock)
                epanet.EN_initH(project, Code.EN_INITFLOW)
                codes.add(self._run())
            while clock < time and (step := epanet.EN_nextH(project)[1]) > 0:
                clock += step
                codes.add(self._run())
            head[row] = self._nodes(Code.EN_HEAD)
            flow[row] = self._links(Code.EN_FLOW)
        if not (np.abs(head).max(initial=0) < _ABSURD and np.abs(flow).max(initial=0) < _ABSURD):
            return State(np.zeros_like(head), np.zeros_like(flow), balanced=False)
        balanced = _UNBALANCED not in codes and max(codes, default=0) < FIRST_ERROR
        return State(head * model.units.length, flow * model.units.flow, balanced, frozenset(codes))

    def pattern_times(self) -> range:
        """The start of each period of the demand patterns within the file's duration, in s."""
        duration = self._get("timeparam", Code.EN_DURATION)
        return range(0, duration + 1, max(self._get("timeparam", Code.EN_PATTERNSTEP), 1))

    def latest_time(self) -> float:
        """How far into the simulation it is reasonable to go, in s."""
        step: int = self._get("timeparam", Code.EN_HYDSTEP)
        return _MOST_STEPS * step if self.model.has_memory else np.inf

    def demands(self, time: int) -> Floats:
        """What each node asks for at a time, whether or not it gets it, emitters apart."""
        epanet.EN_settimeparam(self._project, Code.EN_PATTERNSTART, self._pattern_start + time)
        epanet.EN_initH(self._project, Code.EN_INITFLOW)
        self._run()
        demand = self._nodes(Code.EN_FULLDEMAND) * self.model.units.flow
        demand[self.model.junctions :] = 0
        return demand

    def heads_at_rest(self) -> Floats | None:
        """With every outlet shut, or None if there is no such state. The outlets stay shut."""
        pumps = np.flatnonzero(self.model.kind == LinkKind.PUMP).tolist()
        if any(self._get("pumptype", pump + 1) == Code.EN_CONST_HP for pump in pumps):
            return None  # a pump of constant power has no shut-off head
        epanet.EN_setoption(self._project, Code.EN_DEMANDMULT, _TRICKLE)
        for node in np.flatnonzero(self.model.emitter).tolist():
            trickle = _TRICKLE * self._get("nodevalue", node + 1, Code.EN_EMITTER)
            epanet.EN_setnodevalue(self._project, node + 1, Code.EN_EMITTER, trickle)
        state = self.solve()
        return state.head[0] if state.balanced else None

    def _run(self) -> int:
        return int(epanet.EN_runH(self._project)[0])

    def _open(self, solves: bool) -> None:
        plain, self._true_ids = with_plain_ids(corrected(self._inp, self._options))
        self._project, code = open_project(plain.lines)
        if code < FIRST_ERROR and self._get("count", Code.EN_LINKCOUNT) > MAX_LINKS:
            raise InputError(
                f"{self._inp.name} has more than {MAX_LINKS:,} links. "
                "Cut the model down to the district being designed."
            )
        if code < FIRST_ERROR and solves:
            code = epanet.EN_openH(self._project)[0]
        if code >= FIRST_ERROR:
            raise InputError(explain(self._inp, code))
        epanet.EN_setreport(self._project, "STATUS NO")
        epanet.EN_setreport(self._project, "MESSAGES NO")
        for trials in (Code.EN_TRIALS, Code.EN_UNBALANCED):
            if self._get("option", trials) > _MOST_TRIALS:
                epanet.EN_setoption(self._project, trials, _MOST_TRIALS)

    def _read_model(self) -> Model:
        nodes, links = (self._get("count", kind) for kind in (Code.EN_NODECOUNT, Code.EN_LINKCOUNT))
        junctions = nodes - self._get("count", Code.EN_TANKCOUNT)
        formula = Formula(int(self._get("option", Code.EN_HEADLOSSFORM)))
        units = _file_units(self._get("flowunits"), formula)
        ends = np.array([epanet.EN_getlinknodes(self._project, n + 1)[1:] for n in range(links)])
        tanks = [n for n in range(junctions, nodes) if self._get("nodetype", n + 1) == Code.EN_TANK]
        elevation, empty_head = self._nodes(Code.EN_ELEVATION), np.full(nodes, -np.inf)
        empty_head[tanks] = (elevation + self._nodes(Code.EN_MINLEVEL))[tanks]
        controls = self._get("count", Code.EN_CONTROLCOUNT) + self._get("count", Code.EN_RULECOUNT)
        places = (epanet.EN_getcoord(self._project, n + 1) for n in range(nodes))
        return Model(
            node_ids=self._ids("nodeid", nodes),
            junctions=junctions,
            elevation=elevation * units.length,
            empty_head=empty_head * units.length,
            coordinates=np.array([_place(*found) for found in places]),
            emitter=self._nodes(Code.EN_EMITTER) > 0,
            link_ids=self._ids("linkid", links),
            kind=np.array([self._get("linktype", n + 1) for n in range(links)], dtype=np.intp),
            start=ends[:, 0] - 1,
            end=ends[:, 1] - 1,
            bends=self._bends(links),
            length=self._links(Code.EN_LENGTH) * units.length,
            diameter=self._links(Code.EN_DIAMETER) * units.diameter,
            roughness=self._links(Code.EN_ROUGHNESS) * units.roughness,
            minor_loss=self._links(Code.EN_MINORLOSS),
            closed=self._links(Code.EN_INITSTATUS) == 0,
            controlled=self._links(Code.EN_LINK_INCONTROL) > 0,
            setting=self._links(Code.EN_INITSETTING) * self._pressure_unit(),
            formula=formula,
            viscosity=self._get("option", Code.EN_SP_VISCOS) * 1.1e-5 * FOOT**2,
            emitter_exponent=self._get("option", Code.EN_EMITEXPON),
            units=units,
            has_memory=len(tanks) + controls > 0,
            gravity=self._options.gravity,
            demand_law=self._demand_law(),
            leaks=any(self._links(leak).any() for leak in (Code.EN_LEAK_AREA, Code.EN_LEAK_EXPAN)),
        )

    def _ids(self, what: str, count: int) -> tuple[str, ...]:
        names = (self._get(what, n + 1) for n in range(count))
        return tuple(self._true_ids.get(name, name) for name in names)

    def _demand_law(self) -> DemandLaw | None:
        _, kind, least, full, exponent = epanet.EN_getdemandmodel(self._project)
        unit = self._pressure_unit() * self._options.gravity
        return DemandLaw(least * unit, full * unit, exponent) if kind == Code.EN_PDA else None

    def _bends(self, links: int) -> dict[int, Floats]:
        counts = (self._get("vertexcount", n + 1) for n in range(links))
        bends = {
            link: np.array(
                [_place(*epanet.EN_getvertex(self._project, link + 1, n + 1)) for n in range(count)]
            )
            for link, count in enumerate(counts)
            if count
        }
        return {link: points for link, points in bends.items() if np.isfinite(points).all()}

    def _pressure_unit(self) -> float:
        """In m of the liquid."""
        unit = int(self._get("option", Code.EN_PRESS_UNITS))
        is_head = unit in (Code.EN_METERS, Code.EN_FEET)
        return _PRESSURE_UNITS[unit] / (1.0 if is_head else self._get("option", Code.EN_SP_GRAVITY))

    def _get(self, what: str, *arguments: int) -> Any:
        return getattr(epanet, f"EN_get{what}")(self._project, *arguments)[1]

    def _nodes(self, quantity: int) -> Floats:
        return _array(epanet.EN_getnodevalues(self._project, quantity)[1])

    def _links(self, quantity: int) -> Floats:
        return _array(epanet.EN_getlinkvalues(self._project, quantity)[1])


def _array(values: list[float]) -> Floats:
    """The binding can give arrays, but never frees them. Packing is the quickest way from lists."""
    array = np.empty(len(values))
    struct.pack_into(f"{len(values)}d", array.data, 0, *values)
    return array


def _place(code: int, x: float, y: float) -> tuple[float, float]:
    return (x, y) if not code and abs(x) + abs(y) < 1e12 else (np.nan, np.nan)


def _file_units(flow_unit: int, formula: Formula) -> FileUnits:
    length, diameter = (FOOT, 0.0254) if flow_unit < Code.EN_LPS else (1.0, 1e-3)
    roughness = length / 1000 if formula == Formula.DARCY_WEISBACH else 1.0
    flow = _FLOW_UNITS[flow_unit]
    rounding = FOOT**3 / _PER_CUBIC_FOOT[flow_unit] / flow
    return FileUnits(flow, length, diameter, roughness, rounding)
