"""The table in a weather file: what stands above it, its titles and its columns of text."""

import re
from dataclasses import dataclass
from itertools import pairwise, takewhile, zip_longest
from statistics import mode

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._contract.unit_words import fold
from irridesk._files.tables.choices import column_name
from irridesk._files.tables.sheet import Sheet, quoted
from irridesk._files.tables.source import open_sheet
from irridesk._weather.cells import is_value, month_named
from irridesk._weather.headers import read_title
from irridesk._weather.variables import VARIABLES

Line = tuple[int, list[str]]
"""A row's number and its cells."""

_SEARCHED_ROWS = 100
_HEADER_ROWS = 3
_DELIMITED = re.compile(r"[;|]|,\S*,")
_RULE = re.compile(r"[-=_*+| ]{4,}")
_UNIT_ONLY = re.compile(r"[(\[].*|[°%].?|\w{1,3}/\S+|mm|in|[cf]|deg ?[cf]")


@dataclass(frozen=True)
class Table:
    source: str
    """The file's name, and the sheet's."""
    above: list[list[str]]
    header: int
    """The number of the header's row."""
    titles: list[str]
    columns: list[list[str]]
    rows: list[list[int]]
    """For each column, the row in which each of its cells stands."""
    notes: list[str]
    is_turned: bool = False
    """Whether the file has its months across."""

    def place(self, index: int | None, position: int | None = None) -> str:
        """Where a column's title is, or its cell at `position`."""
        row = self.header if position is None else self.rows[index or 0][position]
        column = "" if index is None else f", column {column_name(self.titles, index)}"
        return f"{self.source}, row {row}{column}"


def open_table(file: File) -> Table:
    sheet = open_sheet(file, lambda sheet: _find_header(_lines(sheet, _SEARCHED_ROWS))[0])
    source = f"{file.name}, sheet {quoted(sheet.name)}" if sheet.name else file.name
    lines = _lines(sheet)
    score, top, first = _find_header(lines[:_SEARCHED_ROWS])
    ends_in_titles = any(_known(cells) > max(score[0], 2) for _, cells in lines[-2:])
    if not any(score) or (ends_in_titles and len(lines) < _SEARCHED_ROWS):
        raise InputError(
            f"{source} has no table of weather. It needs a row of headers, such as Date, "
            "Rain (mm) and ET0 (mm), and below it a row for each day or month."
        )
    titles = _titles(lines[top:first]) or [""] * max(len(cells) for _, cells in lines)
    body = [line for line in lines[first:] if line[1] != lines[top][1] or top == first]
    is_spaced = _is_spaced(sheet)
    if is_spaced and titles[0].startswith("@"):
        body = _cut_under_titles(sheet, lines[top][0], body)
    elif is_spaced or sheet.delimiter == ",":
        written = next(row.written for row in sheet.rows if row.number == lines[top][0])
        _check_widths(body, max(len(titles), written), is_spaced, source)
    columns = [list(column) for column in zip_longest(*(c for _, c in body), fillvalue="")]
    columns += [[""] * len(body)] * (len(titles) - len(columns))
    titles += [""] * (len(columns) - len(titles))
    rows = [[number for number, _ in body]] * len(columns)
    notes = [note for note in sheet.notes if sheet.name]
    return Table(source, [c for _, c in lines[:top]], lines[top][0], titles, columns, rows, notes)


def is_data(cells: list[str]) -> bool:
    """Whether a row holds values, as titles and remarks do not."""
    filled = [cell for cell in cells[:40] if cell]
    values = sum(map(is_value, filled))
    return values > 0 and 3 * values >= len(filled)


def _is_spaced(sheet: Sheet) -> bool:
    rows = sheet.rows[:_SEARCHED_ROWS]
    texts = [row.cells[0].text for row in rows if len(row.cells) == 1]
    texts = [text for text in texts if not _DELIMITED.search(text[:500])]
    lone = [text for text in texts if is_data(text.split())]
    tabs = [text.count("\t") for text in lone[-5:]]
    is_tabbed = len(set(tabs)) == 1 and tabs[0] > 0
    return not is_tabbed and len(lone) > len(rows) - len(texts)


def _lines(sheet: Sheet, most: int | None = None) -> list[Line]:
    lines = [(row.number, row.texts) for row in sheet.rows[:most]]
    if _is_spaced(sheet):
        lines = _split_lines([(number, sheet.delimiter.join(cells)) for number, cells in lines])
    return [line for line in lines if any(line[1]) and not _RULE.fullmatch("".join(line[1]))]


def _split_lines(texts: list[tuple[int, str]]) -> list[Line]:
    """Titles of several words are parted by wider gaps, and dates have no unit below them."""
    lines = [(number, _split(text)) for number, text in texts]
    width = mode([len(cells) for _, cells in lines[:_SEARCHED_ROWS] if is_data(cells)] or [0])
    for (_, text), (_, cells) in zip(texts[:_SEARCHED_ROWS], lines, strict=False):
        if len(cells) != width and len(wide := re.split(r"\s{2,}", text)) == width:
            cells[:] = wide
        elif len(cells) < width and _is_units(cells):
            cells[:0] = [""] * (width - len(cells))
    return lines


def _is_units(cells: list[str]) -> bool:
    filled = [fold(cell) for cell in cells[:100] if cell]
    units = [cell for cell in filled if _UNIT_ONLY.fullmatch(cell) and not is_value(cell)]
    return 2 * len(units) > len(filled)


def _split(line: str) -> list[str]:
    """At spaces, but a unit in brackets stays with its title, and a time with its date."""
    if not re.search(r'[(\[":@#]', line):
        return line.split()
    cells = re.findall(
        r'"[^"]*"|[(\[][^)\]]*[)\]]|[^\s(\[]+(?: ?[(\[][^)\]]*[)\]]| \d\d?:[\d:]+)?', line[:5000]
    )
    return [cell.strip('"') for cell in cells if cell not in ("@", "#")]


def _find_header(lines: list[Line]) -> tuple[tuple[int, ...], int, int]:
    """How well the best header fits, the place of its first line, and that of the data's."""
    data = [is_data(cells) for _, cells in lines]
    found = [((0, 0, 0), 0, 0)]
    for first in range(len(lines)):
        if not data[first] or (first and data[first - 1]):
            continue
        run = takewhile(data.__getitem__, range(first, min(first + 5, len(lines))))
        values = sum(is_value(cell) for at in run for cell in lines[at][1][:40])
        if first == 0 and len(lines[0][1]) > 1:
            found.append(((0, values, 0), 0, 0))
        for top in range(first - 1, max(first - _HEADER_ROWS, 0) - 1, -1):
            if data[top] or len(lines[top][1]) < 2:
                break
            is_titles = not _is_units(lines[top][1])
            known = _known(_titles(lines[top:first])) if is_titles else 0
            found.append(((known, values, is_titles), top, first))
    return max(found, key=lambda candidate: candidate[0])


def _known(titles: list[str]) -> int:
    names = {meaning.name for meaning in map(read_title, titles[:100]) if meaning}
    return len(names & set(VARIABLES)) + len(set(map(month_named, titles[:100])) - {0})


def _titles(header: list[Line]) -> list[str]:
    """Each title joined to what stands below it. One title may span several columns."""
    titles, spanning = [], ""
    for top, *below in zip_longest(*(cells for _, cells in header), fillvalue=""):
        spanning = top or spanning
        more = " ".join(part.strip("()[]") for part in below if part)
        title = f"{spanning} ({more})" if spanning and more else top or more
        titles.append(" ".join(title.split()))
    return titles


def _cut_under_titles(sheet: Sheet, header: int, body: list[Line]) -> list[Line]:
    """DSSAT's values end where their titles do, and one that is missing may be left blank."""
    texts = {row.number: row.cells[0].text for row in sheet.rows}
    edges = list(pairwise([0, *(title.end() for title in re.finditer(r"@?\s*\w+", texts[header]))]))
    return [
        (number, [texts[number][a:b].strip() for a, b in edges] if len(c) < len(edges) else c)
        for number, c in body
        if c[0][:1].isdigit()
    ] or body


def _check_widths(body: list[Line], width: int, is_spaced: bool, source: str) -> None:
    """A value too many, or one too few between spaces, shifts the rest under other titles."""
    for number, cells in body:
        is_short = is_spaced and len(cells) < width and cells[0][:1].isdigit()
        is_long = len(cells) > width and is_value(cells[width])
        if (is_short or is_long) and is_data(cells):
            raise InputError(
                f"{source}, row {number}: it has {len(cells)} values under {width} headers. "
                "Give each column one header and one value, or save the table as .xlsx."
            )
