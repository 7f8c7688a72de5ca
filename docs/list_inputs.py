"""Writes the pages in reference/inputs from the declared inputs: python docs/list_inputs.py"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from irridesk._contract.conversion import HEAD, symbol
from irridesk._contract.specs import Spec, all_specs, own_specs
from irridesk._runtime.registry import find_designer
from irridesk.site import Site

FOLDER = Path(__file__).resolve().parent / "reference" / "inputs"
# Today's practice has no inputs but the site's.
DESIGNERS = ("micro", "sprinkler", "handmove", "pivot", "network")
BOUNDS = {"gt": "over {}", "ge": "from {}", "lt": "under {}", "le": "to {}"}
SITE = all_specs(Site)


def number(value: float) -> str:
    return f"{value:,.9g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def unit(spec: Spec) -> str:
    return "m of water" if spec.unit == HEAD else symbol(spec.unit, "money")


def default(spec: Spec) -> str:
    if spec.required:
        return "required"
    if spec.default in (None, "", ()):
        return "empty"
    if spec.kind == "number":
        return number(spec.default)
    if spec.kind == "table":
        return "built in"
    return f"`{str(spec.default).lower() if spec.kind == 'switch' else spec.default}`"


def allowed(spec: Spec) -> str:
    if spec.kind == "choice":
        return ", ".join(f"`{value}` ({words})" for value, words in spec.options.items())
    if spec.kind == "number":
        return " ".join(BOUNDS[side].format(number(limit)) for side, limit in spec.bounds.items())
    if spec.kind == "file":
        return "file: " + ", ".join(spec.extensions)
    return "`true`, `false`" if spec.kind == "switch" else spec.kind


def table(heading: str, specs: Iterable[Spec]) -> str:
    rows = [(heading, "Label", "Unit", "Default", "Range", "Meaning"), ("---",) * 6]
    rows += [(f"`{s.path}`", s.label, unit(s), default(s), allowed(s), s.help) for s in specs]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in rows)


def sections(specs: list[Spec]) -> Iterator[str]:
    """A table for each part of the form, then one for the columns of each kind of table."""
    in_order = sorted(specs, key=lambda spec: bool(spec.parents))
    for title, group in groupby(in_order, lambda s: s.parents[0].label if s.parents else "General"):
        yield from (f"## {title}", table("Input", group))
    tables = [spec for spec in specs if spec.kind == "table"]
    for row in dict.fromkeys(spec.type for spec in tables):
        names = " and ".join(f"`{spec.path}`" for spec in tables if spec.type is row)
        yield from (f"## Columns of {names}", table("Column", own_specs(row).values()))


def page(title: str, *parts: str) -> str:
    notice = "<!-- Written by docs/list_inputs.py. Change the declaration, and run it again. -->"
    return "\n\n".join([f"# Inputs: {title}", notice, *parts]) + "\n"


def of_the_site(specs: list[Spec]) -> Iterator[str]:
    """What a designer takes from the site, and where it differs."""
    parts = dict.fromkeys(f"`{SITE[str(spec.site)].parents[0].path}`" for spec in specs)
    yield f"It takes [the site's inputs](site.md) that it uses, from {', '.join(parts)}."
    if renamed := [f"`{s.path}` (`{s.site}`)" for s in specs if s.path != s.site]:
        yield f"Some have another name here: {', '.join(renamed)}."
    other = [s for s in specs if s.default != SITE[str(s.site)].default]
    if defaults := [f"`{s.path}` is {default(s)}" for s in other]:
        yield f"Without a site, some have another default: {', '.join(defaults)}."


def designer_page(name: str) -> str:
    designer = find_designer(name)
    specs = all_specs(designer.inputs).values()
    return page(
        designer.title,
        f"These go under `[inputs]` in a [scenario](../files.md#scenario-files) for the designer "
        f"[`{name}`](../../{name}.md).",
        *of_the_site([spec for spec in specs if spec.site]),
        *sections([spec for spec in specs if not spec.site]),
    )


def pages() -> dict[Path, str]:
    site = page(
        "The site",
        "These describe a farm, and go under `[site]` in a [site file](../files.md#site-files). "
        "A number is in the unit shown, unless it carries its own. Every default is assumed.",
        "Each designer has more: " + ", ".join(f"[`{n}`]({n}.md)" for n in DESIGNERS) + ".",
        *sections(list(SITE.values())),
    )
    return {FOLDER / "site.md": site} | {FOLDER / f"{n}.md": designer_page(n) for n in DESIGNERS}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
