"""The technical annex: every option in full, in one HTML file that holds all it needs."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from irridesk import Cell, Exporter, Report, Sheet
from irridesk.wording import with_unit
from irridesk_reports import figures
from irridesk_reports.rendering import render

_MOST_ROWS_ON_PAPER = 40
_MOST_ROWS_ON_SCREEN = 1000


class HtmlDocument(Exporter):
    id = "html"
    title = "Technical annex"
    extension = "html"
    media_type = "text/html"
    description = "Every option in full: figures, checks, bills, assumptions and inputs."

    def export(self, report: Report) -> bytes:
        from plotly.offline import get_plotlyjs

        filters: dict[str, Callable[..., object]] = {
            "by_section": _by_section,
            "cut_short": _cut_short,
            "in_words": _in_words,
            "split_for_paper": _split_for_paper,
            "with_unit": with_unit,
            "without_blanks": _without_blanks,
        }
        rows, own_figures = figures.arrange(report)
        return render(
            "report.html",
            filters,
            report=report,
            overview=[figures.draw(chart, report) for chart in report.charts.values()],
            rows=rows,
            own_figures=own_figures,
            most_rows=_MOST_ROWS_ON_SCREEN,
            plotly=get_plotlyjs(),
        )


def _cut_short(sheet: Sheet) -> Sheet:
    return replace(sheet, rows=sheet.rows[:_MOST_ROWS_ON_SCREEN])


def _by_section(inputs: Sheet) -> dict[str, list[list[Cell]]]:
    """The rows under each section's name, those that are in no section first."""
    sections: dict[str, list[list[Cell]]] = {"": []}
    for section, *row in inputs.rows:
        sections.setdefault(section.text, []).append(row)
    return sections


def _in_words(checks: Sheet) -> Sheet:
    """The checks less their columns of numbers, which join a complaint that quotes none."""
    rows = []
    for label, status, value, limit, unit, finding in checks.rows:
        words = [finding.text]
        if status.tone != "pass" and not any(map(str.isdigit, finding.text)):
            amounts = {"Found": value.text, "Limit": limit.text}
            words += [f"{name}: {with_unit(n, unit.text)}." for name, n in amounts.items() if n]
        rows.append([label, status, Cell(" ".join(words))])
    return Sheet(checks.title, ["Check", "Result", "Finding"], rows)


def _split_for_paper(sheets: Mapping[str, Sheet]) -> tuple[list[Sheet], list[Sheet]]:
    """The design's short tables, which are printed; and its long ones with those of its inputs."""
    printed: list[Sheet] = []
    folded: list[Sheet] = []
    for key, sheet in sheets.items():
        if key.startswith("input:"):
            folded.append(replace(sheet, title=f"{sheet.title} (input)"))
        elif key.startswith("table:"):
            (printed if len(sheet.rows) <= _MOST_ROWS_ON_PAPER else folded).append(sheet)
    return printed, folded


def _without_blanks(sheet: Sheet) -> Sheet:
    """The sheet less its empty columns, and with a dash where a row lacks a value."""
    kept = [i for i in range(len(sheet.header)) if any(row[i].text for row in sheet.rows)]
    rows = [[row[i] if row[i].value is not None else Cell("–") for i in kept] for row in sheet.rows]
    return Sheet(sheet.title, [sheet.header[i] for i in kept], rows)
