"""Reports to leave with the farmer: a printable page, an Excel workbook, and CSV tables."""

from irridesk import Exporter, hookimpl
from irridesk_reports.archive import CsvArchive
from irridesk_reports.dealer import DealerBill
from irridesk_reports.document import HtmlDocument
from irridesk_reports.installer import InstallerPaper
from irridesk_reports.workbook import ExcelWorkbook


@hookimpl
def irridesk_exporters() -> list[Exporter]:
    return [HtmlDocument(), ExcelWorkbook(), CsvArchive(), DealerBill(), InstallerPaper()]
