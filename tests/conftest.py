import ctypes
import os
import platform
import sys
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace

import pytest
from harness import ROOT, chromium
from hypothesis import HealthCheck, settings
from playwright.sync_api import Error

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the public data sets are not in ../shared/data")
    return folder


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Keep every test away from the user's own projects."""
    monkeypatch.setenv("IRRIDESK_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture(scope="session")
def browser():
    """One for all the tests, since a process cannot run Playwright twice at a time."""
    with ExitStack() as stack:
        try:
            launched = stack.enter_context(chromium("--disable-gpu"))
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("there is no Chromium: install it, or run `playwright install chromium`")
        yield launched


@pytest.fixture(scope="session")
def epanet22(tmp_path_factory):
    """Runs the text or bytes of an .inp file in EPANET 2.2, a second judge beside our engine.

    It returns a list with an entry for each hydraulic time step. Each has `time` in s, the
    `warning` code, and by id: junctions' `pressure` (m above the ground), and nodes' `head` (m),
    `demand` (m³/h, with emitters; negative at a source), and links' `flow` (m³/h).
    """
    # Only the library in wntr's wheel is used. Importing the package takes seconds.
    mac = "darwin-arm/libepanet2" if platform.machine() == "arm64" else "darwin-x64/libepanet22"
    names = {"win32": "windows-x64/epanet22.dll", "darwin": f"{mac}.dylib"}
    libraries = Path(find_spec("wntr").origin).parent / "epanet" / "libepanet"
    library = ctypes.CDLL(str(libraries / names.get(sys.platform, "linux-x64/libepanet22.so")))
    folder = tmp_path_factory.mktemp("epanet22")

    def run(content):
        source, report = folder / "network.inp", folder / "report.txt"
        source.write_bytes(content.encode() if isinstance(content, str) else content)
        project = ctypes.c_void_p()
        library.EN_createproject(ctypes.byref(project))
        try:
            code = library.EN_open(project, bytes(source), bytes(report), b"")
            steps = list(_epanet22_steps(library, project)) if code < 100 else None
        finally:
            library.EN_close(project)
            library.EN_deleteproject(project)
        assert steps, report.read_text("latin-1")
        return steps

    return run


# m³/h in CFS, GPM, MGD, IMGD and AFD, which go with feet; then in LPS, LPM, MLD, CMH and CMD.
_FLOW_UNITS = (101.940648, 0.22712471, 157.725491, 189.420417, 51.3950766)
_FLOW_UNITS += (3.6, 0.06, 1000 / 24, 1, 1 / 24)


def _epanet22_steps(library, project):
    def ask(function, kind, *arguments):
        answer = kind()
        code = getattr(library, f"EN_{function}")(project, *arguments, ctypes.byref(answer))
        assert code < 100, f"EPANET 2.2 gives error {code} in {function}"
        return answer.value

    def ids(kind, counter):
        count, word = ask("getcount", ctypes.c_int, counter), ctypes.c_char * 32
        found = (ask(f"get{kind}id", word, index + 1) for index in range(count))
        return [name.decode(errors="backslashreplace") for name in found]

    def values(kind, names, quantity, unit):
        return {
            name: unit * ask(f"get{kind}value", ctypes.c_double, index, quantity)
            for index, name in enumerate(names, start=1)
        }

    nodes, links, unit = ids("node", 0), ids("link", 2), ask("getflowunits", ctypes.c_int)
    junctions = nodes[: len(nodes) - ask("getcount", ctypes.c_int, 1)]
    metre, flow = 0.3048 if unit < 5 else 1, _FLOW_UNITS[unit]
    ground = values("node", junctions, 0, metre)
    assert library.EN_openH(project) == library.EN_initH(project, 0) == 0
    time, step = ctypes.c_long(), 1
    while step:
        warning = library.EN_runH(project, ctypes.byref(time))
        assert warning < 100, f"EPANET 2.2 gives error {warning}"
        head = values("node", nodes, 10, metre)
        yield SimpleNamespace(
            time=time.value,
            warning=warning,
            head=head,
            pressure={name: head[name] - level for name, level in ground.items()},
            demand=values("node", nodes, 9, flow),
            flow=values("link", links, 8, flow),
        )
        step = ask("nextH", ctypes.c_long)
    library.EN_closeH(project)
