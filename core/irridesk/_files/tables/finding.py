"""Finding a table in a sheet: its header, and what each column holds."""

from collections import Counter
from dataclasses import replace

from irridesk._contract.conversion import convert_written
from irridesk._contract.errors import InputError
from irridesk._contract.inputs import Inputs
from irridesk._contract.numerals import read_numeral
from irridesk._contract.specs import Spec
from irridesk._contract.unit_words import fold, is_listed
from irridesk._contract.values import suggest
from irridesk._files.cell_text import unguard
from irridesk._files.tables.choices import UNUSED, Choices, column_called, no_such_column
from irridesk._files.tables.currencies import split_currency
from irridesk._files.tables.headers import (
    CHOSEN,
    Header,
    read_header,
    read_unit,
    stated_unit,
    tokens,
    with_unit,
)
from irridesk._files.tables.layout import Layout
from irridesk._files.tables.listing import column_specs
from irridesk._files.tables.sheet import Row, Sheet, column_letter, quoted

_HEADER_WITHIN = 50
_CELLS_SEARCHED = 3_000


def fit(sheet: Sheet, row_type: type[Inputs], choices: Choices) -> tuple[int, int, int]:
    """How well a sheet's best row names the columns, how many rows are as wide, and how wide."""
    fits = _fits(sheet, row_type, choices)
    if not fits:
        return 0, 0, 0
    # Commas also cut decimals, but then the rows come out wider than their header.
    widths = Counter(len(row.cells) for row in sheet.rows[:_HEADER_WITHIN] if len(row.cells) > 1)
    score, filled = max(fits)
    return score, max(widths.values(), default=0) - (sheet.delimiter == ","), filled


def _fits(sheet: Sheet, row_type: type[Inputs], choices: Choices) -> list[tuple[int, int]]:
    fits, searched, chosen = [], 0, set(map(fold, choices))
    for row in sheet.rows[:_HEADER_WITHIN]:
        texts = [text for text in row.texts if text]
        headers = _headers(texts, row_type).values()
        sound = {header.spec for header in headers if not header.unknown}
        named = {header.spec for header in headers if len(texts) > 1}
        score = sum(2 + 4 * spec.required for spec in sound) + len(named - sound)
        # A node may be called "Z", and that makes no header of its row.
        score *= len(sound) > 1 or not any(map(_is_number, texts))
        score += 6 * sum(len(text) > 2 and fold(text[:200]) in chosen for text in texts)
        searched += (filled := sum(map(bool, row.cells)))
        fits.append((score, filled))
        if searched > _CELLS_SEARCHED:
            break
    return fits


def _is_number(text: str) -> bool:
    numeral = read_numeral(text)
    return numeral is not None and not numeral.rest


def _headers(texts: list[str], row_type: type[Inputs]) -> dict[int, Header]:
    headers = (read_header(unguard(text), row_type) for text in texts)
    return {index: header for index, header in enumerate(headers) if header}


def find_layout(sheet: Sheet, row_type: type[Inputs], choices: Choices) -> Layout:
    """The table in `sheet`, with no column read yet."""
    fits = _fits(sheet, row_type, choices)
    scores = [score for score, _ in fits]
    start = scores.index(max(scores)) if max(scores) else _first_wide(sheet.rows[: len(fits)])
    header, body = sheet.rows[start], sheet.rows[start + 1 :]
    if not max(scores) and any(map(_is_number, header.texts)):
        header, body = Row(header.number, ()), sheet.rows[start:]
    titles = header.texts
    if body and _is_row_of_units(body[0], titles, row_type):
        titles = [_joined(text, body[0].at(i).text, row_type) for i, text in enumerate(titles)]
        body = body[1:]
    titles += [""] * (max((len(row.cells) for row in body), default=0) - len(titles))
    return Layout(row_type, sheet.rows[:start], header, titles, body, sheet.delimiter)


def _first_wide(rows: list[Row]) -> int:
    """Where no header is known: the first row that is about as full as any."""
    filled = [sum(map(bool, row.cells)) for row in rows]
    return next(index for index, count in enumerate(filled) if count > max(filled) * 0.7)


def _is_row_of_units(row: Row, texts: list[str], row_type: type[Inputs]) -> bool:
    filled = [" ".join(tokens(text[:100])) for text in row.texts if text.strip(" -")]
    if sum(is_listed(text) and not read_numeral(text) for text in filled) > max(1, len(filled) / 2):
        return not any(map(_is_number, row.texts))
    below = [
        (unit, header)
        for index, text in enumerate(texts)
        if text and (unit := row.at(index).text.strip(" -")) not in ("", text)
        if (header := read_header(f"{unguard(text)} {unit}", row_type))
        if header.spec.kind == "number"
    ]
    return (
        any(read_unit(" ".join(tokens(unit)), header.spec) for unit, header in below)
        and not any(
            read_numeral(unit) or (unit[-1].isdigit() and len(unit) > 3 and "/" not in unit)
            for unit, _ in below
        )
        and not any(map(_is_number, row.texts))
    )


def _joined(text: str, below: str, row_type: type[Inputs]) -> str:
    """A header joined to the unit below it, unless that only repeats what the header says."""
    below = below.strip(" -")
    if not text or below in ("", text):
        return text
    header = read_header(text, row_type)
    if header and header.unit and (unit := read_unit(" ".join(tokens(below)), header.spec)):
        wanted = header.spec.reading_unit
        if convert_written(1.0, unit[0], wanted) == convert_written(1.0, header.unit, wanted):
            return " ".join([text, *unit[1]])
    return f"{text} {below}"


def assign_columns(layout: Layout, choices: Choices) -> None:
    """Give each column its meaning: the advisor's choice, or else its header's."""
    headers = _headers(layout.titles, layout.row_type)
    for key, choice in choices.items():
        index = column_called(key, layout.titles, layout.header.texts)
        if index is None:
            raise no_such_column(key, layout.titles, layout.place(None))
        if fold(choice) == UNUSED:
            headers.pop(index, None)
            layout.harmless.add(index)
        else:
            title = layout.titles[index] or column_letter(index)
            headers[index] = _chosen(title, choice, headers.get(index), layout)
    for name, spec in column_specs(layout.row_type).items():
        rivals = {i: h for i, h in headers.items() if h.spec is spec and _is_sound(h)}
        if rivals:
            index = _preferred(rivals, layout)
            layout.columns[name] = layout.column(index, rivals[index])
            layout.harmless |= rivals.keys() - {index}


def _is_sound(header: Header) -> bool:
    return header.rank == CHOSEN or not header.unknown


def read_choice(choice: str, row_type: type[Inputs]) -> tuple[Spec | None, str]:
    """What a choice says that its column holds, and in what unit."""
    name, _, unit = choice.partition("(")
    if spec := column_specs(row_type).get(name.strip()):
        return spec, unit.strip().removesuffix(")")
    header = read_header(choice, row_type)
    return (header.spec, header.unit) if header and not header.unknown else (None, "")


def _chosen(title: str, choice: str, own: Header | None, layout: Layout) -> Header:
    spec, unit = read_choice(choice, layout.row_type)
    where = f"{layout.place(None)}, column {quoted(title)}"
    if spec is None:
        known = [*column_specs(layout.row_type), UNUSED]
        raise InputError(f"{where}: it cannot hold {quoted(choice)}. {suggest(choice, known)}")
    header = Header(title, spec, frozenset(), CHOSEN)
    if unit:
        header = with_unit(header, " ".join(tokens(unit)))
        in_title = tuple(split_currency(stated_unit(title))[0])
        return replace(header, currencies=header.currencies or in_title)
    if own and own.spec is spec and not own.unknown:
        return replace(own, rank=CHOSEN)
    return with_unit(header, stated_unit(title)) if spec.kind == "number" else header


def _preferred(rivals: dict[int, Header], layout: Layout) -> int:
    """The one of several headers for an input that clearly means it best."""
    rivals = {i: h for i, h in rivals.items() if h.rank == CHOSEN} or rivals
    # Beside "Inner diameter", a plain "Diameter" is some other diameter.
    fullest = {
        index: header
        for index, header in rivals.items()
        if header.rank == CHOSEN or not any(header.words < other.words for other in rivals.values())
    }

    def order(index: int) -> tuple[bool, bool, int, bool]:
        header = fullest[index]
        is_converted = convert_written(1.0, header.unit, header.spec.reading_unit) != 1
        # Beside "Price per m", a plain "Price" may be that of a bar.
        is_vague = "/" in header.spec.unit and not header.unit
        return header.by_the_piece, is_vague, header.rank, is_converted

    first, *others = sorted(fullest, key=order)
    spec = rivals[first].spec
    is_caption = spec.kind == "text" and not spec.required and rivals[first].rank != CHOSEN
    is_tie = others and (order(first) == order(others[0]) or rivals[first].rank == CHOSEN)
    if is_tie and not is_caption:
        both = " and ".join(
            f"{column_letter(i)} ({quoted(rivals[i].text)})" for i in (first, others[0])
        )
        question = (
            f"the columns {both} both give the {spec.label.lower()}. Which is not to be used?"
        )
        layout.ask(others[0], question, UNUSED)
    return first
