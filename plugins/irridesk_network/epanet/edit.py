"""Writes a design into the text of an input file, in the file's own units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from irridesk_network.epanet.inp import InpFile, Names, number
from irridesk_network.epanet.model import LinkKind, Model
from irridesk_network.network import Floats, Piece

_SIZE = ("length", "diameter", "roughness")


@dataclass(frozen=True)
class Edited:
    inp: InpFile
    ids: dict[int, list[str]]  # for each link that was laid, the id of each piece


def with_pieces(inp: InpFile, model: Model, laid: Mapping[int, Sequence[Piece]]) -> Edited:
    """The file with these links laid as these pieces, from start to end. No piece closes a pipe.

    The first piece keeps the pipe's id; a junction that draws nothing joins it to the next.
    """
    editor = _Editor(inp, model)
    for link, pieces in laid.items():
        editor.lay(link, pieces)
    return Edited(editor.finish(), editor.ids)


class _Editor:
    def __init__(self, inp: InpFile, model: Model) -> None:
        self.inp, self.model = inp, model
        self.ids: dict[int, list[str]] = {}
        self._checked = (model.kind == LinkKind.CHECKED_PIPE).tolist()
        self._pipe_names = Names(model.link_ids)
        self._node_names = Names(model.node_ids)
        self._rows: dict[str, dict[str, list[tuple[int, list[str]]]]] = {}
        for section in ("PIPES", "STATUS", "VERTICES", "LEAKAGE"):
            self._rows[section] = {}
            for index, row in inp.rows(section):
                self._rows[section].setdefault(row[0], []).append((index, row))
        self._changed: dict[int, Sequence[str]] = {}
        self._added: dict[str, list[list[str]]] = {
            section: [] for section in ("PIPES", "JUNCTIONS", "COORDINATES", "LEAKAGE")
        }

    def finish(self) -> InpFile:
        inp = self.inp.with_rows(self._changed)
        for section, rows in self._added.items():
            inp = inp.with_added(section, rows)
        return inp

    def lay(self, link: int, pieces: Sequence[Piece]) -> None:
        model, name = self.model, self.model.link_ids[link]
        ends = [model.node_ids[model.start[link]], model.node_ids[model.end[link]]]
        line = [piece for piece in pieces if not piece.parallel]
        more = (self._pipe_names.new(name, f".{count}") for count in range(2, len(line) + 1))
        names = self.ids[link] = [name, *more][: len(line)]
        if len(line) != 1 or not line[0].kept:
            self._replace(link, line, names, ends)
        for piece in pieces[len(line) :]:
            names.append(self._pipe_names.new(name, "-parallel"))
            self._added["PIPES"].append(self._row(link, piece, names[-1], ends))

    def _replace(self, link: int, line: list[Piece], names: list[str], ends: list[str]) -> None:
        name = self.model.link_ids[link]
        index, row = self._rows["PIPES"][name][0]
        # A status given apart would override the one written here.
        self._changed |= {at: () for at, status in self._found("STATUS", name) if len(status) == 2}
        if not line:
            old = Piece(link, *(getattr(self.model, part)[link] for part in _SIZE))
            self._changed[index] = [*self._row(link, old, name, row[1:3])[:-1], "Closed"]
            return
        nodes = [ends[0], *self._joints(link, line, names), ends[1]]
        self._changed[index], *rest = (
            self._row(link, *laid) for laid in zip(line, names, pairwise(nodes), strict=True)
        )
        self._added["PIPES"] += rest
        for _, leak in self._found("LEAKAGE", name):
            self._added["LEAKAGE"] += [[later, *leak[1:]] for later in names[1:]]

    def _row(self, link: int, piece: Piece, name: str, ends: Sequence[str]) -> list[str]:
        model, units = self.model, self.model.units
        sizes = (getattr(piece, part) / getattr(units, part) for part in _SIZE)
        fittings = model.minor_loss[link] * piece.length / model.length[link]
        status = "CV" if self._checked[link] else "Open"
        return [name, *ends, *map(number, (*sizes, fittings)), status]

    def _joints(self, link: int, line: list[Piece], names: list[str]) -> list[str]:
        if len(line) == 1:
            return []
        model = self.model
        ends = np.array([model.start[link], model.end[link]])
        # A reservoir's elevation is its water level, which says nothing of the ground.
        ground = model.elevation[np.where(ends < model.junctions, ends, ends[::-1])]
        shares = np.cumsum([piece.length for piece in line])[:-1] / model.length[link]
        joints = [self._node_names.new(names[0], f"-joint{n + 1}") for n in range(len(shares))]
        for joint, level in zip(joints, np.interp(shares, (0, 1), ground), strict=True):
            self._added["JUNCTIONS"].append([joint, number(level / model.units.length), "0"])
        if np.isfinite(model.coordinates[ends]).all():
            self._draw(link, shares, names, joints)
        return joints

    def _draw(self, link: int, shares: Floats, names: list[str], joints: list[str]) -> None:
        """Put the joints on the pipe's line on the map, and deal its bends out to the pieces."""
        model = self.model
        bends = model.bends.get(link, np.empty((0, 2)))
        path = np.vstack(
            [model.coordinates[model.start[link]], bends, model.coordinates[model.end[link]]]
        )
        along = np.r_[0, np.hypot(*np.diff(path, axis=0).T).cumsum()]
        for joint, distance in zip(joints, shares * along[-1], strict=True):
            place = (np.interp(distance, along, axis) for axis in path.T)
            self._added["COORDINATES"].append([joint, *map(number, place)])
        owners = np.searchsorted(shares * along[-1], along[1:-1])
        for (index, row), owner in zip(self._found("VERTICES", names[0]), owners, strict=False):
            self._changed[index] = [names[owner], *row[1:]]

    def _found(self, section: str, name: str) -> list[tuple[int, list[str]]]:
        return self._rows[section].get(name, [])
