"""The weather as other pages speak of it: what is still open about it."""

import re

import streamlit as st

from irridesk import Units
from irridesk.site import Site
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.survey import weather_fault
from irridesk_dashboard.state.wording import in_words
from irridesk_dashboard.widgets.text import note

_FOR_A_SITE_FILE = re.compile(r"(?s)\s*Answer in the scenario.*")
"""The end of a question, which here a widget answers."""


def weather_words(message: str, farm: Site, units: Units) -> str:
    """One of the core's sentences on the weather, with its file's name as it is."""
    units = units.keeping([farm.climate.weather.name] if farm.climate.weather else [])
    return in_words(_FOR_A_SITE_FILE.sub("", message), Site, units).removeprefix("Climate: ")


def show_open_season(session: Session) -> None:
    """If the weather is wrong or in doubt, say why, and lead to the page that mends it."""
    farm = session.project.farm
    if fault := weather_fault(farm):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            words = weather_words(str(fault), farm, session.units).splitlines()[0]
            note(words, "warn", "This farm's weather is not settled.")
            st.page_link(session.pages["crop"], label="Settle it", icon=":material/rainy:")
