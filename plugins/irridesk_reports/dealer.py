"""The dealer's paper: the bill to quote from, and the pump's duty."""

from irridesk import Cell, Exporter, Report, write_bill
from irridesk_reports import trade
from irridesk_reports.workbook import ExcelWorkbook

_HOW = (
    "Type your price for one unit of sale, before tax, in each yellow cell. The amounts and "
    "totals follow, and a line that you leave empty keeps its estimate. An estimate marked "
    "“Assumed” is no quotation."
)


class DealerBill(Exporter):
    id = "dealer"
    title = "For the dealer"
    extension = "xlsx"
    media_type = ExcelWorkbook.media_type
    description = "The bill in one sheet, with cells for prices, live totals and the pump's duty."

    def export(self, report: Report) -> bytes:
        option, given, units = report.to_build, report.particulars, report.units
        about = [
            *(("", cell) for cell in trade.standing(report)),
            ("Client", Cell(given.client or None)),
            ("Advisor", Cell(given.advisor or None)),
            ("Date", Cell(given.day.isoformat())),
            ("System", Cell(f"{option.name}. {trade.summary(report)}")),
        ]
        facts = {"": about}
        for heading, rows in trade.pump_duties(option.result, units).items():
            facts[heading] = [(label, Cell(words)) for label, words in rows]
        facts["Quotation"] = [
            ("Dealer", Cell(None)),
            ("Valid until", Cell(None)),
            ("", Cell(f"{_HOW} {units.size_note}".strip())),
        ]
        if not option.result.bill:
            facts["Quotation"] = [("", Cell("This option has no bill to quote for."))]
        return write_bill(option, units, f"Bill for quotation: {report.title}", facts)
