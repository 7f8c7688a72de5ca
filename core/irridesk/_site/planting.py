"""How the crop stands in the field, which decides the equipment that suits it."""

from typing import Literal

from irridesk._contract.fields import choice, quantity, text
from irridesk._site.sections import Crop

Habit = Literal["close", "rows", "trees", "mown"]
_WIDE_ROWS = 2.5
"""In m; assumed. A crop of unknown habit in rows this far apart is taken for trees or vines."""


class FarmCrop(Crop):
    """The crop's use of water, with its name and how it is planted."""

    name: str = text(
        "",
        "Crop",
        site="crop.name",
        help="A known name, such as citrus or maize, fills the crop's values that you do not type.",
    )
    habit: Habit | None = choice(
        None,
        "Grown",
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
