"""How the server and each run begin. Until the pages are loaded, nothing here needs the core."""

import gc
import threading
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path

import streamlit as st

_loading = threading.Lock()


@asynccontextmanager
async def start_server(_: st.App) -> AsyncIterator[None]:
    """Load the pages while the browser opens, which for an `App` Streamlit leaves to us."""
    threading.Thread(target=_load, daemon=True).start()
    if not st.get_option("server.headless"):
        address = f"http://localhost:{st.get_option('server.port')}"
        # Some browsers' commands return only once their window is closed.
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    yield


def start_run() -> None:
    # First, or Streamlit might import NumPy while the other thread is halfway through it.
    main = _load()
    st.set_page_config(page_icon=_asset("icon.svg"), layout="wide")
    st.html(f"<style>{_asset('style.css')}</style>")
    st.logo(_asset("logo.svg"), size="large")
    main()


@cache
def _asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def _load() -> Callable[[], None]:
    with _loading:
        return _import_pages()


@cache
def _import_pages() -> Callable[[], None]:
    """With the plugins. They last as long as the server, so no collection need look at them."""
    gc.disable()
    try:
        from irridesk._runtime.registry import registry
        from irridesk_dashboard.main import main

        registry()
        gc.freeze()
    finally:
        gc.enable()
    return main
