"""The farm's prices, to try on every option at once."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from irridesk import Option
from irridesk._contract.specs import all_specs
from irridesk._decision.gain_views import Gains
from irridesk._decision.recosting import CROP, FUEL, LABOR, TARIFF, WATER, Built
from irridesk.site import Site
from irridesk_dashboard.state import farms
from irridesk_dashboard.state.editing import Editing
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.numbers import Scale, number, round_step
from irridesk_dashboard.widgets.text import heading, paragraph, plain

_LEAST_REACH = {LABOR: 1.0, TARIFF: 0.3, FUEL: 1.5, WATER: 0.3, CROP: 0.0}
"""In US dollars. A slider reaches this far, or to three times the price if that is more."""


class Sliders:
    """What is tried lasts as long as the tab, until the farm is designed again."""

    def __init__(self, session: Session, built: Sequence[Built]) -> None:
        self.session, self.built = session, built
        economics = session.project.farm.economics
        self.currency = economics.currency
        self.own = [each for each in built if each.option.result.currency == self.currency]
        paid = {path: price for each in reversed(self.own) for path, price in each.prices.items()}
        self.designed = {path: paid[path] for path in _LEAST_REACH if path in paid}
        reach = {
            path: max(3 * price, _LEAST_REACH[path] * (economics.exchange_rate or 1))
            for path, price in self.designed.items()
        }
        if gains := Gains.of([each.option for each in self.own], session.units):
            reach[CROP] = gains.highest_price
        self.scales = {path: self._scale(path, reach[path]) for path in self.designed}
        self.tried = farms.tried_prices(session)

    def _scale(self, path: str, reach: float) -> Scale:
        step = round_step(reach / 100)
        spec = replace(all_specs(Site)[path], slider=(0, reach), step=step, optional=False)
        return Scale(spec, self.session.units)

    @property
    def changes(self) -> dict[str, float]:
        return {p: price for p, price in self.tried.items() if self.designed.get(p, price) != price}

    def options(self) -> list[Option]:
        return [each.at(self.changes) if each in self.own else each.option for each in self.built]

    def show(self) -> None:
        if not self.scales:
            return
        heading("What if prices move?")
        for path, scale in self.scales.items():
            label = self.session.units.label(scale.spec.label, scale.spec.unit, self.currency)
            price, change = (
                (self.designed | self.tried)[path],
                partial(self.tried.__setitem__, path),
            )
            number(plain(label), "", scale, price, change, key=f"try-{path}")
        if not self.changes:
            paragraph("Each option is costed again as it is designed.", muted=True)
            return
        paragraph("The designs and the papers are still for the farm's own prices.", muted=True)
        with st.container(horizontal=True, gap="xsmall"):
            button("Keep these and redesign", self._keep, type="primary")
            button("Reset", self.tried.clear)

    def _keep(self) -> None:
        self.session.go_to("answer")  # Only the whole page would show a refusal.
        Editing(self.session, self.session.project).change(self.changes)
        farms.design_farm(self.session)
