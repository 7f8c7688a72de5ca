"""What the advisor knows about a test."""

from typing import Literal

from irridesk import File, Inputs, choice, file, quantity


class AuditInputs(Inputs):
    cans: File | None = file(
        "Can readings",
        ["csv", "tsv", "txt", "xlsx", "xls", "ods"],
        key=True,
        help="One cell a can, as the cans stood; each row crosses the lateral. Titles and labels "
        "are left out. Without a file, made-up readings are used.",
    )
    reading: Literal["mm", "in", "mL", "mm/h", "in/h"] = choice(
        "mm",
        "Readings are in",
        {
            "mm": "Millimetres",
            "in": "Inches",
            "mL": "Millilitres",
            "mm/h": "Millimetres an hour",
            "in/h": "Inches an hour",
        },
        key=True,
        help="A depth, a volume or a rate.",
    )
    test: Literal["lateral", "sprinkler", "block"] = choice(
        "lateral",
        "What was running",
        {"lateral": "One lateral", "sprinkler": "One sprinkler", "block": "The whole block"},
        key=True,
        help="A lateral's or a sprinkler's catch is overlapped with copies of itself. "
        "A block's catch already holds the water of its neighbours.",
    )
    can_spacing: float = quantity(
        3,
        "m",
        "Can spacing",
        ge=0.1,
        le=30,
        slider=(0.5, 6),
        step=0.5,
        key=True,
        help="Between one can and the next, in both directions.",
    )
    lateral_spacing: float = quantity(
        15,
        "m",
        "Lateral spacing",
        ge=0.5,
        le=200,
        slider=(6, 30),
        step=0.5,
        key=True,
        when=lambda inputs: inputs.test != "block",
        help="The move from one lateral position to the next.",
    )
    sprinkler_spacing: float = quantity(
        12,
        "m",
        "Sprinkler spacing",
        ge=0.5,
        le=200,
        slider=(6, 30),
        step=0.5,
        key=True,
        when=lambda inputs: inputs.test == "sprinkler",
        help="Along the lateral.",
    )
    duration: float = quantity(
        2,
        "h",
        "Length of the test",
        ge=0.01,
        le=48,
        slider=(0.25, 12),
        step=0.25,
        when=lambda inputs: "/h" not in inputs.reading,
        help="How long the cans were under water. It sets the rate, not the uniformity.",
    )
    can_mouth: float = quantity(
        100,
        "mm",
        "Can mouth",
        ge=10,
        le=1000,
        slider=(50, 300),
        when=lambda inputs: inputs.reading == "mL",
        help="The inner diameter at the rim, which turns a volume into a depth.",
    )
    empty: Literal["lost", "dry", "absent"] = choice(
        "lost",
        "An empty cell is",
        {"lost": "A lost can", "dry": "A dry can", "absent": "A place with no can"},
        help="A lost can takes the mean of the cans next to it. A place with no can, as round a "
        "block of odd shape, is left out.",
    )
    target: float = quantity(
        80,
        "%",
        "Lowest uniformity",
        ge=0,
        le=100,
        slider=(60, 95),
        step=1,
        help="The Christiansen uniformity (CU) to reach. The default is an assumed one.",
    )
