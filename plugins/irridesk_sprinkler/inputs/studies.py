"""The catalogue to rank, and the reach of the parameter study."""

import csv
from functools import cache
from typing import ClassVar, Literal, Self

from pydantic import field_validator, model_validator

from irridesk import Inputs, choice, quantity, sample_folder, table, text
from irridesk_sprinkler.inputs.listing import CatalogListing

MOST_CATALOG_ROWS = 50_000


class CatalogRow(Inputs):
    """One sprinkler at one pressure, as a maker lists it."""

    listing: ClassVar = CatalogListing

    name: str = text("", "Model", aliases=("model", "sprinkler"), help="Optional.")
    nozzle: str = text(
        "", "Nozzle", aliases=("nozzle size", "nozzles"), help="Its size or colour. Optional."
    )
    pressure: float = quantity(
        ...,
        "mH2O",
        "Pressure",
        ge=1,
        le=200,
        aliases=("operating pressure", "working pressure", "head"),
        help="At the nozzle.",
    )
    flow: float = quantity(
        ...,
        "m^3/h",
        "Flow",
        ge=0.01,
        le=500,
        aliases=("discharge", "flow rate"),
        help="Of one sprinkler at that pressure.",
    )
    spacing: float | None = quantity(
        None,
        "m",
        "Spacing",
        ge=1,
        le=200,
        aliases=("sprinkler spacing", "distance between"),
        help="Along the lateral. Left empty, it is chosen to suit the throw.",
    )
    lateral_spacing: float | None = quantity(
        None,
        "m",
        "Lateral spacing",
        ge=1,
        le=200,
        help="Along the main. Left empty, it is chosen to suit the throw.",
    )
    throw: float | None = quantity(
        None,
        "m",
        "Throw",
        ge=0.5,
        le=150,
        aliases=(
            "radius",
            "wetted radius",
            "throw radius",
            "coverage radius",
            "throw distance",
            "throw length",
        ),
        help="The wetted radius. Optional.",
    )
    wetted_diameter: float | None = quantity(
        None,
        "m",
        "Wetted diameter",
        ge=1,
        le=300,
        aliases=("coverage diameter", "throw diameter", "radius diameter", "wetted width"),
        help="Twice the throw, for tables that list it so. Optional.",
    )
    price: float | None = quantity(
        None,
        "currency",
        "Price",
        ge=0,
        le=1e12,
        aliases=("cost", "unit price"),
        help="With its riser. Left empty, it is the sprinkler price.",
    )

    @model_validator(mode="after")
    def _throw_is_half_the_diameter(self) -> Self:
        throw, diameter = self.throw, self.wetted_diameter
        if throw and diameter and abs(2 * throw / diameter - 1) > 0.1:
            raise ValueError(
                f"the throw ({throw:g} m) is not half the wetted diameter ({diameter:g} m); "
                "give only one of them"
            )
        return self

    @property
    def radius(self) -> float | None:
        return self.throw or (self.wetted_diameter and self.wetted_diameter / 2)


@cache
def operating_points() -> tuple[CatalogRow, ...]:
    """Those of Tambo and others (2021), named by table and row."""
    path = sample_folder("sprinkler") / "tambo-2021-sprinklers.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return tuple(
            CatalogRow(
                name=row["name"],
                pressure=float(row["pressure_m"]),
                flow=float(row["flow_m3_h"]),
                spacing=float(row["spacing_m"]),
                lateral_spacing=float(row["lateral_spacing_m"]),
            )
            for row in csv.DictReader(file)
        )


class CatalogStudy(Inputs):
    sprinklers: tuple[CatalogRow, ...] = table(
        operating_points(),
        "Sprinklers to rank",
        catalog="sprinklers",
        help="One row for each model, nozzle and pressure. Only pressure and flow are required. "
        "The default rows are those of Tambo and others (2021).",
    )
    spacing_step: float = quantity(
        3,
        "m",
        "Spacings are multiples of",
        ge=1,
        le=20,
        step=0.5,
        help="For rows with a throw and no spacing: the shortest length of pipe that you use.",
    )

    @field_validator("sprinklers")
    @classmethod
    def _is_not_too_long(cls, rows: tuple[CatalogRow, ...]) -> tuple[CatalogRow, ...]:
        if len(rows) > MOST_CATALOG_ROWS:
            raise ValueError(f"may have at most {MOST_CATALOG_ROWS:,} rows, not {len(rows):,}")
        return rows


class ParameterStudy(Inputs):
    flow: Literal["nozzle", "fixed"] = choice(
        "nozzle",
        "As pressure changes, flow",
        {"nozzle": "Follows it, as from one nozzle", "fixed": "Stays the same, as in the paper"},
        help="A nozzle's flow goes with the square root of its pressure. A fixed flow means "
        "another nozzle at each pressure.",
    )
    span: float = quantity(
        30,
        "%",
        "Change either way",
        ge=5,
        le=75,
        slider=(10, 60),
        step=5,
        help="How far pressure, spacing and application rate are each varied.",
    )
