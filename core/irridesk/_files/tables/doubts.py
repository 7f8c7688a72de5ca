"""When to ask the advisor about a column, because a guess could change the answer.

No question advises a new header: only the advisor knows whether it would be true.
"""

import difflib
import operator
from dataclasses import replace
from itertools import islice

from irridesk._contract.conversion import HEAD, MONEY, convert_written
from irridesk._contract.inputs import EMPTY
from irridesk._contract.specs import Spec, own_specs
from irridesk._contract.unit_words import fold, standard_spelling
from irridesk._files.tables.choices import UNUSED
from irridesk._files.tables.column import Column, is_gap, option_named
from irridesk._files.tables.glossary import GENERIC, MEASURES, is_bystander, meaning
from irridesk._files.tables.headers import (
    CHOSEN,
    OWN_NAME,
    Header,
    model_header,
    read_header,
    read_unit,
    stated_unit,
    tokens,
    unit_words,
    vocabulary,
    with_unit,
)
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import Listing, column_specs
from irridesk._files.tables.sheet import Cell, quoted
from irridesk._files.tables.shorthand import split_pair

_NEAR = 0.82
_ROWS_SAMPLED = 50
_US_UNITS = {"ft", "psi", "gpm", "gph", "cfs", "acre", "gal"}
# No sprinkler or hydrant works at so few metres, and nearly all work at so many bar.
_MOST_BAR = 7
_UNITS = (
    "mm, cm, m, km, in, ft, bar, kPa, MPa, psi, atm, kg/cm², m³/h, L/s, L/min, L/h, gpm, gph, cfs, "
    "ha, m², acre, feddan, h, min, mm/h, in/h, mm/day, in/day, "
    "per m, per ft, per 6 m, per 20 ft, per 100 m, per 100 ft"
)


def usual_units(spec: Spec) -> list[str]:
    """The units to offer for a column, its own first."""
    if spec.kind != "number" or spec.unit in ("", MONEY):
        return []
    odd = {"mm", "cm", "km", "in"} if spec.reading_unit == HEAD else set()
    fitting = [u for u in _UNITS.split(", ") if u not in odd and any(read_unit(u, spec) or ())]
    return list(dict.fromkeys([unit_words(spec.unit), *fitting]))


def in_units(spec: Spec, *units: str) -> list[str]:
    """The choices that would give a column each of `units`."""
    return [f"{spec.name} ({unit})" for unit in units or usual_units(spec)] or [spec.name]


def units_shown(layout: Layout) -> set[str]:
    """Every simple unit that the table states, as pint spells it."""
    stated = {unit for column in layout.columns.values() for unit in column.units}
    return {part for unit in stated for part in standard_spelling(unit).replace("/", " ").split()}


def raise_doubts(layout: Layout) -> None:
    shown = units_shown(layout)
    for column in layout.columns.values():
        _question_read(column, shown, layout)
    specs, asked = column_specs(layout.row_type), layout.listing.ask
    absent = [specs[name] for name in specs if name not in {*layout.columns, *layout.covered}]
    wanted = [
        spec
        for spec in absent
        if spec.name in asked and not layout.columns.keys() & set(asked[spec.name])
    ]
    own = [spec for spec in absent if spec.name in own_specs(layout.row_type)]
    spare = [index for index in layout.unread if index not in layout.harmless]
    for index in spare:
        _question_header(index, own, layout)
    offered = {answer.split()[0] for doubt in layout.doubts for answer in doubt.answers}
    missing = [spec for spec in own if spec.required] or ([] if layout.columns else own)
    if missing := [spec for spec in missing if spec.name not in offered]:
        _ask_for(missing, layout)
    for index in spare:
        if could := [spec for spec in wanted if _could_hold(index, spec, layout)]:
            *first, last = (f"the {_in_a_sentence(spec)}" for spec in could)
            things = f"{', '.join(first)} or {last}".removeprefix(" or ")
            things = "what is missing" if missing else f"{things}, which would change the answer"
            question = f"this column is not known, and could be {things}. What does it hold?"
            layout.ask(index, question, *(spec.name for spec in missing + could), UNUSED)


def _in_a_sentence(spec: Spec) -> str:
    return spec.label if any(map(str.isupper, spec.label[1:])) else spec.label.lower()


def _ask_for(missing: list[Spec], layout: Layout) -> None:
    wanted = ", ".join(quoted(model_header(spec, layout.row_type)) for spec in missing)
    found = ", ".join(map(quoted, [title for title in layout.titles if title][:12]))
    found = f"The headers found are {found}." if found else "The table has no header."
    question = f"there is no column {wanted}. {found} Add it, or say which column holds it."
    layout.ask(None, question, *(spec.name for spec in missing))


def _question_read(column: Column, shown: set[str], layout: Layout) -> None:
    header, spec = column.header, column.header.spec
    label, written = (
        _in_a_sentence(spec),
        next(filter(_says_something, column.cells.values()), None),
    )
    if header.unknown:
        _ask_unit(column.index, header, layout)
    elif header.by_the_piece:
        question = "these are the prices of a bar or a roll. How long is it?"
        layout.ask(column.index, question, *in_units(spec, "per 6 m", "per 100 m"))
    elif spec.kind == "number" and written and not column.amounts and header.rank > OWN_NAME:
        question = f"{quoted(written.text)} is not a number, so the {label} is not known."
        advice = "Give it as a number" + ", or go without it" * (not spec.required)
        layout.ask(column.index, f"{question} {advice}.", UNUSED)
    elif "" in column.units and (reason := _why_unit_is_unsure(column, shown, layout)):
        question = f"it states no unit, and {reason}. What is the unit of the {label}?"
        layout.ask(column.index, question, *in_units(spec))


def _says_something(cell: Cell) -> bool:
    return not (is_gap(cell) or cell.fault or fold(cell.text) == EMPTY)


def _why_unit_is_unsure(column: Column, shown: set[str], layout: Layout) -> str:
    spec, numbers = column.header.spec, column.numbers.values()
    is_metric = {*spec.unit.split("/")} & {"m", "mm", "m^2", "m^3", "ha", HEAD}
    matters = layout.listing is not Listing and (spec.required or spec.name in layout.listing.ask)
    if not (matters and is_metric and any(numbers)):
        return ""
    is_pressure = spec.reading_unit == HEAD
    if (shown & _US_UNITS and not shown & {"m", "mm"}) or (is_pressure and "in" in shown):
        return "other columns are in US units"
    if (
        is_pressure
        and (spec.required or column.header.rank != OWN_NAME)
        and max(numbers) <= _MOST_BAR
    ):
        return "its numbers are small for metres of water"
    return ""


def _ask_unit(index: int, header: Header, layout: Layout) -> None:
    question = (
        f"{quoted(header.unknown)} is not a unit of {_in_a_sentence(header.spec)}. "
        "What does this column hold, and in what unit?"
    )
    layout.ask(index, question, *in_units(header.spec), UNUSED)


def _question_header(index: int, absent: list[Spec], layout: Layout) -> None:
    """Ask about a header that is nearly that of a missing column."""
    title = layout.titles[index]
    header = read_header(title, layout.row_type)
    if header and header.spec in absent and header.spec.kind == "number":
        # "C" is a column's whole name, and the start of many another.
        is_initial = len("".join(header.words)) < 3
        if header.spec.required or not (is_initial or is_bystander(title)):
            _ask_unit(index, header, layout)
    elif not is_bystander(title) and (near := _misspelt(title, absent, layout)):
        question = f"this header is not known. Did you mean {quoted(near.label)}?"
        layout.ask(index, question, near.name, UNUSED)


def _misspelt(text: str, absent: list[Spec], layout: Layout) -> Spec | None:
    parts = tokens(text[:120])
    starts = [" ".join(parts[:count]) for count in range(1, min(len(parts), 4) + 1)]
    spellings = {*map(fold, starts), *(" ".join(sorted(meaning(start))) for start in starts)}
    phrases = {
        " ".join(sorted(words)): named[0][0] for words, named in vocabulary(layout.row_type).items()
    }
    known = {phrase: spec for phrase, spec in phrases.items() if spec in absent} | {
        fold(phrase.replace("_", " ")): spec
        for spec in absent
        for phrase in (spec.name, spec.label, *spec.aliases)
    }
    for spelling in sorted(spellings - {*known, *phrases}):
        for near in difflib.get_close_matches(spelling, known, n=1, cutoff=_NEAR):
            if len(near) > 4 and abs(len(near) - len(spelling)) <= 2:
                return known[near]
    return None


def _could_hold(index: int, spec: Spec, layout: Layout) -> bool:
    """Whether an unknown column's unit and cells would suit `spec`."""
    title = layout.titles[index]
    unit = stated_unit(title)
    header = with_unit(Header(title, spec, frozenset(), CHOSEN), unit)
    words, own = meaning(title[:120]), meaning(" ".join([spec.name, spec.label, *spec.aliases]))
    is_other = words & MEASURES and not words & (own - GENERIC)
    if header.unknown or is_other or (is_bystander(title) and not unit):
        return False
    rows = list(islice((r for r in layout.body if _says_something(r.at(index))), _ROWS_SAMPLED))
    column = layout.column(index, header, rows)
    if spec.kind == "choice":
        named = {option_named(cell.text, spec) for cell in column.cells.values()}
        return bool(named - {None, spec.default})
    if spec.name in layout.listing.pairs:
        halves = {r: Cell(p[0]) for r, c in column.cells.items() if (p := split_pair(c.text))}
        column = replace(column, cells=column.cells | halves)
    numbers = list(column.numbers.values())
    is_count = not unit and len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1))
    # With no unit stated, the numbers may be in another one.
    scales = {1.0} | {
        convert_written(1.0, other, spec.reading_unit)
        for other in ("ft", "in", "bar")
        if "" in column.units and other in usual_units(spec)
    }
    suit = max(sum(_within(n * scale, spec) for n in numbers) for scale in scales)
    return suit > len(rows) / 2 and not is_count


def _within(number: float, spec: Spec) -> bool:
    if spec.unit == HEAD and number < 1:
        return False
    return all(getattr(operator, side)(number, bound) for side, bound in spec.bounds.items())
