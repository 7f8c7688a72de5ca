"""Start with `streamlit run dashboard/app.py`, which reads `.streamlit/config.toml` beside it."""

import streamlit as st

from irridesk_dashboard.start import start_run, start_server

# Streamlit imports this file once for the server, and then runs it for every page that it draws.
if __name__ == "__main__":
    start_run()
else:
    app = st.App(__file__, lifespan=start_server)
