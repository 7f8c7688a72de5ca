"""The table reader: a `file` input that holds a block of numbers, and how files list a row."""

from irridesk._files.tables.grid import Grid, read_grid
from irridesk._files.tables.listing import Listing

__all__ = ["Grid", "Listing", "read_grid"]
