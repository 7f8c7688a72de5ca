"""A Plotly figure that is redrawn in place.

`st.plotly_chart` throws its plot away whenever the figure changes, and draws the new one twice.
"""

from irridesk_dashboard.widgets.plot.component import show_plot

__all__ = ["show_plot"]
