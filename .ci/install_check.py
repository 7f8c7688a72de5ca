"""Install Irridesk as a user would, outside the checkout, and see that it works.

Run it with the project's own Python, which has Playwright: `python .ci/install_check.py`.
The wheel is built from the working tree, and the git URL gives the last commit.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import PATIENCE, ROOT, Server, chromium
from papers import CLIENT, PAPERS

BUILT_IN = {"handmove", "micro", "network", "pivot", "sprinkler", "today"}
GENERATED = "Drip-tape"


def require(holds: object, problem: str) -> None:
    if not holds:
        raise SystemExit(f"Install check failed: {problem}")


class Environment:
    """A new virtual environment, and commands that run in it with no way back to the checkout."""

    def __init__(self, folder: Path, *, with_pip: bool = True) -> None:
        self.folder = folder
        venv.create(folder / "venv", with_pip=with_pip)
        self._scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        inherited = ("PYTHON", "PYTEST", "IRRIDESK", "STREAMLIT", "VIRTUAL_ENV")
        self._variables = {k: v for k, v in os.environ.items() if not k.startswith(inherited)}
        self._variables |= {"IRRIDESK_HOME": str(folder / "home"), "PYTHONUTF8": "1"}

    def run(self, program: str, *arguments: object) -> str:
        command = [self._scripts / program, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=self.folder, env=self._variables, capture_output=True, encoding="utf-8"
        )
        require(done.returncode == 0, f"{program} {arguments}\n{done.stdout}{done.stderr}")
        return done.stdout

    def server(self) -> Server:
        command = [str(self._scripts / "irridesk"), "--port={port}", "--no-browser"]
        return Server(command, self.folder, self._variables)

    def pip(self, *arguments: object) -> None:
        self.run("python", "-m", "pip", *arguments)

    def install(self, *requirements: object) -> None:
        # Compiling every module of every dependency takes longer than all the rest.
        self.pip("install", "--no-compile", *requirements)


@contextmanager
def step(title: str) -> Iterator[None]:
    print(f"{title} ...", flush=True)
    start = time.monotonic()
    yield
    print(f"  ok ({time.monotonic() - start:.0f} s)", flush=True)


def check_product(environment: Environment, expected: set[str]) -> None:
    listed = json.loads(environment.run("irridesk", "list", "--json"))
    states = {entry["id"]: entry["state"] for entry in listed}
    require(states == dict.fromkeys(expected, "ok"), f"irridesk list gives {listed}")
    print(environment.run("python", __file__, "--inside"), end="")
    check_papers(environment)
    check_dashboard(environment, [entry["title"] for entry in listed])


def check_papers(environment: Environment) -> None:
    """A farm is advised, and each paper holds the design that is recommended."""
    papers = [environment.folder / name for name in PAPERS]
    for paper in papers:
        paper.unlink(missing_ok=True)
    site = shutil.copy(ROOT / "sample_data" / "farm" / "site.toml", environment.folder)
    flags = [*(f"--report={name}" for name in PAPERS), "--language=ar", f"--client={CLIENT}"]
    advice = json.loads(environment.run("irridesk", "advise", site, "--json", *flags))
    design = next((each for each in advice["options"] if each["id"] == advice["recommended"]), {})
    require(design, f"nothing is recommended. {advice['verdict']}")
    for paper, check in zip(papers, PAPERS.values(), strict=True):
        faults = [fact for fact, holds in check(paper, design).items() if not holds]
        require(not faults, f"{paper.name} lacks {', '.join(faults)}")
    print(f"  it recommends {design['id']}, and writes {', '.join(PAPERS)}")


def check_dashboard(environment: Environment, titles: list[str]) -> None:
    with environment.server() as server:
        try:
            addresses = server.addresses
            require(addresses and addresses <= {"127.0.0.1", "::1"}, f"it listens on {addresses}")
            check_pages(server.url, titles)
        except BaseException:
            print(server.output)
            raise


def check_pages(url: str, titles: list[str]) -> None:
    """Streamlit answers HTTP even when the app cannot run, so only a browser can tell."""
    from playwright.sync_api import expect

    expect.set_options(timeout=PATIENCE * 1000)
    with chromium() as browser:
        page = browser.new_page()
        page.goto(url)
        page.get_by_role("link", name="Design one system by hand").click(timeout=PATIENCE * 1000)
        main = page.get_by_test_id("stMain")
        for title in titles:
            expect(main).to_contain_text(title)
        page.locator(".st-key-example-micro button").click()
        expect(page.locator(".js-plotly-plot .main-svg").first).to_be_visible()
        expect(page.get_by_test_id("stException")).to_have_count(0)


def check_contents() -> None:
    """Runs inside the new environment: its examples, catalogues and report formats."""
    import irridesk
    from irridesk._runtime.registry import registry

    found = registry()
    catalogs = [catalog.path for plugin in found.plugins for catalog in plugin.catalogs]
    for path in (Path(irridesk.__file__), *found.examples, *catalogs):
        is_installed = path.is_file() and path.resolve().is_relative_to(Path(sys.prefix).resolve())
        require(is_installed, f"{path} is not in the new environment")
    scenarios = [irridesk.load_scenario(path) for path in found.examples]
    ids = {scenario.designer.id for scenario in scenarios}
    require(ids == set(found.designers), f"only {ids} have examples")
    quick = [scenario for scenario in scenarios if not scenario.designer.is_slow(scenario.inputs)]
    options = [irridesk.Option(scenario, scenario.run()) for scenario in quick]
    report = irridesk.Report("Install check", options[:1])
    require(found.exporters, "there is no report format")
    for exporter in found.exporters.values():
        require(exporter.export(report), f"the {exporter.id} report is empty")
    print(f"  {len(scenarios)} examples load, and the {len(quick)} quick ones run")


def main(folder: Path) -> None:
    with step("From a wheel"):
        environment = Environment(folder)
        environment.pip("wheel", "--no-deps", "--wheel-dir", "dist", ROOT)
        environment.install(*folder.glob("dist/*.whl"))
        check_product(environment, BUILT_IN)
    with step("From a git URL, with a generated plugin and the catch-can audit"):
        # The dependencies stay: the wheel has just shown that the declared ones are enough.
        environment.pip("uninstall", "--yes", "irridesk")
        # Pip leaves the empty folders of a package that holds only data.
        left = [p for p in folder.glob("venv/**/site-packages/irridesk*/**/*") if p.is_file()]
        require(not left, f"uninstalling leaves {left}")
        environment.install(f"git+{ROOT.as_uri()}")
        environment.run("irridesk", "new-plugin", GENERATED, "--dir", "work")
        plugins = (folder / "work" / GENERATED, ROOT / "examples" / "catchcan")
        environment.install(*(f"{plugin}[test]" for plugin in plugins))
        check_product(environment, {*BUILT_IN, GENERATED, "catchcan"})
        for plugin in plugins:
            # With no `pythonpath`, the tests see the installed package and not its source.
            options = ("-q", "-p", "no:cacheprovider", "-o", "pythonpath=")
            print(" ", environment.run("pytest", *options, plugin).splitlines()[-1])


if __name__ == "__main__":
    if sys.argv[1:] == ["--inside"]:
        check_contents()
    else:
        with tempfile.TemporaryDirectory(prefix="irridesk-install-") as scratch:
            main(Path(scratch))
