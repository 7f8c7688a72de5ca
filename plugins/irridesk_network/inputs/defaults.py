"""The tables of a new design: an imaginary 20 ha farm. Every figure and price is assumed."""

from typing import Any

Rows = tuple[dict[str, Any], ...]

NODES: Rows = (
    {"node": "Pump", "kind": "pump", "elevation": 100, "x": 0, "y": 0},
    {"node": "Tee", "elevation": 101, "x": 250, "y": 0},
    {"node": "North", "elevation": 103, "min_pressure": 20, "x": 250, "y": 150},
    {"node": "South", "elevation": 100, "min_pressure": 20, "x": 250, "y": -150},
    {"node": "East", "elevation": 104, "min_pressure": 20, "x": 600, "y": 0},
)
PIPES: Rows = tuple(
    {"pipe": pipe, "from_node": start, "to_node": end, "length": length, "diameter": diameter}
    for pipe, start, end, length, diameter in (
        ("Main", "Pump", "Tee", 250, 144.0),
        ("North branch", "Tee", "North", 150, 120.0),
        ("South branch", "Tee", "South", 150, 120.0),
        ("East branch", "Tee", "East", 350, 144.0),
    )
)
OUTLETS: Rows = (
    {"node": "North", "crop": "Vegetables", "area": 5, "start": 4, "hours": 8},
    {"node": "South", "crop": "Vegetables", "area": 5, "start": 4, "hours": 8},
    {"node": "East", "crop": "Orchard", "area": 10, "start": 12, "hours": 8},
)
