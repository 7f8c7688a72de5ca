"""How the crop stands in the field, which decides the equipment that suits it."""

from typing import TYPE_CHECKING, Any, Literal

from irridesk._contract.fields import choice, quantity, text
from irridesk._contract.specs import own_specs
from irridesk._site.conditions import redeclared
from irridesk._site.sections import Crop

Habit = Literal["close", "rows", "trees", "mown"]
_WIDE_ROWS = 2.5
"""In m; assumed. A crop of unknown habit in rows this far apart is taken for trees or vines."""
NEEDS = ("crop.et0", "crop.seasonal_need", "crop.season_months")
"""They may be left empty, for the weather to give. A designer is always handed numbers."""

if TYPE_CHECKING:
    Need = float
else:
    Need = float | None


def _or_from_weather(name: str) -> Any:
    help = f"{own_specs(Crop)[name].help} Empty: worked out from the weather."
    return redeclared(Crop, name, help=help)


class Planting(Crop):
    """The crop's use of water, with its name and how it is planted."""

    et0: Need = _or_from_weather("et0")
    seasonal_need: Need = _or_from_weather("seasonal_need")
    season_months: Need = _or_from_weather("season_months")
    name: str = text(
        "",
        "Crop",
        site="crop.name",
        help="A known name, such as citrus or maize, fills the crop's values that you do not type.",
    )
    habit: Habit | None = choice(
        None,
        "Planting pattern",
        {
            "close": "Close-sown or in beds",
            "rows": "In rows",
            "trees": "As trees or vines",
            "mown": "To be mown or grazed",
        },
        site="crop.habit",
        help="Empty: judged from the row spacing.",
    )
    row_spacing: float | None = quantity(
        None,
        "m",
        "Row spacing",
        ge=0.05,
        le=30,
        step=0.1,
        site="crop.row_spacing",
        help="Between rows of plants, which run across the field. Empty for a close-sown crop.",
    )
    plant_spacing: float | None = quantity(
        None,
        "m",
        "Plant spacing",
        ge=0.01,
        le=30,
        step=0.1,
        site="crop.plant_spacing",
        help="Between plants along a row.",
    )
    height: float | None = quantity(
        None,
        "m",
        "Crop height",
        ge=0.01,
        le=30,
        step=0.1,
        site="crop.height",
        help="When fully grown. Sprinklers must stand above it.",
    )

    @property
    def grown(self) -> Habit | None:
        """The habit as given, or else as the row spacing suggests."""
        if self.habit or self.row_spacing is None:
            return self.habit
        return "trees" if self.row_spacing >= _WIDE_ROWS else "rows"
