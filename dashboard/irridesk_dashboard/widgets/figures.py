"""Plotly figures on the page. A plugin's fault in one of them spoils nothing else."""

import logging
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from irridesk import Chart, Option, Units
from irridesk._contract.errors import describe
from irridesk_dashboard.widgets.controls import choose
from irridesk_dashboard.widgets.plot import show_plot
from irridesk_dashboard.widgets.text import note, paragraph, plain

T = TypeVar("T")
HEIGHT = 380

logger = logging.getLogger("irridesk")


def guarded(draw: Callable[[], T]) -> T | None:
    try:
        return draw()
    except Exception as error:
        logger.exception("A figure failed.")
        note(describe(error), "fail", "The figure could not be drawn.")
        return None


def charts_of(option: Option, units: Units) -> Mapping[str, Chart]:
    return guarded(lambda: dict(option.charts(units))) or {}


def show_figure(figure: Any, key: str, height: int = HEIGHT, alt: str | None = None) -> None:
    if figure is not None:
        show_plot(figure, key, height, alt or "")


def choose_view(chart: Chart, key: str) -> str | None:
    if len(chart.views) < 2:
        return None
    with st.container(key=f"view-{key}"):
        views = {view: view for view in chart.views}
        return str(choose(plain(chart.view_label), views, key=f"{key}-view"))


def show_chart(chart: Chart, key: str, units: Units, height: int = HEIGHT) -> None:
    view = choose_view(chart, key)
    room = height - 45 if view is not None else height
    show_figure(guarded(lambda: chart.figure(view)), key, room, chart.title)
    if chart.caption:
        paragraph(units.text(chart.caption), muted=True)
