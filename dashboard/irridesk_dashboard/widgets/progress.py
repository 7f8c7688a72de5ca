"""A running job: how far it is, its best value so far, and Cancel."""

from collections.abc import Collection, Sequence
from typing import Any

import streamlit as st

from irridesk import Units
from irridesk._contract.progress import Update
from irridesk.charts import PALETTE, escape, new_figure
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.figures import show_figure
from irridesk_dashboard.widgets.text import paragraph


@st.fragment(run_every=0.4)
def watch(session: Session, name: str, names: Collection[str] = ()) -> None:
    """Redraws itself until the job ends, and then the whole page. Its reports may hold `names`."""
    job = session.background.job(name)
    if job is None or job.done:
        st.rerun()
    updates = list(job.updates)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        st.progress(updates[-1].fraction if updates else 0.0)
        if st.button("Cancel", key=f"cancel-{name}", icon=":material/stop:"):
            session.background.cancel(name)
            st.rerun()
    scored = [update for update in updates if update.best is not None]
    units = session.units.keeping(names)
    words = [units.text(updates[-1].message) or "Working…"] if updates else ["Starting…"]
    if scored and (latest := scored[-1]).best is not None:
        words.append(f"{latest.label}: {units.format(latest.best, latest.unit)}")
    paragraph(" · ".join(words), muted=True)
    if scored:
        show_figure(_convergence(scored, units), f"live-{name}", 300, "Best value so far")


def _convergence(scored: Sequence[Update], units: Units) -> Any:
    latest = scored[-1]
    same = [
        update for update in scored if (update.label, update.unit) == (latest.label, latest.unit)
    ]
    figure = new_figure("Progress (%)", escape(units.label(latest.label, latest.unit)))
    figure.add_scatter(
        x=[100 * update.fraction for update in same],
        y=units.convert([update.best for update in same], latest.unit),
        mode="lines" if len(same) > 1 else "markers",
        line={"shape": "hv", "color": PALETTE[0]},
    )
    figure.layout.xaxis.range = [0, 100]
    return figure
