"""Putting a report's English into another language, by gettext catalogues."""
