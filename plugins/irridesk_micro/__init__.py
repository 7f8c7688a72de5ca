"""Drip and micro-sprinkler systems of least annual cost, on level or sloping ground."""

from pathlib import Path
from typing import Any

from irridesk import Catalog, Designer, hookimpl, sample_folder
from irridesk_micro.designer import MicroDesigner

__all__: list[str] = []


@hookimpl
def irridesk_designers() -> list[Designer[Any]]:
    return [MicroDesigner()]


@hookimpl
def irridesk_examples() -> list[Path]:
    folder = sample_folder("micro")
    return [
        folder / "limeira.toml",
        folder / "vegetables.toml",
        sample_folder("farm") / "advised" / "drip.toml",
        folder / "tank.toml",
    ]


@hookimpl
def irridesk_catalogs() -> list[Catalog]:
    return [
        Catalog(
            "pipes",
            "Limeira PVC (USD)",
            sample_folder("micro") / "limeira-pipes.csv",
            "Assumed bores. The prices are fitted to the results of Castro and others (2022), "
            "and are far below today's.",
        )
    ]
