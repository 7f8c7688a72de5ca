"""Papers for the farmer, the dealer and the installer; the technical annex; and its tables."""

from irridesk import Exporter, hookimpl
from irridesk_reports.archive import CsvArchive
from irridesk_reports.dealer import DealerBill
from irridesk_reports.document import HtmlDocument
from irridesk_reports.farmer import FarmerPaper
from irridesk_reports.installer import InstallerPaper
from irridesk_reports.workbook import ExcelWorkbook


@hookimpl
def irridesk_exporters() -> list[Exporter]:
    papers = FarmerPaper(), DealerBill(), InstallerPaper()
    return [*papers, HtmlDocument(), ExcelWorkbook(), CsvArchive()]
