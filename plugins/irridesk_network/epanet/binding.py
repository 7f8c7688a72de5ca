"""Opens and closes the engine's projects, whatever the computer's folders are called."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

import epanet

from irridesk_network.epanet.inp import clip

FIRST_ERROR = 100  # lower codes are warnings


def open_project(lines: Sequence[str], report: str = os.devnull) -> tuple[int, int]:
    """A project that must be closed, and the engine's code. The text goes through no file."""
    project: int = epanet.EN_createproject()[1]
    # The engine copies each line of a text into a buffer, without checking that it fits.
    text = "".join(f"{clip(line)}\r\n" for line in lines)
    return project, epanet.EN_openfrombuffer(project, text, "", report, "")[0]


def close_project(project: int) -> None:
    epanet.EN_closeH(project)
    epanet.EN_close(project)
    epanet.EN_deleteproject(project)


def error_report(lines: Sequence[str]) -> str:
    """What the engine writes of a text that it cannot run; empty if it has nowhere to write.

    The binding hands over a path as UTF-8, and the engine opens it in the computer's code page.
    Only an ASCII path means the same to both.
    """
    shared = (os.environ.get(name, "") for name in ("PUBLIC", "PROGRAMDATA"))  # on Windows
    for parent in (None, *filter(None, shared), "/tmp", "/var/tmp"):
        try:
            with tempfile.TemporaryDirectory(prefix="irridesk-", dir=parent) as folder:
                if folder.isascii():
                    return _report(lines, Path(folder, "report.txt"))
        except OSError:
            continue
    return ""


def _report(lines: Sequence[str], path: Path) -> str:
    project, code = open_project(lines, str(path))
    if code < FIRST_ERROR:
        epanet.EN_openH(project)
    close_project(project)  # flushes the report
    return path.read_text("utf-8", errors="replace")
