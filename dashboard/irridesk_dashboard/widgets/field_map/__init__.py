"""An offline map of the field, on which to place the source, turn the rows and move corners."""

from irridesk_dashboard.widgets.field_map.component import show_map

__all__ = ["show_map"]
