"""Opening a table's file, whatever its name says that it is."""

from collections.abc import Callable
from typing import Any

from irridesk._contract.errors import InputError
from irridesk._contract.file import File
from irridesk._files.archives import is_zip
from irridesk._files.tables.delimited import read_delimited
from irridesk._files.tables.sheet import MAX_TABLE_BYTES, Sheet, quoted
from irridesk._files.tables.workbook import OLD_EXCEL, read_workbook
from irridesk._files.text import check_size

EXTENSIONS = ("csv", "tsv", "txt", "xlsx", "xls", "ods")
_OTHER_KINDS = {
    b"%PDF": "a PDF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


def open_sheet(file: File, fit: Callable[[Sheet], Any]) -> Sheet:
    """The sheet of a workbook, or the cutting of a text file, that has the best `fit`."""
    check_size(len(file.content), file.name, MAX_TABLE_BYTES)
    for start, kind in _OTHER_KINDS.items():
        if file.content.startswith(start):
            raise InputError(f"{file.name} is {kind}. Save the table as plain .xlsx or as CSV.")
    is_workbook = is_zip(file.content) or file.content.startswith(OLD_EXCEL)
    sheets = read_workbook(file) if is_workbook else [read_delimited(file, fit)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError(f"{file.name} is empty.")
    if len(sheets) == 1:
        return sheets[0]
    best = max(sheets, key=fit)
    others = ", ".join(quoted(sheet.name) for sheet in sheets if sheet is not best)
    best.notes.append(f"Read the sheet {quoted(best.name)}, and not {others}.")
    return best
