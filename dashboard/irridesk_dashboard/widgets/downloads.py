"""Download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st

from irridesk import Exporter, Report, Result, Scenario
from irridesk._decision.report import export
from irridesk._files.names import file_stem
from irridesk._runtime.registry import registry
from irridesk._runtime.scenario_files import dump_scenario
from irridesk_dashboard.widgets.text import plain


def download(
    label: str, content: Callable[[], bytes | str], name: str, extension: str, **extra: Any
) -> None:
    extra = {"icon": ":material/download:", "width": "stretch", **extra}
    file_name = f"{file_stem(name)}.{file_stem(extension)}"
    st.download_button(label, content, file_name, on_click="ignore", **extra)


def report_button(
    exporter: Exporter, name: str, report: Callable[[], Report], **extra: Any
) -> None:
    """Papers of one ending are told apart by their ids."""
    name += f" {exporter.id}" * (exporter.id != exporter.extension)
    extra |= {"mime": exporter.media_type, "key": f"export-{exporter.id}"}
    label, extension = plain(exporter.title), exporter.extension
    download(label, lambda: export(exporter, report()), name, extension, **extra)


def report_buttons(report: Report) -> None:
    for exporter in registry().exporters.values():
        report_button(exporter, report.title, lambda: report)


def file_buttons(result: Result, prefix: str = "") -> None:
    """For the files that come with a result, such as its plan."""
    for index, file in enumerate(result.files):
        name, content = PurePath(file.name), partial(bytes, file.content)
        download(plain(file.name), content, prefix + name.stem, name.suffix, key=f"file-{index}")


def scenario_button(scenario: Scenario, key: str) -> None:
    download(
        "Scenario file",
        partial(dump_scenario, scenario),
        scenario.name,
        "toml",
        mime="application/toml",
        key=f"toml-{key}",
        help="All the inputs in one file, to upload to another farm or to run with `irridesk run`.",
    )
