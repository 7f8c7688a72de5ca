"""Marks on a form's inputs: those that are assumed, and those that a failed check points to."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

import streamlit as st

from irridesk_dashboard.state.session import current_session
from irridesk_dashboard.widgets.controls import button
from irridesk_dashboard.widgets.text import plain

_ASSUMED = '{content:"assumed"}'
_WANTED = "{outline:2px solid var(--warn);outline-offset:-2px;border-radius:.4rem;padding:.35rem}"
_SCROLL = (
    "setTimeout(() => document.querySelector(`{}`)?.scrollIntoView({{block: 'nearest'}}), 500)"
)


def _selectors(form_key: str, paths: Iterable[str]) -> str:
    """Streamlit makes a class of each key, and that of a widget goes on after its path."""
    keys = (re.sub(r"[^\w-]", "-", f"{form_key}-{path}", flags=re.ASCII) for path in paths)
    return ",".join(f'[class*="st-key-{key}-"]' for key in sorted(keys))


def mark_inputs(
    form_key: str, *, assumed: Collection[str] = (), wanted: Collection[str] = ()
) -> None:
    """By style alone, so that a widget is not made anew, under the cursor, when its mark goes."""
    with st.container(key="marks"):
        if assumed:
            label = '[data-testid="stWidgetLabel"] p::after'
            st.html(f"<style>:is({_selectors(form_key, assumed)}) {label}{_ASSUMED}</style>")
        if wanted:
            inputs = _selectors(form_key, wanted)
            marks = f"<style>{inputs}{_WANTED}</style><script>{_SCROLL.format(inputs)}</script>"
            st.html(f"<p></p>{marks}", unsafe_allow_javascript=True)


def fold(label: str, key: str, paths: Iterable[str] = (), *, is_open: bool = False) -> Any:
    """An expander that tells whether it is `open`. It starts so if one of `paths` is wanted."""
    is_wanted = not set(paths).isdisjoint(current_session().wanted)
    key = f"fold-{key}{'-wanted' * is_wanted}"
    return st.expander(label, is_wanted or is_open, key=key, on_change="rerun")


def offer_input(label: str, page: str, paths: Sequence[str], reason: str = "", *, key: str) -> None:
    """A link to the inputs that mend a check."""
    link_button(plain(label), current_session().lead_to, page, paths, reason, key=key)


def link_button(label: str, action: Callable[..., object], *args: Any, key: str) -> None:
    icon = {"icon": ":material/arrow_forward:", "icon_position": "right"}
    button(label, action, *args, key=f"remedy-{key}", type="tertiary", **icon)
