"""A server on a spare port, and Chromium to look at it, for the tests, the benchmarks and CI."""

import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import TYPE_CHECKING, Self

import psutil

if TYPE_CHECKING:
    from playwright.sync_api import Browser

ROOT = Path(__file__).resolve().parents[1]
PATIENCE = 120  # Seconds for a server to answer.


def streamlit_run(script: str, *arguments: str) -> list[str]:
    """The command that serves a script of the checkout."""
    serve = [sys.executable, "-m", "streamlit", "run", "--server.headless=true"]
    return [*serve, "--server.port={port}", str(ROOT / script), *arguments]


class Server:
    """Runs `command` in `folder`, which also takes its log. A spare port stands for "{port}"."""

    def __init__(self, command: Sequence[str], folder: Path, variables: Mapping[str, str]) -> None:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://localhost:{self.port}"
        self.home = folder / "home"
        self._command = [word.replace("{port}", str(self.port)) for word in command]
        self._variables = {**variables, "IRRIDESK_HOME": str(self.home)}
        self._log = folder / "server.log"

    def start(self) -> None:
        """Return once it answers. After `kill`, it starts again at the same address."""
        with self._log.open("ab") as log:
            self.process = psutil.Popen(
                self._command,
                cwd=self._log.parent,
                env=self._variables,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        deadline = time.monotonic() + PATIENCE
        while not self._answers():
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                raise RuntimeError(f"The server did not start:\n{self.output}")
            time.sleep(0.02)

    def kill(self) -> None:
        if self.process.poll() is None:
            self.process.kill()
            self.process.wait()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.kill()

    @property
    def output(self) -> str:
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def processes(self) -> list[psutil.Process]:
        return [self.process, *self.process.children(recursive=True)]

    @property
    def addresses(self) -> set[str]:
        """Those that it listens on."""
        sockets = [found for process in self.processes for found in process.net_connections()]
        return {found.laddr.ip for found in sockets if found.status == psutil.CONN_LISTEN}

    def _answers(self) -> bool:
        with suppress(OSError), closing(HTTPConnection("127.0.0.1", self.port, PATIENCE)) as line:
            line.request("GET", "/_stcore/health")
            return line.getresponse().status == 200
        return False


@contextmanager
def chromium(*flags: str) -> Iterator["Browser"]:
    """The computer's own Chromium, Chrome or Edge, or else Playwright's, with no window."""
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    path = next(filter(None, map(shutil.which, names)), None)
    arguments = ["--disable-background-networking", *flags]
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=path, args=arguments) as browser,
    ):
        yield browser
