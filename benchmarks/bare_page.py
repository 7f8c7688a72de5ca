"""The baseline of browser.py: a heading, or a slider that picks among ready figures or HTML."""

import json
import sys
from pathlib import Path

import streamlit as st


@st.cache_resource
def ready_figures(path: str) -> list:
    import plotly.graph_objects as go

    specs = json.loads(Path(path).read_text(encoding="utf-8"))
    return [spec if isinstance(spec, str) else go.Figure(spec) for spec in specs]


st.set_page_config(layout="wide")
st.html("<h1>Bare page</h1>")
if sys.argv[1:]:
    figures = ready_figures(sys.argv[1])
    chosen = st.slider("Figure", 0, len(figures) - 1)
    if isinstance(figures[chosen], str):
        st.html(figures[chosen])
    else:
        st.plotly_chart(figures[chosen], width=920, height=380, key="figure")
