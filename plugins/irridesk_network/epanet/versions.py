"""Where the versions of EPANET read a file differently, and which reading is used."""

import numpy as np

from irridesk_network.epanet.corrections import misreads_power
from irridesk_network.epanet.inp import InpFile
from irridesk_network.epanet.model import KPA, LinkKind, Model
from irridesk_network.epanet.options import read_options
from irridesk_network.network import Floats

_UNITS = {"PSI": "psi", "KPA": "kPa", "METERS": "metres"}
_PRESSURE_VALVES = (LinkKind.REDUCING_VALVE, LinkKind.SUSTAINING_VALVE, LinkKind.BREAKER_VALVE)


def doubts(inp: InpFile, model: Model, head: Floats) -> list[str]:
    """Sentences on where EPANET 2.2 may give other heads than these, with as much reason."""
    options, found = read_options(inp), []
    unit = options.pressure_unit
    if options.is_metric and unit == "KPA" and model.emitter.any():
        found.append(
            "Emitter coefficients are taken as the flow at a metre of pressure, as EPANET's manual "
            f"says. EPANET 2.2 takes them at a kPa, and gives {KPA**-model.emitter_exponent:.2f} "
            "times the flow. If the file was made for it, multiply the coefficients by that."
        )
    overruled = unit == "PSI" if options.is_metric else unit in ("KPA", "METERS")
    has_pressures = (
        model.demand_law
        or any(kind in model.kind for kind in _PRESSURE_VALVES)
        or model.controlled.any()
    )
    if overruled and has_pressures:
        found.append(
            f"Valve settings and the file's other pressures are taken in {_UNITS[unit]}, as its "
            "[OPTIONS] say. With these flow units EPANET 2.2 takes them in "
            f"{'metres' if options.is_metric else 'psi'}. If the file was made for it, remove the "
            f"line Pressure {unit}."
        )
    links = np.bincount(np.r_[model.start, model.end], minlength=len(model.node_ids))
    for tank in np.flatnonzero((head.min(axis=0) < model.empty_head + 1e-3) & (links > 1))[:1]:
        found.append(
            f"Tank {model.node_ids[tank]} stands empty. EPANET then shuts some of its links, and "
            "the versions differ on which, so the pressures near it are in doubt. Start it "
            "fuller, or feed it better."
        )
    return found


def correction_notes(inp: InpFile, model: Model) -> list[str]:
    """Sentences on what the engine would get wrong, if it were given design.inp as it is."""
    found = []
    if misreads_power(inp):
        found.append(
            "Each POWER pump gives the kW that the file states, and design.inp keeps that number. "
            "The EPANET 2.3 engine in epanet-plus misreads it, and gives a third too much head; "
            "Irridesk corrects for that. EPANET 2.2 reads it rightly."
        )
    if model.gravity != 1:
        found.append(
            f"The liquid is {model.gravity:g} times as heavy as water. Every pressure, here and "
            "in the file, is what a gauge would show, as in EPANET 2.2. For metres, EPANET 2.3 "
            "takes the height of the liquid instead."
        )
    return found
