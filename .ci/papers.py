"""What each of the three papers must hold of a design, which is an option of `advise --json`."""

import html
import math
import re
from pathlib import Path
from typing import Any

CLIENT = "Client A"
Design = dict[str, Any]


def _words(page: str) -> str:
    return html.unescape(re.sub(r"(?s)<style.*?</style>|<[^>]+>", " ", page))


def _any_page(page: str) -> dict[str, bool]:
    return {
        "the client": CLIENT in _words(page),
        "its style for print": "@page" in page,
        "a plan": bool(re.search(r"(?s)<svg.*<path.*</svg>", page)),
    }


def _farmer(path: Path, design: Design) -> dict[str, bool]:
    page = path.read_text(encoding="utf-8")
    words = _words(page)
    arabic, latin = (len(re.findall(letters, words)) for letters in ("[\u0621-\u064a]", "[a-z]"))
    return _any_page(page) | {
        "text from right to left": '<html lang="ar" dir="rtl">' in page,
        "its Arabic": arabic > max(500, 3 * latin),
        "the investment": f"{design['metrics']['investment']['value']:,.0f}" in words,
    }


def _dealer(path: Path, design: Design) -> dict[str, bool]:
    from openpyxl import load_workbook

    rows = list(load_workbook(path).active.values)
    lines = [row for row in rows if any(re.match(r"=B\d+\*", str(cell)) for cell in row)]
    total = sum(quantity * price for _, quantity, _, price, *_ in lines)
    return {
        "the client": any(CLIENT in row for row in rows),
        "the pump's duty": any("Duty point" in row for row in rows),
        "a formula for each line": len(lines) == len(design["bill"]),
        "the investment": math.isclose(total, design["metrics"]["investment"]["value"], abs_tol=1),
    }


def _installer(path: Path, design: Design) -> dict[str, bool]:
    page = path.read_text(encoding="utf-8")
    words = _words(page)
    return _any_page(page) | {
        "a scale": bool(re.search(r"Scale 1:\d", words)),
        "the valves": "Valves and pressures" in words,
        "the pump's head": f"{design['metrics']['pump_head']['value']:.3g} m" in words,
    }


PAPERS = {"farmer.html": _farmer, "dealer.xlsx": _dealer, "installer.html": _installer}
"""By file name: whether the paper has each thing that it must."""
