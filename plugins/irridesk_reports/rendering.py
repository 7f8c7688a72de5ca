"""What every HTML paper shares: its templates' folder, their filters and the style for print."""

from collections.abc import Callable, Mapping
from typing import Any


def render(
    template: str, filters: Mapping[str, Callable[..., Any]] | None = None, /, **values: Any
) -> bytes:
    """A template of the folder `page`, filled in. Every value is escaped unless it is Markup."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("irridesk_reports", "page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(filters or {})
    return environment.get_template(template).render(values).encode("utf-8", "replace")
