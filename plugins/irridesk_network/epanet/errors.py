"""Messages that give the line at fault in an EPANET file."""

import re

import numpy as np

from irridesk import InputError
from irridesk_network.epanet.binding import error_report
from irridesk_network.epanet.corrections import with_plain_ids
from irridesk_network.epanet.inp import InpFile, split_words
from irridesk_network.epanet.model import Model
from irridesk_network.network import Floats

_REPEATED_ID = "215"
_NODES, _LINKS = ("JUNCTIONS", "TANKS", "RESERVOIRS"), ("PIPES", "VALVES")


def check_numbers(inp: InpFile, model: Model, demand: Floats) -> None:
    """The engine takes "nan" or 1e300 for a number. The bounds here are far past any real one."""
    pipes = model.is_pipe
    figures = (
        ("elevation", model.elevation, 1e5, model.node_ids, _NODES),
        ("demand", np.abs(demand).max(axis=0), 1e6, model.node_ids, _NODES),
        ("length", model.length, 1e8, model.link_ids, _LINKS),
        ("diameter", model.diameter, 1e3, model.link_ids, _LINKS),
        ("diameter", 1 / (model.diameter + ~pipes + 1e-20), 1e15, model.link_ids, _LINKS),
        ("roughness", model.roughness, 1e6, model.link_ids, _LINKS),
        ("roughness", 1 / (model.roughness + ~pipes + 1e-20), 1e15, model.link_ids, _LINKS),
        ("minor loss", model.minor_loss, 1e15, model.link_ids, _LINKS),
    )
    if not 0.01 < model.gravity < 100:
        raise InputError(f"{inp.name}: the Specific Gravity is absurd. That of water is 1.")
    for what, values, most, ids, sections in figures:
        for name in (ids[index] for index in np.flatnonzero(~(np.abs(values) < most))):
            place = next(map(inp.place, _defining(inp, sections, name)), inp.name)
            raise InputError(f'{place}: the {what} of "{name}" is absurd. Correct it.')


def explain(inp: InpFile, code: int) -> str:
    """The engine's first few errors, each with the line that caused it."""
    plain, true_ids = with_plain_ids(inp)
    report = error_report(plain.lines)
    errors = re.findall(r"Error (\d+): *([^\n]*)(?=\n([^\n]*))", report + "\n")
    errors = [error for error in errors if error[0] != "200"] or errors
    if not errors:
        return f"{inp.name}: EPANET cannot open this file (error {code})."
    messages = []
    for number, problem, echo in errors[:3]:
        problem = " ".join(problem.split()).rstrip(":.")
        found = _lines_blamed(plain, problem, echo)
        problem = " ".join(true_ids.get(word, word) for word in problem.split(" "))
        if found:
            index = found[-1] if number == _REPEATED_ID else found[0]
            text = " ".join(inp.lines[index].split())[:100]
            messages.append(f'{inp.place(index)}: {problem} (EPANET error {number}): "{text}".')
        else:
            messages.append(f"{inp.name}: {problem} (EPANET error {number}).")
    more = f" There are {len(errors) - 3} more errors." if len(errors) > 3 else ""
    if any(re.search(r"numeric value \S*\d,\d", problem) for _, problem, _ in errors):
        more += " EPANET needs a point as the decimal mark, and no commas in or between numbers."
    return " ".join(messages) + more + " Correct the file and load it again."


def _lines_blamed(inp: InpFile, problem: str, echo: str) -> list[int]:
    """The lines that the engine echoed, or else those that define the node or pump it named."""
    if words := split_words(echo):
        echoed = [index for index, line in enumerate(inp.lines) if split_words(line) == words]
        if echoed:
            return echoed
    return _defining(inp, ("PUMPS",) if "pump" in problem else _NODES, problem.rpartition(" ")[2])


def _defining(inp: InpFile, sections: tuple[str, ...], name: str) -> list[int]:
    return [index for section in sections for index, row in inp.rows(section) if row[0] == name]
