"""The engine's own copy of a file, altered so that its faults cancel. It is never exported."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import epanet
from epanet_plus import EpanetConstants as Code

from irridesk_network.epanet.binding import close_project, open_project
from irridesk_network.epanet.inp import (
    HEADING,
    MAX_ID_BYTES,
    MAX_WORDS,
    InpFile,
    is_number,
    join_words,
    number,
    split_words,
)
from irridesk_network.epanet.model import FOOT, KPA
from irridesk_network.epanet.options import Options, read_options

# The head in m that a kW gives a litre a second, by the engine's constants for feet and hp.
_HEAD_OF_A_KILOWATT = 8.814 / 0.7457 * 28.317 * FOOT


def corrected(inp: InpFile, options: Options) -> InpFile:
    """In US units the engine is right."""
    if not options.is_metric:
        return inp
    rows = dict(_power_pumps(inp))
    if options.gravity == 1 or not 0 < options.gravity < 1e3:
        return inp.with_rows(rows)
    # A valve or a nozzle feels pressure, and the engine takes its metres for those of the liquid.
    gain = options.gravity ** min(max(options.emitter_exponent, 0), 10)
    rows |= {index: _scaled(row, 1, gain) for index, row in inp.rows("EMITTERS")}
    inp = inp.with_rows(rows)
    if options.pressure_unit != "METERS":
        return inp
    # It does weigh the liquid for kPa, so a metre of water is passed off as a kPa.
    weight = ["Specific", "Gravity", number(options.gravity * KPA)]
    return inp.with_added("OPTIONS", [["Pressure", "KPA"], weight])


def misreads_power(inp: InpFile) -> bool:
    """Whether the engine would give a pump of this file the wrong head, if not corrected."""
    return read_options(inp).is_metric and any(_power_pumps(inp))


def with_plain_ids(inp: InpFile) -> tuple[InpFile, dict[str, str]]:
    """A copy with a stand-in for each id that the engine mishandles, and the id of each stand-in.

    After a word in quotes it reads past the end of the line. And it must be given UTF-8, in which
    an id may have more bytes than the file's own encoding gave it.
    """
    if all(line.isascii() and '"' not in line for line in inp.lines):
        return inp, {}
    stand_ins: dict[str, str] = {}

    def plain(word: str) -> str:
        overlong = not word.isascii() and len(word.encode()) > MAX_ID_BYTES
        if not (overlong or " " in word or "\t" in word):
            return word
        # The reader leaves no control character in a file, so this is no id of the user's.
        new = f"\x01{len(stand_ins)}"
        fits = len(word.encode(inp.encoding, errors="replace")) <= MAX_ID_BYTES
        return stand_ins.setdefault(word, new if fits else new.ljust(MAX_ID_BYTES + 1, "_"))

    lines = list(inp.lines)
    for index, line in enumerate(inp.lines):
        if '"' in line or not line.isascii():
            words = split_words(line)[:MAX_WORDS]
            lines[index] = words[0] if HEADING.match(line) else join_words([*map(plain, words)])
    return replace(inp, lines=tuple(lines)), {new: old for old, new in stand_ins.items()}


def _power_pumps(inp: InpFile) -> Iterator[tuple[int, list[str]]]:
    for index, row in inp.rows("PUMPS"):
        powers = [at for at in range(4, len(row), 2) if row[at - 1].upper().startswith("POWER")]
        if powers and _power_factor() != 1:
            yield index, _scaled(row, powers[-1], _power_factor())


def _scaled(row: list[str], place: int, factor: float) -> list[str]:
    if len(row) <= place or not is_number(row[place]):
        return row  # for the engine to refuse
    return [*row[:place], number(float(row[place]) * factor), *row[place + 1 :]]


@cache
def _power_factor() -> float:
    """What a power in kW must be multiplied by: epanet-plus 0.3.1 converts it to hp twice.

    It is measured, so that a release without the fault is not corrected.
    """
    trial = "[JUNCTIONS]|A 0 1|[RESERVOIRS]|R 0|[PUMPS]|P R A POWER 1|[OPTIONS]|Units LPS"
    project, _ = open_project([*trial.split("|"), "Accuracy 1e-5"])
    epanet.EN_openH(project)
    epanet.EN_initH(project, Code.EN_INITFLOW)
    epanet.EN_runH(project)
    head: float = epanet.EN_getnodevalue(project, 1, Code.EN_HEAD)[1]
    close_project(project)
    return round(_HEAD_OF_A_KILOWATT / head, 4)
