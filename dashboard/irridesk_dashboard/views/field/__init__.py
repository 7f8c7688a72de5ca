"""A visit's first step: the outline, the terrain, the source and the rows, beside their map."""

from irridesk_dashboard.views.field.page import show

__all__ = ["show"]
