"""`irridesk new-plugin`."""

import re
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from irridesk._contract.errors import InputError
from irridesk._contract.offers import API_VERSION
from irridesk._files.names import file_stem
from irridesk._files.writing import write_files
from irridesk._runtime.registry import VALID_ID, registry

MAX_NAME = 40

_TEMPLATES = Path(__file__).with_name("plugin_template")
_PLACES = {
    "pyproject.toml": ".",
    "README.md": ".",
    "__init__.py": "src/{package}",
    "designer.py": "src/{package}",
    "example.toml": "src/{package}",
    "test_designer.py": "tests",
}


def new_plugin(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The id of the new designer.")],
    parent: Annotated[
        Path, typer.Option("--dir", metavar="DIR", help="Where to make the folder NAME.")
    ] = Path(),
) -> None:
    """Write an installable plugin with a working designer, an example and tests."""
    _check_form(name)
    words = re.findall(r"[a-z0-9]+", name.lower())
    # The prefix lets a designer be called "class" or "json" without hiding a module.
    package = "_".join(["irridesk", *words])
    _check_free(name, package)
    values = {
        "name": name,
        "title": " ".join(words).capitalize(),
        "package": package,
        "distribution": package.replace("_", "-"),
        "api": str(API_VERSION),
        "version": version("irridesk"),
    }
    folder = parent / name
    try:
        _write(folder, values)
    except OSError as error:
        raise InputError(f"Cannot write to {folder}: {error.strerror}.") from None
    print(
        f"Wrote {folder}. Install it in the Python environment that holds Irridesk:\n\n"
        f'  python -m pip install -e "{folder.resolve()}"\n\n'
        f"Then edit {Path('src', package, 'designer.py')} in that folder."
    )


def _check_form(name: str) -> None:
    if "/" in name or "\\" in name:
        raise InputError(f'"{name}" is a path. Give only the name, and its folder with --dir.')
    if not VALID_ID.fullmatch(name) or len(name) > MAX_NAME:
        raise InputError(
            f'"{name}" cannot name a designer. Start with a letter, and use at most {MAX_NAME} '
            'of a-z, A-Z, 0-9, "-" and "_", as in "drip-tape".'
        )
    if file_stem(name) == f"{name}-1":
        raise InputError(f'Windows allows no folder called "{name}". Choose another name.')


def _check_free(name: str, package: str) -> None:
    known = registry()
    taken = {other.lower() for other in (*known.designers, *(p.name for p in known.plugins))}
    # In a checkout the samples are not yet the package that they become in a wheel.
    if name.lower() in taken or package == "irridesk_samples" or find_spec(package):
        raise InputError(
            f'The name "{name}" is taken by a part of Irridesk or an installed plugin. '
            "Choose another."
        )


def _write(folder: Path, values: dict[str, str]) -> None:
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        raise InputError(f"{folder} already exists. Choose another name, or another --dir.")
    files = {}
    for file_name, place in _PLACES.items():
        template = Template((_TEMPLATES / f"{file_name}.txt").read_text(encoding="utf-8"))
        files[folder / place.format(**values) / file_name] = template.substitute(values).encode()
    write_files(files)
