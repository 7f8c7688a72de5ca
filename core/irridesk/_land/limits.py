"""How large a field and its files may be. Each is a choice, well above a real farm's needs."""

from irridesk._contract.errors import InputError

# A scenario file that stands alone must hold both files, as base64.
MAX_OUTLINE_BYTES = 10_000_000
MAX_TERRAIN_BYTES = 15_000_000

MAX_PARCELS = 5_000
MAX_FILE_VERTICES = 500_000
MAX_VERTICES = 50_000
MAX_RINGS = 1_000
MAX_POINTS = 1_000_000
MAX_CELLS = 25_000_000
"""Of a raster, over the field."""
MAX_DECLARED_CELLS = 1_000_000_000

MAX_EXTENT = 20_000
"""In m, from west to east or from south to north."""
MAX_GAP = 2_000
"""In m, between the parts of one field."""
MAX_SOURCE_DISTANCE = 5_000
"""In m, from the field's edge."""
LEAST_AREA = 1
"""In m²."""


def check_count(count: int, limit: int, things: str, name: str) -> None:
    if count > limit:
        raise InputError(
            f"{name} has more than the limit of {limit:,} {things}. "
            "Export only what this field needs."
        )
