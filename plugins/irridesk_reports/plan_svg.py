"""The small plan stands in the core: import it from there, and remove this file."""

from irridesk.system import plan_svg

__all__ = ["plan_svg"]  # plan_svg(option.result, units, width_mm, height_mm) -> str | None
