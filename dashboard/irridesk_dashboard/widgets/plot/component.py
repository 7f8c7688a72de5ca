"""A plot's place on the page, and the address of the script that draws it."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import plotly
import plotly.io
import streamlit as st
from streamlit.components.v1 import declare_component

from irridesk.charts import PALETTE

# Streamlit's own template holds near-black stand-ins for colours, which only its chart replaces.
plotly.io.templates.default = "none"


@cache
def _component() -> Callable[..., object]:
    script = (Path(__file__).parent / "plot.js").read_text(encoding="utf-8")
    # Plotly puts its styles in the page's head, where an isolated component would not see them.
    return st.components.v2.component("irridesk_plot", js=script, isolate_styles=False)


@cache
def _library() -> str:
    """The address of the plotly.js that comes with Plotly. Streamlit serves a declared folder."""
    served = declare_component("plotly", Path(plotly.__file__).parent / "package_data")
    return f"component/{served.name}/plotly.min.js?{plotly.__version__}"


def show_plot(figure: Any, key: str, height: int, alt: str) -> None:
    spec = plotly.io.to_json(figure)
    data = {"spec": spec, "alt": alt, "library": _library(), "palette": PALETTE}
    # Streamlit refuses a component's key that has two underscores in a row.
    _component()(key=key.replace("__", "_-"), data=data, height=height)
