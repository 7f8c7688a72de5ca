"""Who a report is from, who it is for, and in which language."""

import datetime
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Particulars:
    """What the advisor adds to a report. A name that is left empty gets a line to write on."""

    advisor: str = ""
    client: str = ""
    date: datetime.date | None = None
    """Left out, it is the day on which the report is written."""
    notes: str = ""
    language: str = "en"
    """A locale, such as "pt" or "ar_EG". An exporter that has only English ignores it."""

    @property
    def day(self) -> datetime.date:
        """The date to print."""
        return self.date or datetime.date.today()
