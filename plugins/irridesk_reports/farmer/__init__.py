"""The paper for the farmer: two pages, in the farmer's language."""

from collections.abc import Sequence

from irridesk import Exporter, Report
from irridesk_reports.translation import catalogues


class FarmerPaper(Exporter):
    id = "farmer"
    title = "For the farmer"
    extension = "html"
    media_type = "text/html"
    description = (
        "Two pages to sign: what to build, what to check first, the plan and the calendar."
    )

    @property
    def languages(self) -> Sequence[str]:
        return catalogues.languages()

    def export(self, report: Report) -> bytes:
        from irridesk_reports.farmer.paper import write  # It brings in Babel and NumPy.

        return write(report)
