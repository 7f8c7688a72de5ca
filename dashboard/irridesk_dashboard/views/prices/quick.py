"""The quick ways to local prices, beside the systems that they move."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import streamlit as st

from irridesk import Cell, Inputs, Option, Sheet, Units
from irridesk._contract.article import GROUPS
from irridesk._contract.specs import own_specs
from irridesk._contract.units import format_number
from irridesk._decision.pricing import Weighty, weighty_prices
from irridesk._prices.book import Book, book_of
from irridesk._prices.entries import PriceEntry, PriceScale
from irridesk._projects.project import Project
from irridesk._runtime.registry import registry
from irridesk_dashboard.state import farms, prices
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.widgets.numbers import Scale, number_box
from irridesk_dashboard.widgets.sheets import show_sheet
from irridesk_dashboard.widgets.text import escape, heading, note, paragraph, plain

_SHOWN = ("annual_cost", "investment", "assumed_share")


def _systems(options: Sequence[Option], units: Units) -> Sheet:
    first = next(o.result.metrics for o in options if _SHOWN[0] in o.result.metrics)
    names = [name for name in _SHOWN if name in first]
    rows = [
        [
            Cell(option.name),
            *(
                Cell(m.value if (m := option.result.metrics.get(n)) else None, decimals=0)
                for n in names
            ),
        ]
        for option in options
    ]
    return Sheet(
        "Systems", ["System", *(units.label(first[n].label, first[n].unit) for n in names)], rows
    )


@contextmanager
def _beside_the_systems(session: Session, options: Sequence[Option], words: str) -> Iterator[None]:
    with st.container(horizontal=True, wrap=False, gap="large", key="split"):
        with st.container(width=740, gap="xxsmall", key="site"):
            yield
        with st.container(gap="xsmall"):
            if any(_SHOWN[0] in option.result.metrics for option in options):
                heading("As last designed")
                show_sheet(_systems(options, session.units))
            paragraph(words, muted=True)


@contextmanager
def _row(key: str, name: str, remark: str) -> Iterator[None]:
    with st.container(
        horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall", key=f"price-{key}"
    ):
        st.html(f'<div class="price"><b>{escape(name)}</b><span>{escape(remark)}</span></div>')
        yield


def show_weighty(session: Session, project: Project) -> None:
    options = list(farms.latest_options(project).values())
    if not (weighty := weighty_prices(options)):
        note("Press Design this farm. The prices that matter most to its ranking then stand here.")
        return
    words = (
        "These can move the ranking most, the weightiest first. Type each for its unit of sale, "
        "before tax. Other sizes of the same thing follow your price, and still count as assumed."
    )
    with _beside_the_systems(session, options, words):
        for each in weighty:
            _weighty(
                session, each, book_of(project.farm.economics), project.farm.economics.currency
            )


def _weighty(session: Session, weighty: Weighty, book: Book, currency: str) -> None:
    purchase, article = weighty.purchase, weighty.purchase.article
    quote = book.quote(article, purchase.size, purchase.rating)
    price, is_own = quote.price * (quote.pack or 1), book.exact(*purchase.slot)
    name, share = max(weighty.shares.items(), key=lambda item: item[1])
    others = f", and in {len(weighty.shares) - 1} more" * (len(weighty.shares) > 1)
    remark = f"{format_number(share, figures=2)}% of the annual cost of “{name}”{others}"
    with _row(article.key, purchase.label, remark):
        unit = article.sold_as(quote.pack)
        sold = escape(f"{currency} {'per ' * (unit != 'each')}{unit}")
        st.html(f'<div class="sold">{sold}</div>', width=150)
        number_box(
            plain(purchase.label),
            _scale(PriceEntry, "price"),
            price if is_own else None,
            partial(prices.type_price, session, purchase, quote.pack),
            key=f"weighty-{session.project_id}-{purchase.label}",
            placeholder=format_number(price, figures=4) + " assumed" * quote.assumed,
            label_visibility="collapsed",
            width=170,
        )


def show_levels(session: Session, project: Project) -> None:
    levels = {str(scale.group): scale.level for scale in project.farm.economics.price_scales}
    words = (
        "Where a whole group is dearer or cheaper than assumed, give its level: 150 adds a half. "
        "It leaves your own prices as they are, and what it scales still counts as assumed."
    )
    with _beside_the_systems(session, list(farms.latest_options(project).values()), words):
        for group, name in GROUPS.items():
            with _row(group, name, _examples(group)):
                st.html('<div class="sold">% of assumed</div>', width=120)
                number_box(
                    name,
                    _scale(PriceScale, "level"),
                    levels.get(group),
                    partial(prices.set_level, session, group),
                    key=f"level-{session.project_id}-{group}",
                    placeholder="100",
                    label_visibility="collapsed",
                    width=140,
                )


def _examples(group: str) -> str:
    names = [article.name for article in registry().articles.values() if article.group == group]
    return "; ".join([names[0], *map(str.lower, names[1:3])]) + "; and more" * (len(names) > 3)


def _scale(row_type: type[Inputs], name: str) -> Scale:
    """For a box that may be emptied, to have the assumed value again."""
    return Scale(replace(own_specs(row_type)[name], optional=True), Units())
