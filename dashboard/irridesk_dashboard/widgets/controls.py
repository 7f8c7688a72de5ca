"""Widgets that show a value kept elsewhere, and report the user's changes to it.

Streamlit forgets a widget's value when it leaves the page, so no value lives in a widget.
"""

import time
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from irridesk import File
from irridesk_dashboard.state.session import current_session
from irridesk_dashboard.widgets.text import plain

Change = Callable[[Any], object]
_HEAD_START = 0.08
"""In s."""


def let_it_show() -> None:
    """Pause between a new result and its inputs. Sent together, the result would wait for them."""
    time.sleep(_HEAD_START)


def bind(key: str, value: Any, change: Change) -> dict[str, Any]:
    """The `key` and `on_change` of a widget that should show `value`.

    A widget that shows anything else is replaced, not written to: the browser may still send its
    old value, which would pass for the user's next change.
    """
    session = current_session()
    counter = f"widget:{key}"
    name = f"{key}-{session.memory.setdefault(counter, 0)}"
    if st.session_state.get(name, value) != value:
        session.memory[counter] += 1
        name = f"{key}-{session.memory[counter]}"
    return {"key": name, "on_change": lambda: session.attempt(change, st.session_state[name])}


def remembered(key: str, default: Any) -> tuple[Any, Change]:
    """A choice that lasts as long as the tab, and the function that changes it."""
    memory = current_session().memory
    return memory.get(key, default), partial(memory.__setitem__, key)


def pick(
    label: str,
    options: Mapping[Any, str],
    value: Any,
    change: Change,
    *,
    key: str,
    buttons: bool = False,
    **extra: Any,
) -> None:
    """One of `options`, from a list or from a row of `buttons`, which are for plugins' words."""
    keys, shown = list(options), _distinct(options)
    if buttons:
        st.segmented_control(
            label,
            keys,
            default=value,
            required=True,
            format_func=lambda option: plain(shown[option]),
            **bind(key, value, change),
            **extra,
        )
    else:
        # The browser knows an option by its label, so new labels need a new widget.
        bound = bind(f"{key}-{hash(tuple(shown.values()))}", value, change)
        index = keys.index(value) if value in keys else None
        st.selectbox(label, keys, index, shown.__getitem__, **bound, **extra)


def choose(label: str, options: Mapping[Any, str], *, key: str, **extra: Any) -> Any:
    """A remembered `pick`. It is `default`, or the first option, until the user picks another."""
    default = extra.pop("default", None)
    value, change = remembered(key, default)
    value = next(option for option in (value, default, *options) if option in options)
    pick(label, options, value, change, key=key, **extra)
    return value


def choose_many(
    label: str, options: Mapping[Any, str], default: list[Any], *, key: str, **extra: Any
) -> list[Any]:
    value, change = remembered(key, default)
    value, shown = [option for option in value if option in options], _distinct(options)
    bound = bind(f"{key}-{hash(tuple(shown.values()))}", value, change)
    st.multiselect(label, list(options), value, shown.__getitem__, wrap=True, **bound, **extra)
    return list(value)


def _distinct(options: Mapping[Any, str]) -> dict[Any, str]:
    seen: dict[str, int] = {}
    shown = {}
    for option, label in options.items():
        seen[label] = seen.get(label, 0) + 1
        shown[option] = label if seen[label] == 1 else f"{label} [{seen[label]}]"
    return shown


def button(label: str, action: Callable[..., object], *args: Any, **extra: Any) -> bool:
    """A button whose `action` runs before the page is drawn again."""
    return st.button(label, on_click=current_session().attempt, args=(action, *args), **extra)


def upload(
    label: str, extensions: list[str], take: Callable[[File], object], *, key: str, **extra: Any
) -> None:
    """Hand each uploaded file to `take`, and be empty again."""
    bound = bind(key, None, lambda file: file and take(File(file.name, file.getvalue())))
    st.file_uploader(label, extensions or None, **bound, **extra)


def upload_several(
    label: str, take: Callable[[list[File]], object], *, key: str, **extra: Any
) -> None:
    """Hand files that are chosen together to `take`, whatever their kind, and be empty again."""
    bound = bind(key, [], lambda files: files and take([File(f.name, f.getvalue()) for f in files]))
    st.file_uploader(
        label, accept_multiple_files=True, label_visibility="collapsed", **bound, **extra
    )
