"""Holding the layouts still, so that a study shows an input's effect and not a new plan's."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from irridesk import studies
from irridesk._decision.phrase import join_words
from irridesk_dashboard.views.what_if.subjects import Subject
from irridesk_dashboard.widgets.controls import bind, remembered
from irridesk_dashboard.widgets.text import note

_AFRESH = "Each point is designed afresh: pipes and pump are sized for it, not held as they are."
_KEPT = (
    "Each point keeps the row direction, the laterals along a row, the blocks and the shifts. "
    "Pipes and pump are still sized for it."
)


def what_is_held(chosen: Sequence[Subject]) -> str:
    free = [f"“{subject.scenario.name}”" for subject in chosen if not subject.is_frozen]
    if len(free) == len(chosen):
        return _AFRESH
    return f"{_KEPT} No layout is kept for {join_words(free)}." if free else _KEPT


def _frozen(subject: Subject) -> Subject:
    scenario = studies.frozen(subject.scenario, subject.result)
    return replace(subject, scenario=scenario, is_frozen=True)


def offer_freezing(chosen: Sequence[Subject]) -> list[Subject]:
    """The subjects to study, with their layouts typed in if the user asks for that."""
    if not any(subject.has_layout for subject in chosen):
        return list(chosen)
    is_on, change = remembered("study-frozen", False)
    bound = bind("study-frozen", is_on, change)
    st.toggle("Keep the layout as designed", is_on, help=_KEPT, **bound)
    if not is_on:
        return list(chosen)
    if stale := [f"“{s.scenario.name}”" for s in chosen if s.has_layout and not s.is_current]:
        note(
            f"The site has changed since the design of {join_words(stale)}, so there is no layout "
            "to keep for it. Press Design again on the Scenarios page.",
            "warn",
        )
    return [_frozen(s) if s.has_layout and s.is_current else s for s in chosen]
