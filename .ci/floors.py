"""Install each dependency at the lowest version that pyproject.toml allows, and try the product.

Run it with the project's own Python, which has uv and Playwright: `python .ci/floors.py`.
"""

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from harness import ROOT
from install_check import BUILT_IN, Environment, check_product, require, step

NETWORKS = ROOT / "sample_data" / "network"


def at_floors(requirements: list[str]) -> list[str]:
    loose = [line for line in requirements if ">=" not in line]
    require(not loose, f"{loose} state no floor")
    return [line.replace(">=", "==") for line in requirements]


def install(folder: Path) -> None:
    """With uv, since pip alone would take longer than the whole check."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    builders = folder / "builders.txt"
    builders.write_text("\n".join(at_floors(project["build-system"]["requires"])), encoding="utf-8")
    command = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--python", folder / "venv"]
    # uv would reuse its last build of the checkout.
    command += ["--build-constraints", builders, "--reinstall-package", "irridesk", ROOT]
    subprocess.run([*command, *at_floors(project["project"]["dependencies"])], check=True)


def check_searches(environment: Environment) -> None:
    """The quick examples need neither the genetic search, the EPANET engine nor a second core."""
    genetic = ("--set=method=ga", "--set=ga.generations=2", "--vary=pump_head=80:90:2", "--cores=2")
    swept = environment.run("irridesk", "sweep", NETWORKS / "ismailia.toml", "--json", *genetic)
    require(all("metrics" in point for point in json.loads(swept)), f"the sweep gives {swept}")
    environment.run("irridesk", "run", NETWORKS / "district.toml", "--set=method=evaluate")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="irridesk-floors-") as scratch, step("At the floors"):
        environment = Environment(Path(scratch), with_pip=False)
        install(environment.folder)
        check_product(environment, BUILT_IN)
        check_searches(environment)
