import os
import shutil
import subprocess

import pytest

from irridesk import File, load_scenario, sample_folder
from irridesk._files.tables import read_table
from irridesk.site import PriceEntry


@pytest.fixture(scope="session")
def designs():
    """The sample farm's three designs, by the farm's rules and at the price book's prices."""
    folder = sample_folder("farm") / "advised"
    return {path.stem: load_scenario(path) for path in sorted(folder.glob("*.toml"))}


@pytest.fixture(scope="session")
def read():
    def read_list(content, name="dealer.csv", **choices):
        content = content.encode() if isinstance(content, str) else content
        return read_table(File(name, content), PriceEntry, choices)

    return read_list


@pytest.fixture(scope="session")
def saved_as(tmp_path_factory):
    """What LibreOffice Calc makes of a file."""
    if not (program := shutil.which("soffice")):
        assert not os.environ.get("CI"), "CI must have LibreOffice."
        pytest.skip("there is no spreadsheet program: install LibreOffice Calc")
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def save(content, name, kind, *opening):
        folder = tmp_path_factory.mktemp("saved")
        (folder / name).write_bytes(content)
        flags = [f"-env:UserInstallation={profile}", "--headless", *opening, "--convert-to", kind]
        command = [program, *flags, "--outdir", folder / "out", folder / name]
        subprocess.run(command, check=True, capture_output=True, timeout=180)
        (saved,) = (folder / "out").iterdir()
        return saved.read_bytes(), saved.name

    return save
