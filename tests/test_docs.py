"""The docs' examples run, their links lead somewhere, and their lists of inputs are current."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from irridesk import load_scenario
from irridesk.cli.app import app

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language, pattern=r"(?s).+"):
    """What matches `pattern` in the code blocks of that language, as test cases."""
    return [
        pytest.param(example, id=page.stem)
        for page in PAGES
        for block in re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text(encoding="utf-8"))
        for example in re.findall(pattern, block.replace("\\\n", ""))
    ]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A copy of what the examples read, so that what they write stays out of the real one."""
    for folder in ("sample_data", "examples/single_file"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("IRRIDESK_PLUGINS", "")  # So that a command's own setting is undone.
    return tmp_path


@pytest.mark.parametrize("text", blocks("toml", r"(?ms)\A.*^designer = .*"))
def test_a_scenario_in_the_docs_gives_a_result(checkout, text):
    (checkout / "example.toml").write_text(text, encoding="utf-8")
    assert load_scenario("example.toml").run().metrics


@pytest.mark.parametrize("code", blocks("python"))
def test_python_in_the_docs_runs(checkout, capsys, code):
    exec(code, {"__name__": __name__, "__file__": str(checkout / "example.py")})
    assert bool(capsys.readouterr().out) == ("print(" in code)


@pytest.mark.parametrize("line", blocks("sh", r"(?m)^irridesk (.+)"))
def test_a_command_in_the_docs_succeeds(checkout, line):
    outcome = CliRunner().invoke(app, shlex.split(line, comments=True), catch_exceptions=False)
    assert outcome.exit_code == 0, outcome.output


def links(page):
    return re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_to_a_file_and_a_heading_that_exist(page):
    for path, anchor in links(page):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_page_is_listed_in_the_readme_or_the_references_index():
    indexes = [ROOT / "README.md", ROOT / "docs/reference/README.md"]
    listed = {(index.parent / path).resolve() for index in indexes for path, _ in links(index)}
    assert not set(PAGES) - listed


def test_the_lists_of_inputs_say_what_is_declared():
    script = runpy.run_path(str(ROOT / "docs/list_inputs.py"))
    declared = script["pages"]()
    written = {path: path.read_text(encoding="utf-8") for path in script["FOLDER"].glob("*.md")}
    stale = [path.name for path in declared | written if declared.get(path) != written.get(path)]
    assert not stale, "Renew them with: python docs/list_inputs.py"
