"""The functions with which a designer declares each input.

All of them take these keywords:

- `help`: what the input means and where its default comes from, in plain words.
- `key`: one of the five or six inputs that the page shows first.
- `when`: given the designer's whole inputs, says whether this one applies. It is hidden otherwise.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pydantic

from irridesk._contract.origin import keep_origin

Condition = Callable[[Any], bool]


@dataclass(frozen=True, eq=False)
class Declaration:
    """What a designer said about an input, beyond its type and default."""

    label: str
    unit: str = ""
    help: str = ""
    key: bool = False
    when: Condition | None = None
    slider: tuple[float, float] | None = None
    step: float | None = None
    site: str | None = None
    aliases: tuple[str, ...] = ()
    options: Mapping[str, str] = field(default_factory=dict)
    catalog: str | None = None
    extensions: tuple[str, ...] = ()
    omit: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    assumed: bool = False
    """A price whose default is in US dollars, and which is left to the exchange rate if empty."""


def _declare(default: Any, declaration: Declaration, **constraints: Any) -> Any:
    info = pydantic.Field(default, **constraints)
    info.metadata.append(declaration)
    return info


def quantity(
    default: Any,
    unit: str,
    label: str,
    *,
    gt: float | None = None,
    ge: float | None = None,
    lt: float | None = None,
    le: float | None = None,
    slider: tuple[float, float] | None = None,
    step: float | None = None,
    site: str | None = None,
    aliases: Sequence[str] = (),
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """A number: `float`, `int`, or either `| None` when it may be left empty.

    `unit` is metric, as pint spells it, or "" for a count or a ratio. "mH2O" is a pressure in
    metres of water, and "currency" stands for money, as in "currency/m". `gt`, `ge`, `lt` and `le`
    are hard bounds; `slider` is the usual range. `site` names the site's value that this input
    follows, such as "field.slope". In a table's row, a default of `...` makes the column
    required, and `aliases` are other headers under which a file may hold it.
    """
    declaration = Declaration(label, unit, help, key, when, slider, step, site, tuple(aliases))
    return _declare(default, declaration, gt=gt, ge=ge, lt=lt, le=le)


def choice(
    default: Any,
    label: str,
    options: Mapping[str, str],
    *,
    site: str | None = None,
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """One value of a `Literal`. `options` gives the words to show for each."""
    declaration = Declaration(label, help=help, key=key, when=when, site=site, options=options)
    return _declare(default, declaration)


def switch(
    default: bool,
    label: str,
    *,
    site: str | None = None,
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """A `bool`."""
    return _declare(default, Declaration(label, help=help, key=key, when=when, site=site))


def text(
    default: Any,
    label: str,
    *,
    site: str | None = None,
    aliases: Sequence[str] = (),
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """A `str`, such as a name. See `quantity` for `site` and `aliases`."""
    declaration = Declaration(
        label, help=help, key=key, when=when, site=site, aliases=tuple(aliases)
    )
    return _declare(default, declaration, max_length=10_000)


def table(
    default: Sequence[Any],
    label: str,
    *,
    catalog: str | None = None,
    site: str | None = None,
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """A `tuple[Row, ...]`, where `Row` is an `Inputs` class whose inputs are the columns.

    A scenario gives the rows, or the path of a CSV or Excel file. `catalog` is the kind of
    `Catalog` that can fill the table.
    """
    declaration = Declaration(label, help=help, key=key, when=when, site=site, catalog=catalog)
    info = _declare(tuple(default), declaration)
    info.metadata.append(pydantic.WrapValidator(keep_origin))
    return info


def file(
    label: str,
    extensions: Sequence[str],
    *,
    site: str | None = None,
    help: str = "",
    key: bool = False,
    when: Condition | None = None,
) -> Any:
    """A `File | None`. A scenario gives its path; the designer gets its name and content."""
    declaration = Declaration(
        label, help=help, key=key, when=when, site=site, extensions=tuple(extensions)
    )
    return _declare(None, declaration)


def section(
    default: Any,
    label: str,
    *,
    omit: Sequence[str] = (),
    help: str = "",
    key: Sequence[str] = (),
    when: Condition | None = None,
) -> Any:
    """A nested `Inputs`, shown as one part of the form. `default` is an instance of it.

    `omit` names the inputs of a shared section that this designer does not use: they are neither
    shown nor accepted. `key` names those that the page shows first.
    """
    return _declare(
        default, Declaration(label, help=help, when=when, omit=tuple(omit), keys=tuple(key))
    )
