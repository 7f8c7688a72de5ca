"""A table as it was found in a sheet: what each column is taken for, and what is in doubt."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from irridesk._contract.inputs import Inputs
from irridesk._files.tables.choices import Doubt, column_name
from irridesk._files.tables.column import Column
from irridesk._files.tables.headers import Header
from irridesk._files.tables.listing import Listing, listing_of
from irridesk._files.tables.sheet import Cell, Row


@dataclass
class Layout:
    row_type: type[Inputs]
    above: list[Row]
    header: Row
    titles: list[str]
    """Each column's header, joined to its unit if that stands below it."""
    body: list[Row]
    delimiter: str
    columns: dict[str, Column] = field(default_factory=dict)
    """Those that are read, by the name of what they hold."""
    harmless: set[int] = field(default_factory=set)
    """The columns that are known to be of no use, so that nothing is asked about them."""
    covered: set[str] = field(default_factory=set)
    """What needs no column of its own, since other columns settle it."""
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def listing(self) -> type[Listing]:
        return listing_of(self.row_type)

    @property
    def unread(self) -> list[int]:
        """The columns that have a header, and are not read."""
        read = {column.index for column in self.columns.values()}
        return [index for index, title in enumerate(self.titles) if title and index not in read]

    def column(self, index: int, header: Header, rows: Sequence[Row] | None = None) -> Column:
        """The cells at `index`, as they read under `header`."""
        name, spell, cells = header.spec.name, self.listing.spell, {}
        for row in self.body if rows is None else rows:
            if cell := row.at(index):
                is_text = cell.number is None and not cell.fault
                text = spell(name, cell.text) if is_text else cell.text
                cells[row.number] = cell if text == cell.text else Cell(text)
        in_doubt = bool(self.above) or header.text != name
        return Column(index, header, cells, self.delimiter, in_doubt)

    def reread(self, name: str, header: Header) -> Column:
        """Read the column that holds `name` under another header."""
        self.columns[header.spec.name] = column = replace(self.columns.pop(name), header=header)
        return column

    def drop(self, *names: str) -> None:
        """Leave these unread, as they are not needed."""
        self.harmless |= {self.columns.pop(name).index for name in names if name in self.columns}
        self.covered |= set(names)

    def ask(self, index: int | None, question: str, *answers: str) -> None:
        """Raise a doubt, unless there is one about that column already."""
        if index is None or all(doubt.index != index for doubt in self.doubts):
            self.doubts.append(Doubt(index, question, answers))

    def place(self, index: int | None, row: int = 0) -> str:
        where = f"row {row or max(self.header.number, 1)}"
        if index is None:
            return where
        return f"{where}, column {column_name(self.titles, index)}"
