"""What stands on the farmer's two pages, and how much room each part gets."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

from irridesk import Option, Phrase, Report, Units
from irridesk.charts import PALETTE
from irridesk.system import plan_svg
from irridesk_reports.farmer import doubts, stored, watering
from irridesk_reports.rendering import render
from irridesk_reports.translation.amounts import Amounts
from irridesk_reports.translation.translator import Translator

_MONEY = {
    "investment": Phrase("To buy"),
    "annual_cost": Phrase("Total cost a year"),
    "annual_gain": Phrase("Gain a year"),
}
_OUTCOME = {
    "bad_year_gain": Phrase("Gain in a bad year"),
    "break_even_price": Phrase("Pays at a crop price above"),
    "annual_water": Phrase("Water a year"),
    "annual_labor": Phrase("Labour a year"),
}
_SYSTEM = {
    "watered_area": Phrase("Area watered"),
    "system_flow": Phrase("Flow"),
    "pump_head": Phrase("Pump head"),
    "pump_power": Phrase("Pump power"),
    "annual_water": _OUTCOME["annual_water"],
    "annual_fuel": Phrase("Fuel a year"),
    "annual_energy": Phrase("Energy a year"),
    "annual_labor": _OUTCOME["annual_labor"],
}
_KEY = (
    ({"main"}, Phrase("Main"), PALETTE[5], 0.8),
    ({"manifold", "submain"}, Phrase("Submains and manifolds"), PALETTE[0], 0.4),
    ({"lateral"}, Phrase("Laterals (not all are drawn)"), PALETTE[4], 0.3),
    ({"first set"}, Phrase("Laterals in the first shift"), PALETTE[0], 0.7),
    ({"position"}, Phrase("Their later positions"), PALETTE[4], 0.3),
    ({"machine"}, Phrase("Centre pivot"), PALETTE[0], 0.7),
    ({"track"}, Phrase("Wheel tracks"), PALETTE[4], 0.3),
    ({"watered"}, _SYSTEM["watered_area"], f"{PALETTE[4]}66", 3),
)
"""The roles of a plan's lines, with their name, colour and width in mm."""
_MOST_TILES, _MOST_ITEMS = 4, 20
_SIZES = {10.5: 23, 9.5: 32, 8.5: 41, 8: 46}
"""For each size of type in points, about how many lines of caveats and options fit page one."""
_LINE, _LINE_MM = 95, 4.8
"""The characters in a line of text, and its height."""
_PLAN_WIDTH, _PLAN_ROOM, _LEAST_PLAN = 178, 135, 45
"""In mm. The room is what page two has left with no calendar and no notes."""


@dataclass(frozen=True)
class _LocalUnits(Units):
    """For the plan's scale bar, where "1,000 m" would read as one metre in most languages."""

    amounts: Amounts = field(kw_only=True)

    def format(self, value: float, unit: str, currency: str = "") -> str:
        english = super().format(value, unit, currency)
        local = " ".join(self.amounts.parts(english) or [english])
        return f"\N{FIRST STRONG ISOLATE}{local}\N{POP DIRECTIONAL ISOLATE}"


def _title(report: Report, name: str) -> Phrase | None:
    owners = (option.scenario.designer.id for option in report.options if option.name == name)
    return stored.kind_called(name, (t for owner in owners for t in stored.KINDS.get(owner, ())))


def _said(option: Option, name: str, units: Units) -> str:
    """The price to buy is what the farmer pays, after any tax and subsidy."""
    metrics = option.result.metrics
    metric = metrics.get("outlay" if name == "investment" else name) or metrics.get(name)
    return units.format(metric.value, metric.unit) if metric and metric.value else ""


def _figures(option: Option, labels: dict[str, Phrase], units: Units) -> list[watering.Labelled]:
    return [(label, [said]) for n, label in labels.items() if (said := _said(option, n, units))]


def _headline(option: Option, units: Units) -> list[watering.Labelled]:
    """A result that has none of the common figures shows its own."""
    if common := _figures(option, _MONEY | _OUTCOME, units):
        return common[:_MOST_TILES]
    own = [metric for metric in option.result.metrics.values() if metric.headline]
    is_ours = option.scenario.designer.id in stored.KINDS
    return [(m.label, [units.format(m.value, m.unit)]) for m in own if not is_ours]


def _facts(option: Option, units: Units) -> list[watering.Labelled]:
    """An engine's work is told by its fuel."""
    hidden = "annual_energy" if _said(option, "annual_fuel", units) else ""
    return _figures(option, {n: label for n, label in _SYSTEM.items() if n != hidden}, units)


def _columns(report: Report) -> dict[str, Phrase]:
    """The area is among them where it differs, since the cheapest may then water least."""
    values = {n: [_said(o, n, report.units) for o in report.options] for n in (*_MONEY, *_SYSTEM)}
    areas = [m.value for o in report.options if (m := o.result.metrics.get("watered_area"))]
    shown = {name: label for name, label in _MONEY.items() if any(values[name])}
    differs = areas and max(areas) > 1.02 * min(areas)
    return shown | {"watered_area": _SYSTEM["watered_area"]} if differs else shown


def _lines(texts: Iterable[str], width: float = _LINE) -> float:
    """That paragraphs fill, with the gaps between them."""
    return sum(math.ceil(len(text) / width) + 0.4 for text in texts)


def _plan(option: Option, units: Units, room: float) -> str | None:
    """As tall as there is `room` for, in mm, though no taller than a wide field needs."""
    corners = [p for p in watering.drawing_of(option).get("outline", ()) if p[0] is not None]
    width, height = (max(axis) - min(axis) for axis in zip(*corners or [(0, 0)], strict=True))
    needed = _PLAN_WIDTH * height / width + 8 if width else room
    return plan_svg(option.result, units, _PLAN_WIDTH, max(min(room, needed), _LEAST_PLAN))


def write(report: Report) -> bytes:
    units, built = report.units, report.to_build
    t = Translator(report.particulars.language, partial(_title, report), is_us=units.system == "us")
    caveats = doubts.doubts(report, is_english=t.is_english)
    declined = [doubts.declined(units.text(sentence)) for sentence in report.declined]
    options = [(o, doubts.why_not(o, report)) for o in report.options if report.options[1:]]
    subject = built if report.chosen is not None else report.best
    calendar = watering.calendar(built, units)

    def shown(*texts: str) -> str:
        return " ".join(t(text).striptags() for text in texts)

    lines = (
        _lines(shown(doubt.label, *doubt.sentences) for doubt in caveats)
        + _lines((shown(*kinds, *reason) for kinds, reason in declined), 1.1 * _LINE)
        + sum(max(_lines([o.name], 26), _lines([shown(why)], 32)) for o, why in options)
        + _lines([shown(*report.verdict)])
        + 2 * _lines([report.title], 50)
        + _lines([max(report.particulars.client, report.particulars.advisor, key=len)], 30)
    )
    size = next((size for size, most in _SIZES.items() if lines <= most + 7), min(_SIZES))
    taken = (
        max(_lines(report.particulars.notes.splitlines(), 1.1 * _LINE), 3)
        + (1.15 * len(calendar.rows) if calendar else 0)
        + 2.5 * (built is not subject)
        + max(lines - _SIZES[size] - 7, 0)
    )
    local = _LocalUnits(units.system, units.area, amounts=t.amounts)
    is_ours = built.scenario.designer.id in stored.KINDS
    return render(
        "farmer.html",
        report=report,
        t=t,
        Phrase=Phrase,
        size=size,
        subject=subject,
        headline=_headline(subject, units) if subject else [],
        caveats=caveats,
        columns=_columns(report),
        options=options,
        said=partial(_said, units=units),
        declined=declined,
        built=built,
        summary=units.text(built.result.summary) if t.is_english or not is_ours else "",
        facts=_facts(built, units),
        plan=_plan(built, local, _PLAN_ROOM - _LINE_MM * taken),
        key=[entry[1:] for entry in _KEY if entry[0] & watering.roles_of(built)],
        routine=watering.routine(built),
        bill=built.result.bill if len(built.result.bill) <= _MOST_ITEMS else (),
        shifts=watering.shifts(built),
        calendar=calendar,
    )
