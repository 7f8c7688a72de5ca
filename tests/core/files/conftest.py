import io

import openpyxl
import pytest

from irridesk import File
from irridesk._files.tables import read_table
from irridesk.engineering import PipeSize


@pytest.fixture(scope="session")
def read():
    def read(content, row_type=PipeSize, choices=None):
        content = content.encode() if isinstance(content, str) else content
        return read_table(File("prices.csv", content), row_type, choices)

    return read


@pytest.fixture(scope="session")
def workbook():
    """Makes an Excel file from rows by sheet name. `edit` may change the first sheet."""

    def workbook(edit=None, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        if edit:
            edit(book.worksheets[0])
        saved = io.BytesIO()
        book.save(saved)
        return saved.getvalue()

    return workbook
