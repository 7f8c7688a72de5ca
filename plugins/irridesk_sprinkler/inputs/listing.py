"""How makers list their sprinklers."""

import re
from typing import Any, ClassVar

from irridesk import quantity
from irridesk.tables import Listing

_ARCS = {
    "360": r"f|full.*|.*complet[oa]?|cheio|plein.*|voll.*|.*inteiro",
    "270": r"tq|3/4",
    "180": r"h|half.*|1/2|m[ei]+d?[ií]?o.*|demi.*|halb.*|part.*|parcial|se[ck]?torial",
    "120": r"t|third.*|1/3",
    "90": r"q|quarter.*|1/4|[cq]uarto?.*|viertel.*",
}


class CatalogListing(Listing):
    ask: ClassVar = {
        "throw": ("wetted_diameter",),
        "wetted_diameter": ("throw",),
        "spacing": (),
        "lateral_spacing": (),
        "arc": (),
    }
    short: ClassVar = {"p": "pressure", "q": "flow", "r": "throw"}
    pairs: ClassVar = {"spacing": "lateral_spacing"}
    grouped: ClassVar = ("name", "nozzle", "pressure", "arc")

    arc: float | None = quantity(
        None, "deg", "Arc", ge=30, le=360, aliases=("sector", "arc angle", "sector angle")
    )

    @classmethod
    def spell(cls, name: str, text: str) -> str:
        if name != "arc":
            return text
        # An adjustable arc, such as 40-360°, is used at its widest.
        widest = re.sub(r"^\d+ ?[°º]? ?(?:-|–|to|a|à) ?(?=\d)", "", text.strip().lower())
        return next((arc for arc, words in _ARCS.items() if re.fullmatch(words, widest)), widest)

    def settle(self, row: dict[str, Any]) -> str:
        is_part = self.arc is not None and self.arc < 360
        return "part circles, since a design sets full circles on a grid." if is_part else ""
