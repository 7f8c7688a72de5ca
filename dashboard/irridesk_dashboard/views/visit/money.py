"""The last step: the currency, and what labour, energy, water and money cost."""

import streamlit as st

from irridesk import Units
from irridesk.site import Site
from irridesk.wording import count
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.views.visit.frame import PANEL_WIDTH, StepForm, toolbar
from irridesk_dashboard.widgets.text import heading, note, paragraph

_ENERGY = {"grid": "economics.tariff", "diesel": "power.fuel_price", "petrol": "power.fuel_price"}


def show(session: Session) -> None:
    step = StepForm(session, "money")
    economics, power = step.farm.economics, step.farm.power.kind
    toolbar(session, "money")
    step.faults()
    with st.container(horizontal=True, wrap=False, gap="large", key="split"):
        with st.container(width=PANEL_WIDTH, gap="xsmall", key="site"):
            heading("Running costs")
            step.ask("economics.currency")
            with st.container(gap="xsmall", key="exchange"):
                if economics.currency != "USD" or economics.exchange_rate:
                    step.ask("economics.exchange_rate")
                if economics.currency != "USD" and not economics.exchange_rate:
                    note(f"Give the exchange rate, in {economics.currency} to a US dollar.", "warn")
            step.ask("economics.labor_rate", _ENERGY.get(power, ""))
            with st.container(key="fuel"):
                if power in ("diesel", "petrol") and step.farm.power.fuel_price is None:
                    paragraph(_assumed_fuel(step.farm, session.units), muted=True)
            step.ask("economics.water_price", "economics.interest")
            heading("Equipment")
            own = f"{count(len(economics.price_book), 'price')} of your own. The others"
            paragraph(
                f"{own if economics.price_book else 'The prices of equipment'} are assumed.",
                muted=True,
            )
            label = "Type prices, or load a dealer's list"
            st.page_link(session.pages["prices"], label=label, icon=":material/sell:")
        with st.container(width=PANEL_WIDTH + 80, gap="xsmall"):
            step.folds()


def _assumed_fuel(farm: Site, units: Units) -> str:
    from irridesk.system._plant.power import fuel_price  # It brings in NumPy.

    price = fuel_price(farm, farm.power.kind).on(farm)
    return f"Fuel is assumed to cost {units.format(price, f'{farm.economics.currency}/L')}."
