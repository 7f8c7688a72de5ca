"""The options of a file that must be known before the engine opens it."""

from dataclasses import dataclass

from irridesk_network.epanet.inp import InpFile, is_number

_METRIC_FLOWS = ("LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI")


@dataclass(frozen=True)
class Options:
    is_metric: bool
    is_hazen_williams: bool
    pressure_unit: str  # PSI, KPA, METERS, BAR or FEET
    gravity: float  # the liquid's weight over that of water
    emitter_exponent: float


def read_options(inp: InpFile) -> Options:
    """As for the engine, a keyword is known by its first letters, and its last line counts."""
    rows = [[word.upper() for word in row] for _, row in inp.rows("OPTIONS")][::-1]

    def choice(keyword: str, choices: tuple[str, ...], default: str) -> str:
        given = (row[1] for row in rows if row[0].startswith(keyword) and len(row) > 1)
        return next((one for word in given for one in choices if word.startswith(one)), default)

    def figure(keyword: str, default: float) -> float:
        given = (row[2] for row in rows if row[0].startswith(keyword) and len(row) > 2)
        return next((float(word) for word in given if is_number(word)), default)

    flows = (*_METRIC_FLOWS, "CFS", "GPM", "MGD", "IMGD", "AFD")
    is_metric = choice("UNIT", flows, "GPM") in _METRIC_FLOWS
    pressures = ("PSI", "KPA", "METERS", "BAR", "FEET")
    return Options(
        is_metric=is_metric,
        is_hazen_williams=choice("HEADL", ("H-W", "D-W", "C-M"), "H-W") == "H-W",
        pressure_unit=choice("PRESSURE", pressures, "METERS" if is_metric else "PSI"),
        gravity=figure("SPEC", 1.0),
        emitter_exponent=figure("EMIT", 0.5),
    )
