"""What options gain over not irrigating, in words."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from irridesk._contract.results import Result
from irridesk._contract.units import Units, format_number
from irridesk._decision.option import Option
from irridesk._decision.phrase import Phrase

NO_IRRIGATION = "Do not irrigate"
ON_THE_NEED = ("weather", "typed_need", "rainfed_yield")
"""The checks that matter even if nothing is built."""
ROUGH_YIELDS = Phrase("Yields are rough: the model missed a field trial by 15 points.")
_ALL_WATERED = 1.02


def to_whole_field(result: Result) -> float:
    """The field's area over that which it waters, or 1 if it leaves next to none dry."""
    dry, watered = (result.metrics.get(name) for name in ("unwatered_area", "watered_area"))
    times = 1 + dry.value / watered.value if dry and watered and watered.value else 1
    return times if times > _ALL_WATERED else 1


def whole_cost(result: Result) -> float:
    """What the whole field costs a year: with the crop that is lost, or else as if all watered."""
    cost, lost = result.metrics["annual_cost"].value, result.metrics.get("crop_lost")
    return cost + lost.value if lost else cost * to_whole_field(result)


def all_gain(options: Sequence[Option]) -> bool:
    return all({"annual_gain", "annual_cost"} <= each.result.metrics.keys() for each in options)


def gain_of(option: Option) -> float:
    return option.result.metrics["annual_gain"].value


def season_of(result: Result) -> Mapping[str, Any]:
    """What the core kept of its years. It is empty for a result that was made without weather."""
    drawing = result.data.get("drawing")
    return drawing.get("season", {}) if isinstance(drawing, dict) else {}


def _money(value: float, option: Option, units: Units) -> str:
    return units.format(abs(value), option.result.metrics["annual_gain"].unit)


def in_years(years: float) -> str:
    number = format_number(years, figures=2)
    return f"{number} year{'s' * (number != '1')}"


def said(option: Option, name: str, units: Units) -> str:
    """A metric with its unit, or "" if the option lacks it."""
    metric = option.result.metrics.get(name)
    return units.format(metric.value, metric.unit) if metric else ""


def how_it_pays(best: Option, units: Units, *, with_payback: bool) -> Iterator[str]:
    metrics = best.result.metrics
    if with_payback and (payback := metrics.get("payback")):
        rate = format_number(metrics["rate_of_return"].value, figures=2)
        yield f"It pays back in {in_years(payback.value)}, a return of {rate}%."
    if bad := metrics.get("bad_year_gain"):
        outcome = "gains under" if bad.value > 0 else "loses over"
        yield f"One year in ten it {outcome} {_money(bad.value, best, units)}."
    if price := said(best, "break_even_price", units):
        yield f"It stops paying below {price}."


def first_to_pay(ranked: Sequence[Option], units: Units) -> tuple[Option, str] | None:
    """As the crop's price rises, with that price. It need not be the one that loses least."""
    known = [option for option in ranked if "break_even_price" in option.result.metrics]
    first = min(known, key=lambda o: o.result.metrics["break_even_price"].value, default=None)
    return (first, said(first, "break_even_price", units)) if first else None


def none_pays(ranked: Sequence[Option], units: Units) -> str:
    best, hope = ranked[0], ""
    if found := first_to_pay(ranked, units):
        first, price = found
        subject = ", and" if first is best else f". “{first.name}”"
        hope = f"{subject} would pay if the crop fetched {price}"
    return (
        f"{NO_IRRIGATION}: no system pays for itself. The best, “{best.name}”, loses "
        f"{_money(gain_of(best), best, units)} a year{hope}."
    )


def on_less_land(ranked: Sequence[Option], units: Units) -> Iterator[str]:
    """A sentence, if a part of the field would gain more than the whole."""
    parts = [(p, each) for each in ranked if (p := season_of(each.result).get("best_part"))]
    if parts:
        (area, gain), option = max(parts, key=lambda found: found[0][1])
        if gain > max(gain_of(ranked[0]), 0):
            yield Phrase(
                "The water would earn more on less land: “{name}” on {area} alone would gain "
                "about {money}.",
                name=option.name,
                area=units.format(area, "ha"),
                money=_money(gain, option, units),
            )


def left_dry(options: Sequence[Option], units: Units) -> Iterator[str]:
    for option in (option for option in options if to_whole_field(option.result) > 1):
        dry, wet = (option.result.metrics[n].value for n in ("unwatered_area", "watered_area"))
        yield Phrase(
            "“{name}” leaves {dry} of the {area} dry.",
            name=option.name,
            dry=units.format(dry, "ha"),
            area=units.format(dry + wet, "ha"),
        )
