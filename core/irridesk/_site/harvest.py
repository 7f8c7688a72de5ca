"""The crop's season and what its harvest is worth. They count only where there is weather."""

import datetime
import re
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from pydantic import create_model, field_validator

from irridesk._contract.fields import quantity, text
from irridesk._season.growth import day_in_words
from irridesk._site.conditions import has_weather, site_value
from irridesk._site.planting import Planting

_SPELLINGS = ("%m-%d", "%d %B", "%d %b", "%B %d", "%b %d")


def read_day(written: str) -> datetime.date:
    """A day of a year that is not a leap year.

    >>> [f"{read_day(day):%d %B}" for day in ("05-01", "1 may", "2024-05-01")]
    ['01 May', '01 May', '01 May']
    """
    day = re.sub(r"^\d{4}-", "", written.strip())
    for spelling in _SPELLINGS:
        with suppress(ValueError):
            return datetime.datetime.strptime(f"2001 {day}", f"%Y {spelling}").date()
    raise ValueError(f'must be a month and a day, as in "05-01" or "1 May", not "{written}"')


def read_stages(written: str) -> tuple[int, int, int, int]:
    """The days of the four stages.

    >>> read_stages("30/40/50/30")
    (30, 40, 50, 30)
    """
    if not re.fullmatch(r"[0-9]{1,3}( ?[/,; -] ?[0-9]{1,3}){3}", written.strip()):
        raise ValueError(f'must be the days of four stages, as in "30/40/50/30", not "{written}"')
    first, second, third, last = days = [int(part) for part in re.findall(r"\d+", written)]
    if min(days) < 1 or not 20 <= sum(days) <= 365:
        raise ValueError(
            f"must each last a day or more, and from 20 to 365 in all, not {sum(days)}"
        )
    return first, second, third, last


def _number(name: str, unit: str, label: str, most: float, help: str, **more: Any) -> Any:
    declared = {"ge": 0, "when": has_weather, **more}
    return quantity(None, unit, label, le=most, site=f"crop.{name}", help=help, **declared)


def _is_priced(inputs: Any) -> bool:
    return has_weather(inputs) and site_value(inputs, "crop.price") is not None


def _is_saline(inputs: Any) -> bool:
    return has_weather(inputs) and bool(site_value(inputs, "source.salinity"))


if TYPE_CHECKING:
    _Yielding = Planting
else:
    # No class body can name an attribute "yield".
    _YIELD = _number("yield", "t/ha", "Yield", 1000, "When fully watered.", ge=0.001)
    _Yielding = create_model("_Yielding", __base__=Planting, **{"yield": (float | None, _YIELD)})


class FarmCrop(_Yielding):
    """The crop's use of water, how it is planted, its season and its harvest."""

    price: float | None = _number(
        "price",
        "currency/t",
        "Crop price",
        1e12,
        "At the farm's gate. With a yield, the options are ranked by what they gain.",
    )
    sowing: str = text(
        "",
        "Sowing date",
        site="crop.sowing",
        when=has_weather,
        help='Such as "05-01" or "1 May". For trees and forage, when growth starts. Empty: a usual '
        "date for the crop and the hemisphere.",
    )
    rainfed_yield: float | None = _number(
        "rainfed_yield",
        "t/ha",
        "Rainfed yield",
        1000,
        "The mean of good and bad years. Give it if you can: it is the model's weakest figure.",
    )
    harvest_cost: float | None = _number(
        "harvest_cost",
        "currency/t",
        "Cost to harvest",
        1e12,
        "By weight: picking, drying and carting.",
        when=_is_priced,
    )
    growing_cost: float | None = _number(
        "growing_cost",
        "currency/ha",
        "Extra growing costs",
        1e12,
        "Seed, fertiliser and work, beyond those of the unwatered crop. Beside another use's "
        "margin, give all of them.",
        when=_is_priced,
    )
    other_margin: float | None = _number(
        "other_margin",
        "currency/ha",
        "Margin of the land's other use",
        1e12,
        "Where nobody would sow this crop unwatered: what the land would earn instead, or 0.",
        when=_is_priced,
    )
    stages: str = text(
        "",
        "Stages, in days",
        site="crop.stages",
        when=has_weather,
        help='Initial, development, mid-season and late, as in "30/40/50/30". Empty: usual ones.',
    )
    deepest_roots: float | None = _number(
        "deepest_roots",
        "mm",
        "Maximum root depth",
        5000,
        "From where a thirsty crop still draws water. Empty: the root depth.",
    )
    kcb_initial: float | None = _number(
        "kcb_initial", "", "Basal Kc at the start", 2, "Kcb. Empty: usual for the crop."
    )
    kcb_mid: float | None = _number(
        "kcb_mid",
        "",
        "Basal Kc in mid-season",
        2,
        "Empty: usual for the crop, in step with its crop coefficient.",
        ge=0.05,
    )
    kcb_end: float | None = _number(
        "kcb_end", "", "Basal Kc at the end", 2, "Empty: usual for the crop."
    )
    yield_response: float | None = _number(
        "yield_response",
        "",
        "Yield response",
        3,
        "Ky: the % of yield lost for each % of water that the crop goes without. Empty: usual.",
    )
    salt_tolerance: float | None = _number(
        "salt_tolerance",
        "",
        "Salt tolerance, dS/m",
        40,
        "The soil's ECe up to which no yield is lost. Empty: usual for the crop.",
        ge=0.1,
        when=_is_saline,
    )

    @field_validator("sowing", mode="before")
    @classmethod
    def _is_a_day(cls, value: Any) -> Any:
        written = str(value)[:40].strip()
        return written and day_in_words(read_day(written))

    @field_validator("stages", mode="before")
    @classmethod
    def _are_stages(cls, value: Any) -> Any:
        written = "/".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        return written.strip() and "/".join(map(str, read_stages(written[:40])))

    @property
    def full_yield(self) -> float | None:
        """The input `yield`, in t/ha."""
        full: float | None = getattr(self, "yield")
        return full

    @property
    def is_priced(self) -> bool:
        return self.full_yield is not None and self.price is not None
