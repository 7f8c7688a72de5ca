"""The answer to a visit, on one screen."""

from irridesk_dashboard.views.advice.page import show

__all__ = ["show"]
