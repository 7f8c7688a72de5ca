"""Semi-fixed sprinkler systems: a buried main, and laterals that are moved along it."""

from pathlib import Path
from typing import Any

from irridesk import Catalog, Designer, hookimpl, sample_folder
from irridesk_sprinkler.designer import SprinklerDesigner

__all__: list[str] = []


@hookimpl
def irridesk_designers() -> list[Designer[Any]]:
    return [SprinklerDesigner()]


@hookimpl
def irridesk_examples() -> list[Path]:
    folder = sample_folder("sprinkler")
    return [
        folder / "beans.toml",
        sample_folder("farm") / "advised" / "semi-fixed.toml",
        folder / "alfalfa.toml",
        folder / "beans-published.toml",
    ]


@hookimpl
def irridesk_catalogs() -> list[Catalog]:
    folder = sample_folder("sprinkler")
    return [
        Catalog(
            "sprinklers",
            "Tambo and others (2021)",
            folder / "tambo-2021-sprinklers.csv",
            "The paper's 28 operating points, named by table and row. It gives no throws.",
        ),
        Catalog(
            "sprinklers",
            "Imaginary impact sprinklers",
            folder / "assumed-sprinklers.csv",
            "Assumed, not a maker's figures: flow from the nozzle's bore with a discharge "
            "coefficient of 0.96, and throw as 1.35 × √(bore in mm × pressure in m).",
        ),
        Catalog(
            "pipes",
            "Buried PVC (assumed, BRL)",
            folder / "assumed-main-pipes-brl.csv",
            "Assumed bores and prices, in Brazilian reais.",
        ),
        Catalog(
            "pipes",
            "Portable PVC (assumed, BRL)",
            folder / "assumed-lateral-pipes-brl.csv",
            "Assumed bores and prices, in Brazilian reais.",
        ),
    ]
