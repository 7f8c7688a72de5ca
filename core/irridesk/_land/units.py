"""The units of length in which outlines and terrains come."""

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
DRAWING_UNITS = {
    "m": "Metres",
    "cm": "Centimetres",
    "mm": "Millimetres",
    "ft": "Feet",
    "in": "Inches",
}
HEIGHT_UNITS = {unit: DRAWING_UNITS[unit] for unit in ("m", "ft")}
_WORDS = {
    "ft": "ft feet foot usft ftus pies pes pieds",
    "m": "m metre metres meter meters metro metros masl msnm م متر",
    "cm": "cm centimetre centimetres centimeter centimeters",
    "mm": "mm millimetre millimetres millimeter millimeters",
}


def unit_named(words: list[str]) -> float | None:
    """The size in m of the unit among a header's words, if there is one.

    >>> unit_named(["elevation", "ft"]), unit_named(["z"])
    (0.3048, None)
    """
    named = (unit for unit, names in _WORDS.items() if set(names.split()) & set(words))
    return next((METRES[unit] for unit in named), None)
