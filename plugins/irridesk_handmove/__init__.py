"""Hand-move sprinklers: a portable pipe that is carried from one position to the next."""

from pathlib import Path
from typing import Any

from irridesk import Catalog, Designer, hookimpl, sample_folder
from irridesk_handmove.designer import HandMove

__all__: list[str] = []


@hookimpl
def irridesk_designers() -> list[Designer[Any]]:
    return [HandMove()]


@hookimpl
def irridesk_examples() -> list[Path]:
    folder = sample_folder("handmove")
    return [
        folder / "umap.toml",
        sample_folder("farm") / "advised" / "hand-move.toml",
        folder / "odd-field.toml",
        folder / "wind-proof.toml",
    ]


@hookimpl
def irridesk_catalogs() -> list[Catalog]:
    return [
        Catalog(
            "positions",
            f"{name.capitalize()} layout",
            sample_folder("handmove") / f"positions-{name}.csv",
            "From the text of Fischer, Levin and Bliznashki (2006), for a field of 80 m by 30 m.",
        )
        for name in ("lazy", "passive", "conservative", "creative")
    ]
