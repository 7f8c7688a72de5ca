"""Writes the EPANET file of a network that was described in tables."""

from collections.abc import Iterable, Sequence

from irridesk.engineering import FLOW_POWER
from irridesk_network.epanet.case import Case
from irridesk_network.epanet.engine import Engine
from irridesk_network.epanet.inp import InpFile, Names, join_words, number
from irridesk_network.epanet.model import places
from irridesk_network.inputs.sections import Friction
from irridesk_network.network import Floats, Network
from irridesk_network.positions import positions

_HOUR = 3600
_A_LINE = 8  # multipliers
_UNSIZED = 1e-7  # m, a placeholder


def case_of_tables(network: Network, source_head: Floats, friction: Friction) -> Case:
    """Each shift is an hour of the file's simulation, and each source a reservoir at its head."""
    writer = _Writer(network)
    writer.add_nodes(source_head)
    writer.add_pipes()
    correction = _correction(friction)
    inp = InpFile("design.inp", tuple(writer.lines(corrected=correction != (1, 0))))
    with Engine(inp, solves=False) as engine:
        model = engine.model
    return Case(
        inp,
        model,
        nodes=places(model.node_ids, writer.node_ids),
        links=places(model.link_ids, writer.pipe_ids),
        times=tuple(range(0, _HOUR * len(network.loadings.names), _HOUR)),
        correction=correction,
    )


def _correction(friction: Friction) -> tuple[float, float]:
    usual = Friction()
    return (
        (usual.coefficient / friction.coefficient) ** (1 / FLOW_POWER),
        (friction.diameter_exponent - usual.diameter_exponent) / FLOW_POWER,
    )


def _legal(name: str) -> str:
    """
    >>> _legal('[Old] main; 2"')
    '_Old]_main__2_'
    """
    return "".join(sign if sign.isprintable() and sign not in ' ;"[' else "_" for sign in name)


class _Writer:
    def __init__(self, network: Network) -> None:
        self.network = network
        self._node_names, self._pipe_names = Names(), Names()
        self.node_ids = [self._node_names.new(_legal(name)) for name in network.node_ids]
        self.pipe_ids = [self._pipe_names.new(_legal(name)) for name in network.pipe_ids]
        self._patterns: dict[tuple[float, ...], str] = {}
        self._rows: dict[str, list[Sequence[str]]] = {
            section: [] for section in ("JUNCTIONS", "RESERVOIRS", "PIPES", "COORDINATES")
        }

    def add_nodes(self, source_head: Floats) -> None:
        network = self.network
        # Where sources are joined, a stronger one must not drive water back through a pump.
        checked = network.is_pump & (len(network.forest.closers) > 0 < network.is_source.sum() - 1)
        drawn = network.loadings.demand.T.tolist()
        for node, (name, place) in enumerate(zip(self.node_ids, positions(network), strict=True)):
            self._rows["COORDINATES"].append([name, *map(number, place.round(3))])
            if checked[node] or not network.is_source[node]:
                level = number(network.elevation[node])
                self._rows["JUNCTIONS"].append([name, level, *self._demand(drawn[node])])
            if checked[node]:
                name = self._behind_check_valve(name, place)
            if network.is_source[node]:
                self._rows["RESERVOIRS"].append([name, number(source_head[node])])

    def add_pipes(self) -> None:
        network = self.network
        for pipe, name in enumerate(self.pipe_ids):
            ends = self.node_ids[network.start[pipe]], self.node_ids[network.end[pipe]]
            given = network.given[pipe]
            bore = 1000 * (given[0].diameter if given else _UNSIZED)
            sizes = network.length[pipe], bore, given[0].roughness if given else 100
            self._rows["PIPES"].append([name, *ends, *map(number, sizes), "0", "Open"])

    def lines(self, corrected: bool) -> Iterable[str]:
        shifts = self.network.loadings.names
        yield from ("[TITLE]", "Pipe network designed with Irridesk")
        if self.network.is_pump.any():
            yield "A pump is shown as a reservoir at the head that it gives."
        if corrected:
            yield "Each C is adjusted to give the friction of the design's own formula."
        for section, rows in self._rows.items():
            yield from ("", f"[{section}]", *map(join_words, rows))
        yield from ("", "[PATTERNS]")
        yield from (f";Hour {hour} is the shift {name[:100]}" for hour, name in enumerate(shifts))
        for factors, name in self._patterns.items():
            for first in range(0, len(factors), _A_LINE):
                yield join_words([name, *map(number, factors[first : first + _A_LINE])])
        yield from ("", "[TIMES]", f" Duration {len(shifts) - 1}:00", " Pattern Timestep 1:00")
        yield from ("", "[OPTIONS]", " Units CMH", " Headloss H-W")
        yield from ("", "[END]", "")

    def _demand(self, drawn: list[float]) -> list[str]:
        """The peak, and a pattern if it is not drawn in every shift."""
        peak = max(drawn)
        if min(drawn) == peak:
            return [number(peak * _HOUR)]
        factors = tuple(round(flow / peak, 12) for flow in drawn)
        pattern = self._patterns.setdefault(factors, f"turn{len(self._patterns) + 1}")
        return [number(peak * _HOUR), pattern]

    def _behind_check_valve(self, name: str, place: Floats) -> str:
        pump, valve = self._node_names.new(name, "-pump"), self._pipe_names.new(name, "-check")
        self._rows["PIPES"].append([valve, pump, name, "0.01", "2000", "150", "0", "CV"])
        self._rows["COORDINATES"].append([pump, *map(number, place.round(3))])
        return pump
